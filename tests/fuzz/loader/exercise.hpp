// Holds any bytes to the promise about altered files: they are refused with a FormatError, at
// opening or in a call, or they are answered within their own arrays.
//
// Any other exception passes through, an answer outside its range aborts, and the sanitizers see
// the rest.
#pragma once

#include <cstddef>

#include "succinct/detail/common/storage.hpp"

namespace rangemaj::test {

using FileBytes = detail::Buffer<std::byte>;

enum class Fate { refused_at_opening, refused_in_a_call, answered };

// Gives the header the right length and checksums. It keeps what it says of the content, and its
// version if that is a known one. Requires a file as long as a header.
void mend(FileBytes& file);

// Opens the file, and makes every kind of call. The ranges and the instruction set follow from the
// header's checksum.
Fate exercise(const FileBytes& file);

}  // namespace rangemaj::test
