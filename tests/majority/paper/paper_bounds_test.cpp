// The bounds of the paper's two encodings in bits and probes, their options and their space trees.
#include <gmock/gmock.h>

#include <cmath>

#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/round_trip.hpp"

namespace rangemaj::test {
namespace {

using testing::ElementsAre;

double bits_per_element(const auto& encoding) {
  return 8.0 * encoding.size_in_bytes() / encoding.size();
}

Array array_named(const std::string& name, std::uint64_t size, std::uint64_t k) {
  for (auto& named : assorted_arrays(size, k, 1)) {
    if (named.name == name) return std::move(named.array);
  }
  throw std::invalid_argument("no array is named " + name);
}

std::uint64_t most_probes(const auto& encoding) {
  std::mt19937_64 random(1);
  std::uint64_t most = 0;
  for (int i = 0; i < 500; ++i) {
    const Range range = random_range(encoding.size(), random);
    most = std::max(most, encoding.probes(range.begin, range.end));
  }
  return most;
}

std::vector<std::string> names(const Space& space) {
  std::vector<std::string> found;
  found.reserve(space.parts.size());
  for (const Space& part : space.parts) found.push_back(part.name);
  return found;
}

double bits_of(const char* component, const OptimalEncoding& encoding) {
  for (const Space& part : encoding.space().parts) {
    if (part.name == component) return 8.0 * part.bytes / encoding.size();
  }
  throw std::invalid_argument("no such component");
}

// The figures are those of the paper's layout at Z = 32/τ, with each vector at lg C(n,m) bits.
TEST(Size, IsWithinThirtyPercentOfTheLayoutsOwn) {
  const struct {
    const char* input;
    std::uint64_t k;
    double intermediate;
    double optimal;
  } cells[] = {{"distinct", 2, 11.1, 12},
               {"distinct", 16, 16.3, 18},
               {"permutations", 2, 7.7, 20},
               {"permutations", 16, 15.7, 35}};
  for (const auto& cell : cells) {
    SCOPED_TRACE(cell.input + (" at 1/" + std::to_string(cell.k)));
    const Array array = array_named(cell.input, 1 << 16, cell.k);
    const Threshold tau{1, cell.k};
    for (const auto options : {IntermediateOptions{}, IntermediateOptions::paper()}) {
      EXPECT_LE(bits_per_element(IntermediateEncoding(array, tau, options)),
                1.3 * cell.intermediate);
    }
    EXPECT_LE(bits_per_element(OptimalEncoding(array, tau)), 1.3 * cell.optimal);
  }
}

TEST(Size, IsAtMostSevenLgOneOverTauForSmallTau) {
  for (const std::uint64_t k : {256, 4096}) {
    for (const auto& [name, array] :
         assorted_arrays(std::max<std::uint64_t>(70 * k, 100'000), k, 1)) {
      EXPECT_LE(bits_per_element(OptimalEncoding(array, {1, k})), 7 * std::log2(k)) << name;
    }
  }
}

TEST(Size, EachPruningSavesSpace) {
  const Array array = array_named("uniform over k", 1 << 15, 16);
  const Threshold tau{1, 16};
  EXPECT_GT(bits_per_element(IntermediateEncoding(array, tau, {.top_down_pruning = false})),
            5 * bits_per_element(IntermediateEncoding(array, tau)));
  const double both = bits_per_element(OptimalEncoding(array, tau));
  EXPECT_GT(bits_per_element(OptimalEncoding(array, tau, {.top_down_pruning = false})), 2 * both);
  EXPECT_GT(bits_per_element(OptimalEncoding(array, tau, {.bottom_up_pruning = false})), 2 * both);
}

TEST(Size, FixedSuperblocksGrowWithOneOverTauAndTheGroupedPathDoesNot) {
  const auto growth = [](const char* component, OptimalOptions options) {
    const auto bits = [&](std::uint64_t k) {
      const Array array = array_named("permutations", 1 << 17, k);
      return bits_of(component, OptimalEncoding(array, {1, k}, options));
    };
    return bits(1024) / bits(64);
  };
  EXPECT_GT(
      growth("vectors", {.verification = Verification::per_candidate, .fixed_superblocks = true}),
      3);
  EXPECT_LT(growth("vectors", {.verification = Verification::per_candidate}), 2);
  EXPECT_LT(growth("M", {.verification = Verification::grouped, .fixed_superblocks = true}), 2);
  EXPECT_LT(growth("P", {.verification = Verification::grouped}), 2);
}

// At Z = 1/τ a query has 4/τ candidates at most, each with a pointer, a select on L and two ranks.
// Each of 1/τ answers takes a select, and there are four more on L and L'.
TEST(Probes, OfTheOptimalEncodingAreLinearInOneOverTauAtAnyN) {
  for (const std::uint64_t k : {2, 16}) {
    for (const std::uint64_t n : {1 << 9, 1 << 15}) {
      for (const auto& [name, array] : assorted_arrays(n, k, 1)) {
        for (const auto path : {Verification::per_candidate, Verification::grouped}) {
          const OptimalEncoding encoding(
              array, {1, k}, {.z = k, .candidates = CandidateRule::frequent, .verification = path});
          EXPECT_LE(most_probes(encoding), 17 * k + 4) << name;
        }
        EXPECT_LE(most_probes(OptimalEncoding(array, {1, k})), 17 * k + 4) << name;
      }
    }
  }
}

TEST(Probes, OfTheIntermediateEncodingGrowWithNWithinLgSquared) {
  constexpr std::uint64_t kK = 4;
  std::uint64_t before = 0;
  for (const std::uint64_t lg_n : {8, 12, 16}) {
    const Array array = array_named("every scale", 1 << lg_n, kK);
    const std::uint64_t most = most_probes(IntermediateEncoding(array, {1, kK}));
    EXPECT_GT(most, before);
    EXPECT_LE(most, 4 * kK * lg_n * lg_n);
    before = most;
  }
}

TEST(Probes, OfTheLookupTableAreOneForEachAnswer) {
  const Array array{5, 5, 7, 7, 1, 2, 3, 5, 4, 4, 4, 4};
  const OptimalEncoding encoding(array, {1, 2}, {.strategy = MicroStrategy::lookup_table});
  EXPECT_EQ(encoding.probes(1, 3), 2U);
  EXPECT_EQ(encoding.probes(3, 7), 1U);
}

// Here no symbol is a candidate of a longer range, so only a scan takes a probe for each element.
TEST(Probes, AreAScanExactlyInAMicroArray) {
  const OptimalEncoding encoding(array_named("distinct", 300, 2), {1, 2}, {.z = 32});
  for (std::uint64_t end = 1; end <= encoding.size(); ++end) {
    for (std::uint64_t begin = 0; begin < end; ++begin) {
      ASSERT_EQ(encoding.in_micro_array(begin, end), encoding.probes(begin, end) == end - begin);
    }
  }
  EXPECT_TRUE(encoding.in_micro_array(1, 31));
  EXPECT_FALSE(encoding.in_micro_array(0, 16));
  EXPECT_FALSE(encoding.in_micro_array(7, 7));
  EXPECT_THROW(encoding.in_micro_array(0, 301), std::out_of_range);
}

TEST(LookupTable, AnswersMicroArraysOfFourEightAndSixteen) {
  for (const auto& [name, array] : assorted_arrays(150, 3, 1)) {
    for (const std::uint64_t z : {4, 8, 16, 31}) {
      const OptimalEncoding encoding(array, {1, 3},
                                     {.z = z, .strategy = MicroStrategy::lookup_table});
      for (std::uint64_t begin = 0; begin < array.size(); ++begin) {
        for (std::uint64_t end = begin; end <= std::min(begin + 20, array.size()); ++end) {
          ASSERT_EQ(sorted(encoding.query(begin, end)), scan(array, {begin, end}, {1, 3})) << name;
        }
      }
    }
  }
}

TEST(Options, ThePaperPresetFollowsTheTextsCases) {
  const auto paper = [](std::uint64_t k) { return OptimalOptions::paper(1 << 20, {1, k}); };
  const auto expected = [](std::uint64_t z, MicroStrategy strategy, Verification path) {
    return OptimalOptions{z, strategy, CandidateRule::frequent, path, true, true, true, true};
  };
  EXPECT_EQ(paper(4), expected(1, MicroStrategy::lookup_table, Verification::per_candidate));
  EXPECT_EQ(paper(5), expected(5, MicroStrategy::rank_reduced, Verification::per_candidate));
  EXPECT_EQ(paper(20), expected(20, MicroStrategy::rank_reduced, Verification::per_candidate));
  EXPECT_EQ(paper(21), expected(21, MicroStrategy::rank_reduced, Verification::grouped));
}

// Probes do not see the steps inside a bit vector, so the options that bound those are held here.
TEST(Options, TheBoundedPresetKeepsWhatTheBoundsNeed) {
  for (const std::uint64_t lg_n : {10, 20, 30}) {
    for (std::uint64_t k = 1; k <= 1 << 24; k += 1 + k / 4) {
      const OptimalOptions options = OptimalOptions::bounded(std::uint64_t{1} << lg_n, {1, k});
      EXPECT_TRUE(8 * k <= options.z && options.z <= 32 * k);
      EXPECT_TRUE(options.fixed_superblocks && options.asymptotic && options.top_down_pruning &&
                  options.bottom_up_pruning);
      EXPECT_TRUE(options.verification == Verification::grouped ? k * k >= lg_n : k <= lg_n);
    }
  }
}

TEST(Options, QuickSelectsCostAFewBitsAndOnlyUnderAsymptotic) {
  const Array array = array_named("skewed", 1 << 17, 64);
  const auto bytes = [&](bool asymptotic, bool quick) {
    return OptimalEncoding(array, {1, 64}, {.asymptotic = asymptotic, .quick_selects = quick})
        .size_in_bytes();
  };
  EXPECT_GT(bytes(true, true), bytes(true, false));
  EXPECT_LT(bytes(true, true), 1.1 * bytes(true, false));
  EXPECT_EQ(bytes(false, true), bytes(false, false));
}

TEST(Options, AreSettledAndSaved) {
  const Array array{1, 2, 1};
  const OptimalEncoding encoding(array, {1, 256});
  EXPECT_EQ(encoding.options(), (OptimalOptions{.z = 4096,
                                                .strategy = MicroStrategy::renamed,
                                                .verification = Verification::grouped}));
  EXPECT_EQ(round_trip(encoding).options(), encoding.options());
  EXPECT_EQ(OptimalEncoding(array, {1, 2}).options().verification, Verification::per_candidate);
  for (const OptimalOptions& preset : {OptimalOptions::paper(array.size(), {1, 256}),
                                       OptimalOptions::bounded(array.size(), {1, 256})}) {
    EXPECT_EQ(round_trip(OptimalEncoding(array, {1, 256}, preset)).options(), preset);
  }
  EXPECT_EQ(round_trip(IntermediateEncoding(array, {1, 2}, IntermediateOptions::paper())).options(),
            IntermediateOptions::paper());
}

TEST(Options, TheDefaultTakesTheLookupTableWhereItSavesSpace) {
  const Array array = array_named("skewed", 1 << 17, 2);
  const OptimalEncoding chosen(array, {1, 2});
  const OptimalEncoding scanned(array, {1, 2}, {.strategy = MicroStrategy::renamed});
  EXPECT_EQ(chosen.options().strategy, MicroStrategy::lookup_table);
  EXPECT_LT(chosen.size_in_bytes(), scanned.size_in_bytes());
  for (const auto& other :
       {OptimalEncoding(array, {1, 3}), OptimalEncoding(array, {1, 2}, {.z = 64}),
        OptimalEncoding(Array(1 << 17), {1, 2}),
        OptimalEncoding(array_named("skewed", 1'000, 2), {1, 2})}) {
    EXPECT_EQ(other.options().strategy, MicroStrategy::renamed);
  }
}

TEST(Options, TheLookupTableRefusesALargeZ) {
  EXPECT_THROW(
      OptimalEncoding(Array{1}, {1, 2}, {.z = 32, .strategy = MicroStrategy::lookup_table}),
      std::invalid_argument);
}

TEST(Bytes, DependOnlyOnWhichElementsAreEqual) {
  const Array array = array_named("skewed", 5'000, 8);
  std::vector<std::int64_t> renamed;
  for (const std::int64_t symbol : array) renamed.push_back(-symbol * 7'000'000'001);
  EXPECT_TRUE(bytes_of(OptimalEncoding(array, {1, 8})) ==
              bytes_of(OptimalEncoding(renamed, {1, 8})));
  EXPECT_TRUE(bytes_of(IntermediateEncoding(array, {1, 8})) ==
              bytes_of(IntermediateEncoding(renamed, {1, 8})));
}

TEST(Bytes, WithAnUnknownOptionAreRefused) {
  constexpr std::size_t kAfterShape = 24;
  auto intermediate = bytes_of(IntermediateEncoding(Array{1, 2, 1}, {1, 2}));
  intermediate[kAfterShape] = std::byte{7};
  auto optimal = bytes_of(OptimalEncoding(Array{1, 2, 1}, {1, 2}));
  optimal[kAfterShape + 16] = std::byte{7};
  const auto refuses = testing::ThrowsMessage<FormatError>(testing::HasSubstr("option is unknown"));
  EXPECT_THAT([&] { from_bytes<IntermediateEncoding>(intermediate); }, refuses);
  EXPECT_THAT([&] { from_bytes<OptimalEncoding>(optimal); }, refuses);
}

TEST(Bytes, OfAnOlderFormatCannotHaveTheNewerOptions) {
  const auto read_as = [](std::uint64_t version, OptimalOptions options) {
    const auto bytes = std::make_shared<const detail::Buffer<std::byte>>(
        bytes_of(OptimalEncoding(Array{1, 2, 1}, {1, 2}, options)));
    return detail::ArchiveReader(bytes, *bytes, version).read<OptimalEncoding>().options();
  };
  constexpr auto kCopies = MicroStrategy::rank_reduced;
  EXPECT_TRUE(read_as(3, {.strategy = kCopies, .asymptotic = true}).asymptotic);
  EXPECT_THROW(read_as(1, {.strategy = kCopies, .asymptotic = true}), FormatError);
  EXPECT_THROW(read_as(3, {.strategy = kCopies, .quick_selects = true}), FormatError);
  EXPECT_THROW(read_as(3, {.strategy = MicroStrategy::renamed}), FormatError);
}

TEST(SpaceTree, NamesComponentsAndThenLevels) {
  const Array constant(256, 1);
  const auto optimal = [&](Verification path) {
    return OptimalEncoding(constant, {1, 2}, {.z = 128, .verification = path}).space();
  };
  EXPECT_THAT(names(optimal(Verification::per_candidate)),
              ElementsAre("shape", "micro-arrays", "L", "vectors", "L'", "pointers"));
  const Space grouped = optimal(Verification::grouped);
  ASSERT_THAT(names(grouped), ElementsAre("shape", "micro-arrays", "M", "P", "L'", "pointers"));
  EXPECT_THAT(names(grouped.parts[2]), ElementsAre("level 8"));
  EXPECT_THAT(names(grouped.parts[5]), ElementsAre("level 6", "level 7"));
  EXPECT_THAT(names(IntermediateEncoding(constant, {1, 2}).space()),
              ElementsAre("shape", "L", "vectors"));
}

}  // namespace
}  // namespace rangemaj::test
