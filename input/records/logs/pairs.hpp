// Fields that are named in their own line: logfmt's `ip=192.0.2.1 msg="all done"`, among any other
// words, and LTSV's `ip:192.0.2.1`, between tabs. In CEF and LEEF, a value runs up to the next key.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/values/columns.hpp"

namespace rangemaj::input {

class Pairs {
 public:
  // Tells the syntax from the first lines.
  explicit Pairs(std::string_view sample);

  // Whether most lines of the sample have several pairs.
  bool are_usual() const { return are_usual_; }
  // In the sample, in order of first appearance.
  const Cells& keys() const { return keys_; }

  struct Value {
    std::string_view text;  // without quotes and escapes, and valid until the next call
    // From its start to the end of the line, if a mere blank ended it. A time may go on there.
    std::string_view onward{};
    bool is_unclosed = false;
  };
  // A key in another letter case counts if none matches exactly, and of equal keys the last does.
  // It notes equal keys whose values differ, and words left over after a value that is no time.
  std::optional<Value> find(std::string_view line, std::string_view key, Notes& notes,
                            std::uint64_t number, bool is_time = false);

 private:
  // Takes the pairs out of `rest`, which `visit` may empty.
  void for_each_pair(std::string_view& rest, auto visit) const;

  bool is_ltsv_ = false;
  bool are_usual_ = false;
  bool has_commas_ = false;  // between the pairs, as in `a=1, b=2`
  Cells keys_;
  std::string unescaped_;
};

}  // namespace rangemaj::input
