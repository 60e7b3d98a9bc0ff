// The words of a chart: its title, and labels that fit. All are safe to draw.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cli/questions/inquiry.hpp"
#include "majority/detail/questions/note.hpp"

namespace rangemaj::cli {

// As in "The 3 most frequent values of “client” in each window". `reading` is the build's.
std::string chart_title(const Inquiry& inquiry, const questions::Reading& reading);

// As in "Only the records whose status matches “5..”", or empty if the build left none out.
std::string chart_filters(const questions::Reading& reading);

// A label for each name. None is longer than the given number of characters, and no two are equal.
std::vector<std::string> distinct_labels(const std::vector<std::string>& names,
                                         std::size_t characters);

}  // namespace rangemaj::cli
