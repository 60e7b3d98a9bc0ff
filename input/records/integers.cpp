// Reads integers of each width and sign into one table.
#include "input/records/integers.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "input/values/collector.hpp"
#include "succinct/detail/common/word_hash.hpp"

namespace rangemaj::input {
namespace {

static_assert(std::endian::native == std::endian::little);

Format common_format(Format a, Format b) {
  const auto [narrow, wide] = std::minmax(a, b);
  if (narrow >= Format::i8 || wide < Format::i8) return wide;
  if (narrow != Format::u64) return Format::i64;
  throw DataError("no integer type holds both " + name_of(a) + ", of an earlier input, and " +
                  name_of(b));
}

}  // namespace

struct IntegerReader::Table {
  tsl::robin_map<std::uint64_t, std::uint32_t, detail::WordHash> symbols;
};

IntegerReader::IntegerReader(Sequence& sequence, std::uint64_t most_records)
    : sequence_(sequence), most_records_(most_records), table_(std::make_unique<Table>()) {}
IntegerReader::~IntegerReader() = default;

template <class Integer>
void IntegerReader::read_as(Window& bytes, const IntegerArray& array, std::uint64_t known_bytes) {
  std::vector<std::uint32_t>& symbols = sequence_.symbols;
  const std::size_t before = symbols.size();
  const std::uint64_t known =
      std::min(known_bytes / sizeof(Integer), array.size.value_or(UINT64_MAX));
  check_length(before + known, most_records_);
  if (before == 0) symbols.reserve(known);
  while (bytes.extend() || bytes.ahead().size() >= sizeof(Integer)) {
    for (; bytes.ahead().size() >= sizeof(Integer); bytes.skip(sizeof(Integer))) {
      Integer value = 0;
      std::memcpy(&value, bytes.ahead().data(), sizeof value);
      if (array.is_big_endian) value = std::byteswap(value);
      const auto key = static_cast<std::uint64_t>(+value);
      auto found = table_->symbols.find(key);
      if (found == table_->symbols.end()) {
        found = table_->symbols.emplace(key, next_symbol(sequence_.dictionary)).first;
        sequence_.dictionary.push_back(std::to_string(value));
      }
      symbols.push_back(found->second);
    }
    check_length(symbols.size(), most_records_);
  }
  const std::size_t count = symbols.size() - before;
  const std::size_t left = bytes.ahead().size();
  if (array.size && (count != *array.size || left > 0)) {
    throw DataError("its header promises " + count_of(*array.size, "integer") +
                    (count < *array.size ? ", and it is cut short after " + std::to_string(count)
                                         : ", and other bytes follow them"));
  }
  if (left > 0) {
    throw DataError("its " + std::to_string(count * sizeof(Integer) + left) +
                    " bytes are not a multiple of " + std::to_string(sizeof(Integer)) +
                    ", so it is cut short or its format is not " + name_of(array.format));
  }
}

void IntegerReader::read(Window& bytes, const IntegerArray& array, std::uint64_t known_bytes) {
  Format& format = sequence_.format;
  format = holds_integers(format) ? common_format(format, array.format) : array.format;
  // In the order of the enumeration.
  constexpr std::array kReaders = {
      &IntegerReader::read_as<std::uint8_t>,  &IntegerReader::read_as<std::uint16_t>,
      &IntegerReader::read_as<std::uint32_t>, &IntegerReader::read_as<std::uint64_t>,
      &IntegerReader::read_as<std::int8_t>,   &IntegerReader::read_as<std::int16_t>,
      &IntegerReader::read_as<std::int32_t>,  &IntegerReader::read_as<std::int64_t>};
  const auto reader = kReaders[static_cast<int>(array.format) - static_cast<int>(Format::u8)];
  (this->*reader)(bytes, array, known_bytes);
}

}  // namespace rangemaj::input
