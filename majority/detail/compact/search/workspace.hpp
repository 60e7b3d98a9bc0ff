// The arrays that the searches of one thread work in. Each grows to what a query needs of it, so a
// warm query allocates nothing.
#pragma once

#include <cstdint>

#include "majority/detail/compact/tally.hpp"
#include "succinct/detail/common/scratch.hpp"

namespace rangemaj::detail::compact {

class Workspace {
 public:
  // This thread's workspace, with room for this many candidates.
  static Workspace& for_candidates(std::uint64_t count) {
    auto& work = thread_scratch<Workspace>();
    if (work.list.size() < count + 2 * kMostLanes) [[unlikely]]
      work.grow(count + 2 * kMostLanes);
    return work;
  }

  Tally tally;  // It is clear between searches, so nothing may throw while it is in use.
  Buffer<std::uint16_t> offsets;

  // By candidate.
  Buffer<std::uint32_t> list;
  Buffer<std::uint64_t> colours;
  Buffer<std::uint64_t> counts;
  Buffer<std::uint64_t> firsts;

  // By answer, with room for two lists of them.
  Buffer<Majority> majorities;
  Buffer<std::uint32_t> their_colours;

 private:
  // `list` grows last. So if it is large enough then so are the others, even after an allocation
  // has failed.
  __attribute__((noinline)) void grow(std::uint64_t size) {
    for (auto* array : {&colours, &counts, &firsts}) array->resize(size);
    majorities.resize(2 * size);
    their_colours.resize(2 * size);
    list.resize(size);
  }
};

// dispatch copies its body, which stalls the processor if that takes more than two registers.
RANGEMAJ_INLINE inline auto by_reference(const auto& body) {
  return [&body](auto isa) RANGEMAJ_INLINE { return body(isa); };
}

}  // namespace rangemaj::detail::compact
