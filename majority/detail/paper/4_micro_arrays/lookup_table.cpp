// Fills the table from the micro-arrays' intermediate encodings, and reads answers from it.
#include "majority/detail/paper/4_micro_arrays/lookup_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <vector>

#include "majority/intermediate_encoding.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail::paper {
namespace {

using Row = std::vector<std::uint16_t>;

// The ranges that end at or before `end`. A row lists them by end, and then by begin.
std::uint64_t ranges_up_to(std::uint64_t end) { return end * (end + 1) / 2; }

Row answer_every_range(const IntermediateEncoding& encoding, std::uint64_t answers_per_range) {
  Row row;
  std::vector<Majority> answers;
  for (std::uint64_t end = 1; end <= encoding.size(); ++end) {
    for (std::uint64_t begin = 0; begin < end; ++begin) {
      encoding.query(begin, end, answers);
      answers.resize(answers_per_range);
      for (const auto [position, count] : answers)
        row.push_back(count * encoding.size() + position);
    }
  }
  return row;
}

}  // namespace

LookupTable::LookupTable(const NumberedSymbols& symbols, MicroLayout layout, Threshold tau,
                         CandidateRule rule)
    : answers_per_range_(std::min(tau.denominator() / tau.numerator(), layout.span())) {
  std::unordered_map<std::uint64_t, std::uint32_t, WordHash> code_of_pattern;
  std::map<Row, std::uint32_t> code_of_row;
  std::vector<std::uint16_t> answers;
  const auto encode = [&](const std::vector<std::uint8_t>& pattern) {
    const IntermediateEncoding encoding(pattern, tau, {.candidates = rule});
    const auto [row, is_new] = code_of_row.try_emplace(
        answer_every_range(encoding, answers_per_range_), code_of_row.size());
    if (is_new) answers.insert(answers.end(), row->first.begin(), row->first.end());
    return row->second;
  };

  Buffer<std::uint32_t> codes(layout.count());
  RankReducer reducer(symbols);
  std::vector<std::uint8_t> pattern;
  for (std::uint64_t number = 0; number < codes.size(); ++number) {
    pattern.clear();
    std::uint32_t distinct =
        reducer.reduce(layout.range(number), [&](std::uint32_t rank) { pattern.push_back(rank); });
    while (pattern.size() < layout.span()) pattern.push_back(distinct++);
    std::uint64_t key = 0;
    for (const std::uint8_t rank : pattern) key = key * kMaxSpan + rank;
    const auto [known, is_new] = code_of_pattern.try_emplace(key);
    if (is_new) known->second = encode(pattern);
    codes[number] = known->second;
  }
  codes_ = PackedArray::of(codes);
  answers_ = PackedArray::of(answers);
}

void LookupTable::search(MicroLayout layout, Search& search) const {
  const std::uint64_t number = layout.holding(search.begin);
  const std::uint64_t origin = layout.range(number).begin;
  const std::uint64_t range = codes_[number] * ranges_up_to(layout.span()) +
                              ranges_up_to(search.end - origin - 1) + (search.begin - origin);
  require(range < answers_.size() / answers_per_range_, "a micro-array's code is not in the table");
  for (std::uint64_t i = 0; i < answers_per_range_; ++i) {
    ++search.probes;
    const std::uint64_t answer = answers_[range * answers_per_range_ + i];
    if (answer == 0) return;
    const std::uint64_t count = answer >> (layout.level + 2);
    if (count < search.min_count) continue;
    const std::uint64_t position = origin + (answer & (layout.span() - 1));
    require(position - search.begin < search.length() && count <= search.length(),
            "an answer in the table does not fit its range");
    if (search.report(position, count)) return;
  }
}

bool LookupTable::fits(MicroLayout layout) const {
  return layout.span() <= kMaxSpan && answers_per_range_ > 0 && codes_.size() == layout.count();
}

}  // namespace rangemaj::detail::paper
