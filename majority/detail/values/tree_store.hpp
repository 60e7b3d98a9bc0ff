// The store that is a wavelet tree. Its codes go by the depth of their leaves, and within a depth
// by their values. So a value's code is one binary search for each depth, and needs no table.
#pragma once

#include <utility>

#include "majority/detail/values/store.hpp"
#include "succinct/detail/wavelet/huffman/tree.hpp"

namespace rangemaj::detail {

class TreeStore final : public Store {
 public:
  TreeStore() = default;
  explicit TreeStore(HuffmanTree tree) : tree_(std::move(tree)) {}

  std::uint64_t code_count() const { return tree_.code_count(); }

  ValueStore kind() const override { return ValueStore::tree; }
  std::uint64_t size() const override { return tree_.size(); }
  bool scans() const override { return false; }
  std::uint64_t room_within(std::uint64_t colours, bool with_positions) const override;

  std::uint64_t code_at(std::uint64_t position) const override { return tree_.code_at(position); }
  void codes_at(std::span<FrequentSymbol> items) const override { tree_.codes_at(items); }
  void decode(std::uint64_t begin, std::span<std::uint64_t> codes) const override;

  void frequent(const Listing& listing, Counted& out) const override;
  bool has_frequent(const Listing& listing) const override;
  bool top(const Listing& listing, std::uint64_t n, Counted& out) const override;
  Majority count(Range range, std::uint64_t code, bool with_position) const override;
  std::vector<Range> sorted_codes() const override;

 private:
  friend struct Access;

  static void members(auto& self, auto& visit) { Access::members(self.tree_, visit); }
  void validate() const { Access::validate(tree_); }

  HuffmanTree tree_;
};

}  // namespace rangemaj::detail
