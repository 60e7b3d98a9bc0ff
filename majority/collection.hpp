// A folder of indexes that answers as one index of all their records would, for any window of time.
//
// An index cannot grow, but a collection can. Give each day or each host an index of its own: to
// add records is then to save one more file, and to expire them is to remove one. The parts may
// overlap in time, and may differ in τ, store, zone and format version. The answers are exact.
//
//   const auto logs = rangemaj::Collection::open("indexes");
//   for (const auto& [client, count] : logs.most_frequent<std::string>(noon, noon + 1h, 10)) ...
//
// detail/collection/merging.hpp says how the parts' answers are joined.
#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "majority/index.hpp"

namespace rangemaj {

namespace detail::questions {
class Folder;
}

// What a collection's value can be read as. An integer that is read as text is in decimal, and
// text that is read as an integer must be so.
template <class T>
concept CollectionValue = std::integral<T> || std::same_as<T, std::string>;

// The indexes of a folder, asked as one.
//
// A window is [from, to), and Time::min() and Time::max() leave it open. A query maps and checks
// the parts that its window meets, once for the life of the collection and its copies. It throws
// FormatError if one of them is damaged, std::system_error if one cannot be read, and
// std::out_of_range if to < from. Any number of threads may query at once.
class Collection {
 public:
  // Lists the files of the folder whose names end in .rmj. Open it again to see later ones. Throws
  // std::system_error if there are none, FormatError if the header of one is damaged, and
  // std::invalid_argument if one lacks values or times. Each error names the file.
  static Collection open(const std::filesystem::path& folder);

  // A copy shares the parts of its source.
  Collection(const Collection&) = default;

  // The same.
  Collection& operator=(const Collection&) = default;

  // The τ that a query has by default, which is the greatest of the parts'.
  Threshold threshold() const;

  // The zone that all the parts share, or else "UTC".
  std::string_view zone() const;

  // The number of records in the window.
  std::uint64_t records(Time from, Time to) const;

  // The majorities of the window at any τ: the most frequent first, and equals in the order of
  // their text. Throws std::logic_error if T is an integer and a value is not, and
  // std::range_error if T is too narrow for one.
  template <CollectionValue T>
  std::vector<ValueCount<T>> frequent(Time from, Time to, const QueryOptions& options = {}) const {
    return read_as<T>(frequent_texts(from, to, options));
  }

  // The same, replacing `out`.
  template <CollectionValue T>
  void frequent(Time from, Time to, std::vector<ValueCount<T>>& out,
                const QueryOptions& options = {}) const {
    out = frequent<T>(from, to, options);
  }

  // The n most frequent values of the window, or all if it has fewer, in the same order.
  template <CollectionValue T>
  std::vector<ValueCount<T>> most_frequent(Time from, Time to, std::uint64_t n) const {
    return read_as<T>(most_frequent_texts(from, to, n));
  }

  // How often a value occurs in the window. An integer is the same value as its decimal text.
  template <SoughtValue T>
  std::uint64_t count(const T& value, Time from, Time to) const {
    if constexpr (std::integral<T>) {
      return count_text(std::to_string(value), from, to);
    } else {
      return count_text(value, from, to);
    }
  }

  // Sentences for the user, if the window meets two parts that have the same content, or parts that
  // the command built from different columns or with different filters.
  std::vector<std::string> notes(Time from, Time to) const;

 private:
  using Texts = std::vector<ValueCount<std::string>>;

  explicit Collection(std::shared_ptr<const detail::questions::Folder> folder)
      : folder_(std::move(folder)) {}

  Texts frequent_texts(Time from, Time to, const QueryOptions& options) const;
  Texts most_frequent_texts(Time from, Time to, std::uint64_t n) const;
  std::uint64_t count_text(std::string_view text, Time from, Time to) const;

  template <CollectionValue T>
  static std::vector<ValueCount<T>> read_as(Texts&& texts) {
    if constexpr (std::same_as<T, std::string>) {
      return std::move(texts);
    } else {
      using Limits = std::numeric_limits<T>;
      std::vector<ValueCount<T>> out;
      out.reserve(texts.size());
      for (const auto& [text, times] : texts) {
        out.push_back({static_cast<T>(integer_of(text, Limits::min(), Limits::max())), times});
      }
      return out;
    }
  }
  static std::uint64_t integer_of(const std::string& text, std::int64_t least, std::uint64_t most);

  std::shared_ptr<const detail::questions::Folder> folder_;
};

}  // namespace rangemaj
