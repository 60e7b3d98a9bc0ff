// The choice of superblocks for a PatrascuBitVector.
#pragma once

namespace rangemaj {

// How long the superblocks of a PatrascuBitVector are.
enum class Superblocks {
  adaptive,  // they grow with the gaps between ones
  fixed,     // 16 · 2^depth bits, as in the paper: a sparse vector is larger, with a quicker rank
};

}  // namespace rangemaj
