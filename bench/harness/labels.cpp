// Labels as a line of text.
#include "bench/harness/labels.hpp"

#include <sstream>

namespace rangemaj::bench {

std::string Labels::text() const {
  std::ostringstream line;
  const char* separator = "";
  for (const Label& label : labels_) {
    line << std::exchange(separator, " ") << label.name << '=';
    std::visit([&](const auto& value) { line << value; }, label.value);
  }
  return line.str();
}

}  // namespace rangemaj::bench
