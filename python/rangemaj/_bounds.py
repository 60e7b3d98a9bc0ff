"""Turns the bounds of ranges, which are positions or times, into positions."""

from __future__ import annotations

import operator
from datetime import date, timezone
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _core, _times
from ._columns import column_of, is_column, native, plain
from ._zones import zone_named

Bound = SupportsIndex | _times.Moment | None

MOMENTS = (date, np.datetime64, str)

_ONLY_TIMES = "a collection has no positions, so its bounds must be times"


def are_arrays(begin: object, end: object) -> bool:
    return not (type(begin) is int and type(end) is int) and (is_column(begin) or is_column(end))


def moment_of(bound: Any, zone: str) -> int | None:
    """In nanoseconds, or None if the bound is no time. One without a zone is read in `zone`."""
    bound = _plain_bound(bound)
    return _times.instant(bound, zone_named(zone)) if isinstance(bound, MOMENTS) else None


def _plain_bound(bound: Any) -> Any:
    if (converted := plain(bound)) is None and bound is not None:
        raise ValueError("a bound is null; None stands for an open end")
    return converted


def times_of(index: _core.Index) -> _core.Times:
    if index.times is None:
        raise TypeError("bounds must be integers, as the index has no times; to ask by time, "
                        "build it with times=")
    return index.times


def _position(index: _core.Index, bound: Any, default: int) -> tuple[int, int | None]:
    """The position, and the time if the bound is one."""
    if bound is None:
        return default, None
    if not isinstance(bound := _plain_bound(bound), MOMENTS):
        return operator.index(bound), None
    times = times_of(index)
    time = _times.instant(bound, zone_named(times.zone))
    return times.lower_bound(time), time


def positions(index: _core.Index, begin: Bound, end: Bound) -> tuple[int, int]:
    """They may still lie outside the array."""
    first, start = _position(index, begin, 0)
    last, stop = _position(index, end, index.size)
    if start is not None and stop is not None and stop < start:
        raise _backwards(begin, end)
    return first, last


def _backwards(begin: Bound, end: Bound) -> IndexError:
    return IndexError(f"the range from {begin} to {end} ends before it begins")


def period(begin: Bound, end: Bound, zone: str) -> tuple[int | None, int | None]:
    """For a collection, whose bounds are all times."""
    start, stop = moment_of(begin, zone), moment_of(end, zone)
    if (start is None and begin is not None) or (stop is None and end is not None):
        raise TypeError(_ONLY_TIMES)
    if start is not None and stop is not None and stop < start:
        raise _backwards(begin, end)
    return start, stop


def period_arrays(begins: Any, ends: Any, zone: str) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    def moments(bounds: Any, name: str) -> NDArray[np.int64]:
        column = column_of(bounds, name)
        array = column.elements(name)
        if array.size and not isinstance(array[0], MOMENTS):
            raise TypeError(_ONLY_TIMES)
        return _times.instants(array, timezone.utc if column.zone else zone_named(zone))

    starts, stops = moments(begins, "begins"), moments(ends, "ends")
    _check_pairs(starts, stops)
    _check_order(starts, stops)
    return starts, stops


def _check_pairs(begins: NDArray[np.int64], ends: NDArray[np.int64]) -> None:
    if len(begins) != len(ends):
        raise ValueError(f"there are {len(begins)} begins and {len(ends)} ends")


def _check_order(starts: NDArray[np.int64], stops: NDArray[np.int64]) -> None:
    if (stops < starts).any():
        raise IndexError(f"range number {np.argmax(stops < starts)} ends before it begins")


def _position_array(
    index: _core.Index, bounds: Any, name: str
) -> tuple[NDArray[np.int64], NDArray[np.int64] | None]:
    column = column_of(bounds, name)
    array = column.elements(name)
    if array.size == 0 or not isinstance(array[0], MOMENTS):
        return integers_of(array, name), None
    times = times_of(index)
    counts = _times.instants(array, timezone.utc if column.zone else zone_named(times.zone))
    return np.frombuffer(times.lower_bounds(counts), np.int64), counts


def integers_of(array: NDArray[Any], name: str) -> NDArray[np.int64]:
    """An integer beyond 64 bits is outside every array, and stays so."""
    if array.dtype.kind == "O":
        items = array.tolist()
        array = column_of(np.array(items), name).items
        if array.dtype.kind not in "iufb":
            array = np.array([min(max(operator.index(each), -2**63), 2**63 - 1) for each in items])
    if array.dtype.kind not in "iu" and array.size:
        raise TypeError(f"{name} must be integers, not {array.dtype}")
    if array.dtype.kind == "u":
        array = np.minimum(array.astype(np.uint64), np.uint64(2**63 - 1))
    return native(array.astype(np.int64, copy=False))


def position_arrays(
    index: _core.Index, begins: Any, ends: Any
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    firsts, starts = _position_array(index, begins, "begins")
    lasts, stops = _position_array(index, ends, "ends")
    _check_pairs(firsts, lasts)
    if starts is not None and stops is not None:
        _check_order(starts, stops)
    return firsts, lasts
