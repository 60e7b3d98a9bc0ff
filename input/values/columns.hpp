// Columns by name or number, and the messages that list them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/messages.hpp"

namespace rangemaj::input {

using Cells = std::vector<std::string>;

// The notes that tables and fields share.
namespace remark {
inline constexpr std::string_view kAboveTable = "above the table, so no record without --literal";
inline constexpr std::string_view kGuessedHeader =
    "taken for the header; if it is a record, pass --no-header";
inline constexpr std::string_view kShortRecord = "ends before the column, so its value is empty";
inline constexpr std::string_view kRule = "a rule, so no record without --literal";
inline std::string twin_key(std::string_view key) {
  return "the key " + quote(key) + " comes twice with different values, and the last counts";
}
}  // namespace remark

// The place, from 0, of the column whose number from 1 is `column`, if it is such a number.
std::optional<std::size_t> place_from_number(std::string_view column);

// Whether a column is given, and not by number.
bool is_name(const std::optional<std::string>& column);

// Whether --time is `time`, which without a header stands for the first time in a line.
bool is_any_time(std::string_view column);

// The columns of a list such as `date,time`, unless the whole list is one of `names`.
Cells split_names(std::string_view list, const Cells& names = {});

// The places of the names that equal `column`: exactly if any does, or else in any letter case.
std::vector<std::size_t> places_of_name(const Cells& names, std::string_view column);

inline bool has_name(const Cells& names, std::string_view column) {
  return !places_of_name(names, column).empty();
}

// The place of `column`, which may be left out if there `is_one` only. A name goes before a number,
// so that 2024 finds the column of that year. Throws OptionError, with `choices`, if none fits.
std::size_t choose_column(const Cells& names, const std::optional<std::string>& column, bool is_one,
                          const std::string& choices);

// As in `column 2 'user'`.
std::string describe_column(std::size_t place, const Cells& names);

// As in `1 'time', 2 'user'`.
std::string list_columns(const Cells& cells);

// For a column that is not given or not there. `choices` says which exist.
std::string explain_missing_column(const std::optional<std::string>& column,
                                   const std::string& choices);
// Throws that as OptionError.
[[noreturn]] void fail_column(const std::optional<std::string>& column, const std::string& choices);

}  // namespace rangemaj::input
