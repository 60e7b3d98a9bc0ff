// Space against query time for every registered method, or for the chosen ones, on real sequences.
// experiments/race runs this on a user's files.
#include <algorithm>
#include <string>

#include "bench/harness/contest/contest.hpp"
#include "bench/harness/contest/course.hpp"
#include "bench/harness/registry.hpp"
#include "lowerbound/bounds.hpp"

namespace rangemaj::bench {
namespace {

template <class Item>
void add_once(std::vector<Item>& items, const Item& item) {
  if (std::ranges::count(items, item) == 0) items.push_back(item);
}

// A name that is not known fails here, before any file is read.
Names chosen_names(const Settings& settings) {
  Names names;
  for (const std::string& name : settings.methods) {
    find_method(name);
    add_once(names, name);
  }
  return names.empty() ? method_names() : names;
}

// The default encoding and index, and what a practitioner would try in their place. On a large
// input the others would take many minutes. The slowest builds come first, to keep the cores busy.
Names practical_names() {
  Names names = {"wm_int_rrr", "wm_int", "index", "compact", "sampled_counts", "scan"};
  std::erase_if(names, [](const std::string& name) { return !is_method(name); });
  return names;
}

std::vector<Threshold> chosen_taus(const Settings& settings) {
  std::vector<Threshold> taus;
  for (const std::string& text : settings.taus) add_once(taus, Threshold::parse(text));
  if (!taus.empty()) return taus;
  for (const std::uint64_t k : kUsualKs) taus.emplace_back(1, k);
  return taus;
}

// Symbols are numbered from 0 as they appear, so the largest tells how many there are.
void introduce(Experiment& experiment, const Workload& workload) {
  const std::uint64_t sigma = std::uint64_t{std::ranges::max(workload.symbols)} + 1;
  experiment.record(workload.labels().with("format", workload.format), "sigma", "symbols", sigma);
  if (!experiment.settings().is_race) return;
  Experiment::say("Read " + workload.name + " as " + workload.format + ": n = " +
                  std::to_string(workload.symbols.size()) + ", σ = " + std::to_string(sigma));
  for (const std::string& note : workload.notes) Experiment::say("note: " + note);
}

}  // namespace

std::string_view question() {
  return "Among the encodings and the usual ways to answer range majority queries, which gives the "
         "most speed for the fewest bits?";
}

void run(Experiment& experiment) {
  const Settings& settings = experiment.settings();
  const std::vector<Threshold> taus = chosen_taus(settings);
  const Names names = chosen_names(settings);
  std::vector<Workload> workloads =
      real_workloads(experiment, experiment.pick(UINT32_MAX, 1U << 20, UINT32_MAX));
  if (workloads.empty()) {
    workloads.push_back(zipf_workload(experiment, experiment.pick(1 << 11, 1 << 18, 1 << 21)));
  }
  for (const Workload& workload : workloads) {
    introduce(experiment, workload);
    require_fit(settings, workload);
  }
  for (const Workload& workload : workloads) {
    run_contest(experiment, workload, names, taus, settings.is_race || &workload == &workloads[0]);
  }
  for (const auto& path : settings.large) {
    const Workload workload = large_workload(path);
    introduce(experiment, workload);
    run_contest(experiment, workload, practical_names(), taus, false);
  }
  for (const Threshold tau : taus) {
    if (tau.numerator() > 1 || tau.inverse() < 2) continue;
    experiment.record({{"k", tau.inverse()}}, "lower_bound", "bits per element",
                      lower_bounds_per_element(tau.inverse()).information);
  }
}

}  // namespace rangemaj::bench
