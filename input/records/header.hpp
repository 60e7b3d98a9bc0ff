// The names above the records of a table or a log, and the places of value and time among them.
//
// Joined files and restarted servers bring further headers, perhaps with other columns. Each names
// the columns anew. A row is anything with `std::optional<std::string_view> at(place)`.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes/unicode.hpp"
#include "input/records/readers.hpp"
#include "input/records/tables/rows.hpp"

namespace rangemaj::input {

// Numbers, dates, addresses and paths, which seldom name a column.
bool looks_like_data(std::string_view cell);

// Such as `NA`, `-` and the empty cell.
bool is_missing(std::string_view cell);

inline constexpr std::size_t kMuchData = 2;

// What the records under a header show of a row of words that follows them.
struct Contrast {
  // Cells that look like data, if every record has some. The more, the more such a row stands out.
  std::size_t data = 0;
  bool names_are_values = false;  // as `user` is in the column `role`
  std::string_view wanted{};      // the name of the column that is read
  bool wanted_has_words = false;  // and not just data
};

// Whether `row` is a header too, below `names`.
bool is_next_header(const Cells& names, const Cells& row, const Contrast& contrast);

// Such as `(2 rows)` or `2 rows in set (0.00 sec)`.
bool is_footer(std::string_view text);
// Also notes that the line is no record.
bool take_if_footer(std::string_view text, std::uint64_t line, Notes& notes);

struct CellRow {
  const Cells& cells;

  std::optional<std::string_view> at(std::size_t place) const {
    return place < cells.size() ? std::optional<std::string_view>(cells[place]) : std::nullopt;
  }
};

class Header {
 public:
  // It looks for the columns that the reading wants, if they are ones that `is_placed` accepts.
  using IsPlaced = std::function<bool(const std::optional<std::string>&)>;
  explicit Header(
      Reading& reading, IsPlaced is_placed = [](const auto&) { return true; });

  // Takes the first header, which is empty if there is none. The column may be left out if there
  // `is_one` only. Throws OptionError, with the reading's choices, for a column that is not there.
  void start(Cells names, bool is_one);
  // The same for a table's first row.
  void start_table(const Cells& row, std::uint64_t line, bool is_header, bool is_one);
  // Takes a header that may not be the first.
  void rename(const Cells& names, std::uint64_t line);
  // Says that the header is only a guess, so that no row but its copy is taken for another.
  void doubt() { is_sure_ = false; }

  const Cells& names() const { return names_; }
  std::size_t place() const { return place_; }

  // Renames the columns, with a note, if the row is a header.
  bool take_if_header(auto& row, std::uint64_t line) {
    if (names_.empty() || reading_.options.literal) return false;
    std::size_t data = 0;
    std::size_t shared = 0;
    bool wanted_is_word = false;
    bool has_gaps = false;
    std::size_t width = 0;
    for (; const auto cell = row.at(width); ++width) {
      if (is_known(*cell)) {
        ++shared;
      } else if (!looks_like_data(*cell)) {
        has_gaps |= !has_rows_of_words_ && is_missing(*cell);
        wanted_is_word |= width == place_ && !wanted_has_words_ && !is_missing(*cell);
      } else {
        ++data;
        if (rows_ > kRowsSeenWhole && (shared == 0 || names_are_values_)) break;
      }
    }
    ++rows_;
    const bool shares_a_name = shared > 0;
    if (data == 0 && shares_a_name && take_if_next(cells_of(row), line)) return true;
    if (data == 0 && !has_gaps && width >= names_.size()) note_row_of_words(line, shares_a_name);
    if (data > 0 && shares_a_name && !names_are_values_ && (shared > 1 || width > names_.size())) {
      note_names(line);
    }
    if (names_.size() == 1 && !has_phrases_) look_for_name_in(row.at(0).value_or(""), line);
    wanted_has_words_ |= wanted_is_word;
    data_above_ = std::clamp(data, data_above_, kMuchData);
    names_are_values_ |= shares_a_name;
    return false;
  }

  // False, and the line is skipped as bad, under a header that lacks a column.
  bool admits(std::uint64_t line) {
    if (!lack_.empty()) reading_.notes.add_bad_line(line, lack_);
    return lack_.empty();
  }

  // In the column of a condition.
  std::optional<std::string_view> tested_cell(auto& row, std::size_t condition) {
    const std::optional<std::string_view> cell = row.at(tested_[condition]);
    return cell || tested_[condition] >= names_.size() ? cell : "";
  }

  // Nothing if the line is left out.
  std::optional<std::string_view> value_of(auto& row, std::uint64_t line) {
    const std::optional<std::string_view> cell = row.at(place_);
    has_column_ |= cell.has_value();
    if (cell || (reading_.options.time && reading_.notes.leaves_out_if_unfinished(line)))
      return cell;
    reading_.notes.add(line, remark::kShortRecord);
    return "";
  }

  // Valid until the next call. `text` is the whole record.
  TimeText time_of(auto& row, std::string_view text) {
    if (time_places_.empty()) return {text, TimeText::anywhere};
    time_.assign(row.at(time_places_.front()).value_or(""));
    for (std::size_t i = 1; i < time_places_.size(); ++i) {
      time_.append(" ").append(row.at(time_places_[i]).value_or(""));
    }
    if (partner_) join_partner(row.at(*partner_).value_or(""));
    return {time_};
  }

  // The time's one column, unless it is made of several or may stand anywhere.
  std::optional<std::size_t> time_place() const;

  void add_record(auto&& row, std::uint64_t line, std::string_view text) {
    if (!admits(line)) return;
    const bool passes =
        reading_.records.filter.passes(line, [&](std::size_t i) { return tested_cell(row, i); });
    const TimeText time = finds_time_ ? time_of(row, text) : TimeText{};
    const std::optional<std::string_view> value = finds_value_ ? value_of(row, line) : text;
    if (value) reading_.records.add(line, *value, time, passes);
  }

  // Throws OptionError if the column is a number that no header and no record reached.
  void finish() const;

 private:
  static constexpr std::uint64_t kRowsSeenWhole = 200;

  static std::size_t mark_of(std::string_view name) {
    return name.empty() ? 0 : name.size() % 32 * 32 + (name.front() + name.back() * 7) % 32U;
  }
  bool is_known(std::string_view cell) const {
    return marks_[mark_of(cell)] && known_.contains(cell);
  }
  bool take_if_next(const Cells& cells, std::uint64_t line);
  void note_row_of_words(std::uint64_t line, bool shares_a_name);
  void note_names(std::uint64_t line);
  void look_for_name_in(std::string_view cell, std::uint64_t line);
  void find_time();
  void join_partner(std::string_view other);

  Reading& reading_;
  IsPlaced is_placed_;
  bool finds_value_;
  bool finds_time_;
  Cells names_;
  std::size_t place_ = 0;
  std::vector<std::size_t> tested_;  // for each condition
  std::vector<std::size_t> time_places_;
  std::optional<std::size_t> partner_;  // the column `date` beside `time`, or the other way round
  std::string time_;
  std::string lack_;  // why the records under this header are bad

  struct LessButForCase {
    using is_transparent = void;
    bool operator()(std::string_view a, std::string_view b) const {
      return std::ranges::lexicographical_compare(a, b, {}, to_lower, to_lower);
    }
  };
  std::set<std::string, LessButForCase> known_;
  std::bitset<32 * 32> marks_;  // spares most cells the search in known_
  bool is_sure_ = true;
  std::size_t data_above_ = 0;      // the most in a record, up to kMuchData
  bool has_rows_of_words_ = false;  // so that one more is no surprise
  bool names_are_values_ = false;
  bool wanted_has_words_ = false;
  bool has_phrases_ = false;  // values of several words, in a table of one column
  std::uint64_t rows_ = 0;
  bool has_column_ = false;
};

}  // namespace rangemaj::input
