// Passes each call on to the index, or to the folder's slices.
#include "majority/detail/questions/subject.hpp"

#include <algorithm>
#include <system_error>

#include "majority/detail/collection/merging.hpp"

namespace rangemaj::detail::questions {
namespace {

bool seems_whole(const Times& times) {
  const auto is_whole = [&](std::uint64_t i) { return since_whole(times.at(i), kSecond) == 0; };
  const std::uint64_t size = times.size();
  return size == 0 || (is_whole(0) && is_whole(size / 2) && is_whole(size - 1));
}

}  // namespace

Subject Subject::open(const std::filesystem::path& path) {
  std::error_code absent;
  if (!std::filesystem::is_directory(path, absent)) return Subject(Index::map(path));
  return Subject(std::make_shared<const Folder>(path));
}

std::string_view Subject::zone() const {
  return folder_ ? std::string_view(folder_->label().zone) : index_->times().zone();
}

std::optional<TimeSpan> Subject::span() const {
  return folder_ ? folder_->span() : TimeSpan::of(index_->times());
}

Window Subject::window_of(Period period) const {
  if (index_) return {period.range_in(index_->times()), period};
  return {{0, length_of(folder_->slices(period))}, period};
}

bool Subject::seems_in_seconds(Period period) const {
  if (index_) return seems_whole(index_->times());
  return std::ranges::all_of(folder_->slices(period), [](const Slice& slice) {
    return seems_whole(slice.part->index.times());
  });
}

std::vector<Slice> Subject::slices(const Window& window) const {
  return folder_ && window.period ? folder_->slices(*window.period) : std::vector<Slice>();
}

Ranking<MajorityValue<std::string>> Subject::ranked(const Window& window,
                                                    const RankOptions& options) const {
  const auto [begin, end] = window.range;
  if (index_ && has_values()) return index_->ranked<std::string>(begin, end, options);
  Ranking<MajorityValue<std::string>> ranking;
  if (index_) {
    const Ranking<Majority> bare = index_->ranked(begin, end, options);
    for (const auto [position, count] : bare.rows) ranking.rows.push_back({"", position, count});
    ranking.cuts_tie = bare.cuts_tie;
    return ranking;
  }
  const QueryOptions& query = options.query;
  TextCounts found = options.top ? merged_top(slices(window), *options.top)
                                 : merged_majorities(slices(window),
                                                     query.tau.value_or(threshold()), query.strict);
  ranking.cuts_tie = options.top && found.size() > *options.top;
  if (ranking.cuts_tie) found.pop_back();
  ranking.rows.reserve(found.size());
  for (auto& [value, count] : found) ranking.rows.push_back({std::move(value), 0, count});
  return ranking;
}

bool Subject::has_majority(const Window& window, const QueryOptions& options) const {
  if (index_) return index_->has_majority(window.range.begin, window.range.end, options);
  return !ranked(window, {.query = options}).rows.empty();
}

std::uint64_t Subject::count(std::string_view value, const Window& window) const {
  if (index_) return index_->count(value, window.range.begin, window.range.end);
  return count_in(slices(window), value);
}

}  // namespace rangemaj::detail::questions
