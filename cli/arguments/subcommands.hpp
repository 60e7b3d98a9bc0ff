// The options of each subcommand. The result fills in `call` as it is parsed, and then runs it.
#pragma once

#include <string>

#include "cli/arguments/options.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/generate.hpp"

namespace rangemaj::cli {

// In indexing.cpp.
Command describe(BuildCall& call);
Command describe(VerifyCall& call);
Command describe(UpgradeCall& call);

// In asking.cpp.
Command describe(QueryCall& call);
Command describe(TimelineCall& call);
Command describe(InfoCall& call);

// In generating.cpp.
Command describe(GenerateCall& call);

Command command_for(const auto& call, const char* name, const char* summary, const char* footer) {
  return {name, summary, footer, [&call] { run(call); }};
}

inline void add_index(Command& command, std::string& path,
                      const char* help = "A file that `rangemaj build` wrote") {
  const auto file = [](Text text) {
    if (text != "-") return text;
    throw WrongCall("INDEX must name a file, since an index is not read from a stream");
  };
  command.add(option::parsed("INDEX", "", path, file, help)).required();
}

}  // namespace rangemaj::cli
