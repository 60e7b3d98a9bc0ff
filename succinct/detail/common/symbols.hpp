// The short name that the internals have for a view of a user's integers.
#pragma once

#include "succinct/symbols_view.hpp"

namespace rangemaj::detail {

using Symbols = SymbolsView;

}  // namespace rangemaj::detail
