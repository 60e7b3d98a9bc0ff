// Draws who dominated when, as SVG: the values' shares of each window, stacked, over a strip that
// shows how many records each window has.
#pragma once

#include <string>
#include <vector>

#include "cli/questions/inquiry.hpp"
#include "majority/detail/questions/note.hpp"

namespace rangemaj::cli {

// Requires a subject with values. `reading` has the options of its build, as far as they are known.
std::string draw_chart(const Inquiry& inquiry, const std::vector<Answer>& answers,
                       const input::Zone& zone, const questions::Reading& reading);

}  // namespace rangemaj::cli
