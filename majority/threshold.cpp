// Reads, reduces and writes thresholds.
#include "majority/threshold.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace rangemaj {
namespace {

// Reads the parts of one threshold, and names the whole of it in errors.
class ThresholdText {
 public:
  explicit ThresholdText(std::string_view text) : text_(text) {}

  Threshold read() const {
    const auto slash = text_.find('/');
    if (slash == std::string_view::npos) return decimal(text_);
    return fraction(integer(text_.substr(0, slash)), integer(text_.substr(slash + 1)));
  }

 private:
  static constexpr const char* kTooPrecise = "has too many digits: at most 19 count";

  [[noreturn]] void refuse(const std::string& why) const {
    throw std::invalid_argument("the threshold '" + std::string(text_) + "' " + why);
  }

  std::uint64_t integer(std::string_view digits) const {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error == std::errc::result_out_of_range) refuse(kTooPrecise);
    if (error != std::errc{} || end != digits.data() + digits.size()) {
      refuse("is not a fraction in (0, 1]; write it as 1/16, 0.05 or 5%");
    }
    return value;
  }

  Threshold fraction(std::uint64_t numerator, std::uint64_t denominator) const {
    if (numerator == 0 || numerator > denominator) {
      refuse("must be above 0 and at most 1; write it as 1/16, 0.05 or 5%");
    }
    return {numerator, denominator};
  }

  Threshold decimal(std::string_view number) const {
    std::uint64_t places = 0;
    if (number.ends_with('%')) {
      number.remove_suffix(1);
      places = 2;
    }
    if (const auto e = std::min(number.find("e-"), number.find("E-")); e != number.npos) {
      places += std::min<std::uint64_t>(integer(number.substr(e + 2)), 100);
      number = number.substr(0, e);
    }
    std::string digits(number);
    if (const auto point = digits.find('.'); point != std::string::npos) {
      places += digits.erase(point, 1).size() - point;
    }
    for (; places > 0 && digits.size() > 1 && digits.back() == '0'; --places) digits.pop_back();
    const std::uint64_t numerator = integer(digits);
    if (places > std::numeric_limits<std::uint64_t>::digits10) refuse(kTooPrecise);
    std::uint64_t denominator = 1;
    for (; places > 0; --places) denominator *= 10;
    return fraction(numerator, denominator);
  }

  std::string_view text_;
};

}  // namespace

Threshold Threshold::parse(std::string_view text) { return ThresholdText(text).read(); }

std::string Threshold::to_string() const {
  return std::to_string(numerator_) + "/" + std::to_string(denominator_);
}

void Threshold::reduce() {
  if (numerator_ == 0 || numerator_ > denominator_) {
    throw std::invalid_argument("a threshold needs 0 < numerator <= denominator");
  }
  const std::uint64_t common = std::gcd(numerator_, denominator_);
  numerator_ /= common;
  denominator_ /= common;
}

void Threshold::validate() const {
  detail::require(numerator_ > 0 && numerator_ <= denominator_, "its threshold is not in (0, 1]");
}

}  // namespace rangemaj
