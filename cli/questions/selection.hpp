// The stretches that a call asks about, from its options as the user wrote them. The library cuts
// the windows, and this reads their times in a zone and refuses what does not fit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/zone.hpp"
#include "majority/detail/questions/windows.hpp"

namespace rangemaj::cli {

namespace questions = detail::questions;

using questions::Division;
using questions::Step;
using questions::Subject;
using questions::Window;
using questions::Windows;

// With nothing set, the bounds include all records.
struct Bounds {
  std::optional<std::string> first;
  std::optional<std::string> last;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<Step> latest;  // --last
  std::optional<std::string> zone;
};

struct Selection {
  input::Zone zone;  // in which times are read and printed
  Windows windows;
};

// All calls throw WrongCall.

// Reads the length that was given to `option`.
Step parse_step(std::string_view text, std::string_view option);

// All within the bounds, as one window.
Selection select(const Subject& subject, const Bounds& bounds);

// Successive windows. If the division sets nothing, there are about `count`.
Selection select(const Subject& subject, const Bounds& bounds, Division division,
                 std::uint64_t count);

// Returns the subject's index. It refuses a folder, which lacks the positions that `option` needs.
const Index& require_positions(const Subject& subject, std::string_view option);

questions::ZoneOffsets offsets_of(const input::Zone& zone);

}  // namespace rangemaj::cli
