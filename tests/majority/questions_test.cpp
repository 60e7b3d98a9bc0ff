// What the command and Python share: steps in a zone, and the note.
#include <gmock/gmock.h>

#include "majority/detail/questions/note.hpp"
#include "majority/detail/questions/steps.hpp"

namespace rangemaj::detail::questions {
namespace {

using namespace std::chrono_literals;

Time hour(int number) { return Time(std::chrono::hours(number)); }

// The clocks change once, at hour 1,000 of 1970, by every amount and at every time of their day.
TEST(Grid, ADayStartsWhenTheClocksFirstShowIt) {
  for (int before = -12; before <= 12; ++before) {
    for (int after = -12; after <= 12; ++after) {
      const auto offset = [=](Time time) {
        return std::chrono::hours(time < hour(1'000) ? before : after);
      };
      const auto day_at = [&](int number) {
        return (hour(number) + offset(hour(number)) - hour(0)) / 24h;
      };
      Grid grid = Grid::aligned(offset, Step::parse("1d").value(), hour(900));
      auto latest = day_at(900);
      for (int number = 900; number < 1'100; ++number) {
        if (day_at(number) <= latest) continue;
        latest = day_at(number);
        ASSERT_EQ((grid.advance() - hour(0)) / 1ns, (hour(number) - hour(0)) / 1ns)
            << before << " to " << after;
      }
    }
  }
}

TEST(Step, IsReadInWholeUnits) {
  EXPECT_TRUE(Step::parse("1h30m").value().length == 5'400 * kSecond);
  EXPECT_TRUE(Step::parse("5000000000us").value().length == 5'000 * kSecond);
  EXPECT_TRUE(Step::parse("1W2D").value().by_calendar);
  EXPECT_FALSE(Step::parse("24h").value().by_calendar);
  for (const char* text : {"", "5", "m", "0s", "1.5h", "-1h", "1M", "1h 5m"}) {
    EXPECT_FALSE(Step::parse(text)) << text;
  }
}

TEST(Note, ReadsWhatEarlierReleasesWrote) {
  const Note python = Note::parse(
      R"({"python": {"integers": true, "missing": "<NA>"}, "naive": true, "reordered": true})");
  EXPECT_TRUE(python.integers && python.naive && python.reordered && !python.reading);
  EXPECT_EQ(python.missing, "<NA>");
  EXPECT_FALSE(Note::parse(R"({"python": {"integers": true, "missing": null}})").missing);

  const std::string command = R"({"description":"words","distinct":2,"fingerprint":"0f")";
  EXPECT_EQ(Note::parse(command + "}").reading.value().distinct, 2U);
  EXPECT_FALSE(Note::parse(command + "}").reordered);
  for (const char* option : {R"(,"time":"at"})", R"(,"match":"a"})", R"(,"where":["a=b"]})",
                             R"(,"skip_bad_lines":true})"}) {
    EXPECT_TRUE(Note::parse(command + option).reordered) << option;
  }
}

TEST(Note, KeepsWhatItIsGiven) {
  Note note{.missing = "", .reading = Reading{.column = "é", .separator = '\t', .time = "at"}};
  note.reading.value().settled = {{"csv", 2019}, {"jsonl"}};
  const Note again = Note::parse(note.to_text());
  EXPECT_EQ(again.missing, "");
  EXPECT_FALSE(again.reordered);
  const Reading reading = again.reading.value();
  EXPECT_EQ(reading.column, "é");
  EXPECT_EQ(reading.separator, '\t');
  EXPECT_EQ(reading.settled.at(0).year, 2019);
  EXPECT_EQ(again.to_text(), note.to_text());
}

TEST(Note, AnyOtherTextSaysNothing) {
  for (const std::string& text :
       {std::string(), std::string("from my program"), std::string("[1]"), std::string("\xFF"),
        std::string(R"({"naive":"yes"})"), std::string(R"({"fingerprint":1,"missing":"x"})"),
        std::string(100'000, '[')}) {
    EXPECT_EQ(Note::parse(text).to_text(), "");
  }
}

}  // namespace
}  // namespace rangemaj::detail::questions
