// The files that hold a bare structure and no index: sound ones, and what to ask of any.
#pragma once

#include <vector>

#include "tests/fuzz/loader/specimens.hpp"

namespace rangemaj::test {

// One of each type.
std::vector<Specimen> structure_specimens();

// Opens the file as the type that its header names, and makes every kind of call. Requires a file
// as long as a header.
Fate exercise_structure(const FileBytes& file);

}  // namespace rangemaj::test
