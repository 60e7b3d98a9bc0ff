// Each search against a plain scan, also on the ranges that another one would take.
#include "majority/detail/compact/search/searches.hpp"

#include <gtest/gtest.h>

#include <set>

#include "majority/detail/compact/recolouring/recolouring.hpp"
#include "succinct/detail/common/isa/words.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rangemaj::detail::compact {
namespace {

constexpr std::array kChoosers = {search_array<Without::none>, search_array<Without::window>,
                                  search_array<Without::samples>, search_array<Without::planes>,
                                  search_array<Without::tally>};

std::uint32_t colour_at(const RecolouredArray& encoded, std::uint64_t position) {
  const Marks& marks = encoded.marks;
  if (!marks.in_use()) return encoded.colours[position];
  if ((marks.word(position / 64) >> position % 64 & 1) == 0) return kNoColour;
  return encoded.colours[marks.rank(Portable{}, position)];
}

void check(const RecolouredArray& encoded, const test::Array& array, Range range, Threshold tau) {
  const std::vector<Majority> expected = test::scan(array, range, tau);
  const std::uint64_t least = tau.min_count(range.end - range.begin);
  std::multiset<std::pair<std::uint32_t, std::uint64_t>> coloured;
  for (const Majority& each : expected)
    coloured.emplace(colour_at(encoded, each.position), each.count);
  test::on_each_instruction_set([&] {
    for (std::size_t without = 0; without < kChoosers.size(); ++without) {
      std::vector<Majority> out;
      Search query{range.begin, range.end, least, &out};
      Search decision{range.begin, range.end, least, nullptr};
      kChoosers[without](encoded, query, {});
      kChoosers[without](encoded, decision, {});
      ASSERT_TRUE(test::sorted(out) == expected && decision.found == !expected.empty())
          << "without search " << without << " in [" << range.begin << ", " << range.end << ")";
      for (const bool positions : {true, false}) {
        std::vector<std::uint32_t> colours;
        out.clear();
        kChoosers[without](encoded, query, {positions, &colours});
        ASSERT_EQ(colours.size(), out.size());
        std::multiset<std::pair<std::uint32_t, std::uint64_t>> given;
        for (std::size_t i = 0; i < out.size(); ++i) given.emplace(colours[i], out[i].count);
        ASSERT_EQ(given, coloured) << "without search " << without << ", positions " << positions;
      }
    }
  });
}

TEST(Searches, TheOthersStandInForAnyOne) {
  for (const std::uint64_t k : {3, 12, 50, 300}) {
    for (const auto& [name, array] : test::assorted_arrays(30'000, k, k)) {
      for (const Tuning tuning : {Tuning::small, Tuning::fast}) {
        SCOPED_TRACE(testing::Message() << name << ", k = " << k << ", " << to_string(tuning));
        const auto encoded = RecolouredArray::of(array, k, tuning, 1);
        std::mt19937_64 random(k);
        for (int i = 0; i < 40 && !HasFailure(); ++i) {
          check(encoded, array, test::random_range(array.size(), random), {1, i % 4 == 0 ? 2 : k});
        }
      }
    }
  }
}

}  // namespace
}  // namespace rangemaj::detail::compact
