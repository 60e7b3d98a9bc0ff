// Takes the samples and lists from the superblocks' ranks alone, in time linear in their number.
#include "succinct/detail/bit_vectors/select_samples.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "succinct/detail/common/bits.hpp"

namespace rangemaj::detail {

SelectSamples::SelectSamples(std::uint64_t superblocks, unsigned spacing,
                             const std::function<std::uint64_t(std::uint64_t)>& rank) {
  const std::uint64_t ones = rank(superblocks);
  if (ones == 0) return;
  shift_ = ceil_lg(ceil_div(spacing * ones, superblocks));
  samples_ = ((ones - 1) >> shift_) + 2;

  std::vector<std::uint64_t> entries;
  for (std::uint64_t superblock = 0; entries.size() < samples_;) {
    const std::uint64_t j = std::min<std::uint64_t>(entries.size() << shift_, ones - 1);
    while (rank(superblock + 1) <= j) ++superblock;
    const std::uint64_t count = rank(superblock + 1) - rank(superblock);
    entries.push_back(superblock * kParts +
                      (2 * (j - rank(superblock)) + 1) * kParts / (2 * count));
  }

  entries.resize(2 * samples_, 2 * samples_);
  for (std::uint64_t sample = 0; sample + 1 < samples_; ++sample) {
    const std::uint64_t from = entries[sample];
    const std::uint64_t to = entries[sample + 1];
    if (is_listed(from, to)) {
      for (std::uint64_t superblock = from / kParts; superblock <= to / kParts; ++superblock) {
        if (rank(superblock + 1) > rank(superblock)) entries.push_back(superblock);
      }
    }
    entries[samples_ + sample + 1] = entries.size();
  }
  if (entries.size() == 2 * samples_) entries.resize(samples_);

  width_ = std::bit_width(std::ranges::max(entries));
  BitWriter packed;
  for (const std::uint64_t value : entries) packed.append(value, width_);
  entries_ = std::move(packed).finish();
}

void SelectSamples::check_against(std::uint64_t ones, std::uint64_t superblocks) const {
  require(shift_ < 32 && samples_ == (ones == 0 ? 0 : ((ones - 1) >> shift_) + 2) &&
              width_ <= kNarrowWidth &&
              (ones == 0 || (width_ > 0 && entries_.size() >= padded_words(samples_ * width_))),
          "a bit vector's samples have the wrong size");
  if (ones == 0) return;
  std::uint64_t lists_end = 0;
  std::uint64_t from = entry(0);
  for (std::uint64_t sample = 0; sample + 1 < samples_; ++sample) {
    const std::uint64_t to = entry(sample + 1);
    require(from <= to, "a bit vector's samples are out of order");
    if (is_listed(from, to)) lists_end = checked_list(sample, lists_end, superblocks);
    from = to;
  }
  require(from / kParts < superblocks, "a bit vector's samples lie outside it");
}

std::uint64_t SelectSamples::checked_list(std::uint64_t sample, std::uint64_t earliest,
                                          std::uint64_t superblocks) const {
  const std::uint64_t room = 64 * (entries_.size() - 1) / width_;
  require(2 * samples_ <= room, "a bit vector's samples lack their lists");
  const std::uint64_t begin = entry(samples_ + sample);
  const std::uint64_t end = entry(samples_ + sample + 1);
  require(earliest <= begin && begin < end && end <= room, "a bit vector's lists are out of order");
  for (std::uint64_t i = begin; i < end; ++i) {
    require(entry(i) < superblocks, "a bit vector's lists lie outside it");
  }
  return end;
}

}  // namespace rangemaj::detail
