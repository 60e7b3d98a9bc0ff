"""Turns datetimes of every usual kind into the library's nanoseconds since 1970."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timezone, tzinfo
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import Column, Integers
from ._zones import EPOCH, in_nanoseconds, moment_of_clock, name_of

Moment = datetime | date | np.datetime64 | str

# Times that 64 bits cannot hold become these, which serve as bounds but not as elements.
EARLIEST, LATEST = -2**63 + 1, 2**63 - 1

SECOND = 10**9
DAY = 86400 * SECOND

# By NumPy's names.
UNITS = {"ns": 1, "us": 10**3, "ms": 10**6, "s": SECOND, "m": 60 * SECOND, "h": 3600 * SECOND,
         "D": DAY, "W": 7 * DAY}

_MISSING = "a time is missing (None or NaT); drop or fill it first"


def _clamped(count: int) -> int:
    return min(max(count, EARLIEST), LATEST)


def from_clock(clock: int, zone: tzinfo, fold: int = 0) -> int:
    return _clamped(moment_of_clock(clock, zone, fold) if EARLIEST < clock < LATEST else clock)


def instant(moment: object, zone: tzinfo) -> int:
    """A moment that has no zone of its own is read in `zone`."""
    if isinstance(moment, np.datetime64):
        return from_clock(int(_counts_of(np.array([moment]))[0]), zone)
    nanoseconds = getattr(moment, "nanosecond", 0)
    if isinstance(moment, str):
        if digits := re.search(r"[.,]\d{6}(\d{1,3})", moment):
            nanoseconds = int(digits[1].ljust(3, "0"))
        moment = datetime.fromisoformat(moment)
    if moment is None or (isinstance(moment, date) and moment != moment):
        raise ValueError(_MISSING)
    if not isinstance(moment, date):
        raise TypeError("a time must be a datetime, a datetime64 or an ISO 8601 string, not "
                        + type(moment).__name__)
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    clock = in_nanoseconds(datetime.combine(moment.date(), moment.time()) - EPOCH) + nanoseconds
    if (offset := moment.utcoffset()) is None:
        return from_clock(clock, zone, moment.fold)
    return _clamped(clock - in_nanoseconds(offset))


def _counts_of(array: NDArray[Any]) -> NDArray[np.int64]:
    """NumPy's own cast to nanoseconds wraps around on overflow, or raises, by its version."""
    if np.isnat(array).any():
        raise ValueError(_MISSING)
    unit, multiple = np.datetime_data(array.dtype)
    counts = array.astype(np.int64)
    if unit in ("Y", "M"):
        near = counts.clip(-10_000, 10_000).astype(f"datetime64[{multiple}{unit}]")
        return _counts_of(near.astype("datetime64[D]"))
    if unit not in UNITS:
        raise ValueError("a time's unit must be the nanosecond or longer")
    tick = UNITS[unit] * multiple
    late, early = counts > LATEST // tick, counts < -(LATEST // tick)
    counts *= min(tick, LATEST)
    counts[late], counts[early] = LATEST, EARLIEST
    return counts


def instants(moments: NDArray[Any], zone: tzinfo) -> NDArray[np.int64]:
    if moments.dtype.kind != "M" or moments.size == 0:
        return np.array([instant(moment, zone) for moment in moments], np.int64)
    if zone == timezone.utc:
        return _counts_of(moments)
    return np.array([from_clock(clock, zone) for clock in _counts_of(moments).tolist()], np.int64)


@dataclass(frozen=True)
class SortedTimes:
    counts: NDArray[np.int64]
    zone: str  # UTC, unless they all share one
    naive: bool  # None of them had a zone.
    rows: Integers | None  # Where each stood in the input, unless that was in order.


def sorted_times(column: Column) -> SortedTimes:
    """Equal times keep their order."""
    moments = column.elements("times")
    counts = instants(moments, timezone.utc)
    if (outside := np.flatnonzero((counts == EARLIEST) | (counts == LATEST))).size:
        raise ValueError(f"the time at position {outside[0]} is outside the years 1678 to 2261")
    zones = [column.zone]
    if moments.dtype.kind != "M":
        zones = [datetime.fromisoformat(each).tzinfo if isinstance(each, str)
                 else getattr(each, "tzinfo", None) for each in moments]
    if 0 < zones.count(None) < len(zones):
        raise ValueError("some times have a zone and some have none")
    names = set(map(name_of, {id(zone): zone for zone in zones}.values()))
    rows = None
    if (counts[1:] < counts[:-1]).any():
        rows = np.argsort(counts, kind="stable").astype(np.min_scalar_type(len(counts)))
        counts = counts[rows]
    return SortedTimes(counts, names.pop() if len(names) == 1 else "UTC", None in zones, rows)
