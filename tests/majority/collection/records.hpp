// Records with times, the parts that hold them, and a plain count of a window.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include "majority/collection.hpp"
#include "tests/support/scratch.hpp"

namespace rangemaj {

template <class T>
void PrintTo(const ValueCount<T>& each, std::ostream* out) {
  *out << each.count << " of " << each.value;
}

namespace test {

using Texts = std::vector<ValueCount<std::string>>;

inline constexpr Time kEver = Time::min();
inline constexpr Time kNever = Time::max();

inline Time at(std::int64_t second) { return Time(std::chrono::seconds(second)); }

struct Record {
  std::int64_t second;
  std::string value;
};

struct Build {
  Threshold tau{1, 10};
  ValueStore store = ValueStore::tree;
  bool as_integers = false;
  std::string zone = "UTC";
  std::string note = {};
};

inline Index index_of(std::vector<Record> records, const Build& build = {}) {
  std::ranges::stable_sort(records, {}, &Record::second);
  std::vector<std::int64_t> seconds;
  std::vector<std::int64_t> integers;
  std::vector<std::string> texts;
  for (const auto& [second, value] : records) {
    seconds.push_back(second);
    texts.push_back(value);
    if (build.as_integers) integers.push_back(std::stoll(value));
  }
  const IndexOptions options{CompactOptions{.threads = 1}, build.store, build.note,
                             Times(seconds, std::chrono::seconds(1), build.zone)};
  return build.as_integers ? Index(integers, build.tau, options) : Index(texts, build.tau, options);
}

// One record a second, with one letter each.
inline std::vector<Record> letters(std::int64_t first, std::string_view text) {
  std::vector<Record> records;
  for (const char letter : text) records.push_back({first++, std::string(1, letter)});
  return records;
}

inline std::string bytes_of(const Index& index) {
  const std::vector<std::byte> bytes = index.to_bytes();
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// The most frequent first, and equals in the order of their text.
template <class Row>
Texts in_order(const std::vector<Row>& rows) {
  Texts texts;
  texts.reserve(rows.size());
  for (const Row& row : rows) texts.push_back({row.value, row.count});
  std::ranges::sort(texts);
  std::ranges::stable_sort(texts, std::greater{}, &ValueCount<std::string>::count);
  return texts;
}

inline Texts count_window(const std::vector<Record>& records, std::int64_t from, std::int64_t to) {
  std::map<std::string, std::uint64_t> counts;
  for (const auto& [second, value] : records) {
    if (from <= second && second < to) ++counts[value];
  }
  Texts texts;
  for (const auto& [value, count] : counts) texts.push_back({value, count});
  return in_order(texts);
}

class Parts : public testing::Test {
 protected:
  // Without the wait for the disk that save has.
  void put(const std::string& name, const std::vector<Record>& records,
           const Build& build = {}) const {
    files.write(name + ".rmj", bytes_of(index_of(records, build)));
  }

  Collection open() const { return Collection::open(files.folder()); }

  const Scratch files;
};

}  // namespace test
}  // namespace rangemaj
