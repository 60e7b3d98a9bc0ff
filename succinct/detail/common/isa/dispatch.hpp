// Runs one whole operation on the instruction set in use.
//
//   return dispatch([&](auto isa) RANGEMAJ_INLINE { return select_in_word(isa, word, j); });
//
// The body is compiled once for each tag, inlined into a function that may use that tag's
// instructions, so plain code in it (std::popcount, loops) gains them too. A kernel is a set of
// overloads on the tags, in an isa/ folder; a missing overload falls back to the tag below.
//
// Further arguments of dispatch follow the tag. They are passed in registers, whereas a closure of
// more than two words is copied through memory, which waits for the query before.
//
// Two rules keep this sound. No vector type is passed to or from a function that lacks its tag's
// attribute, since the calling conventions differ. And the functions between dispatch and a hot
// kernel are RANGEMAJ_INLINE, since Clang flattens one level only.
#pragma once

#include <atomic>

#include "succinct/instruction_set.hpp"

#if defined(__x86_64__)
#define RANGEMAJ_X86 1
#define RANGEMAJ_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#if defined(RANGEMAJ_EMULATE_AVX512)  // for tests: see emulated_avx512.hpp
#define RANGEMAJ_AVX512 RANGEMAJ_AVX2
#else
#define RANGEMAJ_AVX512                                                                \
  __attribute__((                                                                      \
      target("avx2,bmi,bmi2,lzcnt,popcnt,avx512f,avx512bw,avx512vl,avx512dq,avx512cd," \
             "avx512vbmi,avx512vbmi2,avx512vpopcntdq,avx512bitalg,gfni")))
#endif
#else
#define RANGEMAJ_X86 0
#endif

#define RANGEMAJ_INLINE __attribute__((always_inline))

namespace rangemaj::detail {

struct Portable {};
struct Avx2 : Portable {};
struct Avx512 : Avx2 {};

extern std::atomic<InstructionSet> active_instruction_set;

// Whether an Avx2 kernel should do without PDEP and PEXT. Both are quick wherever Avx512 runs.
extern bool slow_pdep;

template <class Body, class... Arguments>
__attribute__((flatten, noinline)) decltype(auto) run_portable(Body body, Arguments... arguments) {
  return body(Portable{}, arguments...);
}

#if RANGEMAJ_X86
template <class Body, class... Arguments>
RANGEMAJ_AVX2 __attribute__((flatten, noinline)) decltype(auto) run_avx2(Body body,
                                                                         Arguments... arguments) {
  return body(Avx2{}, arguments...);
}

template <class Body, class... Arguments>
RANGEMAJ_AVX512 __attribute__((flatten, noinline)) decltype(auto) run_avx512(
    Body body, Arguments... arguments) {
  return body(Avx512{}, arguments...);
}
#endif

template <class Body, class... Arguments>
decltype(auto) dispatch(const Body& body, Arguments... arguments) {
#if RANGEMAJ_X86
  const InstructionSet set = active_instruction_set.load(std::memory_order_relaxed);
  if (set == InstructionSet::avx512) return run_avx512(body, arguments...);
  if (set == InstructionSet::avx2) return run_avx2(body, arguments...);
#endif
  return run_portable(body, arguments...);
}

}  // namespace rangemaj::detail
