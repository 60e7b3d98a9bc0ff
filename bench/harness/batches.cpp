// Checks and times the batch call of batches.hpp.
#include "bench/harness/batches.hpp"

#include <vector>

#include "bench/harness/edges.hpp"

namespace rangemaj::bench {
namespace {

void check(const CompactEncoding& encoding, const AnswerKey& key, const Labels& labels) {
  BatchAnswers answers;
  encoding.query_batch(key.ranges(), answers);
  require(answers.size() == key.ranges().size(), labels, "a batch lost a range");
  for (std::size_t i = 0; i < answers.size(); ++i) {
    std::vector<Found> found;
    for (const auto [position, count] : answers[i]) found.push_back({false, position, count});
    key.check(i, found, labels);
  }
}

}  // namespace

Samples time_batches(const Timer& timer, const Labels& labels, const CompactEncoding& encoding,
                     const Queries& queries) {
  constexpr std::size_t kBatchSize = 256;
  check(encoding, queries.key(), labels);
  BatchAnswers answers;
  const auto batch = [&](std::size_t begin, std::size_t end) {
    encoding.query_batch(queries.ranges().subspan(begin, end - begin), answers);
    return answers[0].size();
  };
  Samples samples = timer.chunks(queries.ranges().size(), kBatchSize, batch);
  const Labels later = labels.with("checked", "after the timing");
  const std::vector<Range> edges = edge_ranges(queries.symbols(), queries.tau(), 257);
  check(encoding, AnswerKey(queries.symbols(), queries.tau(), edges), later);
  check(encoding, queries.key(), later);
  return samples;
}

}  // namespace rangemaj::bench
