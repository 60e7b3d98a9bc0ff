// What the command says and leaves behind when it fails.
#include "tests/cli/shell.hpp"

namespace rangemaj::test {
namespace {

TEST_F(Command, AWrongCallExitsWithTwo) {
  const std::string build = "rangemaj build in -o new ";
  files.write("table.csv", "user,city\n1,2\n");
  const Failures cases = {
      {"rangemaj", "Example"},
      {"rangemaj biuld in", "no subcommand biuld"},
      {"rangemaj build in", "--output is required, as in `rangemaj build access.log"},
      {build + "--variant optimal --tuning fast", "needs --variant compact"},
      {build + "--zone UTC", "need --time"},
      {"rangemaj build - - -o new", "only once"},
      {"rangemaj query ix --top 2 --any", "excludes"},
      {"rangemaj --json info ix", "--json must come after the subcommand"},
      {"rangemaj query - 1 2 <ix", "INDEX must name a file"},
      {build + "--tau 0", "threshold"},
      {build + "--tau 1e-9", "limit"},
      {build + "--tau 1/2 --variant best", "compact|optimal|intermediate"},
      {build + "--tau 1/2 --preset paper", "needs --variant"},
      {build + "--tau 1/2 --variant intermediate --preset bounded", "needs --variant optimal"},
      {build + "--tau 1/2 --variant intermediate --z 8", "needs --variant optimal"},
      {build + "--tau 1/2 --format xml", "jsonl"},
      {build + "--tau 1/2 --threads -1", "--threads"},
      {"rangemaj build table.csv -o new --tau 1/2 --column town", "city"},
      {"rangemaj build in -o - --tau 1/2", "name of a file"},
      {"rangemaj query ix 1", "FIRST and LAST"},
      {"rangemaj query ix 1 2 --ranges -", "either"},
      {"rangemaj query ix 0 5", "from 1"},
      {"rangemaj query ix 1 99999999999999999999", "too large"},
      {"rangemaj query ix 5 4", "ends before"},
      {"rangemaj query ix 1 11", "records 1 to 10"},
      {"rangemaj query ix --value a --top 2", "excludes"},
      {"rangemaj timeline ix --value a --tau 1/2", "excludes"},
      {"rangemaj query ix --value", "--value"},
      {"rangemaj upgrade ix --values none", "tree|smaller|packed|entropy-coded"},
      {"rangemaj timeline ix --window 0", "--window"},
      {"rangemaj timeline ix 3", "both"},
  };
  expect_failures(2, cases);
  EXPECT_FALSE(files.names().contains("new"));
}

TEST_F(Command, BadDataExitsWithOne) {
  const Failures cases = {
      {"rangemaj build missing -o new --tau 1/2", "missing"},
      {"rangemaj build in -o no/folder --tau 1/2", "cannot write no/folder"},
      {"rangemaj info missing", "cannot read missing"},
      {"rangemaj query in 1 2", "no rangemaj index"},
      {"head -c 100 ix >cut; rangemaj query cut 1 2", "cut short"},
      {"sed s/lines/words/ ix >altered; rangemaj query altered 1 2", "checksum"},
      {"rangemaj query ix --ranges missing", "cannot read missing"},
      {"printf '1 2\\n\\n3 x' | rangemaj query ix --ranges -", "line 3: LAST"},
      {"printf '1 2\\r\\n#REF!,5' | rangemaj query ix --ranges -", "line 2: FIRST"},
      {"echo 1 2 3 | rangemaj query ix --ranges -", "two numbers"},
      {"echo 1 11 | rangemaj query ix --ranges -", "line 1: the range"},
      {"rangemaj query ix --ranges /dev/zero", "too long"},
      {"rangemaj query ix 1 2 >/dev/full", "standard output"},
      {"rangemaj info \"$(printf 'a\\033b')\"", "a\\x1bb"},
  };
  expect_failures(1, cases);
}

TEST_F(Shell, AFileOfTooManyIntegersIsRefusedUnread) {
  output("truncate --size 65G holes.u8");
  const std::string build = "timeout 20 rangemaj build holes.u8 -o ix --tau 1/2";
  expect_failure(1, build, "more than 68719476736 records");
  expect_failure(1, build + " --format u64 --variant optimal", "more than 2147483647 records");
}

TEST_F(Command, NeverOverwritesItsInput) {
  const std::string input = files.read("in");
  output("ln in hard && ln -s in soft");
  for (const std::string call : {"in -o in", "in -o ./in", "in -o hard", "soft -o in", "in -o soft",
                                 "- -o in <in", "/dev/stdin -o in <in"}) {
    expect_failure(2, "rangemaj build --tau 1/2 " + call, "overwrite its input");
  }
  expect_failure(2, "cat in | rangemaj build - -o in --tau 1/2", "overwrite its input");
  expect_failure(2, "rangemaj build /dev/null in -o hard", "overwrite its input");
  expect_failure(2, "cp in in.1; cp in in.2; rangemaj build -o in*", "overwrite its input");
  output("cat in | rangemaj build - -o ix --tau 1/2");
  expect_failure(1, "rangemaj build ix -o in --tau 1/2", "is an index already");
  EXPECT_EQ(files.read("in"), input);
}

TEST_F(Command, AFailedBuildKeepsTheEarlierIndex) {
  const std::string earlier = files.read("ix");
  output("seq 20000 >large; gzip <large | head -c 999 >cut.gz; mkfifo slow");
  const std::set<std::string> names = files.names();
  expect_failure(1, "rangemaj build cut.gz -o ix --tau 1/2", "cut.gz");
  expect_failure(1, "ulimit -f 8; rangemaj build large -o ix --tau 1/2", "cannot write ix");
  EXPECT_NE(run("rangemaj build slow -o ix --tau 1/2 & exec 3>slow; kill -9 $!; wait $!").status,
            0);
  EXPECT_EQ(files.read("ix"), earlier);
  EXPECT_EQ(files.names(), names);
}

// dd makes the pipe non-blocking, and fills it.
TEST_F(Command, WaitsForAFullPipeThatDoesNotBlock) {
  for (const std::string call : {"rangemaj generate distinct -n 50000", "rangemaj query ix",
                                 "rangemaj --help", "rangemaj info missing 2>&1"}) {
    EXPECT_EQ(output("(dd if=/dev/zero oflag=nonblock 2>/dev/null; " + call +
                     ") | (sleep 0.2; tr -d '\\0')"),
              run(call).out);
  }
}

TEST_F(Command, VerifyNamesTheFirstDifference) {
  EXPECT_THAT(output("rangemaj verify ix in"), HasSubstr("OK: ix matches in in 10 records"));
  expect_failure(1, "head -9 in | rangemaj verify ix -", "10 records and the input has 9");
  expect_failure(1, "sed s/d/x/ in | rangemaj verify ix -", "record 7 is d in the index and x");
  output("rangemaj build in -o bare --tau 1 --positions-only && rangemaj verify bare in");
  expect_failure(1, "sed s/g/a/ in | rangemaj verify bare -", "another pattern");
}

TEST_F(Shell, VerifyReadsAsTheBuildDid) {
  files.write("table", "user|city\nann|Oslo\nbob|Oslo\n");
  output(
      "rangemaj build table -o ix --tau 1/2 --format csv --separator '|' --header --column CITY");
  output("rangemaj verify ix table");
  output("printf 'Oslo Oslo' | rangemaj verify ix - --format words");
  expect_failure(1, "rangemaj verify ix table --column user", "record 1");
}

}  // namespace
}  // namespace rangemaj::test
