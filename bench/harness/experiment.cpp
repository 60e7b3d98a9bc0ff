// Collects an experiment's measurements, and refuses those that a plot could not trust.
#include "bench/harness/experiment.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <stdexcept>

namespace rangemaj::bench {

void Experiment::progress(const Labels& labels) {
  std::cout << labels.text() << '\n' << std::flush;
}

// The driver keeps the lines that start with this mark.
void Experiment::say(std::string_view line) { std::cout << "! " << line << '\n' << std::flush; }

void Experiment::record(const Labels& labels, std::string_view metric, std::string_view unit,
                        Samples samples) {
  const std::string key = std::string(metric) + " of " + labels.text();
  if (samples.empty() || !std::ranges::all_of(samples, [](double x) { return std::isfinite(x); })) {
    throw std::logic_error("no finite figure for " + key);
  }
  if (!recorded_.insert(key).second) throw std::logic_error("two figures for " + key);
  measurements_.push_back({labels, std::string(metric), std::string(unit), std::move(samples)});
  if (const auto covered = covered_.find(labels.text()); covered != covered_.end()) {
    measurements_.back().lengths = covered->second;
  }
}

WrongAnswer::WrongAnswer(const Labels& where, std::string_view what)
    : std::runtime_error("wrong answer: " + where.text() + ": " + std::string(what)),
      detail(what) {}

void require(bool correct, const Labels& where, std::string_view what) {
  if (!correct) throw WrongAnswer(where, what);
}

}  // namespace rangemaj::bench
