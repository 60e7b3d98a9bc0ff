"""Tables for an article. They need only the package booktabs, and are pure ASCII."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence

from experiments.toolkit.tables import Cells, Grouped

POINTS_PER_MM = 72.27 / 25.4
GAP = 2.5  # points on either side of a cell
NARROWEST_NAMES = 80  # points; a table that would leave its first column less is cut in parts

_MATH = {
    "√": r"\surd", "×": r"\times", "±": r"\pm", "·": r"\cdot", "−": "-", "≤": r"\leq", "≥": r"\geq",
    "≈": r"\approx", "≠": r"\neq", "∞": r"\infty", "→": r"\to", "←": r"\gets", "∑": r"\sum",
    "∈": r"\in", "⌈": r"\lceil", "⌉": r"\rceil", "⌊": r"\lfloor", "⌋": r"\rfloor", "ℓ": r"\ell",
    "†": r"\dagger", "‡": r"\ddagger", "<": "<", ">": ">", "|": "|", "⁄": "/", "°": r"^\circ",
    **{letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
       for letter in "αβγδεζηθικλμνξπρστυφχψω"},
    **{letter: "\\" + unicodedata.name(letter).split()[-1].title().replace("Lamda", "Lambda")
       for letter in "ΓΔΘΛΞΠΣΦΨΩ"},
}
_TEXT = {
    **{special: f"\\{special}" for special in "#$%&{}"},
    **{symbol: f"${command}$" for symbol, command in _MATH.items()},
    "_": r"\_\allowbreak{}", "\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "[": "{[}",
    "*": "{*}", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", '"': "''",
    "§": r"\S{}",
    "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "æ": r"\ae{}",
}
_ACCENTS = dict(zip(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0326\u0327",
    "`'^~=u.\"rHvcc"))


def _character(character: str) -> str:
    if character in _TEXT or " " <= character <= "~":
        return _TEXT.get(character, character)
    plain = unicodedata.normalize("NFKD", character)
    script = {"<super>": "^", "<sub>": "_"}.get(unicodedata.decomposition(character).split(" ")[0])
    if script and (plain.isalnum() and plain.isascii() or plain in "+−"):
        return f"${{}}{script}{{{plain.replace('−', '-')}}}$"
    if len(plain) == 2 and plain[0].isascii() and plain[1] in _ACCENTS:
        return f"\\{_ACCENTS[plain[1]]}{{{plain[0]}}}"
    return escape(plain) if plain != character else f"(U+{ord(character):04X})"


def escape(text: str) -> str:
    """For pdflatex. A character that LaTeX's own fonts lack is given as its code, in brackets."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _width(text: str) -> float:
    """In points, and no less than Computer Modern takes at 8 points."""
    return sum(2.9 if c in " ,.il" else 4.3 if c.isdigit() else 4.8 if c in "abcdefghknoprstuvyz/"
               else 7.2 for c in text)


def _row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"


def _name(text: str) -> str:
    """A long word may be broken before a "<", and a very long one after any 16 letters."""
    pieces = re.sub(r"([^\W_]{16})(?=[^\W_])|(?=<)", "\\1\n", text).split("\n")
    return r"\raggedright\hangindent=1em " + r"\allowbreak{}".join(map(escape, pieces))


def _tabular(table: Grouped, groups: Sequence[int], names: float) -> Iterator[str]:
    span = len(table.columns)

    def heading(texts: Cells) -> list[str]:
        return [rf"\multicolumn{{{span}}}{{c}}{{{escape(texts[group])}}}" for group in groups]

    yield (rf"\begin{{tabular*}}{{\linewidth}}{{@{{}}p{{{names:.1f}pt}}"
           rf"@{{\extracolsep{{\fill}}}}{'r' * span * len(groups)}@{{}}}}")
    yield r"\toprule"
    yield _row(["", *heading(table.groups)])
    if any(table.lengths):
        yield _row([_name(table.lengths_are), *heading(table.lengths)])
    yield "".join(rf"\cmidrule(l){{{2 + i * span}-{1 + (i + 1) * span}}}"
                  for i in range(len(groups)))
    yield _row(["Method", *map(escape, [*table.columns] * len(groups))])
    yield r"\midrule"
    for name, cells in table.lines:
        yield _row([_name(name), *(escape(text) for group in groups for text in cells[group])])
    yield r"\bottomrule"
    yield r"\end{tabular*}\par\smallskip"


def _group_width(table: Grouped, group: int) -> float:
    columns = zip(table.columns, *(cells[group] for _, cells in table.lines))
    return max(sum(max(map(_width, column)) + 2 * GAP for column in columns),
               _width(table.groups[group]) + 2 * GAP, _width(table.lengths[group]) + 2 * GAP)


def fitted(table: Grouped, millimetres: float) -> str:
    """At 8 points and exactly so wide. Names wrap, and groups that do not fit go below."""
    width = int(10 * millimetres * POINTS_PER_MM) / 10
    parts: list[list[int]] = []
    rooms: list[float] = []
    for group in range(len(table.groups)):
        needed = _group_width(table, group)
        if not parts or rooms[-1] - needed < NARROWEST_NAMES:
            parts.append([])
            rooms.append(width - GAP)
        parts[-1].append(group)
        rooms[-1] -= needed
    longest = max(map(_width, [table.lengths_are, *(name for name, _ in table.lines)]))
    # Each part is a box of its own, so that a page may end between two.
    boxes = [list(_tabular(table, part, min(room, longest))) for part, room in zip(parts, rooms)]
    boxes[0].insert(0, escape(table.title) + r"\par\smallskip")
    boxes[-1].append(re.sub(r"(dagger\$|approx\$|\\S\{\}) ", r"\1~", escape(table.explained())))
    start = (rf"\noindent\begin{{minipage}}{{{width}pt}}\fontsize{{8}}{{9.5}}\selectfont"
             rf"\raggedright\setlength{{\tabcolsep}}{{{GAP}pt}}")
    return "".join("\n".join([start, *box, r"\end{minipage}\par\bigskip", ""]) for box in boxes)
