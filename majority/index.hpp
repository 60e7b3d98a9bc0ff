// An encoding together with the values and perhaps their times, and the unit that is saved to a
// file.
//
// The encoding finds the majorities. The compact one also gives their colours, and a small table
// turns most of those into values. The other values are read at the answers' positions, from a
// store that is by default a wavelet tree. The tree also answers what the encoding cannot: a lower
// τ, any top N, and the count of any value. So the τ of the build is the one that is answered
// fastest.
//
// With a store that has O(1) access in S(n) bits, this is the paper's theorem on values: S(n) +
// O(n lg(1/τ)) bits, and the encoding's own time. With ValueStore::entropy_coded, S(n) is nH_k +
// o(n lg σ), which is the paper's corollary. Such a store answers the other questions by decoding
// the range.
//
//   std::vector<std::string> users = ...;
//   rangemaj::Index(users, rangemaj::Threshold{1, 16}).save("users.rmj");
//   const auto index = rangemaj::Index::map("users.rmj");
//   for (auto [user, count] : index.frequent<std::string>(begin, end)) ...
//
// A bare encoding is saved as an index of positions only:
//
//   rangemaj::Index(encoding).save(path);
//   auto again = rangemaj::Index::load(path).encoding<rangemaj::CompactEncoding>();
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "majority/answers.hpp"
#include "majority/compact_encoding.hpp"
#include "majority/detail/values/colour_names.hpp"
#include "majority/detail/values/values.hpp"
#include "majority/intermediate_encoding.hpp"
#include "majority/optimal_encoding.hpp"
#include "majority/strings_view.hpp"
#include "majority/times.hpp"
#include "majority/value_store.hpp"

namespace rangemaj {

namespace detail {
class ValueSet;
}

// The three encodings.
enum class Variant { compact, optimal, intermediate };

// The variant's name, as the command spells it.
std::string_view to_string(Variant variant) noexcept;

// The length of the longest array that a variant encodes.
std::uint64_t max_elements(Variant variant) noexcept;

// How to build an Index.
struct IndexOptions {
  // The type of the options picks the variant.
  std::variant<CompactOptions, OptimalOptions, IntermediateOptions> encoding = {};
  ValueStore values = ValueStore::tree;  // how the values are kept, if at all
  std::string note = {};            // any text to keep with the index, such as where it came from
  std::optional<Times> times = {};  // one for each element, or std::invalid_argument is thrown
};

// An encoding with the values of the array, and perhaps their times. It answers any question of any
// range.
class Index {
 public:
  // Any of the three encodings.
  using Encoding = std::variant<CompactEncoding, OptimalEncoding, IntermediateEncoding>;

  // From any range of integers. The input may then be freed.
  Index(const SymbolsView& integers, Threshold tau, const IndexOptions& options = {});

  // From any array of strings. The input may then be freed.
  Index(const StringsView& strings, Threshold tau, const IndexOptions& options = {});

  // From input that is already numbered: element i is dictionary[codes[i]]. The entries must be
  // distinct. If values are kept, a code outside the dictionary throws std::out_of_range.
  Index(const SymbolsView& codes, const SymbolsView& dictionary, Threshold tau,
        const IndexOptions& options = {});

  // The same with a dictionary of strings.
  Index(const SymbolsView& codes, const StringsView& dictionary, Threshold tau,
        const IndexOptions& options = {});

  // Positions only. It shares the encoding's memory.
  explicit Index(Encoding encoding) : encoding_(std::move(encoding)) {}

  // The same index with its values in another store, or with none. Throws std::logic_error if it
  // has none to keep.
  Index with_value_store(ValueStore store) const;

  // The same index as this release would build it, which makes one from an older file faster. It
  // builds the compact encoding again from the values. Any other index comes back as it is.
  Index upgraded() const;

  // Replaces the file atomically. Throws std::system_error, and the earlier file is then untouched.
  void save(const std::filesystem::path& path) const;

  // Copies the file into memory, and checks every byte. Throws FormatError on a cut, altered,
  // foreign or newer file, and std::system_error on an unreadable one.
  static Index load(const std::filesystem::path& path);

  // As load, but it reads the file in place. While the index or a copy lives, the file may be
  // replaced or removed but not written to.
  static Index map(const std::filesystem::path& path);

  // The bytes that save would write.
  std::vector<std::byte> to_bytes() const;

  // An index from a copy of such bytes. They are checked as a file is.
  static Index from_bytes(std::span<const std::byte> bytes);

  // The format version that a file states, or none unless it is a regular file that starts like an
  // index. Only the header is read, and nothing is checked.
  static std::optional<std::uint64_t> format_version(const std::filesystem::path& path);

  // The length of the array.
  std::uint64_t size() const;

  // The τ that it was built for, and answers fastest.
  Threshold threshold() const;

  // The majorities of [begin, end), in no particular order. The options may name any τ. Only an
  // index of positions refuses one below the built τ, with std::invalid_argument.
  std::vector<Majority> query(std::uint64_t begin, std::uint64_t end,
                              const QueryOptions& options = {}) const;

  // The same, replacing `out`.
  void query(std::uint64_t begin, std::uint64_t end, std::vector<Majority>& out,
             const QueryOptions& options = {}) const;

  // Whether the range has a majority.
  bool has_majority(std::uint64_t begin, std::uint64_t end, const QueryOptions& options = {}) const;

  // Whether the majorities by this rule take a scan of the range. They do at a τ below the built
  // one, unless the store is a tree.
  bool scans(const QueryOptions& options) const;

  // The bytes of everything that it holds.
  std::uint64_t size_in_bytes() const { return space().bytes; }

  // The same bytes, as a tree of named parts.
  Space space() const;

  // Answers all of `ranges`, replacing `answers`. The compact variant fetches ahead.
  void query_batch(std::span<const Range> ranges, BatchAnswers& answers,
                   const QueryOptions& options = {}) const;

  // The values and counts of the majorities of [begin, end), in no particular order. It is faster
  // than majorities(), since it seeks no position unless a value must be read there.
  template <IndexValue T>
  std::vector<ValueCount<T>> frequent(std::uint64_t begin, std::uint64_t end,
                                      const QueryOptions& options = {}) const {
    std::vector<ValueCount<T>> out;
    frequent<T>(begin, end, out, options);
    return out;
  }

  // The same, replacing `out`.
  template <IndexValue T>
  void frequent(std::uint64_t begin, std::uint64_t end, std::vector<ValueCount<T>>& out,
                const QueryOptions& options = {}) const {
    fill<T>(coded_majorities({begin, end}, options, false), out);
  }

  // The values and counts of the n most frequent values of [begin, end), or of all if it has fewer.
  // The most frequent is first. Among equals it may pick any, but one index always picks the same.
  template <IndexValue T>
  std::vector<ValueCount<T>> most_frequent(std::uint64_t begin, std::uint64_t end,
                                           std::uint64_t n) const {
    std::vector<ValueCount<T>> out;
    fill<T>(coded_top({begin, end}, n), out);
    return out;
  }

  // The majorities of [begin, end) with their values and positions, in no particular order.
  template <IndexValue T>
  std::vector<MajorityValue<T>> majorities(std::uint64_t begin, std::uint64_t end,
                                           const QueryOptions& options = {}) const {
    std::vector<MajorityValue<T>> out;
    fill<T>(coded_majorities({begin, end}, options, true), out);
    return out;
  }

  // The n most frequent values of [begin, end), or all if it has fewer: the most frequent first,
  // and of equals the leftmost. It costs one query if the range has n majorities, or nothing but
  // majorities. Otherwise the values answer, and an index of positions only throws
  // std::logic_error.
  std::vector<Majority> top(std::uint64_t begin, std::uint64_t end, std::uint64_t n) const;

  // The same with the values.
  template <IndexValue T>
  std::vector<MajorityValue<T>> top(std::uint64_t begin, std::uint64_t end, std::uint64_t n) const {
    return ranked<T>(begin, end, {.top = n}).rows;
  }

  // The majorities or the top n, in the order of top(), and whether that cuts among equal counts.
  Ranking<Majority> ranked(std::uint64_t begin, std::uint64_t end,
                           const RankOptions& options = {}) const;

  // The same with the values.
  template <IndexValue T>
  Ranking<MajorityValue<T>> ranked(std::uint64_t begin, std::uint64_t end,
                                   const RankOptions& options = {}) const {
    const detail::Listed listed = coded_ranking({begin, end}, options);
    Ranking<MajorityValue<T>> ranking{{}, listed.cuts_tie, listed.scanned};
    fill<T>(listed.items, ranking.rows);
    return ranking;
  }

  // How often a value occurs in [begin, end). It is a string or an integer, and an index of
  // integers reads a string as decimal. Throws std::logic_error if the index has no values, or has
  // strings and is given an integer.
  template <SoughtValue T>
  std::uint64_t count(const T& value, std::uint64_t begin, std::uint64_t end) const {
    return count_code(code_of(value), {begin, end}, false).count;
  }

  // The same with the value's leftmost position, or nothing if the range lacks it.
  template <SoughtValue T>
  std::optional<Majority> find(const T& value, std::uint64_t begin, std::uint64_t end) const {
    const Majority found = count_code(code_of(value), {begin, end}, true);
    return found.count > 0 ? std::optional(found) : std::nullopt;
  }

  // The times, which share their memory with the index. Throws std::logic_error if it has none.
  const Times& times() const;

  // Whether it was built with times.
  bool has_times() const { return has_times_; }

  // The element at `position`. An integer read as std::string is in decimal. Throws
  // std::out_of_range past the end, std::range_error if T is too narrow for this integer, and
  // std::logic_error if the index has no values, or none of this type.
  template <IndexValue T>
  T value(std::uint64_t position) const {
    return value_of<T>(code_at(position));
  }

  // The elements at many positions. A tree reads them some times faster together than one by one.
  template <IndexValue T>
  std::vector<T> values(std::span<const std::uint64_t> positions) const {
    std::vector<T> out;
    out.reserve(positions.size());
    for (const FrequentSymbol& each : codes_at(positions)) out.push_back(value_of<T>(each.symbol));
    return out;
  }

  // How the values are kept. It is never `smaller`.
  ValueStore value_store() const {
    return has_values() ? values_.store().kind() : ValueStore::none;
  }

  // What the values are.
  ValueKind value_kind() const;

  // Which encoding it holds.
  Variant variant() const { return static_cast<Variant>(encoding_.index()); }

  // The text that IndexOptions::note gave it.
  std::string_view note() const { return {note_.data(), note_.size()}; }

  // The encoding, which shares its memory with the index. Throws std::logic_error unless the index
  // is of that variant.
  template <class T>
  T encoding() const {
    if (!std::holds_alternative<T>(encoding_)) refuse_variant();
    return std::get<T>(encoding_);
  }

 private:
  friend struct detail::Access;
  friend class detail::Router;
  friend class detail::ValueSet;

  Index();
  Index(const detail::NumberedStrings& strings, Threshold tau, const IndexOptions& options);
  Index(const SymbolsView& symbols, Threshold tau, const IndexOptions& options,
        const std::function<detail::Values()>& make_values);

  void name_colours(const SymbolsView& symbols);

  // Within the index a value is known by its code. Such answers last until the thread's next query.
  using Coded = std::span<FrequentSymbol>;
  Coded coded_majorities(Range range, const QueryOptions& options, bool with_positions) const;
  Coded coded_top(Range range, std::uint64_t n) const;
  detail::Listed coded_ranking(Range range, const RankOptions& options) const;
  Coded codes_at(std::span<const std::uint64_t> positions) const;
  Majority count_code(std::optional<std::uint64_t> code, Range range, bool with_position) const;

  std::uint64_t code_at(std::uint64_t position) const;
  std::optional<std::uint64_t> code_of(std::string_view text) const;
  std::optional<std::uint64_t> code_of(std::uint64_t word, bool is_negative) const;
  template <std::integral T>
  std::optional<std::uint64_t> code_of(T integer) const {
    return code_of(integer, std::is_signed_v<T> && static_cast<std::int64_t>(integer) < 0);
  }

  template <IndexValue T>
  T value_of(std::uint64_t code) const {
    if constexpr (std::same_as<T, std::string>) {
      return text_of(code);
    } else if constexpr (std::same_as<T, std::string_view>) {
      return string_of(code);
    } else {
      require_type(detail::Values::Type::integers);
      return integer_of<T>(values_.integers(), code);
    }
  }
  template <std::integral T>
  T integer_of(const detail::IntegerReader& read, std::uint64_t code) const {
    const std::uint64_t word = read(code);
    const auto value = static_cast<T>(word);
    const bool keeps_sign = word >> 63 == 0 || std::is_signed_v<T> == read.is_signed();
    if (static_cast<std::uint64_t>(value) != word || !keeps_sign) refuse_integer(code);
    return value;
  }
  std::string text_of(std::uint64_t code) const;
  std::string_view string_of(std::uint64_t code) const;
  [[noreturn]] void refuse_integer(std::uint64_t code) const;

  template <IndexValue T, class Row>
  void fill(Coded found, std::vector<Row>& out) const {
    if (std::integral<T> && !found.empty()) require_type(detail::Values::Type::integers);
    const detail::IntegerReader read = values_.integers();
    out.resize(found.size());
    for (Row* row = out.data(); const auto [code, count, position] : found) {
      if constexpr (std::integral<T>) {
        row->value = integer_of<T>(read, code);
      } else {
        row->value = value_of<T>(code);
      }
      if constexpr (requires { row->position; }) row->position = position;
      row++->count = count;
    }
  }

  bool has_values() const { return values_.type() != detail::Values::Type::none; }
  void check_position(std::uint64_t position) const;
  void require_values() const;
  void require_type(detail::Values::Type type) const;
  [[noreturn]] void refuse_variant() const;

  static void members(auto& self, auto& visit) {
    detail::visit_choice(visit, "encoding", self.encoding_);
    visit("values", self.values_);
    visit("note", self.note_);
    if (detail::format_version(visit) >= 2) visit("has times", self.has_times_);
    if (self.has_times_) visit("times", self.times_);
    if (detail::format_version(visit) >= 4) visit("names", self.names_);
  }
  void validate() const;

  Encoding encoding_;
  detail::Values values_;
  detail::Storage<char> note_;
  bool has_times_ = false;
  Times times_;
  detail::ColourNames names_;
};

}  // namespace rangemaj
