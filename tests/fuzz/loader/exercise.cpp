// Opens a file that may be altered, and asks it for majorities, batches, values, tops, counts and
// times.
#include "tests/fuzz/loader/exercise.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "majority/detail/file/index_file.hpp"
#include "succinct/instruction_set.hpp"
#include "tests/fuzz/loader/fences.hpp"
#include "tests/fuzz/loader/questions.hpp"
#include "tests/fuzz/loader/structures.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/sampled_answers.hpp"

namespace rangemaj::test {
namespace {

using detail::Header;

constexpr int kRounds = 8;
constexpr int kRangesInRound = 6;
constexpr std::uint64_t kLongestTop = 200;  // without a tree, it reads every value of its range

Header header_of(const FileBytes& file) {
  Header header;
  std::memcpy(static_cast<void*>(&header), file.data(), sizeof header);
  return header;
}

void check_inside(Range range, std::span<const Majority> majorities) {
  for (const auto [position, count] : majorities) {
    insist(range.begin <= position && position < range.end, "a position is outside its range");
    insist(count <= range.end - range.begin, "a count is greater than its range");
  }
}

QueryOptions random_options(const Index& index, std::mt19937_64& random) {
  QueryOptions options{.strict = random() % 4 == 0};
  if (random() % 4 == 0) options.tau = std::max(index.threshold(), Threshold{1, 1 + random() % 9});
  return options;
}

void ask_values(const Index& index, Range range, const QueryOptions& options) {
  if (index.value_store() != ValueStore::tree)
    range.end = std::min(range.end, range.begin + kLongestTop);
  check_inside(range, index.query(range.begin, range.end, {Threshold{1, 5'000}}));
  index.majorities<std::string>(range.begin, range.end, options);
  index.most_frequent<std::string>(range.begin, range.end, 5);
  for (const std::uint64_t n : {5, 100}) check_inside(range, index.top(range.begin, range.end, n));
  if (range.begin == range.end) return;
  const auto found = index.find(index.value<std::string>(range.begin), range.begin, range.end);
  if (found) check_inside(range, {&*found, 1});
}

void ask_round(const Index& index, std::mt19937_64& random) {
  const QueryOptions options = random_options(index, random);
  std::vector<Range> ranges{{random() % 2 * index.size(), index.size()}};
  while (index.size() > 0 && ranges.size() < kRangesInRound) {
    ranges.push_back(random_range(index.size(), random));
  }
  for (const Range range : ranges) {
    check_inside(range, index.query(range.begin, range.end, options));
    index.has_majority(range.begin, range.end, options);
    if (index.value_store() != ValueStore::none && range.begin < index.size()) {
      index.value<std::string>(range.begin);
      for (const auto& each : index.frequent<std::string>(range.begin, range.end, options)) {
        insist(each.count <= range.end - range.begin, "a count is greater than its range");
      }
    }
  }
  BatchAnswers batch;
  index.query_batch(ranges, batch, options);
  for (std::size_t i = 0; i < ranges.size(); ++i) check_inside(ranges[i], batch[i]);
  if (index.value_store() != ValueStore::none) ask_values(index, ranges.back(), options);
  if (index.has_times()) ask(index.times(), random);
}

// Sound encodings, which share the thread's scratch with the altered one.
void check_bystanders() {
  static const Threshold tau{1, 100};
  static const Array array = assorted_arrays(2'000, 100, 1)[4].array;
  static const SampledAnswers answers(array, tau, 12);
  static const CompactEncoding compact(array, tau);
  static const OptimalEncoding optimal(array, tau);
  insist(answers.are_given_by(compact) && answers.are_given_by(optimal),
         "a refusal has spoilt the answers of a sound index");
}

}  // namespace

void mend(FileBytes& file) {
  const Header stated = header_of(file);
  Header header =
      Header::of(std::span(file).subspan(sizeof header), stated.content, stated.summary);
  header.version = std::clamp<std::uint64_t>(stated.version, 1, header.version);
  header.checksum = header.expected_checksum();
  std::memcpy(file.data(), &header, sizeof header);
}

Fate exercise(const FileBytes& file) {
  if (file.size() >= sizeof(Header) && header_of(file).content != detail::kContentOf<Index>) {
    return exercise_structure(file);
  }
  std::optional<Index> index;
  try {
    index = detail::open_index({nullptr, file});
  } catch (const FormatError&) {
    return Fate::refused_at_opening;
  }
  const Header header = header_of(file);
  insist(header.version < detail::kFormatVersion || index->size_in_bytes() <= file.size(),
         "an index is larger than its file");

  std::mt19937_64 random(header.checksum);
  const std::vector<InstructionSet> sets = supported_instruction_sets();
  use_instruction_set(sets[random() % sets.size()]);
  const Fences fences(file, *index);
  Fate fate = Fate::answered;
  for (int round = 0; round < kRounds; ++round) {
    try {
      ask_round(*index, random);
    } catch (const FormatError&) {
      fate = Fate::refused_in_a_call;
    }
  }
  if (fate == Fate::refused_in_a_call) check_bystanders();
  return fate;
}

}  // namespace rangemaj::test
