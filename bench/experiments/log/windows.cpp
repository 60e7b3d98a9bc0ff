// Times the two ways to name a window in turns, and checks that their answers are the same.
#include "bench/experiments/log/windows.hpp"

#include <bit>
#include <chrono>
#include <numeric>
#include <span>
#include <unordered_map>

#include "bench/experiments/log/process.hpp"
#include "bench/experiments/log/rows.hpp"
#include "bench/harness/queries.hpp"
#include "bench/harness/turns.hpp"
#include "input/zone.hpp"
#include "majority/index.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

constexpr std::size_t kPool = 1 << 14;

std::string field(const std::string& json, const std::string& name) {
  const std::size_t start = json.find(':', json.find(name)) + 1;
  return json.substr(start, json.find(',', start) - start);
}

// Holds windows to a scan of the index's own values and times, which the command's answers have
// tied to the log: the first of those that are timed, the log's two ends, and those just beyond
// them.
void check_windows(const Index& index, std::span<const std::pair<Time, Time>> timed,
                   const Labels& labels) {
  const Times& times = index.times();
  const Time first = times.at(0);
  const Time last = times.at(index.size() - 1);
  const Time::duration length = timed.front().second - timed.front().first;
  const Time::duration tick(1);
  for (const auto& [from, to] : {timed.front(),
                                 {first - length, first},
                                 {first, first + tick},
                                 {last, last + length},
                                 {last + tick, last + length}}) {
    const auto position_of = [&](Time time) {
      std::uint64_t before = 0;
      for (std::uint64_t step = std::bit_floor(index.size()); step > 0; step /= 2) {
        if (before + step <= index.size() && times.at(before + step - 1) < time) before += step;
      }
      return before;
    };
    std::vector<std::uint64_t> positions(position_of(to) - position_of(from));
    std::iota(positions.begin(), positions.end(), position_of(from));
    std::unordered_map<std::string_view, std::uint64_t> counts;
    for (const auto value : index.values<std::string_view>(positions)) ++counts[value];
    const auto row = [](std::string_view value, std::uint64_t count) {
      return R"("count":)" + std::to_string(count) + R"(,"value":")" + std::string(value) + "\"}";
    };
    std::string expected;
    for (const auto& [value, count] : counts) {
      if (count >= index.threshold().min_count(positions.size())) expected += row(value, count);
    }
    const auto [begin, end] = times.window(from, to);
    std::string found;
    for (const auto [position, count] : index.query(begin, end)) {
      found += row(index.value<std::string_view>(position), count);
    }
    const input::Zone utc;
    require_same_rows(labels, "the window from " + utc.format(from) + " to " + utc.format(to),
                      expected, found);
  }
}

}  // namespace

std::string measure_window_commands(Experiment& experiment, const Labels& labels,
                                    const std::string& index) {
  const auto ask = [&](std::vector<std::string> range) {
    range.insert(range.begin(), {RANGEMAJ_COMMAND_PATH, "query", index, "--json"});
    return run_process(range).output;
  };
  const std::vector<std::string> times = {"--from", "2024-03-01T00:00:10Z", "--to",
                                          "2024-03-01T00:01:10Z"};
  std::string answer = ask(times);
  const std::vector<std::string> positions = {field(answer, "first"), field(answer, "last")};
  const auto check = [&] {
    for (const auto& range : {times, positions}) {
      require_same_rows(labels, "the window " + range.front() + " ... " + range.back(), answer,
                        ask(range));
    }
  };

  check();
  Turns turns;
  for (const auto& [name, range] : {std::pair{"by time", times}, {"by position", positions}}) {
    turns.enter(labels.with("method", name).with("window", "command"), "window", [&, call = range] {
      return Samples{1e9 * time_calls(1, [&] { ask(call); }).front()};
    });
  }
  turns.run(experiment, experiment.pick(1, 21, 101));
  check();
  return answer;
}

void measure_window_calls(Experiment& experiment, const Labels& labels, const std::string& path) {
  using std::chrono::seconds;
  const Index index = Index::load(path);
  const Times& times = index.times();
  experiment.record(labels, "times", "bits", 8.0 * times.size_in_bytes() / index.size());

  synthetic::Random random(experiment.seed());
  const Timer timer = experiment.timer();
  std::vector<Majority> out;
  const auto query = [&](Range range) {
    index.query(range.begin, range.end, out);
    return out.size();
  };
  for (const auto& [name, length] :
       {std::pair{"second", seconds(1)}, {"minute", seconds(60)}, {"hour", seconds(3600)}}) {
    std::vector<std::pair<Time, Time>> windows;
    std::vector<Range> ranges;
    while (ranges.size() < experiment.pick<std::size_t>(64, kPool, kPool)) {
      const Time from = times.at(random.below(index.size()));
      const Range range = times.window(from, from + length);
      if (query(range) == 0) continue;
      windows.emplace_back(from, from + length);
      ranges.push_back(range);
    }
    const Labels case_labels = labels.with("window", name);
    for (const char* method : {"by time", "by position"}) {
      experiment.cover(case_labels.with("method", method), extent_of(ranges));
    }
    check_windows(index, windows, case_labels);
    Turns turns;
    turns.enter(case_labels.with("method", "by time"), "window", [&] {
      return timer.each(windows.size(), [&](std::size_t i) {
        return query(times.window(windows[i].first, windows[i].second));
      });
    });
    turns.enter(case_labels.with("method", "by position"), "window", [&] {
      return timer.each(ranges.size(), [&](std::size_t i) { return query(ranges[i]); });
    });
    turns.run(experiment, experiment.pick(1, 2, 3));
    check_windows(index, windows, case_labels);
  }
}

}  // namespace rangemaj::bench
