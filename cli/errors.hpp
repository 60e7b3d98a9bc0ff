// The two ways in which the command fails, and their exit statuses.
#pragma once

#include <stdexcept>

namespace rangemaj::cli {

inline constexpr int kBadData = 1;
inline constexpr int kWrongCall = 2;

// The library throws this type for a wrong call too. Any other exception stands for bad data.
using WrongCall = std::invalid_argument;

}  // namespace rangemaj::cli
