// Opens a file as each type of the format's own list, so that no type can be left out.
#include "tests/fuzz/loader/structures.hpp"

#include <cstring>
#include <optional>
#include <tuple>

#include "tests/fuzz/loader/fences.hpp"
#include "tests/fuzz/loader/questions.hpp"
#include "tests/support/sample_structures.hpp"

namespace rangemaj::test {
namespace {

constexpr int kRounds = 12;

using test::ask;

template <class Encoding>
void ask(const detail::EncodingBase<Encoding>& encoding, std::mt19937_64& random) {
  const auto [begin, end] = any_range(encoding.size(), random);
  encoding.has_majority(begin, end);
  for (const Majority found : encoding.query(begin, end)) {
    insist(begin <= found.position && found.position < end, "a position is outside its range");
    insist(found.count <= end - begin, "a count is greater than its range");
  }
}

Fate exercise_as(detail::Content<Index>, const FileBytes&, std::mt19937_64&) {
  return Fate::refused_at_opening;
}

template <class T>
Fate exercise_as(detail::Content<T>, const FileBytes& file, std::mt19937_64& random) {
  std::optional<T> structure;
  try {
    structure = detail::open_structure<T>({nullptr, file});
  } catch (const FormatError&) {
    return Fate::refused_at_opening;
  }
  insist(structure->size_in_bytes() <= file.size(), "a structure is larger than its file");
  const Fences fences(file, *structure);
  Fate fate = Fate::answered;
  for (int round = 0; round < kRounds; ++round) {
    try {
      ask(*structure, random);
    } catch (const FormatError&) {
      fate = Fate::refused_in_a_call;
    }
  }
  return fate;
}

}  // namespace

std::vector<Specimen> structure_specimens() {
  std::vector<Specimen> all;
  for_each_sample_structure({}, [&](const char* type, const auto& structure) {
    const std::vector<std::byte> bytes = detail::file_bytes_of(structure);
    all.push_back({type, {bytes.begin(), bytes.end()}});
  });
  return all;
}

Fate exercise_structure(const FileBytes& file) {
  detail::Header header;
  std::memcpy(static_cast<void*>(&header), file.data(), sizeof header);
  std::mt19937_64 random(header.checksum);
  const std::vector<InstructionSet> sets = supported_instruction_sets();
  use_instruction_set(sets[random() % sets.size()]);

  Fate fate = Fate::refused_at_opening;
  const auto try_type = [&]<class T>(detail::Content<T> type) {
    if (header.content == detail::kContentOf<T>) fate = exercise_as(type, file, random);
  };
  std::apply([&](auto... type) { (try_type(type), ...); }, detail::kContents);
  return fate;
}

}  // namespace rangemaj::test
