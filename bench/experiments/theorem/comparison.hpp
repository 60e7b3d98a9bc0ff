// The paper's claim at real sizes: the preset `bounded` beside the structure whose space it should
// have, and the one whose time it should have.
#pragma once

#include "bench/harness/experiment.hpp"

namespace rangemaj::bench {

// Records under the label against = "earlier".
void compare_with_the_earlier(Experiment& experiment);

}  // namespace rangemaj::bench
