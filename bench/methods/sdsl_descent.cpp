// sdsl's wm_int and wt_huff_int over the raw array, descended breadth first. A node is dropped once
// fewer than min_count elements of the range remain in it, so a level has at most 1/τ.
// The matrix comes over plain bit vectors, which is fastest, and over RRR's, which is smallest.
//
// sdsl is at its best here. It has its fastest rank support and no select support, a node costs
// two ranks, and a query allocates nothing. It finds symbols and counts, but no positions.
#include "bench/harness/registry.hpp"
#include "bench/methods/sdsl_trees.hpp"

namespace rangemaj::bench {
namespace {

template <class Shape>
Registration tree(const char* name, const char* label) {
  return Registration({
      .name = name,
      .label = label,
      .keeps_array = true,
      .serves_any_tau = true,
      .build =
          [](const Build& build) { return make_method<sdsl_trees::Descent<Shape>>(build.symbols); },
  });
}

const Registration kMatrix = tree<sdsl_trees::Matrix>("wm_int", "sdsl wm_int");
const Registration kHuffman = tree<sdsl_trees::Huffman>("wt_huff_int", "sdsl wt_huff_int");
const Registration kCompressed =
    tree<sdsl_trees::CompressedMatrix>("wm_int_rrr", "sdsl wm_int<rrr_vector<63>>");

}  // namespace
}  // namespace rangemaj::bench
