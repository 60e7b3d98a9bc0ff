// Tells headers and footers from records, and follows the columns from one header to the next.
#include "input/records/header.hpp"

#include <re2/re2.h>

#include <utility>

#include "input/values/times/pattern.hpp"

namespace rangemaj::input {
namespace {

bool starts_with_clock(std::string_view text) {
  return text.size() > 3 && is_digit(text[0]) && (text[1] == ':' || text[2] == ':');
}

}  // namespace

bool looks_like_data(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.front())) return true;
  const std::size_t first = cell.find_first_not_of("+-.$[(");
  if (first == cell.npos) return false;
  return is_digit(cell[first]) || cell.starts_with('/') || cell.contains("://") ||
         cell.find('@', 1) != cell.npos;
}

bool is_missing(std::string_view cell) {
  constexpr std::string_view kMarks[] = {"",    "-",    "?",    "NA",   "N/A", "n/a",
                                         "NaN", "null", "NULL", "None", "\\N"};
  return std::ranges::contains(kMarks, cell);
}

bool is_next_header(const Cells& names, const Cells& row, const Contrast& contrast) {
  if (row == names) return names.size() > 1 || contrast.data > 0;
  std::set<std::u32string> old;
  for (const std::string& name : names) old.insert(fold_case(name));
  std::set<std::u32string> distinct;
  std::size_t shared = 0;
  for (const std::string& cell : row) {
    if (cell.empty()) continue;
    const std::u32string key = fold_case(cell);
    const bool is_value = !old.contains(key) && (looks_like_data(cell) || is_missing(cell));
    if (!distinct.insert(key).second || is_value) return false;
    shared += old.contains(key);
  }
  const std::size_t width = std::min(names.size(), row.size());
  if (shared > 1 && shared == width) return true;
  const bool stands_out = contrast.data > 0 && !contrast.names_are_values;
  // A row of the records' width is most likely one of them.
  const bool is_as_wide = row.size() == names.size();
  if (shared > 1) return stands_out || (!is_as_wide && 2 * shared >= width);
  if (shared == 0 || !stands_out || distinct.size() < row.size()) return false;
  // One name may be a value by chance, unless the records have no words where it would matter.
  if (contrast.data >= width) return true;
  if (width > 3 && contrast.data < kMuchData) return false;
  if (contrast.wanted.empty()) return !is_as_wide;
  const auto place_in = [&](const Cells& cells) {
    return std::ranges::find(cells, fold_case(contrast.wanted), fold_case) - cells.begin();
  };
  if (place_in(row) == std::ssize(row)) return false;
  const bool has_moved = place_in(row) != place_in(names);
  return !contrast.wanted_has_words || (has_moved && (!is_as_wide || contrast.data >= kMuchData));
}

bool is_footer(std::string_view text) {
  text = trim(text);
  // Nearly all records are spared the expression.
  const std::string_view after_number = text.substr(leading_digits(text));
  const auto is_start = [&](std::string_view start) { return after_number.starts_with(start); };
  constexpr std::string_view kStarts[] = {"(", " r", "Time: ", "Empty set", "no rows", "only show"};
  if (text.size() > 100 || std::ranges::none_of(kStarts, is_start)) return false;
  static const RE2 footer(
      R"((?i)\(\d+ (rows?|row\(s\)|records?|lines?|Zeilen?|lignes?|filas?)( affected)?\))"
      R"(|\d+ (rows?|records?|row\(s\)))"
      R"(( (in set|selected|affected|returned|fetched)\b.*|\.|( \(\d+ shown\))? +\d+ columns?.*)?)"
      R"(|Empty set( \(.*)?|no rows selected|only showing top \d+ rows?|Time: [\d.,]+ ms.*)");
  return RE2::FullMatch({text.data(), text.size()}, footer);
}

bool take_if_footer(std::string_view text, std::uint64_t line, Notes& notes) {
  if (!is_footer(text)) return false;
  notes.add(line, "a footer, so no record without --literal");
  return true;
}

Header::Header(Reading& reading, IsPlaced is_placed)
    : reading_(reading),
      is_placed_(std::move(is_placed)),
      finds_value_(!reading.takes_lines && is_placed_(reading.options.column)),
      finds_time_(reading.options.time && is_placed_(reading.options.time)) {}

void Header::start_table(const Cells& row, std::uint64_t line, bool is_header, bool is_one) {
  reading_.choices =
      (is_header ? "the columns, named on line " : "it has no header, and the cells of line ") +
      std::to_string(line) + (is_header ? ", are " : " are ") + list_columns(row);
  start(is_header ? row : Cells{}, is_one);
}

void Header::start(Cells names, bool is_one) {
  names_ = std::move(names);
  known_ = {names_.begin(), names_.end()};
  known_.erase("");
  marks_.reset();
  for (const std::string& name : known_) marks_.set(mark_of(name));
  if (finds_value_) {
    place_ = choose_column(names_, reading_.options.column, is_one, reading_.choices);
    has_column_ |= place_ < names_.size();
    if (reading_.column.empty()) reading_.column = describe_column(place_, names_);
  }
  if (finds_time_) find_time();
  tested_.clear();
  for (const std::string& column : reading_.records.filter.columns()) {
    tested_.push_back(is_placed_(column) ? choose_column(names_, column, false, reading_.choices)
                                         : 0);
  }
}

void Header::find_time() {
  const std::string time = reading_.options.time.value_or("");
  time_places_.clear();
  partner_.reset();
  if (names_.empty() && is_any_time(time)) return;
  const Cells parts = split_names(time, names_);
  for (const std::string& part : parts) {
    time_places_.push_back(choose_column(names_, part, false, reading_.choices));
  }
  const std::optional<std::string>& pattern = reading_.options.time_format;
  if (parts.size() > 1 || (pattern && !has_time_of_day(*pattern))) return;
  const std::vector<std::size_t> dates = places_of_name(names_, "date");
  const std::vector<std::size_t> times = places_of_name(names_, "time");
  if (dates.size() != 1 || times.size() != 1) return;
  if (time_places_ == dates) partner_ = times.front();
  if (time_places_ == times) partner_ = dates.front();
}

void Header::join_partner(std::string_view other) {
  if (starts_with_clock(time_)) {
    time_ = std::string(other).append(" ").append(time_);
  } else if (starts_with_clock(other) && !time_.contains(':')) {
    time_.append(" ").append(other);
  }
}

std::optional<std::size_t> Header::time_place() const {
  return time_places_.size() == 1 && !partner_ ? std::optional(time_places_.front()) : std::nullopt;
}

void Header::rename(const Cells& names, std::uint64_t line) {
  const std::string before = place_ < names_.size() ? names_[place_] : "";
  try {
    start_table(names, line, true, names.size() == 1);
    if (finds_value_ && place_ >= names_.size())
      fail_column(reading_.options.column, reading_.choices);
    lack_.clear();
  } catch (const OptionError& error) {
    if (reading_.options.skip_bad_lines) {
      lack_ = error.what();
      return;
    }
    if (before.empty()) throw;
    throw OptionError(error.what() + std::string("; --skip-bad-lines leaves out the rows below, "
                                                 "and --literal looks for no second header"));
  }
  if (finds_value_ && !before.empty() && !same_but_for_case(before, names_[place_])) {
    reading_.notes.add(line, "the column has another name from here on; to follow " +
                                 quote(before) + ", give --column that name");
  }
}

bool Header::take_if_next(const Cells& cells, std::uint64_t line) {
  const bool is_copy = cells == names_;
  Contrast contrast{has_rows_of_words_ ? 0 : data_above_, names_are_values_};
  if (place_ < names_.size()) contrast.wanted = names_[place_];
  contrast.wanted_has_words = wanted_has_words_;
  if ((!is_sure_ && !is_copy) || !is_next_header(names_, cells, contrast)) return false;
  reading_.notes.add(
      line,
      is_copy
          ? "the header again, so no record without --literal"
          : "a header with other columns, which hold from here on; with --literal it is a record");
  if (!is_copy) rename(cells, line);
  return true;
}

void Header::note_row_of_words(std::uint64_t line, bool shares_a_name) {
  const bool stands_out = data_above_ >= (shares_a_name ? 1 : kMuchData);
  if (!std::exchange(has_rows_of_words_, true) && stands_out) {
    reading_.notes.add(line, "has only words, as a header has, and counts as a record");
  }
}

void Header::note_names(std::uint64_t line) {
  if (!is_sure_) return;
  reading_.notes.add(line,
                     "has names of the header, and counts as a record; if it is another header, "
                     "give the parts as separate inputs");
}

// Below one name, a wider header with blanks in it is the first value of several words.
void Header::look_for_name_in(std::string_view cell, std::uint64_t line) {
  has_phrases_ = cell.contains(' ');
  if (!has_phrases_) return;
  for (std::string_view word; !(word = take_word(cell)).empty();) {
    if (is_known(word)) return note_names(line);
  }
}

void Header::finish() const {
  if (finds_value_ && !has_column_) fail_column(reading_.options.column, reading_.choices);
}

}  // namespace rangemaj::input
