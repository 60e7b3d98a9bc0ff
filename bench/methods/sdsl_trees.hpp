// The descents of sdsl's wavelet trees. Only files named sdsl*.cpp may include this.
#pragma once

#include <algorithm>
#include <mutex>
#include <sdsl/construct.hpp>
#include <sdsl/wavelet_trees.hpp>
#include <span>
#include <vector>

#include "majority/query.hpp"
#include "succinct/frequent_symbol.hpp"

namespace rangemaj::bench::sdsl_trees {

using Rank = sdsl::rank_support_v<1>;
using NoSelect1 = sdsl::select_support_scan<1>;
using NoSelect0 = sdsl::select_support_scan<0>;

// A node of the matrix is a stretch of one level, so the range itself can serve as the root.
template <class Wm>
struct MatrixOf {
  using Tree = Wm;
  using Part = typename Tree::node_type;

  static Part root(const Tree&, Range range) { return {range.begin, range.end - range.begin}; }
  static std::array<Part, 2> split(const Tree& tree, const Part& part) { return tree.expand(part); }
  static Part node(const Part& part) { return part; }
  static std::uint64_t size_in_bytes(const Tree& tree) { return sdsl::size_in_bytes(tree); }
};

using Matrix = MatrixOf<sdsl::wm_int<sdsl::bit_vector, Rank, NoSelect1, NoSelect0>>;

// The supports of an rrr_vector take no space of their own.
using CompressedMatrix = MatrixOf<sdsl::wm_int<sdsl::rrr_vector<63>>>;

struct Huffman {
  using Tree = sdsl::wt_huff_int<sdsl::bit_vector, Rank, NoSelect1, NoSelect0>;
  struct Part {
    Tree::node_type node;
    std::uint64_t offset;
    std::uint64_t size;
  };

  static Part root(const Tree& tree, Range range) {
    return {tree.root(), range.begin, range.end - range.begin};
  }
  static std::array<Part, 2> split(const Tree& tree, const Part& part) {
    const auto nodes = tree.expand(part.node);
    const auto [left, right] =
        tree.expand(part.node, sdsl::range_type{part.offset, part.offset + part.size - 1});
    return {Part{nodes[0], left[0], left[1] + 1 - left[0]},
            Part{nodes[1], right[0], right[1] + 1 - right[0]}};
  }
  static Tree::node_type node(const Part& part) { return part.node; }

  // What a descent reads. sdsl's own count adds two tables that it does not, and takes 5 µs a node.
  static std::uint64_t size_in_bytes(const Tree& tree) {
    return sdsl::size_in_bytes(tree.bv) + sdsl::size_in_bytes(Rank(&tree.bv)) +
           (2 * tree.sigma - 1) * sizeof(Tree::tree_strat_type::data_node);
  }
};

// sdsl builds through a file system in memory that all threads share.
inline std::mutex construction_mutex;

template <class Shape>
class Descent {
 public:
  using Answer = SymbolCount;

  explicit Descent(std::span<const std::uint32_t> symbols) {
    sdsl::int_vector<> copy(symbols.size(), 0, std::bit_width(std::ranges::max(symbols) | 1U));
    std::copy(symbols.begin(), symbols.end(), copy.begin());
    const std::scoped_lock lock(construction_mutex);
    sdsl::construct_im(tree_, std::move(copy));
  }

  // The loop has no branch on a child's size, which no predictor could guess.
  void query(Range range, std::uint64_t min_count, std::vector<SymbolCount>& out) {
    out.clear();
    level_[0] = Shape::root(tree_, range);
    for (std::size_t width = level_[0].size >= min_count ? 1 : 0; width > 0; level_.swap(next_)) {
      if (next_.size() < 2 * width) next_.resize(2 * width);
      std::size_t kept = 0;
      for (const auto& part : std::span(level_).first(width)) {
        if (tree_.is_leaf(Shape::node(part))) {
          out.push_back({tree_.sym(Shape::node(part)), part.size});
          continue;
        }
        for (const auto& child : Shape::split(tree_, part)) {
          next_[kept] = child;
          kept += child.size >= min_count ? 1 : 0;
        }
      }
      width = kept;
    }
  }

  // The n most frequent symbols, best first: the largest node is split until n leaves have come up.
  // Of equally frequent symbols it takes any. The larger child often stays the largest node, and
  // then skips the heap.
  void top(Range range, std::uint64_t n, std::vector<SymbolCount>& out) {
    const auto is_smaller = [](const auto& a, const auto& b) { return a.size < b.size; };
    const auto push = [&](const auto& part) {
      heap_.push_back(part);
      std::push_heap(heap_.begin(), heap_.end(), is_smaller);
    };
    out.clear();
    heap_.assign(1, Shape::root(tree_, range));
    while (out.size() < n && !heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), is_smaller);
      auto part = heap_.back();
      heap_.pop_back();
      bool is_largest = true;
      while (is_largest && !tree_.is_leaf(Shape::node(part))) {
        const auto children = Shape::split(tree_, part);
        const bool larger = children[0].size < children[1].size;
        part = children[larger];
        if (children[!larger].size > 0) push(children[!larger]);
        is_largest = heap_.empty() || part.size >= heap_.front().size;
      }
      is_largest ? out.push_back({tree_.sym(Shape::node(part)), part.size}) : push(part);
    }
  }

  std::uint64_t size_in_bytes() const { return Shape::size_in_bytes(tree_); }

 private:
  typename Shape::Tree tree_;
  std::vector<typename Shape::Part> level_ = decltype(level_)(1);
  std::vector<typename Shape::Part> next_ = level_;
  std::vector<typename Shape::Part> heap_;
};

}  // namespace rangemaj::bench::sdsl_trees
