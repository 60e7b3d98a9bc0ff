// Compares the parts' records, and the notes that say how they were read.
#include "majority/detail/collection/doubts.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>

namespace rangemaj::detail::questions {
namespace {

using Parts = std::vector<const Part*>;

std::string name_of(const Part& part) { return part.path.filename().string(); }

// Splits each group by a key, and drops the parts that are left alone.
std::vector<Parts> split(const std::vector<Parts>& groups, const auto& key_of) {
  std::vector<Parts> finer;
  for (const Parts& group : groups) {
    std::map<decltype(key_of(*group.front())), Parts> by_key;
    for (const Part* part : group) by_key[key_of(*part)].push_back(part);
    for (auto& entry : by_key) {
      if (entry.second.size() > 1) finer.push_back(std::move(entry.second));
    }
  }
  return finer;
}

// The same records may have been saved with another τ, store or format version, and so in other
// bytes. So we compare the parts' sizes and first and last times, then a sample of their records,
// and then all their records. Each step costs more, and takes only the parts that still look alike.
void find_twins(const Parts& parts, std::vector<std::string>& doubts) {
  std::vector<Parts> twins = split({parts}, [](const Part& part) {
    const TimeSpan span = part.span.value_or(TimeSpan{});
    return std::tuple(span.first, span.last, part.index.size());
  });
  twins = split(twins, [](const Part& part) { return part.digest(false); });
  std::vector<Parts> sure;
  for (Parts& group : twins) {
    const auto is_copy = [&](const Part* part) {
      return part->header.checksum == group.front()->header.checksum;
    };
    if (std::ranges::all_of(group, is_copy)) {
      sure.push_back(std::move(group));
      continue;
    }
    for (Parts& same : split({group}, [](const Part& part) { return part.digest(true); })) {
      sure.push_back(std::move(same));
    }
  }
  if (sure.empty()) return;
  std::ranges::sort(sure, {}, [](const Parts& group) { return name_of(*group.front()); });
  std::size_t more = 0;
  for (const Parts& group : sure) more += group.size() - 1;
  std::string doubt = name_of(*sure[0][0]) + " and " + name_of(*sure[0][1]) +
                      " have the same content, so those records are counted twice";
  if (--more > 0) {
    doubt += "; " + std::to_string(more) +
             (more == 1 ? " more part repeats" : " more parts repeat") + " another";
  }
  doubts.push_back(std::move(doubt));
}

// A column may be named in any case, or by its number, and may have another place or format in
// each file.
bool have_the_same_column(const Reading& a, const Reading& b) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  const auto without_format = [](std::string_view description) {
    return description.substr(description.find(',') + 1);
  };
  if (without_format(a.description) == without_format(b.description)) return true;
  return a.column && b.column && std::ranges::equal(*a.column, *b.column, {}, lower, lower) &&
         a.column->find_first_not_of("0123456789") != std::string::npos;
}

bool have_the_same_filters(const Reading& a, const Reading& b) {
  return a.match == b.match && std::ranges::is_permutation(a.where, b.where);
}

std::string filters_of(const Reading& reading) {
  std::string text;
  for (const std::string& where : reading.where) text += " --where " + where;
  if (reading.match) text += " --match " + *reading.match;
  return text.empty() ? "none" : text.substr(1);
}

// Adds a doubt about the first two parts whose inputs were read differently. Parts that the command
// did not build are skipped, since their notes do not say how they were read.
void compare_readings(const Parts& parts, const char* what, const auto& are_alike,
                      const auto& describe, std::vector<std::string>& doubts) {
  const Part* first = nullptr;
  for (const Part* part : parts) {
    if (!part->note.reading) continue;
    if (first == nullptr) first = part;
    const Reading& ours = first->note.reading.value();
    if (are_alike(ours, *part->note.reading)) continue;
    doubts.push_back(name_of(*first) + " and " + name_of(*part) + " were built " + what + " (" +
                     describe(ours) + "; and " + describe(*part->note.reading) +
                     "), and are counted together");
    return;
  }
}

}  // namespace

std::vector<std::string> doubts_about(std::span<const Slice> slices) {
  std::vector<std::string> doubts;
  if (slices.size() < 2) return doubts;
  Parts parts;
  parts.reserve(slices.size());
  for (const Slice& slice : slices) parts.push_back(slice.part.get());
  find_twins(parts, doubts);
  compare_readings(
      parts, "from different columns", have_the_same_column,
      [](const Reading& reading) { return reading.description; }, doubts);
  compare_readings(parts, "with different filters", have_the_same_filters, filters_of, doubts);
  return doubts;
}

std::optional<Reading> shared_reading(std::span<const std::shared_ptr<const Part>> parts) {
  std::optional<Reading> shared;
  for (const auto& part : parts) {
    const std::optional<Reading>& reading = part->note.reading;
    if (!reading) return std::nullopt;
    if (!shared) shared = reading;
    if (!have_the_same_column(*shared, *reading) || !have_the_same_filters(*shared, *reading)) {
      return std::nullopt;
    }
  }
  return shared;
}

}  // namespace rangemaj::detail::questions
