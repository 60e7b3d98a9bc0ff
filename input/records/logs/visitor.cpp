// Finds the client among the words before an access log's time.
//
// It is sought from the right, where identity and user follow it, since syslog, container runtimes,
// proxies and grep all add their words on the left. Of a list of addresses, the first is the
// client.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

#include "input/bytes/unicode.hpp"
#include "input/records/logs/access_log.hpp"

namespace rangemaj::input {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
using Words = std::span<const std::string_view>;

bool is_hexadecimal(char c) { return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f'); }

// Of 8 to 16 bytes, as nearly every IPv4 address is. It reads them as two words, since a loop's end
// would be mispredicted in most lines. A slash passes too.
bool has_only_digits_and_points(std::string_view text) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  if (text.size() < 8 || text.size() > 16) return false;
  std::uint64_t outside = 0;
  for (const char* const start : {text.data(), text.data() + text.size() - 8}) {
    std::uint64_t word = 0;
    std::memcpy(&word, start, sizeof word);
    outside |= word | (word - '.' * kOnes) | (word + (0x7F - '9') * kOnes);
  }
  return (outside & 0x80 * kOnes) == 0;
}

bool is_ipv4(std::string_view word) {
  return std::ranges::count(word, '.') == 3 && word.size() >= 7 &&
         std::ranges::all_of(word, [](char c) { return is_digit(c) || c == '.'; });
}

bool has_colons_of_ipv6(std::string_view word) {
  return word.contains("::") || std::ranges::count(word, ':') >= 7;
}

bool has_port(std::string_view word) { return std::ranges::count(word, ':') == 1; }

// The first item of a list, without the quotes around the list.
std::string_view first_item(std::string_view word) {
  if (word.starts_with('"') && word.size() > 2) word.remove_prefix(1);
  return word.substr(0, word.find_first_of(",\"", 1));
}

// Such as `nginx[7]:` or `web_1 |`, which end what another program has put before the line.
bool is_tag(std::string_view word) {
  return (word.ends_with(':') && !word.ends_with("::")) || word.starts_with('|') ||
         word.ends_with('|');
}

bool is_host_name(std::string_view word, bool is_alone) {
  const std::size_t colons = std::ranges::count(word, ':');
  if (word.empty() || word == "-" || colons > 1 || word.find_first_of("/[=") != kNone) return false;
  return is_alone || colons == 1 || word.contains('.');
}

// Where the common format has it: before the identity, which is nearly always `-`.
std::size_t place_by_format(Words words) {
  for (std::size_t place = words.size() - 1; place-- > 1;) {
    if (words[place] == "-") return place - 1;
  }
  return words.size() < 3 ? 0 : words.size() - 3;
}

// Past the last of a terminal's colour codes, as in `\e[36m:\e[m\e[K`, that precedes some text.
std::string_view drop_colours(std::string_view word) {
  for (std::size_t at = 0; (at = word.rfind("\x1B[")) != kNone;) {
    const std::size_t last = word.find_first_not_of("0123456789;", at + 2);
    if (last != kNone && last + 1 < word.size()) return word.substr(last + 1);
    word = word.substr(0, at);
  }
  return word;
}

}  // namespace

bool is_address(std::string_view word) {
  return is_ipv4(word.substr(0, word.find(':'))) || has_colons_of_ipv6(word);
}

std::string_view VisitorFinder::drop_labels(std::string_view word) {
  word = drop_colours(word);
  if (word.starts_with('[') || word.ends_with(':') || word.find_first_of(":-") == kNone) {
    if (is_ipv4(word)) labels_ = 0;
    return word;
  }
  if (!has_colons_of_ipv6(word)) {
    // The lines around a match have dashes after their labels.
    const std::string_view last = word.substr(word.find_last_of(":-") + 1);
    const bool is_port = std::ranges::all_of(last, is_digit) && word.contains(':');
    const std::size_t colon = word.rfind(':', is_port ? word.rfind(':') - 1 : kNone);
    const std::string_view rest = is_ipv4(last) ? last : word.substr(colon + 1);
    if (is_ipv4(last)) labels_ = std::ranges::count(word, ':');
    return rest;
  }
  if (const std::size_t dash = word.rfind('-'); dash != kNone && word.find(':') > dash) {
    // As in `access.log-12-2001:db8::1`.
    const std::string_view rest = word.substr(dash + 1);
    const std::size_t first = rest.find(':');
    if (first == 0 || (first == 4 && dash > 0 && is_digit(word[dash - 1]))) return rest;
  }
  // A line's number looks like a group of IPv6, whose first is 2000 to 3fff or starts with f.
  for (std::size_t dropped = 0; !word.starts_with("::"); ++dropped) {
    const std::string_view group = word.substr(0, word.find(':'));
    const std::string_view rest = word.substr(group.size() + 1);
    const bool is_group = group.size() <= 4 && std::ranges::all_of(group, is_hexadecimal);
    const bool is_label = !is_group || (labels_ ? dropped < *labels_
                                                : std::ranges::all_of(group, is_digit) &&
                                                      group.size() < 4 && group != "0");
    if (!is_label || !has_colons_of_ipv6(rest)) break;
    word = rest;
  }
  return word;
}

Visitor VisitorFinder::find(std::string_view who) {
  constexpr std::string_view kNobody = " - -";
  if (!who.ends_with(kNobody)) return search(who);
  const std::string_view client = who.substr(0, who.size() - kNobody.size());
  if (!has_only_digits_and_points(client)) return search(who);
  labels_ = 0;
  return {client, who.substr(who.size() - 1)};
}

Visitor VisitorFinder::search(std::string_view who) {
  std::array<std::string_view, 64> last_words;
  std::size_t count = 0;
  for (std::string_view rest = who, word; !(word = take_word(rest)).empty();) {
    if (count == last_words.size())
      count = std::shift_left(last_words.begin(), last_words.end(), 32) - last_words.begin();
    // nginx calls the client on a socket `unix:`.
    const bool is_user = count == 2 && last_words[1] == "-" && is_address(last_words[0]);
    const bool ends_prefix = is_tag(word) && !word.ends_with("unix:") && !rest.empty() && !is_user;
    last_words[count] = word;
    count = ends_prefix ? 0 : count + 1;
  }
  const Words words(last_words.data(), count);
  if (words.empty()) return {};
  const auto text_of = [&](std::size_t place) { return drop_labels(first_item(words[place])); };

  // The last address that leaves room for identity and user, or else any.
  const std::size_t usual = place_by_format(words);
  std::size_t place = usual;
  while (place > 0 && !is_address(text_of(place))) --place;
  const bool is_name = words[usual] != "-" && words[usual].contains('.') &&
                       std::ranges::any_of(words[usual], is_letter);
  if (!is_address(text_of(place)) || (is_name && (place > 0 || has_port(words[0])))) {
    place = usual;
    while (place < count && !is_address(text_of(place))) ++place;
    if (place == count || (is_name && place + 1 == count && count > 2)) place = usual;
  }
  const std::size_t last = place;
  while (place > 0 && words[place - 1].ends_with(',')) --place;

  Visitor visitor{text_of(place)};
  const std::size_t user = std::max(last, usual) + 2;
  if (user < count) visitor.user = who.substr(words[user].data() - who.data());
  if (user == count) visitor.user = words.back();
  if (place > 0) {
    const std::string_view before = text_of(place - 1);
    visitor.has_rival = is_ipv4(before) || has_colons_of_ipv6(before);
    if (is_host_name(before, place == 1) || before.starts_with("[:")) visitor.vhost = before;
  } else if (last + 2 < count && is_host_name(words[last + 1], false)) {
    visitor.vhost = words[last + 1];  // as lighttpd has it
  }
  return visitor;
}

}  // namespace rangemaj::input
