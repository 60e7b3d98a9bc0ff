// Every registered method gives the answers of the tests' own scan, unless it is approximate.
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "bench/harness/methods.hpp"
#include "bench/harness/queries.hpp"
#include "bench/harness/registry.hpp"
#include "tests/support/arrays.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

// Methods index tables by symbol, so they get small ones.
test::Array renumbered(test::Array array) {
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (std::uint32_t& symbol : array)
    symbol = numbers.emplace(symbol, numbers.size()).first->second;
  return array;
}

std::vector<Majority> majorities(Method& method, const test::Array& array, Range range,
                                 Threshold tau) {
  std::vector<Majority> out;
  for (const auto [is_symbol, name, count] : method.answer(range, tau)) {
    const auto first = std::find(array.begin() + range.begin, array.end(), name);
    out.push_back({is_symbol ? first - array.begin() : name, count});
  }
  return test::sorted(out);
}

Names exact_methods() {
  Names names = method_names();
  std::erase_if(names, [](const std::string& name) { return find_method(name).approximate; });
  return names;
}

class EveryMethod : public testing::TestWithParam<std::string> {};

TEST_P(EveryMethod, AnswersEveryRangeOfEveryShortPattern) {
  test::for_each_pattern(4, [&](const test::Array& pattern) {
    const test::Array array = renumbered(pattern);
    for (const std::uint64_t k : {1, 2, 3}) {
      const auto method = build_method(GetParam(), array, k);
      for (std::uint64_t begin = 0; begin < array.size(); ++begin) {
        for (std::uint64_t end = begin + 1; end <= array.size(); ++end) {
          ASSERT_EQ(majorities(*method, array, {begin, end}, {1, k}),
                    test::scan(array, {begin, end}, {1, k}));
        }
      }
    }
  });
}

TEST_P(EveryMethod, AnswersRandomRangesOfAssortedArrays) {
  std::mt19937_64 random(1);
  for (const std::uint64_t k : {2, 7, 16, 17, 100}) {
    for (const auto& [name, symbols] : test::assorted_arrays(3000 + k, k, k)) {
      const test::Array array = renumbered(symbols);
      const auto method = build_method(GetParam(), array, k);
      for (int i = 0; i < 150; ++i) {
        const Range range =
            i == 0 ? Range{0, array.size()} : test::random_range(array.size(), random);
        ASSERT_EQ(majorities(*method, array, range, {1, k}), test::scan(array, range, {1, k}))
            << name << ", k = " << k << ", from " << range.begin << " to " << range.end;
      }
    }
  }
}

TEST_P(EveryMethod, AnswersAtAThresholdThatIsNoUnitFraction) {
  const test::Array array = synthetic::bursts(2000, 50, 1);
  for (const Threshold tau : {Threshold{2, 3}, {3, 100}}) {
    const Queries queries(array, tau, synthetic::log_uniform_ranges(2000, 1, 2000, 300, 1));
    const Threshold built = find_method(GetParam()).serves_any_tau ? Threshold{1, 1} : tau;
    EXPECT_NO_THROW(queries.check(*build_method(GetParam(), array, built), {}));
  }
}

INSTANTIATE_TEST_SUITE_P(All, EveryMethod, testing::ValuesIn(exact_methods()),
                         [](const auto& each) { return each.param; });

TEST(Registry, KnowsTheExampleFromItsOneFile) {
  EXPECT_THAT(method_names(), testing::Contains("sorted_copy"));
  const MethodEntry entry = find_method("sorted_copy:stable=1");
  EXPECT_EQ(entry.label, "sorted copy of the range, stable=1");
  EXPECT_EQ(entry.options.at("stable"), 1);
  EXPECT_TRUE(entry.keeps_array);
  EXPECT_EQ(find_method("sorted_copy").options.at("stable"), 0);
}

TEST(Registry, RefusesWhatItDoesNotKnow) {
  for (const char* name : {"", "sorted", "sorted_copy:fast=1", "sorted_copy:stable",
                           "sorted_copy:stable=", "sorted_copy:stable=1x", "scan:stable=1",
                           "compact:tuning=2", "compact:tuning"}) {
    EXPECT_THROW(find_method(name), std::invalid_argument) << name;
  }
  EXPECT_THROW(Registration(find_method("scan")), std::logic_error);
}

// Each word of each option gives right answers, and some word of it gives another structure.
TEST(Registry, EveryWordOfTheLibrarysOptionsReachesTheBuild) {
  const test::Array array = synthetic::zipf(6000, 300, 1);
  const Queries queries(array, 64, synthetic::log_uniform_ranges(6000, 1, 6000, 50, 1));
  std::map<std::string, bool> matters;
  for (const std::string name : {"compact", "index", "optimal:verification=per_candidate",
                                 "optimal_paper", "intermediate"}) {
    const MethodEntry entry = find_method(name);
    for (const auto& [option, words] : entry.words) {
      const std::string start = std::string(name).append(":").append(option).append("=");
      std::set<std::uint64_t> sizes;
      for (const std::string& word : words) {
        // A lookup table needs a small Z.
        const auto method =
            build_method(start + word + (option == "strategy" ? ":z=16" : ""), array, 64);
        EXPECT_NO_THROW(queries.check(*method, {})) << start << word;
        sizes.insert(method->size_in_bytes());
      }
      matters[name.substr(0, name.find_first_of("_:")).append(":").append(option)] |=
          sizes.size() > 1;
    }
  }
  EXPECT_THAT(matters, testing::Each(testing::Pair(testing::_, true)));
}

// Enough symbols and elements for several tables, and for queries that none of them serves.
TEST(SampledCounts, AnswersFromEveryTableAtEverySpacing) {
  const test::Array array = synthetic::zipf(20'000, 3000, 1);
  const auto ranges = synthetic::log_uniform_ranges(array.size(), 1, array.size(), 400, 1);
  std::vector<std::uint64_t> sizes;
  for (const char* name : {"sampled_counts:spacing=1", "sampled_counts:spacing=7"}) {
    const auto method = build_method(name, array, 1);
    sizes.push_back(method->size_in_bytes());
    for (const std::uint64_t k : {2, 30, 500, 5000}) {
      EXPECT_NO_THROW(Queries(array, k, ranges).check(*method, {}));
    }
  }
  EXPECT_GT(sizes[0], 2 * sizes[1]);
}

TEST(Queries, EveryStepOfRandomRangesSpansTheLengths) {
  const std::vector<Range> ranges = random_ranges(Experiment({}), 1 << 20, {"", 1 << 4, 1 << 20});
  for (std::size_t first = 0; first < ranges.size(); first += Timer::kStep) {
    std::vector<std::uint64_t> lengths;
    for (const Range range : std::span(ranges).subspan(first, Timer::kStep)) {
      ASSERT_LE(range.end, 1 << 20);
      lengths.push_back(range.end - range.begin);
    }
    std::ranges::sort(lengths);
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      ASSERT_GE(lengths[i], 16U << (i / 2));
      ASSERT_LE(lengths[i], 32U << (i / 2));
    }
  }
}

}  // namespace
}  // namespace rangemaj::bench
