// Lists a folder, and finds and opens the parts that a period meets.
#include "majority/detail/collection/folder.hpp"

#include <algorithm>
#include <cerrno>
#include <map>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>

#include "succinct/detail/file/structure_file.hpp"

namespace rangemaj::detail::questions {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> index_files(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator each(folder, error), end; !error && each != end;
       each.increment(error)) {
    std::error_code broken_link;
    if (each->path().native().ends_with(".rmj") && !each->is_directory(broken_link)) {
      files.push_back(each->path());
    }
  }
  if (error) throw std::system_error(error, "cannot read the folder " + folder.string());
  return files;
}

// Its message leaves out "No such file or directory", as the folder does exist.
class EmptyFolder : public std::system_error {
 public:
  explicit EmptyFolder(const fs::path& folder)
      : std::system_error(ENOENT, std::generic_category()),
        message_("the folder " + folder.string() +
                 " has no index whose name ends in .rmj; subfolders are not searched") {}

  const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  // unlike a string, it is copied without throwing
};

}  // namespace

// Joins the parts' labels. A part without records has no say in the zone or the type of the values,
// and a part whose label is damaged has no say in anything.
Folder::Folder(fs::path path, std::optional<std::string> missing)
    : path_(std::move(path)), missing_(std::move(missing)), label_{{1, 1}, "UTC", false, false} {
  list(std::nullopt);
  if (entries_.empty()) throw EmptyFolder(path_);
  std::optional<Threshold> tau;
  bool is_first = true;
  for (const Entry& entry : entries_) {
    if (!entry.label) continue;
    tau = std::max(tau.value_or(entry.label->tau), entry.label->tau);
    if (is_first) label_ = *entry.label;
    if (!entry.span) continue;
    is_first = false;
    if (entry.label->zone != label_.zone) label_.zone = "UTC";
    label_.integers &= entry.label->integers;
    label_.naive &= entry.label->naive;
  }
  label_.tau = tau.value_or(label_.tau);
}

bool Folder::Entry::meets(Period period) const {
  if (!span || span->last < period.from) return false;
  return period.to == Time::max() || (span->first < period.to && period.from < period.to);
}

// A link that leads nowhere is not a part that was removed, but one that cannot be read.
std::shared_ptr<const Part> Folder::open_unless_removed(const fs::path& file) const {
  try {
    return std::make_shared<const Part>(file, missing_);
  } catch (const std::system_error& error) {
    std::error_code absent;
    if (error.code() != std::errc::no_such_file_or_directory || fs::is_symlink(file, absent)) throw;
    return nullptr;
  }
}

// Lists the folder anew. Open parts that have not changed stay open. The parts that the period
// `to_open` meets are opened at once, so that they cannot change again before they are asked.
void Folder::list(std::optional<Period> to_open) const {
  std::map<std::uint64_t, const Entry*> open;  // by checksum
  for (const Entry& entry : entries_) {
    if (entry.part && entry.part->mapping->is_intact()) open[entry.checksum] = &entry;
  }
  std::vector<fs::path> files = index_files(path_);
  std::vector<Entry> entries;
  entries.reserve(files.size());
  for (fs::path& file : files) {
    if (std::optional<Cover> cover = read_cover(file)) {
      Entry entry{file, cover->span, std::move(cover->label), cover->checksum};
      const auto known = open.find(entry.checksum);
      if (known != open.end() && known->second->path == file) entry.part = known->second->part;
      if (entry.part || !to_open || !entry.meets(*to_open)) {
        entries.push_back(std::move(entry));
        continue;
      }
    }
    if (const std::shared_ptr<const Part> part = open_unless_removed(file)) {
      entries.push_back(
          {std::move(file), part->span, Label::of(part->index), part->header.checksum, part});
    }
  }
  std::ranges::sort(entries, {}, [](const Entry& entry) {
    return std::tuple(entry.span.has_value(), entry.span.value_or(TimeSpan{}).first,
                      std::string_view(entry.path.native()));
  });
  Time reach = Time::min();
  for (Entry& entry : entries)
    entry.reach = reach = entry.span ? std::max(reach, entry.span->last) : reach;
  entries_ = std::move(entries);
}

// A run of entries that includes all those that meet the period, and perhaps some others.
std::span<Folder::Entry> Folder::near(Period period) const {
  const auto first = std::ranges::lower_bound(entries_, period.from, {}, &Entry::reach);
  return {first, std::partition_point(first, entries_.end(), [&](const Entry& entry) {
            return !entry.span || entry.span->first <= period.to;
          })};
}

void Folder::open_parts(Period period) const {
  for (Entry& entry : near(period)) {
    if (!entry.meets(period) || (entry.part && entry.part->mapping->is_intact())) continue;
    if (entry.part) return list(period);
    std::shared_ptr<const Part> part = open_unless_removed(entry.path);
    if (!part || part->header.checksum != entry.checksum) return list(period);
    entry.part = std::move(part);
  }
}

std::size_t Folder::size() const {
  const std::scoped_lock lock(mutex_);
  return entries_.size();
}

std::optional<TimeSpan> Folder::span() const {
  const std::scoped_lock lock(mutex_);
  for (const Entry& entry : entries_) {
    if (entry.span) return TimeSpan{entry.span->first, entries_.back().reach};
  }
  return std::nullopt;
}

std::vector<Slice> Folder::slices(Period period) const {
  if (period.to < period.from) throw std::out_of_range("the window ends before it begins");
  const std::scoped_lock lock(mutex_);
  open_parts(period);
  std::vector<Slice> slices;
  for (const Entry& entry : near(period)) {
    if (!entry.meets(period)) continue;
    const Times& times = entry.part->index.times();
    const Range range = naming_file(entry.path, [&] { return period.range_in(times); });
    if (range.begin < range.end) slices.push_back({entry.part, range});
  }
  return slices;
}

std::vector<std::shared_ptr<const Part>> Folder::all_parts() const {
  const std::scoped_lock lock(mutex_);
  open_parts(kAllTime);
  std::vector<std::shared_ptr<const Part>> parts;
  parts.reserve(entries_.size());
  for (const Entry& entry : entries_) parts.push_back(entry.part);
  return parts;
}

}  // namespace rangemaj::detail::questions
