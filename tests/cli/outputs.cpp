// Output is whole or is an error, and it replaces only files of its own kind.
#include <format>

#include "succinct/bit_vector.hpp"
#include "succinct/files.hpp"
#include "tests/cli/shell.hpp"

namespace rangemaj::test {
namespace {

class ShortOfMemory : public Shell {
 protected:
  void SetUp() override {
    if (RANGEMAJ_SANITIZED) GTEST_SKIP() << "a sanitizer needs all of the address space";
  }

  // Bisects for the least memory with which the script succeeds, since that is where a swallowed
  // failure would show. Each success must print the whole output. Returns the last failure's
  // message.
  std::string message_just_short(const std::string& script) const {
    const std::string whole = output(script);
    std::string message;
    for (int too_few = 0, enough = 1 << 17; enough - too_few > 256;) {
      const int kilobytes = (too_few + enough) / 2;
      const Outcome outcome = run("ulimit -v " + std::to_string(kilobytes) + "; " + script);
      (outcome.status == 0 ? enough : too_few) = kilobytes;
      if (outcome.status != 0) message = outcome.err;
      EXPECT_TRUE(outcome.status != 0 || outcome.out == whole) << "cut with " << kilobytes << " kB";
    }
    return message;
  }
};

TEST_F(ShortOfMemory, APictureIsWholeOrAnError) {
  output("rangemaj generate zipf -n 100000 --sigma 12 | rangemaj build - -o ix");
  EXPECT_THAT(
      message_just_short("rangemaj timeline ix --window 20 --svg -"),
      HasSubstr("out of memory; ask about a shorter range, for fewer values, or with --svg"));
}

TEST_F(ShortOfMemory, TheAdviceFitsTheSubcommand) {
  output("seq 100000 >in; rangemaj build in -o ix");
  for (const auto& [script, advice] :
       Failures{{"rangemaj query ix --top 100000", "ask about a shorter range"},
                {"rangemaj upgrade ix --values packed -o new && cat new", "an upgrade needs room"},
                {"rangemaj generate distinct -n 500000", "ask for less data"}}) {
    EXPECT_THAT(message_just_short(script), HasSubstr("out of memory; " + advice));
  }
}

TEST_F(Command, EachSubcommandSeesAFailedWrite) {
  for (const std::string call :
       {"build in -o ix", "query ix", "timeline ix", "timeline ix --svg -", "info ix",
        "verify ix in", "upgrade ix", "generate distinct -n 3", "--help", "--version"}) {
    for (const char* sink : {" >/dev/full", " >&-"}) {
      expect_failure(1, "rangemaj " + call + sink, "cannot write to standard output");
    }
  }
}

TEST_F(Shell, AFileNeverGetsWhatIsPrintedToAClosedStream) {
  output("seq 3000 | rangemaj build - -o ix");
  const std::string call = "rangemaj timeline ix --window 1 --svg ";
  expect_failure(1, call + "out.svg >&-", "standard output");
  EXPECT_TRUE(files.read("out.svg") == output(call + "-"));
  expect_failure(1, "rangemaj generate near-misses -n 99999 --ranges r >&-", "standard output");
  EXPECT_FALSE(files.names().contains("r"));
}

TEST_F(Shell, AFullDiskLeavesTheEarlierFiles) {
  const std::string generate = "rangemaj generate near-misses -n 300 -o data --ranges r ";
  output(generate + "--queries 5 && seq 9000 | rangemaj build - -o ix");
  output("rangemaj timeline ix --svg out.svg");
  const std::string before = output("cksum *; ls -A");
  expect_failures(1, {{"ulimit -f 4; " + generate + "--queries 9000 --seed 2", "cannot write r"},
                      {"ulimit -f 4; rangemaj upgrade ix --values packed", "cannot write ix"},
                      {"ulimit -f 4; rangemaj timeline ix --svg out.svg", "cannot write out.svg"}});
  EXPECT_EQ(output("cksum *; ls -A"), before);
}

TEST_F(Command, AnOutputReplacesNoFileOfAnotherKind) {
  save(BitVector(std::vector<bool>{true}), files / "bits");
  files.write("log", "10.0.0.1 - - [02/Mar/2024:00:00:00 +0000] \"GET / HTTP/1.1\" 200 1\n");
  files.write("xml", "<?xml version=\"1.0\"?><orders/>");
  output(
      "ln -s in link.svg; rangemaj timeline ix --svg picture; rangemaj generate zipf -n 9 -o data");
  const std::string before = output("cksum *");
  const Failures writers = {{"rangemaj upgrade ix -o ", "ix"},
                            {"cat in | rangemaj build - -o ", "ix"},
                            {"rangemaj timeline ix --svg ", "picture"},
                            {"rangemaj generate access-log -n 9 -o ", "data"},
                            {"rangemaj generate zipf -n 9 -o ", "data"},
                            {"rangemaj generate set-intersection --ranges ", "data"}};
  for (const auto& [call, own] : writers) {
    for (const char* name : {"in", "link.svg", "log", "xml", "bits", "ix", "picture", "data"}) {
      if (name != own) expect_failure(2, call + name, "another name");
    }
  }
  EXPECT_EQ(output("cksum *"), before);
}

TEST_F(Command, AnOutputReplacesAnEmptyFileOrOneOfItsKind) {
  for (const std::string call :
       {"upgrade ix -o", "timeline ix --svg", "generate access-log -n 99 -o",
        "generate zipf -n 9999 -o", "generate set-intersection --ranges"}) {
    const std::string write = "rangemaj " + call + " out";
    output(std::format("set -e; : >out; {0}; cp out first; {0}; cmp out first", write));
    output("truncate -s 60 out && " + write + " && cmp out first");
  }
  output("rangemaj generate access-log -n 9 --seed 7 -o out && rangemaj generate zipf -n 9 -o out");
  output("rangemaj upgrade ix -o ./ix && echo soon >new.svg && rangemaj timeline ix --svg new.svg");
}

}  // namespace
}  // namespace rangemaj::test
