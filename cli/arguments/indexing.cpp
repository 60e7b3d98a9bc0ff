// The options of build, verify and upgrade.
#include <algorithm>

#include "cli/arguments/help.hpp"
#include "cli/arguments/subcommands.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::uint64_t kMostThreads = 1024;

int parse_year(Text text) {
  const std::uint64_t number = parse_positive(text, "--year");
  if (number >= 1678 && number <= 2261) return static_cast<int>(number);
  throw WrongCall("--year must be from 1678 to 2261, not " + text);
}

std::uint64_t parse_threads(Text text) {
  return std::min(parse_positive(text, "--threads"), kMostThreads);
}

Option output_option(auto& path, const char* help) {
  const auto file = [](Text text) {
    if (!text.empty() && text != "-") return text;
    throw WrongCall("-o needs the name of a file, since an index is not written to a stream");
  };
  return option::parsed("-o,--output", "INDEX", path, file, help);
}

Option values_option(auto& store, const char* help) {
  using enum ValueStore;
  return option::choice<ValueStore>(
      "--values", store,
      {{"tree", tree}, {"smaller", smaller}, {"packed", packed}, {"entropy-coded", entropy_coded}},
      help);
}

void add_reading_options(Command& command, input::Options& options) {
  using namespace option;
  command.group = "Reading the input (detected unless given)";
  command.add(parsed("--format", "F", options.format, input::parse_format,
                     "lines, words, fields, csv, tsv, jsonl, sdsl (an int_vector),\n"
                     "or raw integers: u8 u16 u32 u64 i8 i16 i32 i64"));
  command.add(text("--column", "NAME|NUMBER", options.column, "The column to index, from 1"));
  command.add(flag("--header", options.header, "The table has a header"));
  command.add(flag("--no-header", options.header, "The table has none", false));
  command.add(parsed("--separator", "C", options.separator, input::parse_separator,
                     "The character between a table's cells"));
  command.add(text("--encoding", "NAME", options.encoding, "Such as utf-16le or windows-1252"));
  command.add(flag("--literal", options.literal,
                   "Look for no title, footer, second header or sdsl header"));

  command.group = "Leaving records out";
  command.add(texts("--where", "COLUMN=REGEX", options.where,
                    "Keep the records whose column matches as a whole; != keeps the\n"
                    "others. Give it once for each test that a record must pass"));
  command.add(text("--match", "REGEX", options.match,
                   "Keep the records whose value matches, or whose line does if\n"
                   "there is no --column; a first group is the value"));
  command.add(flag("--skip-bad-lines", options.skip_bad_lines,
                   "Go on past lines that cannot be read, and count them"));

  command.group = "Times";
  command.add(text("--time", "COLUMN", options.time,
                   "Order the records by this column, and keep their times.\n"
                   "In a log without a header, `time` is the first in each line"));
  command.add(text("--time-format", "PATTERN", options.time_format,
                   "As for strptime, such as '%y%m%d %H%M%S'"));
  command.add(text("--zone", "ZONE", options.zone,
                   "Of times without an offset: UTC, +05:30, Europe/Paris or local"));
  command.add(parsed("--year", "YEAR", options.year, parse_year,
                     "Of the earliest time, if they have none"));
}

void add_variant_options(Command& command, VariantChoice& chosen) {
  using namespace option;
  using enum CandidateRule;
  using enum Verification;
  command.group = "For --variant optimal and intermediate";
  command.add(choice<Preset>(
      "--preset", chosen.preset,
      {{"default", Preset::none}, {"paper", Preset::paper}, {"bounded", Preset::bounded}},
      "The best measured choices, the paper's own, or (for --variant\n"
      "optimal) the best of those that keep the paper's bounds"));
  command.add(choice<CandidateRule>("--candidates", chosen.candidates,
                                    {{"exact", exact}, {"frequent", frequent}},
                                    "Which symbols of a quadruple are candidates"));
  command.add(flag("--no-top-down-pruning", chosen.no_top_down_pruning,
                   "Store every candidate on every level"));

  command.group = "For --variant optimal";
  command.add(positive("--z", chosen.z, "Quadruples up to this size go to micro-arrays"));
  command.add(choice<MicroStrategy>("--strategy", chosen.strategy,
                                    {{"automatic", MicroStrategy::automatic},
                                     {"rank-reduced", MicroStrategy::rank_reduced},
                                     {"lookup-table", MicroStrategy::lookup_table},
                                     {"renamed", MicroStrategy::renamed}},
                                    "How the micro-arrays answer"));
  command.add(choice<Verification>(
      "--verification", chosen.verification,
      {{"automatic", automatic}, {"per-candidate", per_candidate}, {"grouped", grouped}},
      "How candidates are counted"));
  command.add(flag("--fixed-superblocks", chosen.fixed_superblocks,
                   "Superblocks of one size, however sparse a bit vector is"));
  command.add(flag("--no-bottom-up-pruning", chosen.no_bottom_up_pruning, "No micro-arrays"));
}

}  // namespace

Command describe(BuildCall& call) {
  using namespace option;
  using enum Variant;
  Command build = command_for(call, "build", "Index one column of some files", help::kBuild);
  build
      .add(texts("INPUT", "", call.inputs,
                 "Files to read in this order: plain, gzip or zstd, or - for standard input"))
      .required();
  build.add(output_option(call.output, "The index to write")).required();
  build.add(parsed("--tau", "T", call.tau, Threshold::parse,
                   "The share that queries ask for unless they name another, and\n"
                   "the one answered fastest: 1/16, 0.05 or 5%; the default is 1%"));
  build.add(choice<Tuning>(
      "--tuning", call.choice.tuning,
      {{"small", Tuning::small}, {"balanced", Tuning::balanced}, {"fast", Tuning::fast}},
      "The compact encoding's bits against its speed; the default is balanced"));
  build.add(
      choice<Variant>("--variant", call.choice.variant,
                      {{"compact", compact}, {"optimal", optimal}, {"intermediate", intermediate}},
                      "The encoding; the default, compact, is fastest and mostly smallest"));
  build.add(values_option(call.values,
                          "How the values are kept. The default, tree, answers any question\n"
                          "fast; the others can be smaller, but read a range to count in it"));
  build
      .add(flag("--positions-only", call.values,
                "Keep no values; a query can then only raise --tau", ValueStore::none))
      .excludes({"--values"});
  build.add(parsed("--threads", "N", call.choice.threads, parse_threads,
                   "For the compact encoding; the default is one for each core"));
  add_reading_options(build, call.reading);
  add_variant_options(build, call.choice);
  return build;
}

Command describe(VerifyCall& call) {
  Command verify = command_for(call, "verify", "Check an index against its input", help::kVerify);
  add_index(verify, call.index);
  verify.add(option::texts("INPUT", "", call.inputs, "The files it was built from, in order, or -"))
      .required();
  add_reading_options(verify, call.reading);
  return verify;
}

Command describe(UpgradeCall& call) {
  Command upgrade =
      command_for(call, "upgrade", "Save an index in the current format", help::kUpgrade);
  add_index(upgrade, call.index);
  upgrade.add(output_option(call.output, "Where to write it; the default is in its place"));
  upgrade.add(values_option(call.values,
                            "Keep the values this way from now on; the default is as they are"));
  return upgrade;
}

}  // namespace rangemaj::cli
