"""Every call on every variant answers as collections.Counter does."""

import doctest
import itertools
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
import pytest
from counting import assert_holds, majorities, most_common, random_ranges, rows_of, skewed

import rangemaj
from rangemaj import Index

OPTIONS = [{}, {"tuning": "small"}, {"tuning": "fast"}, {"variant": "optimal"},
           {"variant": "intermediate"}, {"store": "packed", "threads": 1},
           {"store": "entropy_coded"}, {"store": "tree"}]
STORES = ["tree", "packed", "entropy_coded"]


@pytest.mark.parametrize("tau", ["1/2", "1/3"])
def test_every_range_of_every_small_array(tau: str) -> None:
    for size in range(6):
        for values in itertools.product("abc", repeat=size):
            assert_holds(Index(values, tau), values)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("tau, strict", [(None, False), (None, True), (Fraction(2, 7), False),
                                         (Fraction(1, 90), False), (Fraction(1, 40), True)])
def test_variants_tunings_and_comparisons(options: Any, tau: Fraction | None, strict: bool) -> None:
    values = skewed(3000)
    index = Index(values, "1/16", **options)
    assert all(getattr(index, name) == options[name] for name in options.keys() - {"threads"})
    ranges = random_ranges(len(values), 600)
    expected = [majorities(values, *each, tau or Fraction(1, 16), strict) for each in ranges]
    assert [index.query(*each, tau=tau, strict=strict) for each in ranges] == expected
    assert [index.has_majority(*each, tau=tau, strict=strict) for each in ranges] == list(
        map(bool, expected))
    rows = [(number, *row) for number, found in enumerate(expected) for row in found]
    assert rows_of(index.query_batch(*zip(*ranges), tau=tau, strict=strict)) == rows
    unsorted = index.query_batch(*zip(*ranges), tau=tau, strict=strict, sort=False)
    assert sorted(rows_of(unsorted)) == sorted(rows)


def test_each_preset_and_strategy_builds_another_index_with_the_same_answers() -> None:
    values = skewed(3000)
    ranges = random_ranges(len(values), 200)
    expected = [majorities(values, *each, Fraction(1, 16), False) for each in ranges]
    choices: list[Any] = [
        {"variant": "intermediate"}, {"variant": "intermediate", "preset": "paper"},
        *({"variant": "optimal", "preset": preset} for preset in ("paper", "bounded")),
        *({"variant": "optimal", "strategy": strategy}
          for strategy in ("renamed", "rank_reduced", "lookup_table"))]
    indexes = [Index(values, "1/16", **choice) for choice in choices]
    for index in indexes:
        assert [index.query(*each) for each in ranges] == expected
    assert len({index.nbytes for index in indexes}) == len(choices)


@pytest.mark.parametrize("n", [0, 1, 3, 40, 10**30])
@pytest.mark.parametrize("store", STORES)
def test_top(n: int, store: Any) -> None:
    values = [None if value == 2 else str(value) for value in skewed(2000)]
    index = Index(values, "1/8", store=store)
    ranges = random_ranges(len(values), 100)
    expected = [most_common(values, *each)[:n] for each in ranges]
    assert [index.top(*each, n) for each in ranges] == expected
    assert index.top(n=n) == most_common(values, 0, len(values))[:n]
    assert rows_of(index.top(*zip(*ranges), n)) == [
        (number, *row) for number, rows in enumerate(expected) for row in rows]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("pool", [range(-50, 50), [None, *map(str, range(99))]], ids=["int", "str"])
def test_values_and_counts_without_positions(options: Any, pool: Any) -> None:
    values = [pool[each - 1] for each in skewed(2000)]
    index = Index(values, "1/16", **options)
    ranges = random_ranges(len(values), 100)
    for tau, strict in (Fraction(1, 16), False), (Fraction(1, 90), True):
        found = [index.frequent(*each, tau=tau, strict=strict) for each in ranges]
        for each, rows in zip(ranges, found):
            expected = majorities(values, *each, tau, strict)
            assert set(rows) == {(value, count) for value, _, count in expected}
            assert [row.count for row in rows] == [count for _, _, count in expected]
        assert rows_of(index.frequent(*zip(*ranges), tau=tau, strict=strict)) == [
            (number, *row) for number, rows in enumerate(found) for row in rows]
    found = [index.most_frequent(*each, 5) for each in ranges]
    for (begin, end), rows in zip(ranges, found):
        expected = most_common(values, begin, end)[:5]
        assert [row.count for row in rows] == [count for _, _, count in expected]
        assert dict(rows) == {value: values[begin:end].count(value) for value, _ in rows}
    assert rows_of(index.most_frequent(*zip(*ranges), 5)) == [
        (number, *row) for number, rows in enumerate(found) for row in rows]
    for value in pool[0], pool[1], None:
        assert index.count(value, *zip(*ranges)).tolist() == [
            values[begin:end].count(value) for begin, end in ranges]


@pytest.mark.parametrize("store", STORES)
@pytest.mark.parametrize("pool", [range(-9, 91), range(-2**62, 2**62, 2**56),
                                  range(2**64 - 1, 0, -2**57)], ids=str)
def test_following_many_integers(pool: range, store: Any) -> None:
    values = [pool[each] for each in skewed(3000)]
    asked = [*pool[:60], pool[1], -1, 2**63 + 5, 2**64 - 2**62]
    table = Index(values, store=store).timeline(1300, values=asked)
    assert table["count"].tolist() == [values[begin:begin + 1300].count(value)
                                       for begin in (0, 1300, 2600) for value in asked]


def test_the_tree_is_the_default_store() -> None:
    assert Index([1, 2]).store == Index(["a"], variant="optimal").store == "tree"
    assert Index([1, 2], store="smaller").store == "packed"


@pytest.mark.parametrize("store", STORES)
@pytest.mark.parametrize("pool, strangers", [
    ([-3, 0, 7, -2**63], [None, 1, 2**64 - 3, 2**70]),
    ([0, 2**64 - 1, 5], [-1, 2**64]),
    ([None, 0, -1, 2**70], [1, "<NA>"]),
    (["", "a", "7", "\udcff"], [None, "b", "07"]),
    (["a", None, "<NA>"], ["<<NA>>", ""]),
], ids=ascii)
def test_count(pool: list[Any], strangers: list[Any], store: Any) -> None:
    values = [pool[each % len(pool)] for each in skewed(500)]
    index = Index(values, store=store)
    for value in pool + strangers:
        assert index.count(value) == values.count(value)
        for begin, end in random_ranges(len(values), 30):
            assert index.count(value, begin, end) == values[begin:end].count(value)


@pytest.mark.parametrize("other", [2, None])
def test_the_ways_to_name_an_integer(other: int | None) -> None:
    index = Index([1, other, 1])
    assert {index.count(one) for one in (1, True, np.uint8(1), np.True_, "1", "01")} == {2}
    assert {index.count(text) for text in ("", "one", "1.0")} == {0}
    assert {index.count(missing) for missing in (None, np.nan, pd.NA)} == {int(other is None)}


@pytest.mark.parametrize("tau", ["7/100", "7%", "0.07", 0.07, Fraction(7, 100), Decimal("0.07"),
                                 np.float32(0.07), np.float64(0.07)], ids=repr)
def test_a_tie_survives_each_way_of_giving_tau(tau: Any) -> None:
    index = Index([0] * 7 + list(range(1, 94)), tau)
    assert index.tau == Fraction(7, 100)
    assert index.query() == index.query(tau=tau) == [(0, 0, 7)]
    assert index.query(strict=True) == []


def test_floats_with_long_decimals() -> None:
    assert Index([1], 2**-20).tau == Fraction(1, 2**20)
    for size in (30_000, 70_000):  # The decimal of 1/size is above it, and then below.
        expected = size if Fraction(repr(1 / size)) < Fraction(1, size) else 0
        assert len(Index(np.arange(size), 1 / size).query()) == expected


def test_bounds_may_be_left_out_or_come_from_numpy() -> None:
    index = Index([5, 5, 6, 6, 6], 0.5)
    assert index.query() == index.query(np.uint8(0), np.int64(5)) == [(6, 2, 3)]
    assert index.query(end=3) == [(5, 0, 2)]
    assert index.query(3) == index.top(3, None, 1) == [(6, 3, 2)]
    assert (index[0], index[-1], len(index)) == (5, 6, 5)


def test_answers_go_into_data_frames() -> None:
    index = Index(["a", "b", "b"], "1/3")
    assert pd.DataFrame(index.query()).to_dict("list") == {
        "value": ["b", "a"], "position": [1, 0], "count": [2, 1]}
    begins = np.array([0, 9, 1, 9, 2], ">u2")[::2]
    assert pd.DataFrame(index.query_batch(begins, pd.Series([1, 1, 3]))).to_dict("list") == {
        "range": [0, 2], "value": ["a", "b"], "position": [0, 2], "count": [1, 1]}
    assert pd.DataFrame(index.query_batch([], [])).shape == (0, 4)


def test_an_index_of_positions_only() -> None:
    index = Index(["a", "b", "b", None], 0.5, store="none")
    assert index.query() == index.top(0, 4, 1) == [(None, 1, 2)]
    assert list(index.query_batch([0], [4])) == ["range", "position", "count"]
    with pytest.raises(ValueError, match="positions only"):
        index.top(0, 4, 2)
    with pytest.raises(ValueError, match="positions only"):
        index[0]


def test_the_space_tree_and_the_repr() -> None:
    index = Index(skewed(5000), "1/16", tuning="fast")
    space = index.space()
    assert [part.name for part in space.parts][:2] == ["encoding", "values"]
    assert 5000 < sum(part.nbytes for part in space.parts) <= space.nbytes == index.nbytes
    assert repr(space).splitlines()[0] == f"{index.nbytes:,}  index"
    assert repr(index) == ("<rangemaj.Index of 5,000 integers, tau=1/16, compact (fast), "
                           f"{index.nbytes:,} bytes>")


def test_what_a_notebook_shows() -> None:
    times = pd.date_range("2024-03-01", periods=5000, freq="s", tz="Asia/Tokyo")
    index = Index(skewed(5000), "1/16", times=times)
    for fact in ("5,000 integers", "1/16", "2024-03-01 00:00:00 to 2024-03-01 01:23:19 Asia/Tokyo",
                 f">{8 * index.nbytes / 5000:.1f} (encoding "):
        assert fact in index._repr_html_()
    assert "0 integers" in Index([], times=[])._repr_html_()


def test_the_docstrings() -> None:
    assert doctest.testmod(rangemaj) == (0, 3)
    assert all(getattr(Index, name).__doc__ for name in dir(Index) if not name.startswith("_"))
