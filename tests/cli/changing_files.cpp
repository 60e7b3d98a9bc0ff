// An index that changes while the command has it open.
#include <csignal>

#include "tests/cli/shell.hpp"

namespace rangemaj::test {
namespace {

class ChangingFiles : public Shell {
 protected:
  ChangingFiles() {
    output(R"(set -e; mkdir days; mkfifo to from; rangemaj generate access-log -n 9000 -o log
              rangemaj build log --column client --time time -o whole
              rangemaj build log --column path --time time -o other)");
  }

  // Asks once, makes the change, and asks again.
  Outcome converse(const std::string& change) const {
    return run(R"(rm -f ix; cp whole ix; rangemaj query ix --ranges - --json <to >from &
                  exec 3>to 4<from; echo 1 8000 >&3; head -1 <&4; )" +
               change + "; echo 1 8000 >&3; exec 3>&-; cat <&4; wait $!");
  }

  // Makes the change while a long timeline waits for its reader.
  Outcome interrupt(const std::string& subject, const std::string& change) const {
    return run("rm -f days/*; cp whole days/a.rmj; rangemaj timeline " + subject +
               " --every 20ms --json >from & exec 4<from; dd bs=1 count=1 <&4 2>/dev/null; " +
               change + "; cat <&4; wait $!");
  }

  std::string answer() const { return output("rangemaj query whole 1 8000 --json"); }
};

TEST_F(ChangingFiles, AConversationEndsWithTheCauseAndNoWrongAnswer) {
  for (const char* change :
       {": >ix", "truncate -s 5000 ix", "truncate -s -1 ix", "cp other ix", "mv ix moved; : >moved",
        "dd if=log of=ix bs=1k seek=1 count=9 conv=notrunc"}) {
    const Outcome outcome = converse(change);
    EXPECT_EQ(outcome.status, 1) << change;
    EXPECT_EQ(outcome.out, answer()) << change;
    EXPECT_THAT(outcome.err, HasSubstr("rangemaj: ix was cut short or written into")) << change;
  }
}

TEST_F(ChangingFiles, AConversationOutlastsAHarmlessChange) {
  for (const char* change : {"rm ix", "cp other new; mv new ix", "touch -d 2001-01-01 ix",
                             "cp whole ix", "rangemaj upgrade ix --values packed >/dev/null"}) {
    const Outcome outcome = converse(change);
    EXPECT_EQ(outcome.status, 0) << change << outcome.err;
    EXPECT_EQ(outcome.out, answer() + answer()) << change;
  }
}

TEST_F(ChangingFiles, ATimelineEndsWithTheCauseAndNoWrongRow) {
  for (const char* subject : {"days/a.rmj", "days"}) {
    const std::string rows = interrupt(subject, "true").out;
    for (const char* change : {": >days/a.rmj", "truncate -s 5000 days/a.rmj"}) {
      const Outcome outcome = interrupt(subject, change);
      EXPECT_EQ(outcome.status, 1) << subject << change;
      EXPECT_TRUE(rows.starts_with(outcome.out)) << subject << change;
      EXPECT_THAT(outcome.err, HasSubstr("days/a.rmj was cut short or written into"));
    }
  }
}

// Opening the pipe waits until verify has opened the index.
TEST_F(ChangingFiles, VerifyGoesOn) {
  EXPECT_THAT(
      output("rangemaj verify whole to & exec 3>to; : >whole; cat log >&3; exec 3>&-; wait $!"),
      HasSubstr("OK"));
}

TEST_F(ChangingFiles, AnotherCrashIsNotBlamedOnTheIndex) {
  const Outcome outcome = run(R"(ulimit -c 0; rangemaj query whole --ranges to & exec 3>to
                                 kill -ABRT $!; wait $!)");
  EXPECT_EQ(outcome.status, 128 + SIGABRT);
  EXPECT_THAT(outcome.err, Not(HasSubstr("cut short")));
}

}  // namespace
}  // namespace rangemaj::test
