#include "majority/detail/compact/reach.hpp"

#include <array>
#include <atomic>
#include <bit>
#include <limits>
#include <mutex>

#include "majority/detail/compact/symbol_tables.hpp"
#include "succinct/detail/parallel.hpp"

namespace rangemaj::detail {
namespace {

// Every thread reads the whole input to find its symbols, so more than these gain nothing.
constexpr unsigned kMostThreads = 8;

// The part of a run that the pass has met. The default one is out of every reach.
struct Run {
  std::int64_t start = std::numeric_limits<std::int64_t>::max();
  std::int64_t first = 0;
};

// Gathers one thread's finished runs, and files the early ones a batch at a time.
class RunSink {
 public:
  RunSink(Reach& reach, std::mutex& filing) : reach_(reach), filing_(filing) {}

  // At most 64 calls may come between two of make_room.
  void add_if(bool finished, Run run) {
    batch_[size_] = run;
    size_ += static_cast<std::size_t>(finished & (run.start < run.first));
  }

  void make_room() {
    if (size_ + 64 >= batch_.size()) flush();
  }

  void add(Run run) {
    add_if(true, run);
    make_room();
  }

  void flush() {
    const std::scoped_lock lock(filing_);
    for (const Run& run : std::span(batch_.data(), std::exchange(size_, 0))) {
      reach_.early_runs[run.start / BitPlanes::kStrip].push_back(
          EarlyRun::of(run.start, run.first));
    }
  }

 private:
  Reach& reach_;
  std::mutex& filing_;
  std::array<Run, 1024> batch_;
  std::size_t size_ = 0;
};

struct Share {
  unsigned part;
  unsigned parts;

  // Symbols whose array entries share a cache line go to one thread.
  bool has(std::uint64_t symbol) const {
    const std::uint32_t mixed = static_cast<std::uint32_t>(symbol >> 2 ^ symbol >> 32) * 0x9E3779B1;
    return (mixed >> 16) * parts >> 16 == part;
  }
};

template <class Span, class Table>
void sweep(Span symbols, std::int64_t k, Share share, Table& table, Reach& reach, RunSink& sink) {
  for (std::uint64_t word = reach.linked.size(); word-- > 0;) {
    const std::uint64_t base = 64 * word;
    std::array<std::uint8_t, 64> offsets;
    unsigned count = 0;
    for (unsigned i = std::min<std::uint64_t>(64, symbols.size() - base); i-- > 0;) {
      table.prefetch(symbols[base + i]);
      offsets[count] = i;
      count += share.parts == 1 || share.has(symbols[base + i]) ? 1 : 0;
    }

    std::uint64_t links = 0;
    for (const unsigned offset : std::span(offsets.data(), count)) {
      const auto position = static_cast<std::int64_t>(base + offset);
      Run& run = table[symbols[position]];
      const bool linked = run.start < position + 2 * k;
      links |= std::uint64_t{linked} << offset;
      sink.add_if(!linked, run);
      run = {std::max<std::int64_t>(0, std::min(run.start - k, position)), position};
    }
    std::atomic_ref(reach.linked[word]).fetch_or(links, std::memory_order_relaxed);

    sink.make_room();
    table.thin_out([&](const Run& run) {
      const bool finished = run.start >= static_cast<std::int64_t>(base) + 2 * k;
      if (finished) sink.add(run);
      return finished;
    });
  }
}

}  // namespace

Reach find_reach(const Symbols& symbols, std::uint64_t alphabet, std::uint64_t k,
                 unsigned threads) {
  Reach reach;
  reach.linked.resize(ceil_div(symbols.size(), 64));
  reach.early_runs.resize(ceil_div(symbols.size(), BitPlanes::kStrip));
  std::mutex filing;
  Buffer<Run> runs(alphabet);

  const unsigned parts = std::min(threads, kMostThreads);
  in_parallel(parts, [&](unsigned part) {
    RunSink sink(reach, filing);
    const auto sweep_with = [&](auto& table) {
      symbols.visit([&](auto span) { sweep(span, k, {part, parts}, table, reach, sink); });
    };
    if (alphabet != 0) {
      ArrayTable<Run> table(runs.data());
      sweep_with(table);
      for (std::uint64_t symbol = 0; symbol < alphabet; ++symbol) {
        if (Share{part, parts}.has(symbol)) sink.add(runs[symbol]);
      }
    } else {
      HashTable<Run> table;
      sweep_with(table);
      table.for_each([&](const Run& run) { sink.add(run); });
    }
    sink.flush();
  });
  return reach;
}

}  // namespace rangemaj::detail
