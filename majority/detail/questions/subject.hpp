// What the command and Python ask their questions of: one index, or a folder of them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "majority/detail/collection/folder.hpp"
#include "majority/detail/questions/steps.hpp"
#include "majority/index.hpp"

namespace rangemaj::detail::questions {

struct Window {
  // Positions of an index. A folder has none, so there it runs from 0 to the number of records.
  Range range;
  std::optional<Period> period = {};  // if it was asked for by time

  std::uint64_t records() const { return range.end - range.begin; }
};

class Subject {
 public:
  explicit Subject(Index index) : index_(std::make_shared<const Index>(std::move(index))) {}
  explicit Subject(std::shared_ptr<const Folder> folder) : folder_(std::move(folder)) {}

  // Lists a folder, or else maps an index.
  static Subject open(const std::filesystem::path& path);

  // One of these is null.
  const Index* index() const { return index_.get(); }
  const Folder* folder() const { return folder_.get(); }

  bool has_values() const { return !index_ || index_->value_kind() != ValueKind::none; }
  bool has_times() const { return !index_ || index_->has_times(); }
  Threshold threshold() const { return index_ ? index_->threshold() : folder_->label().tau; }

  // These require times. seems_in_seconds guesses from a few times whether all are whole seconds.
  std::string_view zone() const;
  std::optional<TimeSpan> span() const;
  Window window_of(Period period) const;
  bool seems_in_seconds(Period period) const;

  // These answer as an Index does. An index without values gives empty strings for them. A folder
  // gives no positions, and puts values of equal count in the order of their text.
  Ranking<MajorityValue<std::string>> ranked(const Window& window,
                                             const RankOptions& options) const;
  bool has_majority(const Window& window, const QueryOptions& options) const;
  std::uint64_t count(std::string_view value, const Window& window) const;

  // The slices of a folder's parts that lie in the window. An index has none.
  std::vector<Slice> slices(const Window& window) const;

 private:
  std::shared_ptr<const Index> index_;
  std::shared_ptr<const Folder> folder_;
};

}  // namespace rangemaj::detail::questions
