// Replaces operator new with one that counts its calls.
#include "tests/support/allocations.hpp"

#include <cstdlib>
#include <new>

namespace rangemaj::test {
namespace {

thread_local std::uint64_t calls = 0;

}  // namespace

bool counts_allocations() { return !RANGEMAJ_SANITIZED; }

std::uint64_t allocations() { return calls; }

}  // namespace rangemaj::test

#if !RANGEMAJ_SANITIZED
void* operator new(std::size_t bytes) {
  ++rangemaj::test::calls;
  if (void* memory = std::malloc(bytes == 0 ? 1 : bytes)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
#endif
