// The parent's side of a contest: it runs the steps, and records the methods that pass them all.
#include "bench/harness/contest/contest.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness/contest/runner.hpp"
#include "bench/harness/measure.hpp"
#include "bench/harness/queries.hpp"

namespace rangemaj::bench {
namespace {

// More builds at once would cost more memory than they save time.
constexpr std::size_t kAtOnce = 4;

struct Entrant {
  std::string name;
  std::unique_ptr<Worker> worker = {};  // none once it has failed at this τ
  Worker::Reply build = {};
  Worker::Reply errors = {};
  std::vector<Worker::Reply> legs = {};
};

class Contest {
 public:
  Contest(Experiment& experiment, const Workload& workload, const Names& names,
          std::span<const Course> courses)
      : experiment_(experiment),
        symbols_(workload.symbols),
        courses_(courses),
        timeout_(experiment.settings().timeout.value_or(60 + symbols_.size() / 100'000)) {
    for (const std::string& name : names) entrants_.push_back({name});
  }

  void run(std::size_t number) {
    const Course& course = courses_[number];
    for (Entrant& each : entrants_) start(each, course);
    ask_all({kBuild, number, 0}, experiment_.settings().is_race ? 1 : kAtOnce, "in its build",
            [](Entrant& each, Worker::Reply reply) { each.build = std::move(reply); });
    ask_all({kCheck, number, 0}, kAtOnce, "in the check",
            [](Entrant& each, Worker::Reply reply) { each.errors = std::move(reply); });
    for (std::size_t leg = 0; leg < course.legs.size(); ++leg) {
      for (int turns = course.legs[leg].metric == Leg::kMain ? 2 : 1; turns > 0; --turns) {
        ask_all({kTime, number, leg}, 1, "in the timing",
                [leg](Entrant& each, Worker::Reply reply) {
                  Worker::Reply& kept = each.legs[leg];
                  if (!kept.empty())
                    reply[0].insert(reply[0].end(), kept[0].begin(), kept[0].end());
                  kept = std::move(reply);
                });
      }
    }
    ask_all({kCheckAgain, number, 0}, kAtOnce, "in the check after the timing",
            [](Entrant&, const Worker::Reply&) {});
    for (const Entrant& each : entrants_) {
      if (each.worker) record(each, course);
    }
  }

 private:
  void start(Entrant& each, const Course& course) {
    each.legs.assign(course.legs.size(), {});
    if (each.worker) return;
    Runner runner(experiment_, symbols_, courses_, find_method(each.name));
    each.worker = std::make_unique<Worker>(std::ref(runner));
  }

  // Has every method that is still in do one step, with `at_once` of them at work at a time.
  void ask_all(const Worker::Request& request, std::size_t at_once, const std::string& when,
               const auto& take) {
    std::size_t asked = 0;
    for (std::size_t i = 0; i < entrants_.size(); ++i) {
      for (; asked < std::min(i + at_once, entrants_.size()); ++asked) {
        if (entrants_[asked].worker) entrants_[asked].worker->send(request);
      }
      Entrant& each = entrants_[i];
      if (!each.worker) continue;
      const Labels labels = courses_[request.course].labels.with("method", each.name);
      Experiment::progress(labels);
      try {
        take(each, each.worker->receive(timeout_));
      } catch (const WorkerFailure& failure) {
        experiment_.fail({labels, failure.kind, when + ", " + failure.what()});
        each.worker.reset();
      }
    }
  }

  void record(const Entrant& each, const Course& course) {
    const Labels labels = course.labels.with("method", each.name);
    record_space(experiment_, labels, each.build[0][0], symbols_.size());
    if (experiment_.settings().is_race) {
      experiment_.record(labels, "build_time", "ns per element", each.build[1]);
      const Samples& peaks = each.build[2];
      if (!peaks.empty()) experiment_.record(labels, "peak_memory", "bytes per element", peaks);
    }
    if (!each.errors.empty()) {
      experiment_.record(labels, "missed", "of the majorities", each.errors[0]);
      experiment_.record(labels, "false", "of the answers", each.errors[1]);
    }
    for (std::size_t i = 0; i < course.legs.size(); ++i) {
      const Leg& leg = course.legs[i];
      const Labels cell = leg.labels.with("method", each.name);
      experiment_.cover(cell, extent_of(leg.ranges));
      experiment_.record(cell, leg.metric, "ns", each.legs[i][0]);
      if (leg.metric == Leg::kMain && !each.legs[i][1].empty()) {
        experiment_.record(cell, "micro_array_share", "share", each.legs[i][1]);
      }
    }
  }

  Experiment& experiment_;
  const Sequence& symbols_;
  std::span<const Course> courses_;
  double timeout_;
  std::vector<Entrant> entrants_;
};

}  // namespace

void run_contest(Experiment& experiment, const Workload& workload, const Names& names,
                 std::span<const Threshold> taus, bool in_depth) {
  std::vector<Course> courses;
  for (const Threshold tau : taus) {
    const Course& course = courses.emplace_back(experiment, workload, tau, in_depth);
    std::size_t checked = course.edges.ranges().size();
    for (const Leg& leg : course.legs) checked += leg.key.ranges().size();
    experiment.record(course.labels, "checked", "ranges", checked);
  }
  Contest contest(experiment, workload, names, courses);
  for (std::size_t number = 0; number < courses.size(); ++number) contest.run(number);
}

}  // namespace rangemaj::bench
