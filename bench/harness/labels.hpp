// What a measurement was taken of: named numbers and texts, such as {"n", 1024} and
// {"method", "compact"}. Within an experiment, the labels and the metric identify a measurement.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace rangemaj::bench {

struct Label {
  template <std::integral Integer>
  Label(std::string_view label_name, Integer number)
      : name(label_name), value(static_cast<std::int64_t>(number)) {}
  Label(std::string_view label_name, double number) : name(label_name), value(number) {}
  Label(std::string_view label_name, std::string_view text)
      : name(label_name), value(std::string(text)) {}

  std::string name;
  std::variant<std::int64_t, double, std::string> value;
};

class Labels {
 public:
  Labels() = default;
  Labels(std::initializer_list<Label> labels) : labels_(labels) {}

  // These labels and one more.
  template <class Value>
  [[nodiscard]] Labels with(std::string_view name, const Value& value) const {
    Labels more = *this;
    more.labels_.emplace_back(name, value);
    return more;
  }

  [[nodiscard]] auto begin() const { return labels_.begin(); }
  [[nodiscard]] auto end() const { return labels_.end(); }

  // "n=1024 method=compact", for messages.
  [[nodiscard]] std::string text() const;

 private:
  std::vector<Label> labels_;
};

}  // namespace rangemaj::bench
