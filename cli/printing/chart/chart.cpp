// Lays out the chart: a heading, the stacked shares, each window's records, the axis and the
// legend.
#include "cli/printing/chart/chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cli/printing/chart/axis.hpp"
#include "cli/printing/chart/canvas.hpp"
#include "cli/printing/chart/shares.hpp"
#include "cli/printing/chart/wording.hpp"
#include "cli/printing/display.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::array kColours = {"#1f6fb2", "#f08c1a", "#2e9e5b", "#d1393e", "#8a62c0", "#7ccbe8",
                                 "#8c5a3c", "#f0a3cd", "#e8d03a", "#16504f", "#a8d672", "#a3206f"};
constexpr const char* kOthers = "#d5d5d5";
constexpr const char* kRule = "#e9e9e9";
constexpr const char* kFaint = "#666666";

constexpr double kWidth = 1200;
constexpr double kHeight = 590;
constexpr double kLeft = 84;
constexpr double kRight = 840;
constexpr double kLegendLeft = 868;
constexpr double kPeakRight = kLegendLeft + 62;
constexpr double kLegendRow = 22;
constexpr std::size_t kLegendCharacters = 34;

// A band of the picture, in which `full` reaches from the bottom to the top.
struct Panel {
  double top;
  double bottom;
  double full;

  double y(double value) const { return bottom - (bottom - top) * value / full; }
};

double x_of(double place) { return kLeft + (kRight - kLeft) * place; }

// Draws a band of `heights` on top of `floor`, and then adds the heights to the floor.
void stack(Canvas& canvas, const Axis& axis, Panel panel, std::vector<double>& floor,
           const std::vector<double>& heights, const char* colour, const std::string& tip) {
  std::vector<Point> corners;
  const auto trace = [&] {
    for (std::size_t w = 0; w < floor.size(); ++w) {
      for (const double edge : {axis.edges[w], axis.edges[w + 1]}) {
        corners.push_back({x_of(edge), panel.y(floor[w])});
      }
    }
  };
  trace();
  std::ranges::reverse(corners);
  for (std::size_t w = 0; w < floor.size(); ++w) floor[w] += heights[w];
  trace();
  canvas.polygon(corners, colour, tip);
}

void draw_level(Canvas& canvas, double y, const std::string& label) {
  canvas.line({kLeft, y}, {kRight, y}, kRule);
  canvas.text({kLeft - 8, y + 4}, label, {{"text-anchor", "end"}, {"fill", kFaint}});
}

// The scale ends at a round share that holds the highest stack. It is worked out in millionths, so
// that the shares of a rare value show too.
Panel draw_scale(Canvas& canvas, const Shares& shares) {
  constexpr double kMillion = 1e6;
  std::vector<double> totals = shares.others;
  for (const Series& series : shares.named) {
    std::ranges::transform(totals, series.shares, totals.begin(), std::plus{});
  }
  const double highest = std::min(std::ranges::max(totals), 1.0);
  const std::uint64_t millionths = std::ceil(kMillion * (highest > 0 ? highest : 0.01));
  const std::uint64_t step = round_number(millionths, 6);
  const std::uint64_t top = (millionths + step - 1) / step * step;
  const Panel panel{102, 432, top / kMillion};
  canvas.text({kLeft, panel.top - 10}, "share of the window", {{"fill", kFaint}});
  for (std::uint64_t level = 0; level <= top; level += step) {
    draw_level(canvas, panel.y(level / kMillion), three_digits(100 * level / kMillion) + "%");
  }
  return panel;
}

void draw_shares(Canvas& canvas, const Axis& axis, const Shares& shares) {
  const Panel panel = draw_scale(canvas, shares);
  std::vector<std::string> names;
  names.reserve(shares.named.size());
  for (const Series& series : shares.named) names.push_back(shown(series.value));
  if (shares.other_values > 0) names.push_back(counted(shares.other_values, "other value"));
  const std::vector<std::string> labels = distinct_labels(names, kLegendCharacters);
  if (names.empty()) return canvas.text({kLegendLeft, panel.top + 11}, "(no window lists a value)");

  canvas.text({kPeakRight, panel.top - 10}, "peak", {{"text-anchor", "end"}, {"fill", kFaint}});
  std::vector<double> floor(shares.windows.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_named = i < shares.named.size();
    const std::vector<double>& heights = is_named ? shares.named[i].shares : shares.others;
    const char* colour = is_named ? kColours[i] : kOthers;
    stack(canvas, axis, panel, floor, heights, colour, names[i]);
    const double x = kLegendLeft;
    const double y = panel.top + kLegendRow * i;
    canvas.polygon({{x, y}, {x + 14, y}, {x + 14, y + 14}, {x, y + 14}}, colour, names[i]);
    canvas.text({kPeakRight + 10, y + 11}, labels[i], {{"xml:space", "preserve"}});
    canvas.text({kPeakRight, y + 11}, percentage(std::ranges::max(heights)),
                {{"text-anchor", "end"}, {"fill", kFaint}});
  }
}

void draw_records(Canvas& canvas, const Axis& axis, const std::vector<Window>& windows) {
  std::vector<double> counts;
  counts.reserve(windows.size());
  for (const Window& window : windows) counts.push_back(window.records());
  const Panel panel{468, 522, std::max(1.0, std::ranges::max(counts))};
  canvas.text({kLeft, panel.top - 8}, "records in the window", {{"fill", kFaint}});
  draw_level(canvas, panel.top, with_commas(panel.full));
  draw_level(canvas, panel.bottom, "0");
  std::vector<double> floor(counts.size());
  stack(canvas, axis, panel, floor, counts, "#9aa7b3", "records");

  for (const Axis::Mark& mark : axis.marks) {
    const double x = x_of(mark.place);
    canvas.line({x, panel.bottom}, {x, panel.bottom + 5}, kFaint);
    canvas.text({x, panel.bottom + 19}, mark.label, {{"text-anchor", "middle"}});
    if (mark.date.empty()) continue;
    canvas.text({x, panel.bottom + 34}, mark.date, {{"text-anchor", "middle"}, {"fill", kFaint}});
  }
  canvas.text({x_of(0.5), kHeight - 12}, axis.title, {{"text-anchor", "middle"}, {"fill", kFaint}});
}

}  // namespace

std::string draw_chart(const Inquiry& inquiry, const std::vector<Answer>& answers,
                       const input::Zone& zone, const questions::Reading& reading) {
  const Shares shares(inquiry, answers, kColours.size());
  Canvas canvas(kWidth, kHeight);
  canvas.text({kLeft, 30}, chart_title(inquiry, reading),
              {{"font-size", "16"}, {"font-weight", "bold"}});
  if (const std::string filters = chart_filters(reading); !filters.empty()) {
    canvas.text({kLeft, 67}, filters, {{"fill", kFaint}});
  }
  if (shares.windows.empty()) {
    canvas.text({kLeft, 50}, "No records.");
    return canvas.to_string();
  }
  const Axis axis(shares.windows, zone);
  canvas.text({kLeft, 50}, counted(shares.windows.size(), "window") + ", " + axis.extent,
              {{"fill", kFaint}});
  draw_shares(canvas, axis, shares);
  draw_records(canvas, axis, shares.windows);
  return canvas.to_string();
}

}  // namespace rangemaj::cli
