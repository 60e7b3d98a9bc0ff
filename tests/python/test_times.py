"""Windows by time hold the elements that a comparison of each time would pick."""

import pickle
import random
from bisect import bisect_left
from datetime import date, datetime, timedelta, timezone
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
from counting import majorities, most_common, rows_of, skewed
from dateutil import tz

from rangemaj import Index

START = datetime(2024, 3, 31)  # Paris skips from 02:00 to 03:00 on this day, at 01:00 UTC.
HOURS = pd.date_range(START, periods=6, freq="60min")
PARIS = HOURS.tz_localize("UTC").tz_convert("Europe/Paris")


def test_windows_singly_and_in_a_batch() -> None:
    draw, values = random.Random(1), skewed(1000)
    times = sorted(START + timedelta(seconds=draw.randrange(500)) for _ in values)
    index = Index(values, "1/8", times=times)
    windows = [sorted(START + timedelta(seconds=draw.randrange(-40, 1040) / 2) for _ in range(2))
               for _ in range(200)]
    expected = []
    for number, window in enumerate(windows):
        begin, end = (bisect_left(times, bound) for bound in window)
        rows = majorities(values, begin, end, index.tau)
        assert index.positions(*window) == (begin, end)
        assert index.query(*window) == rows
        assert index.has_majority(*window) == bool(rows)
        assert index.top(window[0], window[1], 3) == most_common(values, begin, end)[:3]
        assert index.count(1, *window) == values[begin:end].count(1)
        expected += [(number, *row) for row in rows]
    assert rows_of(index.query_batch(*zip(*windows))) == expected
    assert rows_of(index.query_batch(*np.array(windows, "datetime64[ms]").T)) == expected


@pytest.mark.parametrize("times, zone", [
    (HOURS, "UTC"),
    (pd.Series(HOURS), "UTC"),
    (HOURS.to_numpy().astype(">M8[h]"), "UTC"),
    (list(HOURS), "UTC"),
    ([str(each) for each in HOURS], "UTC"),
    (PARIS, "Europe/Paris"),
    (pd.Series(PARIS), "Europe/Paris"),
    ([each.to_pydatetime().astimezone(ZoneInfo("Asia/Tokyo")) for each in PARIS], "Asia/Tokyo"),
    (PARIS.tz_convert(timezone(-timedelta(hours=3, minutes=30))), "-03:30"),
    ([each.isoformat() for each in PARIS], "UTC"),
])
def test_kinds_of_times(times: Any, zone: str) -> None:
    index = Index(range(6), times=times)
    assert index.zone == zone
    assert [index.time(i).timestamp() for i in range(6)] == [each.timestamp() for each in PARIS]
    assert index.positions(PARIS[2], PARIS[4]) == (2, 4)
    assert index.positions(index.time(3).replace(tzinfo=None)) == (3, 6)
    assert repr(index).endswith("from 2024-03-31 00:00:00 to 2024-03-31 05:00:00 UTC>")


@pytest.mark.parametrize("bound, position", [
    (datetime(2024, 3, 31, 4), 2),
    (pd.Timestamp("2024-03-31 04:00:00.000000001"), 3),
    (np.datetime64("2024-03-31T04"), 2),
    (np.datetime64("2024-03-31T04:00:00.000000001"), 3),
    ("2024-03-31T04:00", 2),
    ("2024-03-31T04:00:00.000000001", 3),
    ("2024-03-31T04:00+00:00", 4),
    (datetime(2024, 3, 31, 4, tzinfo=timezone.utc), 4),
    (date(2024, 4, 1), 6),
    (datetime.min, 0),
    (datetime.max, 6),
    (np.datetime64("1000"), 0),
    (np.datetime64("2600-01-01"), 6),
    (np.datetime64("9999-12-31"), 6),
    (np.datetime64(2**62, "s"), 6),
    (np.datetime64(-2**62, "M"), 0),
    (np.datetime64("2024-04"), 6),
])
def test_a_bound_without_a_zone_is_in_that_of_the_index(bound: Any, position: int) -> None:
    index = Index([0] * 6, times=PARIS)
    assert index.positions(bound) == (position, 6)
    for bounds in ([bound], np.array([bound])):
        assert index.query_batch([0], bounds)["count"].sum() == position


@pytest.mark.parametrize("zone, change, skipped", [
    ("Europe/Paris", "2024-03-31 01:00", 60), ("Australia/Lord_Howe", "2024-10-05 15:30", 30),
    ("Pacific/Apia", "2011-12-30 10:00", 24 * 60)])
def test_a_skipped_time_is_the_moment_of_the_change(zone: str, change: str, skipped: int) -> None:
    times = pd.Timestamp(change, tz="UTC") + pd.to_timedelta(range(-100, 100), "min")
    index = Index([0] * 200, times=times.tz_convert(zone))
    clocks = pd.date_range(index.time(0).replace(tzinfo=None), periods=200 + skipped, freq="min")
    expected = [*range(100), *[100] * skipped, *range(100, 200)]
    assert [index.positions(clock)[0] for clock in clocks] == expected
    assert index.query_batch(clocks[:-1], clocks[1:])["position"].tolist() == list(range(199))


def test_a_repeated_time_is_the_earlier_unless_it_has_a_fold() -> None:
    index = Index([0] * 4, times=pd.date_range("2024-10-27 01:00", periods=4, freq="60min",
                                               tz="Europe/Paris"))
    assert index.positions(datetime(2024, 10, 27, 2), datetime(2024, 10, 27, 2, fold=1)) == (1, 2)


def test_times_out_of_order_are_sorted_and_lead_back_to_their_rows(tmp_path: Path) -> None:
    draw, values = random.Random(2), skewed(1000)
    frame = pd.DataFrame({"value": values},
                         [START + timedelta(seconds=draw.randrange(300)) for _ in values])
    order = sorted(range(len(frame)), key=frame.index.__getitem__)
    built = Index(frame["value"], times=frame.index)
    for index in (built, pickle.loads(pickle.dumps(built))):
        assert list(index) == [values[row] for row in order]
        assert index.rows(range(len(index))).tolist() == order
        assert [index.time(i).replace(tzinfo=None) for i in range(1000)] == sorted(frame.index)
        assert all(values[index.rows(each.position)] == each.value for each in index.top(n=5))
    built.save(tmp_path / "index")
    with pytest.raises(ValueError, match="stable sort"):
        Index.open(tmp_path / "index").rows(0)
    Index(range(6), times=HOURS).save(tmp_path / "index")
    assert Index.open(tmp_path / "index").rows([5, 0]).tolist() == [5, 0]


@pytest.mark.parametrize("times, error, message", [
    (pd.Series([*HOURS[:5], pd.NaT], dtype="category"), ValueError, "element 5 of times"),
    ([*HOURS[:5], None], ValueError, "missing"),
    (HOURS[:5], ValueError, "5"),
    ([*HOURS[:5], pd.NaT], ValueError, "NaT"),
    (pd.Series([*HOURS[:5], pd.NaT]), ValueError, "NaT"),
    ([*HOURS[:5], PARIS[5]], ValueError, "some have none"),
    (np.arange("2600", "2606", dtype="datetime64[Y]"), ValueError, "2261"),
    (np.arange("1000", "1006", dtype="datetime64[Y]"), ValueError, "1678"),
    ([each.replace(tzinfo=tz.tzrange("A", 0, "B")) for each in HOURS.to_pydatetime()], ValueError,
     "no name"),
    (range(6), TypeError, "must be a datetime"),
])
def test_bad_times(times: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        Index(range(6), times=times)


@pytest.mark.parametrize("zone, name", [
    (tz.gettz("Europe/Paris"), "Europe/Paris"), (tz.tzutc(), "UTC"),
    (tz.tzoffset(None, 19800), "+05:30"),
    (tz.tzstr("CET-1CEST,M3.5.0,M10.5.0/3"), "CET-1CEST,M3.5.0,M10.5.0/3")], ids=repr)
def test_the_zones_of_dateutil(zone, name):
    times = [datetime(2024, month, 1, 12, tzinfo=zone) for month in (1, 7)]
    for column in (times, pd.Series(times)) if "," not in name else (times,):
        index = Index([1, 2], times=column)
        assert index.zone == name
        assert [index.time(i).isoformat() for i in (0, 1)] == [each.isoformat() for each in times]
        assert index.positions("2024-07-01 12:00") == index.positions(times[1]) == (1, 2)


def test_bad_bounds() -> None:
    index = Index(range(6), times=HOURS)
    with pytest.raises(IndexError, match="ends before"):
        index.query("2030-01-02", "2030-01-01")
    with pytest.raises(IndexError, match="ends before"):
        index.query_batch(["2030-01-02"], ["2030-01-01"])
    with pytest.raises(ValueError, match="NaT"):
        index.query(pd.NaT)
    with pytest.raises(TypeError, match="times="):
        Index(range(6)).query(START)
