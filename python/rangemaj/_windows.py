"""Has the library divide an index or a collection into the windows of a timeline."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._columns import plain
from ._tables import NoTimes, objects
from ._times import DAY, SECOND, UNITS
from ._zones import datetime_of, in_nanoseconds, offset_at, zone_for_tables, zone_named

Every = str | timedelta | np.timedelta64 | SupportsIndex


@dataclass(frozen=True)
class Windows:
    """Window i runs from edge i to edge i + 1."""

    edges: NDArray[np.int64]  # positions, or nanoseconds since 1970
    records: NDArray[np.int64]
    by_time: bool
    zone: str | None  # None if the times were given without one

    def shown(self, numbers: NDArray[np.int64]) -> Any:
        """The edges with these numbers, as a column for the user."""
        if not self.by_time:
            return self.edges[numbers]
        if self.zone is None:
            return (self.edges[numbers] // 1000).astype("datetime64[us]")
        zone = zone_for_tables(self.zone)
        if len(numbers) == 0:
            return NoTimes(datetime_of(0, zone))
        distinct, places = np.unique(self.edges[numbers], return_inverse=True)
        return objects([datetime_of(edge, zone) for edge in distinct.tolist()]).take(places)


def _step_of(every: str | timedelta | np.timedelta64) -> _core.Step:
    """A timedelta of whole days follows the calendar."""
    if isinstance(every, str):
        text = every
    else:
        if isinstance(every, np.timedelta64):
            unit, multiple = np.datetime_data(every.dtype)
            length = int(every.astype(np.int64)) * multiple * UNITS.get(unit, 0)
        else:
            length = in_nanoseconds(every) + getattr(every, "nanoseconds", 0)
        seconds, rest = divmod(length, SECOND)
        text = f"{seconds}s{rest}ns" if length % DAY else f"{length // DAY}d"
    if (step := _core.Step.parse(text.encode(errors="replace"))) is None:
        raise ValueError('every must be a length such as "30s", "5m" or "1h30m", in whole us, ms, '
                         f"s, m, h, d or w, not {every!r}")
    return step


def divide(subject: _core.Subject, every: Every | None, within: tuple[int, int] | None,
           period: tuple[int | None, int | None], to_the_end: bool) -> Windows:
    """`within` is an index's range of positions, and `period` has the bounds that are times.

    Unless `to_the_end`, all that follows the last record's window is one window, so a far end
    costs nothing.
    """
    every = plain(every)
    step, length = None, None
    if isinstance(every, (str, timedelta, np.timedelta64)):
        step = _step_of(every)
        if subject.zone is None:
            raise TypeError("every must be a number of elements, as the index has no times; to ask "
                            "by time, build it with times=")
    elif every is not None:
        if within is None:
            raise TypeError('a collection has no positions, so every must be a length such as "5m"')
        if (length := min(operator.index(every), _core.MAX_ELEMENTS)) <= 0:
            raise ValueError(f"every must be 1 or more, not {every}")
    by_time = subject.zone is not None and length is None
    zone = zone_named(subject.zone if by_time and subject.zone else "UTC")
    edges, records = subject.divide(within, *(period if by_time else (None, None)), length, step,
                                    lambda moment: offset_at(moment, zone) // SECOND, to_the_end)
    return Windows(np.frombuffer(edges, np.int64), np.frombuffer(records, np.int64), by_time,
                   None if subject.naive else subject.zone)
