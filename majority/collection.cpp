// Puts each question to the slices that its window meets.
#include "majority/collection.hpp"

#include <charconv>
#include <stdexcept>

#include "majority/detail/collection/doubts.hpp"
#include "majority/detail/collection/folder.hpp"
#include "majority/detail/collection/merging.hpp"

namespace rangemaj {

namespace questions = detail::questions;

Collection Collection::open(const std::filesystem::path& folder) {
  return Collection(std::make_shared<const questions::Folder>(folder));
}

Threshold Collection::threshold() const { return folder_->label().tau; }

std::string_view Collection::zone() const { return folder_->label().zone; }

std::uint64_t Collection::records(Time from, Time to) const {
  return questions::length_of(folder_->slices({from, to}));
}

std::vector<std::string> Collection::notes(Time from, Time to) const {
  return questions::doubts_about(folder_->slices({from, to}));
}

Collection::Texts Collection::frequent_texts(Time from, Time to,
                                             const QueryOptions& options) const {
  return questions::merged_majorities(folder_->slices({from, to}),
                                      options.tau.value_or(threshold()), options.strict);
}

Collection::Texts Collection::most_frequent_texts(Time from, Time to, std::uint64_t n) const {
  Texts found = questions::merged_top(folder_->slices({from, to}), n);
  if (found.size() > n) found.pop_back();
  return found;
}

std::uint64_t Collection::count_text(std::string_view text, Time from, Time to) const {
  return questions::count_in(folder_->slices({from, to}), text);
}

std::uint64_t Collection::integer_of(const std::string& text, std::int64_t least,
                                     std::uint64_t most) {
  const std::string_view digits = std::string_view(text).substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos ||
      (digits.front() == '0' && text != "0")) {
    throw std::logic_error("the value " + text + " is no integer; read the values as std::string");
  }
  const bool is_negative = digits.size() < text.size();
  std::uint64_t size = 0;
  const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), size);
  if (read.ec != std::errc() || size > (is_negative ? -static_cast<std::uint64_t>(least) : most)) {
    throw std::range_error("the value " + text + " does not fit the type asked for");
  }
  return is_negative ? -size : size;
}

}  // namespace rangemaj
