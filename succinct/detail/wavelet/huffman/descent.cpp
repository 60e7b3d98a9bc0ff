// The frequent symbols of a range, and its top N, by one descent of a HuffmanTree.
//
// No symbol is more frequent than a node above it is large, so the descent enters only the nodes
// that hold enough of the range: at most length / count of them at each depth. For a top N that
// count is not known beforehand. The descent then goes in rounds, and each round halves the bar
// that a node must reach. A round is breadth-first, so that its cache misses overlap, and it takes
// up the nodes where the last one left them.
#include <algorithm>
#include <array>
#include <functional>
#include <limits>

#include "succinct/answer_order.hpp"
#include "succinct/detail/common/scratch.hpp"
#include "succinct/detail/wavelet/huffman/ties.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"

namespace rangemaj::detail {
namespace {

using Leaves = std::vector<FrequentSymbol>;

constexpr std::uint64_t kAll = std::numeric_limits<std::uint64_t>::max();

// From this many children on, moving all 16 down together is quicker than moving each.
constexpr unsigned kManyChildren = 6;

// With more ties than this for each wanted symbol, it is quicker to seek the leftmost ones than to
// list them all and find each one's position.
constexpr std::uint64_t kTiesListed = 8;

// The part of the range in an inner node, as positions of that node's level.
struct Node {
  std::uint64_t begin;
  std::uint64_t end;
  std::uint64_t reach;  // bounds the count of each leaf below the children not yet entered
  std::uint32_t number;
  std::uint32_t entered;  // a bit for each child
};

struct Workspace {
  std::array<std::vector<Node>, HuffmanShape::kMaxDepth> waiting;  // at each depth
  std::vector<Node> due;
  std::vector<std::uint64_t> best;  // the n greatest counts so far, as a heap with the least on top
  Leaves found;
};

// Lists the leaves that have at least `floor` elements of a range. Once it knows n of them, the
// floor is the least of the n greatest counts. So it may list some that end up below the floor.
// If very many leaves tie with the n-th count, it stops listing those and seeks only greater
// counts.
class Descent {
 public:
  Descent(const HuffmanTree& tree, std::uint64_t floor, std::uint64_t n, Leaves& leaves)
      : tree_(tree), floor_(floor), n_(n), leaves_(leaves) {}

  // After a run that found n leaves: the n-th count, and whether all leaves with it are listed.
  std::uint64_t last_count() const { return work_.best.front(); }
  bool has_all_ties() const { return floor_ == last_count(); }

  // If `until_found`, it ends with the first round that finds a leaf.
  void run(std::uint64_t begin, std::uint64_t end, bool until_found = false) {
    leaves_.clear();
    const std::size_t depths = tree_.levels().size();
    for (std::size_t depth = 0; depth < depths; ++depth) work_.waiting[depth].clear();
    if (end - begin >= floor_) enter(0, 0, begin, end);
    dispatch([&](auto isa) RANGEMAJ_INLINE {
      bar_ = (end - begin) / n_;  // the n-th count is no greater
      do {
        bar_ = std::max(bar_ / 2, floor_);
        for (unsigned depth = 0; depth < depths; ++depth) {
          if (work_.waiting[depth].empty()) continue;
          tree_.levels()[depth].specialized([&](const WaveletLevel& level)
                                                RANGEMAJ_INLINE { visit_due(isa, level, depth); });
        }
      } while (bar_ > floor_ && !(until_found && !leaves_.empty()));
    });
  }

 private:
  static constexpr std::size_t kAhead = 8;

  RANGEMAJ_INLINE void visit_due(auto isa, const WaveletLevel& level, unsigned depth) {
    std::vector<Node>& waiting = work_.waiting[depth];
    if (work_.due.size() < waiting.size()) work_.due.resize(waiting.size());
    Node* const due = work_.due.data();
    std::size_t count = 0;
    std::size_t left = 0;
    for (const Node node : waiting) {
      due[count] = waiting[left] = node;
      count += node.reach >= bar_ ? 1 : 0;
      left += node.reach < bar_ && node.reach >= floor_ ? 1 : 0;
    }
    waiting.resize(left);

    const auto prefetch = [&](std::size_t k) RANGEMAJ_INLINE {
      if (k < count) level.prefetch_sizes(due[k].begin, due[k].end);
    };
    for (std::size_t k = 1; k < kAhead; ++k) prefetch(k);
    for (std::size_t k = 0; k < count; ++k) {
      prefetch(k + kAhead);
      visit(isa, level, depth, due[k]);
    }
  }

  // Enters the children that may reach the bar, and lets the node wait if others may yet matter.
  RANGEMAJ_INLINE void visit(auto isa, const WaveletLevel& level, unsigned depth, Node node) {
    const auto sieved = [&](PerDigit& sizes) RANGEMAJ_INLINE {
      std::fill(sizes.begin() + level.arity(), sizes.end(), 0);
      return sieve(isa, sizes, bar_);
    };
    PerDigit sizes = level.sizes_at_most(isa, node.begin, node.end);
    Sieved children = sieved(sizes);
    bool is_exact = WaveletLevel::has_exact_sizes(node.begin, node.end);
    const bool moves_all =
        !is_exact && popcount(isa, children.passed & ~node.entered) >= kManyChildren;
    PerDigit begins;
    if (moves_all) {
      begins = level.down_all(isa, node.begin);
      sizes = level.down_all(isa, node.end);
      for (Digit digit = 0; digit < kMaxArity; ++digit) sizes[digit] -= begins[digit];
      children = sieved(sizes);
      is_exact = true;
    }
    std::uint64_t fresh = children.passed & ~node.entered;
    node.reach = std::min({node.reach, bar_ - 1, children.rest_at_most});
    node.entered |= children.passed;
    if (node.reach >= floor_) work_.waiting[depth].push_back(node);

    const std::uint64_t inner = tree_.tiers()[depth].inner;
    for (; fresh != 0; fresh &= fresh - 1) {
      const Digit digit = std::countr_zero(fresh);
      const std::uint64_t begin = moves_all ? begins[digit] : level.down(isa, digit, node.begin);
      const std::uint64_t end = is_exact ? begin + sizes[digit] : level.down(isa, digit, node.end);
      require(end - begin <= node.end - node.begin,
              "a wavelet tree's node is smaller than its child");
      if (end - begin >= floor_) enter(depth + 1, digit * inner + node.number, begin, end);
    }
  }

  RANGEMAJ_INLINE void enter(unsigned depth, std::uint64_t number, std::uint64_t begin,
                             std::uint64_t end) {
    if (number >= tree_.tiers()[depth].inner) {
      leaves_.push_back({tree_.code_of(depth, number), end - begin, begin});
      if (leaves_.size() >= n_) raise_floor();
      return;
    }
    tree_.levels()[depth].require_range(begin, end);
    const std::uint64_t reach = std::min(end - begin, tree_.tiers()[depth + 1].most);
    work_.waiting[depth].push_back({begin, end, reach, static_cast<std::uint32_t>(number), 0});
  }

  [[gnu::noinline]] void raise_floor() {
    std::vector<std::uint64_t>& best = work_.best;
    const std::uint64_t before = leaves_.size() == n_ ? 0 : best.front();
    if (leaves_.size() == n_) {
      best.resize(n_);
      std::ranges::transform(leaves_, best.begin(), &FrequentSymbol::count);
      std::ranges::make_heap(best, std::greater{});
    } else if (leaves_.back().count > best.front()) {
      std::ranges::pop_heap(best, std::greater{});
      best.back() = leaves_.back().count;
      std::ranges::push_heap(best, std::greater{});
    }
    ties_ = best.front() > before ? 0 : ties_ + 1;
    floor_ = std::max(floor_, best.front() + (ties_ / kTiesListed > n_ ? 1 : 0));
    bar_ = std::max(bar_, floor_);
  }

  const HuffmanTree& tree_;
  std::uint64_t floor_;
  std::uint64_t bar_ = 0;
  std::uint64_t n_;
  std::uint64_t ties_ = 0;  // the leaves listed since the n-th count last rose
  Leaves& leaves_;
  Workspace& work_ = thread_scratch<Workspace>();
};

}  // namespace

void HuffmanTree::frequent_leaves(std::uint64_t begin, std::uint64_t end, std::uint64_t min_count,
                                  Leaves& out) const {
  Descent(*this, std::max<std::uint64_t>(min_count, 1), kAll, out).run(begin, end);
}

bool HuffmanTree::has_frequent(std::uint64_t begin, std::uint64_t end,
                               std::uint64_t min_count) const {
  if (min_count <= 1) return begin < end;
  Leaves& found = thread_scratch<Workspace>().found;
  Descent(*this, min_count, 1, found).run(begin, end, true);
  return !found.empty();
}

bool HuffmanTree::top(std::uint64_t begin, std::uint64_t end, std::uint64_t n, Leaves& out,
                      std::uint64_t min_count, bool with_positions) const {
  out.clear();
  if (n == 0) return false;
  // Symbols that occur once are left out of the descent. They are the most numerous, and listing
  // them would visit every node.
  Descent descent(*this, std::max<std::uint64_t>(min_count, 2), n, out);
  descent.run(begin, end);

  Tie unlisted{1, 0};
  bool cuts_tie = false;
  if (out.size() >= n) {
    const std::uint64_t last = descent.last_count();
    const bool seeks_ties = with_positions && !descent.has_all_ties();
    std::erase_if(out, [=](auto leaf) { return leaf.count < last + (seeks_ties ? 1 : 0); });
    if (seeks_ties) unlisted = {last, n - out.size()};
    cuts_tie = seeks_ties;
  } else if (min_count <= 1) {
    std::uint64_t singles = end - begin;
    for (const FrequentSymbol& leaf : out) {
      require(leaf.count <= singles, "a wavelet tree miscounts a range");
      singles -= leaf.count;
    }
    unlisted = {1, std::min<std::uint64_t>(singles, n - out.size())};
    cuts_tie = singles > unlisted.wanted;
  }

  if (with_positions) from_leaves(out);
  if (unlisted.wanted > 0) append_leftmost(*this, begin, end, unlisted, out);
  if (!with_positions) {
    for (FrequentSymbol& leaf : out) leaf.position = begin;
  }
  return keep_top(out, n) || cuts_tie;
}

}  // namespace rangemaj::detail
