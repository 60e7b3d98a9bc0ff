"""The questions that need no positions, which an Index and a Collection answer alike."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from . import _core, _timeline, _windows
from ._answers import ValueCount
from ._bounds import Bound, are_arrays
from ._columns import plain
from ._spelling import Spelling
from ._tables import Table, table_of, value_column
from ._threshold import Tau, threshold_text
from ._timeline import Timeline
from ._values import spelled, values_of

Edges = NDArray[np.int64]
_Question = tuple[int | None, str | None, bool]  # top, tau and strict

_MOST_VALUES = 2**62


class Questions(ABC):
    """The library knows a window by two numbers: positions in an index, times in a collection."""

    _subject: _core.Subject
    _kind: str  # "integers", "strings" or "positions"
    _spelling: Spelling | None

    @abstractmethod
    def _window(self, begin: Bound, end: Bound) -> tuple[int, int]:
        """The two numbers for these bounds, which it checks."""

    @abstractmethod
    def _batch(self, begins: Any, ends: Any) -> tuple[Edges, Edges]:
        """The same for arrays of bounds."""

    @abstractmethod
    def _divided(self, every: _windows.Every | None, begin: Bound, end: Bound,
                 to_the_end: bool) -> tuple[_windows.Windows, Edges]:
        """A timeline's windows, and the numbers between them."""

    @overload
    def frequent(self, begin: Bound = ...,  # type: ignore[misc]  # A str is a Collection too.
                 end: Bound = ..., *, tau: Tau | None = ...,
                 strict: bool = ...) -> list[ValueCount]:
        ...

    @overload
    def frequent(self, begin: Collection[Any], end: Collection[Any], *, tau: Tau | None = ...,
                 strict: bool = ...) -> Table:
        ...

    def frequent(self, begin: Any = None, end: Any = None, *, tau: Tau | None = None,
                 strict: bool = False) -> list[ValueCount] | Table:
        """The values with count >= τ × length, and their counts, the most frequent first.

        `tau` replaces the default, and `strict` asks for count > τ × length. Equal counts may come
        in any order. If the bounds are arrays, the answer is a table of "range", "value" and
        "count", where "range" says which of the ranges a row belongs to.
        """
        return self._list(begin, end, _question(None, tau, strict))

    @overload
    def most_frequent(self, begin: Bound = ...,  # type: ignore[misc]
                      end: Bound = ..., n: SupportsIndex = ...) -> list[ValueCount]:
        ...

    @overload
    def most_frequent(self, begin: Collection[Any], end: Collection[Any],
                      n: SupportsIndex) -> Table:
        ...

    def most_frequent(self, begin: Any = None, end: Any = None,
                      n: SupportsIndex | None = None) -> list[ValueCount] | Table:
        """The n most frequent values whatever their shares, in the form of frequent().

        Among equal counts it may pick any, but always the same ones.
        """
        if n is None:
            raise TypeError("most_frequent() needs n, the number of values, as in n=10")
        return self._list(begin, end, _question(n, None, False))

    def _list(self, begin: Any, end: Any, question: _Question) -> list[ValueCount] | Table:
        self._require_values()
        if are_arrays(begin, end):
            begins, ends = self._batch(begin, end)
            return self._table(self._subject.list_batch(begins, ends, *question, False))
        first, last = self._window(begin, end)
        found = self._subject.list_one(ValueCount, first, last, *question)
        return found if self._spelling is None else self._spelling.read_each(found)

    @overload
    def count(self, value: object, begin: Bound = ...,  # type: ignore[misc]
              end: Bound = ...) -> int:
        ...

    @overload
    def count(self, value: object, begin: Collection[Any],
              end: Collection[Any]) -> NDArray[np.int64]:
        ...

    def count(self, value: object, begin: Any = None, end: Any = None) -> int | NDArray[np.int64]:
        """How often a value occurs in the range, or an array of that if the bounds are arrays.

        None counts the missing values. Where the values are integers, a string is read as decimal.
        An index of strings raises TypeError on an integer.
        """
        self._require_values()
        if are_arrays(begin, end):
            return self._counts([value], *self._batch(begin, end))
        window = self._window(begin, end)
        text = self._spelled(value)
        return 0 if text is None else self._subject.count(text, *window)

    def _counts(self, values: list[Any], begins: Edges, ends: Edges) -> NDArray[np.int64]:
        """Those of the first window, then those of the second, and so on."""
        texts = [self._spelled(value) for value in values]
        possible = {place: text for place, text in enumerate(texts) if text is not None}
        found = self._subject.count_batch(list(possible.values()), begins, ends)
        counts = np.zeros((len(begins), len(texts)), np.int64)
        counts[:, list(possible)] = np.frombuffer(found, np.int64).reshape(len(begins),
                                                                           len(possible))
        return counts.ravel()

    def _spelled(self, value: object) -> bytes | None:
        return spelled(self._accepted(plain(value)),
                       self._spelling or Spelling(self._kind == "integers", None))

    def _accepted(self, value: object) -> object:
        """The value that a user's value stands for."""
        return value

    def timeline(self, every: _windows.Every | None = None, *, top: SupportsIndex | None = None,
                 tau: Tau | None = None, strict: bool = False, begin: Bound = None,
                 end: Bound = None, values: Iterable[Any] | str | int | None = None) -> Timeline:
        """The top values, or else the majorities, of successive windows, as a table that can plot.

        Args:
            every: The length of a window: a timedelta, a text such as "5m" or "1h30m", or a number
                of an index's elements. Whole days follow the calendar. By default there are about
                20 windows at most.
            top: How many values to list for each window. It excludes `tau` and `strict`.
            begin: Where the first window starts. By default that is a round time.
            end: Where the last window is cut off.
            values: A list of values to follow. Every window then has a row for each, in this
                order, also if its count is 0. It excludes `top`, `tau` and `strict`.
        """
        follows = values is not None
        if top is not None and (tau is not None or strict):
            raise ValueError("top lists values whatever their shares; leave out tau and strict")
        if follows and (top is not None or tau is not None or strict):
            raise ValueError("values says what to list; leave out top, tau and strict")
        question = _question(top, tau, strict)
        windows, edges = self._divided(every, begin, end, follows)
        if follows:
            return _timeline.timeline_of(windows, self._follow(values, edges), in_order=True)
        found = self._subject.list_batch(edges[:-1], edges[1:], *question, True)
        return _timeline.timeline_of(windows, self._table(found), in_order=False)

    def _follow(self, given: object, edges: Edges) -> Table:
        self._require_values()
        values = list(map(self._accepted, values_of(given, self._kind == "integers")))
        numbers = np.arange(len(edges[1:]))
        return {"range": numbers.repeat(len(values)),
                "value": value_column(values, np.tile(np.arange(len(values)), len(numbers)),
                                      self._kind == "integers"),
                "count": self._counts(values, edges[:-1], edges[1:])}

    def _table(self, columns: _core._Columns) -> Table:
        return table_of(columns, self._subject.value_kind, self._spelling)

    def _require_values(self) -> None:
        if self._kind == "positions":
            raise ValueError("the index holds positions only, and no values")

    @property
    def tau(self) -> Fraction:
        """The default share: the one that an index was built for, or the greatest of the parts'."""
        return Fraction(self._subject.threshold)


def wanted(n: SupportsIndex) -> int:
    if (number := operator.index(plain(n))) < 0:
        raise ValueError(f"the number of values must be 0 or more, not {n}")
    return min(number, _MOST_VALUES)


def _question(top: SupportsIndex | None, tau: Tau | None, strict: bool) -> _Question:
    return (None if top is None else wanted(top), None if tau is None else threshold_text(tau),
            bool(strict))
