// Where the bytes of a structure go: a tree of named parts.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rangemaj {

struct Space {
  std::string name;
  std::uint64_t bytes = 0;  // those of the parts, and 8 for each number kept beside them
  std::vector<Space> parts;
};

}  // namespace rangemaj
