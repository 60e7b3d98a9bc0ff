// The AVX-512 kernels whose planes stay in registers, which takes a width known when compiling.
#include "succinct/isa/planes_avx512.hpp"

#include <utility>

#if RANGEMAJ_X86
namespace rangemaj::detail {
namespace {

// Stands for every width from this one up.
constexpr unsigned kAnyWidth = 13;

// Eight values, spread so that they can be matched against a block.
template <unsigned Width>
class EightValues {
 public:
  RANGEMAJ_AVX512 EightValues(__m512i values, unsigned width) : width_(width) {
    for (unsigned p = 0; p < planes(); ++p) {
      bits_[p] = _mm512_srai_epi64(_mm512_slli_epi64(values, 63 - p), 63);
    }
    fit = _mm512_cmplt_epu64_mask(values, _mm512_set1_epi64(std::uint64_t{1} << planes()));
  }

  // Only the lanes of `fit` have a meaning.
  RANGEMAJ_AVX512 __m512i matches(const PlaneSpan& span, std::uint64_t block) const {
    const std::uint64_t* words = span.words + block * planes();
    __m512i same = _mm512_set1_epi64(span.inside(block));
    for (unsigned p = 0; p < planes(); ++p) same = keep_equal(same, bits_[p], words[p]);
    return same;
  }

  __mmask8 fit;  // the values that the width can hold

 private:
  unsigned planes() const { return Width == kAnyWidth ? width_ : Width; }

  unsigned width_;
  __m512i bits_[Width == kAnyWidth ? kMaxPlanes : Width + 1];
};

template <unsigned Width>
struct CountEach {
  RANGEMAJ_AVX512 static void run(const PlaneSpan& given, const std::uint64_t* values,
                                  std::uint64_t n, std::int64_t sign, std::uint64_t* counts) {
    const PlaneSpan span = given;
    for (std::uint64_t i = 0; i < n; i += kLanes) {
      const EightValues<Width> eight(_mm512_loadu_si512(values + i), span.width);
      __m512i sum = _mm512_setzero_si512();
      for (std::uint64_t block = 0; block < span.blocks(); ++block) {
        sum += _mm512_popcnt_epi64(eight.matches(span, block));
      }
      sum = _mm512_maskz_mul_epi32(eight.fit, sum, _mm512_set1_epi64(sign));
      _mm512_storeu_si512(counts + i, _mm512_add_epi64(_mm512_loadu_si512(counts + i), sum));
    }
  }
};

template <unsigned Width>
struct FindEach {
  RANGEMAJ_AVX512 static bool run(const PlaneSpan& given, const std::uint64_t* values,
                                  std::uint64_t n, std::uint64_t* firsts) {
    const PlaneSpan span = given;
    unsigned missing = 0;
    for (std::uint64_t i = 0; i < n; i += kLanes) {
      const EightValues<Width> eight(_mm512_loadu_si512(values + i), span.width);
      const __m512i before = _mm512_loadu_si512(firsts + i);
      const __mmask8 wanted =
          _mm512_mask_cmpeq_epi64_mask(first_lanes(n - i), before, _mm512_set1_epi64(kNotFound));
      __mmask8 seeking = wanted & eight.fit;
      __m512i position = _mm512_set1_epi64(span.first_position());
      for (std::uint64_t block = 0; block < span.blocks() && seeking != 0; ++block) {
        const __m512i found = eight.matches(span, block);
        position = _mm512_mask_add_epi64(position, seeking, position, trailing_zeros(found));
        seeking = _mm512_mask_testn_epi64_mask(seeking, found, found);
      }
      const __mmask8 done = wanted & eight.fit & ~seeking;
      _mm512_storeu_si512(firsts + i, _mm512_mask_mov_epi64(before, done, position));
      missing |= wanted & ~done;
    }
    return missing == 0;
  }
};

// Lanes tell the low three planes apart, up to eight vectors the next three, and passes the rest.
template <unsigned Width>
struct TallyNarrow {
  static constexpr unsigned kLanePlanes = std::min(Width, 3U);
  static constexpr unsigned kPassPlanes = std::min(Width, 6U);
  static constexpr unsigned kVectors = 1U << (kPassPlanes - kLanePlanes);

  RANGEMAJ_AVX512 static void run(const PlaneSpan& given, std::uint32_t* table) {
    const PlaneSpan span = given;
    for (unsigned base = 0; base < 1U << Width; base += 64) {
      __m512i bits[Width + 1];
      for (unsigned p = 0; p < Width; ++p) bits[p] = -((lane_numbers() + base) >> p & 1);
      __m512i sums[kVectors] = {};
      for (std::uint64_t block = 0; block < span.blocks(); ++block) {
        add_block(span.words + block * Width, span.inside(block), bits, sums);
      }
      for (unsigned v = 0; v < kVectors; ++v) {
        auto* entries = reinterpret_cast<__m256i*>(table + base + kLanes * v);
        const __m256i sum = _mm512_maskz_cvtepi64_epi32(first_lanes(1U << Width), sums[v]);
        _mm256_storeu_si256(entries, _mm256_add_epi32(_mm256_loadu_si256(entries), sum));
      }
    }
  }

  RANGEMAJ_AVX512 RANGEMAJ_INLINE static void add_block(const std::uint64_t* words,
                                                        std::uint64_t inside, const __m512i* bits,
                                                        __m512i* sums) {
    __m512i same[kVectors] = {_mm512_set1_epi64(inside)};
    for (unsigned p = 0; p < Width; ++p) {
      if (p < kLanePlanes || p >= kPassPlanes) same[0] = keep_equal(same[0], bits[p], words[p]);
    }
    for (unsigned p = kLanePlanes; p < kPassPlanes; ++p) {
      const __m512i plane = _mm512_set1_epi64(words[p]);
      const unsigned half = 1U << (p - kLanePlanes);
      for (unsigned v = 0; v < half; ++v) {
        same[v + half] = same[v] & plane;
        same[v] &= ~plane;
      }
    }
    for (unsigned v = 0; v < kVectors; ++v) sums[v] += _mm512_popcnt_epi64(same[v]);
  }
};

template <template <unsigned> class Kernel, unsigned Widest>
constexpr auto kByWidth = []<unsigned... Width>(std::integer_sequence<unsigned, Width...>) {
  return std::array{&Kernel<Width>::run...};
}
(std::make_integer_sequence<unsigned, Widest + 1>{});

}  // namespace

void count_each(Avx512, const PlaneSpan& span, const std::uint64_t* values, std::uint64_t n,
                std::int64_t sign, std::uint64_t* counts) {
  kByWidth<CountEach, kAnyWidth>[std::min(span.width, kAnyWidth)](span, values, n, sign, counts);
}

bool find_each(Avx512, const PlaneSpan& span, const std::uint64_t* values, std::uint64_t n,
               std::uint64_t* firsts) {
  return kByWidth<FindEach, kAnyWidth>[std::min(span.width, kAnyWidth)](span, values, n, firsts);
}

void tally_narrow(Avx512, const PlaneSpan& span, std::uint32_t* table) {
  kByWidth<TallyNarrow, narrow_width(Avx512{})>[span.width](span, table);
}

}  // namespace rangemaj::detail
#endif
