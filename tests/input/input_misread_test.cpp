// Whatever belongs to a time is read or named, and a filter hides nothing that gives a time.
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <map>
#include <random>

#include "tests/input/reading.hpp"

namespace rangemaj::input {
namespace {

Options logged(Options options = {}) {
  if (!options.time) options.time = "time";
  if (!options.match && !options.column) options.match = "(ann|bo|cy)";
  return options;
}

Values in_utc(Sequence sequence) {
  if (sequence.times) sequence.times->zone = "UTC";
  return times_of(sequence);
}

Values utc(const std::string& text, const Options& options = {}) {
  return in_utc(read_bytes(text, "-", logged(options)));
}

Values remarks(const std::string& text, const Options& options = {}) {
  return notes(text, "-", logged(options));
}

TEST(Time, WhatFollowsItAndBelongsToItIsRead) {
  for (const std::string time : {"Mar 14, 2019 4:00:00\u202FPM",
                                 "Mar 14, 2019 at 4:00\u00A0pm",
                                 "2019-03-14 4:00:00 p.m.",
                                 "2019-03-14 4:00:00  P. M.",
                                 "2019-03-14 13:00:00.000 -03",
                                 "2019-03-14 23:00:00 WIB",
                                 "2019-03-14 17:00:00 UTC +01:00",
                                 "2019-03-15 00:00:00 CST +0800",
                                 "2019-03-14 13:00:00\u221203:00",
                                 "Thu Mar 14 13:00:00 -03 2019",
                                 "Fri Mar 15 03:00:00 +11 2019",
                                 "[2019-03-14] [16:00:00]",
                                 "[14/Mar/2019][4:00:00 PM]",
                                 "2019-03-14 Thu 16:00:00",
                                 "I20190314 16:00:00.000000",
                                 "E0314 16:00:00.000000",
                                 "1.5525792e+09",
                                 "1.5525792E12",
                                 "14/03/2019 16:00",
                                 "03-14-2019 4:00 PM",
                                 "14. Mar. 2019 16:00:00"}) {
    SCOPED_TRACE(time);
    const Options options{.year = time.starts_with('E') ? 2019 : 2001};
    EXPECT_THAT(utc(time + " ann\n", options), ElementsAre("2019-03-14T16:00:00Z"));
    EXPECT_THAT(utc("time,user\n\"" + time + "\",ann\n", {.column = "user", .year = options.year}),
                ElementsAre("2019-03-14T16:00:00Z"));
  }
  for (const std::string time : {"16:00:00 UTC", "13:00:00 -03", "21:30:00 +0530"}) {
    EXPECT_THAT(utc("2019-03-14 " + time + ":10.0.2.1(5432):ann@shop:[19]:LOG:  a\n"),
                ElementsAre("2019-03-14T16:00:00Z"));
  }
  EXPECT_THAT(utc("{\"time\":1.5525792009780000e+09,\"v\":\"ann\"}\n"),
              ElementsAre("2019-03-14T16:00:00.978Z"));
}

TEST(Time, WhatAPatternLeavesOutIsReadAndNamed) {
  for (const char* const pattern : {"%m/%d/%Y %T", "%m/%d/%Y"}) {
    const std::string log = "03/04/2019 04:00:00 PM ann\n";
    EXPECT_THAT(utc(log, {.time_format = pattern}), ElementsAre("2019-03-04T16:00:00Z"));
    EXPECT_THAT(remarks(log, {.time_format = pattern}), Contains(HasSubstr("00 PM'")));
  }
  EXPECT_THAT(utc("Mar 14 13:00:00 -03 2019 ann\n", {.time_format = "%b %d %T"}),
              ElementsAre("2019-03-14T16:00:00Z"));
  EXPECT_THAT(utc("2019-03-14 17:00 CET +0100 ann\n", {.time_format = "%F %R %Z %z"}),
              ElementsAre("2019-03-14T16:00:00Z"));
  EXPECT_THAT(error<OptionError>("", "-", logged({.time_format = "%d. Mär %Y"})),
              HasSubstr("no month"));
}

TEST(Time, WhatMayBeAZoneIsNamedAndAFieldIsNot) {
  for (const std::string word : {"BRT", "XYZ", "+10", "Europe/Paris", "Pacific Standard Time"}) {
    EXPECT_THAT(remarks("2019-03-14 16:00:00 " + word + " ann\n"), Contains(HasSubstr(word)));
  }
  for (const std::string word : {"MSK", "WIB", "WITA", "CET", "BRT"}) {
    EXPECT_THAT(remarks("2019-03-14 16:00:00 [" + word + "] ann\n"), Contains(HasSubstr(word)));
  }
  EXPECT_THAT(remarks("2019-03-14 16:00:00 (PST) ann\n"), Contains(HasSubstr("'PST'")));
  EXPECT_THAT(error("Thu Mar 14 16:00:00 BRT 2019 ann\n", "-", logged()), HasSubstr("BRT"));
  EXPECT_THAT(utc("Mar 14 16:00:00 POST 2048 ann\n", {.year = 2019}),
              ElementsAre("2019-03-14T16:00:00Z"));
  for (const auto& [first, second] : {std::pair{"INFO", "INFO"},
                                      {"ALERT", "CRIT"},
                                      {"[MAIN]", "[MAIN]"},
                                      {"MATT", "EVE"},
                                      {"pm2", "pm-east"},
                                      {"+12", "-3"},
                                      {"amy", "est"}}) {
    const std::string log =
        "2019-03-14 04:00:00 "s + first + " ann\n2019-03-14 04:05:00 " + second + " bo\n";
    EXPECT_THAT(utc(log), ElementsAre("2019-03-14T04:00:00Z", "2019-03-14T04:05:00Z")) << log;
    EXPECT_THAT(remarks(log, {.zone = "UTC"}), IsEmpty()) << log;
  }
}

TEST(Time, AnAbbreviationMeansTheGivenZoneIfThatUsesIt) {
  const auto at = [](const std::string& zone) { return "2019-03-14 16:00:00 " + zone + " ann\n"; };
  for (const auto& [word, zone, hour] : {std::tuple{"PST", "Asia/Manila", "08"},
                                         {"CDT", "America/Havana", "20"},
                                         {"CST", "Asia/Shanghai", "08"},
                                         {"EAT", "Africa/Nairobi", "13"},
                                         {"CET", "Asia/Manila", "15"}}) {
    EXPECT_THAT(utc(at(word), {.zone = zone}), ElementsAre("2019-03-14T"s + hour + ":00:00Z"));
    EXPECT_THAT(remarks(at(word), {.zone = zone}), IsEmpty()) << word;
  }
  EXPECT_THAT(utc(at("CST"), {.zone = "+08:00"}), ElementsAre("2019-03-14T08:00:00Z"));
  EXPECT_THAT(utc(at("CST")), ElementsAre("2019-03-14T22:00:00Z"));
  EXPECT_THAT(remarks(at("PST")), ElementsAre(HasSubstr("'PST', and -08:00 is assumed")));
  EXPECT_THAT(utc("2024-11-03 01:30:00 CST ann\n", {.zone = "America/Chicago"}),
              ElementsAre("2024-11-03T07:30:00Z"));
}

TEST(Time, ADayOverTwelveAnywhereSettlesTheOrder) {
  const std::string open = repeat("03/04/2019 23:00 -0500 ann\n", 300);
  EXPECT_EQ(utc(open + "13/04/2019 10:00 bo\n").front(), "2019-04-04T04:00:00Z");
  EXPECT_EQ(utc(open + "03/13/2019 10:00 hidden\n").front(), "2019-03-05T04:00:00Z");
  EXPECT_EQ(utc("03/01/2019 10:00 x\n02/13/2019 10:00 x\n" + open).front(), "2019-03-05T04:00:00Z");
  EXPECT_THAT(error(open, "-", logged()), AllOf(HasSubstr("line 1: "), HasSubstr("'%m/%d/%Y %X'")));
  EXPECT_THAT(error("13/04/2019 10:00 ann\n04/14/2019 10:00 bo\n", "-", logged()),
              AllOf(HasSubstr("line 2: "), HasSubstr("another order")));
}

TEST(Time, AFilterHidesNeitherTheRepeatedHourNorNewYear) {
  const std::string log =
      "2024-11-03 01:10:00 ERROR ann\n2024-11-03 01:55:00 INFO bo\n"
      "2024-11-03 01:05:00 INFO bo\n2024-11-03 01:30:00 ERROR cy\n";
  for (Options options : {Options{.match = "ERROR (\\w+)"},
                          {.match = "(?P<t>.*) ERROR (\\w+)", .time = "t"},
                          {.column = "4", .time = "1", .where = {"3=ERROR"}}}) {
    options.zone = "America/Chicago";
    EXPECT_THAT(utc(log, options), ElementsAre("2024-11-03T06:10:00Z", "2024-11-03T07:30:00Z"));
  }
  const std::string years =
      "Feb  1 10:00:00 ann\nAug  1 10:00:00 x\nDec 31 10:00:00 x\nMar  1 10:00:00 bo\n";
  EXPECT_THAT(utc(years, {.year = 2021}),
              ElementsAre("2021-02-01T10:00:00Z", "2022-03-01T10:00:00Z"));
  // What is settled is the year of the first record, and not of the first line.
  EXPECT_THAT(utc(years, {.match = "bo", .settled = {{Format::lines, 2022}}}),
              ElementsAre("2022-03-01T10:00:00Z"));
}

TEST(Time, ALeapSecondKeepsItsOrder) {
  const std::string log =
      "2017-01-01T00:00:00Z cy\n2016-12-31T23:59:60.5Z bo\n2016-12-31T23:59:59.9Z ann\n";
  EXPECT_THAT(values(log, "-", logged()), ElementsAre("ann", "bo", "cy"));
  EXPECT_EQ(utc(log)[1], "2017-01-01T00:00:00Z");
}

TEST(Time, WhatIsNotReadGetsItsCause) {
  for (const auto& [time, cause] : {std::pair{"14. Mär 2024 08:00:00", "'Mär'"},
                                    {"14 de marzo de 2024", "'marzo'"},
                                    {"Okt 14 08:00:00", "'Okt'"},
                                    {"45365.5", "day number"}}) {
    EXPECT_THAT(error("time,user\n"s + time + ",ann\n", "x.csv", logged({.column = "user"})),
                HasSubstr(cause));
  }
}

TEST(Entries, ALineOfAStackTraceStartsNoRecord) {
  for (const std::string level : {"", "ERROR ", "[main] app ERROR "}) {
    for (const std::string trace :
         {"Caused by: expired at 2019-01-01 00:00:00 for bo\n\tat a.B.c(B.java:12)\n",
          "Traceback:\n  File \"a.py\", line 1\nKeyError: no key bo at 2019-01-01 00:00:00\n"}) {
      std::string log = level + "2024-03-14 16:00:00 ann\n";
      log.append(trace).append(level).append("2024-03-14 16:05:00 cy\n");
      EXPECT_THAT(values(log, "-", logged()), ElementsAre("ann", "cy")) << log;
      EXPECT_THAT(remarks(log), Contains(HasSubstr("part of the record above")));
    }
  }
  EXPECT_THAT(
      values("2024-03-14 16:00 ann\nFailed:\n2019-01-01 is too early for bo\n", "-", logged()),
      ElementsAre("ann"));
  const std::string loose = "ann at 2024-03-14 16:00\nbo came back late at 2024-03-14 16:05\n";
  EXPECT_THAT(values(loose, "-", logged()), ElementsAre("ann", "bo"));
  EXPECT_THAT(error("2024-03-14 16:00 ann\n2024-03-14 25:00 bo\n", "-", logged()),
              HasSubstr("line 2: "));
}

TEST(Entries, TheValueMayStandInALaterLine) {
  const std::string log =
      "# Time: 2024-03-14T08:00:00.978Z\n# User@Host: ann[ann]\nSELECT 'cy', '2019-01-01 00:00';\n"
      "# Time: 2024-03-14T08:05:00Z\n# User@Host: bo[bo]\nSELECT 2;\n";
  EXPECT_THAT(values(log, "-", logged()), ElementsAre("ann", "bo"));
  EXPECT_THAT(utc(log), ElementsAre("2024-03-14T08:00:00.978Z", "2024-03-14T08:05:00Z"));
}

TEST(Entries, ALastLineThatIsStillBeingWrittenIsLeftOut) {
  const std::string request =
      R"(::1 - - [14/Mar/2024:08:10:11 +0000] "GET / HTTP/1.1" 200 5 "-" "curl")";
  for (const auto& [line, column] : {std::pair{request, "agent"},
                                     {"2024-03-14 08:10:11 INFO x", "4"},
                                     {R"({"time":1710403811,"v":"x"})", "v"}}) {
    for (std::size_t cut = 1; cut <= line.size(); ++cut) {
      const std::string log = repeat(line + "\n", 2) + line.substr(0, cut);
      const Sequence sequence = read_bytes(log, "-", logged({.column = column}));
      EXPECT_THAT(times_of(sequence), Each("2024-03-14T08:10:11Z")) << log;
      if (cut == line.size()) {
        EXPECT_EQ(sequence.symbols.size(), 3);
      } else if (sequence.symbols.size() == 2) {
        EXPECT_THAT(sequence.notes, Contains(HasSubstr("line 3: "))) << log;
      } else {
        EXPECT_THAT(sequence.notes, Contains(HasSubstr("lacks that part"))) << log;
      }
    }
  }
}

class LocalZone : public testing::Test {
 protected:
  ~LocalZone() override {
    saved_ != nullptr ? setenv("TZ", text_.c_str(), 1) : unsetenv("TZ");
    tzset();
    std::filesystem::remove(copy_);
  }

  const char* const saved_ = std::getenv("TZ");
  const std::string text_ = saved_ != nullptr ? saved_ : "";
  const std::string copy_ = testing::TempDir() + "zone-" + std::to_string(getpid());
};

TEST_F(LocalZone, FollowsTheCLibraryUnderANameThatTravels) {
  std::filesystem::copy_file("/usr/share/zoneinfo/Europe/Paris", copy_);
  const std::pair<std::string, std::string> cases[] = {
      {"", "UTC"},
      {"UTC0", "UTC"},
      {"JST-9", "+09:00"},
      {"UTC+2", "-02:00"},
      {"<+0530>-5:30", "+05:30"},
      {":Asia/Tokyo", "Asia/Tokyo"},
      {"EST5EDT", "EST5EDT"},
      {":/usr/share/zoneinfo/America/Chicago", "America/Chicago"},
      {copy_, "Europe/Paris"},
      {"CET-1CEST,M3.5.0,M10.5.0/3", "CET-1CEST,M3.5.0,M10.5.0/3"},
      {"<-04>4<-03>,M9.1.6/24,M4.1.6/24", "<-04>4<-03>,M9.1.6/24,M4.1.6/24"},
      {"AAA3BBB1:30,J60,300", "AAA3BBB1:30,J60,300"}};
  for (const auto& [variable, name] : cases) {
    SCOPED_TRACE(variable);
    setenv("TZ", variable.c_str(), 1);
    tzset();
    std::string log;
    std::vector<std::int64_t> seconds;
    for (std::time_t second = 1'700'000'000; second < 1'735'000'000; second += 1500) {
      std::tm clock{};
      std::array<char, 32> line{};
      std::strftime(line.data(), line.size(), "%F %T ann\n", localtime_r(&second, &clock));
      log += line.data();
      seconds.push_back(second);
      ASSERT_EQ(Zone(name).offset_at(Time(std::chrono::seconds(second))).count(), clock.tm_gmtoff);
    }
    const Times times = read_bytes(log, "-", logged({.zone = "local"})).times.value_or(Times{});
    EXPECT_EQ(times.zone, name);
    EXPECT_TRUE(times.ticks == seconds);
  }
  setenv("TZ", "Mars/Olympus", 1);
  EXPECT_THROW(Zone("local"), OptionError);
  EXPECT_THROW(Zone("UTC+2"), OptionError);
}

// The times and the notes, or nothing after an error.
std::optional<std::pair<Values, Values>> outcome(const Values& tokens, bool in_a_cell) try {
  std::string time;
  for (const std::string& token : tokens) time += token;
  const Sequence sequence =
      in_a_cell ? read_bytes("time\tv\n" + time + "\tann\n", "x.tsv", logged({.column = "v"}))
                : read_bytes(time + " ann\n", "-", logged());
  return std::pair(in_utc(sequence), sequence.notes);
} catch (const DataError&) {
  return std::nullopt;
}

TEST(Time, AChangedTokenGivesAnotherInstantAnErrorOrANote) {
  // The tokens of one kind all differ in meaning. Each letter of a layout stands for a kind.
  const std::map<char, Values> kinds{
      {'Y', {"1999", "2019", "2024"}},
      {'m', {"01", "03", "12", "13"}},
      {'b', {"Jan", "March", "dec", "Mär"}},
      {'d', {"01", "04", "14", "31", "32"}},
      {'a', {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}},
      {'H', {"00", "4", "11", "16", "24"}},
      {'I', {"1", "04", "12"}},
      {'M', {"00", "07", "59", "60"}},
      {'f', {"", ".5", ",25", ".000000001"}},
      {'p', {" AM", "\u202Fp.m."}},
      {'z',
       {"Z", " -03", "+02", " +0530", " -09:30", " +10", " CET", " PST", " WIB", " BRT", " XYZ",
        " GMT+4", " (EST)"}},
      {'n', {" CET", " EDT", " JST"}},
      {'s', {"1552579200", "1552579201000", "1.5525793e9", "1.5525793e11"}}};
  const Values layouts{"Y-m-dTH:M:Mfz",      "Y-m-d H:M:Mfz",
                       "Y/m/d I:M:Mfpz",     "b d, Y I:Mp",
                       "d/m/Y H:Mz",         "a b d H:M:Mz Y",
                       "a, d b Y H:M:Mz",    "d/b/Y:H:M:Mz",
                       "[Y-m-d] [H:M:Mf]",   "d.m.Y H:M",
                       "Emd H:M:Mf",         "b d H:M:Mfz",
                       "Y-m-d H:M:M +0100n", "s"};
  const char* const rounds = std::getenv("RANGEMAJ_TIME_ROUNDS");
  std::mt19937 random(19);
  int changes = 0;
  for (int round = rounds != nullptr ? std::stoi(rounds) : 1500; round-- > 0;) {
    const std::string& layout = layouts[random() % layouts.size()];
    const bool in_a_cell = random() % 2 == 0;
    const auto draw = [&](char c) {
      return kinds.contains(c) ? kinds.at(c)[random() % kinds.at(c).size()] : std::string(1, c);
    };
    Values tokens;
    for (const char c : layout) tokens.push_back(draw(c));
    const auto before = outcome(tokens, in_a_cell);
    for (std::size_t i = 0; before && i < layout.size(); ++i) {
      Values changed = tokens;
      changed[i] = draw(layout[i]);
      if (changed == tokens) continue;
      ++changes;
      const auto after = outcome(changed, in_a_cell);
      const auto is_remark = [](const std::string& note) {
        return note.find("is assumed") == note.npos;
      };
      ASSERT_TRUE(after != before || std::ranges::any_of(after->second, is_remark))
          << testing::PrintToString(tokens) << " with " << changed[i];
    }
  }
  EXPECT_GT(changes, 1000);
}

}  // namespace
}  // namespace rangemaj::input
