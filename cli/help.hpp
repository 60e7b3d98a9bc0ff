// The text under each list of options.
#pragma once

namespace rangemaj::cli::help {

inline constexpr const char* kProgram = R"(Example:
  rangemaj build access.log --column 1 --tau 5% -o clients.rmj
  rangemaj query clients.rmj 1000 25000     who made 5% of requests 1000 to 25000?
  rangemaj timeline clients.rmj             and how does that change along the log?

Records count from 1, and a range includes both its ends.
Exit status: 0 for success, also with no majority; 1 for bad data; 2 for a wrong call.
`rangemaj SUBCOMMAND --help` says more.)";

inline constexpr const char* kBuild = R"(Examples:
  rangemaj build access.log --column 1 --tau 5% -o clients.rmj
  rangemaj build orders.csv.gz --column country --tau 1/16 -o countries.rmj
  cat *.txt | rangemaj build - --format words --tau 0.01 -o words.rmj
  rangemaj build ids.u32 --tau 1/2 --variant optimal --preset paper -o ids.rmj

A query can raise --tau but not lower it. Each halving costs about one more bit a record.)";

inline constexpr const char* kQuery = R"(Examples:
  rangemaj query clients.rmj 1000 25000
  rangemaj query clients.rmj 1000 25000 --tau 1/2 --strict
  printf '1 90\n91 180\n' | rangemaj query clients.rmj --ranges - --json

The most frequent value comes first. Its position is that of its first record in the range.)";

inline constexpr const char* kTimeline = R"(Examples:
  rangemaj timeline clients.rmj
  rangemaj timeline clients.rmj --window 10000 --tau 25%
  rangemaj timeline clients.rmj 50001 60000 --windows 10 --json)";

inline constexpr const char* kInfo = R"(Example:
  rangemaj info clients.rmj --json)";

inline constexpr const char* kVerify = R"(Example:
  rangemaj verify clients.rmj access.log

The input is read as it was for the build, unless an option says otherwise.
The exit status is 1 if the index is damaged or does not match.)";

}  // namespace rangemaj::cli::help
