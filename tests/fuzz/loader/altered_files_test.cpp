// Indexes of every kind and each format version, and each bare structure, altered at random and
// with mended checksums.
#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "succinct/detail/file/envelope.hpp"
#include "tests/fuzz/loader/specimens.hpp"
#include "tests/fuzz/loader/structures.hpp"
#include "tests/support/scratch.hpp"

namespace rangemaj::test {
namespace {

void alter_each(const std::vector<Specimen>& sound, int times) {
  std::mt19937_64 random(seed_of_this_round());
  std::map<Fate, int> fates;
  for (const auto& [name, original] : sound) {
    SCOPED_TRACE(name);
    ASSERT_EQ(exercise(original), Fate::answered);
    for (int i = 0; i < times; ++i) {
      FileBytes file = original;
      alter(std::span(file).subspan(sizeof(detail::Header)), random);
      mend(file);
      ASSERT_NO_THROW(++fates[exercise(file)]) << i;
    }
  }
  EXPECT_GT(fates[Fate::refused_at_opening], 0);
  EXPECT_GT(fates[Fate::answered], 0);
}

class AlteredFiles : public testing::TestWithParam<IndexKind> {};

TEST_P(AlteredFiles, AreRefusedOrAnsweredInBounds) { alter_each(specimens(GetParam()), 40); }

INSTANTIATE_TEST_SUITE_P(EachKind, AlteredFiles, testing::ValuesIn(index_kinds()),
                         [](const auto& each) { return each.param.name; });

TEST(AlteredStructureFiles, AreRefusedOrAnsweredInBounds) {
  for (const Specimen& each : structure_specimens()) alter_each({each}, 300);
}

TEST(AlteredFixtures, AreRefusedOrAnsweredInBounds) {
  std::vector<Specimen> saved;
  for (const auto& entry : std::filesystem::directory_iterator(RANGEMAJ_SAVED)) {
    if (entry.path().extension() != ".rmj") continue;
    const std::string content = content_of(entry.path());
    const auto bytes = std::as_bytes(std::span(content));
    saved.push_back({entry.path().filename(), {bytes.begin(), bytes.end()}});
  }
  std::ranges::sort(saved, {}, &Specimen::name);
  alter_each(saved, 200);
}

}  // namespace
}  // namespace rangemaj::test
