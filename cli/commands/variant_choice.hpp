// The variant to build and its options, as far as the user named them.
#pragma once

#include <cstdint>
#include <optional>

#include "majority/index.hpp"

namespace rangemaj::cli {

enum class Preset { none, paper, bounded };

struct VariantChoice {
  Variant variant = Variant::compact;
  unsigned threads = 0;
  std::optional<Tuning> tuning;
  Preset preset = Preset::none;

  // Each overrides the preset.
  std::optional<CandidateRule> candidates;
  bool no_top_down_pruning = false;
  std::optional<std::uint64_t> z;
  std::optional<MicroStrategy> strategy;
  std::optional<Verification> verification;
  bool fixed_superblocks = false;
  bool no_bottom_up_pruning = false;

  // For an input of `size` records. Throws WrongCall on an option of another variant.
  IndexOptions options(std::uint64_t size, Threshold tau) const;
};

}  // namespace rangemaj::cli
