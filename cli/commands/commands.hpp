// The subcommands, each as a plain description of the call and a function that carries it out.
// They print on standard output, and throw as cli/errors.hpp says.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/commands/variant_choice.hpp"
#include "cli/questions/inquiry.hpp"
#include "cli/questions/selection.hpp"
#include "input/input.hpp"

namespace rangemaj::cli {

struct BuildCall {
  std::vector<std::string> inputs;
  std::string output;
  Threshold tau{1, 100};
  input::Options reading;
  VariantChoice choice;
  ValueStore values = ValueStore::tree;
};

// What query and timeline have in common.
struct RangeCall {
  std::string index;  // or a folder of them
  Bounds bounds;
  Question question;
  bool json = false;
};

struct QueryCall : RangeCall {
  std::optional<std::string> ranges;
};

struct TimelineCall : RangeCall {
  Division division;
  std::optional<std::string> svg;
};

struct InfoCall {
  std::string index;  // or a folder of them
  bool json = false;
};

struct VerifyCall {
  std::string index;
  std::vector<std::string> inputs;
  input::Options reading;
};

struct UpgradeCall {
  std::string index;
  std::optional<std::string> output;
  std::optional<ValueStore> values;
};

void run(const BuildCall& call);
void run(const QueryCall& call);
void run(const TimelineCall& call);
void run(const InfoCall& call);
void run(const VerifyCall& call);
void run(const UpgradeCall& call);

}  // namespace rangemaj::cli
