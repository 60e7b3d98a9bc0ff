// Writes the specimens into a folder, for the loader's fuzzer to start from.
#include <filesystem>
#include <fstream>

#include "tests/fuzz/loader/structures.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::vector<rangemaj::test::Specimen> all = rangemaj::test::structure_specimens();
  for (const auto& kind : rangemaj::test::index_kinds()) {
    for (const auto& specimen : rangemaj::test::specimens(kind)) all.push_back(specimen);
  }
  for (const auto& [name, file] : all) {
    std::ofstream out(std::filesystem::path(argv[1]) / name, std::ios::binary);
    if (!out.write(reinterpret_cast<const char*>(file.data()), file.size()).flush()) return 1;
  }
  return 0;
}
