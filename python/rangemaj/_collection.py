"""The class Collection. It converts arguments and answers, and leaves all else to the library."""

from __future__ import annotations

import os
import sys
import warnings
from typing import Any

import numpy as np

from . import _bounds, _core, _windows
from ._bounds import Bound
from ._options import path_bytes
from ._questions import Edges, Questions
from ._spelling import Spelling
from ._threshold import Tau
from ._times import EARLIEST, LATEST

# Each part has its own string for the missing value, and the library gives this one in its place.
_MISSING = b"\0\xff<NA>"


class Collection(Questions):
    """The .rmj files of a folder, which answer as one index would, for any window of time.

    Each part needs values and times. A bound is a time, or None for an open end, and one without a
    zone is read in the collection's. There are no positions, so query() and top() are the same as
    frequent() and most_frequent(). The values are integers if those of every part are, and
    otherwise strings.

    The folder is listed now, and a part is read and checked when a window first meets it. That
    raises FormatError if it is damaged. Parts that seem to be the same, or that were built from
    different columns or filters, give a UserWarning. Threads may share a collection.
    """

    __module__ = "rangemaj"

    def __init__(self, folder: str | bytes | os.PathLike[Any]) -> None:
        self._folder = os.fsdecode(os.path.abspath(folder))
        self._subject = _core.open_folder(path_bytes(self._folder), _MISSING)
        self._kind = "integers" if self._subject.integers else "strings"
        self._spelling = Spelling(self._subject.integers, _MISSING.decode(errors="surrogateescape"))
        self._noted: set[str] = set()

    def __reduce__(self) -> tuple[Any, ...]:
        return Collection, (self._folder,)

    query = Questions.frequent
    top = Questions.most_frequent

    def has_majority(self, begin: Bound = None, end: Bound = None, *, tau: Tau | None = None,
                     strict: bool = False) -> bool:
        """Whether frequent() would find anything."""
        return bool(self.frequent(begin, end, tau=tau, strict=strict))

    def records(self, begin: Bound = None, end: Bound = None) -> int:
        """How many records the window has."""
        return self._subject.records(*self._window(begin, end))

    def __len__(self) -> int:
        return self.records()

    @property
    def zone(self) -> str:
        """The zone that all the parts share, or else "UTC"."""
        return self._subject.zone or "UTC"

    def __repr__(self) -> str:
        return (f"<rangemaj.Collection of {self._subject.parts:,} indexes of {self._kind} in "
                f"{self._folder!r}, tau={self.tau}>")

    def _window(self, begin: Bound, end: Bound) -> tuple[int, int]:
        start, stop = _bounds.period(begin, end, self.zone)
        window = EARLIEST if start is None else start, LATEST if stop is None else stop
        self._pass_on_notes(*window)
        return window

    def _batch(self, begins: Any, ends: Any) -> tuple[Edges, Edges]:
        starts, stops = _bounds.period_arrays(begins, ends, self.zone)
        for window in set(zip(starts.tolist(), stops.tolist())):
            self._pass_on_notes(*window)
        return starts, stops

    def _divided(self, every: _windows.Every | None, begin: Bound, end: Bound,
                 to_the_end: bool) -> tuple[_windows.Windows, Edges]:
        self._window(begin, end)
        period = _bounds.period(begin, end, self.zone)
        windows = _windows.divide(self._subject, every, None, period, to_the_end)
        return windows, windows.edges

    def _accepted(self, value: object) -> object:
        """Some parts may hold as integers what the others hold as text."""
        if isinstance(value, (int, np.integer)) and self._kind == "strings":
            return str(int(value))
        return value

    def _pass_on_notes(self, start: int, stop: int) -> None:
        for note in self._subject.notes(start, stop):
            if note not in self._noted:
                self._noted.add(note)
                warnings.warn(f"in {self._folder!r}, {note}", stacklevel=_depth_in_package())


def _depth_in_package() -> int:
    """So a warning names the user's line."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth
