// Places the windows on an axis, and words its marks.
#include "cli/printing/chart/axis.hpp"

#include <utility>

#include "cli/printing/display.hpp"

namespace rangemaj::cli {
namespace {

using questions::Grid;
using questions::kSecond;
using questions::Period;

constexpr std::uint64_t kMostMarks = 9;

void lay_out_times(Axis& axis, const std::vector<Window>& windows, const input::Zone& zone) {
  const Period whole{windows.front().period.value().from, windows.back().period.value().to};
  const auto place = [&](Time time) {
    return static_cast<double>(Period{whole.from, time}.length()) / whole.length();
  };
  for (const Window& window : windows) axis.edges.push_back(place(window.period.value().from));
  axis.title = "time (" + escaped(zone.name()) + ")";
  axis.extent = zone.format(whole.from) + " to " + zone.format(whole.to);

  const Step step = Step::round(whole, kMostMarks);
  std::string earlier_date;
  for (Grid grid = Grid::aligned(offsets_of(zone), step, whole.from);
       grid.now() <= whole.to && grid.now() < Time::max(); grid.advance()) {
    if (grid.now() < whole.from) continue;
    const std::string text = zone.format(grid.now());
    const std::string date = text.substr(0, text.find('T'));
    std::string clock = text.substr(date.size() + 1);
    clock.resize(step.length < 60 * kSecond ? clock.find_first_of("Z+-") : clock.find(':', 3));
    axis.marks.push_back({place(grid.now()), step.by_calendar ? date : clock});
    if (!step.by_calendar && std::exchange(earlier_date, date) != date) {
      axis.marks.back().date = date;
    }
  }
}

void lay_out_records(Axis& axis, const std::vector<Window>& windows) {
  const Range whole{windows.front().range.begin, windows.back().range.end};
  const auto place = [&](std::uint64_t position) {
    return static_cast<double>(position - whole.begin) / (whole.end - whole.begin);
  };
  for (const Window& window : windows) axis.edges.push_back(place(window.range.begin));
  axis.title = "record";
  axis.extent = "records " + with_commas(whole.begin + 1) + " to " + with_commas(whole.end);

  const std::uint64_t step = round_number(whole.end - whole.begin, kMostMarks);
  for (std::uint64_t mark = (whole.begin / step + 1) * step; mark <= whole.end; mark += step) {
    axis.marks.push_back({(place(mark - 1) + place(mark)) / 2, with_commas(mark)});
  }
}

}  // namespace

std::uint64_t round_number(std::uint64_t length, std::uint64_t most) {
  for (std::uint64_t power = 1;; power *= 10) {
    for (const std::uint64_t number : {power, 2 * power, 5 * power}) {
      if (number * most >= length) return number;
    }
  }
}

Axis::Axis(const std::vector<Window>& windows, const input::Zone& zone) {
  if (windows.front().period) {
    lay_out_times(*this, windows, zone);
  } else {
    lay_out_records(*this, windows);
  }
  edges.push_back(1);
}

}  // namespace rangemaj::cli
