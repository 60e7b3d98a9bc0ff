// The questions beyond the built τ, and the notes about their answers.
#include <algorithm>
#include <map>

#include "tests/cli/shell.hpp"

namespace rangemaj::test {
namespace {

// The counts are a 3, b 2, and 1 for each of five more.
TEST_F(Command, TopSaysOnceWhereItCutsAmongEqualCounts) {
  EXPECT_THAT(run("rangemaj query ix --top 3").err,
              HasSubstr("note: --top 3 cuts among equal counts in records 1 to 10"));
  for (const std::string top : {"1", "2", "7", "8", "18446744073709551615"}) {
    const Outcome outcome = run("rangemaj query ix --top " + top);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "") << top;
  }
  for (const std::string form : {"", "--json", "--svg out.svg", "--svg -"}) {
    const Outcome outcome = run("rangemaj timeline ix --window 2 --top 1 " + form);
    EXPECT_THAT(outcome.err, HasSubstr("in records 1 to 2:"));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << form;
    EXPECT_THAT(outcome.out, Not(HasSubstr("note")));
  }
  output("rangemaj build in -o bare --tau 1/4 --positions-only");
  EXPECT_THAT(run("rangemaj query bare 1 4 --top 1").err, HasSubstr("has the count 2 too"));
}

TEST_F(Command, ValueCountsInTheOrderAsked) {
  for (const std::string store : {"tree", "packed", "entropy-coded"}) {
    output("rangemaj upgrade ix --values " + store);
    const Outcome outcome = run("rangemaj query --value g ix --value b 2 9 --value a");
    EXPECT_EQ(outcome.out,
              "   count     share  position  value\n"
              "       0      0.0%         -  g\n"
              "       1     12.5%         4  b\n"
              "       3     37.5%         2  a\n");
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(output("rangemaj timeline ix --windows 2 --value b --json"),
              R"({"first":1,"last":5,"majorities":[{"position":1,"count":2,"value":"b"}]})"
              "\n"
              R"({"first":6,"last":10,"majorities":[{"position":null,"count":0,"value":"b"}]})"
              "\n");
  }
}

TEST_F(Command, AValueThatNeverOccursCountsZeroWithOneNote) {
  const Outcome outcome = run("rangemaj timeline ix --value A --value a --value A");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("       0      0.0%         -  A\n"));
  EXPECT_THAT(outcome.err, HasSubstr("note: the value A never occurs"));
  EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1);
}

// Without the tree, they are looked up and counted together.
TEST_F(Shell, ManyValuesCountTheSameInEveryStore) {
  std::string values = " --value x --value 3 --value 03";
  for (int value = -130; value < 130; value += 7) values += " --value=" + std::to_string(value);
  output("rangemaj generate zipf -n 5000 --sigma 300 -o text && tr 1 '\\205' < text > bytes.i8");
  for (const std::string input : {"text", "bytes.i8"}) {
    const std::string timeline = "rangemaj timeline ix 9 1900 --windows 3 --value 3" + values;
    output("rangemaj build " + input + " -o ix");
    const Outcome from_tree = run(timeline);
    EXPECT_THAT(from_tree.err, HasSubstr("the value x never occurs"));
    for (const char* store : {"packed", "entropy-coded"}) {
      output("rangemaj build " + input + " -o ix --values " + store);
      const Outcome outcome = run(timeline);
      EXPECT_EQ(outcome.out, from_tree.out) << input << ' ' << store;
      EXPECT_EQ(outcome.err, from_tree.err) << input << ' ' << store;
    }
  }
}

TEST_F(Shell, AValueIsTakenAsTyped) {
  for (const std::string value : {"[a,b]", "[[aa]]", "{}", "a,b", "-", "--json", "info", " ", ""}) {
    files.write("in.jsonl", R"({"v":"a"})"
                            "\n"
                            R"({"v":")" +
                                value + "\"}\n");
    output("rangemaj build in.jsonl --column v -o ix");
    for (const std::string joint : {" '", "='"}) {
      EXPECT_THAT(
          output(std::string("rangemaj query ix --value").append(joint).append(value) + "' --json"),
          HasSubstr(R"([{"position":2,"count":1,"value":")" + value + "\"}]"));
    }
  }
}

TEST_F(Shell, AValueOfRawIntegersIsDecimal) {
  files.write("in.i8", "\x07\xFF\xFF");
  output("rangemaj build in.i8 -o ix");
  EXPECT_EQ(output("rangemaj query ix --value -1 --value 7 --value 255 --value x"),
            "   count     share  position  value\n"
            "       2     66.7%         2  -1\n"
            "       1     33.3%         1  7\n"
            "       0      0.0%         -  255\n"
            "       0      0.0%         -  x\n");
}

TEST_F(Command, AnIndexOfPositionsOnlyRefusesWhatNeedsValues) {
  EXPECT_EQ(output("rangemaj query ix 5 10 --tau 1/6 --any"), "yes\n");
  output("rangemaj build in -o bare --tau 1/4 --positions-only");
  expect_failure(2, "rangemaj query bare --ranges - --tau 1/5", "build it again with --tau 1/5");
  expect_failure(2, "rangemaj timeline bare --value a", "without --positions-only");
  expect_failure(2, "rangemaj upgrade bare --values tree", "without --positions-only");
}

TEST_F(Shell, AnOlderStoreThatIsReadAtLengthSaysOnceHowToGetTheTree) {
  output("rangemaj generate zipf -n 200000 | rangemaj build - -o 'my ix' --tau 5% --values packed");
  const std::string timeline = "rangemaj timeline 'my ix' --windows 4 --json ";
  const std::string advice = "rangemaj upgrade 'my ix' --values tree";
  for (const std::string question : {"", "--top 1", "--tau 1/2", "1 1000 --value 3"}) {
    EXPECT_EQ(run(timeline + question).err, "") << question;
  }
  EXPECT_THAT(run(timeline + "--value x").err, Not(HasSubstr(advice)));
  std::map<std::string, std::string> answers;
  for (const std::string question : {"--top 3", "--tau 1%", "--value 3"}) {
    const Outcome outcome = run(timeline + question);
    EXPECT_THAT(outcome.err, HasSubstr(advice)) << question;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << question;
    answers[question] = outcome.out;
  }
  EXPECT_THAT(output(advice), HasSubstr("values: tree"));
  for (const auto& [question, answer] : answers) {
    const Outcome outcome = run(timeline + question);
    EXPECT_EQ(outcome.out, answer);
    EXPECT_EQ(outcome.err, "") << question;
  }
}

}  // namespace
}  // namespace rangemaj::test
