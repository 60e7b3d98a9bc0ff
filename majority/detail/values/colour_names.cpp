// Looks a colour's name up, and builds the table from the colours and the values.
#include "majority/detail/values/colour_names.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "majority/detail/compact/isa/decode.hpp"
#include "majority/detail/compact/search/workspace.hpp"

namespace rangemaj::detail {
namespace {

// Every majority of a range of over 4k elements occurs at least this often. A shorter range need
// not hold a post.
constexpr std::uint64_t kLeastNamedCount = 5;

// A field must fit in one load. Past kLongestForFullRows elements, a word might not hold both 32
// posts and its count of entries, so the rows get shorter.
constexpr unsigned kWidestField = 56;
constexpr std::uint64_t kLongestForFullRows = std::uint64_t{1} << 26;

compact::PackedRow fields_of(const PackedArray& array) {
  return {reinterpret_cast<const std::byte*>(array.words()), array.width(),
          low_mask(array.width())};
}

// The table's numbers, and its arrays' padding in a file.
constexpr std::uint64_t kFixedBits = 3'072;

// Elements that follow one another in one colour and are equal: a chain, or several of one value.
// Its interval is [left, right], as docs/compact-encoding.md defines it.
struct Run {
  std::uint64_t first = 0;  // position
  std::int64_t left = 0;
  std::uint64_t right = 0;
  std::uint64_t count = 0;
  std::uint64_t symbol = 0;  // that of the input, and later its code
  std::uint32_t colour = 0;
};

// Calls body(position, colour) on each coloured element, from the left.
void for_each_colour(const compact::RecolouredArray& array, const auto& body) {
  const compact::BitPlanes& planes = array.colours;
  std::array<std::uint32_t, 64> colours;
  std::uint64_t word = 0;
  std::uint64_t marks = array.marks.in_use() ? array.marks.word(0) : 0;
  for (std::uint64_t block = 0; block < planes.size(); block += 64) {
    dispatch([&](auto isa) RANGEMAJ_INLINE {
      compact::decode_block(isa, planes.block_at(block), planes.width_at(block), colours.data());
    });
    for (std::uint64_t i = 0; i < std::min<std::uint64_t>(64, planes.size() - block); ++i) {
      std::uint64_t position = block + i;
      if (array.marks.in_use()) {
        while (marks == 0) marks = array.marks.word(++word);
        position = 64 * word + std::countr_zero(marks);
        marks &= marks - 1;
      }
      body(position, colours[i]);
    }
  }
}

// The runs of at least kLeastNamedCount elements. The runs of one colour are in order.
std::vector<Run> long_runs(const compact::RecolouredArray& array, std::uint64_t k,
                           const Symbols& symbols) {
  std::vector<Run> runs;
  std::vector<Run> open(std::size_t{1} << array.colours.width());
  const auto close = [&](const Run& run) {
    if (run.count >= kLeastNamedCount) runs.push_back(run);
  };
  symbols.visit([&](auto span) {
    for_each_colour(array, [&](std::uint64_t position, std::uint32_t colour) {
      Run& run = open[colour];
      if (run.symbol != span[position] || run.count == 0) {
        close(run);
        run = {position, static_cast<std::int64_t>(position), 0, 0, span[position], colour};
      }
      ++run.count;
      run.left = std::min<std::int64_t>(run.left, position + 1 - run.count * k);
      run.right = std::max(run.right, position) + k;
    });
  });
  for (const Run& run : open) close(run);
  return runs;
}

void read_codes(const Store& store, std::span<Run> runs) {
  std::vector<FrequentSymbol> items(runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i) items[i].position = runs[i].first;
  store.codes_at(items);
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i].symbol = items[i].symbol;
}

}  // namespace

// The table for one least count.
class ColourNames::Builder {
 public:
  // It lists all of `runs`.
  Builder(std::span<const Run> runs, std::uint64_t least_count, std::uint64_t k, std::uint64_t size)
      : runs_(runs),
        least_count_(least_count),
        spacing_((least_count - 1) * k),
        last_post_(ceil_div(size, spacing_)),
        row_shift_(std::min(kLongestRowShift - (size > kLongestForFullRows ? 1 : 0),
                            ceil_lg(last_post_ + 1))),
        rows_((last_post_ >> row_shift_) + 2) {
    std::uint64_t all_codes = 0;
    each_entry([&](const Run& run, std::uint64_t row, auto, auto) {
      rows_[row + 1] = std::max<std::uint64_t>(rows_[row + 1], run.colour + 1);
      all_codes |= run.symbol;
      ++entries_;
    });
    // Each row ends with a blank word, which stands for the colours that it lacks.
    for (std::size_t row = 1; row < rows_.size(); ++row) rows_[row] += rows_[row - 1] + 1;
    entry_bits_ = std::bit_width(all_codes) + row_shift_ + 1;
  }

  bool fits(std::uint64_t bits) const {
    const std::uint64_t words = rows_.back();
    return entry_bits_ <= kWidestField && posts() + std::bit_width(entries_) <= kWidestField &&
           kFixedBits + rows_.size() * std::bit_width(words) +
                   words * (posts() + std::bit_width(entries_)) + entries_ * entry_bits_ <=
               bits;
  }

  ColourNames write() const {
    std::vector<std::uint64_t> words(rows_.back());
    each_entry([&](const Run& run, std::uint64_t row, std::uint64_t first, auto) {
      words[rows_[row] + run.colour] |= std::uint64_t{1} << first;
    });
    std::uint64_t before = 0;
    for (std::uint64_t& word : words) {
      word |= std::exchange(before, before + std::popcount(word)) << posts();
    }
    std::vector<std::uint64_t> entries(entries_);
    each_entry([&](const Run& run, std::uint64_t row, std::uint64_t first, std::uint64_t last) {
      const std::uint64_t word = words[rows_[row] + run.colour];
      entries[(word >> posts()) + std::popcount(word & low_mask(first))] =
          run.symbol << (row_shift_ + 1) | last;
    });
    ColourNames names;
    if (entries.empty()) return names;
    names.least_count_ = least_count_;
    names.spacing_ = spacing_;
    names.row_shift_ = row_shift_;
    names.rows_ = PackedArray::of(rows_);
    names.words_ = PackedArray::of(words);
    names.entries_ = PackedArray::of(entries);
    return names;
  }

 private:
  std::uint64_t posts() const { return std::uint64_t{1} << row_shift_; }

  // Calls body(run, row, first, last) with the posts that a run covers in each row.
  void each_entry(const auto& body) const {
    for (const Run& run : runs_) {
      const std::uint64_t last = std::min(run.right / spacing_, last_post_);
      std::uint64_t post = ceil_div(std::max<std::int64_t>(run.left, 0), spacing_);
      while (post <= last) {
        const std::uint64_t start = post >> row_shift_ << row_shift_;
        body(run, post >> row_shift_, post - start, std::min(last - start, posts()));
        post = start + posts();
      }
    }
  }

  std::span<const Run> runs_;
  std::uint64_t least_count_;
  std::uint64_t spacing_;
  std::uint64_t last_post_;
  unsigned row_shift_;
  std::vector<std::uint64_t> rows_;
  std::uint64_t entries_ = 0;
  unsigned entry_bits_ = 0;
};

ColourNames::ColourNames(const compact::RecolouredArray& array, std::uint64_t k,
                         const Symbols& symbols, const Store& store) {
  const std::uint64_t size = symbols.size();
  k = std::min(k, size);  // as in the recolouring
  std::vector<Run> runs = long_runs(array, k, symbols);
  read_codes(store, runs);
  for (std::uint64_t least = kLeastNamedCount; !runs.empty();) {
    const Builder builder(runs, least, k, size);
    if (builder.fits(size)) {
      *this = builder.write();
      return;
    }
    least += std::max<std::uint64_t>(1, least / 8);
    std::erase_if(runs, [least](const Run& run) { return run.count < least; });
  }
}

bool ColourNames::name(Range range, compact::Hits hits, FrequentSymbol* out) const {
  // A chain is the range's own if it covers a post of the range, or the two posts around it.
  const std::uint64_t next = ceil_div(range.begin, spacing_);
  const std::uint64_t post = next - (next * spacing_ > range.end ? 1 : 0);
  const std::uint64_t row = post >> row_shift_;
  const std::uint64_t first = rows_.at(row);
  const std::uint64_t end = rows_.at(row + 1);
  require(first < end && end <= words_.size(), "a row of the colours' names is out of place");

  const auto body = [&](auto isa) RANGEMAJ_INLINE {
    const unsigned posts = 1U << row_shift_;
    const std::uint64_t so_far = low_mask(post % posts + 1);
    const std::uint64_t last_entry = entries_.size() - 1;
    const std::size_t n = hits.majorities.size();
    FrequentSymbol* const named = out;
    // The work is split into two loops, so that each keeps its variables in registers. The first
    // leaves the entry's number in the symbol, or all ones if there is none.
    const compact::PackedRow words = fields_of(words_);
    const std::uint32_t* const colours = hits.colours;
    for (std::uint64_t i = 0, start = first, blank = end - 1; i < n; ++i) {
      const std::uint64_t word = words[std::min(start + colours[i], blank)];
      const std::int64_t begun = popcount(isa, word & so_far);
      named[i].symbol = ((word >> posts) + begun - 1) | ((begun - 1) >> 63);
    }
    const compact::PackedRow entries = fields_of(entries_);
    const unsigned post_bits = row_shift_ + 1;
    const std::uint64_t to_cover = next - (row << row_shift_);
    const Majority* const majorities = hits.majorities.data();
    std::int64_t missing = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const std::uint64_t number = named[i].symbol;
      const std::uint64_t entry = entries[std::min(number, last_entry)];
      const auto unnamed =
          static_cast<std::int64_t>(number | ((entry & (2 * posts - 1)) - to_cover)) >> 63;
      named[i] = {entry >> post_bits | unnamed, majorities[i].count, majorities[i].position};
      missing |= unnamed;
    }
    return missing == 0;
  };
  return dispatch(compact::by_reference(body));
}

void ColourNames::validate() const {
  require(!in_use() || (spacing_ > 0 && row_shift_ <= kLongestRowShift && !entries_.empty() &&
                        std::max(words_.width(), entries_.width()) <= kWidestField),
          "the colours' names are incomplete");
}

}  // namespace rangemaj::detail
