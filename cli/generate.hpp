// rangemaj generate: writes the lower bounds' strings and the benchmarks' workloads from a seed.
#pragma once

namespace CLI {
class App;
}

namespace rangemaj::cli {

// Adds the subcommand, which runs once it is parsed and throws as cli/errors.hpp says.
void add_generate(CLI::App& parent);

}  // namespace rangemaj::cli
