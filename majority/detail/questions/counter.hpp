// Counts some chosen values in one window after another. Each index looks each of them up once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "majority/detail/questions/subject.hpp"

namespace rangemaj::detail::questions {

class ValueCounter {
 public:
  // Requires a subject that has values. Only an index gives positions.
  ValueCounter(Subject subject, std::vector<std::string> values, bool with_positions);

  // One for each value, which lasts until the next call. A count of 0 has no position.
  const std::vector<Majority>& counts(const Window& window);

  // The values, each once, that occur nowhere in the index, or in the parts that were met so far.
  std::vector<std::string> absent() const;

  // Whether the last window was read record by record, as it is without the tree.
  bool scanned() const { return scanned_; }

 private:
  // A value that an index may hold: its number among the values, and its key there.
  struct Known {
    std::size_t number;
    ValueKey key;
  };

  std::vector<Known> look_up(const Index& index, const Part* part) const;
  void add_counts(const Index& index, const std::vector<Known>& known, Range range);

  Subject subject_;
  std::vector<std::string> values_;
  bool with_positions_;
  std::map<std::shared_ptr<const Part>, std::vector<Known>> known_;  // an index's is under null
  std::vector<Majority> counts_;
  std::vector<bool> was_met_;
  bool scanned_ = false;
};

}  // namespace rangemaj::detail::questions
