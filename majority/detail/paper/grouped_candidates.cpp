// Builds each level's M and P, and verifies candidates in batches.
#include "majority/detail/paper/grouped_candidates.hpp"

#include <bit>
#include <utility>
#include <vector>

#include "majority/detail/paper/concatenation.hpp"

namespace rangemaj::detail::paper {
namespace {

// Calls body(bit of M, slot) for the marked positions of a level, in order.
template <class Body>
void for_each_mark(const Plan& plan, unsigned level, Body body) {
  const Buckets<PlannedVector>& vectors = plan.vectors(level);
  const std::uint64_t length = vector_length(level, plan.size());
  Buffer<std::uint64_t> marked(ceil_div(length, 64));
  Buffer<std::uint32_t> slots(length);
  for (Quadruple quadruple{level, 0}; quadruple.number < vectors.quadruples(); ++quadruple.number) {
    if (vectors.of(quadruple.number).empty()) continue;
    const std::uint64_t begin = quadruple.extent(plan.size()).begin;
    plan.for_each_one(quadruple, [&](std::uint32_t slot, std::uint64_t position) {
      marked[(position - begin) / 64] |= std::uint64_t{1} << (position - begin) % 64;
      slots[position - begin] = slot;
    });
    for (std::uint64_t w = 0; w < marked.size(); ++w) {
      for (std::uint64_t word = std::exchange(marked[w], 0); word != 0; word &= word - 1) {
        const std::uint64_t offset = 64 * w + std::countr_zero(word);
        body(quadruple.number * length + offset, slots[offset]);
      }
    }
  }
}

}  // namespace

GroupedCandidates::GroupedCandidates(const Plan& plan, PatrascuBitVector::Superblocks superblocks)
    : n_(plan.size()) {
  for (unsigned level = 0; level < plan.level_count(); ++level) {
    if (!plan.vectors(level).empty()) add_level(plan, level, superblocks);
  }
}

void GroupedCandidates::add_level(const Plan& plan, unsigned level,
                                  PatrascuBitVector::Superblocks superblocks) {
  PatrascuBitVector::Builder marks(quadruple_count(n_, level) * vector_length(level, n_),
                                   plan.ones(level), PatrascuBitVector::kDefaultDepth, superblocks);
  std::vector<std::uint32_t> slots;
  slots.reserve(plan.ones(level));
  for_each_mark(plan, level, [&](std::uint64_t bit, std::uint32_t slot) {
    marks.push_back(bit);
    slots.push_back(slot);
  });
  marks_.set(level, std::move(marks).finish());
  slots_.set(level, GroupedSequence(std::move(slots)));
}

// `slots` is one list of the `asked` slots, or is left out to ask for all.
bool GroupedCandidates::verify_batch(Quadruple holder, Search& search, std::uint64_t asked,
                                     auto... slots) const {
  const PatrascuBitVector& marks = marks_[holder.level];
  const std::uint64_t from = bit_of(search.begin, holder, holder.number, n_);
  const auto [first, last] = marks.rank_pair(from, from + search.length());
  search.probes += 2;
  if (last - first < search.min_count) return false;

  const GroupedSequence& sequence = slots_[holder.level];
  search.probes += asked;
  if (search.is_decision()) {
    return sequence.has_frequent(first, last, slots..., search.min_count) && search.report(0, 0);
  }
  thread_local std::vector<FrequentSymbol> frequent;
  sequence.frequent(first, last, slots..., search.min_count, frequent);
  for (const FrequentSymbol& slot : frequent) {
    ++search.probes;
    search.report(search.begin + marks.select(slot.position) - from, slot.count);
  }
  return false;
}

bool GroupedCandidates::verify_all(Quadruple holder, Search& search) const {
  return marks_.has(holder.level) &&
         verify_batch(holder, search, slots_[holder.level].alphabet_size());
}

bool GroupedCandidates::verify(Quadruple holder, std::span<const std::uint32_t> slots,
                               Search& search) const {
  require(marks_.has(holder.level), "a pointer leads nowhere");
  return verify_batch(holder, search, slots.size(), slots);
}

void GroupedCandidates::check_against(std::uint64_t n) const {
  require(n_ == n, "its parts differ in length");
  require(marks_.mask() == slots_.mask() && marks_.end() <= level_count(n), "a level is missing");
  for (unsigned level = 0; level < marks_.end(); ++level) {
    if (!marks_.has(level)) continue;
    require(marks_[level].size() == quadruple_count(n, level) * vector_length(level, n) &&
                marks_[level].count() == slots_[level].size(),
            "a level's M and P disagree");
  }
}

}  // namespace rangemaj::detail::paper
