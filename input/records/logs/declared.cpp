// Logs that declare their fields in comments: W3C's `#Fields:` (IIS, CloudFront, Exchange) and
// Zeek's `#fields`. The fields may change wherever the server was restarted.
//
// The rows need not have the separator of their declaration, so it is told from the first of them.
#include <re2/re2.h>

#include <algorithm>
#include <utility>

#include "input/records/header.hpp"
#include "input/records/tables/rows.hpp"

namespace rangemaj::input {
namespace {

constexpr std::string_view kSeparators = "\t,;|";

// What follows the keyword, from the first name on.
std::optional<std::string_view> declaration_in(std::string_view line) {
  // Without a colon, `# fields are in bytes` is a comment like any other.
  static const RE2 keyword(R"((?i)#(?:\s*fields[:\t,;|]|fields )\s*(\S.*?)\s*)", RE2::Latin1);
  re2::StringPiece names;
  if (!RE2::FullMatch(line, keyword, &names)) return std::nullopt;
  return std::string_view(names.data(), names.size());
}

Cells split(std::string_view line, char separator) {
  SampleRows rows = split_rows(line, separator, separator == ' ');
  return rows.empty() ? Cells{} : std::move(rows.front().cells);
}

char separator_of_names(std::string_view names) {
  const auto found = std::ranges::find_first_of(kSeparators, names);
  return found == kSeparators.end() ? ' ' : *found;
}

// The first that gives the row its width, or else the likeliest.
char separator_of_row(std::string_view row, std::size_t width, char of_names) {
  if (width > 1 && std::ranges::count(row, '\t') + 1UZ == width) return '\t';
  const char likeliest = row.contains('\t') ? '\t' : of_names;
  for (const char candidate : {likeliest, of_names, ' ', ',', ';', '|'}) {
    if (split(row, candidate).size() == width) return candidate;
  }
  return likeliest;
}

}  // namespace

bool declares_fields(std::string_view sample) {
  for (const auto& [line, number] : lines_of(sample)) {
    if (!line.starts_with('#')) break;
    if (declaration_in(line)) return true;
  }
  return false;
}

void read_declared_fields(Reading& reading) {
  const std::optional<char> given = reading.options.separator;
  Header header(reading);
  Rows row(reading.text, ' ', 0, reading.notes);
  row.check_from(0);
  char of_names = ' ';
  bool are_new = false;
  while (row.next_line()) {
    if (row.text().starts_with('#')) {
      const std::optional<std::string_view> names = declaration_in(row.text());
      if (!names) continue;
      of_names = given && names->find(*given) != names->npos ? *given : separator_of_names(*names);
      header.rename(split(*names, of_names), row.line());
      row.set_quoting(!row.text().starts_with("#fields\t"));  // Zeek has none
      are_new = true;
      continue;
    }
    const std::size_t width = header.names().size();
    if (std::exchange(are_new, false)) {
      const char separator = given ? *given : separator_of_row(row.text(), width, of_names);
      row.set_separator(separator, separator == ' ');
      row.set_width(width);
    }
    if (!row.split_line()) continue;
    if (row.size() < width || !row.is_empty_from(width)) {
      reading.notes.add(row.line(), "not as many fields as are declared; they count from the left");
    }
    header.add_record(row, row.line(), row.text());
  }
  header.finish();
}

}  // namespace rangemaj::input
