// A folder of indexes, held to one index of all its records.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/cli/shell.hpp"

namespace rangemaj::test {
namespace {

class Folders : public Shell {
 protected:
  // Two days of Paris in `days`, from one table each.
  Folders() {
    files.write("1.csv",
                "at,who,what\n2024-03-01 10:00:00,ann,x\n2024-03-01 11:00:00,bo,x\n"
                "2024-03-01 12:00:00,ann,y\n");
    files.write("2.csv",
                "who,at,what\nbo,2024-03-02 09:00:00,x\ncy,2024-03-02 09:30:00,y\n"
                "bo,2024-03-02 10:00:00,y\n");
    output("mkdir days && " + build("1", "--tau 1/3") + " && " + build("2"));
  }

  static std::string build(const std::string& day, const std::string& options = "",
                           const std::string& column = "who") {
    return "rangemaj build " + day + ".csv --time at --zone Europe/Paris -o days/" + day +
           ".rmj --column " + column + " " + options;
  }

  // What an index and a folder have in common, window by window.
  nlohmann::json answers(const std::string& call) const {
    std::istringstream lines(output("rangemaj " + call + " --json"));
    nlohmann::json all;
    for (std::string line; std::getline(lines, line);) {
      nlohmann::json window = nlohmann::json::parse(line);
      if (window.contains("first")) {
        window["records"] = window["last"].get<int>() + 1 - window["first"].get<int>();
      }
      window.erase("first");
      window.erase("last");
      for (nlohmann::json& each : window["majorities"]) each.erase("position");
      std::sort(window["majorities"].begin(), window["majorities"].end());
      all.push_back(window);
    }
    return all;
  }
};

TEST_F(Folders, AnswerAsOneIndexOfAllTheirRecords) {
  output(R"(rangemaj generate access-log -n 9000 --seed 2 -o log && mkdir parts
    awk '{ print > ("part" (NR < 5000 ? NR % 3 : 3)) }' log
    index() { rangemaj build --column client --time time "$@"; }
    index log --tau 5% -o whole && index part0 --tau 5% -o parts/0.rmj &&
    index part1 --values packed -o parts/1.rmj && index part2 --variant optimal -o parts/2.rmj &&
    index part3 --values entropy-coded --zone Asia/Tokyo -o parts/3.rmj)");
  const std::string value =
      answers("query whole --last 1w --top 1")[0]["majorities"][0]["value"].get<std::string>();
  for (const std::string& question :
       std::vector<std::string>{"", "--tau 1/500", "--tau 1/9 --strict", "--any", "--top 9000",
                                "--value x --value " + value}) {
    for (const std::string call :
         {"query $ --last 30s", "query $ --from 2024-03-01T00:00:20", "query $ --to 2020-01-01",
          "timeline $", "timeline $ --every 7s --from 2024-02-29T23:59:50 --to 2024-03-01T00:01",
          "timeline $ --last 3s", "timeline $ --last 1m --windows 7"}) {
      const auto of = [&](const char* subject) {
        return answers(std::string(call).replace(call.find('$'), 1, subject) + " " + question);
      };
      EXPECT_EQ(of("parts"), of("whole")) << call << ' ' << question;
    }
  }
}

TEST_F(Folders, PrintNoPositions) {
  EXPECT_EQ(output("rangemaj query days"),
            "6 records, from 2024-03-01T10:00:00+01:00 to 2024-03-02T10:00:01+01:00.\n"
            "   count     share  value\n"
            "       3     50.0%  bo\n"
            "       2     33.3%  ann\n");
  EXPECT_EQ(output("rangemaj query days --from 2024-03-01T11:00 --to 2024-03-03 --top 1 --json"),
            R"({"records":5,"from":"2024-03-01T11:00:00+01:00","to":"2024-03-03T00:00:00+01:00",)"
            R"("majorities":[{"count":3,"value":"bo"}]})"
            "\n");
  EXPECT_EQ(output("rangemaj timeline days --every 1d --to 2024-03-04 --top 1"),
            "from                        records     count     share  value\n"
            "2024-03-01T00:00:00+01:00         3         2     66.7%  ann\n"
            "2024-03-02T00:00:00+01:00         3         2     66.7%  bo\n"
            "2024-03-03T00:00:00+01:00         0         -         -\n");
  EXPECT_THAT(output("rangemaj query days --tau 1"), HasSubstr("fills at least 1/1 of the window"));
  EXPECT_EQ(answers("timeline days --windows 4").size(), 4U);
  const std::string picture = output("rangemaj timeline days --top 1 --svg -");
  EXPECT_THAT(picture, HasSubstr("The most frequent value of “who”"));
  EXPECT_THAT(picture, HasSubstr(">cy<"));
  expect_failures(2, {{"rangemaj query days 1 2", "a folder has no positions"},
                      {"rangemaj query days --ranges -", "no --ranges"},
                      {"rangemaj timeline days --window 5", "no --window"}});
}

TEST_F(Folders, AreExplainedToOneWhoGuessesWrong) {
  expect_failures(2, {{"rangemaj query days/*.rmj", "name their folder"},
                      {"rangemaj timeline days/*.rmj", "name their folder"}});
  expect_failures(1, {{"rangemaj upgrade days", "run it on each .rmj file"},
                      {"rangemaj verify days 1.csv", "run it on each .rmj file"},
                      {"rangemaj query .", "subfolders are not searched\n"}});
}

TEST_F(Folders, AreDescribedPartByPart) {
  const std::string text = output("rangemaj info days");
  EXPECT_THAT(text, HasSubstr("parts      2\nrecords    6\ninput      csv"));
  EXPECT_THAT(text,
              HasSubstr("tau        1/3\ntimes      2024-03-01T10:00:00+01:00 to 2024-03-02"));
  EXPECT_THAT(text, testing::ContainsRegex("10:00:00.01:00 +3 +1/100 +tree +4 .* 2.rmj\n"));
  const auto facts = nlohmann::json::parse(output("rangemaj info days --json"));
  EXPECT_EQ(facts["n"], 6);
  EXPECT_EQ(facts["times"]["zone"], "Europe/Paris");
  EXPECT_EQ(facts["parts"][1]["file"], "2.rmj");
  EXPECT_EQ(facts["parts"][1]["file_bytes"], files.read("days/2.rmj").size());
}

TEST_F(Folders, GetNotesOnWhatMayBeAMistake) {
  EXPECT_EQ(run("rangemaj query days && rangemaj info days").err, "");
  EXPECT_THAT(run("rangemaj query days --to 2024-03-01T12:00 --top 1").err,
              HasSubstr("cuts among equal counts in the window from 2024-03-01T10:00:00+01:00"));
  EXPECT_THAT(run("rangemaj query days --value Bo").err, HasSubstr("the value Bo never occurs"));
  for (const auto& [change, note] :
       Failures{{build("2", "", "what"), "1.rmj and 2.rmj were built from different columns"},
                {build("2", "--where what=y"), "different filters (none; and --where what=y)"},
                {build("2", "--match b."), "different filters"},
                {build("2") + " && cp days/1.rmj days/1b.rmj", "1.rmj and 1b.rmj have the same"}}) {
    output(change);
    for (const std::string call : {"query", "timeline", "info"}) {
      const Outcome outcome = run("rangemaj " + call + " days");
      EXPECT_EQ(outcome.status, 0);
      EXPECT_THAT(outcome.err, HasSubstr(note));
      EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    }
  }
}

TEST_F(Folders, NameAPartThatCannotServe) {
  const std::string first_day = "rangemaj query days --from 2024-03-01 --to 2024-03-02";
  const std::string answer = output(first_day);
  output("truncate -s -8 days/2.rmj");
  EXPECT_EQ(output(first_day), answer);
  expect_failures(1, {{"rangemaj query days --last 1s", "days/2.rmj: the file is cut short"},
                      {"rangemaj info days", "2.rmj"},
                      {"mkdir none && rangemaj query none", "has no index"}});
  EXPECT_EQ(run("rangemaj timeline days --every 1h").out, "");
  output(build("2", "--positions-only"));
  expect_failure(2, first_day, "days/2.rmj has no values");
  output("rangemaj build 2.csv --column who -o days/2.rmj");
  expect_failure(2, first_day, "days/2.rmj has no times");
}

TEST_F(Shell, TheManualsDailyJobCountsEachRecordOnce) {
  const std::string manual = content_of(SAVED_FOLDER "/../../docs/command.md");
  const std::size_t start = manual.find("index() {");
  const std::string job = "set -e\n" + manual.substr(start, manual.find("```", start) - start);
  output(R"sh(rangemaj generate access-log -n 900 -o log && mkdir clients
    index() { rangemaj build - --column client --time time -o "clients/$1.rmj"; }
    head -n 100 log | index "$(date -d '90 days ago' +%F)"
    sed -n 101,400p log | index today
    sed -n 101,600p log > access.log.1 && tail -n 300 log > access.log)sh");
  EXPECT_THAT(output(job), HasSubstr("\n800 records, from"));
}

TEST_F(Folders, MayHoldTheIndexesOfEveryRelease) {
  output("rangemaj generate access-log -n 3000 --seed 1 -o log && mkdir all && cp '" SAVED_FOLDER
         "'/larger/v[23]-times.rmj all");
  output("rangemaj build log --tau 5% --column client --time time -o all/new.rmj");
  output("rangemaj build log log log --tau 5% --column client --time time -o thrice");
  EXPECT_EQ(answers("timeline all --tau 1%"), answers("timeline thrice --tau 1%"));
  EXPECT_THAT(run("rangemaj query all").err, HasSubstr("same content"));
}

}  // namespace
}  // namespace rangemaj::test
