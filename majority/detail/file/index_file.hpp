// Opens an index in the bytes of a whole file, wherever they are.
#pragma once

#include "majority/index.hpp"
#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::detail {

// The index points into the bytes, and keeps them alive. Throws FormatError.
Index open_index(const SharedBytes& file);

// Requires a file that is as long as a header.
Header header_of(const SharedBytes& file);

}  // namespace rangemaj::detail
