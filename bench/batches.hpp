// The measurement of the compact encoding's batch call.
#pragma once

#include "bench/harness/experiment.hpp"
#include "bench/queries.hpp"
#include "majority/compact_encoding.hpp"

namespace rangemaj::bench {

// "batch_time": the mean time of a query, asked 256 at a time. It checks the answers first.
void record_batches(Experiment& experiment, const Labels& labels, const CompactEncoding& encoding,
                    const Queries& queries);

}  // namespace rangemaj::bench
