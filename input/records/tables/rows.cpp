// The splitter of rows into plain and quoted cells, and its checks on stray quotes.
#include "input/records/tables/rows.hpp"

#include <algorithm>
#include <utility>

#include "input/bytes/unicode.hpp"

namespace rangemaj::input {

bool Rows::next() {
  while (lines_.next()) {
    if (split_and_check(true)) return true;
  }
  return false;
}

bool Rows::split_and_check(bool may_span_lines) {
  const Lines::Extent first_line = lines_.extent();
  split(may_span_lines, has_quotes_ && !(is_literal_ && separator_ == '\t'));
  return line() < first_checked_ || check_quotes(first_line);
}

void Rows::split(bool may_span_lines, bool has_quotes) {
  cells_.clear();
  has_stray_quote_ = false;
  for (std::size_t start = 0; start <= lines_.text().size(); ++start) {
    if (merges_runs_) {
      start = lines_.text().find_first_not_of(separator_, start);
      if (start == std::string_view::npos) break;
    }
    const std::size_t at = skip_padding(start);
    std::optional<std::size_t> end;
    if (lines_.text().substr(at).starts_with('"') && has_quotes) {
      end = add_quoted(at, '"', may_span_lines);
      if (!end && !is_literal_) end = add_quoted(at, '\\', false);
      has_stray_quote_ |= !end;
    }
    start = end ? *end : add_plain(start, at);
  }
}

std::size_t Rows::add_plain(std::size_t start, std::size_t at) {
  const std::string_view text = lines_.text();
  const std::size_t stop = std::min(text.find(separator_, at), text.size());
  const std::size_t end = is_literal_ ? stop : at + trim_end(text.substr(at, stop - at)).size();
  cells_.push_back({at, end, 0, at != start || end != stop});
  return stop;
}

std::optional<std::size_t> Rows::add_quoted(std::size_t at, char escape, bool may_span_lines) {
  const Lines::Extent before = lines_.extent();
  for (std::size_t i = at + 1;;) {
    const std::string_view text = lines_.text();
    while (i < text.size() && text[i] != '"' && text[i] != escape) ++i;
    if (i == text.size()) {
      if (!may_span_lines || !lines_.lengthen()) break;
    } else if (text[i] == escape && i + 1 < text.size() &&
               (text[i + 1] == '"' || text[i + 1] == escape)) {
      i += 2;
    } else if (text[i] != '"') {
      ++i;
    } else {
      const std::size_t stop = skip_padding(i + 1);
      if (stop < text.size() && text[stop] != separator_) break;
      cells_.push_back({at + 1, i, escape, false});
      return stop;
    }
  }
  lines_.restore(before);
  return std::nullopt;
}

std::size_t Rows::skip_padding(std::size_t at) const {
  const std::string_view text = lines_.text();
  while (at < text.size() && is_blank(text[at]) && !is_literal_ && text[at] != separator_) ++at;
  return at;
}

// Whether each line of the row would be a whole row by itself.
bool Rows::has_full_lines() const {
  std::size_t cells = 1;
  for (const char c : lines_.text()) {
    if (c == '\n' && std::exchange(cells, 1) != width_) return false;
    if (c == separator_) ++cells;
  }
  return width_ > 1 && cells == width_;
}

bool Rows::check_quotes(Lines::Extent first_line) {
  // Two stray quotes on different lines can pass for one quoted cell.
  const auto is_quoted = [](const Cell& cell) { return cell.escape != 0; };
  if (lines_.extent().lines > 1 && !is_literal_ && std::ranges::count_if(cells_, is_quoted) == 1 &&
      has_full_lines()) {
    if (separator_ == '\t' || size() != width_) {
      lines_.restore(first_line);
      split(false, true);
    } else {
      notes_.add(line(), "a quoted cell joins lines that each look like a row; check its quotes");
    }
  }
  // Two in one line can do so too, since much TSV has no quoting.
  if (separator_ == '\t' && size() < width_ && lines_.extent().lines == 1 && has_full_lines()) {
    split(false, false);
    notes_.add(line(), "the row has all its cells only if its quotes are text, so they are");
  }
  if (!has_stray_quote_) return true;
  if (size() != width_) {
    lines_.restore(first_line);
    notes_.add_bad_line(line(), "a quote opens a cell and does not close it, which leaves " +
                                    std::to_string(size()) + " cells where other rows have " +
                                    std::to_string(width_) +
                                    "; close it, or double the quotes inside");
    return false;
  }
  notes_.add(line(), "a quote opens a cell and does not close it, so it is read as text");
  return true;
}

std::string_view Rows::operator[](std::size_t place) {
  const Cell cell = cells_[place];
  const std::string_view text = lines_.text().substr(cell.begin, cell.end - cell.begin);
  if (cell.escape == 0 || (!text.contains(cell.escape) && !text.contains('\r'))) return text;
  unescaped_.clear();
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char after = i + 1 < text.size() ? text[i + 1] : '\0';
    const bool is_escape = text[i] == cell.escape && (after == '"' || after == cell.escape);
    if (is_escape || (text[i] == '\r' && after == '\n' && !is_literal_)) ++i;
    unescaped_ += text[i];
  }
  return unescaped_;
}

bool Rows::is_empty_from(std::size_t place) const {
  return std::all_of(cells_.begin() + std::min(place, size()), cells_.end(),
                     [](const Cell& cell) { return cell.begin == cell.end && cell.escape == 0; });
}

SampleRows split_rows(std::string_view sample, char separator, bool merges_runs) {
  Window window(open_memory(sample));
  Notes unused;
  SampleRows result;
  Rows rows(window, separator, 0, unused);
  rows.set_separator(separator, merges_runs);
  while (rows.next()) {
    if (!rows.is_empty_from(0)) result.push_back({rows.line(), cells_of(rows)});
  }
  return result;
}

}  // namespace rangemaj::input
