// The check of a top N, fed a wrong answer of each kind.
#include <gtest/gtest.h>

#include "bench/experiments/questions/key.hpp"
#include "majority/answers.hpp"

namespace rangemaj::bench::questions {
namespace {

using Counts = std::vector<SymbolCount>;
using Located = std::vector<MajorityValue<std::uint32_t>>;

bool passes(const auto& rows, Question question = {.n = 2}) {
  const std::vector<std::uint32_t> symbols{5, 7, 7, 3, 5, 3, 7, 1};
  const Range whole{0, symbols.size()};
  try {
    Key(symbols, question, {&whole, 1}).check([&](Range) { return rows; }, Labels());
  } catch (const WrongAnswer& error) {
    EXPECT_NE(std::string(error.what()).find("[0, 8)"), std::string::npos);
    return false;
  }
  return true;
}

TEST(QuestionsKey, LetsOnlyAnswersWithoutPositionsBreakATieFreely) {
  EXPECT_TRUE(passes(Counts{{7, 3}, {5, 2}}));
  EXPECT_TRUE(passes(Counts{{7, 3}, {3, 2}}));
  EXPECT_TRUE(passes(Located{{7, 1, 3}, {5, 0, 2}}));
  EXPECT_FALSE(passes(Located{{7, 1, 3}, {3, 3, 2}}));
}

TEST(QuestionsKey, CatchesEachKindOfWrongAnswer) {
  for (const Counts& wrong :
       {Counts{}, Counts{{7, 3}}, Counts{{7, 3}, {5, 2}, {3, 2}}, Counts{{7, 3}, {1, 2}},
        Counts{{7, 2}, {5, 3}}, Counts{{5, 2}, {3, 2}}, Counts{{7, 3}, {7, 3}},
        Counts{{7, 3}, {1, 1}}}) {
    EXPECT_FALSE(passes(wrong));
  }
  EXPECT_FALSE(passes(Located{{7, 2, 3}, {5, 0, 2}}));
  EXPECT_TRUE(passes(Counts{}, {.tau = {1, 2}}));
  EXPECT_FALSE(passes(Counts{{7, 3}}, {.tau = {1, 2}}));
}

}  // namespace
}  // namespace rangemaj::bench::questions
