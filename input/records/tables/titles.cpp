// Finds where a table starts below its titles, and whether it starts with a header.
#include <algorithm>

#include "input/bytes/unicode.hpp"
#include "input/records/header.hpp"
#include "input/records/tables/layout.hpp"

namespace rangemaj::input {
namespace {

bool is_year(std::string_view cell) {
  return cell.size() == 4 && cell >= "1900" && cell < "2100" && std::ranges::all_of(cell, is_digit);
}

struct ColumnCounts {
  std::size_t values = 0;
  std::size_t data = 0;
  std::size_t years = 0;
  std::size_t like_top = 0;
};

ColumnCounts count_below(std::span<const SampleRow> rows, std::size_t place) {
  const Cells& top = rows.front().cells;
  ColumnCounts counts;
  for (const SampleRow& row : rows.subspan(1)) {
    if (place >= row.cells.size() || is_missing(row.cells[place])) continue;
    ++counts.values;
    counts.data += looks_like_data(row.cells[place]);
    counts.years += is_year(row.cells[place]);
    counts.like_top += row.cells[place] == top[place];
  }
  return counts;
}

std::size_t filled(const SampleRow& row) {
  return std::ranges::count_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
}

// Whether no table can start with this row: it is a comment or a single phrase.
bool is_title(const SampleRow& row, std::size_t width) {
  const std::string_view first = row.cells.front();
  if (first.starts_with("sep=") || first.starts_with(kFence)) return true;
  if (width == 1) return first.starts_with("# ");
  return row.cells.size() == 1 || (first.starts_with('#') && row.cells.size() != width);
}

// Whether the row is much emptier than `next`, or is narrower and set off from it by a blank line.
bool is_slighter(const SampleRow& row, const SampleRow& next) {
  const bool is_set_off = next.line > row.line + 1;
  return 2 * filled(row) <= filled(next) || (is_set_off && filled(row) < filled(next));
}

std::size_t count_data(const SampleRow& row) {
  return std::ranges::count_if(row.cells, looks_like_data);
}

// Drops the rows from the next header on, if the row `top` is one and another has other columns.
void end_table(SampleRows& rows, std::size_t top) {
  const Cells& names = rows[top].cells;
  if (count_data(rows[top]) > 0 || names.size() != rows[top + 1].cells.size()) return;
  for (std::size_t i = top + 2; i < rows.size(); ++i) {
    const std::size_t data = count_data(rows[i - 1]);
    // A blank line sets a table off from a preamble such as `user,ann`.
    const bool is_set_off = rows[i].line > rows[i - 1].line + 1;
    const bool is_as_wide = rows[i].cells.size() == names.size();
    if ((data > 0 || !is_as_wide) && rows[i].cells != names &&
        is_next_header(names, rows[i].cells, {is_set_off || is_as_wide ? 0 : data})) {
      return rows.resize(i);
    }
  }
}

constexpr std::size_t kMostTitles = 50;

}  // namespace

void keep_first_table(SampleRows& rows) {
  while (rows.size() > 2 && rows.back().cells.size() == 1 && is_footer(rows.back().cells.front())) {
    rows.pop_back();
  }
  if (rows.size() > 2 && rows[0].cells.size() == 1 && count_data(rows[1]) > 0) end_table(rows, 0);
  // The first row of names with a record of its width below.
  for (std::size_t top = 0; top + 1 < rows.size(); ++top) {
    const bool has_record = rows[top].cells.size() == rows[top + 1].cells.size();
    if (filled(rows[top]) > 1 && has_record) return end_table(rows, top);
  }
}

SampleRows split_sample(std::string_view sample, char separator) {
  SampleRows rows = split_rows(sample, separator);
  keep_first_table(rows);
  return rows;
}

int header_evidence(std::span<const SampleRow> rows) {
  const Cells& top = rows.front().cells;
  int labels = 0;
  int data = 0;
  int repeats = 0;
  for (std::size_t place = 0; place < top.size(); ++place) {
    if (is_missing(top[place])) continue;
    const ColumnCounts below = count_below(rows, place);
    // Joined files repeat their header, so one such value weighs less than a column of numbers.
    const bool is_data_below =
        below.data > 0 && 10 * (below.data + below.like_top) >= 9 * below.values;
    if (looks_like_data(top[place])) {
      const bool heads_a_year = is_year(top[place]) && 2 * below.years < below.values;
      data += !heads_a_year;
    } else if (is_data_below && below.data > below.like_top) {
      ++labels;
    } else {
      repeats += below.like_top > 0;
    }
  }
  return labels > data ? labels - data : labels - data - repeats;
}

std::optional<std::size_t> find_header_by_name(const SampleRows& rows, std::string_view column) {
  const std::size_t width = usual_width(rows);
  std::optional<std::size_t> found;
  std::size_t fullest = 0;
  bool only_phrases = true;
  for (std::size_t i = 0; i < std::min(rows.size(), kMostTitles); ++i) {
    const std::span<const SampleRow> table = std::span(rows).subspan(i);
    const bool can_head = filled(rows[i]) > fullest || only_phrases;
    const std::vector<std::size_t> places = places_of_name(rows[i].cells, column);
    if (can_head && !places.empty()) {
      // The name may be a value, in a row below the header or in a file without one.
      const bool recurs_in_data = count_below(table, places.front()).like_top > 0 &&
                                  std::ranges::any_of(rows[i].cells, looks_like_data);
      const bool is_value = (found || recurs_in_data) && header_evidence(table) < 0;
      if (!is_value && (!found || rows[*found].cells.size() < width || filled(rows[*found]) == 1)) {
        found = i;
      }
    }
    fullest = std::max(fullest, filled(rows[i]));
    only_phrases &=
        is_title(rows[i], width) || (filled(rows[i]) == 1 && rows[i].cells.front().contains(' '));
  }
  return found;
}

Layout find_layout(const SampleRows& rows, const Options& options) {
  if (options.column && is_name(options.column) && options.header != false) {
    if (const auto top = find_header_by_name(rows, *options.column)) return {*top, true, false};
  }
  const std::size_t width = usual_width(rows);
  const std::size_t last = std::min(rows.size() - 1, kMostTitles);
  std::size_t top = 0;
  while (top < last && is_title(rows[top], width)) ++top;

  // Rows with less in them are titles too, but only above what passes for a header.
  for (std::size_t i = top + 1; i <= last && options.header != false; ++i) {
    const auto is_above = [&](const SampleRow& row) { return is_slighter(row, rows[i]); };
    if (rows[i].cells.size() < width || !is_above(rows[i - 1])) continue;
    const bool is_fullest =
        std::all_of(rows.begin() + top, rows.begin() + i,
                    [&](const SampleRow& row) { return filled(row) < filled(rows[i]); });
    const std::span<const SampleRow> table = std::span(rows).subspan(i);
    const bool follows_header =
        header_evidence(std::span(rows).subspan(top)) > 0 && header_evidence(table) == 0;
    if (is_fullest && header_evidence(table) >= 0 && !follows_header) top = i;
    break;
  }
  const int evidence = header_evidence(std::span(rows).subspan(top));
  return {top, options.header.value_or(evidence >= 0), !options.header && evidence == 0};
}

}  // namespace rangemaj::input
