// The steps of runner.hpp.
#include "bench/harness/contest/runner.hpp"

#include <algorithm>

namespace rangemaj::bench {

Worker::Reply Runner::operator()(const Worker::Request& request) {
  const Course& course = courses_[request.course];
  if (request.step == kBuild) return build(course);
  if (request.step == kTime) return time(course, course.legs[request.leg]);
  return check(course, request.step == kCheck || experiment_.settings().is_race);
}

Worker::Reply Runner::build(const Course& course) {
  if (!built_.method || !entry_.serves_any_tau) {
    built_ = {};
    built_ = measure_build(symbols_.size(), experiment_.settings().is_race ? 3 : 1, 0.5, [&] {
      return entry_.build({symbols_, course.tau, entry_.options});
    });
  }
  return {{static_cast<double>(built_.method->size_in_bytes())}, built_.times, built_.peaks};
}

Worker::Reply Runner::check(const Course& course, bool in_full) const {
  Method& method = *built_.method;
  if (entry_.approximate) {
    Errors errors;
    for (const Leg& leg : course.legs) {
      // The user's ranges with no answer are in the main leg too.
      const bool repeats = leg.metric == Leg::kUnanswered && !experiment_.settings().ranges.empty();
      if (leg.metric != Leg::kOfOneLength && !repeats)
        leg.key.count_errors(method, symbols_, errors);
    }
    return {{1.0 * errors.missed / std::max<std::uint64_t>(errors.majorities, 1)},
            {1.0 * errors.invented / std::max<std::uint64_t>(errors.answers, 1)}};
  }
  const auto hold_to = [&](const AnswerKey& key) {
    in_full ? key.check(method, {}) : key.check_some(method, {});
  };
  hold_to(course.edges);
  for (const Leg& leg : course.legs) hold_to(leg.key);
  return {};
}

// A main leg's turns are few and long, since a large structure needs tens of milliseconds to win
// the caches back from the others. Short ones would favour the smallest.
Worker::Reply Runner::time(const Course& course, const Leg& leg) const {
  const Timer timer = leg.metric == Leg::kMain
                          ? experiment_.pick(Timer(20e-6, 1), Timer(5e-3, 2), Timer(9e-3, 2))
                          : experiment_.brief_timer();
  Method& method = *built_.method;
  const auto chunk = [&](std::size_t begin, std::size_t end) {
    return method.query_each(std::span(leg.ranges).subspan(begin, end - begin), course.tau);
  };
  Worker::Reply reply = {timer.chunks(leg.ranges.size(), leg.step, chunk), {}};
  if (const auto share = method.micro_array_share(leg.ranges)) reply[1] = {*share};
  return reply;
}

}  // namespace rangemaj::bench
