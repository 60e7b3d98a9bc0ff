// Checks and times one kind of query on several building blocks.
//
// The loops are compiled beside each structure, with its flags, so that no call in them is
// indirect. The structures take turns.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "bench/harness/experiment.hpp"
#include "bench/harness/turns.hpp"

namespace rangemaj::bench {

template <class Query>
struct Operation {
  // Answers the queries, and returns the sum of the answers.
  using Loop = std::function<std::uint64_t(std::span<const Query>)>;

  // answer(query) returns a number below 2^48.
  template <class Answer>
  Operation(std::string_view operation_name, const Answer& answer)
      : name(operation_name),
        independent([answer](std::span<const Query> queries) {
          std::uint64_t sum = 0;
          for (const Query& query : queries) sum += answer(query);
          return sum;
        }),
        dependent([answer](std::span<const Query> queries) {
          // The sum's top bit is always zero, which neither compiler nor processor knows.
          std::uint64_t sum = 0;
          for (std::size_t i = 0; i < queries.size(); ++i) sum += answer(queries[i + (sum >> 63)]);
          return sum;
        }) {}

  std::string_view name;
  Loop independent;
  Loop dependent;  // each query waits for the answer before it
};

template <class Query>
class Race {
 public:
  // `answers` are those of the first queries. Each repetition takes `seconds`, after as many to
  // warm up.
  Race(std::span<const Query> queries, std::span<const std::uint64_t> answers, double seconds)
      : queries_(queries), answers_(answers), seconds_(seconds) {}

  // Checks the operation, which must outlive the race, and will run on the instruction set that is
  // now in use.
  void enter(const Labels& labels, const Operation<Query>& operation) {
    check(labels, operation, answers_.size());
    turns_.enter(labels, "time", [this, &operation] { return time(operation.independent); });
    turns_.enter(labels, "latency", [this, &operation, labels] {
      Samples samples = time(operation.dependent);
      check(labels.with("checked", "after the timing"), operation, kCheckedAgain);
      return samples;
    });
  }

  // Records the "time" of independent queries and the "latency" of dependent ones.
  void run(Experiment& experiment) { turns_.run(experiment, experiment.pick(2, 3, 5)); }

 private:
  static constexpr std::size_t kStep = 256;
  static constexpr std::size_t kCheckedAgain = 32;

  void check(const Labels& labels, const Operation<Query>& operation, std::size_t count) const {
    for (std::size_t i = 0; i < std::min(count, answers_.size()); ++i) {
      const std::uint64_t answer = operation.independent(queries_.subspan(i, 1));
      if (answer == answers_[i]) continue;
      throw WrongAnswer(labels, "on query " + std::to_string(i) + ", expected " +
                                    std::to_string(answers_[i]) + " but got " +
                                    std::to_string(answer));
    }
  }

  // Goes on through the pool where the last timing stopped, so that no cache has seen its queries.
  Samples time(const typename Operation<Query>::Loop& loop) {
    return Timer(seconds_, 1).chunks(kStep, kStep, [&](std::size_t, std::size_t) {
      next_ = next_ + 2 * kStep <= queries_.size() ? next_ + kStep : 0;
      return loop(queries_.subspan(next_, kStep));
    });
  }

  std::span<const Query> queries_;  // at least kStep
  std::span<const std::uint64_t> answers_;
  double seconds_;
  Turns turns_;
  std::size_t next_ = 0;
};

}  // namespace rangemaj::bench
