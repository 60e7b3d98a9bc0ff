// An Index's questions. The router answers them in codes, and this turns codes into values and
// back.
#include <charconv>
#include <stdexcept>

#include "majority/detail/values/router.hpp"
#include "majority/index.hpp"
#include "succinct/detail/common/scratch.hpp"

namespace rangemaj {
namespace {

using detail::Router;
using detail::Values;

constexpr detail::Needs kPositions{.codes = false, .positions = true};
constexpr detail::Needs kNothing{.codes = false, .positions = false};

struct Scratch {
  std::vector<Majority> majorities;
  std::vector<FrequentSymbol> read;
};

QueryOptions rule_of(const RankOptions& options) {
  return options.top ? QueryOptions{} : options.query;
}

void drop_codes(std::span<const FrequentSymbol> coded, std::vector<Majority>& out) {
  out.resize(coded.size());
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = {coded[i].position, coded[i].count};
}

}  // namespace

std::vector<Majority> Index::query(std::uint64_t begin, std::uint64_t end,
                                   const QueryOptions& options) const {
  std::vector<Majority> out;
  query(begin, end, out, options);
  return out;
}

void Index::query(std::uint64_t begin, std::uint64_t end, std::vector<Majority>& out,
                  const QueryOptions& options) const {
  if (options.tau) {
    const Router router(*this, {begin, end}, options, kPositions);
    if (router.asks_store()) return drop_codes(router.majorities().items, out);
  }
  std::visit([&](const auto& encoding) { encoding.query(begin, end, out, options); }, encoding_);
}

bool Index::has_majority(std::uint64_t begin, std::uint64_t end,
                         const QueryOptions& options) const {
  return Router(*this, {begin, end}, options, kNothing).has_majority();
}

bool Index::scans(const QueryOptions& options) const {
  return has_values() && values_.store().scans() && options.tau && *options.tau < threshold();
}

void Index::query_batch(std::span<const Range> ranges, BatchAnswers& answers,
                        const QueryOptions& options) const {
  const auto* compact = std::get_if<CompactEncoding>(&encoding_);
  const auto is_for_store = [&](Range range) {
    return Router(*this, range, options, kPositions).asks_store();
  };
  if (compact != nullptr && !(options.tau && std::ranges::any_of(ranges, is_for_store))) {
    return compact->query_batch(ranges, answers, options);
  }
  std::vector<Majority>& all = answers.majorities_;
  all.clear();
  answers.slices_.assign(ranges.size(), {});
  std::vector<Majority>& found = detail::thread_scratch<Scratch>().majorities;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    query(ranges[i].begin, ranges[i].end, found, options);
    all.insert(all.end(), found.begin(), found.end());
    answers.slices_[i] = {all.size() - found.size(), all.size()};
  }
}

std::vector<Majority> Index::top(std::uint64_t begin, std::uint64_t end, std::uint64_t n) const {
  return ranked(begin, end, {.top = n}).rows;
}

Ranking<Majority> Index::ranked(std::uint64_t begin, std::uint64_t end,
                                const RankOptions& options) const {
  const detail::Listed listed =
      Router(*this, {begin, end}, rule_of(options), kPositions).ranked(options.top);
  Ranking<Majority> ranking{{}, listed.cuts_tie, listed.scanned};
  drop_codes(listed.items, ranking.rows);
  return ranking;
}

Index::Coded Index::coded_majorities(Range range, const QueryOptions& options,
                                     bool with_positions) const {
  return Router(*this, range, options, {true, with_positions}).majorities().items;
}

Index::Coded Index::coded_top(Range range, std::uint64_t n) const {
  return Router(*this, range, {}, {true, false}).top(n).items;
}

detail::Listed Index::coded_ranking(Range range, const RankOptions& options) const {
  return Router(*this, range, rule_of(options), {true, options.positions}).ranked(options.top);
}

Index::Coded Index::codes_at(std::span<const std::uint64_t> positions) const {
  require_values();
  std::vector<FrequentSymbol>& coded = detail::thread_scratch<Scratch>().read;
  coded.resize(positions.size());
  for (std::size_t i = 0; i < coded.size(); ++i) {
    check_position(positions[i]);
    coded[i].position = positions[i];
  }
  values_.store().codes_at(coded);
  return coded;
}

std::optional<std::uint64_t> Index::code_of(std::uint64_t word, bool is_negative) const {
  require_type(Values::Type::integers);
  const bool is_read_as_negative = values_.is_signed() && static_cast<std::int64_t>(word) < 0;
  return is_negative == is_read_as_negative ? values_.code_of(word) : std::nullopt;
}

std::optional<std::uint64_t> Index::code_of(std::string_view text) const {
  require_values();
  if (values_.type() == Values::Type::strings) return values_.code_of(text);
  const auto read = [&](auto integer) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
    return error == std::errc() && end == text.data() + text.size() ? code_of(integer)
                                                                    : std::nullopt;
  };
  return values_.is_signed() ? read(std::int64_t{}) : read(std::uint64_t{});
}

Majority Index::count_code(std::optional<std::uint64_t> code, Range range,
                           bool with_position) const {
  detail::Shape{size(), threshold()}.check(range.begin, range.end, {});
  return code ? values_.store().count(range, *code, with_position) : Majority{0, 0};
}

}  // namespace rangemaj
