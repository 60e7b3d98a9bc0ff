// The ways in which an Index can keep its values.
#pragma once

namespace rangemaj {

enum class ValueStore {
  none,           // positions only
  packed,         // ⌈lg σ⌉ bits each
  entropy_coded,  // a FerraginaVenturiniArray: nH_k + o(n lg σ) bits
  smaller,        // whichever of the two is smaller on this input
};

}  // namespace rangemaj
