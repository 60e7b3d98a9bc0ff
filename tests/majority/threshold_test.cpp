// Reading thresholds, and the exactness of their least counts.
#include "majority/threshold.hpp"

#include <gmock/gmock.h>

#include <limits>

namespace rangemaj {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Threshold, ReadsFractionsDecimalsAndPercentages) {
  for (const char* text : {"1/20", "5/100", "0.05", ".05", "5%", "5.0%", "5e-2", "0.5E-1",
                           "0.05000000000000000000000000"}) {
    EXPECT_EQ(Threshold::parse(text), (Threshold{1, 20})) << text;
  }
  for (const char* text : {"1", "1.0", "100%", "7/7"}) {
    EXPECT_EQ(Threshold::parse(text).to_string(), "1/1") << text;
  }
}

TEST(Threshold, NamesTheTextThatItRefuses) {
  for (const std::string text :
       {"", "0", "0.0", "2", "3/2", "1/0", "-0.5", "1/-2", "101%", "%", ".", "0.5x", "0..5",
        "1/2/3", "nan", "1e-99", "1/99999999999999999999"}) {
    EXPECT_THAT([&] { Threshold::parse(text); },
                ThrowsMessage<std::invalid_argument>(HasSubstr("'" + text + "'")));
  }
}

TEST(Threshold, RefusesFractionsOutsideTheUnitInterval) {
  EXPECT_THROW((Threshold{0, 1}), std::invalid_argument);
  EXPECT_THROW((Threshold{1, 0}), std::invalid_argument);
  EXPECT_THROW((Threshold{1, -2}), std::invalid_argument);
  EXPECT_THROW((Threshold{3, 2}), std::invalid_argument);
}

TEST(Threshold, MinCountIsTheLeastThatQualifies) {
  for (std::uint64_t q = 1; q <= 20; ++q) {
    for (std::uint64_t p = 1; p <= q; ++p) {
      for (std::uint64_t length = 1; length <= 60; ++length) {
        const std::uint64_t weak = Threshold(p, q).min_count(length);
        const std::uint64_t strict = Threshold(p, q).min_count(length, true);
        ASSERT_TRUE(weak * q >= p * length && (weak - 1) * q < p * length);
        ASSERT_TRUE(strict * q > p * length && (strict - 1) * q <= p * length);
      }
    }
  }
}

TEST(Threshold, IsExactPastSixtyFourBits) {
  constexpr std::uint64_t kLarge = std::numeric_limits<std::uint64_t>::max();
  const Threshold nearly_one{kLarge - 1, kLarge};
  EXPECT_EQ(nearly_one.min_count(1ULL << 36, true), 1ULL << 36);
  EXPECT_LT((Threshold{kLarge - 2, kLarge - 1}), nearly_one);
  EXPECT_EQ(nearly_one.inverse(), 2U);
}

}  // namespace
}  // namespace rangemaj
