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
#include <system_error>
#include <vector>

#include "cli/arguments/help.hpp"
#include "cli/arguments/subcommands.hpp"
#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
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

void complain(const std::string& message) { tell("rangemaj: " + escaped(message) + "\n"); }

int fail(int status, const std::string& message) {
  try {
    flush_output();
  } catch (const std::system_error& error) {
    complain(error.what());
  }
  complain(message);
  return status;
}

}  // namespace
}  // namespace rangemaj::cli

int main(int argc, char** argv) {
  using namespace rangemaj::cli;
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk
  try {
    run_command_line({argv + (argc > 0 ? 1 : 0), argv + argc});
    flush_output();
    return 0;
  } catch (const WrongCall& error) {
    return fail(kWrongCall, error.what());
  } catch (const rangemaj::input::OptionError& error) {
    return fail(kWrongCall, error.what());
  } catch (const rangemaj::FormatError& error) {
    return fail(kBadData, error.what() + std::string("; `rangemaj build` writes a new index"));
  } catch (const std::bad_alloc&) {
    return fail(kBadData, "out of memory; try a part of the input, or a higher --tau");
  } catch (const std::exception& error) {
    return fail(kBadData, error.what());
  }
}
