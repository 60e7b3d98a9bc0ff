// sdsl's plain bit vector with its small rank support, and its two compressed bit vectors, whose
// supports store nothing of their own.
#include <memory>
#include <sdsl/bit_vectors.hpp>

#include "bench/experiments/bits/contender.hpp"

namespace rangemaj::bench::bits {
namespace {

template <class Vector, class Rank>
struct Supported {
  explicit Supported(const sdsl::bit_vector& plain) : vector(plain) {}

  Vector vector;
  Rank rank{&vector};
  typename Vector::select_1_type select{&vector};
  typename Vector::select_0_type select0{&vector};
};

template <class Vector, class Rank = typename Vector::rank_1_type>
Contender contender(const sdsl::bit_vector& plain, const Labels& labels, std::uint64_t tables) {
  const auto bits = std::make_shared<const Supported<Vector, Rank>>(plain);
  return {labels,
          sdsl::size_in_bytes(bits->vector) + sdsl::size_in_bytes(bits->rank) +
              sdsl::size_in_bytes(bits->select) + sdsl::size_in_bytes(bits->select0),
          tables,
          {{"access", [bits](Query q) { return bits->vector[q.position]; }},
           {"rank", [bits](Query q) { return bits->rank(q.prefix); }},
           {"select", [bits](Query q) { return bits->select(q.one + 1); }},
           {"select0", [bits](Query q) { return bits->select0(q.zero + 1); }}}};
}

// Its shared table is that of the binomial coefficients.
template <std::uint16_t kBlock>
Contender rrr(const sdsl::bit_vector& plain, const Labels& labels) {
  return contender<sdsl::rrr_vector<kBlock>>(
      plain, labels.with("method", "rrr_vector<" + std::to_string(kBlock) + ">"),
      sizeof sdsl::binomial_coefficients<kBlock>::data.table);
}

sdsl::bit_vector plain_of(const Bits& bits) {
  sdsl::bit_vector plain(bits.length);
  for (const std::uint64_t one : bits.ones) plain[one] = true;
  return plain;
}

}  // namespace

Contender sdsl_plain_vector(const Bits& bits, const Labels& labels) {
  return contender<sdsl::bit_vector, sdsl::rank_support_v5<>>(
      plain_of(bits), labels.with("method", "bit_vector"), 0);
}

std::vector<Contender> sdsl_vectors(const Bits& bits, const Labels& labels) {
  const sdsl::bit_vector plain = plain_of(bits);
  return {rrr<63>(plain, labels), rrr<255>(plain, labels),
          contender<sdsl::sd_vector<>>(plain, labels.with("method", "sd_vector"), 0)};
}

}  // namespace rangemaj::bench::bits
