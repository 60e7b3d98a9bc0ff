// The text under each list of options.
#pragma once

namespace rangemaj::cli::help {

inline constexpr const char* kProgram = R"(Example:
  rangemaj build access.log --column 1 --tau 5% -o clients.rmj
  rangemaj query clients.rmj 1000 25000     who made 5% of requests 1000 to 25000?
  rangemaj timeline clients.rmj             and how does that change along the log?

  rangemaj build access.log* --column client --time time -o clients.rmj
  rangemaj query clients.rmj --from 2024-03-01T10:00 --to 2024-03-01T10:30 --top 5
  rangemaj timeline clients.rmj --every 5m --svg clients.svg

  rangemaj build today.log --column client --time time -o clients/2024-03-02.rmj
  rangemaj query clients --last 7d --top 5    a folder of indexes answers as one

Records count from 1, and a range includes both its ends.
Exit status: 0 for success, also with no majority; 1 for bad data; 2 for a wrong call.
`rangemaj SUBCOMMAND --help` says more.)";

inline constexpr const char* kBuild = R"(Examples:
  rangemaj build access.log --column 1 --tau 5% -o clients.rmj
  rangemaj build access.log* --column client --time time -o clients.rmj
  rangemaj build access.log --column client --where 'status=5..' -o failing.rmj
  rangemaj build auth.log --match 'Failed password .* from (\S+)' -o guessers.rmj
  rangemaj build orders.csv.gz --column country --tau 1/16 -o countries.rmj
  cat *.txt | rangemaj build - --format words --tau 0.01 -o words.rmj
  rangemaj build ids.u32 --tau 1/2 --variant optimal --preset bounded -o ids.rmj

A query may ask for any --tau; the one given here is answered fastest. Each halving of it costs
about one more bit per record.)";

inline constexpr const char* kQuery = R"(Examples:
  rangemaj query clients.rmj 1000 25000
  rangemaj query clients.rmj 1000 25000 --tau 1/2 --strict
  rangemaj query clients.rmj --top 10
  rangemaj query clients.rmj --value 192.0.2.1 --value 192.0.2.7
  rangemaj query clients.rmj --from 2024-03-01T10:00 --to 2024-03-01T10:30+01:00
  rangemaj query clients.rmj --last 15m --top 5
  rangemaj query folder-of-indexes --last 7d --top 5
  printf '1 90\n91 180\n' | rangemaj query clients.rmj --ranges - --json

With no range it takes the whole index. --from, --to and --last need a build with --time.
Any --tau is answered, and the one that the index was built for is fastest.
The most frequent value comes first. Its position is that of its first record in the range.
A folder answers as one index of all its .rmj files would, but by time only and without positions.)";

inline constexpr const char* kTimeline = R"(Examples:
  rangemaj timeline clients.rmj
  rangemaj timeline clients.rmj --window 10000 --tau 25%
  rangemaj timeline clients.rmj 50001 60000 --windows 10 --json
  rangemaj timeline clients.rmj --last 2h --every 10m --value 192.0.2.1
  rangemaj timeline clients.rmj --from 2024-03-01 --every 5m --top 3 --svg clients.svg

An index with times is divided by time, at a round step, unless an option says otherwise.
A folder of indexes is always divided by time.)";

inline constexpr const char* kInfo = R"(Examples:
  rangemaj info clients.rmj --json
  rangemaj info folder-of-indexes)";

inline constexpr const char* kVerify = R"(Example:
  rangemaj verify clients.rmj access.log

The input is read and filtered as it was for the build, unless an option says otherwise.
The exit status is 1 if the index is damaged or does not match.)";

inline constexpr const char* kUpgrade = R"(Examples:
  rangemaj upgrade clients.rmj
  rangemaj upgrade clients.rmj --values tree

With --values tree, --top, --value and a lower --tau no longer read the whole range.
An index of an earlier release gets this one's speed, and a folder reads it only when it must.)";

inline constexpr const char* kGenerate = R"(Examples:
  rangemaj generate access-log -n 100000 -o access.log
  rangemaj generate zipf -n 1000000 --sigma 5000 | rangemaj build - --tau 1/16 -o zipf.rmj
  rangemaj generate bad-string --k 4 --permutations 1000 --seed 7 -o bad.txt
  rangemaj generate set-intersection --sets 20 --universe 64 -o sets.txt --ranges pairs.txt

A seed gives the same bytes on every machine. `rangemaj generate KIND --help` lists its options.)";

}  // namespace rangemaj::cli::help
