// What an experiment sees of the harness.
//
// An experiment is one file bench/experiments/NAME.cpp that defines question() and run(), and one
// module experiments/plots/NAME.py. It becomes the program bench_NAME, which writes all that run()
// records as one JSON file. docs/experiments.md gives the schema.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bench/harness/labels.hpp"
#include "bench/harness/timing.hpp"

namespace rangemaj::bench {

// Smoke takes a second or so and is for tests, quick is the default, and full is published.
enum class Edition { smoke, quick, full };

// The least and the greatest length of some ranges.
struct Extent {
  std::uint64_t shortest;
  std::uint64_t longest;
};

struct Settings {
  Edition edition = Edition::quick;
  std::uint64_t seed = 1;
  std::vector<std::filesystem::path> texts;  // Read as words.
  std::vector<std::filesystem::path> files;  // Read as `rangemaj build` would read them.
  std::string column;                        // To take from each of `files`, unless empty.
  std::vector<std::string> methods;          // To compare in `tradeoff`; all of them if empty.
  std::vector<std::string> taus;             // To compare them at; the usual ones if empty.
  std::string format;                        // Of each of `files`, unless empty.
  std::vector<std::filesystem::path> large;  // Files that only `tradeoff` reads, for a few methods.
  std::filesystem::path ranges;              // For `tradeoff` to time, in place of random ones.
  std::optional<Extent> lengths;             // Of its random ranges, in place of the three classes.
  std::optional<double> timeout;             // The seconds that it allows a step of one method.
  bool is_race = false;                      // Whether it measures builds too, one at a time.
};

struct Measurement {
  Labels labels;
  std::string metric;
  std::string unit;
  Samples samples;
  std::optional<Extent> lengths = {};  // of the ranges that it was taken on
};

// A method that has no figures under these labels, and why.
struct Failure {
  Labels labels;
  std::string kind;  // "wrong", "crashed" or "timed out"
  std::string message;
};

class Experiment {
 public:
  explicit Experiment(Settings settings) : settings_(std::move(settings)) {}

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::uint64_t seed() const { return settings_.seed; }

  // The value for the edition that is running.
  template <class Value>
  [[nodiscard]] Value pick(const Value& smoke, const Value& quick, const Value& full) const {
    if (settings_.edition == Edition::smoke) return smoke;
    return settings_.edition == Edition::quick ? quick : full;
  }

  // A timing takes about 25 ms in the quick edition and 45 ms in the full one.
  [[nodiscard]] Timer timer() const {
    return pick(Timer(20e-6, 2), Timer(4e-3, 3), Timer(5e-3, 5));
  }

  // A third of that, for an experiment with a great many cells.
  [[nodiscard]] Timer brief_timer() const {
    return pick(Timer(20e-6, 2), Timer(1e-3, 3), Timer(3e-3, 3));
  }

  // Tells the person waiting what is being measured now.
  static void progress(const Labels& labels);

  // Tells them something that should stay on the screen.
  static void say(std::string_view line);

  // Figures that are recorded under these labels from now on are of ranges of these lengths. A
  // Trial makes this call itself.
  void cover(const Labels& labels, Extent lengths) { covered_[labels.text()] = lengths; }

  // Throws std::logic_error for a figure that is not finite, or is recorded twice.
  void record(const Labels& labels, std::string_view metric, std::string_view unit,
              Samples samples);
  void record(const Labels& labels, std::string_view metric, std::string_view unit, double value) {
    record(labels, metric, unit, Samples{value});
  }

  // The experiment goes on and writes its result, but ends with a status that is not 0.
  void fail(Failure failure) { failures_.push_back(std::move(failure)); }

  [[nodiscard]] const std::vector<Measurement>& measurements() const { return measurements_; }
  [[nodiscard]] const std::vector<Failure>& failures() const { return failures_; }

 private:
  Settings settings_;
  std::vector<Measurement> measurements_;
  std::set<std::string> recorded_;
  std::map<std::string, Extent> covered_;
  std::vector<Failure> failures_;
};

// Its message is "wrong answer: WHERE: WHAT".
struct WrongAnswer : std::runtime_error {
  WrongAnswer(const Labels& where, std::string_view what);

  std::string detail;  // the WHAT
};

// Throws WrongAnswer unless `correct`, which ends the experiment with no result file.
void require(bool correct, const Labels& where, std::string_view what);

// Defined by each experiment: what it asks, in one sentence, and how it finds out.
std::string_view question();
void run(Experiment& experiment);

}  // namespace rangemaj::bench
