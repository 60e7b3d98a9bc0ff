"""Builds the library's index from a user's columns, in such a way that Ctrl-C ends the wait.

The library's build cannot be cancelled. So a long one runs in a thread of its own while the main
thread waits, and after Ctrl-C it runs on to its end, where its result is dropped.
"""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from . import _core
from ._columns import Integers, column_of
from ._options import Store, Variant
from ._times import sorted_times
from ._values import symbols_of

_Result = TypeVar("_Result")

# From about so many elements, a build takes a good part of a second.
_LONG = {"compact": 1 << 21, "optimal": 1 << 16, "intermediate": 1 << 16}


def _in_background(work: Callable[[], _Result]) -> _Result:
    outcome: queue.SimpleQueue[_Result | BaseException] = queue.SimpleQueue()

    def run() -> None:
        try:
            outcome.put(work())
        except BaseException as error:
            outcome.put(error)

    threading.Thread(target=run, name="rangemaj build", daemon=True).start()
    while True:
        try:
            result = outcome.get(timeout=0.1)  # A signal that another thread takes ends no wait.
        except queue.Empty:
            continue
        if isinstance(result, BaseException):
            raise result
        return result


def build(values: Any, times: Any, tau: str, options: _core.Options,
          preset: tuple[_core.Preset, _core.Strategy], variant: Variant,
          store: Store) -> tuple[_core.Index, Integers | None]:
    """The index, and the row of the input at each of its positions if they differ."""
    column = column_of(values, "values")
    waits = len(column) >= _LONG[variant] and threading.current_thread() is threading.main_thread()

    def run(work: Callable[[], _Result]) -> _Result:
        return _in_background(work) if waits else work()

    symbols = run(lambda: symbols_of(column))
    note, rows = _core.Note(b""), None
    if symbols.spelling and store != "none":
        note.integers, note.missing = symbols.spelling.integers, symbols.spelling.missing
    if times is not None:
        moments = column_of(times, "times")
        if len(moments) != len(column):
            raise ValueError(f"there are {len(moments)} times for {len(column)} elements")
        in_order = run(lambda: sorted_times(moments))
        run(lambda: options.set_times(in_order.counts, in_order.zone))
        rows = in_order.rows
        note.naive, note.reordered = in_order.naive, rows is not None
    options.note = note.to_text()
    options.use_preset(*preset, len(symbols.array), tau)

    if rows is not None:
        symbols = replace(symbols, array=symbols.array[rows])
    elif waits:  # After Ctrl-C the user may write to an array that the build is still reading.
        symbols = replace(symbols, array=symbols.array.copy())
    return run(lambda: _core.build(symbols.array, symbols.dictionary, tau, options)), rows
