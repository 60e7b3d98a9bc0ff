// Saves any structure to a file, and loads or maps it again.
//
//   rangemaj::save(bits, "bits.rmj");
//   const auto again = rangemaj::map<rangemaj::BitVector>("bits.rmj");
//
// A file says what it holds and has checksums, and every later release opens it.
// docs/index-format.md describes the bytes.
#pragma once

#include <filesystem>

#include "succinct/detail/file/structure_file.hpp"
#include "succinct/format_error.hpp"

namespace rangemaj {

// The structures that have a file: the bit vectors, arrays and sequences, the encodings, Times and
// Index.
template <class T>
concept Savable = detail::kContentOf<T> < detail::kContentNames.size();

// Writes the structure to `path`. An earlier file there is replaced in one step, and is left whole
// if the writing fails. Throws std::system_error.
template <Savable T>
void save(const T& structure, const std::filesystem::path& path) {
  if constexpr (requires { structure.save(path); }) {
    structure.save(path);
  } else {
    detail::write_structure(structure, path);
  }
}

// Reads a saved structure into memory. Throws std::system_error if the file cannot be read, and
// FormatError if it is damaged, is from a newer release, or holds another type.
template <Savable T>
T load(const std::filesystem::path& path) {
  if constexpr (requires { T::load(path); }) {
    return T::load(path);
  } else {
    return detail::naming_file(path,
                               [&] { return detail::open_structure<T>(detail::read_file(path)); });
  }
}

// Like load, but the structure and its copies answer from the file itself, which processes can
// share. The file may be replaced, as save does it, but must not be written into meanwhile.
template <Savable T>
T map(const std::filesystem::path& path) {
  if constexpr (requires { T::map(path); }) {
    return T::map(path);
  } else {
    return detail::naming_file(path,
                               [&] { return detail::open_structure<T>(detail::map_file(path)); });
  }
}

}  // namespace rangemaj
