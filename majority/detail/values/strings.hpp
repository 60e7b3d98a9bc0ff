// The short name that the internals have for a view of a user's strings.
#pragma once

#include "majority/strings_view.hpp"

namespace rangemaj::detail {

using Strings = StringsView;

}  // namespace rangemaj::detail
