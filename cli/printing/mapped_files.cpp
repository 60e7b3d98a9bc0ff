// Lists the mapped files, and handles the signals that a change to one of them can raise.
#include "cli/printing/mapped_files.hpp"

#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"
#include "succinct/detail/file/mapping.hpp"

namespace rangemaj::cli {
namespace {

constexpr const char* kChanged =
    " was cut short or written into while it was in use, or its disk failed; replace an index with "
    "`rangemaj build` or `mv`, not with `cp`";

struct MappedFile {
  std::shared_ptr<const detail::Mapping> mapping;
  std::string name;  // escaped in advance, since a signal handler cannot allocate

  bool holds(const void* address) const {
    const std::span<const std::byte> bytes = mapping->bytes().bytes;
    const auto start = reinterpret_cast<std::uintptr_t>(bytes.data());
    return reinterpret_cast<std::uintptr_t>(address) - start < bytes.size();
  }
};

std::vector<MappedFile> mapped_files;
std::array<struct sigaction, NSIG> earlier_actions;

// A read past a file's new end raises SIGBUS at that address. Changed bytes can lead to any of the
// other signals. A crash that no file explains takes its usual course.
void explain_crash(int signal, siginfo_t* cause, void*) {
  for (const MappedFile& file : mapped_files) {
    if (signal == SIGBUS ? !file.holds(cause->si_addr) : file.mapping->is_intact()) continue;
    tell("rangemaj: ");
    tell(file.name);
    tell(kChanged);
    tell("\n");
    _exit(kBadData);
  }
  sigaction(signal, &earlier_actions[signal], nullptr);
  raise(signal);
}

}  // namespace

void watch_mapped_files() {
  detail::observe_mappings([](const std::shared_ptr<const detail::Mapping>& mapping) {
    mapped_files.push_back({mapping, escaped(mapping->path().native())});
  });
  struct sigaction action {};
  action.sa_sigaction = explain_crash;
  action.sa_flags = SA_SIGINFO;
  for (const int signal : {SIGBUS, SIGSEGV, SIGFPE, SIGILL, SIGABRT}) {
    sigaction(signal, &action, &earlier_actions[signal]);
  }
}

std::size_t count_mapped_files() { return mapped_files.size(); }

void check_mapped_files() {
  for (const MappedFile& file : mapped_files) {
    if (!file.mapping->is_intact())
      throw std::runtime_error(file.mapping->path().string() + kChanged);
  }
}

}  // namespace rangemaj::cli
