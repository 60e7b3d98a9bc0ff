// Refuses a damaged file, while it is opened or in the middle of a query.
//
// Anyone can mend a checksum, so no saved byte is trusted. Opening checks the numbers and the sizes
// of the arrays. A query checks what it reads from an array before that picks an address, a shift
// or the length of a loop. An answer may then be wrong, but it is found within the file's memory,
// and in a time that the file's length bounds.
#pragma once

namespace rangemaj::detail {

// Throws FormatError.
[[noreturn, gnu::cold]] void refuse_damaged(const char* how);

inline void require(bool holds, const char* otherwise) {
  if (!holds) refuse_damaged(otherwise);
}

}  // namespace rangemaj::detail
