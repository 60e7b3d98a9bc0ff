// While Fences live, AddressSanitizer forbids the bytes between the arrays of a file. A read that
// left one array for the next would otherwise go unseen.
#pragma once

#include <sanitizer/asan_interface.h>

#include <cstddef>
#include <functional>
#include <span>

#include "succinct/detail/common/archive.hpp"

namespace rangemaj::test {

class Fences {
 public:
  // `structure` was opened in the bytes of `file`.
  Fences(std::span<const std::byte> file, const auto& structure) : file_(file) {
    ASAN_POISON_MEMORY_REGION(file_.data(), file_.size());
    detail::ArchiveWriter([this](std::span<const std::byte> part) {
      if (!std::less()(part.data(), file_.data()) &&
          std::less()(part.data(), file_.data() + file_.size())) {
        ASAN_UNPOISON_MEMORY_REGION(part.data(), part.size());
      }
    }).write(structure);
  }
  Fences(const Fences&) = delete;
  ~Fences() { ASAN_UNPOISON_MEMORY_REGION(file_.data(), file_.size()); }

 private:
  std::span<const std::byte> file_;
};

}  // namespace rangemaj::test
