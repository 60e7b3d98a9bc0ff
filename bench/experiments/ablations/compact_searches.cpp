// Puts the compact encoding together from its parts, with one search left out.
#include "bench/experiments/ablations/compact_searches.hpp"

#include <array>
#include <deque>

#include "bench/harness/measure.hpp"
#include "bench/harness/method_of.hpp"
#include "bench/harness/turns.hpp"
#include "bench/harness/workloads.hpp"
#include "majority/detail/compact/search/searches.hpp"
#include "majority/detail/compact/two_colours.hpp"

namespace rangemaj::bench {
namespace {

using detail::compact::RecolouredArray;
using detail::compact::search_array;
using detail::compact::TwoColours;
using detail::compact::Without;

struct Setting {
  const char* without;
  void (*search)(const RecolouredArray&, detail::Search&,
                 detail::compact::Wanted) = search_array<Without::none>;
  bool two_colours = true;
  bool ceilings = true;
  bool marks = true;
};

constexpr std::array kSettings = {Setting{"nothing"},
                                  Setting{.without = "two colours", .two_colours = false},
                                  Setting{.without = "ceilings", .ceilings = false},
                                  Setting{.without = "marks", .marks = false},
                                  Setting{"window", search_array<Without::window>},
                                  Setting{"samples", search_array<Without::samples>},
                                  Setting{"planes", search_array<Without::planes>},
                                  Setting{"tally", search_array<Without::tally>},
                                  Setting{"sorting", search_array<Without::sorting>}};

class Ablated {
 public:
  using Answer = Majority;

  Ablated(const Sequence& symbols, std::uint64_t k, Tuning tuning, const Setting& setting)
      : setting_(setting) {
    if (setting.two_colours) two_colours_ = TwoColours(symbols);
    if (!two_colours_.in_use()) array_ = RecolouredArray::of(symbols, k, tuning, 0, setting.marks);
  }

  std::uint64_t size_in_bytes() const {
    const auto bytes = [](const auto&... parts) {
      return (detail::space_of({}, parts).bytes + ...);
    };
    return bytes(two_colours_, array_.marks, array_.colours, array_.ceilings, array_.heavy);
  }

  void query(Range range, std::uint64_t min_count, std::vector<Majority>& out) const {
    out.clear();
    detail::Search search{range.begin, range.end, min_count, &out};
    if (two_colours_.in_use()) return two_colours_.search(search);
    if (setting_.ceilings && array_.ceilings.rule_out(range.begin, range.end)) return;
    setting_.search(array_, search, {});
  }

 private:
  Setting setting_;
  TwoColours two_colours_;
  RecolouredArray array_;
};

void measure(Experiment& experiment, const Workload& workload, std::uint64_t k,
             const std::vector<Lengths>& classes) {
  for (const Tuning tuning : {Tuning::small, Tuning::balanced}) {
    const Labels labels =
        workload.labels().with("ablation", "search").with("k", k).with("tuning", to_string(tuning));
    Experiment::progress(labels);
    std::deque<MethodOf<Ablated>> methods;
    for (const Setting& setting : kSettings) {
      const Method& method = methods.emplace_back(workload.symbols, k, tuning, setting);
      record_space(experiment, labels.with("without", setting.without), method.size_in_bytes(),
                   workload.symbols.size());
    }
    for (const Lengths& lengths : classes) {
      const Queries queries(experiment, workload.symbols, k, lengths);
      Turns turns;
      for (std::size_t i = 0; i < kSettings.size(); ++i) {
        const Labels cell =
            labels.with("ranges", lengths.name).with("without", kSettings[i].without);
        const Trial trial(experiment, cell, methods[i], queries, experiment.brief_timer());
        turns.enter(cell, "query_time", [trial] { return trial.time_queries(); });
      }
      turns.run(experiment, experiment.pick(1, 1, 2));
    }
  }
}

}  // namespace

void ablate_compact_searches(Experiment& experiment, std::uint64_t n) {
  const Workload text = text_workload(experiment, n);
  const std::uint64_t size = text.symbols.size();
  for (const std::uint64_t k : kUsualKs) measure(experiment, text, k, length_classes(size, k));

  // Only an array of two symbols has two colours, and only one of very many colours is sorted.
  const auto uniform = [&](const char* name, std::uint64_t sigma) {
    return Workload{name, "synthetic", synthetic::uniform(n, sigma, experiment.seed())};
  };
  measure(experiment, uniform("two symbols", 2), 2, length_classes(n, 2));
  measure(experiment, uniform("uniform over k", n / 8), n / 8, {{"short", 1, 1024}});
}

}  // namespace rangemaj::bench
