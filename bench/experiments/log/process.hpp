// Runs a program to its end, as a shell would, and keeps its output.
#pragma once

#include <string>
#include <vector>

namespace rangemaj::bench {

struct Process {
  std::string output;
  double peak_bytes;
};

bool is_on_path(const std::string& program);

// The environment is LC_ALL=C alone, so no setting of the harness helps or hinders the program.
// Throws std::runtime_error unless its exit status is 0.
Process run_process(std::vector<std::string> arguments);

}  // namespace rangemaj::bench
