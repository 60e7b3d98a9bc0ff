// Sweeps the array backwards for each occurrence's reach, with symbols split among threads.
#include "majority/detail/compact/recolouring/reach.hpp"

#include <array>
#include <limits>

#include "majority/detail/compact/marks.hpp"
#include "majority/detail/compact/recolouring/symbol_tables.hpp"
#include "succinct/detail/common/parallel.hpp"

namespace rangemaj::detail::compact {
namespace {

// Every thread reads the whole input to find its symbols, so more than these gain nothing.
constexpr unsigned kMostThreads = 8;

// The part of a run that the pass has met. The default one is out of every reach.
struct Run {
  std::int64_t start = std::numeric_limits<std::int64_t>::max();
  std::int64_t first = 0;  // twice its first position, plus one if it has more occurrences
};

// Records the run if it is finished and its start lies before its first occurrence.
void file_run(bool finished, Run run, EarlyRuns& runs) {
  if (finished & (run.start < run.first >> 1)) {
    runs[run.start / BitPlanes::kStrip].push_back(EarlyRun::of(run.start, run.first >> 1));
  }
}

// The symbols that one thread takes.
struct Share {
  unsigned part;
  unsigned parts;

  bool has(std::uint64_t symbol) const {
    const std::uint32_t mixed = static_cast<std::uint32_t>(symbol ^ symbol >> 32) * 0x9E3779B1;
    return (mixed >> 16) * parts >> 16 == part;
  }

  // Calls body(offset) for this share's elements among the 64 from `base` on.
  RANGEMAJ_INLINE void for_each_backwards(auto symbols, std::uint64_t base,
                                          const auto& body) const {
    const unsigned length = std::min<std::uint64_t>(64, symbols.size() - base);
    if (parts == 1) {
      for (unsigned i = length; i-- > 0;) body(i);
      return;
    }
    std::array<std::uint8_t, 64> offsets;
    unsigned count = 0;
    for (unsigned i = length; i-- > 0;) {
      offsets[count] = i;
      count += has(symbols[base + i]) ? 1 : 0;
    }
    for (unsigned i = 0; i < count; ++i) body(offsets[i]);
  }
};

// Returns how many of the share's elements are in runs of two or more.
template <class Span, class Table>
std::uint64_t sweep(Span symbols, std::int64_t k, Share share, Table& table, Reach& reach,
                    EarlyRuns& runs) {
  const bool far = table.outgrows_cache();
  std::uint64_t in_runs = 0;
  for (std::uint64_t word = ceil_div(symbols.size(), 64); word-- > 0;) {
    const std::uint64_t base = 64 * word;
    std::uint64_t links = 0;
    share.for_each_backwards(symbols, base, [&](unsigned offset) RANGEMAJ_INLINE {
      const auto position = static_cast<std::int64_t>(base + offset);
      if (far) table.prefetch(symbols[std::max<std::int64_t>(position - 32, 0)]);
      Run& run = table[symbols[position]];
      const bool linked = run.start < position + 2 * k;
      links |= std::uint64_t{linked} << offset;
      file_run(!linked, run, runs);
      in_runs += std::uint64_t{linked} << (~run.first & 1);
      run = {std::max<std::int64_t>(0, std::min(run.start - k, position)),
             2 * position + std::int64_t{linked}};
    });
    atomic_or(reach.linked[word], links);

    table.thin_out([&](const Run& run) {
      const bool finished = run.start >= static_cast<std::int64_t>(base) + 2 * k;
      file_run(finished, run, runs);
      return finished;
    });
  }
  return in_runs;
}

}  // namespace

Reach find_reach(const Symbols& symbols, std::uint64_t alphabet, std::uint64_t k,
                 unsigned threads) {
  Reach reach;
  reach.linked.resize((symbols.size() / Marks::kStrip + 1) * Marks::kWords);
  reach.singles = symbols.size();

  // A small alphabet needs no hash table. The whole pass then costs little more than a thread would
  // take to pick out its symbols, so one thread does it.
  const unsigned parts = alphabet != 0 ? 1 : std::min(threads, kMostThreads);
  reach.early_runs.assign(parts, EarlyRuns(ceil_div(symbols.size(), BitPlanes::kStrip)));
  in_parallel(parts, [&](unsigned part) {
    EarlyRuns& runs = reach.early_runs[part];
    const auto sweep_with = [&](auto table) {
      const std::uint64_t in_runs = symbols.visit([&](auto span) {
        return sweep(span, k, {part, parts}, table, reach, runs);
      });
      atomic_subtract(reach.singles, in_runs);
      table.for_each([&](const Run& run) { file_run(true, run, runs); });
    };
    alphabet != 0 ? sweep_with(ArrayTable<Run>(alphabet)) : sweep_with(HashTable<Run>());
  });
  return reach;
}

}  // namespace rangemaj::detail::compact
