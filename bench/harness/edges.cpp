// Places the ranges of edges.hpp, and searches for those that depend on the symbols.
#include "bench/harness/edges.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "bench/harness/tally.hpp"
#include "workloads/synthetic.hpp"

namespace rangemaj::bench {
namespace {

// Up to this length, each length is tried as a prefix, as a suffix and at a random place. A longer
// one gets only one of the three.
constexpr std::uint64_t kCheapLength = 1025;
constexpr std::uint64_t kLongestWalk = std::uint64_t{1} << 16;
constexpr std::uint64_t kWalks = 256;
constexpr unsigned kOfEachKind = 2;

void add_around_powers(std::uint64_t n, std::uint64_t longest, synthetic::Random& random,
                       std::vector<Range>& ranges) {
  for (std::uint64_t power = 2; power - 1 <= longest; power *= 2) {
    for (std::uint64_t length = power - 1; length <= std::min(power + 1, longest); ++length) {
      const std::array<std::uint64_t, 3> begins = {0, n - length, random.below(n - length + 1)};
      for (std::size_t place = 0; place < begins.size(); ++place) {
        if (length > kCheapLength && place != length % begins.size()) continue;
        ranges.push_back({begins[place], begins[place] + length});
      }
    }
  }
}

// Grows ranges to the right, and keeps a few of each kind for each bit width of their length.
class Search {
 public:
  Search(std::span<const std::uint32_t> symbols, Threshold tau, std::vector<Range>& ranges)
      : symbols_(symbols), tau_(tau), tally_(symbols), ranges_(ranges) {}

  void walk(std::uint64_t begin, std::uint64_t longest) {
    std::vector<std::uint32_t> reached(longest + 1);  // how many symbols have at least this count
    std::array<unsigned, kKinds> last_widths{};  // a walk adds one range for each kind and width
    for (std::uint64_t length = 1; length <= longest; ++length) {
      const std::uint32_t symbol = symbols_[begin + length - 1];
      tally_.add(symbol);
      ++reached[tally_[symbol]];
      const std::uint64_t bar = tau_.min_count(length);
      const bool is_exact = tau_.min_count(length, true) > bar;
      const std::array<bool, kKinds> is_of_kind = {
          reached[bar] > 0, reached[bar] == 0,
          is_exact && reached[bar] > (bar < longest ? reached[bar + 1] : 0),
          reached[bar - 1] > reached[bar]};
      const auto width = static_cast<unsigned>(std::bit_width(length));
      for (std::size_t kind = 0; kind < kKinds; ++kind) {
        unsigned& kept = kept_[width][kind];
        if (!is_of_kind[kind] || kept == kOfEachKind || last_widths[kind] == width) continue;
        ++kept;
        last_widths[kind] = width;
        ranges_.push_back({begin, begin + length});
      }
    }
    tally_.clear();
  }

 private:
  static constexpr std::size_t kKinds = 4;

  std::span<const std::uint32_t> symbols_;
  Threshold tau_;
  Tally tally_;
  std::vector<Range>& ranges_;
  std::array<std::array<unsigned, kKinds>, std::bit_width(kLongestWalk) + 1> kept_{};
};

}  // namespace

std::vector<Range> edge_ranges(std::span<const std::uint32_t> symbols, Threshold tau,
                               std::uint64_t longest) {
  const std::uint64_t n = symbols.size();
  std::vector<Range> ranges;
  if (longest >= std::min(n, kLongestEdge)) ranges.push_back({0, n});
  longest = std::min(longest, n);
  synthetic::Random random(n);
  add_around_powers(n, longest, random, ranges);
  Search search(symbols, tau, ranges);
  for (std::uint64_t walk = 1; walk <= kWalks; ++walk) {
    const std::uint64_t length = std::min(longest, kLongestWalk / walk);
    search.walk(random.below(n - length + 1), length);
  }
  std::ranges::sort(ranges, {},
                    [](Range range) { return std::pair(range.end - range.begin, range.begin); });
  ranges.erase(std::unique(ranges.begin(), ranges.end()), ranges.end());
  return ranges;
}

}  // namespace rangemaj::bench
