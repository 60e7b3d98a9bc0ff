// The table that methods register in, and the reading of a name with options.
#include "bench/harness/registry.hpp"

#include <charconv>
#include <sstream>
#include <stdexcept>

namespace rangemaj::bench {
namespace {

// A function, so that the table exists before the first registration.
std::map<std::string, MethodEntry>& entries() {
  static std::map<std::string, MethodEntry> table;
  return table;
}

std::string without_options(const std::string& name) { return name.substr(0, name.find(':')); }

std::string keys_of(const auto& table) {
  std::string keys;
  for (const auto& [key, value] : table) keys += (keys.empty() ? "" : ", ") + key;
  return keys.empty() ? "none" : keys;
}

std::uint64_t value_of(const MethodEntry& entry, const std::string& option,
                       const std::string& text) {
  const std::string start = entry.name + ':' + option + " must be ";
  if (const auto words = entry.words.find(option); words != entry.words.end()) {
    std::string all;
    for (std::size_t i = 0; i < words->second.size(); ++i) {
      if (words->second[i] == text) return i;
      all += (i == 0 ? "" : ", ") + words->second[i];
    }
    throw std::invalid_argument(start + "one of " + all + ", and not '" + text + "'");
  }
  std::uint64_t value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last) {
    throw std::invalid_argument(start + "a whole number, as in " + option + "=4, and not '" + text +
                                "'");
  }
  return value;
}

void set_option(MethodEntry& entry, const std::string& setting) {
  const std::size_t equals = setting.find('=');
  const std::string option = setting.substr(0, equals);
  if (!entry.options.contains(option)) {
    throw std::invalid_argument(entry.name + " has no option '" + option + "'; it has " +
                                keys_of(entry.options));
  }
  entry.options[option] =
      value_of(entry, option, equals == std::string::npos ? "" : setting.substr(equals + 1));
  entry.label += ", " + setting;
}

}  // namespace

std::string MethodEntry::text_of(const std::string& option) const {
  const std::uint64_t value = options.at(option);
  return words.contains(option) ? words.at(option).at(value) : std::to_string(value);
}

Registration::Registration(MethodEntry entry) {
  const std::string name = entry.name;
  if (name.empty() || name.find_first_of(":,") != std::string::npos) {
    throw std::logic_error("a method cannot be called '" + name + "'");
  }
  if (!entries().emplace(name, std::move(entry)).second) {
    throw std::logic_error("two methods are called '" + name + "'");
  }
}

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  names.reserve(entries().size());
  for (const auto& [name, entry] : entries()) names.push_back(name);
  return names;
}

bool is_method(const std::string& name) { return entries().contains(without_options(name)); }

MethodEntry find_method(const std::string& name) {
  if (!is_method(name)) {
    throw std::invalid_argument("no method is called '" + without_options(name) + "'; there are " +
                                keys_of(entries()));
  }
  MethodEntry entry = entries().at(without_options(name));
  std::istringstream settings(name);
  settings.ignore(entry.name.size() + 1);
  for (std::string setting; std::getline(settings, setting, ':');) set_option(entry, setting);
  return entry;
}

}  // namespace rangemaj::bench
