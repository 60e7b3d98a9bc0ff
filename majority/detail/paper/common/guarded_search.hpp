// Keeps a search of the paper's encodings within the promise about altered files.
//
// The caller's range has been checked. So if a bit vector or a sequence underneath refuses an
// argument, that came out of the file, and so did an answer that does not fit the range.
#pragma once

#include <stdexcept>

#include "majority/detail/encoding_base.hpp"

namespace rangemaj::detail::paper {

// Calls body(), which answers `search`. Throws FormatError on either kind of damage.
void guard_search(const Search& search, const auto& body) {
  try {
    body();
  } catch (const std::out_of_range&) {
    refuse_damaged("one of its parts points outside another");
  }
  if (search.is_decision()) return;
  for (const auto [position, count] : *search.out) {
    require(position - search.begin < search.length() && count <= search.length(),
            "an answer does not fit its range");
  }
}

}  // namespace rangemaj::detail::paper
