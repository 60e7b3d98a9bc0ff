// Logs whose fields stand between blanks.
//
// A number counts fields as awk does: quotes and brackets mean nothing. A name is a part of an
// access log, a key in the line, or a word of the header. Each column is found in its own
// way, and a line is split only as far as they need.
#include <algorithm>
#include <format>

#include "input/bytes/unicode.hpp"
#include "input/records/header.hpp"
#include "input/records/logs/access_log.hpp"
#include "input/records/logs/entries.hpp"
#include "input/records/logs/pairs.hpp"
#include "input/records/logs/words.hpp"
#include "input/records/tables/layout.hpp"

namespace rangemaj::input {
namespace {

// The mark of a comment is not a field of a header such as `# time user`.
std::string_view without_mark(std::string_view line) {
  std::string_view rest = line;
  return trim(line).starts_with('#') && take_word(rest) == "#" && !trim(rest).empty() ? rest : line;
}

SampleRows split_sample_into_words(std::string_view sample) {
  SampleRows rows;
  for (const auto& [line, number] : lines_of(sample))
    rows.push_back({number, cells_of(Words(without_mark(line)))});
  keep_first_table(rows);
  return rows;
}

// Most such files have no header, so it takes a column's name or clear evidence to make one.
SampleRow find_header(const SampleRows& rows, const Options& options, bool may_guess) {
  if (rows.empty() || options.header == false) return {};
  const std::string column = options.column.value_or("");
  const bool is_named = is_name(options.column) && has_name(rows[0].cells, column);
  if (options.literal) return options.header.value_or(is_named) ? rows.front() : SampleRow{};
  if (is_name(options.column)) {
    const auto found = find_header_by_name(rows, column);
    if (found && header_evidence(std::span(rows).subspan(*found)) >= 0) return rows[*found];
  }
  const bool is_evident =
      may_guess && rows.front().cells.size() == usual_width(rows) && header_evidence(rows) > 0;
  return options.header.value_or(is_evident) ? rows.front() : SampleRow{};
}

// Where spaces line up the columns, a name or a value of several words shifts the fields after it.
// It shows when another field than the name's own stands under the name.
void check_alignment(const Reading& reading, const SampleRow& top, const std::string& name) {
  const std::vector<std::size_t> places = places_of_name(top.cells, name);
  const std::vector<SampleLine> lines = lines_of(reading.sample);
  const auto header = std::ranges::find(lines, top.line, &SampleLine::number);
  if (places.empty() || !trim(header->text).contains("  ") || !is_ascii(header->text)) return;
  const std::size_t own = places[0];
  const std::size_t begin =
      header->text.size() - Words(without_mark(header->text)).from(own).size();
  const std::size_t end = begin + top.cells[own].size();
  std::ptrdiff_t shifted = 0;
  for (const auto& [text, line] : std::span(header + 1, lines.end())) {
    if (!is_ascii(text)) continue;  // its width on a screen is not known
    Words words(text);
    const bool is_narrower = words.size() < top.cells.size();
    std::optional<std::size_t> under;
    for (std::size_t place = 0; const auto word = words.at(place); ++place) {
      const std::size_t from = word->data() - text.data(), to = from + word->size();
      const bool fits = place == own || from == begin || to == end || is_narrower;
      if (from < end && to > begin && fits && under != own) under = place;
    }
    if (under.value_or(own) == own || is_footer(text)) continue;
    const std::string cause = "the header does not match the rows, as " + quote(name);
    reading.notes.add(line, cause + " stands above another field than the one that is read");
    if (2 * ++shifted < lines.end() - header) continue;
    throw OptionError(
        std::format("{0} is its word {1}, but stands above field {2} of line {3}; give the number, "
                    "as in --column {2} --header",
                    cause, own + 1, *under + 1, line));
  }
}

class FieldReader {
 public:
  explicit FieldReader(Reading& reading);
  void read();

 private:
  enum class Way { none, part, key, place };
  struct Column {
    Way way = Way::none;
    std::string name{};
    LogPart part = LogPart::client;
  };

  Column find(const std::optional<std::string>& name);
  std::string list_choices(const Lines& lines) const;
  void remark_on_parts(std::uint64_t line) const;
  bool is_record(const Lines& lines, Words& words);
  bool is_request(std::string_view text, std::uint64_t line);
  void add(std::string_view text, Words& words, std::uint64_t line);
  void add_to_entry(std::string_view text, std::uint64_t line);
  std::optional<std::string_view> value_of(std::string_view text, Words& words, std::uint64_t line);
  TimeText time_of(std::string_view text, Words& words, std::uint64_t line);

  Reading& reading_;
  const Options& options_ = reading_.options;
  AccessLog log_{reading_.sample};
  Pairs pairs_{reading_.sample};
  SampleRows rows_ = split_sample_into_words(reading_.sample);
  SampleRow top_{};  // the header, on line 0 if there is none
  Column value_, time_;
  Cells time_keys_ = split_names(options_.time.value_or(""));
  std::vector<Column> tested_;
  bool needs_parts_ = false;
  std::optional<Header> header_;
  std::optional<Entries> entries_;  // if the time may stand anywhere
  LogLine parts_;                   // of the current line
  std::string time_text_;           // of the current line, or of an entry that lacks its value yet
  bool has_entry_ = false;
  bool has_key_ = false;
};

FieldReader::FieldReader(Reading& reading) : reading_(reading) {
  const std::string column = options_.column.value_or("");
  const bool is_anywhere = is_any_time(options_.time.value_or(""));
  const bool is_key = pairs_.are_usual() && has_name(pairs_.keys(), column);
  if (!is_key && !(log_.is_one() && find_log_part(column))) {
    top_ = find_header(rows_, options_, !reading.takes_lines || !is_anywhere);
  }
  if (!reading.takes_lines) value_ = find(options_.column);
  if (options_.time) time_ = find(options_.time);
  for (const std::string& name : reading.records.filter.columns()) tested_.push_back(find(name));
  std::set<std::string> wanted{column, options_.time.value_or("")};
  wanted.insert_range(reading.records.filter.columns());
  for (const std::string& name : wanted) check_alignment(reading, top_, name);
  header_.emplace(reading, [this](const auto& name) { return find(name).way == Way::place; });
  if (is_anywhere && time_.way == Way::place && top_.line == 0 && !options_.literal) {
    entries_.emplace(reading.sample, options_.time_format);
  }
}

FieldReader::Column FieldReader::find(const std::optional<std::string>& name) {
  if (!name || !is_name(name) || has_name(top_.cells, *name)) return {Way::place};
  const std::optional<LogPart> part = log_.is_one() ? find_log_part(*name) : std::nullopt;
  if (part && (name != options_.time || part == LogPart::time)) {
    needs_parts_ = true;
    return {Way::part, *name, *part};
  }
  // A key may first appear further down.
  const bool may_be_key = pairs_.are_usual() && name != options_.time && top_.line == 0;
  const auto is_key = [&](const auto& key) { return has_name(pairs_.keys(), key); };
  const bool are_keys = std::ranges::all_of(split_names(*name), is_key);
  return {may_be_key || are_keys ? Way::key : Way::place, *name};
}

std::string FieldReader::list_choices(const Lines& lines) const {
  const SampleRow row =
      top_.line > 0 ? top_ : SampleRow{lines.number(), cells_of(Words(lines.text()))};
  std::string choices =
      "the fields of line " + std::to_string(row.line) + " are " + list_columns(row.cells);
  const auto append = [&](const std::string& title, const auto& names, auto show) {
    for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), 200); ++i) {
      choices.append(i == 0 ? title : ", ").append(show(names[i]));
    }
  };
  if (log_.is_one()) append("; an access log also has the names ", kLogPartNames, std::identity{});
  append("; the first lines have the keys ", pairs_.keys(), quote);
  return choices;
}

void FieldReader::remark_on_parts(std::uint64_t line) const {
  reading_.column =
      "the " + std::string(kLogPartNames[static_cast<int>(value_.part)]) + " of an access log";
  if (same_but_for_case(value_.name, "host") && log_.has_vhost()) {
    reading_.notes.add(line,
                       "`host` is the client; for the site that it asked, pass --column vhost");
  }
  if ((value_.part == LogPart::referer || value_.part == LogPart::agent) &&
      !log_.has_usual_tail()) {
    reading_.notes.add(
        line, "referer and agent are not in their usual places, and are told by their looks");
  }
}

bool FieldReader::is_record(const Lines& lines, Words& words) {
  const std::uint64_t line = lines.number();
  if (line < top_.line) {
    reading_.notes.add(line, remark::kAboveTable);
  } else if (line == top_.line) {
    if (!options_.header && !is_name(options_.column))
      reading_.notes.add(line, remark::kGuessedHeader);
  } else if (Words unmarked(without_mark(lines.text()));
             !header_->take_if_header(lines.text().starts_with('#') ? unmarked : words, line)) {
    if (!options_.literal && take_if_footer(lines.text(), line, reading_.notes)) return false;
    if (words.size() < header_->names().size() && words.at(header_->place())) {
      reading_.notes.add(line, "fewer fields than the header has names; they count from the left");
    }
    return true;
  }
  return false;
}

// Nothing if the line is left out.
std::optional<std::string_view> FieldReader::value_of(std::string_view text, Words& words,
                                                      std::uint64_t line) {
  Notes& notes = reading_.notes;
  if (value_.way == Way::none) return text;
  if (value_.way == Way::place) return header_->value_of(words, line);
  if (value_.way == Way::part) {
    const std::optional<std::string_view> value = log_.part(parts_, value_.part);
    if (!value) notes.add(line, "the request lacks that part, so its value is empty");
    if (log_.client_has_rival()) {
      notes.add(line,
                "two addresses stand before the time, and the second is taken for the client; "
                "--column with a number picks the other");
    }
    return value.value_or("");
  }
  const std::optional<Pairs::Value> value = pairs_.find(text, value_.name, notes, line);
  has_key_ |= value.has_value();
  if (value && !value->is_unclosed) return value->text;
  if ((value || options_.time) && notes.leaves_out_if_unfinished(line)) return std::nullopt;
  notes.add(line, value ? "a quote opens a value and does not close it, so it is read as text"
                        : "the key is missing, so its value is empty");
  return value ? value->text : "";
}

TimeText FieldReader::time_of(std::string_view text, Words& words, std::uint64_t line) {
  if (time_.way == Way::part) return {parts_.time};
  if (entries_) return {text, TimeText::anywhere, entries_->stamp()};
  if (time_.way == Way::place) {
    const std::optional<std::size_t> place = header_->time_place();
    return place ? TimeText{words.from(*place), TimeText::start} : header_->time_of(words, text);
  }
  bool goes_on = false;
  time_text_.clear();
  for (const std::string& key : time_keys_) {
    const std::optional<Pairs::Value> value = pairs_.find(text, key, reading_.notes, line, true);
    if (!value) return {};
    goes_on = !value->onward.empty() && &key == &time_keys_.back();
    time_text_.append(!time_text_.empty(), ' ').append(goes_on ? value->onward : value->text);
  }
  return {time_text_, goes_on ? TimeText::start : TimeText::whole};
}

// Splits the line into its parts, or else deals with it.
bool FieldReader::is_request(std::string_view text, std::uint64_t line) {
  Notes& notes = reading_.notes;
  const bool has_parts = split_log_line(text, parts_);
  if (notes.is_unfinished(line) &&
      (!has_parts || parts_.bytes.empty() || std::ranges::count(parts_.rest, '"') % 2 != 0)) {
    return !notes.leaves_out_if_unfinished(line);
  }
  if (has_parts) return true;
  if (options_.time || options_.skip_bad_lines) {
    notes.add_bad_line(
        line, quote(text) + " is not a request" + (options_.time ? ", so it has no time" : ""));
  } else if (tested_.empty()) {
    notes.add(line, "not a request, so its value is empty");
    reading_.records.add(line, "");
  } else {
    notes.add(line, "not a request, so no record for --where");
  }
  return false;
}

void FieldReader::add_to_entry(std::string_view text, std::uint64_t line) {
  reading_.notes.add(line,
                     "taken for part of the record above, and --match tries it if the lines above "
                     "do not fit; with --literal each line is a record");
  if (time_text_.empty()) return;
  if (reading_.records.add(line, text, {time_text_, TimeText::anywhere})) time_text_.clear();
}

void FieldReader::add(std::string_view text, Words& words, std::uint64_t line) {
  if ((needs_parts_ && !is_request(text, line)) || !header_->admits(line)) return;
  if (entries_ && entries_->goes_on(text) && has_entry_ &&
      (entries_->stamp() != nullptr || !options_.skip_bad_lines)) {
    return add_to_entry(text, line);
  }
  const auto cell_of = [&](std::size_t i) -> std::optional<std::string_view> {
    if (tested_[i].way == Way::place) return header_->tested_cell(words, i);
    if (tested_[i].way == Way::part) return log_.part(parts_, tested_[i].part);
    const auto value = pairs_.find(text, tested_[i].name, reading_.notes, line);
    return value ? std::optional(value->text) : std::nullopt;
  };
  const bool passes = reading_.records.filter.passes(line, cell_of);
  const TimeText time = time_.way == Way::none ? TimeText{} : time_of(text, words, line);
  const std::optional<std::string_view> value = value_of(text, words, line);
  const bool stays = value && reading_.records.add(line, *value, time, passes);
  if (time.stamp == nullptr) return;
  has_entry_ = true;
  // --match may still find the value in a later line.
  time_text_ = passes && !stays && reading_.takes_lines && options_.match ? text : "";
}

void FieldReader::read() {
  Lines lines(reading_.text, &reading_.notes);
  if (!lines.next()) return;
  reading_.choices = list_choices(lines);
  // A header of words that is lined up with spaces may have more of them than its rows have.
  if (value_.way == Way::place && top_.line == 0 && !options_.header && !rows_.empty() &&
      trim(lines.text()).contains("  ") && std::ranges::none_of(rows_[0].cells, looks_like_data) &&
      header_evidence(rows_) > 1) {
    reading_.notes.add(lines.number(), "looks like a header, and is a record without --header");
  }
  header_->start(top_.cells, usual_width(rows_) == 1);
  if (value_.way == Way::part) remark_on_parts(lines.number());
  if (value_.way == Way::key) reading_.column = "the key " + quote(value_.name);
  do {
    Words words(lines.text());
    if (top_.line == 0 || is_record(lines, words)) add(lines.text(), words, lines.number());
  } while (lines.next());
  header_->finish();
  reading_.lacks_column = value_.way == Way::key && !has_key_;
}

}  // namespace

void read_fields(Reading& reading) {
  if (declares_fields(reading.sample)) return read_declared_fields(reading);
  FieldReader(reading).read();
}

}  // namespace rangemaj::input
