// Reads the inputs under a progress bar, and turns their options into a note and back.
#include "cli/commands/source.hpp"

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <utility>

#include "cli/errors.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/status_line.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rangemaj::cli {
namespace {

// Calls visit(option...) for the options that a note keeps as they were given.
void each_plain_option(const auto& visit, auto&... options) {
  visit(options.column...);
  visit(options.header...);
  visit(options.separator...);
  visit(options.encoding...);
  visit(options.match...);
  visit(options.time...);
  visit(options.time_format...);
  visit(options.zone...);
  visit(options.year...);
}

input::Sequence read_with_bar(const std::vector<std::string>& paths, input::Options options) {
  StatusLine status("Reading");
  options.progress = [&](std::uint64_t done, std::uint64_t total) { status.advance(done, total); };
  return input::read_all(paths, options);
}

}  // namespace

input::Sequence read_inputs(const std::vector<std::string>& paths, input::Options options) {
  if (std::ranges::count(paths, "-") > 1) throw WrongCall("standard input can be read only once");
  if (!options.time && (options.time_format || options.zone || options.year)) {
    throw WrongCall("--time-format, --zone and --year need --time COLUMN");
  }
  input::Sequence sequence = read_with_bar(paths, std::move(options));
  for (const std::string& note : sequence.notes) tell_note(note);
  return sequence;
}

Index load_index(const std::string& path, const std::string& subcommand) {
  std::error_code absent;
  if (!std::filesystem::is_directory(path, absent)) return Index::load(path);
  throw std::runtime_error("cannot read " + path + ", which is a folder; " + subcommand +
                           " takes one index, so run it on each .rmj file");
}

Time::duration tick_of(const input::Times& times) {
  return Time::duration(std::chrono::seconds(1)) / times.ticks_per_second;
}

std::string fingerprint_of(const input::Sequence& sequence) {
  const std::uint64_t hash =
      XXH3_64bits(sequence.symbols.data(), sequence.symbols.size() * sizeof sequence.symbols[0]);
  std::array<char, 17> text{};
  std::snprintf(text.data(), text.size(), "%016" PRIx64, hash);
  return text.data();
}

// If all inputs have one format, it is kept as if --format had named it, so that verify can also
// read them joined into one. The zone is kept as it was resolved, since `local` differs between
// machines.
detail::questions::Note note_for(const input::Sequence& sequence, const input::Options& options) {
  detail::questions::Reading reading{sequence.description, sequence.dictionary.size(),
                                     fingerprint_of(sequence)};
  each_plain_option([](auto& kept, const auto& given) { kept = given; }, reading, options);
  reading.skip_bad_lines = options.skip_bad_lines;
  reading.literal = options.literal;
  reading.where = options.where;
  if (options.zone && sequence.times) reading.zone = sequence.times->zone;

  const input::Settled plain{sequence.format};
  const std::vector<input::Settled>& all = sequence.settled;
  if (options.format) reading.format = input::name_of(*options.format);
  if (std::ranges::all_of(all, [&](auto each) { return each.format == plain.format; })) {
    reading.format = input::name_of(plain.format);
  }
  if (std::ranges::any_of(all, [&](auto each) { return each != plain; })) {
    for (const auto& [format, year] : all)
      reading.settled.push_back({input::name_of(format), year});
  }
  const bool were_sorted = sequence.times && sequence.times->were_sorted;
  return {.reordered = were_sorted || reading.sifts(), .reading = std::move(reading)};
}

// Naming another format starts afresh, since the earlier column may mean nothing in it.
input::Options options_to_reread(const detail::questions::Reading& reading,
                                 const input::Options& given) {
  input::Options merged = given;
  if (given.format && input::name_of(*given.format) != reading.format) return merged;
  if (reading.format) merged.format = input::parse_format(*reading.format);
  each_plain_option(
      [](auto& option, const auto& kept) {
        if (!option) option = kept;
      },
      merged, reading);
  merged.skip_bad_lines |= reading.skip_bad_lines;
  merged.literal |= reading.literal;
  if (given.where.empty()) merged.where = reading.where;
  const bool keeps_years = !given.time && !given.time_format && !given.year;
  for (const auto& [format, year] : reading.settled) {
    merged.settled.push_back({input::parse_format(format), keeps_years ? year : std::nullopt});
  }
  return merged;
}

}  // namespace rangemaj::cli
