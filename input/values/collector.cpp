// The table that numbers values, its limits, and the final decoding of the distinct ones.
#include "input/values/collector.hpp"

#include <tsl/robin_set.h>

#include <limits>
#include <utility>

#include "input/bytes/unicode.hpp"
#include "input/values/growth.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::input {
namespace {

// Values are looked up in batches once their table has outgrown the nearest caches.
constexpr std::size_t kFewValues = 1 << 10;
constexpr std::size_t kBatch = 1 << 10;
constexpr std::size_t kLongestWaiting = 1 << 10;

}  // namespace

std::uint32_t next_symbol(const Dictionary& dictionary) {
  constexpr std::uint32_t kMost = std::numeric_limits<std::uint32_t>::max();
  if (dictionary.size() == kMost) {
    throw DataError("it has more than " + std::to_string(kMost) + " distinct values");
  }
  return dictionary.size();
}

void check_length(std::uint64_t records, std::uint64_t most_records) {
  if (records <= most_records) return;
  throw DataError("it has more than " + std::to_string(most_records) +
                  " records, which is the limit of this --variant; index it in parts");
}

class Collector::Table {
 public:
  Table() : entries_(0, Hash{}, Equal{&texts}) {}

  // The symbol of `text`, which is texts.size() - 1 if the text is new.
  std::uint32_t intern(std::string_view text, std::uint32_t hash) {
    const Key key{hash, text};
    if (const auto found = entries_.find(key); found != entries_.end()) return found->symbol;
    const std::uint32_t symbol = next_symbol(texts);
    texts.push_back(text);
    entries_.insert({key.hash, symbol});
    return symbol;
  }

  bool contains(std::string_view text) const { return entries_.contains(Key{hash_of(text), text}); }

  std::uint32_t hash_of(std::string_view text) const { return hash_(text); }

  // The symbol of a text with this hash, which most likely is the text that has it, or else 0.
  std::uint32_t guess(std::uint32_t hash) const {
    const auto found = entries_.find(Hint{hash});
    return found == entries_.end() ? 0 : found->symbol;
  }

  Dictionary texts;

 private:
  struct Entry {
    std::uint32_t hash;
    std::uint32_t symbol;
  };
  struct Key {
    std::uint32_t hash;
    std::string_view text;
  };
  struct Hint {
    std::uint32_t hash;
  };
  struct Hash {
    // Spreads the 32 bits over a word, for tables of more than 2^32 buckets.
    std::size_t operator()(const auto& item) const { return item.hash * 0x9E3779B97F4A7C15; }
  };
  struct Equal {
    using is_transparent = void;
    const Dictionary* texts;
    bool operator()(Entry a, Entry b) const { return a.symbol == b.symbol; }
    bool operator()(Entry entry, Hint hint) const { return entry.hash == hint.hash; }
    bool operator()(Entry entry, const Key& key) const {
      return entry.hash == key.hash && (*texts)[entry.symbol] == key.text;
    }
  };

  detail::StringHash hash_;
  tsl::robin_set<Entry, Hash, Equal> entries_;
};

Collector::Collector(std::uint64_t most_records, Notes& notes)
    : most_records_(most_records), notes_(notes), table_(std::make_unique<Table>()) {}
Collector::~Collector() = default;

void Collector::add(std::string_view value, std::uint64_t line) {
  if (value.size() > kLongestWaiting || table_->texts.size() < kFewValues) {
    if (!waiting_.empty()) flush();
    return number(value, table_->hash_of(value), line);
  }
  waiting_.emplace_back(line, table_->hash_of(value), value.size());
  waiting_texts_.append(value);
  if (waiting_.size() == kBatch) flush();
}

void Collector::flush() {
  // No step of these loops waits for the one before, so their misses of the cache overlap.
  for (Waiting& value : waiting_) value.guess = table_->guess(value.hash);
  for (const Waiting& value : waiting_) __builtin_prefetch(table_->texts[value.guess].data());
  const char* next = waiting_texts_.data();
  for (const Waiting& value : waiting_) {
    const std::string_view text(std::exchange(next, next + value.size), value.size);
    if (value.guess != null_ && table_->texts[value.guess] == text) {
      append(value.guess);
    } else {
      number(text, value.hash, value.line);
    }
  }
  waiting_.clear();
  waiting_texts_.clear();
}

void Collector::number(std::string_view value, std::uint32_t hash, std::uint64_t line) {
  const std::size_t known = table_->texts.size();
  const std::uint32_t symbol = table_->intern(value, hash);
  if (symbol == known && !is_ascii(value)) beyond_ascii_.push_back({symbol, notes_.place(line)});
  append(symbol);
}

void Collector::add_null() {
  flush();
  if (!null_) {
    null_ = next_symbol(table_->texts);
    table_->texts.push_back("");  // with no entry in the table, so that no string finds it
  }
  append(*null_);
}

void Collector::append(std::uint32_t symbol) {
  check_length(symbols_.size() + 1, most_records_);
  append_item(symbols_, symbol);
}

void Collector::finish(Sequence& sequence) {
  std::size_t legacy = 0;
  for (const auto& [symbol, place] : beyond_ascii_) {
    if (is_utf8(table_->texts[symbol])) continue;
    ++legacy;
    notes_.add(place, "not UTF-8, so read as Windows-1252; --encoding names another encoding");
  }
  // A few texts in Windows-1252 happen to be valid UTF-8, such as the German groß“.
  const bool all_legacy = !expects_utf8_ && legacy > 4 * (beyond_ascii_.size() - legacy);
  sequence.dictionary =
      legacy > 0 || null_ ? decode(table_->texts, all_legacy) : std::move(table_->texts);
  sequence.symbols = std::move(symbols_);
  table_.reset();
}

Dictionary Collector::decode(const Dictionary& raw, bool all_legacy) const {
  std::string null_text = "null";
  while (table_->contains(null_text)) null_text.insert(0, 1, '(').push_back(')');

  Dictionary decoded;
  Table seen;  // its symbols are places in beyond_ascii_
  for (std::uint32_t symbol = 0; symbol < raw.size(); ++symbol) {
    if (is_ascii(raw[symbol])) {
      decoded.push_back(symbol == null_ ? null_text : raw[symbol]);
      continue;
    }
    const std::string text = all_legacy ? from_windows_1252(raw[symbol]) : to_utf8(raw[symbol]);
    const std::size_t place = seen.texts.size();
    if (const std::uint32_t twin = seen.intern(text, seen.hash_of(text)); twin != place) {
      const Place here = beyond_ascii_[place].place;
      const Place there = beyond_ascii_[twin].place;
      throw DataError(notes_.name(here.input) + ": line " + std::to_string(here.line) + ": " +
                      quote(text) + " is also on line " + std::to_string(there.line) +
                      (here.input == there.input ? "" : " of " + notes_.name(there.input)) +
                      " in other bytes, as the file mixes UTF-8 with another encoding; save it in "
                      "one encoding, or pass --encoding latin1 to keep the two apart");
    }
    decoded.push_back(text);
  }
  return decoded;
}

}  // namespace rangemaj::input
