// Turns the command's options into a variant's, and refuses those of another variant.
#include "cli/commands/variant_choice.hpp"

#include <string>

#include "cli/errors.hpp"

namespace rangemaj::cli {
namespace {

void refuse_foreign_options(const VariantChoice& choice) {
  const auto needs_optimal = [&](bool given, const std::string& option) {
    if (!given || choice.variant == Variant::optimal) return;
    throw WrongCall(option + " needs --variant optimal");
  };
  const auto needs_either = [&](bool given, const std::string& option) {
    if (!given || choice.variant != Variant::compact) return;
    throw WrongCall(option + " needs --variant optimal or --variant intermediate");
  };
  if (choice.tuning && choice.variant != Variant::compact) {
    throw WrongCall("--tuning needs --variant compact");
  }
  needs_either(choice.preset == Preset::paper, "--preset paper");
  needs_optimal(choice.preset == Preset::bounded, "--preset bounded");
  needs_either(choice.candidates.has_value(), "--candidates");
  needs_either(choice.no_top_down_pruning, "--no-top-down-pruning");
  needs_optimal(choice.z.has_value(), "--z");
  needs_optimal(choice.strategy.has_value(), "--strategy");
  needs_optimal(choice.verification.has_value(), "--verification");
  needs_optimal(choice.fixed_superblocks, "--fixed-superblocks");
  needs_optimal(choice.no_bottom_up_pruning, "--no-bottom-up-pruning");
}

template <class Options>
Options with_shared_choices(Options options, const VariantChoice& choice) {
  options.candidates = choice.candidates.value_or(options.candidates);
  options.top_down_pruning = !choice.no_top_down_pruning;
  return options;
}

}  // namespace

IndexOptions VariantChoice::options(std::uint64_t size, Threshold tau) const {
  refuse_foreign_options(*this);
  if (variant == Variant::compact) {
    return {.encoding = CompactOptions{threads, tuning.value_or(Tuning::balanced)}};
  }
  if (variant == Variant::intermediate) {
    const auto base =
        preset == Preset::paper ? IntermediateOptions::paper() : IntermediateOptions{};
    return {.encoding = with_shared_choices(base, *this)};
  }
  OptimalOptions optimal;
  if (preset == Preset::paper) optimal = OptimalOptions::paper(size, tau);
  if (preset == Preset::bounded) optimal = OptimalOptions::bounded(size, tau);
  optimal.z = z.value_or(optimal.z);
  optimal.strategy = strategy.value_or(optimal.strategy);
  optimal.verification = verification.value_or(optimal.verification);
  optimal.fixed_superblocks |= fixed_superblocks;
  optimal.bottom_up_pruning = !no_bottom_up_pruning;
  return {.encoding = with_shared_choices(optimal, *this)};
}

}  // namespace rangemaj::cli
