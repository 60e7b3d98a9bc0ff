// A sequence under measurement, with its loops compiled beside it so that no call is indirect.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace rangemaj::bench::wavelet {

// The arguments of one access, one rank and one select.
struct Query {
  std::uint32_t position;
  std::uint32_t symbol;
  std::uint32_t occurrence;
};

// Answers the queries, and returns the sum of the answers.
using Loop = std::function<std::uint64_t(std::span<const Query>)>;

struct Operation {
  std::string_view name;
  Loop independent;
  Loop dependent;  // each query waits for the answer before it
};

struct Contender {
  std::string_view name;
  std::uint64_t bytes;
  std::vector<Operation> operations;
  // Counts each symbol before a position, and keeps the result. Empty if there is no batch rank.
  std::function<void(std::uint64_t)> batch_rank;
  // The last batch rank's result, by symbol.
  std::function<void(std::span<std::uint64_t>)> read_ranks;
};

template <class Answer>
Operation operation(std::string_view name, Answer answer) {
  return {name,
          [answer](std::span<const Query> queries) {
            std::uint64_t sum = 0;
            for (const Query& query : queries) sum += answer(query);
            return sum;
          },
          [answer](std::span<const Query> queries) {
            // The sum's top bit is always zero, which neither compiler nor processor knows.
            std::uint64_t sum = 0;
            for (std::size_t i = 0; i < queries.size(); ++i)
              sum += answer(queries[i + (sum >> 63)]);
            return sum;
          }};
}

// Defined only where sdsl is installed.
Contender sdsl_wm_int(std::span<const std::uint32_t> symbols);
Contender sdsl_wt_huff_int(std::span<const std::uint32_t> symbols);

}  // namespace rangemaj::bench::wavelet
