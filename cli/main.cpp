// The rangemaj command: runs one subcommand, and turns a failure into a message and an exit status.
//
//   arguments/   reads the command line into a plain description of the call
//   commands/    carries out each kind of call
//   questions/   what query and timeline ask, and of which stretches of an index or a folder
//   printing/    tables, JSON, the picture, and the streams that they go to
#include <csignal>
#include <exception>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments/help.hpp"
#include "cli/arguments/subcommands.hpp"
#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/mapped_files.hpp"
#include "cli/printing/output.hpp"
#include "succinct/format_error.hpp"

namespace rangemaj::cli {
namespace {

void run_command_line(const std::vector<std::string>& arguments) {
  BuildCall build;
  QueryCall query;
  TimelineCall timeline;
  InfoCall info;
  VerifyCall verify;
  UpgradeCall upgrade;
  GenerateCall generate;
  Command program{"rangemaj",
                  "Finds the values that dominate any stretch of a file, from a small index.",
                  help::kProgram};
  program.parts = {describe(build),  describe(query),   describe(timeline), describe(info),
                   describe(verify), describe(upgrade), describe(generate)};
  parse_and_run(program, arguments);
}

// It allocates nothing, as there may still be no memory.
void complain_of_memory(std::string_view subcommand) {
  tell("rangemaj: out of memory");
  if (subcommand == "build") {
    tell("; try a part of the input, or a higher --tau");
  } else if (subcommand == "query") {
    tell("; ask about a shorter range, or for fewer values");
  } else if (subcommand == "timeline") {
    tell("; ask about a shorter range, for fewer values, or with --svg for fewer windows");
  } else if (subcommand == "upgrade") {
    tell("; an upgrade needs room for both the old index and the new");
  } else if (subcommand == "verify") {
    tell("; verify needs room for the index and for all the records of its input");
  } else if (subcommand == "generate") {
    tell("; ask for less data");
  }
  tell("\n");
}

void complain(const std::string& message) { tell("rangemaj: " + escaped(message) + "\n"); }

// Prints the answers that were found before a failure. If a mapped file has changed, the failure
// may stem from that, so this reports the change instead and returns false.
bool flush_after_failure() {
  try {
    check_mapped_files();
  } catch (const std::runtime_error& change) {
    complain(change.what());
    return false;
  }
  try {
    flush_output();
  } catch (const std::runtime_error& error) {
    complain(error.what());
  }
  return true;
}

int fail(int status, const std::string& message) {
  if (!flush_after_failure()) return kBadData;
  complain(message);
  return status;
}

// Returns the exit status, or throws std::bad_alloc.
int run_and_report(const std::vector<std::string>& arguments) {
  try {
    reserve_standard_streams();
    watch_mapped_files();
    run_command_line(arguments);
    close_output();
    return 0;
  } catch (const WrongCall& error) {
    return fail(kWrongCall, error.what());
  } catch (const input::OptionError& error) {
    return fail(kWrongCall, error.what());
  } catch (const FormatError& error) {
    return fail(kBadData, error.what() + std::string("; `rangemaj build` writes a new index"));
  } catch (const std::bad_alloc&) {
    if (!flush_after_failure()) return kBadData;
    throw;
  } catch (const std::exception& error) {
    return fail(kBadData, error.what());
  }
}

}  // namespace
}  // namespace rangemaj::cli

int main(int argc, char** argv) {
  using namespace rangemaj::cli;
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk
  try {
    return run_and_report({argv + (argc > 0 ? 1 : 0), argv + argc});
  } catch (const std::bad_alloc&) {
    complain_of_memory(argc > 1 ? argv[1] : "");
    return kBadData;
  }
}
