// Adds options of each kind to a subcommand.
//
// CLI11 only splits the arguments. Their text is parsed by the functions that own each type, which
// know what to say about a wrong one.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "cli/display.hpp"
#include "cli/errors.hpp"
#include "cli/ranges.hpp"

namespace rangemaj::cli {

using Text = const std::string&;

template <class Target, class Parse>
CLI::Option* add(CLI::App& app, Text name, Text type, Target& target, Parse parse, Text help) {
  const auto assign = [&target, parse](Text text) { target = parse(text); };
  return app.add_option_function<std::string>(name, assign, help)->type_name(type);
}

template <class Target>
CLI::Option* add_text(CLI::App& app, Text name, Text type, Target& target, Text help) {
  return add(app, name, type, target, std::identity{}, help);
}

template <class Target>
CLI::Option* add_number(CLI::App& app, Text name, Target& target, Text help) {
  const auto parse = [name](Text text) { return parse_positive(text, name); };
  return add(app, name, "N", target, parse, help);
}

template <class Value, class Target>
CLI::Option* add_choice(CLI::App& app, Text name, Target& target,
                        const std::vector<std::pair<std::string, Value>>& choices, Text help) {
  std::string list;
  for (const auto& choice : choices) list += (list.empty() ? "" : "|") + choice.first;
  const auto parse = [=](Text text) {
    for (const auto& [word, value] : choices) {
      if (word == text) return value;
    }
    throw WrongCall(name + " takes " + list + ", not " + shown(text));
  };
  return add(app, name, list, target, parse, help);
}

}  // namespace rangemaj::cli
