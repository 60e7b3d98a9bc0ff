// Opens and queries any bytes as a saved file: first as they are, and then under a header with the
// right length and checksums, which is the only way for a mutation to reach the archive's reader.
#include "succinct/detail/file/envelope.hpp"
#include "tests/fuzz/loader/specimens.hpp"

using rangemaj::detail::Header;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto bytes = std::as_bytes(std::span(data, size));
  rangemaj::test::FileBytes file(bytes.begin(), bytes.end());
  rangemaj::test::exercise(file);
  if (size < sizeof(Header)) return 0;
  rangemaj::test::mend(file);
  rangemaj::test::exercise(file);
  return 0;
}

// A replay has no libFuzzer, and mutates nothing.
extern "C" [[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t*, std::size_t, std::size_t);

// Most of libFuzzer's own mutations move bytes, and opening refuses nearly all of those.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  std::mt19937_64 random(seed);
  if (size < sizeof(Header) + 8 || random() % 4 == 0) return LLVMFuzzerMutate(data, size, room);
  rangemaj::test::alter(std::as_writable_bytes(std::span(data, size)).subspan(sizeof(Header)),
                        random);
  return size;
}
