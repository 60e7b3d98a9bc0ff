// Draws, sifts and reads the ranges of course.hpp.
#include "bench/harness/contest/course.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>

#include "bench/harness/edges.hpp"
#include "bench/harness/methods.hpp"
#include "bench/harness/queries.hpp"

namespace rangemaj::bench {
namespace {

// The user's own ranges are all checked, as long as they hold no more elements than this.
constexpr std::uint64_t kGivenElements = std::uint64_t{1} << 27;

// k is 1/τ, and so not always a whole number.
Labels with_k(const Labels& labels, Threshold tau) {
  if (tau.numerator() == 1) return labels.with("k", tau.denominator());
  return labels.with("k", 1.0 * tau.denominator() / tau.numerator());
}

class Layout {
 public:
  Layout(Experiment& experiment, const Sequence& symbols, Course& course)
      : experiment_(experiment),
        symbols_(symbols),
        course_(course),
        judge_(build_method("compact", symbols, course.tau)) {}

  // Each repetition takes all of them in their order, which may be part of what the user measures.
  void add_given(std::vector<Range> ranges) {
    const Labels labels = course_.labels.with("ranges", "given");
    std::vector<Range> unanswered = ranges;
    std::erase_if(unanswered, [&](Range range) {
      return judge_->decide_each({&range, 1}, course_.tau) == 1;
    });
    record_share(labels, extent_of(ranges), 1 - 1.0 * unanswered.size() / ranges.size());
    const std::size_t checked = scannable(ranges, SIZE_MAX, kGivenElements).size();
    add(Leg::kMain, labels, std::move(ranges), checked, SIZE_MAX);
    const std::size_t few = scannable(unanswered).size();
    add(Leg::kUnanswered, labels, std::move(unanswered), few, SIZE_MAX);
  }

  void add_class(const Lengths& lengths, bool answered) {
    const Labels labels = course_.labels.with("ranges", lengths.name);
    auto [ranges, share] =
        sift_ranges(experiment_, symbols_.size(), lengths, *judge_, course_.tau, answered);
    if (answered) record_share(labels, {lengths.shortest, lengths.longest}, share);
    const std::size_t checked =
        scannable(ranges, answered && experiment_.settings().is_race ? 2048 : 256).size();
    add(answered ? Leg::kMain : Leg::kUnanswered, labels, std::move(ranges), checked, Timer::kStep);
  }

  // Adds a leg for each of about eight lengths L. Its ranges have L to 2L - 1 elements, with or
  // without an answer.
  void add_lengths(Extent extent) {
    constexpr std::size_t kChecked = 2;
    const std::uint64_t span = extent.longest / extent.shortest;
    const std::uint64_t factor = span < 256 ? 2 : span < 65536 ? 4 : 8;
    for (std::uint64_t length = extent.shortest; length <= extent.longest; length *= factor) {
      std::vector<Range> ranges = random_ranges(
          experiment_, symbols_.size(), {"", length, std::min(2 * length - 1, extent.longest)});
      add(Leg::kOfOneLength, course_.labels.with("length", length), std::move(ranges), kChecked,
          std::clamp<std::uint64_t>(65536 / length, 1, Timer::kStep));
    }
  }

 private:
  void record_share(const Labels& labels, Extent lengths, double share) {
    experiment_.cover(labels, lengths);
    experiment_.record(labels, "share", "of the ranges", share);
  }

  void add(std::string_view metric, const Labels& labels, std::vector<Range> ranges,
           std::size_t checked, std::size_t step) {
    if (ranges.empty()) return;
    AnswerKey key(symbols_, course_.tau, std::span(ranges).first(checked));
    course_.legs.push_back({metric, labels, std::move(ranges), std::move(key), step});
  }

  Experiment& experiment_;
  const Sequence& symbols_;
  Course& course_;
  std::unique_ptr<Method> judge_;
};

}  // namespace

Course::Course(Experiment& experiment, const Workload& workload, Threshold its_tau, bool in_depth)
    : tau(its_tau),
      labels(with_k(workload.labels(), tau)),
      edges(workload.symbols, tau, edge_ranges(workload.symbols, tau)) {
  Experiment::progress(labels);
  const Settings& settings = experiment.settings();
  const std::uint64_t n = workload.symbols.size();
  Layout layout(experiment, workload.symbols, *this);
  Extent extent = settings.lengths.value_or(Extent{1, n});
  extent.longest = std::min(extent.longest, n);
  if (settings.ranges.empty()) {
    std::vector<Lengths> classes = length_classes(n, tau.inverse());
    if (settings.lengths) classes = {{"chosen", extent.shortest, extent.longest}};
    for (const Lengths& lengths : classes) layout.add_class(lengths, true);
    if (in_depth || legs.empty()) {
      for (const Lengths& lengths : classes) layout.add_class(lengths, false);
    }
  } else {
    layout.add_given(read_ranges(settings.ranges, n));
    extent = extent_of(legs.front().ranges);
  }
  if (in_depth) layout.add_lengths(extent);
}

std::vector<Range> read_ranges(const std::filesystem::path& path, std::uint64_t n) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::vector<Range> ranges;
  std::uint64_t number = 0;
  for (std::string line; std::getline(file, line);) {
    const std::string place = path.string() + ", line " + std::to_string(++number) + ": ";
    if (number == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    std::ranges::replace_if(
        line, [](char c) { return c == ',' || c == ';' || c == '\t' || c == '\r'; }, ' ');
    const std::size_t start = line.find_first_not_of(' ');
    if (start == std::string::npos || line[start] == '#') continue;
    std::istringstream fields(line);
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::string rest;
    if (line.find_first_not_of(" 0123456789") != std::string::npos || !(fields >> first >> last) ||
        fields >> rest) {
      throw std::runtime_error(place + "expected two whole numbers, FIRST LAST");
    }
    if (first == 0 || first > last || last > n) {
      throw std::runtime_error(place + "the range " + std::to_string(first) + " to " +
                               std::to_string(last) + " is not within 1 to " + std::to_string(n) +
                               "; FIRST and LAST count from 1, and both are included");
    }
    ranges.push_back({first - 1, last});
  }
  if (ranges.empty()) throw std::runtime_error(path.string() + " holds no range");
  return ranges;
}

void require_fit(const Settings& settings, const Workload& workload) {
  const std::uint64_t n = workload.symbols.size();
  if (!settings.ranges.empty()) read_ranges(settings.ranges, n);
  const auto [shortest, longest] = settings.lengths.value_or(Extent{1, n});
  if (shortest == 0 || shortest > std::min(longest, n)) {
    throw std::runtime_error("--lengths " + std::to_string(shortest) + ':' +
                             std::to_string(longest) + " leaves no range of " + workload.name +
                             ", which has " + std::to_string(n) + " elements");
  }
}

}  // namespace rangemaj::bench
