// Cuts a line at its bars or, if a value holds one or there are none, where the header is cut.
#include "input/records/tables/grid.hpp"

#include <algorithm>

#include "input/bytes/unicode.hpp"

namespace rangemaj::input {

Sketch::Sketch(std::string_view line) : text(line) {
  constexpr std::u32string_view kBars = U"│┃║┆";
  constexpr std::u32string_view kStrokes = U"─━═╌=";
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, length] = first_character(text.substr(at));
    char mark = length == 1 ? text[at] : code >= U'─' && code <= U'╿' ? '+' : 'x';
    if (kBars.contains(code)) mark = '|';
    if (kStrokes.contains(code)) mark = '-';
    // SQL*Plus pads with tabs.
    marks.append(code == '\t' ? 8 - marks.size() % 8 : 1, code == '\t' ? ' ' : mark);
    starts.resize(marks.size(), at);
    at += std::max<std::size_t>(length, 1);
  }
  starts.push_back(text.size());
}

bool Sketch::is_rule() const {
  if (marks.find_first_not_of("-+|: ") != marks.npos || text.contains('\t')) return false;
  return marks.contains("---") || (marks.contains("--") && std::ranges::count(marks, '-') > 3) ||
         marks.starts_with("|-") || marks.starts_with("|:-") || marks.starts_with("+-");
}

std::vector<std::size_t> Sketch::bars() const {
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < marks.size(); ++at) {
    if (marks[at] == '|' && (at == 0 || marks[at - 1] != '\\')) places.push_back(at);
  }
  return places;
}

std::string_view Sketch::between(std::size_t begin, std::size_t end) const {
  const auto start = [&](std::size_t at) { return starts[std::min(at, marks.size())]; };
  return text.substr(start(begin), start(end) - start(begin));
}

std::string header_in_border(const Sketch& border) {
  std::string header;
  for (std::size_t at = 0; at < border.marks.size(); ++at) {
    const std::string_view character = border.between(at, at + 1);
    const bool is_drawn = character.size() > 1 && border.marks[at] != 'x';
    header += !is_drawn ? character : border.marks[at] == '-' ? " " : "|";
  }
  return header;
}

Grid::Grid(const Sketch& header, const Sketch& rule)
    : cuts_(header.bars()), has_bars_(!cuts_.empty()), width_(rule.marks.size()) {
  const std::string_view marks = trim(header.marks);
  is_framed_ = cuts_.size() > 1 && marks.starts_with('|') && marks.ends_with('|');
  is_psql_ = !is_framed_ && header.marks.starts_with(' ') && !rule.marks.contains(' ');
  for (std::size_t at = rule.marks.find('-'); !has_bars_ && at < width_; ++at) {
    if (rule.marks.compare(at, 2, " -") == 0) cuts_.push_back(at);
  }
}

std::optional<Cells> Grid::split(const Sketch& line, std::vector<bool>& goes_on) const {
  std::vector<std::size_t> cuts = has_bars_ ? line.bars() : cuts_;
  if (cuts.size() != cuts_.size() || !has_bars_) {
    const auto is_cut = [&](std::size_t at) {
      return at < line.marks.size() ? line.marks[at] == (has_bars_ ? '|' : ' ') : !has_bars_;
    };
    if (!std::ranges::all_of(cuts_, is_cut)) return std::nullopt;
    cuts = cuts_;
  }
  cuts.push_back(line.marks.size());
  Cells cells;
  goes_on.clear();
  for (std::size_t i = is_framed_; i + is_framed_ < cuts.size(); ++i) {
    const std::size_t begin = i == 0 ? 0 : cuts[i - 1] + 1;
    const std::string_view cell = line.between(begin, std::max(begin, cuts[i]));
    const bool is_at_edge = i + 1 < cuts.size() || line.marks.size() == width_;
    goes_on.push_back(is_psql_ && is_at_edge && cell.ends_with('+'));
    std::string& text = cells.emplace_back(trim(cell.substr(0, cell.size() - goes_on.back())));
    for (std::size_t at = 0; is_framed_ && (at = text.find("\\|", at)) != text.npos; ++at) {
      text.erase(at, 1);
    }
  }
  return cells;
}

}  // namespace rangemaj::input
