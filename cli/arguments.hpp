// The command line: its subcommands, their options and their help.
#pragma once

namespace rangemaj::cli {

// Parses the arguments and carries out the subcommand, or prints help. Throws as cli/errors.hpp
// says.
void run_command_line(int argc, const char* const* argv);

}  // namespace rangemaj::cli
