// Counts some chosen values in one window after another. Each index looks each of them up once.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "majority/detail/questions/subject.hpp"
#include "majority/detail/values/value_set.hpp"

namespace rangemaj::detail::questions {

class ValueCounter {
 public:
  // Requires a subject that has values. Only an index gives positions.
  ValueCounter(Subject subject, std::vector<std::string> values, bool with_positions);

  // One count for each value, valid until the next call. A count of 0 has no position.
  const std::vector<Majority>& counts(const Window& window);

  // The values, each once, that occur nowhere in the index, or in the parts that were met so far.
  std::vector<std::string> absent() const;

  // Whether it has to read records one by one, as it does without the tree.
  bool scans() const;

 private:
  const ValueSet& set_in(const std::shared_ptr<const Part>& part);

  Subject subject_;
  std::vector<std::string> values_;
  bool with_positions_;
  std::map<std::shared_ptr<const Part>, ValueSet> sets_;  // A lone index has the key null.
  std::vector<Majority> counts_;
  std::vector<bool> was_met_;
};

}  // namespace rangemaj::detail::questions
