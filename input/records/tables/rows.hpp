// Splits CSV and TSV into rows and cells: RFC 4180, and what programs write in its place.
//
// A cell is quoted if it starts with a quote and the matching quote ends it. Inside, a quote is
// doubled or, failing that, follows a backslash. Any other quote is a character like the rest, and
// blanks around a cell are padding. A row whose quote matches nothing must still have the table's
// width, or it is an error. libcsv cannot serve here: it either refuses every stray quote or lets
// one swallow the rows that follow, and it cannot go back to read them again.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/messages.hpp"
#include "input/records/lines.hpp"
#include "input/values/columns.hpp"

namespace rangemaj::input {

class Rows {
 public:
  // `width` is the usual number of cells, or 0 while that is unknown.
  Rows(Window& window, char separator, std::size_t width, Notes& notes,
       Lines::OnBlank on_blank = {})
      : lines_(window, &notes, std::move(on_blank)),
        separator_(separator),
        width_(width),
        notes_(notes) {}

  // Moves to the next row that is not skipped as bad. False at the end.
  bool next();

  // The same in two steps, for rows of one line among lines that are no rows. split_line() is false
  // if the row is skipped.
  bool next_line() { return lines_.next(); }
  bool split_line() { return split_and_check(false); }

  // With `merges_runs`, as between the fields of a log, several spaces are one.
  void set_separator(char separator, bool merges_runs) {
    separator_ = separator;
    merges_runs_ = merges_runs;
  }
  void set_width(std::size_t width) { width_ = width; }

  // Reads as the standards say: blanks are part of a cell, and only CSV has quotes.
  void be_literal() { is_literal_ = true; }
  void set_quoting(bool has_quotes) { has_quotes_ = has_quotes; }

  // Holds the rows from this line on to the table's width: titles are free text.
  void check_from(std::uint64_t line) { first_checked_ = line; }

  std::uint64_t line() const { return lines_.number(); }
  std::string_view text() const { return lines_.text(); }
  std::size_t size() const { return cells_.size(); }

  // Valid until the next call.
  std::string_view operator[](std::size_t place);
  std::optional<std::string_view> at(std::size_t place) {
    return place < size() ? std::optional((*this)[place]) : std::nullopt;
  }

  bool is_padded(std::size_t place) const { return cells_[place].is_padded; }

  // Whether the cells from `place` on hold nothing, not even a pair of quotes.
  bool is_empty_from(std::size_t place) const;

 private:
  struct Cell {
    std::size_t begin;
    std::size_t end;
    char escape;  // what precedes a quote in a quoted cell, and 0 if the cell is not quoted
    bool is_padded;
  };

  bool split_and_check(bool may_span_lines);
  void split(bool may_span_lines, bool has_quotes);
  // Each adds the cell whose text starts at `at`, and returns the place of the separator after it.
  std::size_t add_plain(std::size_t start, std::size_t at);
  std::optional<std::size_t> add_quoted(std::size_t at, char escape, bool may_span_lines);
  std::size_t skip_padding(std::size_t at) const;
  bool has_full_lines() const;
  bool check_quotes(Lines::Extent first_line);

  Lines lines_;
  char separator_;
  bool merges_runs_ = false;
  bool is_literal_ = false;
  bool has_quotes_ = true;
  std::size_t width_;
  Notes& notes_;
  std::uint64_t first_checked_ = UINT64_MAX;
  std::vector<Cell> cells_;
  bool has_stray_quote_ = false;
  std::string unescaped_;
};

// Of anything with `std::optional<std::string_view> at(place)`.
Cells cells_of(auto&& row) {
  Cells cells;
  while (const auto cell = row.at(cells.size())) cells.emplace_back(*cell);
  return cells;
}

struct SampleRow {
  std::uint64_t line;
  Cells cells;
};
using SampleRows = std::vector<SampleRow>;

// The rows of a sample that hold something.
SampleRows split_rows(std::string_view sample, char separator, bool merges_runs = false);

}  // namespace rangemaj::input
