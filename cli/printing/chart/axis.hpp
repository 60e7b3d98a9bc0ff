// A chart's horizontal axis, of times or of records: where each window lies, and the round marks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/questions/selection.hpp"

namespace rangemaj::cli {

// The least of 1, 2, 5, 10, 20, ... that covers `length` in at most `most` steps.
std::uint64_t round_number(std::uint64_t length, std::uint64_t most);

// Places run from 0 to 1.
struct Axis {
  struct Mark {
    double place;
    std::string label;
    std::string date = {};  // only on a mark where the date changes
  };

  // Requires a window.
  Axis(const std::vector<Window>& windows, const input::Zone& zone);

  std::vector<double> edges;  // one more than the windows
  std::vector<Mark> marks;
  std::string title;
  std::string extent;  // the axis's first and last point, in words
};

}  // namespace rangemaj::cli
