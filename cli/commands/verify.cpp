// rangemaj verify: holds an index to the inputs that it was built from.
//
// Opening the index checks its checksums. Then every record is compared, by its value or, in an
// index of positions only, by a fingerprint, and by its time. Last, the answers on ranges of all
// lengths are compared with a plain count.
#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "cli/commands/commands.hpp"
#include "cli/commands/source.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/status_line.hpp"
#include "cli/questions/ranges.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kSampledRanges = 2000;
constexpr std::uint64_t kLongestCommonRange = std::uint64_t{1} << 16;
constexpr std::size_t kLongRanges = 30;

using Difference = std::optional<std::string>;

Difference compare_records(const Index& index, const std::optional<questions::Reading>& note,
                           const input::Sequence& sequence) {
  if (index.size() != sequence.symbols.size()) {
    return "the index has " + counted(index.size(), "record") + " and the input has " +
           with_commas(sequence.symbols.size());
  }
  if (index.value_store() == ValueStore::none) {
    if (!note || note->fingerprint == fingerprint_of(sequence)) return std::nullopt;
    return "the records repeat in another pattern";
  }
  constexpr std::uint64_t kBlock = 1'024;
  std::vector<std::uint64_t> positions;
  for (std::uint64_t i = 0; i < index.size();) {
    positions.resize(std::min(kBlock, index.size() - i));
    std::iota(positions.begin(), positions.end(), i);
    for (const std::string& kept : index.values<std::string>(positions)) {
      const std::string_view read = sequence.dictionary[sequence.symbols[i++]];
      if (kept == read) continue;
      return "record " + std::to_string(i) + " is " + shown(kept) + " in the index and " +
             shown(read) + " in the input";
    }
  }
  return std::nullopt;
}

// Each distinct time must also lead back to its first record.
Difference compare_times(const Times& kept, const input::Times& read) {
  const input::Zone zone(read.zone);
  for (std::uint64_t i = 0; i < kept.size(); ++i) {
    const Time time(read.ticks[i] * tick_of(read));
    if (kept.at(i) != time) {
      return "record " + std::to_string(i + 1) + " has the time " + zone.format(kept.at(i)) +
             " in the index and " + zone.format(time) + " in the input";
    }
    if ((i == 0 || read.ticks[i - 1] != read.ticks[i]) && kept.lower_bound(time) != i) {
      return "they differ in where " + zone.format(time) + " begins";
    }
  }
  return std::nullopt;
}

// Few of them are long, so that counting them all takes a few passes over the input.
std::vector<Range> sampled_ranges(std::uint64_t size) {
  if (size == 0) return {};
  const std::uint64_t common = std::min(size, kLongestCommonRange);
  auto ranges = synthetic::log_uniform_ranges(size, 1, common, kSampledRanges, 1);
  const auto longer = synthetic::log_uniform_ranges(size, common, size, kLongRanges, 2);
  ranges.insert(ranges.end(), longer.begin(), longer.end());
  ranges.push_back({0, size});
  std::sort(ranges.begin(), ranges.end());
  ranges.erase(std::unique(ranges.begin(), ranges.end()), ranges.end());
  return ranges;
}

// In order of position. `counts` is all zero before and after.
std::vector<Majority> count_majorities(const std::vector<std::uint32_t>& symbols, Range range,
                                       Threshold tau, std::vector<std::uint64_t>& counts) {
  const std::uint64_t least = tau.min_count(range.end - range.begin);
  std::vector<Majority> majorities;
  for (std::uint64_t i = range.begin; i < range.end; ++i) ++counts[symbols[i]];
  for (std::uint64_t i = range.begin; i < range.end; ++i) {
    const std::uint64_t count = std::exchange(counts[symbols[i]], 0);
    if (count >= least) majorities.push_back({i, count});
  }
  return majorities;
}

Difference compare_answers(const Index& index, const input::Sequence& sequence,
                           const std::vector<Range>& ranges) {
  std::vector<std::uint64_t> counts(sequence.dictionary.size());
  for (const Range range : ranges) {
    std::vector<Majority> answer = index.query(range.begin, range.end);
    std::sort(answer.begin(), answer.end());
    if (answer != count_majorities(sequence.symbols, range, index.threshold(), counts)) {
      return "they have different majorities in records " + first_to_last(range);
    }
  }
  return std::nullopt;
}

}  // namespace

void run(const VerifyCall& call) {
  const Index index = load_index(call.index, "verify");
  const auto note = questions::Note::parse(index.note()).reading;
  const input::Sequence sequence =
      read_inputs(call.inputs, note ? options_to_reread(*note, call.reading) : call.reading);
  const bool with_times = index.has_times() && sequence.times;
  const std::vector<Range> ranges = sampled_ranges(index.size());
  const Difference difference = [&] {
    const StatusLine status("Comparing");
    Difference found = compare_records(index, note, sequence);
    if (!found && with_times) found = compare_times(index.times(), sequence.times.value());
    return found ? found : compare_answers(index, sequence, ranges);
  }();

  std::string input = call.inputs.front() == "-" ? "standard input" : call.inputs.front();
  if (call.inputs.size() > 1) input += " and " + counted(call.inputs.size() - 1, "more input");
  if (difference) {
    throw std::runtime_error(
        call.index + " does not match " + input + ": " + *difference +
        "; if the input has changed, or an earlier release misread it, build the index again");
  }
  const bool compared_records = note || index.value_store() != ValueStore::none;
  print("OK: " + escaped(call.index) + " matches " + escaped(input) + " in " +
        (compared_records ? counted(index.size(), "record") : "length") +
        (with_times ? ", in their times" : "") + " and in the answers to " +
        counted(ranges.size(), "range") + "\n");
}

}  // namespace rangemaj::cli
