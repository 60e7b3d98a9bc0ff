// Resolves --column against a header, and lists the columns when that fails.
#include "input/values/columns.hpp"

#include <charconv>
#include <ranges>

#include "input/bytes/unicode.hpp"
#include "input/input.hpp"

namespace rangemaj::input {

std::optional<std::size_t> place_from_number(std::string_view column) {
  std::size_t number = 0;
  const char* const end = column.data() + column.size();
  const auto [stop, error] = std::from_chars(column.data(), end, number);
  if (error != std::errc{} || stop != end || number == 0) return std::nullopt;
  return number - 1;
}

bool is_name(const std::optional<std::string>& column) {
  return column && !place_from_number(*column);
}

bool is_any_time(std::string_view column) { return same_but_for_case(column, "time"); }

Cells split_names(std::string_view list, const Cells& names) {
  if (list.empty() || has_name(names, list)) return {std::string(list)};
  return list | std::views::split(',') | std::ranges::to<Cells>();
}

std::vector<std::size_t> places_of_name(const Cells& names, std::string_view column) {
  const std::u32string key = fold_case(trim(column));
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  for (std::size_t place = 0; place < names.size(); ++place) {
    std::string_view name = trim(names[place]);
    if (name.size() > 4 * key.size() + 2) continue;
    if (to_utf8(name) == column) exact.push_back(place);
    // Some programs write their header as a comment.
    const bool is_marked = place == 0 && name.size() > 1 && name.starts_with('#');
    if (fold_case(name) == key || (is_marked && fold_case(trim(name.substr(1))) == key)) {
      alike.push_back(place);
    }
  }
  return exact.empty() ? alike : exact;
}

std::size_t choose_column(const Cells& names, const std::optional<std::string>& column, bool is_one,
                          const std::string& choices) {
  if (!column && is_one) return 0;
  if (!column) fail_column(column, choices);
  const std::vector<std::size_t> places = places_of_name(names, *column);
  if (places.size() > 1) {
    throw OptionError("columns " + std::to_string(places[0] + 1) + " and " +
                      std::to_string(places[1] + 1) + " are both called " + quote(*column) +
                      "; give --column the number");
  }
  const auto place = places.empty() ? place_from_number(*column) : places.front();
  if (!place) fail_column(column, choices);
  return *place;
}

std::string describe_column(std::size_t place, const Cells& names) {
  const std::string number = "column " + std::to_string(place + 1);
  return place < names.size() ? number + " " + quote(names[place]) : number;
}

std::string list_columns(const Cells& cells) {
  constexpr std::size_t kMost = 200;
  std::string list;
  for (std::size_t place = 0; place < cells.size() && place < kMost; ++place) {
    list.append(place == 0 ? "" : ", ").append(std::to_string(place + 1));
    list.append(" ").append(quote(cells[place]));
  }
  if (cells.size() > kMost) list += " and " + std::to_string(cells.size() - kMost) + " more";
  return list;
}

std::string explain_missing_column(const std::optional<std::string>& column,
                                   const std::string& choices) {
  if (!column) return "choose a column with --column; " + choices;
  return "there is no column " + quote(*column) + "; " + choices;
}

void fail_column(const std::optional<std::string>& column, const std::string& choices) {
  throw OptionError(explain_missing_column(column, choices));
}

}  // namespace rangemaj::input
