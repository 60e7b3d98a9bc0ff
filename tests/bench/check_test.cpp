// The benchmarks' check catches every faulty method, whatever the pool, and says what was wrong.
#include <gmock/gmock.h>

#include <algorithm>

#include "bench/harness/edges.hpp"
#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "tests/bench/faulty_methods.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

using faulty::Asked;
using faulty::Spoilt;
using synthetic::Sequence;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Check, CatchesEveryFaultThatThePoolDoesNotShow) {
  const Sequence array = synthetic::zipf(5000, 3000, 1);
  for (const Threshold tau : {Threshold{1, 2}, {1, 5}, {3, 20}}) {
    const Queries queries(array, tau, {{100, 101}});
    MethodOf<Spoilt> right(
        array, tau, +[](Asked& q) { std::ranges::reverse(q.out); });
    EXPECT_NO_THROW(queries.check(right, {}));
    for (const auto& [name, spoil] : faulty::kFaults) {
      MethodOf<Spoilt> method(array, tau, spoil);
      EXPECT_THROW(queries.check(method, {}), WrongAnswer) << name << " at " << tau.to_string();
    }
  }
}

TEST(Check, ShowsTheRangeAndBothAnswers) {
  const Sequence array = {0, 1, 0, 2};
  const Queries queries(array, 2, {{0, 4}});
  const auto check = [&] { queries.check(0, {{false, 2, 2}}, {{"method", "mine"}}); };
  EXPECT_THAT(check,
              ThrowsMessage<WrongAnswer>(testing::StrEq(
                  "wrong answer: method=mine: on the range [0, 4), where a majority needs a "
                  "count of 2, expected (position 0, count 2) but got (position 2, count 2)")));
}

TEST(Check, ShowsTheDifferenceOfLongAnswers) {
  const Sequence array = synthetic::distinct(50);
  const Queries queries(array, 50, {{0, 50}});
  std::vector<Found> found(49);
  for (std::uint64_t i = 0; i < found.size(); ++i) found[i] = {false, i, 1};
  EXPECT_THAT([&] { queries.check(0, found, {}); },
              ThrowsMessage<WrongAnswer>(HasSubstr(
                  "50 majorities, among them (position 49, count 1) but got 49 majorities")));
}

TEST(Check, CatchesAMethodThatWearsOutWhileItIsTimed) {
  static bool is_worn = false;
  is_worn = false;
  const Sequence array = synthetic::zipf(500, 30, 1);
  Experiment experiment({});
  const Queries queries(experiment, array, 4, any_length(array.size()));
  MethodOf<Spoilt> method(
      array, queries.tau(), +[](Asked& q) { q.invent_if(is_worn); });
  Trial trial(experiment, {}, method, queries, Timer(1e-5, 1));
  is_worn = true;
  const auto is_caught = ThrowsMessage<WrongAnswer>(HasSubstr("after the timing"));
  EXPECT_THAT([&] { trial.record_throughput(); }, is_caught);
  EXPECT_THAT([&] { trial.record_tail(4); }, is_caught);
}

TEST(Check, CountsTheErrorsOfAnApproximateMethod) {
  const Sequence array = {0, 1, 0, 1, 2, 3};
  const std::vector<Range> ranges = {{0, 4}, {3, 6}};
  MethodOf<Spoilt> method(
      array, Threshold{1, 2}, +[](Asked& q) {
        q.out = {{q.range.begin, 9}};
      });
  Errors errors;
  AnswerKey(array, {1, 2}, ranges).count_errors(method, array, errors);
  EXPECT_THAT(errors, testing::FieldsAre(2, 1, 2, 1));
}

TEST(EdgeRanges, LieInEveryShortArrayAndHoldItsWhole) {
  for (std::uint64_t n = 1; n <= 70; ++n) {
    for (const Threshold tau : {Threshold{1, 1}, {1, 3}, {1, 1000}}) {
      const std::vector<Range> ranges = edge_ranges(synthetic::uniform(n, 3, n), tau);
      EXPECT_EQ(ranges.back(), (Range{0, n}));
      for (const Range range : ranges) ASSERT_TRUE(range.begin < range.end && range.end <= n);
    }
  }
}

TEST(Trial, GivesItsFiguresTheLengthsOfThePool) {
  const Sequence array = synthetic::zipf(500, 30, 1);
  Experiment experiment({});
  const Queries queries(array, 4, {{0, 7}, {10, 50}});
  MethodOf<Scan> method(array);
  Trial(experiment, {{"method", "scan"}}, method, queries, Timer(1e-5, 1)).record_throughput();
  EXPECT_THAT(experiment.measurements().at(0).lengths,
              testing::Optional(testing::FieldsAre(7, 40)));
}

}  // namespace
}  // namespace rangemaj::bench
