// Compares answers with a scan's, and words the difference.
#include "bench/harness/answer_key.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <string>

#include "bench/harness/experiment.hpp"
#include "bench/harness/scan.hpp"

namespace rangemaj::bench {
namespace {

using Answers = std::vector<Found>;

constexpr std::size_t kMostShown = 6;

std::uint64_t length_of(Range range) { return range.end - range.begin; }

// Describes `answers` in words. If they are many, it shows only some that `others` lacks. Both
// lists must be sorted.
std::string text_of(const Answers& answers, const Answers& others) {
  if (answers.empty()) return "no majority";
  Answers shown;
  std::ranges::set_difference(answers, answers.size() > kMostShown ? others : Answers{},
                              std::back_inserter(shown));
  shown.resize(std::min(shown.size(), kMostShown));
  std::string text;
  for (const auto [is_symbol, name, count] : shown) {
    text += (text.empty() ? "" : ", ") + std::string(is_symbol ? "(symbol " : "(position ") +
            std::to_string(name) + ", count " + std::to_string(count) + ")";
  }
  if (shown.size() == answers.size()) return text;
  return std::to_string(answers.size()) + " majorities" + (text.empty() ? "" : ", among them ") +
         text;
}

[[noreturn]] void fail(const Labels& where, Range range, Threshold tau, const std::string& expected,
                       const std::string& got) {
  throw WrongAnswer(where, "on the range [" + std::to_string(range.begin) + ", " +
                               std::to_string(range.end) + "), where a majority needs a count of " +
                               std::to_string(tau.min_count(length_of(range))) + ", expected " +
                               expected + " but got " + got);
}

}  // namespace

AnswerKey::AnswerKey(std::span<const std::uint32_t> symbols, Threshold tau,
                     std::span<const Range> ranges)
    : tau_(tau), ranges_(ranges.begin(), ranges.end()) {
  Scan scan(symbols);
  std::vector<Majority> majorities;
  for (const Range range : ranges) {
    scan.query(range, tau.min_count(length_of(range)), majorities);
    auto& expected = expected_.emplace_back();
    for (const auto [position, count] : majorities) {
      expected.push_back({symbols[position], count, position});
    }
  }
}

void AnswerKey::check(std::size_t i, std::vector<Found> found, const Labels& where) const {
  const bool by_symbol = found.empty() || found.front().is_symbol;
  Answers expected;
  expected.reserve(expected_[i].size());
  for (const auto [symbol, count, position] : expected_[i]) {
    expected.push_back({by_symbol, by_symbol ? symbol : position, count});
  }
  if (by_symbol) std::ranges::sort(expected);
  std::ranges::sort(found);
  if (found != expected) {
    fail(where, ranges_[i], tau_, text_of(expected, found), text_of(found, expected));
  }
}

void AnswerKey::check_one(Method& method, std::size_t i, const Labels& where) const {
  check(i, method.answer(ranges_[i], tau_), where);
  const bool has_majority = !expected_[i].empty();
  if (method.decides_apart() &&
      method.decide_each(ranges().subspan(i, 1), tau_) != (has_majority ? 1 : 0)) {
    fail(where, ranges_[i], tau_, has_majority ? "the decision yes" : "the decision no",
         has_majority ? "no" : "yes");
  }
}

void AnswerKey::check(Method& method, const Labels& where) const {
  for (std::size_t i = 0; i < ranges_.size(); ++i) check_one(method, i, where);
}

void AnswerKey::check_some(Method& method, const Labels& where) const {
  constexpr std::size_t kRanges = 16;
  constexpr std::uint64_t kLongest = 4096;
  if (ranges_.empty()) return;
  check_one(method, std::ranges::min_element(ranges_, {}, length_of) - ranges_.begin(), where);
  for (std::size_t i = 0; i < ranges_.size(); i += 1 + ranges_.size() / kRanges) {
    if (length_of(ranges_[i]) <= kLongest) check_one(method, i, where);
  }
}

void AnswerKey::count_errors(Method& method, std::span<const std::uint32_t> symbols,
                             Errors& errors) const {
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    std::set<std::uint64_t> missed;
    for (const FrequentSymbol& each : expected_[i]) missed.insert(each.symbol);
    errors.majorities += missed.size();
    for (const auto [is_symbol, name, count] : method.answer(ranges_[i], tau_)) {
      const bool is_inside = is_symbol || (ranges_[i].begin <= name && name < ranges_[i].end);
      ++errors.answers;
      if (!is_inside || missed.erase(is_symbol ? name : symbols[name]) == 0) ++errors.invented;
    }
    errors.missed += missed.size();
  }
}

}  // namespace rangemaj::bench
