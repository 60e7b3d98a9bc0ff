// Holds the tutorial's tables and pictures to the real code, and runs the commands of the tutorial
// and the README. With RANGEMAJ_DRAW set, it first writes the pictures again.
#include <cstdlib>
#include <fstream>
#include <set>

#include "lowerbound/lowerbound.hpp"
#include "majority/detail/compact/isa/decode.hpp"
#include "majority/detail/compact/recolouring/recolouring.hpp"
#include "majority/detail/paper/1_candidates/candidates.hpp"
#include "majority/majority.hpp"
#include "tests/cli/shell.hpp"
#include "tests/docs/strips.hpp"

namespace rangemaj::test {
namespace {

using std::to_string;

const std::string kArray = "abaacadebfbgcchccdeidjdd";
constexpr Range kRange{11, 18};

std::string page(const std::string& name) { return content_of(PROJECT_FOLDER "/" + name); }

void expect_said(const std::string& text) {
  EXPECT_NE(page("docs/tutorial.md").find(text), std::string::npos) << "The tutorial lacks:\n"
                                                                    << text;
}

void expect_picture(const std::string& name, const std::string& svg) {
  const std::string path = "docs/pictures/" + name;
  if (std::getenv("RANGEMAJ_DRAW") != nullptr) std::ofstream(PROJECT_FOLDER "/" + path) << svg;
  EXPECT_TRUE(page(path) == svg) << path << " is out of date";
}

// As the tutorial and the command count: from 1, with both ends.
std::string named(Range range) {
  return to_string(range.begin + 1) + " to " + to_string(range.end);
}

std::uint64_t count_in(const auto& array, Range range, auto symbol) {
  return std::count(array.begin() + range.begin, array.begin() + range.end, symbol);
}

void draw_array(Strips& picture) {
  picture.start_row("position");
  for (std::uint64_t i = 0; i < kArray.size(); ++i)
    picture.cell({i, i + 1}, to_string(i + 1), Strips::kBare);
  picture.start_row("array");
  for (std::uint64_t i = 0; i < kArray.size(); ++i)
    picture.cell({i, i + 1}, {kArray[i]}, Strips::kGrey);
}

TEST(Tutorial, QuadruplesAndCandidates) {
  const std::uint64_t n = kArray.size();
  const detail::Quadruple ours = detail::quadruple_of(kRange.begin, kRange.end);
  const std::uint64_t least = Threshold(1, 2).min_count(ours.block_size());
  expect_said("level " + to_string(ours.level) + ", whose blocks have " +
              to_string(ours.block_size()));
  expect_said("covers positions " + named(ours.span(n)));
  expect_said("at least " + to_string(least) + " times in the quadruple");

  Strips picture(n);
  draw_array(picture);
  picture.start_row("our range");
  picture.cell(kRange, named(kRange), 1);
  for (detail::Quadruple each{ours.level, 0}; each.number < detail::quadruple_count(n, ours.level);
       ++each.number) {
    picture.start_row("quadruple " + to_string(each.number + 1));
    for (int block = 0; block < 4; ++block) {
      const Range cells = each.blocks(block, block + 1, n);
      if (cells.begin < cells.end)
        picture.cell(cells, block % 3 == 0 ? "" : "middle", each == ours ? 0 : Strips::kGrey);
    }
  }

  std::string table;
  for (char symbol = 'a'; symbol <= 'z'; ++symbol) {
    std::vector<std::uint32_t> positions;
    for (std::uint32_t i = 0; i < n; ++i) {
      if (kArray[i] == symbol) positions.push_back(i);
    }
    detail::paper::FrequentQuadruples walk(positions, n, ours.level, least);
    if (!walk.seek(ours.number) || walk.quadruple() != ours) continue;
    table += std::string("| ") + symbol + " | " + to_string(walk.inside().size()) + " | " +
             to_string(count_in(kArray, kRange, symbol)) + " |\n";
    picture.start_row(std::string("candidate ") + symbol);
    for (std::uint64_t i = ours.extent(n).begin; i < ours.extent(n).end; ++i) {
      picture.cell({i, i + 1}, kArray[i] == symbol ? "1" : "0",
                   kArray[i] == symbol ? 2 : Strips::kGrey);
    }
  }
  expect_said("|--:|\n" + table + "\n");
  expect_picture("quadruples.svg", picture.finish());
}

TEST(Tutorial, Colours) {
  using namespace detail::compact;
  const Recolouring recoloured = recolour(kArray, 2, Singles::coloured, 1);
  std::vector<std::uint32_t> colours(kArray.size());
  decode(detail::Portable{}, recoloured.colours, {0, kArray.size()},
         [&](std::uint64_t position, std::uint32_t colour) { colours[position] = colour; });
  for (std::uint64_t begin = 0; begin < kArray.size(); ++begin) {
    for (Range range{begin, begin + 1}; range.end <= kArray.size(); ++range.end) {
      for (std::uint64_t i = begin; i < range.end; ++i) {
        const auto is_majority = [&](const auto& array) {
          return 2 * count_in(array, range, array[i]) >= range.end - begin;
        };
        ASSERT_EQ(is_majority(colours), is_majority(kArray)) << named(range);
      }
    }
  }
  const std::uint32_t used = std::ranges::max(colours) + 1;

  Strips picture(kArray.size());
  draw_array(picture);
  for (std::uint32_t colour = 0; colour < used; ++colour) {
    picture.start_row("colour " + to_string(colour));
    for (std::uint64_t i = 0; i < kArray.size(); ++i) {
      if (colours[i] == colour) picture.cell({i, i + 1}, {kArray[i]}, colour);
    }
  }
  picture.start_row("what is stored");
  for (std::uint64_t i = 0; i < kArray.size(); ++i)
    picture.cell({i, i + 1}, to_string(colours[i]), colours[i]);
  expect_picture("colours.svg", picture.finish());

  expect_said(to_string(std::set(kArray.begin(), kArray.end()).size()) + " symbols need only " +
              to_string(used) + " colours");
  std::string range;
  for (std::uint64_t i = kRange.begin; i < kRange.end; ++i) range += ' ' + to_string(colours[i]);
  expect_said("`" + range.substr(1) + "`");
}

TEST(Tutorial, BadString) {
  constexpr std::uint32_t kK = 3;
  const std::vector<Permutation> secret = random_permutations(kK, 1, 2);
  const std::vector<std::uint32_t> symbols = bad_string(kK, secret);
  const BadStringLayout layout(kK, 1);

  Strips picture(layout.gadget_size());
  for (std::uint64_t i = 0; i < symbols.size(); ++i) {
    const std::uint64_t column = i % layout.gadget_size();
    const std::uint64_t own = kK - 1 - i / layout.gadget_size();
    if (column == 0)
      picture.start_row(named({i, std::min(symbols.size(), i + layout.gadget_size())}));
    const bool stands_out = symbols[i] == own || i >= layout.padding_size();
    picture.cell({column, column + 1}, symbols[i] < kK ? to_string(symbols[i]) : "·",
                 stands_out ? static_cast<int>(symbols[i]) : Strips::kGrey);
  }
  expect_picture("bad-string.svg", picture.finish());

  const CompactEncoding encoding(symbols, {1, kK});
  std::string table;
  for (std::uint32_t symbol = 0; symbol < kK; ++symbol) {
    bool is_found = false;
    for (std::uint32_t x = 0; !is_found; ++x) {
      const Range range{layout.mark(symbol, x), layout.slot(0, x) + 1};
      is_found = encoding.has_majority(range.begin, range.end);
      table += "| Is " + to_string(symbol) + " among the first " + to_string(x + 1) + "? | " +
               named(range) + " | " + to_string(count_in(symbols, range, symbol)) + " of " +
               to_string(range.end - range.begin) + " | " + (is_found ? "yes" : "no") + " |\n";
    }
  }
  expect_said("|---|\n" + table + "\n");
  expect_said("the permutation is " + to_string(secret[0][0]) + ", " + to_string(secret[0][1]) +
              ", " + to_string(secret[0][2]));
}

class Sessions : public Shell {
 protected:
  // Runs each line of a console block that starts with "$ ". The lines after it are its output.
  void replay(const std::string& name) {
    std::istringstream lines(page(name));
    std::vector<std::pair<std::string, std::string>> steps;
    bool is_console = false;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("```")) {
        is_console = line == "```console";
      } else if (is_console && line.starts_with("$ ")) {
        steps.emplace_back(line.substr(2), "");
      } else if (is_console) {
        steps.back().second += line + '\n';
      }
    }
    ASSERT_GE(steps.size(), 3U);
    for (const auto& [command, shown] : steps) {
      const std::string printed = output(command);
      if (!shown.empty()) {
        EXPECT_EQ(printed, shown) << command;
      }
    }
  }
};

TEST_F(Sessions, OfTheTutorial) {
  replay("docs/tutorial.md");
  std::string array = files.read("array.txt");
  std::erase_if(array, [](char character) { return character <= ' '; });
  EXPECT_EQ(array, kArray);
}

TEST_F(Sessions, OfTheReadme) {
  replay("README.md");
  expect_picture("clients.svg", files.read("clients.svg"));
}

}  // namespace
}  // namespace rangemaj::test
