// Memory figures from Linux's /proc; see proc(5) for clear_refs and VmHWM.
#include "bench/harness/memory.hpp"

#include <malloc.h>

#include <fstream>
#include <string>

namespace rangemaj::bench {
namespace {

// Reads the line "FIELD:   123 kB".
std::uint64_t bytes_in(const char* path, const std::string& field) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(field + ':')) return 1024 * std::stoull(line.substr(field.size() + 1));
  }
  return 0;
}

bool reset_high_water_mark() {
  std::ofstream file("/proc/self/clear_refs");
  return static_cast<bool>(file << '5' << std::flush);
}

}  // namespace

std::optional<std::uint64_t> peak_memory_of(const std::function<void()>& call) {
  malloc_trim(0);
  const bool was_reset = reset_high_water_mark();
  const std::uint64_t before = bytes_in("/proc/self/status", "VmRSS");
  call();
  const std::uint64_t peak = bytes_in("/proc/self/status", "VmHWM");
  if (!was_reset || before == 0) return std::nullopt;
  return peak > before ? peak - before : 0;
}

std::uint64_t system_memory(const char* field) { return bytes_in("/proc/meminfo", field); }

}  // namespace rangemaj::bench
