// One method's side of a contest. It lives in that method's worker, and does what it is asked.
#pragma once

#include <span>
#include <utility>

#include "bench/harness/builds.hpp"
#include "bench/harness/contest/course.hpp"
#include "bench/harness/contest/worker.hpp"
#include "bench/harness/registry.hpp"

namespace rangemaj::bench {

// The steps of a course, in order, with the lists that each replies.
enum Step {
  kBuild,       // its bytes, the times of its builds and their peaks
  kCheck,       // its shares of missed and of false answers, or nothing if it is exact
  kTime,        // its times on one leg, and the share of it that micro-arrays answer, if any
  kCheckAgain,  // as kCheck
};

class Runner {
 public:
  Runner(const Experiment& experiment, const Sequence& symbols, std::span<const Course> courses,
         MethodEntry entry)
      : experiment_(experiment), symbols_(symbols), courses_(courses), entry_(std::move(entry)) {}

  Worker::Reply operator()(const Worker::Request& request);

 private:
  Worker::Reply build(const Course& course);
  Worker::Reply check(const Course& course, bool in_full) const;
  Worker::Reply time(const Course& course, const Leg& leg) const;

  const Experiment& experiment_;
  const Sequence& symbols_;
  std::span<const Course> courses_;
  MethodEntry entry_;
  Built built_;
};

}  // namespace rangemaj::bench
