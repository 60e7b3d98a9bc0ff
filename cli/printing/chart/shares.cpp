// Ranks the listed values of all windows, and gathers the shares of the first.
//
// A value scores count × share in each window. So a short burst that fills its windows outranks a
// steady trickle of as many records, and a window of three records counts for little. Values
// that were asked for by name keep that order instead.
#include "cli/printing/chart/shares.hpp"

#include <algorithm>
#include <map>
#include <string_view>

namespace rangemaj::cli {
namespace {

struct Contender {
  double score = 0;
  std::vector<std::pair<std::size_t, double>> shares;  // with the number of their window
};

}  // namespace

Shares::Shares(const Inquiry& inquiry, const std::vector<Answer>& answers, std::size_t most_named) {
  std::map<std::string, Contender> by_value;
  for (std::size_t w = 0; w < answers.size(); ++w) {
    const Answer& answer = answers[w];
    const Range range = windows.emplace_back(answer.window).range;
    for (std::size_t i = 0; i < answer.listed.size(); ++i) {
      const std::uint64_t count = answer.listed[i].count;
      const double share = count == 0 ? 0 : static_cast<double>(count) / (range.end - range.begin);
      Contender& contender = by_value[answer.listed[i].value];
      if (!contender.shares.empty() && contender.shares.back().first == w) continue;  // asked twice
      contender.score += count * share;
      contender.shares.emplace_back(w, share);
    }
  }

  std::vector<std::pair<std::string, Contender>> ranked(std::move_iterator(by_value.begin()),
                                                        std::move_iterator(by_value.end()));
  const std::vector<std::string>& asked = inquiry.question().values;
  std::map<std::string_view, std::size_t> places;
  for (const std::string& value : asked) places.emplace(value, places.size());
  std::ranges::stable_sort(ranked, {}, [&](const auto& each) {
    return std::pair(asked.empty() ? 0 : places.at(each.first), -each.second.score);
  });
  others.resize(windows.size());
  for (const auto& [value, contender] : ranked) {
    const bool is_named = named.size() < most_named;
    if (is_named) named.push_back({value, std::vector<double>(windows.size())});
    std::vector<double>& shares = is_named ? named.back().shares : others;
    for (const auto& [w, share] : contender.shares) shares[w] += share;
  }
  other_values = ranked.size() - named.size();
  if (!asked.empty()) return;
  std::ranges::stable_sort(named, {},
                           [](const Series& each) { return std::ranges::count(each.shares, 0.0); });
}

}  // namespace rangemaj::cli
