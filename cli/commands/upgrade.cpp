// rangemaj upgrade: saves an index anew, in the current format and perhaps with another store.
#include <format>

#include "cli/commands/commands.hpp"
#include "cli/commands/overwriting.hpp"
#include "cli/commands/source.hpp"
#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/status_line.hpp"
#include "succinct/detail/file/envelope.hpp"

namespace rangemaj::cli {
namespace {

// Returns the line that says what was done.
std::string save_anew(const UpgradeCall& call, const std::string& output) {
  const StatusLine status("Upgrading");
  Index index = load_index(call.index, "upgrade");
  const std::uint64_t earlier = detail::read_header(call.index).version;
  if (earlier < detail::kFormatVersion) index = index.upgraded();
  if (call.values) {
    if (index.value_store() == ValueStore::none) {
      throw WrongCall("--values needs the values; build the index again without --positions-only");
    }
    index = index.with_value_store(*call.values);
  }
  std::string summary =
      std::format("Wrote {} in format version {}, from version {} (values: {})\n", escaped(output),
                  detail::kFormatVersion, earlier, name_of(index.value_store()));
  index.save(output);
  return summary;
}

}  // namespace

void run(const UpgradeCall& call) {
  const std::string& output = call.output ? *call.output : call.index;
  if (output != call.index) guard_output(output, Output::index, "-o");
  print(save_anew(call, output));
}

}  // namespace rangemaj::cli
