// Builds an Index of any variant, and reads its values.
#include "majority/index.hpp"

#include <array>
#include <stdexcept>
#include <utility>

#include "majority/detail/paper/1_candidates/occurrences.hpp"

namespace rangemaj {
namespace {

using detail::Symbols;
using detail::Values;

struct EncodingBuilder {
  const Symbols& symbols;
  Threshold tau;

  Index::Encoding operator()(const CompactOptions& options) const {
    return CompactEncoding(symbols, tau, options);
  }
  Index::Encoding operator()(const OptimalOptions& options) const {
    return OptimalEncoding(symbols, tau, options);
  }
  Index::Encoding operator()(const IntermediateOptions& options) const {
    return IntermediateEncoding(symbols, tau, options);
  }
};

Index::Encoding encode(const Symbols& symbols, Threshold tau, const IndexOptions& options) {
  if (options.times && options.times->size() != symbols.size()) {
    throw std::invalid_argument("there are " + std::to_string(options.times->size()) +
                                " times for " + std::to_string(symbols.size()) + " elements");
  }
  return std::visit(EncodingBuilder{symbols, tau}, options.encoding);
}

}  // namespace

std::string_view to_string(Variant variant) noexcept {
  constexpr std::array kNames = {"compact", "optimal", "intermediate"};
  return kNames[std::to_underlying(variant)];
}

std::uint64_t max_elements(Variant variant) noexcept {
  return variant == Variant::compact ? kMaxElements : detail::paper::kMaxPaperElements;
}

Index::Index() : encoding_(detail::make_alternative<Encoding>(0)) {}

Index::Index(const Symbols& integers, Threshold tau, const IndexOptions& options)
    : Index(integers, tau, options, [&] { return Values(integers, options.values); }) {}

Index::Index(const detail::Strings& strings, Threshold tau, const IndexOptions& options)
    : Index(detail::NumberedStrings(strings), tau, options) {}

Index::Index(const detail::NumberedStrings& strings, Threshold tau, const IndexOptions& options)
    : Index(strings.codes, strings.distinct, tau, options) {}

Index::Index(const Symbols& codes, const Symbols& dictionary, Threshold tau,
             const IndexOptions& options)
    : Index(codes, tau, options, [&] { return Values(codes, dictionary, options.values); }) {}

Index::Index(const Symbols& codes, const detail::Strings& dictionary, Threshold tau,
             const IndexOptions& options)
    : Index(codes, tau, options, [&] { return Values(codes, dictionary, options.values); }) {}

Index::Index(const Symbols& symbols, Threshold tau, const IndexOptions& options,
             const std::function<Values()>& make_values)
    : encoding_(encode(symbols, tau, options)),
      values_(make_values()),
      note_(detail::Buffer<char>(options.note.begin(), options.note.end())),
      has_times_(options.times.has_value()),
      times_(options.times.value_or(Times())) {
  name_colours(symbols);
}

void Index::name_colours(const Symbols& symbols) {
  const auto* compact = std::get_if<CompactEncoding>(&encoding_);
  const bool has_colours = compact != nullptr && !compact->two_colours_.in_use();
  names_ = has_colours && has_values() ? detail::ColourNames(compact->array_, threshold().inverse(),
                                                             symbols, values_.store())
                                       : detail::ColourNames();
}

Index Index::with_value_store(ValueStore store) const {
  if (store != ValueStore::none) require_values();
  Index other = *this;
  const auto codes = store == ValueStore::none ? std::vector<std::uint64_t>() : values_.decoded();
  other.values_ = values_.with_store(store, codes);
  other.name_colours(codes);
  return other;
}

Index Index::upgraded() const {
  const auto* compact = std::get_if<CompactEncoding>(&encoding_);
  if (compact == nullptr || !has_values()) return *this;
  const std::vector<std::uint64_t> codes = values_.decoded();
  Index other = *this;
  other.encoding_ = CompactEncoding(codes, threshold(), {.tuning = compact->tuning()});
  other.name_colours(codes);
  return other;
}

std::uint64_t Index::size() const {
  return std::visit([](const auto& encoding) { return encoding.size(); }, encoding_);
}

Threshold Index::threshold() const {
  return std::visit([](const auto& encoding) { return encoding.threshold(); }, encoding_);
}

const Times& Index::times() const {
  if (!has_times_) throw std::logic_error("the index has no times; build it with them");
  return times_;
}

ValueKind Index::value_kind() const {
  if (values_.type() == Values::Type::none) return ValueKind::none;
  if (values_.type() == Values::Type::strings) return ValueKind::string;
  return values_.is_signed() ? ValueKind::signed_integer : ValueKind::unsigned_integer;
}

Space Index::space() const { return detail::space_of("index", *this); }

void Index::require_values() const {
  if (!has_values()) {
    throw std::logic_error("the index holds positions only, and no values");
  }
}

void Index::require_type(Values::Type type) const {
  require_values();
  if (values_.type() != type) {
    throw std::logic_error(type == Values::Type::strings
                               ? "the index holds integers; read them as such or as std::string"
                               : "the index holds strings, not integers");
  }
}

void Index::check_position(std::uint64_t position) const {
  if (position >= size()) {
    throw std::out_of_range("position " + std::to_string(position) + " is outside the array of " +
                            std::to_string(size()) + " elements");
  }
}

std::uint64_t Index::code_at(std::uint64_t position) const {
  require_values();
  check_position(position);
  return values_.store().code_at(position);
}

void Index::refuse_variant() const {
  throw std::logic_error("the index holds the " + std::string(to_string(variant())) + " encoding");
}

std::string Index::text_of(std::uint64_t code) const {
  if (values_.type() == Values::Type::strings) return std::string(string_of(code));
  const std::uint64_t word = values_.integer(code);
  return values_.is_signed() ? std::to_string(static_cast<std::int64_t>(word))
                             : std::to_string(word);
}

std::string_view Index::string_of(std::uint64_t code) const {
  require_type(Values::Type::strings);
  return values_.string(code);
}

void Index::refuse_integer(std::uint64_t code) const {
  throw std::range_error("the value " + text_of(code) + " does not fit the type asked for");
}

void Index::validate() const {
  detail::require(values_.store().size() == (has_values() ? size() : 0),
                  "its values and its encoding differ in length");
  const auto* compact = std::get_if<CompactEncoding>(&encoding_);
  detail::require(!names_.in_use() || (compact != nullptr && !compact->two_colours_.in_use()),
                  "it has names, and no colours");
  detail::require(!has_times_ || times_.size() == size(),
                  "its times and its encoding differ in length");
}

}  // namespace rangemaj
