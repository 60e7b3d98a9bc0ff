// Hands the description of the commands to CLI11, and words the advice for a wrong call.
#include "cli/arguments/parser.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <new>
#include <utility>

#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"

namespace rangemaj::cli {
namespace {

using Arguments = std::vector<std::string>;

// CLI11 reads `[a,b]` as a list, `[[aa]]` as `[a]` and `{}` as nothing, each in some of its
// versions. So such an argument passes through it with a NUL at its end, which no real one has.
// So does the empty value of `--value=`, in whose place CLI11 would take the next argument.
void shield(std::string& argument) {
  if (argument.ends_with(']') || argument.ends_with('}') || argument == "--value=")
    argument += '\0';
}

std::string unshielded(Text argument) { return argument.substr(0, argument.find('\0')); }

CLI::Option* declare_kind(CLI::App& app, const Option& option) {
  const std::string names(option.names);
  if (option.kind == Option::Kind::flag) {
    return app.add_flag_callback(
        names, [&option] { option.take(""); }, option.help);
  }
  const CLI::callback_t take_each = [&option](const Arguments& arguments) {
    for (Text argument : arguments) option.take(unshielded(argument));
    return true;
  };
  CLI::Option* declared = app.add_option(names, take_each, option.help)->type_name(option.type);
  if (option.kind == Option::Kind::single) return declared;
  // CLI11 heeds a `--` only while it lacks a positional argument, so this list is never full.
  constexpr int kEndless = CLI::detail::expected_max_vector_size;
  if (declared->get_positional()) declared->expected(kEndless, kEndless);
  return declared->take_all();
}

void declare(CLI::App& app, const Option& option) {
  CLI::Option* declared = declare_kind(app, option)->required(option.is_required);
  // Left to itself, the help would also list all that each option excludes.
  declared->option_text(option.type + (option.is_required ? " REQUIRED" : " "));
  if (!option.group.empty()) declared->group(std::string(option.group));
  for (const std::string_view other : option.excluded) declared->excludes(std::string(other));
}

// CLI11 compares each new option with all before it. To start at once, we declare the options of a
// part only if an argument spells its name.
void declare(CLI::App& app, const Command& command, const Arguments& arguments) {
  for (const Option& option : command.options) declare(app, option);
  for (const Command& part : command.parts) {
    CLI::App& inner = *app.add_subcommand(std::string(part.name), std::string(part.summary));
    if (!command.group.empty()) inner.group(std::string(command.group));
    if (std::ranges::count(arguments, part.name) > 0) declare(inner, part, arguments);
  }
  app.footer(std::string(command.footer));  // after the parts, or they would inherit it
  app.require_subcommand(command.run ? 0 : 1, 1);
  app.callback([&app, &command] {
    if (app.get_subcommands().empty()) command.run();
  });
}

// The program, and then each subcommand that the arguments named.
std::vector<CLI::App*> path_from(CLI::App& app) {
  std::vector<CLI::App*> path = {&app};
  while (!path.back()->get_subcommands().empty())
    path.push_back(path.back()->get_subcommands().front());
  return path;
}

// CLI11 writes the help to string streams, which swallow std::bad_alloc and keep the part that they
// had. So we note whether an allocation fails meanwhile.
std::string whole_help(const CLI::App& app) {
  static bool ran_out = false;
  const std::new_handler earlier = std::set_new_handler([] {
    ran_out = true;
    throw std::bad_alloc();
  });
  std::string text = app.help();
  std::set_new_handler(earlier);
  if (ran_out) throw std::bad_alloc();
  return text;
}

// The footer is added as it is, since newer versions of CLI11 would wrap its examples like prose.
std::string help_of(CLI::App& app) {
  CLI::App& inner = *path_from(app).back();
  const std::string footer = inner.get_footer();
  inner.footer("");
  std::string text = whole_help(app);
  text.resize(text.find_last_not_of('\n') + 1);
  return text + (footer.empty() ? "" : "\n\n") + footer + '\n';
}

std::string first_example(const CLI::App& app) {
  const std::string footer = app.get_footer();
  const std::size_t start = footer.find("rangemaj");
  return footer.substr(start, footer.find('\n', start) - start);
}

// `inner` is the subcommand that was being parsed, or else the program.
std::string complaint(const CLI::App& app, const CLI::App& inner, const CLI::ParseError& error) {
  if (const Arguments strays = app.remaining(); !strays.empty()) {
    const std::string stray = shown(unshielded(strays.front()));
    return &inner == &app ? "there is no subcommand " + stray
                          : stray + " must come after the subcommand";
  }
  if (&inner == &app || error.get_name() != "RequiredError") return error.what();
  return error.what() + (", as in `" + first_example(inner) + "`");
}

// What is wrong, and where to read on.
std::string advice(CLI::App& app, const CLI::ParseError& error) {
  const std::vector<CLI::App*> path = path_from(app);
  std::string command;
  for (const CLI::App* each : path) command.append(each->get_name()).append(" ");
  return complaint(app, *path.back(), error) + "; `" + command +
         "--help` has the choices and examples";
}

}  // namespace

Option& Option::required() {
  is_required = true;
  return *this;
}

Option& Option::excludes(std::vector<std::string_view> earlier_options) {
  excluded = std::move(earlier_options);
  return *this;
}

Option& Command::add(Option option) {
  option.group = group;
  return options.emplace_back(std::move(option));
}

void parse_and_run(const Command& program, Arguments arguments) {
  const bool is_bare = arguments.empty();
  if (!is_bare && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  std::ranges::for_each(arguments, shield);
  std::ranges::reverse(arguments);  // as CLI11 takes them

  CLI::App app{std::string(program.summary), std::string(program.name)};
  app.set_version_flag("--version", "rangemaj " RANGEMAJ_VERSION, "Print the version and exit");
  declare(app, program, arguments);
  try {
    app.parse(arguments);
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
  } catch (const CLI::CallForHelp&) {
    print(help_of(app));
  } catch (const CLI::ParseError& error) {
    if (is_bare) tell(help_of(app) + '\n');
    throw WrongCall(advice(app, error));
  }
}

}  // namespace rangemaj::cli
