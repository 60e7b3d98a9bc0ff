// The error for a damaged file, out of the way of the queries' hot paths.
#include "succinct/detail/common/require.hpp"

#include <string>

#include "succinct/format_error.hpp"

namespace rangemaj::detail {

void refuse_damaged(const char* how) {
  throw FormatError(std::string("the file is damaged: ") + how);
}

}  // namespace rangemaj::detail
