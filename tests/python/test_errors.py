"""Bad arguments raise the usual errors with their cause, and none ends the interpreter."""

import contextlib
import itertools
from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
import pytest

from rangemaj import Index

INDEX = Index([1, 2, 1], "1/4")
BARE = Index([1, 2, 1], "1/4", store="none")


@pytest.mark.parametrize("begin, end, message", [
    (0, 4, r"\[0, 4\).* outside"), (-1, 2, r"\[-1, 2\).* outside"), (2, 1, "ends before"),
    (0, -1, r"\[0, -1\)"), (0, 2**63, "outside"), (2**64, 2**64 + 1, "outside")])
def test_bad_ranges(begin: int, end: int, message: str) -> None:
    calls: list[Callable[[int, int], object]] = [
        INDEX.query, INDEX.has_majority, INDEX.positions, lambda *ends: INDEX.top(*ends, 1),
        lambda *ends: INDEX.count(7, *ends), lambda begin, end: INDEX.top([begin], [end], 1),
        INDEX.frequent, lambda begin, end: INDEX.count(1, [begin], [end]),
        lambda begin, end: INDEX.timeline(begin=begin, end=end),
        lambda begin, end: INDEX.query_batch([begin], [end])]
    for call in calls:
        with pytest.raises(IndexError, match=message):
            call(begin, end)


@pytest.mark.parametrize("call, error, message", [
    (lambda: INDEX.query(0.0, 1), TypeError, "float"),
    (lambda: BARE.query(tau=0.1), ValueError, "below the 1/4"),
    (lambda: BARE.query_batch([0], [1], tau=0.1), ValueError, "below the 1/4"),
    (lambda: BARE.count(1), ValueError, "positions only"),
    (BARE.frequent, ValueError, "positions only"),
    (INDEX.most_frequent, TypeError, "needs n"),
    (lambda: INDEX.count(1.0), TypeError, "not float"),
    (lambda: Index(["1"]).count(1), TypeError, "holds strings"),
    (lambda: INDEX.top(2), TypeError, "needs n"),
    (lambda: INDEX.top([0], None, 1), TypeError, "ends must be a list"),
    (lambda: INDEX.rows([0, 3]), IndexError, "position 3"),
    (lambda: INDEX.rows([0.5]), TypeError, "float"),
    (lambda: INDEX.query_batch([0] * 1000, [1] * 999 + [4]), IndexError, "number 999"),
    (lambda: INDEX.query_batch([0], [1, 2]), ValueError, "1 begins and 2 ends"),
    (lambda: INDEX.query_batch([0.5], [1]), TypeError, "float64"),
    (lambda: INDEX.query_batch([[0]], [[1]]), ValueError, "one dimension"),
    (lambda: INDEX.top(0, 1, -1), ValueError, "0 or more"),
    (lambda: INDEX[3], IndexError, "outside"),
    (lambda: INDEX.time(0), ValueError, "no times"),
    (lambda: Index([1], "half"), ValueError, "1/16"),
    (lambda: Index([1], Fraction(3, 2)), ValueError, "at most 1"),
    (lambda: Index([1], float("nan")), ValueError, "nan"),
    (lambda: Index([1], 1e-9), ValueError, "1/16777216"),
    (lambda: Index([1], Decimal("0.5" + "0" * 30 + "1")), ValueError, '"1/2"'),
    (lambda: Index([1], None), TypeError, "tau must be"),
    (lambda: Index([1], variant="best"), ValueError, "'compact', 'optimal'"),
    (lambda: Index([1], preset="paper"), ValueError, "needs variant"),
    (lambda: Index([1], variant="intermediate", preset="bounded"), ValueError, "needs variant"),
    (lambda: Index([1], strategy="renamed"), ValueError, "needs variant"),
    (lambda: Index([1], variant="optimal", tuning="fast"), ValueError, "needs variant"),
    (lambda: Index([1], threads=-1), ValueError, "threads"),
])
def test_other_errors(call: Callable[[], object], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call()


ODD = [None, True, -1, 0, 2, 2**63, 2**64, -2**70, 0.5, float("inf"), 1j, "", "\ud800", "1/0", b"x",
       [], [None], [[]], [1, 2, 3], [2**70], [1, "a"], {}, object(), int, slice(1), datetime.max,
       np.array(1), np.zeros((0, 2)), np.array([-1, 2, 3], ">i2"), np.zeros(3, "i1,i1"),
       np.array([1, 2, 3], "m8[s]"), np.array([1, 2, 2**62], "M8[Y]"), np.ma.masked, pd.NA,
       np.datetime64("NaT", "s"), pd.NaT, pd.Series([1, None], dtype="Int8"), pd.DataFrame()]


@pytest.mark.parametrize("call", [
    lambda index, a, b: Index(a, b),
    lambda index, a, b: Index(a, times=b),
    lambda index, a, b: Index([1], threads=a, store=b),
    lambda index, a, b: index.query(a, b),
    lambda index, a, b: index.query(tau=a, strict=b),
    lambda index, a, b: index.top(a, None, b),
    lambda index, a, b: index.top(a, b, 1),
    lambda index, a, b: index.query_batch(a, b),
    lambda index, a, b: index.count(a, b),
    lambda index, a, b: index.timeline(a, top=b),
    lambda index, a, b: index.timeline(begin=a, end=b),
    lambda index, a, b: index.timeline(values=a, top=b),
    lambda index, a, b: index.frequent(a, b),
    lambda index, a, b: index.most_frequent(a, None, b),
    lambda index, a, b: index.count(1, a, b),
    lambda index, a, b: index.rows(a),
    lambda index, a, b: (index[a], index.time(b)),
    lambda index, a, b: Index.__new__(Index).__setstate__(a),
])
@pytest.mark.filterwarnings("ignore:The truth value of an empty array")
def test_odd_arguments_raise_only_the_usual_errors(call: Callable[..., Any]) -> None:
    index = Index([1, 2, 1], 0.5, times=pd.date_range("2024-01-01", periods=3, tz="Asia/Tokyo"))
    for a, b in itertools.product(ODD, repeat=2):
        with contextlib.suppress(ValueError, TypeError, IndexError):
            call(index, a, b)
    assert index.query() == [(1, 0, 2)]
