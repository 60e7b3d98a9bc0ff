// Checks a call's bounds, and hands them to the library.
#include "cli/questions/selection.hpp"

#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/questions/ranges.hpp"
#include "input/input.hpp"

namespace rangemaj::cli {
namespace {

// The index's own zone is loaded only if the call needs it, as this machine may not know it.
input::Zone zone_for(const Subject& subject, const Bounds& bounds, bool divides_by_time) {
  const bool by_time =
      divides_by_time || bounds.from || bounds.to || bounds.latest || subject.folder() != nullptr;
  input::Zone given(bounds.zone.value_or("UTC"));
  if (by_time && !subject.has_times()) {
    throw WrongCall(
        "the index has no times; build it again with --time COLUMN, which for an "
        "access log is `--time time`");
  }
  if (!by_time || bounds.zone) return given;
  try {
    return input::Zone(subject.zone());
  } catch (const input::OptionError& error) {
    throw WrongCall(std::string("the index's zone is of no use here (") + error.what() +
                    "); name another with --zone");
  }
}

questions::Bounds read_bounds(const Subject& subject, const Bounds& bounds,
                              const input::Zone& zone) {
  questions::Bounds read;
  if (bounds.first && bounds.last) {
    const std::uint64_t size = require_positions(subject, "FIRST and LAST").size();
    read.range = parse_range(*bounds.first, *bounds.last, size);
  }
  if (bounds.from) read.from = zone.parse(*bounds.from);
  if (bounds.to) read.to = zone.parse(*bounds.to);
  if (bounds.latest) read.latest = bounds.latest->length;
  if (read.from && read.to && *read.to < *read.from) {
    throw WrongCall("--to " + zone.format(*read.to) + " is before --from " +
                    zone.format(*read.from));
  }
  return read;
}

}  // namespace

Step parse_step(std::string_view text, std::string_view option) {
  if (const std::optional<Step> step = Step::parse(text)) return *step;
  throw WrongCall(
      std::string(option) +
      " takes a length such as 30s, 5m or 1h30m, in whole ns, us, ms, s, m, h, d or w, not " +
      shown(text));
}

Selection select(const Subject& subject, const Bounds& bounds) {
  const input::Zone zone = zone_for(subject, bounds, false);
  return {zone, Windows(subject, read_bounds(subject, bounds, zone))};
}

Selection select(const Subject& subject, const Bounds& bounds, Division division,
                 std::uint64_t count) {
  if (division.window) require_positions(subject, "--window");
  if (division.is_free() && bounds.first) division.windows = count;
  const input::Zone zone =
      zone_for(subject, bounds, division.every || (division.is_free() && subject.has_times()));
  return {zone,
          Windows(subject, read_bounds(subject, bounds, zone), division, offsets_of(zone), count)};
}

const Index& require_positions(const Subject& subject, std::string_view option) {
  if (subject.index() != nullptr) return *subject.index();
  throw WrongCall("a folder has no positions, so it takes no " + std::string(option) +
                  "; ask by time, with --from, --to, --last or --every");
}

questions::ZoneOffsets offsets_of(const input::Zone& zone) {
  return [zone](Time time) { return zone.offset_at(time); };
}

}  // namespace rangemaj::cli
