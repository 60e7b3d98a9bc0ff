// Finds a table's separator by splitting the sample with each candidate.
#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <utility>

#include "input/records/tables/layout.hpp"

namespace rangemaj::input {
namespace {

// Whether every comma could be a decimal comma or punctuation, as in `1,5` and `Smith, John`.
bool has_only_innocent_commas(const SampleRows& rows) {
  static const RE2 other_comma(R"((?s)\D,[^ ]|.,[^\d ])", RE2::Latin1);
  const auto has_other = [](const auto& cell) { return RE2::PartialMatch(cell, other_comma); };
  return std::ranges::none_of(rows,
                              [&](auto& row) { return std::ranges::any_of(row.cells, has_other); });
}

// In order of weight. The larger fit wins.
struct Fit {
  bool has_column = false;
  bool splits_most = false;
  std::size_t regular_rows = 0;
  bool explains_commas = false;
  std::size_t width = 0;

  auto operator<=>(const Fit&) const = default;
};

Fit measure_fit(std::string_view sample, char separator, const std::optional<std::string>& column) {
  const SampleRows rows = split_sample(sample, separator);
  Fit fit;
  if (column && !place_from_number(*column)) {
    const std::optional<std::size_t> header = find_header_by_name(rows, *column);
    // A name that fills its line heads the only column, whatever the values hold.
    if (header && rows[*header].cells.size() == 1) return fit;
    fit.has_column = header.has_value();
  }
  // Titles are not split, and may outnumber the rows of a short table.
  const auto is_split = [](const SampleRow& row) { return row.cells.size() > 1; };
  const std::span<const SampleRow> table(std::ranges::find_if(rows, is_split), rows.end());
  const std::size_t split_rows = std::ranges::count_if(table, is_split);
  const std::size_t titles = rows.size() - table.size();
  fit.splits_most = 2 * split_rows > table.size() && titles <= 2 * (split_rows - 1);
  fit.width = usual_width(table);
  fit.regular_rows = std::ranges::count_if(
      table, [&](const SampleRow& row) { return is_split(row) && row.cells.size() >= fit.width; });
  fit.explains_commas = separator == '\t' || (separator != ',' && has_only_innocent_commas(rows));
  return fit;
}

}  // namespace

std::size_t usual_width(std::span<const SampleRow> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::pair<std::size_t, std::size_t> best;  // a count and its width
  for (const SampleRow& row : rows) {
    best = std::max(best, {++counts[row.cells.size()], row.cells.size()});
  }
  return best.second;
}

std::optional<Separator> find_separator(std::string_view sample,
                                        const std::optional<std::string>& column) {
  static const RE2 declaration(R"(^(?:\xEF\xBB\xBF)?sep=([^\r\n])(?:[\r\n]|$))", RE2::Latin1);
  if (char given = 0; RE2::PartialMatch(sample, declaration, &given)) return {{given, false}};
  std::optional<Separator> found;
  Fit best;
  for (const char candidate : {'\t', ',', ';', '|'}) {
    if (!sample.contains(candidate)) continue;
    const Fit fit = measure_fit(sample, candidate, column);
    if (!fit.has_column && !fit.splits_most) continue;
    if (fit == best) found->is_guess = true;
    if (fit > best) {
      best = fit;
      found = {candidate, false};
    }
  }
  return found;
}

}  // namespace rangemaj::input
