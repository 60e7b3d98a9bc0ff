// Writes generated records and ranges, each to a file or to standard output.
#include "cli/commands/generate.hpp"

#include <filesystem>
#include <optional>

#include "cli/commands/overwriting.hpp"
#include "cli/errors.hpp"
#include "cli/printing/output.hpp"
#include "lowerbound/bad_string.hpp"
#include "lowerbound/set_intersection.hpp"
#include "majority/atomic_file.hpp"
#include "workloads/synthetic_log.hpp"

namespace rangemaj::cli {
namespace {

// Standard output for `-`, and else a file that appears only once it is whole.
class Destination {
 public:
  explicit Destination(const std::string& path) {
    if (path != "-") file_.emplace(path);
  }

  void write_line(std::string_view line) {
    constexpr std::size_t kPiece = 1 << 18;
    buffer_.append(line).push_back('\n');
    if (buffer_.size() >= kPiece) flush();
  }

  void finish() {
    flush();
    if (file_) file_->commit();
  }

  void flush() {
    if (file_) {
      file_->write_at(written_, std::as_bytes(std::span(buffer_)));
    } else {
      print(buffer_);
      flush_output();
    }
    written_ += buffer_.size();
    buffer_.clear();
  }

 private:
  std::optional<AtomicFile> file_;
  std::string buffer_;
  std::uint64_t written_ = 0;
};

void guard_outputs(const GenerateCall& call) {
  if (call.output != "-") guard_output(call.output, Output::generated, "-o");
  if (call.ranges != "-") guard_output(call.ranges, Output::generated, "--ranges");
}

}  // namespace

void write_symbols(const GenerateCall& call, const synthetic::Sequence& symbols,
                   const std::vector<Range>& ranges) {
  Destination data(call.output);
  std::optional<Destination> queries;
  if (!call.ranges.empty()) {
    const auto resolve = [](const std::string& path) {
      return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
    };
    if (resolve(call.ranges) == resolve(call.output)) {
      throw WrongCall("-o and --ranges name the same place; give each its own file");
    }
    queries.emplace(call.ranges);
  }
  guard_outputs(call);
  for (const std::uint32_t symbol : symbols) data.write_line(std::to_string(symbol));
  data.flush();
  // Both are written before either is committed, so a full disk leaves the earlier pair.
  if (queries) {
    for (const auto [begin, end] : ranges) {
      queries->write_line(std::to_string(begin + 1) + ' ' + std::to_string(end));
    }
    queries->finish();
  }
  data.finish();
}

void write_access_log(const GenerateCall& call) {
  Destination log(call.output);
  guard_outputs(call);
  synthetic::access_log(call.n, call.seed, [&](std::string_view line) { log.write_line(line); });
  log.finish();
}

void write_bad_string(const GenerateCall& call) {
  const BadStringLayout layout(call.k, call.permutations);
  write_symbols(call,
                bad_string(call.k, random_permutations(call.k, call.permutations, call.seed)));
  tell("Build with --tau 1/" + std::to_string(call.k) + ". The permutations start at record " +
       std::to_string(layout.padding_size() + 1) + ".\n");
}

void write_set_intersection(const GenerateCall& call) {
  if (call.set_size == 0) throw WrongCall("--set-size must be positive: an empty set has no range");
  const SetIntersection instance(random_sets(call.sets, call.universe, call.set_size, call.seed),
                                 call.universe);
  std::vector<Range> pairs;
  for (std::uint32_t i = 0; i < call.sets && !call.ranges.empty(); ++i) {
    for (std::uint32_t j = i + 1; j < call.sets; ++j) {
      if (const auto range = instance.range(i, j)) pairs.push_back({range->begin, range->end});
    }
  }
  write_symbols(call, instance.symbols(), pairs);
  tell("Build with --tau 1/" + std::to_string(instance.inverse_threshold()) +
       ". A pair's majorities are its common elements.\n");
}

}  // namespace rangemaj::cli
