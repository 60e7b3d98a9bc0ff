// The measurement of the compact encoding's batch call.
#pragma once

#include "bench/harness/experiment.hpp"
#include "bench/harness/queries.hpp"
#include "majority/compact_encoding.hpp"

namespace rangemaj::bench {

// The mean time of a query, asked 256 at a time: "batch_time". It checks the scanned ranges
// before and after, and the short edge ranges too.
Samples time_batches(const Timer& timer, const Labels& labels, const CompactEncoding& encoding,
                     const Queries& queries);

}  // namespace rangemaj::bench
