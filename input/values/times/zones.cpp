// CCTZ reads zones from the system's tzdata. It takes a rule of POSIX only as the last line of a
// zone's file, so such a file is made up for it.
#include "input/values/times/zones.hpp"

#include <cctz/zone_info_source.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "input/bytes/unicode.hpp"
#include "input/input.hpp"
#include "input/messages.hpp"
#include "input/values/times/pattern.hpp"

namespace rangemaj::input {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSystemZones = "/usr/share/zoneinfo/";
constexpr int kHour = 3600;

// tzdata cannot be asked by abbreviation. Words such as CAT and EAT are left out.
// clang-format off
constexpr Abbreviation kAbbreviations[] = {
    {"WET", 0}, {"WEST", kHour}, {"CET", kHour}, {"CEST", 2 * kHour}, {"EET", 2 * kHour},
    {"EEST", 3 * kHour}, {"MSK", 3 * kHour}, {"SAST", 2 * kHour}, {"PKT", 5 * kHour},
    {"WIB", 7 * kHour}, {"WITA", 8 * kHour}, {"HKT", 8 * kHour}, {"SGT", 8 * kHour},
    {"JST", 9 * kHour}, {"KST", 9 * kHour}, {"AWST", 8 * kHour}, {"AEST", 10 * kHour},
    {"AEDT", 11 * kHour}, {"NZST", 12 * kHour}, {"NZDT", 13 * kHour}, {"EDT", -4 * kHour},
    {"EST", -5 * kHour}, {"MDT", -6 * kHour}, {"MST", -7 * kHour}, {"PDT", -7 * kHour},
    {"AKDT", -8 * kHour}, {"AKST", -9 * kHour}, {"HST", -10 * kHour},
    {"CDT", -5 * kHour, Abbreviation::mostly_one}, {"PST", -8 * kHour, Abbreviation::mostly_one},
    {"CST", -6 * kHour, Abbreviation::several}, {"IST", 11 * kHour / 2, Abbreviation::several},
    {"BST", kHour, Abbreviation::several}, {"AST", -4 * kHour, Abbreviation::several}};
// clang-format on

// Of `+05:30`. Not of `UTC+2` or `CET`, which tzdata and POSIX read otherwise.
std::optional<int> read_offset(std::string_view text) {
  TimeScanner scanner(text);
  return scanner.take_offset(true) && scanner.rest().empty() ? scanner.stamp().offset
                                                             : std::nullopt;
}

// As in `JST-9` or `CET-1CEST,M3.5.0,M10.5.0/3`, whose offsets count westward.
struct Rule {
  std::string winter, summer;  // the abbreviations
  int winter_offset = 0, summer_offset = 0;
  bool is_southern = false;
};

std::optional<Rule> read_rule(re2::StringPiece text) {
  static const RE2 zone(R"(([A-Za-z]{3,9}|<[-+\w]{3,9}>)([-+]?)([\d:]*))");
  static const RE2 date(R"(,J?(M?)(\d{1,3}(?:\.\d)?)[-+\d.:/]*)");
  const auto take_zone = [&](std::string& name, int& offset) {
    std::string sign, hours;
    if (!RE2::Consume(&text, zone, &name, &sign, &hours)) return false;
    if (name.starts_with('<')) name = name.substr(1, name.size() - 2);
    const std::optional<int> given = read_offset((sign == "-" ? "+" : "-") + hours);
    offset = given.value_or(offset);
    return given.has_value();
  };
  const auto take_rough_day = [&] {
    std::string is_month;
    double number = 0;
    RE2::Consume(&text, date, &is_month, &number);
    return is_month.empty() ? number : 30 * (number - 1);
  };
  Rule rule;
  if (!take_zone(rule.winter, rule.winter_offset)) return std::nullopt;
  rule.summer_offset = rule.winter_offset + kHour;
  take_zone(rule.summer, rule.summer_offset);
  const double start = take_rough_day();
  rule.is_southern = take_rough_day() < start;
  return text.empty() ? std::optional(rule) : std::nullopt;
}

// RFC 8536. It has the two changes of 1969, in their order, since CCTZ 2.3 goes on from those.
class RuleFile final : public cctz::ZoneInfoSource {
 public:
  RuleFile(const Rule& rule, const std::string& text) {
    const std::string names = rule.winter + '\0' + rule.summer + '\0';
    const std::string header = std::string("TZif2").append(27, '\0');
    const char summer = rule.is_southern ? 0 : 1;          // whether the first change starts it
    bytes_ = header + number(0) + number(0) + number(0) +  // an empty version 1
             header + number(2) + number(2) + number(names.size()) +  // the counts
             number(-1) + number(-6000 * kHour) + number(-1) + number(-2000 * kHour) + summer +
             static_cast<char>(1 - summer) + number(rule.winter_offset) + '\0' + '\0' +
             number(rule.summer_offset) + '\1' + static_cast<char>(rule.winter.size() + 1) + names +
             '\n' + text + '\n';
  }

  std::size_t Read(void* to, std::size_t size) override {
    size = bytes_.copy(static_cast<char*>(to), size);
    Skip(size);
    return size;
  }
  int Skip(std::size_t size) override {
    bytes_.erase(0, size);
    return 0;
  }

 private:
  static std::string number(std::uint32_t n) {
    return {char(n >> 24), char(n >> 16), char(n >> 8), char(n)};
  }

  std::string bytes_;
};

std::unique_ptr<cctz::ZoneInfoSource> open_zone(const std::string& name, const auto& open_file) {
  if (name.contains(',')) {
    const std::optional<Rule> rule = read_rule(name);
    return rule && !rule->summer.empty() ? std::make_unique<RuleFile>(*rule, name) : nullptr;
  }
  // A name may come from an index, and CCTZ would open it as a path.
  if (!RE2::FullMatch(name, R"([A-Za-z][-+\w/]*)")) return nullptr;
  std::unique_ptr<cctz::ZoneInfoSource> file = open_file(name);
  return file ? std::move(file) : open_file(kSystemZones + name);
}

// Empty unless it is a zone's file.
std::string read_zone_file(const fs::path& path) {
  std::string bytes(1 << 16, '\0');
  bytes.resize(std::ifstream(path).read(bytes.data(), bytes.size()).gcount());
  return bytes.starts_with("TZif") ? bytes : "";
}

// The system's zone with the same bytes, or else the rule on the file's last line.
std::string name_of_file(const std::string& path, const std::string& bytes) {
  std::error_code ignored;
  std::string name;
  const std::string target = fs::canonical(path, ignored);
  for (const std::string& each : {path, target}) {
    if (RE2::PartialMatch(each, "zoneinfo/(?:posix/|right/)?(.*[A-Z].*)", &name) &&
        (each.starts_with(kSystemZones) || read_zone_file(kSystemZones + name) == bytes)) {
      return name;
    }
  }
  for (const fs::path& each : fs::recursive_directory_iterator(kSystemZones, ignored)) {
    if (fs::is_symlink(each, ignored) || fs::file_size(each, ignored) != bytes.size()) continue;
    if (read_zone_file(each) == bytes) return each.lexically_relative(kSystemZones);
  }
  return std::string(trim(bytes.substr(bytes.rfind('\n', bytes.size() - 2) + 1)));
}

}  // namespace

cctz::time_zone load_zone(std::string_view name) {
  if (same_but_for_case(name, "UTC") || name == "Z") return cctz::utc_time_zone();
  if (const auto offset = read_offset(name)) return cctz::fixed_time_zone(cctz::seconds(*offset));
  [[maybe_unused]] static const auto once = cctz_extension::zone_info_source_factory = open_zone;
  cctz::time_zone zone;
  if (!name.starts_with("libc:") && cctz::load_time_zone(std::string(name), &zone)) return zone;
  throw OptionError("unknown zone " + quote(name) +
                    "; give UTC, an offset such as +05:30, a name such as Europe/Paris, or local");
}

std::string name_of_local_zone() {
  const char* const variable = std::getenv("TZ");
  const char* const folder = std::getenv("TZDIR");
  std::string name = variable != nullptr ? variable + (*variable == ':') : "/etc/localtime";
  const fs::path path = fs::path(folder != nullptr && *folder != 0 ? folder : kSystemZones) / name;
  const std::string bytes = read_zone_file(path);
  if (bytes.empty() && (variable == nullptr || name.empty())) return "UTC";
  if (!bytes.empty()) name = name_of_file(path, bytes);
  const std::optional<Rule> rule = read_rule(name);
  if (rule && rule->summer.empty()) return name_of_offset(rule->winter_offset);
  // The C library's dates, where a rule gives none.
  return rule && bytes.empty() && !name.contains(',') ? name + ",M3.2.0,M11.1.0" : name;
}

std::string name_of_offset(int seconds) {
  if (seconds == 0) return "UTC";
  return cctz::format("%Ez", Time(), cctz::fixed_time_zone(cctz::seconds(seconds)));
}

const Abbreviation* find_abbreviation(std::string_view name) {
  const auto found = std::ranges::find(kAbbreviations, name, &Abbreviation::name);
  return found == std::end(kAbbreviations) ? nullptr : found;
}

std::optional<Abbreviation> find_abbreviation(std::string_view name, const cctz::time_zone& zone,
                                              std::int64_t second) {
  if (name.empty()) return std::nullopt;
  second -= look_up(zone, second).offset;
  for (const int days : {0, -60, 60, -150, 150}) {
    const auto found = look_up(zone, second + days * 24 * kHour);
    if (name == found.abbr) return Abbreviation{name, found.offset};
  }
  const Abbreviation* const usual = find_abbreviation(name);
  if (usual == nullptr) return std::nullopt;
  // With --zone +08:00, CST is China's.
  const auto here = look_up(zone, second);
  const bool is_nameless = here.offset != 0 && is_digit(std::string_view(here.abbr).back());
  return usual->users == Abbreviation::several && is_nameless
             ? Abbreviation{name, here.offset, Abbreviation::mostly_one}
             : *usual;
}

}  // namespace rangemaj::input
