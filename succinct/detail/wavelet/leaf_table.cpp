// Fills a LeafTable from two traversals of its tree, and checks a loaded one.
#include "succinct/detail/wavelet/leaf_table.hpp"

#include <utility>
#include <vector>

namespace rangemaj::detail {

LeafTable::LeafTable(const HuffmanTree& tree, const LeafOrder& order, std::uint64_t alphabet_size) {
  std::vector<std::uint64_t> starts(tree.code_count());
  std::vector<std::uint64_t> ends(tree.code_count());
  tree.to_leaves(0, starts);
  tree.to_leaves(tree.size(), ends);

  Buffer<std::uint64_t> words(alphabet_size);
  std::vector<std::uint64_t> counts(alphabet_size);
  for (std::uint64_t number = 0; number < alphabet_size; ++number) {
    const std::uint64_t code = order.code(number);
    if (code >= tree.code_count()) continue;
    counts[number] = ends[code] - starts[code];
    words[number] = starts[code];
    const auto [digits, length] = tree.path_of(code);
    if (length * kMaxDigitBits > 64 - kDigitsShift) continue;
    words[number] |= digits << kDigitsShift | std::uint64_t{length} << kLengthShift;
  }
  words_ = std::move(words);
  counts_ = PackedArray::of(counts);
}

bool LeafTable::fits(const HuffmanTree& tree, std::uint64_t alphabet_size) const {
  for (std::uint64_t number = 0; number < size(); ++number) {
    if (path(number).length > tree.levels().size()) return false;
  }
  return counts_.size() == size() && (empty() || size() == alphabet_size);
}

}  // namespace rangemaj::detail
