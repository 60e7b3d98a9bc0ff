// Counts this thread's calls of operator new, in the test programs that ask.
#pragma once

#include <cstdint>

namespace rangemaj::test {

// False under a sanitizer, whose own operator new is left in place.
bool counts_allocations();

std::uint64_t allocations();

}  // namespace rangemaj::test
