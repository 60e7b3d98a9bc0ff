// Words an answer as rows of a table, or as JSON.
#include "cli/printing/report.hpp"

#include <algorithm>
#include <utility>

#include "cli/printing/display.hpp"
#include "cli/printing/json.hpp"
#include "cli/printing/output.hpp"
#include "cli/questions/ranges.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kWidestTitle = std::string_view("position").size();

// Most values need no escapes, and JSON's writer costs more to set up than their query does.
std::string json_string(const std::string& text) {
  const bool is_plain = std::ranges::all_of(
      text, [](char c) { return is_printable_ascii(c) && c != '"' && c != '\\'; });
  return is_plain ? '"' + text + '"' : json_text(text);
}

// No number in a table is greater.
std::uint64_t greatest_number(const Subject& subject, const Selection& selection) {
  return subject.index() != nullptr ? subject.index()->size() : selection.windows.whole().records();
}

}  // namespace

Report::Report(const Inquiry& inquiry, const Selection& selection, Style style)
    : inquiry_(inquiry),
      zone_(selection.zone),
      style_(style),
      width_(std::max(kWidestTitle,
                      std::to_string(greatest_number(inquiry.subject(), selection)).size())) {}

void Report::add(const Answer& answer) {
  if (style_ == Style::json) return print(json_line(answer));
  print(inquiry_.question().any ? decision_row(answer) : listed_rows(answer));
}

// Joined by hand, since a JSON tree for each of a million ranges would cost more than its query.
std::string Report::json_line(const Answer& answer) const {
  const auto& [range, period] = answer.window;
  std::string line = "{";
  if (inquiry_.has_positions()) {
    line.append(R"("first":)").append(std::to_string(range.begin + 1));
    line.append(R"(,"last":)").append(std::to_string(range.end));
  } else {
    line.append(R"("records":)").append(std::to_string(answer.window.records()));
  }
  if (period) {
    line.append(R"(,"from":")").append(zone_.format(period->from));
    line.append(R"(","to":")").append(zone_.format(period->to)).append("\"");
  }
  if (inquiry_.question().any) return line + R"(,"any":)" + (answer.any ? "true" : "false") + "}\n";
  line += R"(,"majorities":[)";
  for (std::size_t i = 0; i < answer.listed.size(); ++i) {
    const auto& [value, position, count] = answer.listed[i];
    line.append(i == 0 ? "{" : ",{");
    if (inquiry_.has_positions()) {
      line.append(R"("position":)").append(count == 0 ? "null" : std::to_string(position + 1));
      line += ',';
    }
    line.append(R"("count":)").append(std::to_string(count));
    if (inquiry_.has_values()) line.append(R"(,"value":)").append(json_string(value));
    line += '}';
  }
  return line += "]}\n";
}

std::string Report::decision_row(const Answer& answer) {
  const char* word = answer.any ? "yes\n" : "no\n";
  if (style_ == Style::one_range) return word;
  const std::string start = window_cells(answer.window);
  return heading_once(answer.window, "any") + start + word;
}

std::string Report::listed_rows(const Answer& answer) {
  const Window& window = answer.window;
  const std::uint64_t length = window.records();
  std::string rows;
  if (style_ == Style::one_range) {
    if (window.period || length == 0) rows = caption(window);
    if (answer.listed.empty()) return length == 0 ? rows : rows + no_majority(window);
  }

  const std::string start = window_cells(window);
  rows += heading_once(window, cell("count") + last_cells("share", "position") +
                                   (inquiry_.has_values() ? "  value" : ""));
  if (answer.listed.empty()) {
    rows += start + cell("-") + last_cells("-", "-") + '\n';
  }
  for (const auto& [value, position, count] : answer.listed) {
    rows.append(start).append(cell(std::to_string(count)));
    rows.append(last_cells(length == 0 ? "-" : percentage(count, length),
                           count == 0 ? "-" : std::to_string(position + 1)));
    if (inquiry_.has_values()) rows.append("  ").append(shown(value));
    rows += '\n';
  }
  return rows;
}

std::string Report::cell(std::string text) const {
  return right_aligned(std::move(text), width_) + "  ";
}

std::string Report::last_cells(std::string share, std::string position) const {
  if (!inquiry_.has_positions()) return right_aligned(std::move(share), width_);
  return cell(std::move(share)) + right_aligned(std::move(position), width_);
}

// A time grows longer with a fraction or an offset, and its column then widens.
std::string Report::window_cells(const Window& window) {
  if (style_ == Style::one_range) return "";
  const auto [begin, end] = window.range;
  if (!window.period) return cell(std::to_string(begin + 1)) + cell(std::to_string(end));
  std::string from = zone_.format(window.period->from);
  if (time_width_ == 0) time_width_ = zone_.format(window.period->to).size();
  time_width_ = std::max(time_width_, from.size());
  return left_aligned(std::move(from), time_width_ + 2) + cell(std::to_string(end - begin));
}

std::string Report::heading_once(const Window& window, const std::string& titles) {
  if (std::exchange(has_heading_, true)) return "";
  if (style_ == Style::one_range) return titles + '\n';
  if (!window.period) return cell("first") + cell("last") + titles + '\n';
  return left_aligned("from", time_width_ + 2) + cell("records") + titles + '\n';
}

std::string Report::caption(const Window& window) const {
  const auto& [range, period] = window;
  std::string text = inquiry_.has_positions() ? "Records " + first_to_last(range) + ","
                                              : counted(window.records(), "record") + ",";
  if (window.records() == 0) text = "No records";
  if (period) text += " from " + zone_.format(period->from) + " to " + zone_.format(period->to);
  return text + ".\n";
}

std::string Report::no_majority(const Window& window) const {
  return std::string("No majority: no value fills ") +
         (inquiry_.question().query.strict ? "more than " : "at least ") +
         inquiry_.tau().to_string() + " of " + name_of(window, inquiry_.subject(), zone_) + ".\n";
}

}  // namespace rangemaj::cli
