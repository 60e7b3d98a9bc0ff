// rangemaj upgrade: saves an index anew, in the current format and perhaps with another store.
#include "cli/commands/commands.hpp"
#include "cli/commands/overwriting.hpp"
#include "cli/commands/source.hpp"
#include "cli/errors.hpp"
#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"
#include "cli/printing/status_line.hpp"

namespace rangemaj::cli {
namespace {

// Returns the store that it saved.
ValueStore save_anew(const UpgradeCall& call, const std::string& output) {
  const StatusLine status("Upgrading");
  Index index = load_index(call.index, "upgrade");
  if (Index::format_version(call.index) < detail::kFormatVersion) index = index.upgraded();
  if (call.values) {
    if (index.value_store() == ValueStore::none) {
      throw WrongCall("--values needs the values; build the index again without --positions-only");
    }
    index = index.with_value_store(*call.values);
  }
  index.save(output);
  return index.value_store();
}

}  // namespace

void run(const UpgradeCall& call) {
  const std::string& output = call.output ? *call.output : call.index;
  if (output != call.index) guard_output(output, Output::index, "-o");
  const auto version_of = [](const std::string& path) {
    return std::to_string(Index::format_version(path).value_or(0));
  };
  const std::string earlier = version_of(call.index);
  const ValueStore store = save_anew(call, output);
  print("Wrote " + escaped(output) + " in format version " + version_of(output) +
        ", from version " + earlier + " (values: " + name_of(store) + ")\n");
}

}  // namespace rangemaj::cli
