// sdsl's two compressed bit vectors. Their rank and select supports store nothing of their own.
#include <memory>
#include <sdsl/bit_vectors.hpp>

#include "bench/experiments/bits/contender.hpp"

namespace rangemaj::bench::bits {
namespace {

template <class Vector>
struct Supported {
  explicit Supported(const sdsl::bit_vector& plain) : vector(plain) {}

  Vector vector;
  typename Vector::rank_1_type rank{&vector};
  typename Vector::select_1_type select{&vector};
};

template <class Vector>
Contender contender(const sdsl::bit_vector& plain, const Labels& labels, std::uint64_t tables) {
  const auto bits = std::make_shared<const Supported<Vector>>(plain);
  return {labels,
          sdsl::size_in_bytes(bits->vector),
          tables,
          {{"access", [bits](Query q) { return bits->vector[q.position]; }},
           {"rank", [bits](Query q) { return bits->rank(q.position); }},
           {"select", [bits](Query q) { return bits->select(q.one + 1); }}}};
}

// Its shared table is that of the binomial coefficients.
template <std::uint16_t kBlock>
Contender rrr(const sdsl::bit_vector& plain, const Labels& labels) {
  return contender<sdsl::rrr_vector<kBlock>>(
      plain, labels.with("method", "rrr_vector<" + std::to_string(kBlock) + ">"),
      sizeof sdsl::binomial_coefficients<kBlock>::data.table);
}

}  // namespace

std::vector<Contender> sdsl_vectors(const Bits& bits, const Labels& labels) {
  sdsl::bit_vector plain(bits.length);
  for (const std::uint64_t one : bits.ones) plain[one] = true;
  return {rrr<63>(plain, labels), rrr<255>(plain, labels),
          contender<sdsl::sd_vector<>>(plain, labels.with("method", "sd_vector"), 0)};
}

}  // namespace rangemaj::bench::bits
