"""A timeline lists what counting each window finds, in the command's windows, and draws it."""

import json
import random
import sys
from datetime import timedelta
from fractions import Fraction

import matplotlib
import numpy as np
import pandas as pd
import pytest
from command import command
from counting import majorities, most_common, rows_of, skewed
from matplotlib import dates, pyplot

from rangemaj import Index, Timeline

matplotlib.use("svg")

VALUES = skewed(2000)


def log(start, seconds, zone=None):
    offsets = sorted(random.Random(1).choices(range(seconds), k=len(VALUES)))
    times = (pd.Timestamp(start, tz="UTC") + pd.to_timedelta(offsets, "s")).tz_convert(zone)
    return Index(VALUES, "1/10", times=times), times


@pytest.mark.parametrize("zone", [None, "UTC", "Asia/Kolkata"])
@pytest.mark.parametrize("every", ["5m", "5min", "4m60s", timedelta(minutes=5),
                                   pd.Timedelta("5min"), np.timedelta64(5, "m")], ids=repr)
def test_the_table_is_that_of_a_group_by(every, zone):
    index, times = log("2024-03-01 10:02:07", 4000, zone)
    expected = []
    for start, rows in pd.Series(range(len(VALUES))).groupby(times.floor("5min")):
        expected += [(start, start + timedelta(minutes=5), value, count, count / len(rows),
                      len(rows))
                     for value, _, count in most_common(VALUES, rows.min(), rows.max() + 1)[:3]]
    frame = pd.DataFrame(index.timeline(every=every, top=3))
    assert list(frame) == ["start", "end", "value", "count", "share", "records"]
    assert list(frame.itertuples(index=False, name=None)) == expected
    assert str(frame["start"].dt.tz) == str(zone)


@pytest.mark.parametrize("every", ["7h", "24h", "1d", "2d", "1w", None])
@pytest.mark.parametrize("begin, end", [(None, None), ("2024-03-29T02:30", "2024-04-02T11:00")])
@pytest.mark.parametrize("zone, start", [("Europe/Paris", "2024-03-27 13:00"),
                                         ("America/Santiago", "2024-03-28 01:00")])
def test_the_windows_are_those_of_the_command(every, begin, end, zone, start, tmp_path):
    index, _ = log(start, 12 * 86400, zone)
    index.save(tmp_path / "index")
    options = [f"--{name}={given}"
               for name, given in {"every": every, "from": begin, "to": end}.items() if given]
    lines = command("timeline", tmp_path / "index", *options, "--top", 2, "--json").splitlines()
    expected = [(pd.Timestamp(window["from"]), pd.Timestamp(window["to"]), int(each["value"]),
                 each["count"])
                for window in map(json.loads, lines) for each in window["majorities"]]
    frame = pd.DataFrame(index.timeline(every, top=2, begin=begin, end=end))
    assert [row[:4] for row in frame.itertuples(index=False)] == expected != []


@pytest.mark.parametrize("seconds", [1, 3, 4000, 3 * 365 * 86400, None])
def test_the_default_windows_are_those_of_the_command(seconds, tmp_path):
    index = log("2024-03-01", seconds)[0] if seconds else Index(VALUES[:1234])
    index.save(tmp_path / "index")
    lines = command("timeline", tmp_path / "index", "--value", 1, "--json").splitlines()
    expected = [(pd.Timestamp(each["from"]).tz_convert(None) if seconds else each["first"] - 1,
                 each["majorities"][0]["count"], each["last"] + 1 - each["first"])
                for each in map(json.loads, lines)]
    frame = pd.DataFrame(index.timeline(values=[1]))
    assert list(zip(frame["start"], frame["count"], frame["records"])) == expected != []


def test_positions_bound_windows_of_time():
    index, times = log("2024-03-01", 4000)
    frame = pd.DataFrame(index.timeline("10m", top=1, begin=500, end=1500))
    expected = times[500:1500].floor("10min").value_counts().sort_index()
    assert list(zip(frame["start"], frame["records"])) == list(expected.items())


def test_a_far_end_costs_nothing():
    index, _ = log("2024-03-01", 4000)
    assert rows_of(index.timeline("1s", end="9999-01-01")) == rows_of(index.timeline("1s"))


@pytest.mark.parametrize("store", ["tree", "packed"])
def test_chosen_values_have_a_row_in_every_window(store):
    index = Index(["a", None, "a", "b"], store=store,
                  times=["2024-01-01 00:00"] * 3 + ["2024-01-01 02:00"])
    table = index.timeline("1h", values=["b", None, "z", "a"])
    assert table["value"].tolist() == ["b", None, "z", "a"] * 3
    assert table["count"].tolist() == [0, 1, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0]
    assert table["share"].tolist()[3:9] == [2 / 3, 0, 0, 0, 0, 1]
    assert [band.get_label() for band in table.plot().collections] == ["b", "(missing)", "z", "a"]
    longer = index.timeline("1h", values="a", end="2024-01-01 05:00")
    assert longer["count"].tolist() == [2, 0, 0, 0, 0]
    assert index.timeline(values=[])["count"].tolist() == []
    assert rows_of(Index([7, 8]).timeline(2, values=["7", None])) == [(0, 2, 7, 1, 0.5, 2),
                                                                      (0, 2, None, 0, 0, 2)]
    with pytest.raises(TypeError, match="holds strings"):
        index.timeline(values=[1])


def test_it_prints_as_a_table():
    table = Index(["a\n", "a\n", "<b>", None]).timeline(3)
    assert str(table).splitlines() == ["start  end  value  count   share  records",
                                       "    0    3  'a\\n'      2   66.7%        3",
                                       "    0    3    <b>      1   33.3%        3",
                                       "    3    4   None      1  100.0%        1"]
    assert "<td>&lt;b&gt;</td>" in table._repr_html_()
    lines = repr(Index(range(5000)).timeline(1)).splitlines()
    assert (len(lines), lines[-2].split()[:3], lines[-1]) == (23, ["4999", "5000", "4999"],
                                                              "[5,000 rows]")
    assert repr(Index([], times=[]).timeline()).endswith("records\n[0 rows]")


@pytest.mark.parametrize("tau", [None, Fraction(1, 50)])
def test_majorities_of_windows_by_position(tau):
    table = Index(VALUES, "1/10").timeline(300, tau=tau, begin=50, end=1000)
    windows = [(50, 350), (350, 650), (650, 950), (950, 1000)]
    assert rows_of(table) == [
        (begin, end, value, count, count / (end - begin), end - begin) for begin, end in windows
        for value, _, count in majorities(VALUES, begin, end, tau or Fraction(1, 10))]
    assert Index(VALUES).timeline(top=1)["start"].tolist() == list(range(0, 2000, 100))


def test_windows_that_list_nothing_have_no_row():
    index = Index(list("aab"), times=["2024-01-01 00:00", "2024-01-01 00:59", "2024-01-01 05:00"])
    assert pd.DataFrame(index.timeline("1h"))["start"].dt.hour.tolist() == [0, 5]
    for table in (index.timeline("1h", begin="2025-01-01"), Index([], times=[]).timeline("1h"),
                  Index([]).timeline()):
        assert pd.DataFrame(table).shape == (0, 6)
        assert not table.plot().collections


@pytest.mark.parametrize("arguments, message", [
    *(({"every": every}, "such as") for every in (
        "", "5", "m", "0s", "1.5h", "-1h", "1M", "1h 5m", "10ns", timedelta(), timedelta(-1),
        np.timedelta64(1, "M"), np.timedelta64("NaT", "s"))),
    ({"every": 0}, "1 or more"), ({"every": "1us"}, "at most"), ({"top": -1}, "0 or more"),
    ({"top": 1, "tau": 0.5}, "leave out"), ({"top": 1, "values": [1]}, "leave out"),
    ({"values": ["x"]}, "are integers")], ids=repr)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        log("2024-03-01", 4000)[0].timeline(**arguments)


def test_a_length_of_time_needs_times():
    with pytest.raises(TypeError, match="times="):
        Index(VALUES).timeline("5m")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def labels_at(axes, x, y):
    return [band.get_label() for band in axes.collections
            if any(path.contains_point((x, y)) for path in band.get_paths())]


@pytest.mark.parametrize("zone", [None, "Asia/Tokyo"])
def test_the_picture_stacks_shares(zone, tmp_path):
    times = pd.DatetimeIndex(["2024-01-01 10:00"] * 4 + ["2024-01-01 12:00"] * 2, tz=zone)
    axes = Index(["$a^$", "$a^$", "$a^$", None, "_b", "$a^$"], times=times).timeline("1h").plot()
    first, gap, last = (dates.date2num(times[0] + timedelta(hours=h)) for h in (0.5, 1.5, 2.5))
    assert labels_at(axes, first, 0.7) == labels_at(axes, last, 0.4) == [r"\$a^\$"]
    assert (labels_at(axes, first, 0.8), labels_at(axes, last, 0.6)) == (["(missing)"], ["'_b'"])
    assert labels_at(axes, gap, 0.1) == []
    axes.figure.savefig(tmp_path / "picture.svg")
    assert "11:00" in [label.get_text() for label in axes.get_xticklabels()]
    assert len(axes.get_legend().get_texts()) == 3


def test_the_picture_spans_all_windows_and_shows_their_records():
    times = pd.to_datetime(["2024-01-01"] * 4 + ["2024-01-02"] * 8 + ["2024-01-04"])
    table = Index(range(13), "1/2", times=times).timeline("1d")
    assert table["records"].tolist() == [1]
    axes = table.plot()
    first = dates.date2num(times[0])
    assert axes.get_xlim() == (first, first + 4)
    assert [labels_at(axes, first + day + 0.5, 0.5) for day in range(4)] == [[], [], [], ["12"]]
    (strip,) = [each for each in axes.figure.axes if each is not axes]
    assert [sum(len(labels_at(strip, first + day + 0.5, y + 0.5)) for y in range(9))
            for day in range(4)] == [4, 8, 0, 1]
    assert Timeline(table).plot().get_xlim() == (first + 3, first + 4)


def test_rare_values_share_one_band():
    _, given = pyplot.subplots()
    assert Index(range(20)).timeline(20).plot(given) is given
    assert len(given.collections) == 13 and labels_at(given, 10, 0.9) == ["others listed"]
    assert labels_at(Index([1, 1], store="none").timeline().plot(), 0.5, 0.5) == ["majorities"]


def test_only_the_picture_needs_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    table = Index([1]).timeline()
    with pytest.raises(ImportError, match="needs matplotlib"):
        table.plot()
