// What the subcommands print when they succeed.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/cli/shell.hpp"
#include "tests/support/arrays.hpp"

namespace rangemaj::test {
namespace {

using nlohmann::json;

json expected_line(const Array& array, Range range, Threshold tau, bool has_values) {
  std::vector<Majority> majorities = scan(array, range, tau);
  std::ranges::stable_sort(majorities, std::greater{}, &Majority::count);
  json list = json::array();
  for (const auto [position, count] : majorities) {
    list.push_back({{"position", position + 1}, {"count", count}});
    if (has_values) list.back()["value"] = std::to_string(array[position]);
  }
  return {{"first", range.begin + 1}, {"last", range.end}, {"majorities", list}};
}

TEST_F(Shell, EveryVariantAndOptionAgreesWithAScan) {
  const Array array = assorted_arrays(3'000, 8, 1)[4].array;
  std::string text;
  for (const auto symbol : array) text += std::to_string(symbol) + '\n';
  files.write("in", text);
  std::mt19937_64 random(1);
  std::vector<Range> ranges(100);
  std::ostringstream list;
  for (Range& range : ranges) {
    range = random_range(array.size(), random);
    list << range.begin + 1 << ' ' << range.end << '\n';
  }
  files.write("ranges", list.str());

  std::set<std::string> indexes;
  const std::vector<std::string> choices = {"",
                                            "--values packed --threads 3",
                                            "--values entropy-coded",
                                            "--tuning small",
                                            "--tuning fast",
                                            "--positions-only",
                                            "--variant intermediate",
                                            "--variant intermediate --preset paper",
                                            "--variant intermediate --no-top-down-pruning",
                                            "--variant optimal --verification per-candidate",
                                            "--variant optimal --verification grouped",
                                            "--variant optimal --preset paper",
                                            "--variant optimal --preset bounded",
                                            "--variant optimal --strategy rank-reduced",
                                            "--variant optimal --strategy renamed --z 16",
                                            "--variant optimal --candidates frequent",
                                            "--variant optimal --strategy lookup-table",
                                            "--variant optimal --z 1024",
                                            "--variant optimal --fixed-superblocks",
                                            "--variant optimal --no-bottom-up-pruning"};
  for (const std::string& choice : choices) {
    output("rangemaj build in -o ix --tau 1/8 " + choice + " && rangemaj verify ix in");
    indexes.insert(files.read("ix"));
    std::istringstream lines(output("rangemaj query ix --ranges ranges --json"));
    for (const Range range : ranges) {
      json line;
      lines >> line;
      ASSERT_EQ(line, expected_line(array, range, {1, 8}, choice != "--positions-only")) << choice;
    }
    if (choice == "--positions-only") continue;
    lines = std::istringstream(output("rangemaj query ix --ranges ranges --json --tau 1/70"));
    for (const Range range : ranges) {
      json line;
      lines >> line;
      ASSERT_EQ(line, expected_line(array, range, {1, 70}, true)) << choice;
    }
  }
  EXPECT_EQ(indexes.size(), choices.size()) << "an option has no effect";
}

TEST_F(Command, QueryPrintsTheMostFrequentFirstAndTiesByPosition) {
  EXPECT_EQ(output("rangemaj query ix 1 6"),
            "   count     share  position  value\n"
            "       3     50.0%         2  a\n"
            "       2     33.3%         1  b\n");
  EXPECT_EQ(output("rangemaj query ix 1 4 --json"),
            R"({"first":1,"last":4,"majorities":[{"position":1,"count":2,"value":"b"},)"
            R"({"position":2,"count":2,"value":"a"}]})"
            "\n");
  EXPECT_THAT(output("rangemaj query ix 5 010"), HasSubstr("1/4 of records 5 to 10"));
}

TEST_F(Command, QueryTakesAHigherTauStrictnessAndDecisions) {
  EXPECT_EQ(output("rangemaj query ix 1 6 --tau 0.5 --any"), "yes\n");
  EXPECT_EQ(output("rangemaj query ix 1 6 --tau 0.5 --any --strict"), "no\n");
  EXPECT_EQ(output("printf '1 6\\n5 10' | rangemaj query ix --ranges - --any --json"),
            "{\"first\":1,\"last\":6,\"any\":true}\n{\"first\":5,\"last\":10,\"any\":false}\n");
}

TEST_F(Command, NeedsNoTauAndNoRange) {
  EXPECT_EQ(output("rangemaj query ix --json"), output("rangemaj query ix 1 10 --json"));
  EXPECT_THAT(output("rangemaj build in -o ix && rangemaj info ix"),
              HasSubstr("tau        1/100\n"));
}

TEST_F(Command, TopGoesBelowTauOrSaysThatItCannot) {
  EXPECT_EQ(output("rangemaj query ix --top 3"),
            "   count     share  position  value\n"
            "       3     30.0%         2  a\n"
            "       2     20.0%         1  b\n"
            "       1     10.0%         5  c\n");
  output("rangemaj build in -o bare --tau 1/4 --positions-only");
  EXPECT_THAT(output("rangemaj query bare --top 1 --json"),
              HasSubstr(R"([{"position":2,"count":3}])"));
  expect_failure(2, "rangemaj query bare --top 2", "without --positions-only");
}

// Each means something else to some version of CLI11.
TEST_F(Shell, AnArgumentInBracketsIsTakenAsTyped) {
  for (const std::string name : {"[a,b]", "[[aabb]]", "[]", "{}"}) {
    files.write(name, "x\n");
    const std::string word = " '" + name + "'";
    output(std::string("rangemaj build -o ix").append(word).append(word));
    EXPECT_THAT(output(std::string("rangemaj verify ix").append(word).append(word)),
                HasSubstr("2 records"));
    EXPECT_THAT(output("rangemaj build -o ix" + word), HasSubstr("1 record"));
  }
}

TEST_F(Command, TwoDashesEndTheOptionsAfterAnyNumberOfInputs) {
  files.write("-x", "x\n");
  EXPECT_THAT(output("rangemaj build -o ix -- -x"), HasSubstr("1 record"));
  EXPECT_THAT(output("rangemaj build -o ix in in -- -x -x"), HasSubstr("22 records"));
}

TEST_F(Shell, ReadsSeveralInputsEachInItsOwnWay) {
  files.write("a.csv", "user,city\nann,Oslo\nbob,Rome\n");
  files.write("b.jsonl", "{\"user\":\"bob\"}\nstray\n{\"user\":\"cy\"}\n");
  output(
      "gzip a.csv && rangemaj build a.csv.gz b.jsonl --column user --match '^(.).{2}' "
      "--skip-bad-lines -o ix");
  EXPECT_EQ(output("rangemaj query ix"),
            "   count     share  position  value\n"
            "       2     66.7%         2  b\n"
            "       1     33.3%         1  a\n");
  EXPECT_THAT(output("rangemaj verify ix a.csv.gz b.jsonl"),
              HasSubstr("1 more input in 3 records"));
  expect_failure(1, "rangemaj verify ix a.csv.gz", "3 records and the input has 2");
}

TEST_F(Command, RangesMayBeSavedAsPeopleSaveThem) {
  const std::string clean = output("printf '1 6\\n5 10\\n' | rangemaj query ix --ranges -");
  files.write("windows", "\xEF\xBB\xBF# from to\r\n1,6\r\n\r\n  5\t10 \r\n");
  EXPECT_EQ(output("rangemaj query ix --ranges windows"), clean);
  files.write("macintosh", "\"1\";\"6\"\r5;10\r");
  EXPECT_EQ(output("rangemaj query ix --ranges macintosh"), clean);
  EXPECT_EQ(output("printf '1 6\\r\\n5 10' | iconv -t utf-16 | rangemaj query ix --ranges -"),
            clean);
}

TEST_F(Command, AnswersARangeBeforeTheNextArrives) {
  EXPECT_THAT(
      output("mkfifo ask hear; timeout 20 rangemaj query ix --ranges - --json <ask >hear &\n"
             "exec 3>ask 4<hear; echo 2 3 >&3; read -r answer <&4; exec 3>&-\n"
             "wait $! && echo \"$answer\""),
      HasSubstr(R"("count":2)"));
}

TEST_F(Command, TimelineCoversItsRangeWithWindows) {
  EXPECT_EQ(output("rangemaj timeline ix --window 4 --tau 1/2"),
            "   first      last     count     share  position  value\n"
            "       1         4         2     50.0%         1  b\n"
            "       1         4         2     50.0%         2  a\n"
            "       5         8         -         -         -\n"
            "       9        10         1     50.0%         9  f\n"
            "       9        10         1     50.0%        10  g\n");
  EXPECT_EQ(output("rangemaj timeline ix 2 9 --windows 3 --json"),
            output("printf '2 4\\n5 7\\n8 9' | rangemaj query ix --ranges - --json"));
  EXPECT_EQ(output("rangemaj timeline ix --json | wc -l"), "10\n");
}

TEST_F(Command, InfoDescribesTheIndexAndItsSpace) {
  const json info = json::parse(output("rangemaj info ix --json"));
  EXPECT_EQ(info["n"], 10);
  EXPECT_EQ(info["tau"], "1/4");
  EXPECT_EQ(info["variant"], "compact");
  EXPECT_EQ(info["tuning"], "balanced");
  EXPECT_FALSE(info.contains("times"));
  EXPECT_EQ(info["distinct"], 7);
  EXPECT_EQ(info["values"], "tree");
  EXPECT_EQ(info["file_bytes"], files.read("ix").size());
  EXPECT_EQ(info["encoding_bits_per_element"],
            8 * info["space"]["parts"][0]["bytes"].get<double>() / 10);
  output("rangemaj build in -o bare --tau 1/4 --positions-only");
  EXPECT_EQ(json::parse(output("rangemaj info bare --json"))["encoding_bits_per_element"],
            info["encoding_bits_per_element"]);
  EXPECT_THAT(output("rangemaj info ix"), HasSubstr("records    10\n"));
}

TEST_F(Shell, NoValueCanBreakTheTableTheTerminalOrTheJson) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"007", "007"},
      {"na\u00EFve \\ \u65E5", "na\u00EFve \\ \u65E5"},
      {"", R"("")"},
      {" a", R"(" a")"},
      {"\"q\"", R"("\"q\"")"},
      {"a\nb\t\\", R"("a\nb\t\\")"},
      {std::string("\x1B[2J\0\x7F", 6), R"("\x1b[2J\x00\x7f")"},
      {"\u009B\u2028\uFEFF.", R"("\u009b\u2028\ufeff.")"},
      {std::string(600, 'x'), '"' + std::string(500, 'x') + "\"... (600 bytes)"}};
  for (const auto& [value, in_table] : cases) {
    files.write("in.jsonl", json{{"v", value}}.dump());
    output("rangemaj build in.jsonl --column v -o ix --tau 1");
    EXPECT_THAT(output("rangemaj query ix 1 1"), testing::EndsWith(" 1  " + in_table + '\n'));
    const std::string line = output("rangemaj query ix 1 1 --json");
    EXPECT_EQ(json::parse(line)["majorities"][0]["value"], value);
    EXPECT_EQ(std::ranges::count_if(line, [](char c) { return c < ' ' || c > '~'; }), 1);
  }
}

TEST_F(Shell, RawIntegersKeepTheirSign) {
  files.write("in", std::string(8, '\xFF'));
  for (const auto& [format, value] : {std::pair{"i8", " -1\n"},
                                      {"u16", " 65535\n"},
                                      {"i64", " -1\n"},
                                      {"u64", " 18446744073709551615\n"}}) {
    output(std::string("rangemaj build in -o ix --tau 1 --format ") + format);
    EXPECT_THAT(output("rangemaj verify ix in && rangemaj query ix 1 1"), testing::EndsWith(value));
  }
}

TEST_F(Shell, RawIntegersGetADictionaryOnlyWhereItPays) {
  const auto bits_for = [&](std::uint32_t distinct) {
    std::string bytes;
    for (std::uint32_t i = 0; i < 4096; ++i) {
      const std::uint32_t value = i % distinct * 0x9E3779B9;
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
    files.write("in.u32", bytes);
    output("rangemaj build in.u32 -o ix --tau 1/2 --values smaller && rangemaj verify ix in.u32");
    return json::parse(output("rangemaj info ix --json"))["values_bits_per_element"].get<double>();
  };
  EXPECT_LT(bits_for(4096), 33);
  EXPECT_LT(bits_for(16), 5);
}

TEST_F(Shell, AnEmptyInputMakesAnEmptyIndex) {
  EXPECT_THAT(output("rangemaj build - -o ix --tau 1/2"), HasSubstr("0 records"));
  EXPECT_EQ(json::parse(output("rangemaj info ix --json"))["encoding_bits_per_element"], 0);
  EXPECT_EQ(output("rangemaj timeline ix"), "");
  EXPECT_EQ(output("rangemaj query ix"), "No records.\n");
  expect_failure(2, "rangemaj query ix 1 1", "no records");
}

TEST_F(Shell, BuildShowsProgressOnlyOnATerminal) {
  const std::string slow = "(echo a; sleep 0.6; echo b) | rangemaj build - -o ix --tau 1/2";
  const Outcome piped = run(slow);
  EXPECT_EQ(piped.err, "");
  EXPECT_THAT(piped.out, testing::MatchesRegex("Wrote ix: 2 records .*, in [0-9.]+ s\n"));
  EXPECT_THAT(output("script -qec '" + slow + "' /dev/null"), HasSubstr("\rReading"));
}

TEST_F(Shell, EveryHelpHasAnExample) {
  for (const std::string name : {"", "build", "query", "timeline", "info", "verify", "upgrade"}) {
    const std::string help = output("rangemaj " + name + " --help");
    EXPECT_THAT(help, HasSubstr(":\n  rangemaj " + name));
    EXPECT_EQ(output("rangemaj help " + name), help);
  }
}

}  // namespace
}  // namespace rangemaj::test
