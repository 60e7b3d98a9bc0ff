// How a table is laid out, told from its first rows: the separator, the titles and the header.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "input/input.hpp"
#include "input/records/tables/rows.hpp"

namespace rangemaj::input {

// Starts the lines around a block of Markdown.
inline constexpr std::string_view kFence = "```";

// Drops the rows from the first further header on that has other columns, and any footer.
void keep_first_table(SampleRows& rows);

// The rows of the sample's first table, with its titles.
SampleRows split_sample(std::string_view sample, char separator);

// The most frequent number of cells, the larger on a tie; 0 without rows.
std::size_t usual_width(std::span<const SampleRow> rows);

struct Separator {
  char character;
  bool is_guess;  // another splits the rows just as well
};

// The comma, semicolon, tab or bar that splits most rows, if one does. Excel's `sep=` line and
// a header with the name `column` go before the count.
std::optional<Separator> find_separator(std::string_view sample,
                                        const std::optional<std::string>& column);

// Above 0 if the first row looks like a header, as when it has a word above a column of numbers.
// Below 0 if it looks like a record: it has a number above numbers, or a value that comes again.
int header_evidence(std::span<const SampleRow> rows);

// The row, near the top, that can be a header and has the name `column`.
std::optional<std::size_t> find_header_by_name(const SampleRows& rows, std::string_view column);

struct Layout {
  std::size_t top = 0;  // the header or the first record; the rows above it are titles
  bool has_header = false;
  bool is_guess = false;  // nothing shows whether that row is a header
};

// `rows` is not empty.
Layout find_layout(const SampleRows& rows, const Options& options);

}  // namespace rangemaj::input
