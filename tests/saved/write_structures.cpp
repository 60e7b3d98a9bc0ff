// Saves the sample of each bare structure as FOLDER/vVERSION-TYPE.rmj, and prints those paths.
//   write_structures FOLDER
#include <filesystem>
#include <iostream>
#include <string>

#include "tests/support/sample_structures.hpp"

int main(int argc, char** argv) {
  using namespace rangemaj;
  if (argc != 2) {
    std::cerr << "usage: write_structures FOLDER\n";
    return 2;
  }
  const std::string prefix = "v" + std::to_string(detail::kFormatVersion) + "-";
  test::for_each_sample_structure({}, [&](const char* type, const auto& structure) {
    const auto path = std::filesystem::path(argv[1]) / (prefix + type + ".rmj");
    save(structure, path);
    std::cout << path.string() << '\n';
  });
}
