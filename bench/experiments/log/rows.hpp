// The rows in the command's JSON, and their comparison with those that a peer counted.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "bench/harness/experiment.hpp"

namespace rangemaj::bench {

// Each `"count":7,"value":"x"` that ends with a brace, in sorted order. No value may hold a brace.
inline std::string rows_in(std::string_view text) {
  std::vector<std::string_view> rows;
  for (std::size_t at = 0; (at = text.find(R"("count":)", at)) != std::string_view::npos; ++at) {
    rows.push_back(text.substr(at, text.find('}', at) - at));
  }
  std::ranges::sort(rows);
  std::string joined;
  for (const std::string_view row : rows) joined.append(" {").append(row).append("}");
  return joined.empty() ? " nothing" : joined;
}

// Throws WrongAnswer, with both, unless they have the same rows.
inline void require_same_rows(const Labels& labels, const std::string& question,
                              std::string_view expected, std::string_view json) {
  require(rows_in(expected) == rows_in(json), labels,
          question + ": expected" + rows_in(expected) + ", but got" + rows_in(json));
}

}  // namespace rangemaj::bench
