// Lines that do not fit the way in which they are being read are read rightly, or else named.
#include <format>

#include "tests/input/reading.hpp"

namespace rangemaj::input {
namespace {

using testing::Not;

std::string in_utc(Sequence sequence) {
  if (sequence.times) sequence.times->zone = "UTC";
  return times_of(sequence).at(0);
}

Sequence dated(const std::string& time, std::optional<std::string> zone = {}) {
  return read_bytes("at\tip\n" + time + "\ta\n", "x.tsv",
                    {.column = "ip", .time = "at", .zone = std::move(zone)});
}

TEST(WordsAfterATime, WindowsNamesTheSummerOfBritainAfterGmt) {
  EXPECT_EQ(in_utc(dated("Jul 15, 2024 11:00:03 GMT Daylight Time")), "2024-07-15T10:00:03Z");
  const Sequence winter = dated("Jan 15, 2024 11:00:03 GMT Standard Time", "Asia/Tokyo");
  EXPECT_EQ(in_utc(winter), "2024-01-15T11:00:03Z");
  EXPECT_EQ(in_utc(dated("Jan 15, 2024 11:00:03 Coordinated Universal Time", "Asia/Tokyo")),
            in_utc(winter));
  EXPECT_THAT(winter.notes, IsEmpty());
}

TEST(WordsAfterATime, AZoneInWordsMeansTheGivenZone) {
  for (const std::string name :
       {"Pacific Daylight Time", "US Mountain Standard Time", "China Standard Time",
        "Pazifische Sommerzeit", "太平洋夏令时间"}) {
    const Sequence sequence = dated("Jul 15, 2024 03:00:03 " + name, "America/Los_Angeles");
    EXPECT_EQ(in_utc(sequence), "2024-07-15T10:00:03Z");
    EXPECT_THAT(sequence.notes, ElementsAre(HasSubstr(name)));
    EXPECT_THAT([&] { dated("Jul 15, 2024 03:00:03 " + name); },
                testing::ThrowsMessage<DataError>(HasSubstr("--zone")));
  }
}

TEST(WordsAfterATime, OthersAreNamedUnlessAnOffsetSettlesTheZone) {
  EXPECT_THAT(dated("2024-07-15 11:00:03 GMT Sommerzeit").notes, Contains(HasSubstr("Sommerzeit")));
  EXPECT_THAT(dated("2024-07-15 11:00:03 GMT+0100 (British Summer Time)").notes, IsEmpty());
}

TEST(WordsAfterATime, AHalfOfTheDayInAnotherLanguageIsNamed) {
  const Options options{.match = "ann", .time = "time", .zone = "UTC"};
  for (const std::string word : {"오후", "下午", "م", "μ.μ.", "nachm.", "오후]"}) {
    const std::string line = "2024-03-14 4:00:00 " + word + " ann\n";
    EXPECT_THAT(notes(line + line, "-", options), ElementsAre(HasSubstr(word)));
    EXPECT_THAT(notes(std::format("{}2024-03-14 16:00:00 {} ann\n", line, word), "-", options),
                IsEmpty());
  }
  EXPECT_THAT(notes("2024-03-14 4:00:00 host ann\n", "-", options), IsEmpty());
}

TEST(Keys, OneThatComesTwiceIsNamed) {
  const Sequence pairs = read_bytes("a=1 b=2 a=3\na=4 b=5 a=4\n", "-", {.column = "a"});
  EXPECT_THAT(values_of(pairs), ElementsAre("3", "4"));
  EXPECT_THAT(pairs.notes, ElementsAre(HasSubstr("line 1: the key 'a' comes twice")));
  EXPECT_THAT(notes("a=1 b=2 a=3\n", "-", {.column = "b"}), IsEmpty());
  EXPECT_THAT(notes(R"({"u":{"a":1,"a":2}})", "-", {.column = "u.a"}),
              ElementsAre(HasSubstr("'u.a' comes twice")));
}

TEST(Keys, ThePacketThatNetfilterQuotesIsPassedOver) {
  const Sequence sequence = read_bytes(
      "gw kernel: SRC=a DST=b PROTO=ICMP [SRC=b DST=a PROTO=UDP ] MTU=9\n", "-", {.column = "DST"});
  EXPECT_THAT(values_of(sequence), ElementsAre("b"));
  EXPECT_THAT(sequence.notes, IsEmpty());
}

TEST(Keys, TheFirstMayBeJoinedToAPrefix) {
  for (const std::string prefix : {"<134>", "h CEF:0|A|B|1|2|Seen it|3|", "app[7]:", "[main]"}) {
    EXPECT_THAT(values(std::format("{0}src=a n=1\n{0}n=2 src=b\n", prefix), "-", {.column = "src"}),
                ElementsAre("a", "b"));
  }
  EXPECT_THAT(values("<134>src:a\tn:1\n", "-", {.column = "src"}), ElementsAre("a"));
}

TEST(Keys, AValueRunsToTheNextKeyInCefAndIsNotedElsewhere) {
  const std::string cef = "CEF:0|A|B|1|2|Seen|3|";
  const Sequence events = read_bytes(
      cef + "act=File cleaned n=1\n" + cef + "n=2 act=a\\=b c\\=d \n", "-", {.column = "act"});
  EXPECT_THAT(values_of(events), ElementsAre("File cleaned", "a=b c=d"));
  EXPECT_THAT(events.notes, IsEmpty());
  const std::string log = "act=File cleaned ip=192.0.2.1 came in\n";
  EXPECT_THAT(notes(log, "-", {.column = "act"}),
              ElementsAre(AllOf(HasSubstr("'act'"), HasSubstr("File cleaned"))));
  EXPECT_THAT(notes(log, "-", {.column = "ip"}), IsEmpty());
  EXPECT_THAT(notes("act=drop | n=1\n", "-", {.column = "act"}), IsEmpty());
}

TEST(Keys, SeveralMayHoldTheTime) {
  for (const std::string line :
       {"date=2024-07-15 time=10:00:03 ip=a", R"(ip=a time="10:00:03" date="2024-07-15")",
        R"({"date":"2024-07-15","time":"10:00:03","ip":"a"})"}) {
    EXPECT_EQ(in_utc(read_bytes(line, "-", {.column = "ip", .time = "date,time"})),
              "2024-07-15T10:00:03Z");
  }
}

TEST(Keys, AnAuditLogHasThemAndItsTimeInsideMsg) {
  const Sequence sequence =
      read_bytes("type=LOGIN msg=audit(1721037603.582:7): pid=1 msg='op=login addr=a res=no'\n",
                 "-", {.column = "addr", .time = "time"});
  EXPECT_THAT(values_of(sequence), ElementsAre("a"));
  EXPECT_EQ(in_utc(sequence), "2024-07-15T10:00:03.582Z");
}

TEST(Header, ANameAboveAnotherFieldIsRefused) {
  const std::string flows =
      "Date first seen      Duration Proto  Src IP Addr\n"
      "2024-07-15 10:00:03     0.001 UDP    192.0.2.7\n"
      "2024-07-15 10:00:05     0.001 TCP    192.0.2.8\n";
  EXPECT_THAT(error<OptionError>(flows, "-", {.column = "Proto"}),
              HasSubstr("--column 4 --header"));
  EXPECT_THAT(values(flows, "-", {.column = "4", .header = true}), ElementsAre("UDP", "TCP"));
  EXPECT_THAT(notes(flows, "-", {.column = "4"}), ElementsAre(HasSubstr("looks like a header")));
  EXPECT_THAT(values("who  n  k\nжжж  1  a\nжжж  2  b\n", "-", {.column = "k"}),
              ElementsAre("a", "b"));
  const std::string disks =
      "Filesystem  Use% Mounted on\n/dev/sda      7% /\ntmpfs         1% /run\n";
  EXPECT_THAT(values(disks, "-", {.column = "Use%"}), ElementsAre("7%", "1%"));
}

TEST(Quotes, AreTextInZeekAndWhereTheyWouldJoinCells) {
  const std::string rows = "1\t\"cut\t12\"\ta\n2\t\"x\"\ty\tb\n3\tx\ty\tc\n";
  const std::string zeek = "#fields\tn\ts\tr\tip\n" + rows;
  EXPECT_THAT(values(zeek, "-", {.column = "s"}), ElementsAre("\"cut", "\"x\"", "x"));
  EXPECT_THAT(notes(zeek, "-", {.column = "ip"}), IsEmpty());
  EXPECT_THAT(values("n\ts\tr\tip\n" + rows, "x.tsv", {.column = "ip"}),
              ElementsAre("a", "b", "c"));
}

TEST(Quotes, KeepTheirLineEndsIfLiteral) {
  EXPECT_THAT(values("v\r\n\"a\r\nb\"\r\n\"a\nb\"\r\n", "x.csv", {.literal = true}),
              ElementsAre("a\r\nb", "a\nb"));
}

std::string widen(std::string_view text, bool is_big_endian) {
  std::string wide;
  for (const char c : text) wide += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(Encoding, AChangeIsNamedWithItsLine) {
  for (const std::string line : {"ann\r\n", "192.0.2.7 asked for a page of some length\n"}) {
    for (const bool is_big_endian : {false, true}) {
      const std::string mark = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
      for (const std::size_t before : {2, 7, 20000}) {
        const auto is_named = AllOf(HasSubstr("line " + std::to_string(before + 1) + ": "),
                                    HasSubstr("UTF-16"), HasSubstr("UTF-8"));
        const std::string first = repeat(line, before), rest = repeat(line, 6);
        EXPECT_THAT(error(first + widen(rest, is_big_endian), "-"), is_named);
        EXPECT_THAT(error(first + mark + widen(rest, is_big_endian), "-"), is_named);
        EXPECT_THAT(error((mark + widen(first, is_big_endian)).append(rest), "-"), is_named);
      }
    }
  }
}

TEST(Encoding, ChineseThatSpellsALineOfAsciiIsNoChange) {
  EXPECT_THAT(values("\xFF\xFEZf\nN\n\0Zf\nN"s, "-"), ElementsAre("晚上", "晚上"));
}

TEST(Json, JournaldWritesBytesAsAnArray) {
  EXPECT_THAT(
      values("{\"MESSAGE\":[27, 104,195,169]}\n{\"MESSAGE\":[300]}\n{\"MESSAGE\":[\"a\"]}\n", "-",
             {.column = "MESSAGE"}),
      ElementsAre("\x1Bhé", "[300]", "[\"a\"]"));
  EXPECT_THAT(values(R"({"MESSAGE":"a","ids":[104,105]})", "-", {.column = "ids"}),
              ElementsAre("[104,105]"));
}

TEST(Json, NginxEscapesBytesInHexadecimal) {
  EXPECT_THAT(values(R"({"v":"a\x22\x5C\xC3\xA9\\x22"})", "-", {.column = "v"}),
              ElementsAre(R"(a"\é\x22)"));
}

TEST(Json, AfterAPrefixItGetsAdviceThatWorks) {
  const std::string log = repeat("10:00:03 stdout F {\"n\":1,\"ip\":\"a\"}\n", 2);
  const std::string expression = R"("ip": *"?([^",}]*))";
  EXPECT_THAT(error<OptionError>(log, "-", {.column = "ip"}),
              AllOf(HasSubstr("JSON after a prefix"), HasSubstr(expression)));
  EXPECT_THAT(values(log, "-", {.match = expression}), ElementsAre("a", "a"));
}

TEST(Json, TheLimitOfNestingIsNamed) {
  const auto nested = [](std::size_t depth) {
    return "{\"v\":1,\"w\":" + repeat("[", depth) + repeat("]", depth) + "}\n";
  };
  EXPECT_THAT(values(nested(1000), "x.jsonl", {.column = "v"}), ElementsAre("1"));
  for (const std::size_t depth : {1001, 1100, 50000}) {
    EXPECT_THAT(error(nested(depth), "x.jsonl", {.column = "v"}),
                AllOf(HasSubstr("limit of 1,000"), Not(HasSubstr("not one JSON value"))));
  }
}

}  // namespace
}  // namespace rangemaj::input
