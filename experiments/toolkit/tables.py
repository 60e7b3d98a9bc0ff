"""Tables as Markdown, which explain the marks that their cells carry. latex.py sets them too.

The first `left` columns are text and align left. The others are figures and align right.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from experiments.toolkit import methods

Cells = Sequence[str]


def _notes(rows: Sequence[Cells]) -> str:
    return methods.notes(cell for row in rows for cell in row)


def markdown(header: Cells, lines: Iterable[Cells], left: int = 1) -> str:
    """It ends with a line break, so tables that are printed in turn stay apart."""
    rows = [header, *lines]
    text = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in rows]
    text.insert(1, "|---" * left + "|--:" * (len(header) - left) + "|")
    if notes := _notes(rows):
        text += ["", notes]
    return "\n".join(text) + "\n"


@dataclass(frozen=True)
class Grouped:
    """A table with a line for each method, and the same columns for each of some groups."""

    title: str
    groups: Cells
    lengths_are: str  # the name of the line that gives each group's lengths
    lengths: Cells
    columns: Cells
    lines: Sequence[tuple[str, Sequence[Cells]]]
    notes: str

    def _rows(self) -> list[Cells]:
        blanks = [""] * (len(self.columns) - 2)
        lengths = [self.lengths_are,
                   *(text for each in self.lengths for text in ("", each, *blanks))]
        rows: list[Cells] = [lengths] if any(self.lengths) else []
        return rows + [[name, *(text for each in cells for text in each)]
                       for name, cells in self.lines]

    def explained(self) -> str:
        """The notes, and the meaning of the marks."""
        return f"{self.notes} {_notes(self._rows())}".strip()

    def markdown(self) -> str:
        header = [f"{group}: {name}" if name == self.columns[0] else name
                  for group in self.groups for name in self.columns]
        return f"{markdown(['Method', *header], self._rows())}\n{self.notes}\n"
