// Builds the tables of the spill-over code, in integers alone, so that they are the same
// everywhere.
#include "succinct/detail/spill_tables.hpp"

#include <bit>
#include <mutex>
#include <vector>

#include "succinct/detail/bits.hpp"

namespace rangemaj::detail {
namespace {

constexpr unsigned kSpillBits = 15;

// About four standard deviations of the left count to either side, in whole cache lines.
unsigned window_of(unsigned depth, unsigned height) {
  constexpr std::array<unsigned, kMaxDepth + 1> kLines = {1, 1, 1, 1, 1, 2, 2, 3, 4};
  return SpillLevel::kLine * kLines[std::min(depth, height - kLeafHeight)];
}

// Chooses the shape of one node, and the intervals of its spill.
class RowMaker {
 public:
  RowMaker(const CodeShape* children, const SpillLevel& level, unsigned height, unsigned count)
      : children_(children),
        count_(count),
        least_(least_left(height, count)),
        begin_(level.window_begin(count)),
        window_(level.window) {}

  // Takes the least memory with which the spill fits and the intervals past the window are single.
  // The intervals shrink away from the middle, so the nearest two stand for all of those.
  CodeShape make(std::int16_t* row) const {
    const int middle = count_ / 2;
    const int middle_bits = child_bits(middle) + std::bit_width(child_spills(middle) - 1);
    int bits = std::max(0, middle_bits - int{kSpillBits});
    for (int left = begin_; left < begin_ + window_; ++left) {
      if (possible(left)) bits = std::max(bits, child_bits(left));
    }
    while (interval(begin_ - 1, bits) > 1 || interval(begin_ + window_ - 1, bits) > 1) ++bits;
    while (true) {
      const std::uint64_t spills = fill(row, bits);
      if (spills >> kSpillBits == 0) return {std::uint16_t(spills), std::uint16_t(bits)};
      bits += std::max(1, int(floor_lg(spills)) - int{kSpillBits});
    }
  }

 private:
  bool possible(int left) const { return left >= least_ && left <= count_ - least_; }

  int child_bits(int left) const { return children_[left].bits + children_[count_ - left].bits; }

  std::uint64_t child_spills(int left) const {
    return std::uint64_t{children_[left].spills} * children_[count_ - left].spills;
  }

  std::uint64_t interval(int left, int bits) const {
    if (!possible(left)) return 0;
    return ((child_spills(left) - 1) >> std::clamp(bits - child_bits(left), 0, 63)) + 1;
  }

  // Returns the total length of the intervals.
  std::uint64_t fill(std::int16_t* row, int bits) const {
    std::uint64_t start = std::max(0, begin_ - least_);
    for (int i = 0; i < window_; ++i) {
      row[i] = static_cast<std::int16_t>(start);
      start += interval(begin_ + i, bits);
    }
    return start + std::max(0, count_ - least_ + 1 - (begin_ + window_));
  }

  const CodeShape* children_;
  int count_;
  int least_;
  int begin_;
  int window_;
};

// Owns the arrays of one level.
struct LevelArrays {
  std::vector<CodeShape> shapes;
  Buffer<std::int16_t> rows;
};

SpillLevel leaf_level(LevelArrays& arrays) {
  for (unsigned count = 0; count <= 16; ++count) {
    const auto leaves = SpillTables::kFirstLeaf[count + 1] - SpillTables::kFirstLeaf[count];
    arrays.shapes.push_back({static_cast<std::uint16_t>(leaves), 0});
  }
  return {arrays.shapes.data(), nullptr, 0};
}

SpillLevel inner_level(LevelArrays& arrays, unsigned depth, unsigned height,
                       const CodeShape* children) {
  const unsigned window = window_of(depth, height);
  arrays.shapes.resize(SpillTables::most_ones(depth, height) + 1);
  arrays.rows.resize(arrays.shapes.size() * window);
  const SpillLevel level{arrays.shapes.data(), arrays.rows.data(), window};
  for (unsigned count = 0; count < arrays.shapes.size(); ++count) {
    arrays.shapes[count] =
        RowMaker(children, level, height, count).make(arrays.rows.data() + count * window);
  }
  return level;
}

}  // namespace

constinit std::array<SpillTables, kMaxDepth + 1> SpillTables::all_{};
constinit std::array<std::uint16_t, 1 << 16> SpillTables::leaves_{};

void SpillTables::list_leaves() {
  std::array<std::uint8_t, 256> ones{};
  for (unsigned byte = 1; byte < 256; ++byte) ones[byte] = ones[byte / 2] + byte % 2;
  auto next = kFirstLeaf;
  for (unsigned leaf = 1 << 16; leaf-- > 0;) {
    leaves_[next[ones[leaf / 256] + ones[leaf % 256]]++] = leaf;
  }
}

void SpillTables::prepare(unsigned depth, unsigned height) {
  static std::mutex mutex;
  // Never freed, so that a vector can be queried while the process ends.
  static auto& owned = *new std::vector<LevelArrays>;
  const std::scoped_lock lock(mutex);
  if (owned.empty()) list_leaves();
  auto& levels = all_[depth].levels_;
  if (levels[kLeafHeight].shapes == nullptr) {
    all_[depth].depth_ = depth;
    levels[kLeafHeight] = leaf_level(owned.emplace_back());
  }
  for (unsigned h = kLeafHeight + 1; h <= height; ++h) {
    if (levels[h].shapes != nullptr) continue;
    levels[h] = inner_level(owned.emplace_back(), depth, h, levels[h - 1].shapes);
  }
}

std::uint64_t SpillTables::bytes(unsigned depth, unsigned height) {
  std::uint64_t total =
      sizeof leaves_ + sizeof kFirstLeaf + sizeof(SpillTables) + 17 * sizeof(CodeShape);
  for (unsigned h = kLeafHeight + 1; h <= height; ++h) {
    total += (most_ones(depth, h) + 1) *
             (sizeof(CodeShape) + window_of(depth, h) * sizeof(std::int16_t));
  }
  return total;
}

}  // namespace rangemaj::detail
