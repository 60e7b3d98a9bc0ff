// The limits of an encoding's shape, and the errors of its checked calls.
#include "majority/detail/encoding_base.hpp"

#include <stdexcept>
#include <string>

namespace rangemaj::detail {

Shape Shape::checked(std::uint64_t size, Threshold tau) {
  if (size > kMaxElements) {
    throw std::length_error("an encoding holds at most " + std::to_string(kMaxElements) +
                            " elements, not " + std::to_string(size));
  }
  if (tau.inverse() > kMaxInverseTau) {
    throw std::invalid_argument("the threshold " + tau.to_string() + " is below the limit of 1/" +
                                std::to_string(kMaxInverseTau));
  }
  return {size, tau};
}

void Shape::refuse_range(std::uint64_t begin, std::uint64_t end) const {
  const std::string range =
      "the range [" + std::to_string(begin) + ", " + std::to_string(end) + ")";
  if (begin > end) throw std::out_of_range(range + " ends before it begins");
  throw std::out_of_range(range + " is outside the array of " + std::to_string(size) + " elements");
}

void Shape::refuse_threshold(Threshold lower) const {
  throw std::invalid_argument("the threshold " + lower.to_string() + " is below the " +
                              tau.to_string() + " built for; build again with the lower one");
}

void Shape::validate() const {
  require(size <= kMaxElements && tau.inverse() <= kMaxInverseTau, "its size is past the limits");
}

}  // namespace rangemaj::detail
