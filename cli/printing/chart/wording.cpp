// Words a chart's title, and shortens its labels.
#include "cli/printing/chart/wording.hpp"

#include <algorithm>
#include <string_view>

#include "cli/printing/display.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::size_t kColumnCharacters = 40;
constexpr std::size_t kFilterCharacters = 140;

// A text that can be cut between its characters.
class Characters {
 public:
  explicit Characters(std::string_view text) : text_(text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      if ((text[i] & 0xC0) != 0x80) starts_.push_back(i);
    }
    starts_.push_back(text.size());
  }

  std::size_t size() const { return starts_.size() - 1; }

  std::string part(std::size_t begin, std::size_t end) const {
    return std::string(text_.substr(starts_[begin], starts_[end] - starts_[begin]));
  }

  // How many characters both texts start with.
  std::size_t shared_with(std::string_view other) const {
    const std::size_t bytes = std::ranges::mismatch(text_, other).in1 - text_.begin();
    return std::ranges::upper_bound(starts_, bytes) - starts_.begin() - 1;
  }

 private:
  std::string_view text_;
  std::vector<std::size_t> starts_;
};

// Shortens a text by leaving out its middle, since paths and addresses often differ only at their
// ends.
std::string shortened(std::string_view name, std::size_t most) {
  const Characters text(name);
  if (text.size() <= most) return std::string(name);
  return text.part(0, most / 2) + "…" + text.part(text.size() - (most - 1) / 2, text.size());
}

// Shortens a text to its two ends, and the place where it first differs from the most similar of
// `others`.
std::string shortened_apart(std::string_view name, const std::vector<std::string>& others,
                            std::size_t most) {
  const Characters text(name);
  if (text.size() <= most) return std::string(name);
  std::size_t shared = 0;
  for (const std::string& other : others) {
    if (other != name) shared = std::max(shared, text.shared_with(other));
  }
  const std::size_t end = most / 5;
  const std::size_t middle = most - 2 * end - 2;
  const std::size_t start =
      std::clamp(shared - std::min(shared, middle / 2), end, text.size() - end - middle);
  return text.part(0, end) + "…" + text.part(start, start + middle) + "…" +
         text.part(text.size() - end, text.size());
}

// As in " of “client”" or " of column 2".
std::string of_column(const questions::Reading& reading) {
  if (!reading.column) return "";
  const std::string name = shortened(escaped(*reading.column), kColumnCharacters);
  const bool is_number = name.find_first_not_of("0123456789") == std::string::npos;
  return is_number ? " of column " + name : " of “" + name + "”";
}

// Puts the argument of a --where into words.
std::string in_words(const std::string& where) {
  const std::size_t sign = where.find('=');
  const bool is_negated = where.substr(0, sign).ends_with('!');
  return "whose " + where.substr(0, is_negated ? sign - 1 : sign) +
         (is_negated ? " does not match “" : " matches “") + where.substr(sign + 1) + "”";
}

}  // namespace

std::string chart_title(const Inquiry& inquiry, const questions::Reading& reading) {
  const Question& question = inquiry.question();
  const std::string column = of_column(reading);
  if (!question.values.empty()) {
    return (question.values.size() == 1 ? "The share of one value"
                                        : "The shares of chosen values") +
           column + " in each window";
  }
  if (question.top == 1U) return "The most frequent value" + column + " in each window";
  if (question.top) {
    return "The " + with_commas(*question.top) + " most frequent values" + column +
           " in each window";
  }
  const double percent = 100.0 * inquiry.tau().numerator() / inquiry.tau().denominator();
  return "Values" + column + " that make up " +
         (question.query.strict ? "more than " : "at least ") + three_digits(percent) +
         "% of a window";
}

std::string chart_filters(const questions::Reading& reading) {
  std::string text;
  const auto add = [&](const std::string& filter) {
    text.append(text.empty() ? "Only the records " : ", and ").append(filter);
  };
  for (const std::string& where : reading.where) add(in_words(where));
  if (reading.match) add("that match “" + *reading.match + "”");
  return shortened(escaped(text), kFilterCharacters);
}

std::vector<std::string> distinct_labels(const std::vector<std::string>& names,
                                         std::size_t characters) {
  std::vector<std::string> usual;
  usual.reserve(names.size());
  for (const std::string& name : names) usual.push_back(shortened(name, characters));

  std::vector<std::string> labels;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_shared = std::ranges::count(usual, usual[i]) > 1;
    std::string label = is_shared ? shortened_apart(names[i], names, characters) : usual[i];
    // Some names look alike wherever they are cut, such as long runs of one letter.
    for (int copy = 2; std::ranges::count(labels, label) > 0; ++copy) {
      const std::string number = " (" + std::to_string(copy) + ")";
      label = shortened_apart(names[i], names, characters - number.size()) + number;
    }
    labels.push_back(label);
  }
  return labels;
}

}  // namespace rangemaj::cli
