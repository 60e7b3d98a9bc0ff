// The paper's invariants, checked on the plan that both of its encodings are written from.
#include "majority/detail/paper/2_pruning/top_down_pruning.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "tests/support/arrays.hpp"

namespace rangemaj::test {
namespace {

using detail::Quadruple;
using detail::quadruple_count;
using namespace detail::paper;

std::vector<Quadruple> quadruples_of(std::uint64_t n) {
  std::vector<Quadruple> all;
  for (unsigned level = 0; level < detail::level_count(n); ++level) {
    for (std::uint64_t q = 0; q < quadruple_count(n, level); ++q) all.push_back({level, q});
  }
  return all;
}

struct Case {
  const Array& array;
  PruningRules rules;
  Plan plan;

  // The positions that each vector of a quadruple marks.
  std::vector<Array> vectors(Quadruple quadruple) const {
    if (plan.vectors(quadruple.level).empty()) return {};
    std::vector<Array> ones(plan.vectors(quadruple.level).of(quadruple.number).size());
    plan.for_each_one(quadruple, [&](auto slot, auto position) { ones[slot].push_back(position); });
    return ones;
  }

  // The symbol of each pointer of a quadruple, and where it leads.
  std::vector<std::pair<std::uint32_t, Quadruple>> pointers(Quadruple from) const {
    std::vector<std::pair<std::uint32_t, Quadruple>> found;
    if (plan.pointers(from.level).empty()) return found;
    for (const PlannedPointer pointer : plan.pointers(from.level).of(from.number)) {
      const Quadruple holder = follow_hop(from, pointer.hop, array.size());
      const auto slot = pointer.vector - plan.vectors(holder.level).offsets()[holder.number];
      found.emplace_back(array[vectors(holder).at(slot).front()], holder);
    }
    return found;
  }

  std::multiset<std::uint32_t> candidates(Quadruple quadruple) const {
    std::multiset<std::uint32_t> symbols;
    for (const Array& ones : vectors(quadruple)) symbols.insert(array[ones.front()]);
    for (const auto& [symbol, holder] : pointers(quadruple)) symbols.insert(symbol);
    return symbols;
  }

  std::vector<Quadruple> quadruples() const { return quadruples_of(array.size()); }
};

void for_each_case(CandidateRule rule, const std::function<void(const Case&)>& body) {
  for (const std::uint64_t n : {1, 37, 64, 203}) {
    for (const Threshold tau : {Threshold{1, 1}, {1, 2}, {2, 7}, {1, 9}}) {
      for (const auto& [name, array] : assorted_arrays(n, tau.inverse(), n)) {
        SCOPED_TRACE(name + ", n = " + std::to_string(n) + ", tau = " + tau.to_string());
        const PruningRules rules{.tau = tau, .rule = rule, .pointers = true};
        body({array, rules, Plan(number_symbols(array), rules)});
      }
    }
  }
}

void for_each_case(const std::function<void(const Case&)>& body) {
  for_each_case(CandidateRule::frequent, body);
  for_each_case(CandidateRule::exact, body);
}

TEST(Candidates, AQuadrupleHasAtMostFourOverTau) {
  for_each_case([](const Case& c) {
    for (const Quadruple quadruple : c.quadruples()) {
      ASSERT_LE(c.candidates(quadruple).size() * c.rules.tau.numerator(),
                4 * c.rules.tau.denominator());
    }
  });
}

TEST(Candidates, FrequentOnesFillTauOfABlock) {
  for_each_case(CandidateRule::frequent, [](const Case& c) {
    for (const Quadruple quadruple : c.quadruples()) {
      const Range span = quadruple.span(c.array.size());
      std::map<std::uint32_t, std::uint64_t> counts;
      std::multiset<std::uint32_t> expected;
      for (std::uint64_t i = span.begin; i < span.end; ++i) {
        if (++counts[c.array[i]] == c.rules.tau.min_count(quadruple.block_size())) {
          expected.insert(c.array[i]);
        }
      }
      ASSERT_EQ(c.candidates(quadruple), expected);
    }
  });
}

TEST(Candidates, ExactOnesAreTheMajoritiesOfTheQuadruplesRanges) {
  for_each_case(CandidateRule::exact, [](const Case& c) {
    std::map<std::pair<unsigned, std::uint64_t>, std::set<std::uint32_t>> majorities;
    for (std::uint64_t end = 1; end <= c.array.size(); ++end) {
      for (std::uint64_t begin = 0; begin < end; ++begin) {
        const auto [level, number] = detail::quadruple_of(begin, end);
        for (const Majority majority : scan(c.array, {begin, end}, c.rules.tau)) {
          majorities[{level, number}].insert(c.array[majority.position]);
        }
      }
    }
    for (const Quadruple quadruple : c.quadruples()) {
      const auto& expected = majorities[{quadruple.level, quadruple.number}];
      ASSERT_EQ(c.candidates(quadruple), std::multiset(expected.begin(), expected.end()));
    }
  });
}

TEST(Extents, ContainEveryLowerQuadrupleThatOverlapsTheirOwn) {
  for (std::uint64_t n = 1; n <= 130; ++n) {
    for (const Quadruple high : quadruples_of(n)) {
      for (const Quadruple low : quadruples_of(n)) {
        const Range span = low.span(n);
        if (low.level >= high.level || span.end <= high.span(n).begin ||
            high.span(n).end <= span.begin)
          continue;
        ASSERT_TRUE(high.extent(n).begin <= span.begin && span.end <= high.extent(n).end) << n;
        ASSERT_EQ(follow_hop(low, hop_between(low, high, n), n), high);
      }
    }
  }
}

TEST(Extents, AVectorMarksEveryOccurrenceInItsExtent) {
  for_each_case([](const Case& c) {
    for (const Quadruple quadruple : c.quadruples()) {
      const Range extent = quadruple.extent(c.array.size());
      for (const Array& ones : c.vectors(quadruple)) {
        Array expected;
        for (std::uint64_t i = extent.begin; i < extent.end; ++i) {
          if (c.array[i] == c.array[ones.front()]) expected.push_back(i);
        }
        ASSERT_EQ(ones, expected);
      }
    }
  });
}

TEST(Extents, APointerLeadsToAnExtentThatContainsItsQuadruple) {
  for_each_case([](const Case& c) {
    for (const Quadruple quadruple : c.quadruples()) {
      const Range span = quadruple.span(c.array.size());
      for (const auto& [symbol, holder] : c.pointers(quadruple)) {
        const Range extent = holder.extent(c.array.size());
        ASSERT_TRUE(extent.begin <= span.begin && span.end <= extent.end);
      }
    }
  });
}

TEST(Sponsors, APositionSponsorsOneLevel) {
  for_each_case([](const Case& c) {
    std::map<std::uint32_t, unsigned> sponsored;
    for (const Quadruple quadruple : c.quadruples()) {
      const Range span = quadruple.span(c.array.size());
      for (const Array& ones : c.vectors(quadruple)) {
        for (const std::uint32_t position : ones) {
          if (position < span.begin || position >= span.end) continue;
          ASSERT_EQ(sponsored.try_emplace(position, quadruple.level).first->second,
                    quadruple.level);
        }
      }
    }
  });
}

TEST(Sponsors, PruningLeavesAFewOnesForEachElement) {
  constexpr std::uint64_t kSize = 30'000;
  for (const auto& named : assorted_arrays(kSize, 8, 1)) {
    const auto ones = [&](bool prune) {
      const Plan plan(number_symbols(named.array),
                      {.tau = {1, 8}, .rule = CandidateRule::frequent, .prune = prune});
      std::uint64_t total = 0;
      for (unsigned level = 0; level < plan.level_count(); ++level) total += plan.ones(level);
      return total;
    };
    EXPECT_LE(ones(true), 4 * kSize) << named.name;
    EXPECT_GE(ones(false), 8 * kSize) << named.name;
  }
}

TEST(NumberSymbols, FollowsFirstAppearanceWhateverTheValues) {
  std::mt19937_64 random(1);
  for (const unsigned shift : {0, 20, 30, 56}) {
    std::vector<std::uint64_t> symbols(5'000);
    for (auto& symbol : symbols) symbol = (random() % 200 << shift) + random() % 3;
    const NumberedSymbols numbered = number_symbols(symbols);
    std::map<std::uint64_t, std::uint32_t> numbers;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      ASSERT_EQ(numbered.ids[i], numbers.try_emplace(symbols[i], numbers.size()).first->second);
    }
    EXPECT_EQ(numbered.distinct, numbers.size());
  }
}

}  // namespace
}  // namespace rangemaj::test
