// The peer: an awk program that counts a column.
#pragma once

#include <string>

namespace rangemaj::bench {

inline constexpr int kInverseTau = 64;

// Counts a column of the lines that the pattern `only` takes, and prints the majorities among
// `length` records as the command's JSON has them.
inline std::string awk_program(const std::string& column, const std::string& only,
                               const std::string& length, int inverse_tau = kInverseTau) {
  return only + " { count[$" + column + "]++ } END { for (v in count) if (" +
         std::to_string(inverse_tau) + " * count[v] >= " + length +
         R"() printf "\"count\":%d,\"value\":\"%s\"}\n", count[v], v })";
}

}  // namespace rangemaj::bench
