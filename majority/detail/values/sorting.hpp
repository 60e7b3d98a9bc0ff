// Sorts numbers by the dictionary entries that they stand for.
#pragma once

#include <cstdint>
#include <span>

#include "majority/strings_view.hpp"

namespace rangemaj::detail {

// Strings go by their bytes.
void sort_by_entry(std::span<std::uint32_t> numbers, const StringsView& entries);
void sort_by_entry(std::span<std::uint32_t> numbers, std::span<const std::uint64_t> entries);

}  // namespace rangemaj::detail
