// Walks over the pairs of a line, so that a key inside another's quoted value is not taken for one.
#include "input/records/logs/pairs.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "input/bytes/unicode.hpp"
#include "input/records/lines.hpp"
#include "input/records/logs/access_log.hpp"

namespace rangemaj::input {
namespace {

struct Pair {
  std::string_view key;
  Pairs::Value value;
  bool is_quoted = false;
};

constexpr bool is_in_word(char c) { return is_letter(c) || is_digit(c) || (c & 0x80) != 0; }

bool is_key(std::string_view text) {
  const auto fits = [](char c) { return is_in_word(c) || std::string_view("_-.@#").contains(c); };
  return !text.empty() && !is_digit(text.front()) && std::ranges::all_of(text, fits);
}

// The place of the quote that closes the one at the start of `text`, or else its size.
std::size_t find_closing_quote(std::string_view text) {
  std::size_t at = 1;
  while (at < text.size() && text[at] != text.front()) at += text[at] == '\\' ? 2 : 1;
  return std::min(at, text.size());
}

// Removes the text up to the end of the next pair, and returns that.
[[gnu::always_inline]] inline std::optional<Pair> take_logfmt(std::string_view& rest) {
  while (!rest.empty()) {
    std::size_t end = 0;
    while (end < rest.size() && rest[end] != '=' && rest[end] != '"' && !is_blank(rest[end])) ++end;
    if (end == rest.size()) break;
    const std::string_view key = rest.substr(0, end);
    if (rest[end] != '=') {
      const std::size_t quoted =
          end == 0 && rest[0] == '"' ? find_closing_quote(rest) : rest.size();
      rest.remove_prefix((quoted < rest.size() ? quoted : end) + 1);
      continue;
    }
    rest.remove_prefix(end + 1);
    const bool may_be_quoted = rest.starts_with('"') || rest.starts_with('\'');
    const std::size_t close = may_be_quoted ? find_closing_quote(rest) : rest.size();
    if (close < rest.size()) {
      const Pair pair{key, {rest.substr(1, close - 1)}, true};
      rest.remove_prefix(close + 1);
      return pair;
    }
    const std::size_t length = std::ranges::find_if(rest, is_blank) - rest.begin();
    const Pair pair{key, {rest.substr(0, length), length > 0 ? rest : "", rest.starts_with('"')}};
    rest.remove_prefix(length);
    return pair;
  }
  return std::nullopt;
}

// Words before the first label, such as syslog's, are passed over.
std::optional<Pair> take_ltsv(std::string_view& rest) {
  while (!rest.empty()) {
    std::string_view field = rest.substr(0, rest.find('\t'));
    rest.remove_prefix(std::min(field.size() + 1, rest.size()));
    for (std::size_t colon = 0; (colon = field.find(':')) != field.npos;) {
      std::string_view key = field.substr(0, colon);
      const bool is_prefixed = key.contains(' ');
      key.remove_prefix(key.find_last_of(" >") + 1);
      field.remove_prefix(colon + 1);
      if (is_key(key) && !(is_prefixed && field.starts_with(' '))) return Pair{key, {field}};
    }
  }
  return std::nullopt;
}

bool is_labelled(std::string_view line) {
  const std::size_t tabs = std::ranges::count(trim(line), '\t');
  std::size_t labels = 0;
  while (take_ltsv(line)) ++labels;
  return tabs > 0 && labels > tabs;
}

void append_utf8(std::string& text, unsigned code) {
  if (code >= 0x800) text += static_cast<char>(0xE0 | code >> 12);
  if (code >= 0x80) text += static_cast<char>((code >= 0x800 ? 0x80 : 0xC0) | (code >> 6 & 0x3F));
  text += static_cast<char>(code >= 0x80 ? 0x80 | (code & 0x3F) : code);
}

// Those of Go's strings. Any other backslash stays, as in a path of Windows.
std::string_view unescape(std::string_view text, std::string& result) {
  constexpr std::string_view kLetters = "\"'\\nrt";
  constexpr std::string_view kMeanings = "\"'\\\n\r\t";
  result.clear();
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view after = text[i] == '\\' ? text.substr(i + 1, 5) : "";
    unsigned code = 0;
    if (!after.empty() && kLetters.contains(after[0])) {
      result += kMeanings[kLetters.find(text[++i])];
    } else if (after.size() == 5 && after[0] == 'u' &&
               std::from_chars(&after[1], &after[4] + 1, code, 16).ptr == &after[4] + 1 &&
               (code < 0xD800 || code > 0xDFFF)) {
      append_utf8(result, code);
      i += after.size();
    } else {
      result += text[i];
    }
  }
  return result;
}

// The value, with the words that follow it up to the next pair.
std::string_view with_bare_words(const Pairs::Value& value) {
  std::string_view rest = value.onward.substr(value.text.size());
  for (std::string_view after = rest, word; !(word = take_word(after)).empty(); rest = after) {
    const std::size_t equals = word.find('=', 1);
    if (equals != word.npos && word[equals - 1] != '\\') break;
  }
  return value.onward.substr(0, value.onward.size() - rest.size());
}

}  // namespace

void Pairs::for_each_pair(std::string_view& rest, auto visit) const {
  const std::string_view line = rest;
  for (int count = 0; auto pair = is_ltsv_ ? take_ltsv(rest) : take_logfmt(rest); ++count) {
    // Netfilter quotes the packet that an ICMP error is about, with the same keys as its own.
    if (count > 0 && pair->key == "[SRC") rest.remove_prefix(std::min(rest.find(']'), rest.size()));
    visit(*pair);
    // The first key may be joined to a prefix, such as syslog's `<134>` or the header of CEF.
    if (count == 0 && !is_key(pair->key)) {
      pair->key.remove_prefix(pair->key.find_last_of("|>]:") + 1);
      visit(*pair);
    }
    // Linux's audit log has further pairs in the quotes of msg='...'.
    if (!pair->is_quoted || pair->value.text.data()[-1] != '\'' || !line.contains("audit("))
      continue;
    for (std::string_view inner = pair->value.text; (pair = take_logfmt(inner));) visit(*pair);
  }
}

Pairs::Pairs(std::string_view sample) {
  is_ltsv_ = share_of_lines(sample, is_labelled) >= 0.5;
  std::set<std::string> seen;
  int commas = 0;  // values that end in one, less those that do not
  const auto has_pairs = [&](std::string_view line) {
    std::size_t pairs = 0;
    for_each_pair(line, [&](const Pair& pair) {
      if (!is_key(pair.key)) return;
      ++pairs;
      const bool is_followed = trim(pair.value.onward).size() > pair.value.text.size();
      if (is_followed) commas += pair.value.text.ends_with(',') ? 1 : -1;
      if (seen.emplace(pair.key).second) keys_.emplace_back(pair.key);
    });
    return pairs > 1;
  };
  are_usual_ = share_of_lines(sample, has_pairs) >= 0.5;
  has_commas_ = commas > 0;
}

std::optional<Pairs::Value> Pairs::find(std::string_view line, std::string_view key, Notes& notes,
                                        std::uint64_t number, bool is_time) {
  std::optional<Pair> found;
  bool is_unclosed = false, has_twin = false;
  std::string_view rest = line;
  for_each_pair(rest, [&](const Pair& pair) {
    is_unclosed |= pair.value.is_unclosed;
    if (!same_but_for_case(pair.key, key)) return;
    if (found && found->key == key && pair.key != key) return;
    has_twin |= found && found->key == pair.key && found->value.text != pair.value.text;
    found = pair;
    found->value.is_unclosed = is_unclosed;
    if (pair.key == key && !rest.contains(key)) rest = {};
  });
  if (has_twin) notes.add(number, remark::twin_key(key));
  if (!found) return std::nullopt;
  Value& value = found->value;
  const std::string_view whole =
      value.onward.empty() || is_time ? value.text : with_bare_words(value);
  const bool goes_on = whole.size() > value.text.size();
  if (found->is_quoted) {
    if (whole.contains('\\')) value.text = unescape(whole, unescaped_);
  } else if ((goes_on || whole.contains('\\')) &&
             (line.contains("CEF:") || line.contains("LEEF:"))) {
    static const RE2 escape(R"(\\([=\\]))", RE2::Latin1);
    RE2::GlobalReplace(&unescaped_.assign(whole), escape, R"(\1)");
    value.text = unescaped_;
  } else if (has_commas_ && value.text.ends_with(',')) {
    value.text.remove_suffix(1);
  } else if (goes_on && !is_address(value.text) &&
             std::ranges::any_of(whole.substr(value.text.size()), is_in_word)) {
    notes.add(number, "bare words follow the value of " + quote(key) + ", and are not read", whole);
  }
  return value;
}

}  // namespace rangemaj::input
