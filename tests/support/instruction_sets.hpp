// Runs a test's body once on each path that the processor has.
#pragma once

#include <gtest/gtest.h>

#include "succinct/instruction_set.hpp"

namespace rangemaj::test {

template <class Body>
void on_each_instruction_set(const Body& body) {
  const InstructionSet before = instruction_set();
  for (const InstructionSet set : supported_instruction_sets()) {
    SCOPED_TRACE(to_string(set));
    use_instruction_set(set);
    body();
  }
  use_instruction_set(before);
}

}  // namespace rangemaj::test
