// Stands in for libFuzzer: gives a fuzzer each file of a folder, and fails if there is none.
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iostream>

#include "tests/support/scratch.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  bool replayed = false;
  for (const auto& entry : std::filesystem::directory_iterator(argv[1])) {
    std::cerr << entry.path().string() << '\n';
    const std::string input = rangemaj::test::content_of(entry.path());
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(input.data()), input.size());
    replayed = true;
  }
  return replayed ? 0 : 1;
}
