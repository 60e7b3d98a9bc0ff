// Hands a batch to the library a few ranges at a time, and lays the answers out as columns.
#include "python/binding/batches.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <functional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "majority/detail/questions/counter.hpp"
#include "python/binding/gil.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::python {
namespace {

constexpr const char* kUnpaired = "begins and ends differ in length";

// Numbers the strings that a batch meets, so that each becomes one Python object. An index holds
// each string once, so its address names it; only the empty one may share its address.
class StringNumbers {
 public:
  std::uint64_t of(std::string_view string) {
    const auto address = string.empty() ? 0 : reinterpret_cast<std::uintptr_t>(string.data());
    const auto [entry, is_new] = numbers_.try_emplace(address, strings_.size());
    if (is_new) strings_.push_back(string);
    return entry->second;
  }

  // A collection's strings have no lasting address, until they are kept here.
  std::uint64_t of(const std::string& string) {
    return of(std::string_view(*kept_.insert(string).first));
  }

  py::list list() const {
    py::list list;
    for (const std::string_view string : strings_) list.append(text_of(string));
    return list;
  }

 private:
  // A table whose size is prime, as addresses may be evenly spaced.
  tsl::robin_pg_map<std::uintptr_t, std::uint64_t> numbers_;
  std::vector<std::string_view> strings_;
  std::unordered_set<std::string, detail::StringHash> kept_;
};

class Columns {
 public:
  explicit Columns(bool has_positions) : has_positions_(has_positions) {}

  // The next `rows` rows belong to the range with this number.
  void add_range(std::uint64_t number, std::size_t rows) {
    std::fill_n(ranges_.extend(rows), rows, number);
  }

  void add_counts(const auto& found) {
    if constexpr (requires { found[0].position; }) {
      if (has_positions_) fill(positions_, found, [](const auto& each) { return each.position; });
    }
    fill(counts_, found, [](const auto& each) { return each.count; });
  }

  // All the rows of one range, with whatever they have.
  void add_rows(std::uint64_t number, const auto& found) {
    add_range(number, found.size());
    add_counts(found);
    if constexpr (requires { found[0].value; }) {
      add_values(
          found, [](const auto& each) -> const auto& { return each.value; });
    }
  }

  void add_values(const auto& found, const auto& value_of) {
    fill(values_, found, [&](const auto& each) { return word_of(value_of(each)); });
  }

  py::tuple release() {
    for (Words* column : {&ranges_, &values_, &positions_, &counts_}) column->shrink_to_fit();
    return py::make_tuple(std::move(ranges_), std::move(values_),
                          has_positions_ ? py::cast(std::move(positions_)) : py::none(),
                          std::move(counts_), strings_.list());
  }

 private:
  static void fill(Words& column, const auto& found, const auto& word_of) {
    std::ranges::transform(found, column.extend(found.size()), word_of);
  }

  std::uint64_t word_of(std::string_view string) { return strings_.of(string); }
  std::uint64_t word_of(const std::string& string) { return strings_.of(string); }
  static std::uint64_t word_of(std::uint64_t integer) { return integer; }

  bool has_positions_;
  Words ranges_, values_, positions_, counts_;
  StringNumbers strings_;
};

[[noreturn]] void refuse_range(std::size_t number, std::int64_t begin, std::int64_t end,
                               std::uint64_t size) {
  const std::string why = 0 <= end && end < begin
                              ? "ends before it begins"
                              : "is outside the array of " + std::to_string(size) + " elements";
  throw py::index_error("range number " + std::to_string(number) + ", [" + std::to_string(begin) +
                        ", " + std::to_string(end) + "), " + why);
}

// Calls answer(ranges, number of the first) on `chunk` checked ranges at a time, without the GIL.
void for_each_chunk(const Index& index, Batch batch, std::size_t chunk, const auto& answer) {
  const auto [begins, ends] = batch;
  if (begins.size() != ends.size()) throw py::value_error(kUnpaired);
  Unlocked scope;
  const std::uint64_t size = index.size();
  std::vector<Range> ranges;
  for (std::size_t first = 0; first < begins.size(); first += chunk) {
    ranges.resize(std::min(chunk, begins.size() - first));
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const std::uint64_t begin = begins[first + i], end = ends[first + i];
      if (begin > end || end > size) refuse_range(first + i, begin, end, size);
      ranges[i] = {begin, end};
    }
    answer(ranges, first);
    scope.check_signals();
  }
}

// Calls answer(window, its number) in the same way.
void for_each_window(const Subject& subject, Batch batch, const auto& answer) {
  if (const Index* index = subject.index()) {
    return for_each_chunk(*index, batch, 1, [&](std::span<const Range> ranges, std::size_t number) {
      answer(Window{ranges.front()}, number);
    });
  }
  if (batch.begins.size() != batch.ends.size()) throw py::value_error(kUnpaired);
  Unlocked scope;
  for (std::size_t i = 0; i < batch.begins.size(); ++i) {
    answer(window_between(subject, batch.begins[i], batch.ends[i]), i);
    scope.check_signals();
  }
}

// With up to 256 ranges the library can fetch ahead, and their answers are still in the cache. Slow
// queries go in smaller chunks, since Ctrl-C is seen only between two.
std::size_t chunk_of(const Index& index, const QueryOptions& options) {
  if (lowers_tau(index, options)) return 1;
  return std::clamp<std::uint64_t>((1 << 20) / index.threshold().inverse(), 1, 256);
}

}  // namespace

py::tuple majority_columns(const Index& index, Batch batch, const QueryOptions& options,
                           bool sort) {
  Columns columns(true);
  BatchAnswers answers;
  std::vector<Majority> found;
  std::vector<std::uint64_t> positions;
  const auto answer = [&](std::span<const Range> ranges, std::size_t first) {
    index.query_batch(ranges, answers, options);
    found.clear();
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const std::span<const Majority> rows = answers[i];
      if (rows.empty()) continue;
      columns.add_range(first + i, rows.size());
      found.insert(found.end(), rows.begin(), rows.end());
      if (sort) std::ranges::sort(std::span(found).last(rows.size()), MostFrequentFirst{});
    }
    columns.add_counts(found);
    with_value_type(index, [&]<class T>() {
      if constexpr (!std::is_void_v<T>) {
        positions.resize(found.size());
        std::ranges::transform(found, positions.begin(), &Majority::position);
        columns.add_values(index.values<T>(positions), std::identity{});
      }
    });
  };
  for_each_chunk(index, batch, chunk_of(index, options), answer);
  return columns.release();
}

py::tuple top_columns(const Index& index, Batch batch, std::uint64_t n) {
  Columns columns(true);
  for_each_chunk(index, batch, 1, [&](std::span<const Range> ranges, std::size_t number) {
    with_value_type(index, [&]<class T>() {
      columns.add_rows(number, ranked_rows<T>(index, ranges.front(), {.top = n}));
    });
  });
  return columns.release();
}

py::tuple value_columns(const Subject& subject, Batch batch, const RankOptions& options,
                        bool leftmost_first) {
  Columns columns(false);
  const Index* const index = subject.index();
  for_each_window(subject, batch, [&](const Window& window, std::size_t number) {
    if (index == nullptr) return columns.add_rows(number, subject.ranked(window, options).rows);
    with_value_type(*index, [&]<class T>() {
      if constexpr (!std::is_void_v<T>) {
        if (!leftmost_first) {
          return columns.add_rows(number, counted_rows<T>(*index, window.range, options));
        }
      }
      columns.add_rows(number, ranked_rows<T>(*index, window.range, options));
    });
  });
  return columns.release();
}

Words counts_of(const Subject& subject, std::vector<std::string> values, Batch batch) {
  auto counter =
      unlocked([&] { return questions::ValueCounter(subject, std::move(values), false); });
  Words counts;
  for_each_window(subject, batch, [&](const Window& window, std::size_t /*number*/) {
    for (const Majority& each : counter.counts(window)) *counts.extend(1) = each.count;
  });
  return counts;
}

}  // namespace rangemaj::python
