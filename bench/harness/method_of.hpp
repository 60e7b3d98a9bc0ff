// Makes a Method of an encoding, or of any class with a type Answer, size_in_bytes() and
// query(range, min_count, std::vector<Answer>&), which returns its probes or nothing.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "bench/harness/method.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::bench {

template <class Structure>
struct AnswerOf {
  using Type = typename Structure::Answer;
};

template <RangeMajorityEncoding Encoding>
struct AnswerOf<Encoding> {
  using Type = Majority;
};

// An encoding is asked at its own τ, unless `Raised`.
template <class Structure, bool Raised = false>
class MethodOf final : public Method {
 public:
  template <class... Arguments>
  explicit MethodOf(const Arguments&... arguments) : structure_(arguments...) {}

  const Structure& structure() const { return structure_; }

  std::uint64_t size_in_bytes() const override { return structure_.size_in_bytes(); }

  std::vector<Found> answer(Range range, Threshold tau) override {
    query(range, tau);
    std::vector<Found> found;
    found.reserve(out_.size());
    for (const auto& each : out_) found.push_back(as_found(each));
    return found;
  }

  std::uint64_t query_each(std::span<const Range> ranges, Threshold tau) override {
    std::uint64_t total = 0;
    for (const Range range : ranges) total += query(range, tau);
    return total;
  }

  std::uint64_t query_in_chain(std::span<const Range> ranges, Threshold tau) override {
    std::uint64_t total = 0;
    std::uint64_t zero = 0;  // No count reaches 2^63, but only the answer tells the processor so.
    for (const Range range : ranges) {
      total += query({range.begin + zero, range.end + zero}, tau);
      zero = (out_.empty() ? total : out_.back().count) >> 63;
    }
    return total;
  }

  std::uint64_t decide_each(std::span<const Range> ranges, Threshold tau) override {
    std::uint64_t total = 0;
    for (const Range range : ranges) {
      if constexpr (kIsEncoding) {
        total += structure_.has_majority(range.begin, range.end, options(tau)) ? 1 : 0;
      } else {
        total += query(range, tau) > 0 ? 1 : 0;
      }
    }
    return total;
  }

  bool decides_apart() const override { return kIsEncoding; }

  std::optional<std::uint64_t> probes([[maybe_unused]] Range range,
                                      [[maybe_unused]] Threshold tau) override {
    if constexpr (kIsEncoding) {
      return structure_.probes(range.begin, range.end, options(tau));
    } else if constexpr (!std::is_void_v<decltype(structure_.query(range, 1, out_))>) {
      return structure_.query(range, tau.min_count(range.end - range.begin), out_);
    }
    return std::nullopt;
  }

  std::optional<double> micro_array_share(
      [[maybe_unused]] std::span<const Range> ranges) const override {
    if constexpr (requires { structure_.in_micro_array(0, 1); }) {
      double count = 0;
      for (const Range range : ranges) count += structure_.in_micro_array(range.begin, range.end);
      return count / ranges.size();
    }
    return std::nullopt;
  }

 private:
  static constexpr bool kIsEncoding = RangeMajorityEncoding<Structure>;

  static QueryOptions options(Threshold tau) {
    return Raised ? QueryOptions{.tau = tau} : QueryOptions{};
  }

  static Found as_found(const Majority& each) { return {false, each.position, each.count}; }
  static Found as_found(const SymbolCount& each) { return {true, each.symbol, each.count}; }
  template <class Counted>
  requires std::is_integral_v<decltype(Counted::value)>
  static Found as_found(const Counted& each) { return {true, each.value, each.count}; }

  std::uint64_t query(Range range, [[maybe_unused]] Threshold tau) {
    if constexpr (kIsEncoding) {
      structure_.query(range.begin, range.end, out_, options(tau));
    } else {
      structure_.query(range, tau.min_count(range.end - range.begin), out_);
    }
    return out_.size();
  }

  Structure structure_;
  std::vector<typename AnswerOf<Structure>::Type> out_;
};

template <class Structure, class... Arguments>
std::unique_ptr<Method> make_method(const Arguments&... arguments) {
  return std::make_unique<MethodOf<Structure>>(arguments...);
}

}  // namespace rangemaj::bench
