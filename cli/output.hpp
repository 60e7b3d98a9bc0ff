// Standard output, where a failed write is an error rather than a silent loss.
#pragma once

#include <cerrno>
#include <cstdio>
#include <string_view>
#include <system_error>

namespace rangemaj::cli {

inline void check_output() {
  if (std::ferror(stdout) == 0) return;
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

inline void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  check_output();
}

inline void flush_output() {
  std::fflush(stdout);
  check_output();
}

}  // namespace rangemaj::cli
