"""The table that timeline() returns."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _display, _picture
from ._tables import Table
from ._windows import Windows


class Timeline(Table):
    """A dict of arrays with a row for each listed value of each window, for any DataFrame.

    The columns are "start" and "end" of the window, "value", its "count" there, its "share" of the
    window, and the number of the window's "records". An index of positions only has no "value".
    """

    __module__ = "rangemaj"

    _windows: Windows | None = None  # all of them, also those that have no row
    _in_order = False  # The user chose the values, and their order.

    def plot(self, ax: Any = None) -> Any:
        """Stacks the values' shares of each window with matplotlib, and returns the Axes.

        A strip below shows how many records each window has. Twelve values get a colour: the first
        twelve that were followed, or else those with the largest sum of count × share. The rest are
        grey. It draws in the room of `ax`, or else on a new figure.
        """
        return _picture.draw(self, self._windows, self._in_order, ax)

    def __repr__(self) -> str:
        return _display.rows_as_text(self)

    def _repr_html_(self) -> str:
        return _display.rows_as_html(self)


def timeline_of(windows: Windows, found: Table, in_order: bool) -> Timeline:
    """`found` is the answer to the batch of these windows."""
    numbers = found["range"]
    records = windows.records[numbers]
    table = Timeline(start=windows.shown(numbers), end=windows.shown(numbers + 1))
    table.update({name: found[name] for name in ("value", "count") if name in found})
    table.update(share=found["count"] / np.maximum(records, 1), records=records)
    table._windows, table._in_order = windows, in_order
    return table
