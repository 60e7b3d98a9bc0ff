// The signs that some parts should not be counted together: two have the same records, or they were
// built from different columns or with different filters.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "majority/detail/collection/part.hpp"

namespace rangemaj::detail::questions {

// One sentence for each kind of doubt, which names the first two parts that raise it.
std::vector<std::string> doubts_about(std::span<const Slice> slices);

// How the command read the input of the parts, if it built them all, and all alike.
std::optional<Reading> shared_reading(std::span<const std::shared_ptr<const Part>> parts);

}  // namespace rangemaj::detail::questions
