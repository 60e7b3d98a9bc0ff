// Decodes a range, and counts its codes.
#include "majority/detail/values/scanned_store.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "succinct/answer_order.hpp"
#include "succinct/detail/common/scratch.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::detail {
namespace {

constexpr std::uint64_t kAll = std::numeric_limits<std::uint64_t>::max();
constexpr std::size_t kBlock = 1'024;

// An array of counts is several times faster than a hash table, and the thread keeps it for the
// next query. It may have this many cells for each element of the range.
constexpr std::uint64_t kCellsPerElement = 1'024;
constexpr std::uint64_t kMostCells = std::uint64_t{1} << 24;

// Calls body(position, codes) for consecutive blocks of the range.
void for_each_block(const ScannedStore& store, Range range, const auto& body) {
  std::array<std::uint64_t, kBlock> room;
  for (std::uint64_t at = range.begin; at < range.end; at += kBlock) {
    const auto codes = std::span(room).first(std::min<std::uint64_t>(kBlock, range.end - at));
    store.decode(at, codes);
    body(at, codes);
  }
}

struct FirstSight {
  std::uint64_t code;
  std::uint64_t position;
};

struct Tally {
  std::vector<std::uint32_t> cells;  // all 0 between queries
  std::vector<FirstSight> firsts;
  Counted found;
};

// Counts the range in `counts`, and clears them again. `out` gets the n most frequent of the codes
// that reach min_count, and perhaps some more.
void tally(const ScannedStore& store, Range range, auto&& counts, std::uint64_t min_count,
           std::uint64_t n, Counted& out) {
  std::vector<FirstSight>& firsts = thread_scratch<Tally>().firsts;
  std::size_t distinct = 0;
  for_each_block(store, range, [&](std::uint64_t position, std::span<const std::uint64_t> codes) {
    if (firsts.size() < distinct + kBlock) firsts.resize(distinct + kBlock);
    // These two loops are apart on purpose. In one loop, loading a count would have to wait for the
    // address of the write before it.
    std::array<bool, kBlock> is_first;
    for (std::size_t i = 0; i < codes.size(); ++i) is_first[i] = counts[codes[i]]++ == 0;
    FirstSight* next = &firsts[distinct];
    for (std::size_t i = 0; i < codes.size(); ++i) {
      *next = {codes[i], position + i};
      next += is_first[i] ? 1 : 0;
    }
    distinct = next - firsts.data();
  });
  for (const auto [code, position] : std::span(firsts).first(distinct)) {
    const std::uint64_t count = std::exchange(counts[code], 0);
    if (count < min_count) continue;
    out.push_back({code, count, position});
    if (out.size() / 2 < n) continue;
    // The codes come from the left, so a later one must be more frequent to win.
    keep_top(out, n);
    min_count = out.back().count + 1;
  }
}

void tally(const ScannedStore& store, Range range, std::uint64_t min_count, std::uint64_t n,
           Counted& out) {
  out.clear();
  const std::uint64_t length = range.end - range.begin;
  const std::uint64_t greatest = low_mask(store.width());
  if (greatest >= std::clamp(kMostCells, length, kCellsPerElement * length) || length >> 32 != 0) {
    tsl::robin_map<std::uint64_t, std::uint64_t, WordHash> counts(
        2 * std::min<std::uint64_t>(length, kBlock));
    return tally(store, range, counts, min_count, n, out);
  }
  // If an altered file makes the count throw, the cells are dropped with it.
  std::vector<std::uint32_t> cells = std::move(thread_scratch<Tally>().cells);
  if (cells.size() <= greatest) cells.resize(greatest + 1);
  tally(store, range, cells.data(), min_count, n, out);
  thread_scratch<Tally>().cells = std::move(cells);
}

}  // namespace

void ScannedStore::codes_at(std::span<FrequentSymbol> items) const {
  for (FrequentSymbol& item : items) item.symbol = code_at(item.position);
}

// The tally meets each code at its leftmost position anyway.
void ScannedStore::frequent(const Listing& listing, Counted& out) const {
  tally(*this, listing.range, listing.min_count, kAll, out);
}

bool ScannedStore::has_frequent(const Listing& listing) const {
  Counted& found = thread_scratch<Tally>().found;
  tally(*this, listing.range, listing.min_count, 1, found);
  return !found.empty();
}

// A tie at the cut shows in the code after it.
bool ScannedStore::top(const Listing& listing, std::uint64_t n, Counted& out) const {
  out.clear();
  if (n > 0) tally(*this, listing.range, listing.min_count, std::min(n, kAll - 1) + 1, out);
  return keep_top(out, n);
}

Majority ScannedStore::count(Range range, std::uint64_t code, bool /*with_position*/) const {
  Majority found{range.begin, 0};
  for_each_block(*this, range, [&](std::uint64_t at, std::span<const std::uint64_t> codes) {
    if (found.count == 0) found.position = at + (std::ranges::find(codes, code) - codes.begin());
    found.count += std::ranges::count(codes, code);
  });
  return found;
}

}  // namespace rangemaj::detail
