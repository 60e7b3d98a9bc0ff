// The search of an array with marks. It ranks the range's ends, has the colours between them
// searched, and turns their positions into those of the array. If one occurrence is enough, every
// element without a mark is an answer too.
#include <algorithm>
#include <bit>
#include <cstring>

#include "majority/detail/compact/recolouring/recolouring.hpp"
#include "majority/detail/compact/search/searches.hpp"
#include "majority/detail/compact/search/workspace.hpp"

namespace rangemaj::detail::compact {
namespace {

// Appends `offset` plus the place of each one of `word`, and writes up to eight entries more.
template <class Isa>
RANGEMAJ_INLINE inline std::uint16_t* list_ones(Isa isa, std::uint64_t word, std::uint16_t offset,
                                                std::uint16_t* out) {
  using Eight = std::uint16_t __attribute__((vector_size(16)));
  Eight offsets = Eight{} + offset;
#pragma GCC unroll 8
  for (unsigned byte = 0; byte < 8; ++byte, word >>= 8, offsets += 8) {
    Eight places;
    std::memcpy(&places, &kPlacesOfOnes[word & 0xFF], sizeof places);
    places += offsets;
    std::memcpy(out, &places, sizeof places);
    out += popcount(isa, word & 0xFF);
  }
  return out;
}

// Turns positions among the colours into those of the array. `first_mark` is the number of the
// range's first colour. Where the answers are close enough to pay for it, the marks are listed once
// for all. The others take a select each.
template <class Isa>
RANGEMAJ_INLINE inline void restore_positions(Isa isa, const Marks& marks, Search& search,
                                              std::uint64_t first_mark,
                                              std::span<Majority> answers) {
  constexpr std::uint64_t kMostWords = 1024;  // as offsets have 16 bits
  const std::uint64_t begin = search.begin;
  const std::uint64_t first = begin / 64;
  std::uint64_t farthest = 0;
  for (const Majority& answer : answers)
    farthest = std::max(farthest, answer.position - first_mark);
  const std::uint64_t words =
      std::min<std::uint64_t>({(search.end + 63) / 64 - first, answers.size() + 1, kMostWords});
  Buffer<std::uint16_t>& room = thread_scratch<Workspace>().offsets;
  if (room.size() < 64 * (words + 1)) room.resize(64 * (words + 1));
  std::uint16_t* const offsets = room.data();
  std::uint16_t* next = list_ones(isa, marks.word(first) & ~low_mask(begin % 64), 0, offsets);
  std::uint64_t i = 1;
  for (; i < words && std::uint64_t(next - offsets) <= farthest; ++i) {
    next = list_ones(isa, marks.word(first + i), 64 * i, next);
  }
  const std::uint64_t listed = next - offsets;
  search.probes += i;
  for (Majority& answer : answers) {
    if (const std::uint64_t j = answer.position - first_mark; j < listed) {
      answer.position = 64 * first + offsets[j];
    } else {
      answer.position = marks.select(isa, answer.position, begin);
      ++search.probes;
    }
  }
}

// Reports the `count` elements of the range that have no mark.
RANGEMAJ_INLINE inline void report_unmarked(const Marks& marks, Search& search,
                                            std::uint64_t count) {
  std::vector<Majority>& out = *search.out;
  out.resize(out.size() + count);
  Majority* next = out.data() + out.size() - count;
  const std::uint64_t last = (search.end - 1) / 64;
  std::uint64_t inside = ~low_mask(search.begin % 64);
  for (std::uint64_t number = search.begin / 64; number <= last; ++number) {
    if (number == last) inside &= ~std::uint64_t{0} >> -search.end % 64;
    for (std::uint64_t left = inside & ~marks.word(number); left != 0; left &= left - 1) {
      *next++ = {64 * number + std::countr_zero(left), 1};
    }
    inside = ~std::uint64_t{0};
  }
  search.probes += last + 1 - search.begin / 64;
}

}  // namespace

void search_marked(const RecolouredArray& array, Search& search, Wanted wanted,
                   Chooser* among_colours) {
  if (search.min_count == 1 && search.is_decision()) {
    search.found = true;
    return;
  }
  const auto run = [&](auto isa) RANGEMAJ_INLINE {
    const Marks& marks = array.marks;
    const Range range{search.begin, search.end};
    ColourSearch inner{
        {marks.rank(isa, range.begin), marks.rank(isa, range.end), search.min_count, search.out},
        wanted,
        range,
        {}};
    const std::size_t before = search.is_decision() ? 0 : search.out->size();
    if (inner.length() >= inner.min_count) among_colours(array, inner);
    search.found = inner.found;
    search.probes += 2 + inner.probes;
    if (search.is_decision()) return;
    const auto met = std::span(*search.out).subspan(before);
    if (wanted.positions && !met.empty()) restore_positions(isa, marks, search, inner.begin, met);
    if (!inner.pointed.majorities.empty()) report(search, wanted, inner.pointed);
    if (search.min_count > 1) return;
    report_unmarked(marks, search, search.length() - inner.length());
    if (wanted.colours != nullptr) wanted.colours->resize(search.out->size(), kNoColour);
  };
  dispatch(by_reference(run));
}

}  // namespace rangemaj::detail::compact
