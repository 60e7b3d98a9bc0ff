"""The same data gives the same index from NumPy, pandas, pyarrow and polars.

Debian has neither pyarrow nor polars, so their cases run under tests/package/conda.
"""

import io
import itertools
import pickle
import random
from datetime import date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
from counting import assert_holds, most_common, rows_of

from rangemaj import Index
from rangemaj._zones import zone_named

RULE = "CET-1CEST,M3.5.0,M10.5.0/3"
POOLS = {"int8": [-128, 0, 1, 127], "int64": [-2**63, 2**53 + 1, 2**53, 0],
         "uint64": [2**64 - 1, 2**64 - 2, 3], "bool": [False, True],
         "string": ["", "ann", "<NA>", "é", "longer than twelve bytes"]}
ZONES = {None: None, "UTC": timezone.utc, "Europe/Paris": ZoneInfo("Europe/Paris"),
         "+05:00": timezone(timedelta(hours=5))}


def from_numpy(items, kind, draw):
    yield np.array(items, object)
    filled = np.array([POOLS[kind][0] if item is None else item for item in items],
                      str if kind == "string" else kind)
    yield np.ma.array(filled, mask=[item is None for item in items])


def from_pandas(items, kind, draw):
    nullable = {"int8": "Int8", "int64": "Int64", "uint64": "UInt64", "bool": "boolean"}
    padded = pd.Series(POOLS[kind] + items, dtype=object)
    for series in (padded, padded.astype(nullable.get(kind, kind)), padded.astype("category")):
        sliced = series.iloc[len(POOLS[kind]):]
        yield from (sliced, sliced.array, pd.Index(sliced, dtype=sliced.dtype))


def cut(items, draw):
    """Into pieces, some of which may be empty."""
    cuts = sorted(draw.randint(0, len(items)) for _ in range(3))
    return [items[a:b] for a, b in itertools.pairwise([0, *cuts, len(items)])]


def from_pyarrow(items, kind, draw):
    pa, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")

    def sliced(piece, type=kind):
        return pa.array([None, *POOLS[kind], *piece, None], type)[len(POOLS[kind]) + 1:-1]

    def with_odd_dictionary(piece):
        """It repeats its entries, and a null is one of them."""
        entries = draw.sample(2 * [None, *POOLS[kind]], 2 * len(POOLS[kind]) + 2)
        codes = [draw.choice([code for code, entry in enumerate(entries) if entry == item])
                 for item in piece]
        return pa.DictionaryArray.from_arrays(pa.array(codes, "uint8"), pa.array(entries, kind))

    yield sliced(items)
    if kind == "string":
        yield from (sliced(items, type) for type in ("large_string", "string_view"))
    for encode in (sliced, lambda piece: sliced(piece).dictionary_encode(), with_odd_dictionary):
        yield pa.chunked_array(map(encode, cut(items, draw)))
    for column in (sliced(items), sliced(items).dictionary_encode()):
        yield pd.Series(column, dtype=pd.ArrowDtype(column.type))
        parquet.write_table(pa.table({"c": column}), file := io.BytesIO(), row_group_size=7)
        yield parquet.read_table(file)["c"]


def from_polars(items, kind, draw):
    pl = pytest.importorskip("polars")
    types = {"int8": [pl.Int8], "int64": [pl.Int64, pl.Int128], "uint64": [pl.UInt64],
             "bool": [pl.Boolean], "string": [pl.String, pl.Categorical, pl.Enum(POOLS["string"])]}
    for type in types[kind]:
        pieces = [pl.Series([None, *POOLS[kind], *piece], dtype=type)[len(POOLS[kind]) + 1:]
                  for piece in cut(items, draw)]
        yield pl.concat(pieces, rechunk=False)
        yield pl.concat(pieces).to_arrow(compat_level=pl.CompatLevel.newest()) if (
            type != pl.Int128) else pl.concat(pieces, rechunk=True)


@pytest.mark.parametrize("kind", POOLS)
@pytest.mark.parametrize("forms", [from_numpy, from_pandas, from_pyarrow, from_polars])
def test_values(forms, kind):
    draw = random.Random(kind)
    for size, nulls in itertools.product([0, 1, 9, 20], [0, 0.3, 1]):
        items = [None if draw.random() < nulls else draw.choice(POOLS[kind]) for _ in range(size)]
        expected = [int(item) if kind == "bool" and item is not None else item for item in items]
        for column in forms(items, kind, draw):
            index = Index(column, "1/4")
            assert_holds(index, expected)
            assert index.top(n=9) == most_common(expected, 0, size)
            for item in (None, *POOLS[kind]):
                assert index.count(item) == items.count(item)


def times_from_pandas(times, zone, draw):
    in_utc = [each.astimezone(timezone.utc) if each and zone else each for each in times]
    column = pd.to_datetime(in_utc, utc=True).tz_convert(ZONES[zone])  # pandas 1 ignores a fold.
    yield from (column, column.array, pd.Series(column), pd.Series(column).astype("category"))


def times_from_pyarrow(times, zone, draw):
    pa = pytest.importorskip("pyarrow")
    for unit in ("s", "ms", "us", "ns"):
        column = pa.chunked_array(pa.array([None, *piece], pa.timestamp(unit, zone))[1:]
                                  for piece in cut(times, draw))
        yield from (column, column.combine_chunks(), column.dictionary_encode(),
                    pd.Series(column, dtype=pd.ArrowDtype(column.type)))


def times_from_polars(times, zone, draw):
    pl = pytest.importorskip("polars")
    if zone == "+05:00":
        pytest.skip("polars has no fixed offsets")
    for unit in ("ms", "us", "ns"):
        yield pl.concat([pl.Series([None, *piece], dtype=pl.Datetime(unit, zone))[1:]
                         for piece in cut(times, draw)], rechunk=False)


@pytest.mark.parametrize("zone", ZONES)
@pytest.mark.parametrize("forms", [times_from_pandas, times_from_pyarrow, times_from_polars])
def test_times_and_bounds(forms, zone):
    """They are out of order, and straddle the hour that Paris repeats."""
    draw, start = random.Random(zone), datetime(2024, 10, 26, 22, tzinfo=timezone.utc)
    moments = [start + timedelta(minutes=10 * draw.randrange(36)) for _ in range(60)]
    times = [at.astimezone(ZONES[zone]) if zone else at.replace(tzinfo=None) for at in moments]
    order = sorted(range(60), key=moments.__getitem__)
    in_tokyo = Index([0] * 60, times=[each.astimezone(ZoneInfo("Asia/Tokyo")) for each in moments])
    earlier = [sum(each < bound - timedelta(hours=0 if zone else 9) for each in moments)
               for bound in moments]
    for column in forms(times, zone, draw):
        index = Index(range(60), times=column)
        assert (index.zone, list(index)) == (zone or "UTC", order)
        assert [index.time(i).timestamp() for i in range(60)] == sorted(
            each.timestamp() for each in moments)
        assert index.__getstate__()[0] == Index(range(60), times=times).__getstate__()[0]
        assert rows_of(in_tokyo.top(column, [60] * 60, 1)) == [
            (number, 0, first, 60 - first) for number, first in enumerate(earlier)]
    for column in forms([*times[1:], None], zone, draw):
        with pytest.raises(ValueError, match="missing"):
            Index(range(60), times=column)
        with pytest.raises(ValueError, match="missing"):
            in_tokyo.query_batch(column, [60] * 60)


@pytest.mark.parametrize("library, column, table", [("pyarrow", "array", "table"),
                                                    ("polars", "Series", "DataFrame")])
def test_other_columns_and_refusals(library, column, table):
    column, table = (getattr(pytest.importorskip(library), name) for name in (column, table))
    for times in ([date(2024, 1, 2), date(2024, 1, 1)], ["2024-01-02", "2024-01-01"]):
        index = Index(column([None, None]), times=column(times))
        assert (index.time(0).isoformat(), index.rows(0)) == ("2024-01-01T00:00:00+00:00", 1)
    assert rows_of(index.query_batch(column([0]), column([2]))) == [(0, None, 0, 2)]
    with pytest.raises(ValueError, match="element 1 of ends is missing"):
        index.query_batch([0, 0], column([1, None]))
    with pytest.raises(ValueError, match="one dimension"):
        Index(table({"a": [1]}))
    for items, message in ([0.5], "float"), ([b"a"], "bytes"), ([[1]], "one dimension"):
        with pytest.raises(TypeError, match=message):
            Index(column(items))


@pytest.mark.parametrize("zone", [None, "Europe/Paris"])
@pytest.mark.parametrize("values, type", [(["a", "b", "b"], "String"), ([None, "a", "a"], "String"),
                                          ([None, 5, 5], "Int64"), ([1, 5, 5], "Int64")])
def test_polars_and_pyarrow_take_the_answers(values, type, zone):
    pl, pa = pytest.importorskip("polars"), pytest.importorskip("pyarrow")
    times = pd.date_range("2024-10-27 01:00", periods=3, freq="60min", tz=zone)
    index = Index(values, times=times)
    timeline = index.timeline("1h", top=1)
    for table in (index.query_batch([0, 1, 2], [1, 2, 3]), timeline):
        frame = pl.DataFrame(table)
        assert (str(frame["value"].dtype), frame["value"].to_list()) == (type, values)
        assert pa.table(table)["value"].to_pylist() == values
    assert pl.DataFrame(timeline)["start"].dtype == pl.Datetime("us", zone)
    assert pl.DataFrame(timeline)["start"].dt.epoch("s").to_list() == [
        each.timestamp() for each in times]
    assert pl.Object not in pl.DataFrame(index.timeline(begin=0, end=0)).dtypes


@pytest.mark.parametrize("zone", [None, "UTC", "+05:30", "Europe/Paris", RULE])
@pytest.mark.parametrize("values", [["a", "b"], [None, "a"], [None, 5], [1, 5]])
def test_an_empty_timeline_has_the_types_of_a_full_one(values, zone):
    pl, pa = pytest.importorskip("polars"), pytest.importorskip("pyarrow")
    times = [datetime(2024, month, 1, tzinfo=zone and zone_named(zone)) for month in (1, 7)]
    index = Index(values, times=times)
    full, empty = index.timeline("1d"), index.timeline("1d", begin="2025-01-01")
    assert pa.table(empty).schema == pa.table(full).schema
    assert pl.DataFrame(empty).schema == pl.DataFrame(full).schema
    assert pl.DataFrame(full).join(pl.DataFrame(empty), ["start", "value"], how="left").height == 2
    assert pl.DataFrame(full)["start"].dt.epoch("s").to_list() == [
        pd.Timestamp(each.isoformat()).timestamp() for each in times]
    assert len(pd.DataFrame(full)) == 2 and pd.DataFrame(empty).empty


def test_an_empty_column_of_times_acts_as_an_array():
    moment = datetime(2024, 1, 1, tzinfo=timezone.utc)
    table = pickle.loads(pickle.dumps(Index([1], times=[moment]).timeline(begin="2025-01-01")))
    starts = table["start"]
    assert starts.tolist() == list(starts) == table["count"][starts >= moment].tolist() == []
    assert starts.shape == starts[table["count"] > 0].shape == (table["end"] - starts).shape


@pytest.mark.parametrize("values", [[None, 1, 2**63], [-1, None, 2**63], [2**70, 1]])
def test_pyarrow_takes_large_integers(values):
    pa = pytest.importorskip("pyarrow")
    assert pa.table(Index(values).timeline(1))["value"].to_pylist() == values


@pytest.mark.parametrize("zone", [None, "Europe/Paris"])
def test_the_scalars_of_pyarrow(zone):
    pa = pytest.importorskip("pyarrow")
    times = pa.array([10**18, 10**18 + 1, 10**18 + 2], pa.timestamp("ns", zone))
    values, numbers = pa.array(["a", None, "a"]), pa.array([0, 1, 3])
    index = Index(list(values), times=list(times))
    assert index.__getstate__() == Index(values, times=times).__getstate__()
    assert index.positions(times[1], times[2]) == (1, 2)
    assert index.positions(numbers[1], pa.scalar(date(2030, 1, 1))) == (1, 3)
    assert [index.count(each, times[0]) for each in values] == [2, 1, 2]
    assert index.count("a", list(times), [numbers[2]] * 3).tolist() == [2, 1, 1]
    assert Index(numbers).count(numbers[2]) == 1
    assert index.timeline(pa.scalar(timedelta(1)), begin=times[1], values=[values[0]])["count"] == 1
    with pytest.raises(ValueError, match="null"):
        index.query(pa.scalar(None, times.type))


def test_a_column_with_none_is_still_an_array():
    values = Index([None, "a"]).query_batch([0, 1], [1, 2])["value"]
    assert isinstance(values, np.ndarray) and type(values == "a") is np.ndarray
    assert values[1:].sum() == "a"


def test_unused_categories_are_not_kept():
    column = pd.Categorical(["a", None, "a"], ["unused", "a"])
    assert b"unused" not in Index(column).__getstate__()
