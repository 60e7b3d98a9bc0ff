// The stretches of an index or a collection that a question is about, by position or by time.
// The command and Python both cut their timelines here.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "majority/detail/questions/steps.hpp"
#include "majority/detail/questions/subject.hpp"

namespace rangemaj::detail::questions {

// The records that a question is about. With nothing set, it is about all of them.
struct Bounds {
  std::optional<Range> range = {};  // only of an index, and within it
  std::optional<Time> from = {};
  std::optional<Time> to = {};             // not before `from`
  std::optional<Nanoseconds> latest = {};  // counted back from the last record
};

// How a timeline divides them. At most one of the first three is set.
struct Division {
  std::optional<std::uint64_t> window = {};   // the records in each window; only of an index
  std::optional<std::uint64_t> windows = {};  // the number of windows, all of one length
  std::optional<Step> every = {};
  bool joins_tail = false;  // whether the steps that follow the last record make one window

  bool is_free() const { return !window && !windows && !every; }
};

// Bounds in time, and steps of time, require a subject that has times.
class Windows {
 public:
  using Body = std::function<void(const Window&)>;

  static constexpr std::uint64_t kUsualCount = 20;

  // All within the bounds, as one window.
  Windows(Subject subject, Bounds bounds);

  // Successive windows. If the division sets nothing, there are about `count`, and they go by time
  // if the subject has times.
  Windows(Subject subject, Bounds bounds, Division division, ZoneOffsets offsets,
          std::uint64_t count = kUsualCount);

  const Window& whole() const { return whole_; }

  // How many windows there are, give or take a few.
  std::uint64_t rough_count() const;

  void for_each(const Body& body) const;

 private:
  void select_by_time();
  Period latest_period(Time last) const;
  Period period_between_bounds() const;
  Window window_of(Period period) const;
  bool is_fixed_at_start() const { return bounds_.from || bounds_.latest; }
  bool is_fixed_at_end() const { return bounds_.to || bounds_.latest; }
  void for_each_step(const Body& body) const;
  void for_each_equal_period(const Body& body) const;
  void for_each_range(const Body& body) const;

  Subject subject_;
  Bounds bounds_;
  Division division_;
  ZoneOffsets offsets_;
  std::optional<TimeSpan> span_;  // of the records in bounds_.range, once they are asked by time
  Window whole_{};
};

}  // namespace rangemaj::detail::questions
