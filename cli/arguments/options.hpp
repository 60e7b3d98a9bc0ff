// The kinds of option. Each stores what it reads in a target, which must outlast the parsing.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/arguments/parser.hpp"
#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/questions/ranges.hpp"

namespace rangemaj::cli::option {

Option parsed(const char* name, const char* type, auto& target, auto parse, const char* help) {
  return {name, type, help, [&target, read = std::move(parse)](Text text) { target = read(text); }};
}

Option text(const char* name, const char* type, auto& target, const char* help) {
  return parsed(name, type, target, std::identity{}, help);
}

inline Option texts(const char* name, const char* type, std::vector<std::string>& target,
                    const char* help) {
  const auto append = [&target](Text text) { target.push_back(text); };
  return {name, type, help, append, Option::Kind::repeated};
}

Option positive(const char* name, auto& target, const char* help) {
  const auto parse = [name](Text text) { return parse_positive(text, name); };
  return parsed(name, "N", target, parse, help);
}

template <class Value = bool>
Option flag(const char* name, auto& target, const char* help, Value value = true) {
  return {name, "", help, [&target, value](Text) { target = value; }, Option::Kind::flag};
}

template <class Value>
Option choice(const char* name, auto& target,
              const std::vector<std::pair<std::string_view, Value>>& choices, const char* help) {
  std::string list;
  for (const auto& each : choices) list.append(list.empty() ? "" : "|").append(each.first);
  const auto parse = [=](Text text) {
    for (const auto& [word, value] : choices) {
      if (word == text) return value;
    }
    throw WrongCall(name + (" takes " + list) + ", not " + shown(text));
  };
  return parsed(name, list.c_str(), target, parse, help);
}

}  // namespace rangemaj::cli::option
