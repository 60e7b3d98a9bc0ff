// All that the lower bounds see of an encoding: the answer to a decision query.
#pragma once

#include <cstdint>
#include <functional>

namespace rangemaj {

// Says whether some symbol fills at least a share τ of the half-open range [begin, end).
// Each construction states the τ that it needs.
using DecisionOracle = std::function<bool(std::uint64_t begin, std::uint64_t end)>;

}  // namespace rangemaj
