// A plain count's answers to one question about some ranges, and the comparison of a method's.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include "bench/harness/experiment.hpp"
#include "bench/harness/scan.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::bench::questions {

// The n most frequent of the values that fill τ of a range.
struct Question {
  Threshold tau{1, UINT64_MAX};
  std::uint64_t n = UINT64_MAX;
};

class Key {
 public:
  Key(std::span<const std::uint32_t> symbols, Question question, std::span<const Range> ranges) {
    Scan plain(symbols);
    std::vector<Majority> all;
    for (const Range range : ranges) {
      plain.query(range, question.tau.min_count(range.end - range.begin), all);
      std::ranges::stable_sort(all, std::greater{}, &Majority::count);
      Entry& entry =
          entries_.emplace_back(Entry{range, std::min<std::uint64_t>(question.n, all.size()), {}});
      for (const auto [position, count] : all) {
        if (count < all[entry.size - 1].count) break;
        entry.allowed.push_back({symbols[position], count, position});
      }
    }
  }

  // ask(range) returns rows with a count, a symbol or a value, and perhaps a position. Without
  // positions it may break a tie in any way. Throws WrongAnswer.
  void check(const auto& ask, const Labels& where) const {
    for (const Entry& entry : entries_) {
      Rows found;
      bool has_positions = false;
      for (const auto& row : ask(entry.range)) {
        found.push_back({symbol_of(row), row.count, 0});
        if constexpr (requires { row.position; }) {
          found.back().position = row.position;
          has_positions = true;
        }
      }
      if (agree(entry, found, has_positions)) continue;
      throw WrongAnswer(where, "in [" + std::to_string(entry.range.begin) + ", " +
                                   std::to_string(entry.range.end) + ") a plain count gives" +
                                   text_of({entry.allowed.data(), entry.size}, has_positions) +
                                   ", and the method" + text_of(found, has_positions));
    }
  }

 private:
  using Rows = std::vector<FrequentSymbol>;

  struct Entry {
    Range range;
    std::uint64_t size;  // of the answer
    Rows allowed;        // the answer, and then those that tie with its last
  };

  static std::uint64_t symbol_of(const SymbolCount& row) { return row.symbol; }
  static std::uint64_t symbol_of(const auto& row) { return row.value; }

  static bool agree(const Entry& entry, Rows found, bool has_positions) {
    Rows allowed = entry.allowed;
    if (has_positions) allowed.resize(entry.size);
    std::uint64_t total = 0;
    for (std::size_t i = 0; i < allowed.size(); ++i) {
      total += i < entry.size ? allowed[i].count : 0;
      if (!has_positions) allowed[i].position = 0;
    }
    for (const FrequentSymbol& row : found) total -= row.count;
    std::ranges::sort(allowed);
    std::ranges::sort(found);
    // No other choice of so many allowed rows has as high a total.
    return found.size() == entry.size && total == 0 && std::ranges::includes(allowed, found);
  }

  static std::string text_of(std::span<const FrequentSymbol> rows, bool has_positions) {
    constexpr std::size_t kShown = 12;
    std::ostringstream text;
    text << ' ' << rows.size() << " values:";
    for (const auto [symbol, count, position] : rows.first(std::min(rows.size(), kShown))) {
      text << ' ' << symbol << " ×" << count;
      if (has_positions) text << " at " << position;
    }
    if (rows.size() > kShown) text << " …";
    return text.str();
  }

  std::vector<Entry> entries_;
};

}  // namespace rangemaj::bench::questions
