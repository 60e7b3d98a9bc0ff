// Tells from a file's first bytes which of the command's outputs it is, if any.
#include "cli/commands/overwriting.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>
#include <format>
#include <optional>
#include <utility>

#include "cli/errors.hpp"
#include "succinct/detail/file/contents.hpp"
#include "succinct/detail/file/descriptor.hpp"
#include "succinct/detail/file/envelope.hpp"
#include "workloads/synthetic_log.hpp"

namespace rangemaj::cli {
namespace {

// Empty if the file cannot be read.
std::string first_bytes(const std::string& path) {
  std::string start(4096, '\0');
  const detail::Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  start.resize(std::max<ssize_t>(read(file.get(), start.data(), start.size()), 0));
  return start;
}

// A damaged index counts, so that it can be built again. Another saved structure does not.
bool starts_an_index(std::string_view start) {
  detail::Header header{.magic = {}};
  std::memcpy(static_cast<void*>(&header), start.data(), std::min(start.size(), sizeof header));
  return header.magic == detail::kMagic && (header.content == detail::kContentOf<Index> ||
                                            header.checksum != header.expected_checksum());
}

std::optional<Output> kind_of(const std::string& path) {
  const std::string start = first_bytes(path);
  if (start.empty()) return std::nullopt;
  if (starts_an_index(start)) return Output::index;
  if (start.starts_with("<svg") || (start.starts_with("<?xml") && start.contains("<svg")) ||
      std::filesystem::canonical(path).extension() == ".svg") {
    return Output::picture;
  }
  const bool is_numbers = start.find_first_not_of("0123456789 \n") == std::string::npos;
  if (is_numbers || synthetic::starts_like_access_log(start)) return Output::generated;
  return std::nullopt;
}

}  // namespace

// What is no regular file is left for AtomicFile to refuse.
void guard_output(const std::string& path, Output kind, std::string_view option) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return;
  const std::optional<Output> found = kind_of(path);
  if (found == kind) return;
  if (found == Output::index) {
    throw WrongCall(
        std::format("{} is an index, and {} will not replace an index; give it "
                    "another name",
                    path, option));
  }
  constexpr std::array<std::pair<const char*, const char*>, 3> kWords = {
      {{"the index might overwrite its input", "is no index"},
       {"the picture might overwrite your data", "is no SVG picture"},
       {"the test data might overwrite your own", "does not look generated"}}};
  const auto [danger, reason] = kWords[std::to_underlying(kind)];
  throw WrongCall(
      std::format("{}, since {} exists and {}; give {} another name, or remove that "
                  "file",
                  danger, path, reason, option));
}

// It sees through links, other spellings and a redirected standard input. A pipe could come from
// any file that holds data, and `-o *.log` makes the first of many inputs the output.
void guard_inputs(const std::vector<std::string>& inputs, const std::string& output) {
  struct stat out {};
  if (stat(output.c_str(), &out) != 0 || !S_ISREG(out.st_mode)) return;
  bool could_be_an_input = inputs.size() > 1;
  for (const std::string& input : inputs) {
    struct stat in {};
    if ((input == "-" ? fstat(STDIN_FILENO, &in) : stat(input.c_str(), &in)) != 0) continue;
    if (in.st_dev == out.st_dev && in.st_ino == out.st_ino) {
      throw WrongCall("the index would overwrite its input, " + output + "; give -o another name");
    }
    could_be_an_input |= S_ISFIFO(in.st_mode);
  }
  if (could_be_an_input) guard_output(output, Output::index, "-o");
}

}  // namespace rangemaj::cli
