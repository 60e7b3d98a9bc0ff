"""The class Index. It converts arguments and answers, and leaves all else to the library."""

from __future__ import annotations

import operator
import os
from collections.abc import Collection, Iterable
from datetime import datetime
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from . import _bounds, _build, _core, _display, _windows
from ._answers import Majority, Space, Value, space_of
from ._bounds import Bound
from ._columns import Integers, column_of, is_column
from ._options import Preset, Store, Strategy, Tuning, Variant, options_of, path_bytes, preset_of
from ._questions import Edges, Questions, wanted
from ._spelling import Spelling
from ._tables import Table
from ._threshold import Tau, threshold_text
from ._zones import datetime_of, zone_named

_Pickled = bytes | tuple[bytes, Integers]

_KINDS = {"none": "positions", "string": "strings"}


class Index(Questions):
    """Finds the most frequent values of any range of an array, and their counts, exactly.

    An index is immutable, does not keep its input, and may be shared among threads. Positions
    count from 0, and a range [begin, end) leaves out its end. If the index has times, a bound may
    also be a time; one without a zone is read in the index's. A bound of None is that end of the
    array. A range outside the array, or one that ends before it begins, raises IndexError.

    Args:
        values: Integers or strings, as a list or a column of NumPy, pandas, polars or pyarrow.
            Those that are missing (None, NaN, null, pandas.NA or masked) count as one value, which
            is None in answers.
        tau: The share that queries ask for by default, and that is answered fastest: "1/16", "5%",
            a Fraction, or a float, which is read as its shortest decimal.
        times: A datetime for each value, in any order. Those without a zone are in UTC. Positions
            count in order of time, and rows() leads back to the input.
        variant: The encoding: "compact", or the paper's "optimal" or "intermediate".
        tuning: How the compact encoding trades bits for time: "small", "balanced" or "fast".
        store: How to keep the values. A "tree" answers every question without reading the range.
            The others are "packed", "entropy_coded", the "smaller" of those two, and "none" for an
            index of positions only.
        threads: For the compact encoding's build. 0 is one for each core.
        preset: For the paper's encodings: "paper" takes its own parameters, and "bounded" the best
            that keep the optimal encoding's bounds.
        strategy: For the optimal encoding's short ranges: "renamed", "rank_reduced" or
            "lookup_table".
    """

    __module__ = "rangemaj"

    def __init__(self, values: Iterable[Any], tau: Tau = "1%", *,
                 times: Collection[Any] | None = None, variant: Variant = "compact",
                 tuning: Tuning = "balanced", store: Store = "tree", threads: int = 0,
                 preset: Preset = "default", strategy: Strategy = "automatic") -> None:
        threshold = threshold_text(tau)
        options = options_of(variant, tuning, store, threads)
        chosen = preset_of(variant, preset, strategy)
        self._hold(*_build.build(values, times, threshold, options, chosen, variant, store))

    def _hold(self, index: _core.Index, rows: Integers | None = None) -> None:
        self._index, self._subject, self._rows = index, _core.Subject(index), rows
        note = self._note = _core.Note(index.note)
        self._kind, self._spelling = _KINDS.get(index.value_kind.name, "integers"), None
        if self._kind == "strings" and (note.integers or note.missing is not None):
            self._spelling = Spelling(note.integers, note.missing)
            self._kind = "integers" if note.integers else "strings"

    @classmethod
    def open(cls, path: str | bytes | os.PathLike[Any], *, mmap: bool = False) -> Index:
        """Opens what save() or the rangemaj command wrote. Raises OSError or FormatError.

        With `mmap` the file is read in place, and processes share its memory. It may then be
        replaced or removed while the index lives, but not written to.
        """
        index = cls.__new__(cls)
        index._hold(_core.open(path_bytes(path), bool(mmap)))
        return index

    def save(self, path: str | bytes | os.PathLike[Any]) -> None:
        """Replaces the file atomically. After an OSError the earlier file is untouched."""
        self._index.save(path_bytes(path))

    def __getstate__(self) -> _Pickled:
        file = self._index.to_bytes()
        return file if self._rows is None else (file, self._rows)

    def __setstate__(self, state: _Pickled) -> None:
        file, rows = state if isinstance(state, tuple) else (state, None)
        self._hold(_core.from_bytes(file), rows)

    def query(self, begin: Bound = None, end: Bound = None, *, tau: Tau | None = None,
              strict: bool = False) -> list[Majority]:
        """The values with count >= τ × length: the most frequent first, and of equals the leftmost.

        `tau` replaces the index's own, and `strict` asks for count > τ × length. An index of
        positions only raises ValueError on a lower τ.
        """
        if type(begin) is not int or type(end) is not int:
            begin, end = _bounds.positions(self._index, begin, end)
        found = self._index.query(Majority, begin, end,
                                  None if tau is None else threshold_text(tau), strict)
        return found if self._spelling is None else self._spelling.read_each(found)

    def has_majority(self, begin: Bound = None, end: Bound = None, *, tau: Tau | None = None,
                     strict: bool = False) -> bool:
        """Whether query() would find anything. It stops at the first majority."""
        if type(begin) is not int or type(end) is not int:
            begin, end = _bounds.positions(self._index, begin, end)
        return self._index.has_majority(begin, end, None if tau is None else threshold_text(tau),
                                        strict)

    @overload
    def top(self, begin: Bound = ...,  # type: ignore[misc]  # A str is a Collection too.
            end: Bound = ..., n: SupportsIndex = ...) -> list[Majority]:
        ...

    @overload
    def top(self, begin: Collection[Any], end: Collection[Any], n: SupportsIndex) -> Table:
        ...

    def top(self, begin: Any = None, end: Any = None,
            n: SupportsIndex | None = None) -> list[Majority] | Table:
        """The n most frequent values whatever their shares, or all if there are fewer.

        They are in the order of query(). If the bounds are arrays, the answer is a table like that
        of query_batch(). An index of positions only knows its majorities alone, and raises
        ValueError if a range has too few.
        """
        if n is None:
            raise TypeError("top() needs n, the number of values, as in top(n=10)")
        if _bounds.are_arrays(begin, end):
            return self._table(self._index.top_batch(*self._batch(begin, end), wanted(n)))
        found = self._index.top(Majority, *self.positions(begin, end), wanted(n))
        return found if self._spelling is None else self._spelling.read_each(found)

    def query_batch(self, begins: Collection[Any], ends: Collection[Any], *,
                    tau: Tau | None = None, strict: bool = False,
                    sort: bool = True) -> Table:
        """Answers the ranges [begins[i], ends[i]), as columns for a DataFrame.

        There is one row for each majority, by range and then in the order of query(). The arrays
        are "range", which is i, "value", "position" and "count". An index of positions only has
        no "value". Without `sort`, a range's rows are in no particular order, which is faster
        where it has many.
        """
        return self._table(self._index.query_batch(
            *_bounds.position_arrays(self._index, begins, ends),
            None if tau is None else threshold_text(tau), strict, bool(sort)))

    def _window(self, begin: Bound, end: Bound) -> tuple[int, int]:
        return self.positions(begin, end)

    def _batch(self, begins: Any, ends: Any) -> tuple[Edges, Edges]:
        return _bounds.position_arrays(self._index, begins, ends)

    def _divided(self, every: _windows.Every | None, begin: Bound, end: Bound,
                 to_the_end: bool) -> tuple[_windows.Windows, Edges]:
        within = self.positions(begin, end)
        zone = self.zone or "UTC"
        period = _bounds.moment_of(begin, zone), _bounds.moment_of(end, zone)
        windows = _windows.divide(self._subject, every, within, period, to_the_end)
        return windows, within[0] + np.append(0, np.cumsum(windows.records))

    def positions(self, begin: Bound = None, end: Bound = None) -> tuple[int, int]:
        """The range of positions that these bounds stand for."""
        if type(begin) is not int or type(end) is not int:
            begin, end = _bounds.positions(self._index, begin, end)
        return self._index.checked(begin, end)

    @overload
    def rows(self, positions: int) -> int:
        ...

    @overload
    def rows(self, positions: Collection[Any]) -> NDArray[np.int64]:
        ...

    def rows(self, positions: Any) -> int | NDArray[np.int64]:
        """The row of the input that a position stands for, or an array of them, as for frame.iloc.

        They differ only if the times were out of order, or the command left records out. A pickle
        keeps the rows, but a file does not, so such an index raises ValueError once it is opened.
        """
        if not is_column(positions):
            return int(self.rows([operator.index(positions)])[0])
        if self._rows is None and self._note.reordered:
            raise ValueError("a file does not keep the order of its input; position p is row p of "
                             "the input after any filters and a stable sort by time")
        places = column_of(positions, "positions").elements("positions")
        places = _bounds.integers_of(places, "positions")
        if (outside := places[(places < 0) | (places >= len(self))]).size:
            raise IndexError(f"position {outside[0]} is outside the array of {len(self)} elements")
        return (places if self._rows is None else self._rows[places]).astype(np.int64)

    def _position(self, position: SupportsIndex) -> int:
        if not -len(self) <= operator.index(position) < len(self):
            raise IndexError(f"position {position} is outside the array of {len(self)} elements")
        return operator.index(position) % len(self)

    def __getitem__(self, position: SupportsIndex) -> Value:
        """The value at a position. A negative one counts from the end."""
        self._require_values()
        value = self._index.value(self._position(position))
        return self._spelling.read(value) if self._spelling else value

    def time(self, position: SupportsIndex) -> datetime:
        """The time at a position, in the index's zone and rounded down to the microsecond."""
        if (times := self._index.times) is None:
            raise ValueError("the index has no times; build it with times=")
        return datetime_of(times.at(self._position(position)), zone_named(times.zone))

    def __len__(self) -> int:
        return self._index.size

    @property
    def variant(self) -> str:
        """The encoding: "compact", "optimal" or "intermediate"."""
        return self._index.variant.name

    @property
    def tuning(self) -> str | None:
        """The compact encoding's tuning, or None for the other variants."""
        return None if self._index.tuning is None else self._index.tuning.name

    @property
    def store(self) -> str:
        """How the values are kept: "tree", "packed", "entropy_coded" or "none"."""
        return self._index.value_store.name

    @property
    def zone(self) -> str | None:
        """The times' zone, such as "UTC", "+05:30" or "Europe/Paris", or None without times."""
        return None if self._index.times is None else self._index.times.zone

    @property
    def nbytes(self) -> int:
        """The size of everything that a query reads, but for tables that all indexes share."""
        return self._index.space().bytes

    def space(self) -> Space:
        """Where those bytes go, as a tree of named parts."""
        return space_of(self._index.space())

    def __repr__(self) -> str:
        return _display.line(self._index, self._kind)

    def _repr_html_(self) -> str:
        return _display.html_table(self._index, self._kind)
