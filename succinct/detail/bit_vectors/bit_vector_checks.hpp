// The checks that the bit vectors make of their callers.
#pragma once

#include <cstdint>
#include <utility>

namespace rangemaj::detail {

// Throws std::out_of_range, naming the call, its argument and the bound that it must stay below.
[[noreturn]] void throw_not_below(const char* call, std::uint64_t argument, std::uint64_t bound);

inline void check_below(const char* call, std::uint64_t argument, std::uint64_t bound) {
  if (argument >= bound) throw_not_below(call, argument, bound);
}

// Returns `value`, or throws std::invalid_argument.
unsigned checked_parameter(const char* name, unsigned value, unsigned least, unsigned most);

// Checks that a builder gets strictly ascending positions inside the vector, as many as announced.
// Throws std::invalid_argument, and is then unchanged. Once it is moved from or finished it is
// spent: it takes no ones, and so its builder's other members are never touched again.
class AscendingOnes {
 public:
  AscendingOnes(std::uint64_t length, std::uint64_t ones);

  AscendingOnes(const AscendingOnes&) = default;
  AscendingOnes& operator=(const AscendingOnes&) = default;
  AscendingOnes(AscendingOnes&& other) noexcept { *this = std::move(other); }
  AscendingOnes& operator=(AscendingOnes&& other) noexcept;
  ~AscendingOnes() = default;

  void add(std::uint64_t position) { add(position, position, 1); }
  void add_word(std::uint64_t start, std::uint64_t bits);

  // False if it was spent before.
  [[nodiscard]] bool finish();

 private:
  AscendingOnes() = default;  // spent

  void add(std::uint64_t first, std::uint64_t last, std::uint64_t count) {
    if (first < next_ || last >= length_ || count > ones_ - added_) refuse(first, last);
    next_ = last + 1;
    added_ += count;
  }

  [[noreturn]] void refuse(std::uint64_t first, std::uint64_t last) const;

  std::uint64_t length_ = 0;
  std::uint64_t ones_ = 0;
  std::uint64_t next_ = 0;
  std::uint64_t added_ = 0;
  bool spent_ = true;
};

}  // namespace rangemaj::detail
