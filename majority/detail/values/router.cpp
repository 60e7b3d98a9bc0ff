// The choice between the encoding and the store, and the way from a colour to its code.
#include "majority/detail/values/router.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "majority/detail/compact/search/searches.hpp"
#include "succinct/detail/common/scratch.hpp"

namespace rangemaj::detail {
namespace {

// The unit of time is what a tally takes for one colour.

// The time that the paper's encodings take for each answer that a query could have, which is 1/τ
// answers at the τ of the build.
constexpr std::uint64_t kTimeOfOptimalAnswer = 16;
constexpr std::uint64_t kTimeOfIntermediateAnswer = 512;

// The time to read one code from the store. If a majority needs c occurrences, a range typically
// has about length / c² majorities to read.
constexpr std::uint64_t kTimeOfRead = 48;

// If a majority needs fewer occurrences than this, few answers have a name. Looking their colours
// up then costs more than it saves.
constexpr std::uint64_t kCountWorthNaming = 3;

// We assume that the n-th value of a skewed range has a share of over 1 / (kRoomPerAnswer · n).
constexpr std::uint64_t kRoomPerAnswer = 64;

struct Scratch {
  std::vector<Majority> majorities;
  std::vector<std::uint32_t> colours;
  Counted coded;
  Counted from_store;
  Counted unnamed;
};

Scratch& scratch() { return thread_scratch<Scratch>(); }

bool has_tie(const Listed& listed) {
  return listed.cuts_tie ||
         std::ranges::adjacent_find(listed.items, {}, &FrequentSymbol::count) != listed.items.end();
}

}  // namespace

Router::Router(const Index& index, Range range, const QueryOptions& options, Needs needs)
    : index_(index),
      store_(index.values_.store()),
      compact_(std::get_if<CompactEncoding>(&index.encoding_)),
      options_(options),
      built_(index.threshold()),
      listing_{range, 1, needs.positions},
      needs_codes_(needs.codes) {
  if (needs.codes) index.require_values();
  const Shape shape{index.size(), built_};
  shape.check(range.begin, range.end, {});
  listing_.min_count = std::max<std::uint64_t>(shape.min_count(length(), options), 1);
}

std::uint64_t Router::time_of_encoding() const {
  const auto [range, min_count, with_positions] = listing_;
  if (compact_ == nullptr) {
    const bool is_optimal = index_.variant() == Variant::optimal;
    return std::min(length(), built_.inverse()) *
           (is_optimal ? kTimeOfOptimalAnswer : kTimeOfIntermediateAnswer);
  }
  if (compact_->two_colours_.in_use() || compact_->rules_out(range.begin, range.end)) return 0;
  const bool reads_codes = needs_codes_ && !is_named();
  const std::uint64_t scan =
      compact::likely_scan(compact_->array_, length(), min_count, with_positions || reads_codes);
  return scan + (reads_codes ? kTimeOfRead * length() / min_count / min_count : 0);
}

bool Router::by_colour() const {
  return needs_codes_ && index_.names_.in_use() && listing_.min_count >= kCountWorthNaming;
}

bool Router::is_named() const {
  return by_colour() && index_.names_.names_all(listing_.range, listing_.min_count);
}

// The paper's variants always list the majorities of their own τ, so that they keep their bounds.
bool Router::asks_store() const {
  if (!index_.has_values()) return false;
  const bool is_own_tau = !options_.tau || *options_.tau == built_;
  if (!is_own_tau && *options_.tau < built_) return true;
  if (is_own_tau && (compact_ == nullptr || !needs_codes_)) return false;
  return Uint128{room_of_store()} * listing_.min_count > length();
}

std::uint64_t Router::room_of_store() const {
  return store_.room_within(time_of_encoding(), listing_.with_positions);
}

// The encoding lists all majorities, and for a tiny τ those are very many. A tree goes to the most
// frequent values first, so it gets the first try, for as long as the encoding would take.
std::optional<Listing> Router::first_try(std::uint64_t n) const {
  const std::uint64_t room = room_of_store();
  if (room / kRoomPerAnswer < std::max<std::uint64_t>(n, 1)) return std::nullopt;
  return Listing{listing_.range, std::max(length() / room, listing_.min_count),
                 listing_.with_positions};
}

Router::Found Router::ask_encoding() const {
  const Range range = listing_.range;
  Scratch& work = scratch();
  std::vector<Majority>& found = work.majorities;
  if (by_colour()) {
    found.clear();
    work.colours.clear();
    Search search{range.begin, range.end, listing_.min_count, &found};
    const bool locates = listing_.with_positions || !is_named();
    if (search.min_count <= length() && !compact_->rules_out(range.begin, range.end)) {
      search_array(compact_->array_, search, {locates, &work.colours});
    }
    // The search sought no positions, so those that it left mean nothing. They are reset, so that
    // they cannot order a tie, or lead a read astray in an altered file.
    if (!locates) {
      for (Majority& each : found) each.position = range.begin;
    }
  } else {
    std::visit([&](const auto& each) { each.query(range.begin, range.end, found, options_); },
               index_.encoding_);
  }
  if (found.empty()) return {};
  if (work.coded.size() < found.size()) work.coded.resize(found.size());
  const std::span items(work.coded.data(), found.size());
  if (by_colour())
    return {items, !index_.names_.name(range, {found, work.colours.data()}, items.data())};
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i] = {ColourNames::kUnnamed, found[i].count, found[i].position};
  }
  return {items, needs_codes_};
}

void Router::read_missing_codes(std::span<FrequentSymbol> items) const {
  if (!by_colour()) return store_.codes_at(items);
  Counted& unnamed = scratch().unnamed;
  unnamed.resize(items.size() + 1);
  std::size_t count = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    unnamed[count] = {0, i, items[i].position};  // `count` is borrowed for the item's number.
    count += items[i].symbol == ColourNames::kUnnamed ? 1 : 0;
  }
  store_.codes_at({unnamed.data(), count});
  for (std::size_t i = 0; i < count; ++i) items[unnamed[i].count].symbol = unnamed[i].symbol;
}

bool Router::has_majority() const {
  if (asks_store()) return store_.has_frequent(listing_);
  if (const auto raised = first_try(1); raised && store_.has_frequent(*raised)) return true;
  const Range range = listing_.range;
  return std::visit(
      [&](const auto& each) { return each.has_majority(range.begin, range.end, options_); },
      index_.encoding_);
}

Listed Router::majorities() const {
  if (asks_store()) {
    Counted& found = scratch().from_store;
    store_.frequent(listing_, found);
    return {.items = found, .scanned = store_.scans()};
  }
  const auto [items, lacks_codes] = ask_encoding();
  if (lacks_codes) read_missing_codes(items);
  return {items};
}

// Whatever is no majority is rarer than every majority, so the first n of those are the top n.
Listed Router::top(std::uint64_t n) const {
  Counted& found = scratch().from_store;
  if (const auto raised = first_try(n)) {
    const bool cuts_tie = store_.top(*raised, n, found);
    if (found.size() == n) return {found, cuts_tie};
  }
  if (!asks_store()) {
    const auto [items, lacks_codes] = ask_encoding();
    std::uint64_t covered = 0;
    for (const FrequentSymbol& majority : items) covered += majority.count;
    if (items.size() >= n || covered >= length()) {
      found.assign(items.begin(), items.end());
      const bool cuts_tie = keep_top(found, n);
      if (lacks_codes) read_missing_codes(found);
      return {found, cuts_tie};
    }
    if (!index_.has_values()) {
      throw std::logic_error("the top " + std::to_string(n) + " of the range are unknown: only " +
                             std::to_string(items.size()) + " of its values fill " +
                             built_.to_string() +
                             " of it, and an index of positions only cannot count the others");
    }
  }
  const bool cuts_tie = store_.top({listing_.range, 1, listing_.with_positions}, n, found);
  return {found, cuts_tie, store_.scans()};
}

// Only a tie needs positions for its order. A scan finds them whether or not they are needed.
Listed Router::ranked(std::optional<std::uint64_t> n) const {
  const Listed listed = n ? top(*n) : majorities();
  if (!n) std::ranges::sort(listed.items, MostFrequentFirst{});
  if (listing_.with_positions || listed.scanned || !has_tie(listed)) return listed;
  return Router(index_, listing_.range, options_, {needs_codes_, true}).ranked(n);
}

}  // namespace rangemaj::detail
