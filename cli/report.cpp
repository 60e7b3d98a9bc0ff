// Sorts a range's majorities, and writes them as table rows or JSON.
#include "cli/report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>
#include <utility>

#include "cli/display.hpp"
#include "cli/errors.hpp"
#include "cli/output.hpp"

namespace rangemaj::cli {
namespace {

using std::to_string;

constexpr std::size_t kWidestTitle = std::string_view("position").size();

// In plain ASCII, which no terminal or line-based tool can misread.
std::string json_string(std::string text) {
  using nlohmann::json;
  return json(std::move(text)).dump(-1, ' ', true, json::error_handler_t::replace);
}

// A share shows as 100% only if it is, and a small one keeps two digits.
std::string share(std::uint64_t count, std::uint64_t length) {
  const double percent = 100.0 * count / length;
  int places = 1;
  for (double bound = 1; percent < bound && places < 5; bound /= 10) ++places;
  return decimal(count < length ? std::min(percent, 99.9) : percent, places) + "%";
}

}  // namespace

Report::Report(Index index, const ReportOptions& options, Ranges ranges)
    : index_(std::move(index)),
      options_(options),
      ranges_(ranges),
      width_(std::max(kWidestTitle, to_string(index_.size()).size())) {
  if (options.query.tau && *options.query.tau < index_.threshold()) {
    const std::string lower = options.query.tau->to_string();
    throw WrongCall("the index was built for --tau " + index_.threshold().to_string() +
                    ", and a query can only raise that; build it again with --tau " + lower);
  }
}

void Report::add(Range range) {
  if (options_.json) return print(json_line(range));
  print(options_.any ? decision_row(range) : majority_rows(range));
}

void Report::find_majorities(Range range) {
  index_.query(range.begin, range.end, majorities_, options_.query);
  std::sort(majorities_.begin(), majorities_.end(), [](const Majority& a, const Majority& b) {
    return std::tie(b.count, a.position) < std::tie(a.count, b.position);
  });
}

// Joined by hand, since a JSON tree for each of a million ranges would cost more than its query.
std::string Report::json_line(Range range) {
  std::string line =
      R"({"first":)" + to_string(range.begin + 1) + R"(,"last":)" + to_string(range.end);
  if (options_.any) {
    const bool any = index_.has_majority(range.begin, range.end, options_.query);
    return line + R"(,"any":)" + (any ? "true" : "false") + "}\n";
  }
  find_majorities(range);
  line += R"(,"majorities":[)";
  for (const auto [position, count] : majorities_) {
    if (line.back() == '}') line += ',';
    line += R"({"position":)" + to_string(position + 1) + R"(,"count":)" + to_string(count);
    if (has_values()) line += R"(,"value":)" + json_string(index_.value<std::string>(position));
    line += '}';
  }
  return line + "]}\n";
}

std::string Report::decision_row(Range range) {
  const char* answer =
      index_.has_majority(range.begin, range.end, options_.query) ? "yes\n" : "no\n";
  if (ranges_ == Ranges::one) return answer;
  return heading_once("any") + range_cells(range) + answer;
}

std::string Report::majority_rows(Range range) {
  find_majorities(range);
  if (majorities_.empty() && ranges_ == Ranges::one) return no_majority(range);
  std::string rows =
      heading_once(cell("count") + cell("share") + right_aligned("position", width_) +
                   (has_values() ? "  value" : ""));
  if (majorities_.empty()) {
    rows += range_cells(range) + cell("-") + cell("-") + right_aligned("-", width_) + '\n';
  }
  for (const auto [position, count] : majorities_) {
    rows += range_cells(range) + cell(to_string(count)) +
            cell(share(count, range.end - range.begin)) +
            right_aligned(to_string(position + 1), width_);
    if (has_values()) rows.append("  ").append(shown(index_.value<std::string>(position)));
    rows += '\n';
  }
  return rows;
}

std::string Report::cell(std::string text) const {
  return right_aligned(std::move(text), width_) + "  ";
}

std::string Report::range_cells(Range range) const {
  if (ranges_ == Ranges::one) return "";
  return cell(to_string(range.begin + 1)) + cell(to_string(range.end));
}

std::string Report::heading_once(const std::string& titles) {
  if (std::exchange(has_heading_, true)) return "";
  return (ranges_ == Ranges::many ? cell("first") + cell("last") : "") + titles + '\n';
}

std::string Report::no_majority(Range range) const {
  return std::string("No majority: no value fills ") +
         (options_.query.strict ? "more than " : "at least ") +
         options_.query.tau.value_or(index_.threshold()).to_string() + " of records " +
         to_string(range.begin + 1) + " to " + to_string(range.end) + ".\n";
}

}  // namespace rangemaj::cli
