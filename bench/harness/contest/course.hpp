// What every method of a contest is asked, on one sequence at one τ. It is laid out before any of
// them runs, so that the ranges depend neither on which methods race nor on their being right.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>
#include <vector>

#include "bench/harness/answer_key.hpp"
#include "bench/harness/experiment.hpp"
#include "bench/harness/workloads.hpp"

namespace rangemaj::bench {

// A pool of ranges, which gives each method one time.
struct Leg {
  // The metric of the main legs: ranges that have an answer, or the user's own.
  static constexpr std::string_view kMain = "query_time";
  static constexpr std::string_view kUnanswered = "unanswered_time";
  static constexpr std::string_view kOfOneLength = "length_time";

  std::string_view metric;
  Labels labels;
  std::vector<Range> ranges;
  AnswerKey key;     // of the first ranges
  std::size_t step;  // how many ranges run between two looks at the clock
};

struct Course {
  // For each class of lengths, it records the "share" of the ranges that have an answer, even if
  // they are too few to get a leg. Legs beside the main ones are added only if `in_depth` is set,
  // or if there would be no leg otherwise.
  Course(Experiment& experiment, const Workload& workload, Threshold its_tau, bool in_depth);

  Threshold tau;
  Labels labels;
  AnswerKey edges;
  std::vector<Leg> legs;
};

// Reads lines of FIRST LAST, as `rangemaj query --ranges` does: from 1, and with both included.
// Throws std::runtime_error with the line's number, unless each lies within n elements.
std::vector<Range> read_ranges(const std::filesystem::path& path, std::uint64_t n);

// Throws std::runtime_error if the settings' ranges or lengths do not fit the workload.
void require_fit(const Settings& settings, const Workload& workload);

}  // namespace rangemaj::bench
