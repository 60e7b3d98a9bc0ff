// How a method makes itself known. Each file of bench/methods/ ends with a Registration, and every
// experiment, table and plot learns of the method from that. bench/example/ shows one.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "bench/harness/method_of.hpp"

namespace rangemaj::bench {

using MethodOptions = std::map<std::string, std::uint64_t>;

// What a method is built from.
struct Build {
  // Not empty, and alive for as long as the method. None is much larger than their number, so a
  // table can be indexed by them.
  std::span<const std::uint32_t> symbols;
  Threshold tau;
  MethodOptions options;  // all that the method has

  std::uint64_t k() const { return tau.inverse(); }
};

struct MethodEntry {
  using Builder = std::unique_ptr<Method> (*)(const Build&);

  std::string name;             // in commands and result files; without ':' or ','
  std::string label;            // in tables and legends
  bool keeps_array;             // whether the array can be read back from it
  bool serves_any_tau = false;  // whether one build answers for every τ
  MethodOptions options = {};   // with their defaults
  Builder build;                // on one thread
  bool approximate = false;     // if so, a race counts its errors, and does not fail it for them
  // The options that are set by a word. Such an option's value is the word's place in its list.
  std::map<std::string, std::vector<std::string>> words = {};
  // The method of which this one is a setting, if any. A plot joins a family with one curve.
  std::string family = {};

  // An option's value, as a name sets it.
  std::string text_of(const std::string& option) const;
};

// Throws std::logic_error if the name is taken or cannot be written in a command.
struct Registration {
  explicit Registration(MethodEntry entry);
};

// Of every method, in alphabetical order.
std::vector<std::string> method_names();

// A name may set options, as in "optimal:z=64:strategy=rank_reduced". The entry then has those
// values, and names them in its label. find_method throws std::invalid_argument for an unknown name
// or option.
bool is_method(const std::string& name);
MethodEntry find_method(const std::string& name);

}  // namespace rangemaj::bench
