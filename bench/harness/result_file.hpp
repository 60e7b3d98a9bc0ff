// Writes an experiment's measurements in the schema of docs/experiments.md, with the machine and
// the build that they came from. The file names no path and no host, so that it can be published.
#pragma once

#include <filesystem>
#include <string>

#include "bench/harness/experiment.hpp"

namespace rangemaj::bench {

struct RunDescription {
  std::string name;
  std::string question;
  std::string edition;
  std::string commit;
  double seconds = 0;
};

// Replaces `path` in one step, so that an interrupted run leaves no half-written result.
void write_result_file(const std::filesystem::path& path, const RunDescription& description,
                       const Experiment& experiment);

}  // namespace rangemaj::bench
