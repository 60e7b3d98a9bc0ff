// Runs a program to its end, as a shell would, and gives it files to work on.
#pragma once

#include <string>
#include <vector>

namespace rangemaj::bench {

struct Process {
  std::string output;
  double peak_bytes;
};

// An empty file with a name of its own, which is removed at the end.
class TemporaryFile {
 public:
  TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

bool is_on_path(const std::string& program);

// The environment is LC_ALL=C alone, so no setting of the harness helps or hinders the program.
// Throws std::runtime_error unless its exit status is 0.
Process run_process(std::vector<std::string> arguments);

}  // namespace rangemaj::bench
