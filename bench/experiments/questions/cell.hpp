// One question about one pool of ranges, on which the methods take turns.
#pragma once

#include <chrono>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "bench/experiments/questions/key.hpp"
#include "bench/harness/edges.hpp"
#include "bench/harness/queries.hpp"
#include "bench/harness/turns.hpp"

namespace rangemaj::bench::questions {

class Cell {
 public:
  Cell(Experiment& experiment, Labels labels, std::span<const std::uint32_t> symbols,
       Question question, std::vector<Range> ranges)
      : experiment_(experiment),
        labels_(std::move(labels)),
        ranges_(std::move(ranges)),
        key_(symbols, question, checked_ranges(symbols, question)) {}

  // `ask` is as for Key::check. It is checked now, and again after the timing.
  void enter(std::string_view method, auto ask) {
    const Labels where = labels_.with("method", method);
    checks_.emplace_back([this, ask, where] { key_.check(ask, where); })();
    experiment_.cover(where, extent_of(ranges_));
    turns_.enter(where, "query_time", [this, ask, next = std::size_t{0}, spent = 0.0]() mutable {
      if (spent > kSlow) return Samples{};
      // It goes on through the pool, so that no cache has seen its ranges.
      const std::size_t first = next;
      const auto start = std::chrono::steady_clock::now();
      do {
        for (const std::size_t end = next + Timer::kStep; next < end; ++next)
          ask(ranges_[next % ranges_.size()]);
        spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      } while (spent < experiment_.pick(20e-6, 2e-3, 5e-3));
      return Samples{1e9 * spent / static_cast<double>(next - first)};
    });
  }

  void run() {
    turns_.run(experiment_, experiment_.pick(1, 3, 5));
    for (const auto& check : checks_) check();
  }

 private:
  static constexpr std::size_t kFromPool = 4;
  static constexpr std::uint64_t kLongestChecked = 1'025;  // of the edge ranges
  static constexpr double kSlow = 0.03;  // A turn of so many seconds is the method's only one.

  // The whole array goes with the pool whose ranges are about as long.
  std::vector<Range> checked_ranges(std::span<const std::uint32_t> symbols,
                                    Question question) const {
    const Threshold tau = std::max(question.tau, Threshold{1, kLongestChecked});
    std::vector<Range> checked = edge_ranges(symbols, tau, kLongestChecked);
    checked.insert(checked.end(), ranges_.begin(), ranges_.begin() + kFromPool);
    if (2 * extent_of(ranges_).longest >= symbols.size()) checked.push_back({0, symbols.size()});
    return checked;
  }

  Experiment& experiment_;
  Labels labels_;
  std::vector<Range> ranges_;
  Key key_;
  std::vector<std::function<void()>> checks_;
  Turns turns_;
};

}  // namespace rangemaj::bench::questions
