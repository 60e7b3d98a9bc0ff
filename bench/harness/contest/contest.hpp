// Builds, checks and times registered methods on one sequence, each in a process of its own.
//
// A method that is wrong, crashes or hangs gets a Failure for that τ, and no figures. The others go
// on, and the failed method is tried again at the next τ. The methods take turns at each pool of
// ranges.
#pragma once

#include <span>

#include "bench/harness/experiment.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/workloads.hpp"

namespace rangemaj::bench {

// Records for each method and τ its "space" and the times of course.hpp. An approximate method also
// gets its shares of "missed" majorities and "false" answers. In a race, the builds run one at a
// time, and each gets its "build_time" and "peak_memory".
void run_contest(Experiment& experiment, const Workload& workload, const Names& names,
                 std::span<const Threshold> taus, bool in_depth);

}  // namespace rangemaj::bench
