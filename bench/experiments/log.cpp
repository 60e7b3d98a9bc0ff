// The command on an access log, beside one pass of awk that counts the same column.
//
// A time is the wall time of a whole process, with the log in the page cache. The build runs on one
// thread, as awk does, and includes writing the index to disk. The query asks what awk answers: who
// has a share of 1/64 in the whole log. The answers of the last timed runs are compared, and also
// those on stretches of records and on windows of time, at the log's ends and with no majority.
// With --time, the log is also built from its lines shuffled.
//
// Memory a record is a build's peak less that of a build from one line for each distinct value. A
// child's peak is never below its parent's, so this process stays small until the last build.
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <utility>

#include "bench/experiments/log/awk.hpp"
#include "bench/experiments/log/process.hpp"
#include "bench/experiments/log/rows.hpp"
#include "bench/experiments/log/windows.hpp"
#include "bench/harness/experiment.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

constexpr const char* kCommand = RANGEMAJ_COMMAND_PATH;

std::vector<std::string> awks() {
  std::vector<std::string> names = {"mawk", "gawk"};
  std::erase_if(names, [](const std::string& name) { return !is_on_path(name); });
  return names;
}

void shuffle(const std::string& log, std::uint64_t lines, std::uint64_t seed,
             const std::string& to) {
  const TemporaryFile dice;
  synthetic::Random random(seed);
  std::ofstream out(dice.path(), std::ios::binary);
  for (std::uint64_t i = 0; i < lines; ++i) {
    const std::uint64_t word = random.next();
    out.write(reinterpret_cast<const char*>(&word), sizeof word);
  }
  out.close();
  run_process({"shuf", "--random-source", dice.path(), "-o", to, log});
}

struct Trial {
  Experiment& experiment;
  Labels labels;
  std::string log;
  std::string column;
  std::string index;
  std::uint64_t lines;

  // Records the time of a program, and returns its last run.
  Process time(const std::string& method, int repetitions,
               const std::vector<std::string>& call) const {
    Experiment::progress(labels.with("method", method));
    Process process;
    experiment.record(labels.with("method", method), "time", "s",
                      time_calls(repetitions, [&] { process = run_process(call); }));
    return process;
  }

  std::vector<std::string> build(const std::string& input, bool with_times) const {
    std::vector<std::string> call = {kCommand,
                                     "build",
                                     input,
                                     "--column",
                                     column,
                                     "--tau",
                                     "1/" + std::to_string(kInverseTau),
                                     "--threads",
                                     "1",
                                     "-o",
                                     index};
    if (with_times) call.insert(call.end(), {"--time", "time"});
    return call;
  }

  // `distinct` has one line for each value.
  void measure_build(const std::string& distinct, bool with_times) const {
    const std::string method = with_times ? "rangemaj build --time" : "rangemaj build";
    const double fixed = run_process(build(distinct, with_times)).peak_bytes;
    const double peak = time(method, experiment.pick(1, 3, 3), build(log, with_times)).peak_bytes;
    const Labels ours = labels.with("method", method);
    experiment.record(ours, "peak memory", "MB", peak / 1e6);
    experiment.record(ours, "memory a record", "bytes", (peak - fixed) / lines);
    experiment.record(ours, "index size", "MB", 1e-6 * std::filesystem::file_size(index));
  }

  void measure_query_and_awk() const {
    const Process answer =
        time("rangemaj query", experiment.pick(7, 21, 21), {kCommand, "query", index, "--json"});
    const int passes = experiment.pick(1, 3, 1);  // awk takes most of the full edition's time
    for (const std::string& awk : awks()) {
      const Process pass = time(awk, passes, {awk, awk_program(column, "", "NR"), log});
      require_same_rows(labels, "the majorities of the whole log", pass.output, answer.output);
    }
  }

  // The index keeps its values in the tree. A copy in the entropy-coded store has to decode them.
  void measure_timeline() const {
    const TemporaryFile coded;
    run_process({kCommand, "upgrade", index, "--values", "entropy-coded", "-o", coded.path()});
    const auto timeline = [&](const char* store, const std::string& file) {
      std::string output;
      const auto ask = [&] {
        output =
            run_process({kCommand, "timeline", file, "--windows", "1000", "--top", "10", "--json"})
                .output;
      };
      experiment.record(labels.with("store", store), "timeline", "s",
                        time_calls(experiment.pick(1, 3, 5), ask));
      return output;
    };
    std::istringstream from_tree(timeline("tree", index));
    std::istringstream from_coded(timeline("entropy-coded", coded.path()));
    for (std::string ours, theirs; std::getline(from_coded, theirs);) {
      if (!std::getline(from_tree, ours)) ours = "no window";
      require(
          ours == theirs, labels,
          std::string("a timeline: expected ").append(theirs).append(", but got ").append(ours));
    }
  }

  // The log must be in order of time. awk is spared the lines before a stretch that ends the log.
  void check_stretch(Range range, int inverse_tau) const {
    const std::string first = std::to_string(range.begin + 1);
    const std::string last = std::to_string(range.end);
    const std::string length = std::to_string(range.end - range.begin);
    const std::string tau = "1/" + std::to_string(inverse_tau);
    const std::string only = "NR > " + last + " { exit } NR >= " + first;
    const Process counted =
        range.end == lines
            ? run_process({"sh", "-c", R"(tail -n "$1" "$2" | awk "$3")", "sh", length, log,
                           awk_program(column, "", length, inverse_tau)})
            : run_process({"awk", awk_program(column, only, length, inverse_tau), log});
    require_same_rows(
        labels, "the majorities at " + tau + " of records " + first + " to " + last, counted.output,
        run_process({kCommand, "query", index, first, last, "--tau", tau, "--json"}).output);
  }

  // At τ = 1/2 the longer ones have no majority.
  void check_stretches() const {
    check_stretch({lines / 100, lines / 100 + lines / 30}, kInverseTau);
    for (const std::uint64_t length : {1, kInverseTau, kInverseTau + 1, 4'097}) {
      for (const int inverse_tau : {2, kInverseTau}) {
        check_stretch({0, length}, inverse_tau);
        check_stretch({lines - length, lines}, inverse_tau);
      }
    }
  }

  void measure_a_window(const std::string& sorted_log) const {
    const std::string only =
        R"($4 >= "[01/Mar/2024:00:01:10" { exit } $4 >= "[01/Mar/2024:00:00:10" && ++n)";
    require_same_rows(labels, "the majorities from second 10 to 70",
                      run_process({"awk", awk_program(column, only, "n"), sorted_log}).output,
                      measure_window_commands(experiment, labels, index));
    for (const auto& [bound, year] : {std::pair{"--to", "2024"}, {"--from", "2100"}}) {
      const std::string time = std::string(year) + "-01-01";
      require_same_rows(labels, std::string("the majorities ") + bound + " " + time, "",
                        run_process({kCommand, "query", index, bound, time, "--json"}).output);
    }
  }
};

}  // namespace

std::string_view question() {
  return "Does indexing a log cost more than counting it once with awk, and how much faster is "
         "each question after that?";
}

void run(Experiment& experiment) {
  const TemporaryFile log;
  const TemporaryFile shuffled;
  const TemporaryFile distinct;
  const TemporaryFile index;
  const auto lines = experiment.pick<std::uint64_t>(5'000, 500'000, 4'600'000);
  Experiment::progress({{"writing a log of lines", lines}});
  run_process({kCommand, "generate", "access-log", "-n", std::to_string(lines), "--seed",
               std::to_string(experiment.seed()), "-o", log.path()});
  shuffle(log.path(), lines, experiment.seed(), shuffled.path());
  const Labels common{
      {"n", lines}, {"bytes", std::filesystem::file_size(log.path())}, {"k", kInverseTau}};
  const auto trial = [&](const char* name, const TemporaryFile& file, const char* column) {
    return Trial{experiment, common.with("column", name), file.path(), column, index.path(), lines};
  };

  const Trial clients = trial("client", log, "1");
  for (const Trial& each : {trial("path", log, "7"), clients}) {
    run_process({"awk", "-v", "to=" + distinct.path(),
                 "!seen[$" + each.column + "]++ { print >to }", each.log});
    each.measure_build(distinct.path(), false);
    each.measure_query_and_awk();
    each.measure_timeline();
    each.check_stretches();
    each.measure_build(distinct.path(), true);
    each.check_stretches();
    each.measure_a_window(log.path());
  }
  const Trial unsorted = trial("client, shuffled", shuffled, "1");
  unsorted.measure_build(distinct.path(), true);
  unsorted.measure_query_and_awk();
  unsorted.measure_a_window(log.path());
  measure_window_calls(experiment, unsorted.labels, index.path());
}

}  // namespace rangemaj::bench
