// The command on an access log, beside one pass of awk that counts the same column.
//
// Every figure is the wall time of a whole process, with the log in the page cache. The build runs
// on one thread, as awk does, and includes writing the index to disk. The query asks what awk
// answers: who has a share of 1/64 in the whole log. Their answers are compared, and also on a
// stretch from the middle.
#include <algorithm>
#include <filesystem>
#include <sstream>

#include "bench/experiments/log/process.hpp"
#include "bench/harness/experiment.hpp"

namespace rangemaj::bench {
namespace {

constexpr const char* kCommand = RANGEMAJ_COMMAND_PATH;
constexpr int kInverseTau = 64;

struct Column {
  const char* name;
  const char* number;
};

// An awk program that counts the column and prints its majorities as the command's JSON has them.
std::string awk_program(const Column& column, const std::string& only, const std::string& length) {
  return only + " { count[$" + column.number + "]++ } END { for (v in count) if (" +
         std::to_string(kInverseTau) + " * count[v] >= " + length +
         R"() printf "\"count\":%d,\"value\":\"%s\"}\n", count[v], v })";
}

bool agree(const std::string& awk_lines, const std::string& json) {
  std::istringstream lines(awk_lines);
  std::ptrdiff_t majorities = 0;
  for (std::string line; std::getline(lines, line); ++majorities) {
    if (json.find(line) == std::string::npos) return false;
  }
  return majorities > 0 && std::ranges::count(json, '{') == majorities + 1;
}

struct Trial {
  Experiment& experiment;
  std::string log;
  std::string index;
  std::uint64_t lines;

  // Records the time of a program, and returns its last run.
  Process time(const Labels& labels, int repetitions, const std::vector<std::string>& call) const {
    Experiment::progress(labels);
    Process process;
    experiment.record(labels, "time", "s",
                      time_calls(repetitions, [&] { process = run_process(call); }));
    return process;
  }

  std::vector<std::string> query(std::uint64_t first, std::uint64_t last) const {
    return {kCommand, "query", index, std::to_string(first), std::to_string(last), "--json"};
  }

  void check_a_stretch(const Labels& labels, const Column& column, const std::string& awk) const {
    const std::uint64_t first = lines / 10;
    const std::uint64_t last = first + lines / 30;
    const std::string only = std::string("NR > ").append(std::to_string(last)) +
                             " { exit } NR >= " + std::to_string(first);
    const std::string program = awk_program(column, only, std::to_string(last - first + 1));
    require(agree(run_process({awk, program, log}).output, run_process(query(first, last)).output),
            labels, "the majorities of a stretch");
  }

  void measure(const Labels& labels, const Column& column) const {
    const int builds = experiment.pick(1, 3, 3);
    const int passes = experiment.pick(1, 3, 2);  // awk takes most of the full edition's time
    const Labels building = labels.with("method", "rangemaj build");
    const Process build = time(building, builds,
                               {kCommand, "build", log, "--column", column.number, "--tau",
                                "1/" + std::to_string(kInverseTau), "--threads", "1", "-o", index});
    experiment.record(building, "peak memory", "MB", build.peak_bytes / 1e6);
    experiment.record(building, "index size", "MB", 1e-6 * std::filesystem::file_size(index));
    const Process answer =
        time(labels.with("method", "rangemaj query"), 7 * builds, query(1, lines));

    for (const std::string awk : {"mawk", "gawk"}) {
      if (!is_on_path(awk)) continue;
      const Labels peer = labels.with("method", awk);
      const Process pass = time(peer, passes, {awk, awk_program(column, "", "NR"), log});
      require(agree(pass.output, answer.output), peer, "the majorities of the whole log");
      check_a_stretch(peer, column, awk);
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
  const TemporaryFile index;
  const Trial trial{experiment, log.path(), index.path(),
                    experiment.pick<std::uint64_t>(5'000, 500'000, 4'600'000)};
  Experiment::progress({{"writing a log of lines", trial.lines}});
  run_process({kCommand, "generate", "access-log", "-n", std::to_string(trial.lines), "--seed",
               std::to_string(experiment.seed()), "-o", trial.log});
  const Labels labels{
      {"n", trial.lines}, {"bytes", std::filesystem::file_size(trial.log)}, {"k", kInverseTau}};
  for (const Column column : {Column{"client", "1"}, Column{"path", "7"}}) {
    trial.measure(labels.with("column", column.name), column);
  }
}

}  // namespace rangemaj::bench
