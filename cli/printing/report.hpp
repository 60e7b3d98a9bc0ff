// Prints answers on standard output, as a table or as one line of JSON each.
//
// Rows are printed as they are found, so a column's width follows from the number of records. The
// value comes last, where its width matters to nothing. A folder's answers have no positions.
#pragma once

#include <cstddef>
#include <string>

#include "cli/questions/inquiry.hpp"

namespace rangemaj::cli {

class Report {
 public:
  enum class Style {
    one_range,    // a table
    many_ranges,  // a table in which each row starts with its window
    json,
  };

  // The inquiry must outlast the report.
  Report(const Inquiry& inquiry, const Selection& selection, Style style);

  void add(const Answer& answer);

 private:
  std::string json_line(const Answer& answer) const;
  std::string decision_row(const Answer& answer);
  std::string listed_rows(const Answer& answer);

  std::string cell(std::string text) const;
  std::string last_cells(std::string share, std::string position) const;
  std::string window_cells(const Window& window);
  std::string heading_once(const Window& window, const std::string& titles);
  std::string caption(const Window& window) const;
  std::string no_majority(const Window& window) const;

  const Inquiry& inquiry_;
  input::Zone zone_;
  Style style_;
  std::size_t width_;
  std::size_t time_width_ = 0;
  bool has_heading_ = false;
};

}  // namespace rangemaj::cli
