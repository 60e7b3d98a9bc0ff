// The choice between the encoding and the store, and the way from a colour to its code.
#include "majority/detail/values/router.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "majority/detail/compact/search/searches.hpp"
#include "succinct/detail/common/scratch.hpp"

namespace rangemaj::detail {
namespace {

// Times are in the unit of Store::time_of.

// What the paper's encodings take for each answer that the range has room for at the τ built for.
constexpr std::uint64_t kTimeOfOptimalAnswer = 16;
constexpr std::uint64_t kTimeOfIntermediateAnswer = 512;

// A range can have very many majorities if the index was built for a tiny τ. Its top n are then
// first sought as if τ were 1 / (kRoomPerAnswer · n), if that is kShortcutGain times as high.
constexpr std::uint64_t kRoomPerAnswer = 256;
constexpr std::uint64_t kShortcutGain = 8;

struct Scratch {
  std::vector<Majority> majorities;
  std::vector<std::uint32_t> colours;
  Counted coded;
  Counted unnamed;
};

Scratch& scratch() { return thread_scratch<Scratch>(); }

bool has_tie(const Listed& listed) {
  return listed.cuts_tie ||
         std::ranges::adjacent_find(listed.items, {}, &FrequentSymbol::count) != listed.items.end();
}

}  // namespace

Router::Router(const Index& index, Range range, Needs needs)
    : index_(index),
      store_(index.values_.store()),
      compact_(std::get_if<CompactEncoding>(&index.encoding_)),
      shape_{index.size(), index.threshold()},
      range_(range),
      needs_(needs) {
  if (needs.codes) index.require_values();
  shape_.check(range.begin, range.end, {});
}

Listing Router::listing(const QueryOptions& options) const {
  const std::uint64_t min_count = shape_.min_count(range_.end - range_.begin, options);
  return {range_, std::max<std::uint64_t>(min_count, 1), needs_.positions};
}

std::uint64_t Router::time_of_encoding(const Listing& listing) const {
  const std::uint64_t length = range_.end - range_.begin;
  if (compact_ == nullptr) {
    const bool is_optimal = index_.variant() == Variant::optimal;
    return std::min(length, shape_.tau.inverse()) *
           (is_optimal ? kTimeOfOptimalAnswer : kTimeOfIntermediateAnswer);
  }
  if (compact_->two_colours_.in_use() || compact_->rules_out(range_.begin, range_.end)) return 0;
  return compact::likely_scan(compact_->array_, length, listing.min_count, listing.with_positions);
}

// The paper's variants always answer at their own τ, so that they keep the paper's bounds.
bool Router::asks_store(const QueryOptions& options) const {
  if (!index_.has_values()) return false;
  const bool is_own_tau = !options.tau || *options.tau == shape_.tau;
  if (!is_own_tau && *options.tau < shape_.tau) return true;
  if (is_own_tau && (compact_ == nullptr || !needs_.codes)) return false;
  const Listing asked = listing(options);
  return store_.time_of(asked) < time_of_encoding(asked);
}

std::optional<Listing> Router::shortcut(std::uint64_t n) const {
  const std::uint64_t length = range_.end - range_.begin;
  const std::uint64_t room = std::min(length, shape_.tau.inverse());
  if (n == 0 || room / (kShortcutGain * kRoomPerAnswer) < n || store_.scans()) return std::nullopt;
  return Listing{range_, length / (kRoomPerAnswer * n), needs_.positions};
}

bool Router::ask_encoding(const QueryOptions& options, Counted& out) const {
  std::vector<Majority>& found = scratch().majorities;
  std::vector<std::uint32_t>& colours = scratch().colours;
  const bool by_colour = needs_.codes && compact_ != nullptr && !compact_->two_colours_.in_use();
  bool located = true;
  if (by_colour) {
    found.clear();
    colours.clear();
    Search search{range_.begin, range_.end, listing(options).min_count, &found};
    located = needs_.positions || !index_.names_.names_all(range_, search.min_count);
    if (search.min_count <= search.length() && !compact_->rules_out(range_.begin, range_.end)) {
      search_array(compact_->array_, search, {located, &colours});
    }
  } else {
    std::visit([&](const auto& each) { each.query(range_.begin, range_.end, found, options); },
               index_.encoding_);
  }
  out.resize(found.size());
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = {ColourNames::kUnnamed, found[i].count, located ? found[i].position : range_.begin};
  }
  if (out.empty() || !needs_.codes) return true;
  return by_colour && index_.names_.name(range_, colours.data(), out);
}

void Router::read_missing_codes(std::span<FrequentSymbol> items) const {
  const auto is_missing = [](const auto& item) { return item.symbol == ColourNames::kUnnamed; };
  Counted& unnamed = scratch().unnamed;
  unnamed.resize(items.size() + 1);
  std::size_t count = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    unnamed[count] = {0, i, items[i].position};  // The count's place holds the item's number.
    count += is_missing(items[i]) ? 1 : 0;
  }
  store_.codes_at({unnamed.data(), count});
  for (std::size_t i = 0; i < count; ++i) items[unnamed[i].count].symbol = unnamed[i].symbol;
}

bool Router::has_majority(const QueryOptions& options) const {
  if (asks_store(options)) return store_.has_frequent(listing(options));
  if (auto raised = shortcut(1); raised && (!options.tau || *options.tau >= shape_.tau)) {
    raised->min_count = std::max(raised->min_count, listing(options).min_count);
    if (store_.has_frequent(*raised)) return true;
  }
  return std::visit(
      [&](const auto& each) { return each.has_majority(range_.begin, range_.end, options); },
      index_.encoding_);
}

Listed Router::majorities(const QueryOptions& options) const {
  Counted& found = scratch().coded;
  if (asks_store(options)) {
    store_.frequent(listing(options), found);
    return {.items = found, .scanned = store_.scans()};
  }
  if (!ask_encoding(options, found)) read_missing_codes(found);
  return {found};
}

// Whatever is no majority is rarer than every majority, so the first n of those are the top n.
Listed Router::top(std::uint64_t n) const {
  Counted& found = scratch().coded;
  if (const auto raised = shortcut(n)) {
    const bool cuts_tie = store_.top(*raised, n, found);
    if (found.size() == n) return {found, cuts_tie};
  }
  const std::uint64_t length = range_.end - range_.begin;
  if (!asks_store({})) {
    const bool is_named = ask_encoding({}, found);
    std::uint64_t covered = 0;
    for (const FrequentSymbol& majority : found) covered += majority.count;
    if (found.size() >= n || covered >= length) {
      const bool cuts_tie = keep_top(found, n);
      if (!is_named) read_missing_codes(found);
      return {found, cuts_tie};
    }
  }
  if (!index_.has_values()) {
    throw std::logic_error("the top " + std::to_string(n) + " of the range are unknown: only " +
                           std::to_string(found.size()) + " of its values fill " +
                           shape_.tau.to_string() +
                           " of it, and an index of positions only cannot count the others");
  }
  const bool cuts_tie = store_.top({range_, 1, needs_.positions}, n, found);
  return {found, cuts_tie, store_.scans()};
}

// Only a tie needs positions for its order. A scan finds them whether or not they are needed.
Listed Router::ranked(const RankOptions& options) const {
  const Listed listed = options.top ? top(*options.top) : majorities(options.query);
  if (!options.top) std::ranges::sort(listed.items, MostFrequentFirst{});
  if (needs_.positions || listed.scanned || !has_tie(listed)) return listed;
  return Router(index_, range_, {needs_.codes, true}).ranked(options);
}

}  // namespace rangemaj::detail
