// Hands out slots to the heavy chains, region by region.
#include "majority/detail/compact/slots.hpp"

#include <algorithm>
#include <tuple>

#include "majority/detail/compact/palette.hpp"

namespace rangemaj::detail {
namespace {

// The regions [first, last] over which a colour keeps one slot.
struct Tenancy {
  std::uint32_t first;
  std::uint32_t last;
  std::uint32_t colour;
};

// Joins the chains of one colour that share a region, so that no colour has two slots in it.
std::vector<Tenancy> tenancies_of(const Recolouring& recolouring, unsigned shift) {
  constexpr std::uint64_t kNever = ~std::uint64_t{0};
  std::vector<Tenancy> tenancies;
  std::vector<std::uint64_t> latest(std::uint64_t{1} << recolouring.colours.width(), kNever);
  for (const auto& [interval, colour] : recolouring.heavy_chains) {
    const auto first = static_cast<std::uint32_t>(interval.begin >> shift);
    const auto last = static_cast<std::uint32_t>((interval.end - 1) >> shift);
    if (latest[colour] != kNever && tenancies[latest[colour]].last >= first) {
      tenancies[latest[colour]].last = last;
    } else {
      latest[colour] = tenancies.size();
      tenancies.push_back({first, last, colour});
    }
  }
  // Among those that start together the longest go first, or they would keep rows wide for long.
  std::sort(tenancies.begin(), tenancies.end(), [](const Tenancy& a, const Tenancy& b) {
    return std::tie(a.first, b.last, a.colour) < std::tie(b.first, a.last, b.colour);
  });
  return tenancies;
}

}  // namespace

Slots::Slots(const Recolouring& recolouring, unsigned region_shift) : region_shift_(region_shift) {
  const std::vector<Tenancy> tenancies = tenancies_of(recolouring, region_shift);
  const std::uint64_t count =
      ceil_div(recolouring.colours.size(), std::uint64_t{1} << region_shift);
  auto next = tenancies.begin();
  std::vector<const Tenancy*> tenants;
  for (std::uint64_t region = 0; region < count; ++region) {
    for (std::size_t slot = 0;
         slot < tenants.size() || (next != tenancies.end() && next->first == region); ++slot) {
      if (slot == tenants.size()) tenants.push_back(nullptr);
      if (tenants[slot] != nullptr && tenants[slot]->last >= region) continue;
      tenants[slot] = next != tenancies.end() && next->first == region ? &*next++ : nullptr;
    }
    while (!tenants.empty() && tenants.back() == nullptr) tenants.pop_back();
    for (const Tenancy* tenant : tenants) {
      colours_.push_back(tenant == nullptr ? Palette::kNone : tenant->colour);
    }
    before_.push_back(colours_.size());
  }
}

}  // namespace rangemaj::detail
