// Answers ranges on standard output, as a table or as one line of JSON each.
//
// Rows are printed as they are found, so a column's width follows from the index's size. The value
// comes last, where its width matters to nothing.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "majority/index.hpp"

namespace rangemaj::cli {

struct ReportOptions {
  QueryOptions query;
  bool any = false;
  bool json = false;
};

class Report {
 public:
  enum class Ranges { one, many };  // with many, each row of a table starts with its range

  // Throws WrongCall if the options lower τ.
  Report(Index index, const ReportOptions& options, Ranges ranges);

  void add(Range range);

 private:
  void find_majorities(Range range);
  std::string json_line(Range range);
  std::string decision_row(Range range);
  std::string majority_rows(Range range);

  std::string cell(std::string text) const;
  std::string range_cells(Range range) const;
  std::string heading_once(const std::string& titles);
  std::string no_majority(Range range) const;
  bool has_values() const { return index_.value_store() != ValueStore::none; }

  Index index_;
  ReportOptions options_;
  Ranges ranges_;
  std::size_t width_;
  bool has_heading_ = false;
  std::vector<Majority> majorities_;
};

}  // namespace rangemaj::cli
