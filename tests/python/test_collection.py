"""A folder of indexes answers as one index of all its records does."""

import json
import pickle
import random
import warnings
from collections import Counter
from fractions import Fraction

import pandas as pd
import pytest
from command import command
from counting import rows_of, skewed

from rangemaj import Collection, FormatError, Index

START = pd.Timestamp("2024-03-29", tz="Europe/Paris")


def save(folder, name, values, hour=0, **options):
    times = [START + pd.Timedelta(hours=hour, seconds=i) for i in range(len(values))]
    Index(values, times=times, **options).save(folder / f"{name}.rmj")


@pytest.fixture(params=["integers", "strings", "naive"])
def split(request, tmp_path):
    """A collection of seeded parts, one index of them all, and their records."""
    draw = random.Random(3)
    values = [None if each == 2 else each for each in skewed(3000)]
    if request.param == "strings":
        values = [each if each is None else f"v{each}" for each in values]
    times = START + pd.to_timedelta(sorted(draw.choices(range(5 * 86400), k=3000)), "s")
    if request.param == "naive":
        times = times.tz_localize(None)
    frame = pd.DataFrame({"value": pd.Series(values, dtype=object), "time": times,
                          "part": [i // 700 + draw.randrange(2) for i in range(3000)]})
    for part, rows in frame.groupby("part"):
        Index(rows["value"], f"1/{20 + part}", times=rows["time"],
              store=["tree", "packed"][part % 2]).save(tmp_path / f"{part}.rmj")
    return Collection(tmp_path), Index(values, "1/20", times=frame["time"]), frame


def test_the_answers_are_those_of_one_index(split):
    logs, whole, frame = split
    assert (len(logs), logs.tau, logs.zone) == (3000, Fraction(1, 20), whole.zone)
    times = frame["time"]
    windows = [(times[0], times[2999]), (times[650], times[1500]), (times[9], times[9])]
    for begin, end in [(None, None), ("2024-03-31", None), (None, "2020-01-01"), *windows]:
        counts = Counter(frame["value"][slice(*whole.positions(begin, end))])
        assert logs.records(begin, end) == counts.total()
        for options in ({}, {"tau": "1/500"}, {"tau": 0.25, "strict": True}):
            expected = {(each.value, each.count) for each in whole.query(begin, end, **options)}
            assert set(logs.frequent(begin, end, **options)) == expected
            assert logs.has_majority(begin, end, **options) == bool(expected)
        top = logs.most_frequent(begin, end, 20)
        assert [each.count for each in top] == [count for _, count in counts.most_common(20)]
        assert all(counts[value] == count == logs.count(value, begin, end) for value, count in top)
    assert logs.top(n=3) == logs.most_frequent(n=3) and logs.query() == logs.frequent()
    assert rows_of(logs.most_frequent(*zip(*windows), 4)) == [
        (number, *row) for number, each in enumerate(windows) for row in logs.top(*each, 4)]
    assert logs.count(None, *zip(*windows)).tolist() == [whole.count(None, *w) for w in windows]
    assert pickle.loads(pickle.dumps(logs)).top(n=3) == logs.top(n=3)


@pytest.mark.parametrize("options", [{}, {"every": "1d", "tau": "1%"},
                                     {"every": "7h", "begin": "2024-03-30", "end": "2024-05-01"}])
def test_the_timeline_is_that_of_one_index(split, options):
    logs, whole, _ = split
    assert Counter(rows_of(logs.timeline(**options))) == Counter(rows_of(whole.timeline(**options)))
    followed = [each.value for each in whole.top(n=3)]
    assert None in followed
    assert (rows_of(logs.timeline("1d", values=followed))
            == rows_of(whole.timeline("1d", values=followed)) != [])


def test_integers_beside_text_are_text(tmp_path):
    save(tmp_path, "a", [7, 7, 8])
    assert Collection(tmp_path).top(n=1) == [(7, 2)]
    save(tmp_path, "b", ["7", "x"], hour=1)
    logs = Collection(tmp_path)
    assert logs.top(n=2) == [("7", 3), ("8", 1)]
    assert logs.count(7) == logs.count("7") == 3
    assert logs.timeline("1d", values=[7])["value"].tolist() == ["7"]
    answer = json.loads(command("query", tmp_path, "--top", 1, "--json"))
    assert (answer["records"], answer["majorities"]) == (5, [{"value": "7", "count": 3}])


def test_each_part_has_its_own_spelling_of_the_missing_value(tmp_path):
    save(tmp_path, "a", [None, None, "x"])
    save(tmp_path, "b", [None, "<NA>", None], hour=1)
    save(tmp_path, "c", ["<NA>"], hour=2)
    logs = Collection(tmp_path)
    assert logs.top(n=3) == [(None, 4), ("<NA>", 2), ("x", 1)]
    assert (logs.count(None), logs.count("<NA>"), logs.count("<<NA>>")) == (4, 2, 0)


def test_a_copied_part_warns_once(tmp_path):
    save(tmp_path, "a", [1, 2])
    save(tmp_path, "b", [1, 2], store="packed")
    logs = Collection(tmp_path)
    with pytest.warns(UserWarning, match="a.rmj and b.rmj have the same content") as caught:
        logs.top(n=1)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert logs.count(1) == 2


def test_errors(tmp_path):
    with pytest.raises(FileNotFoundError, match="no index"):
        Collection(tmp_path)
    save(tmp_path, "a", [1])
    save(tmp_path, "b", [2], hour=1)
    (tmp_path / "b.rmj").write_bytes((tmp_path / "b.rmj").read_bytes()[:-1])
    logs = Collection(tmp_path)
    assert logs.top(None, START + pd.Timedelta("1h"), 5) == [(1, 1)]
    for call, error, message in [
            (lambda: logs.count(1), FormatError, "b.rmj"),
            (logs.timeline, FormatError, "b.rmj"),
            (lambda: logs.query(0, 1), TypeError, "no positions"),
            (lambda: logs.query([0], [1]), TypeError, "no positions"),
            (lambda: logs.timeline(5, end=START), TypeError, "no positions"),
            (lambda: logs.query("2025-01-01", "2024-01-01"), IndexError, "ends before"),
            (lambda: logs.query(["2025-01-01"], ["2024-01-01"]), IndexError, "ends before")]:
        with pytest.raises(error, match=message):
            call()
    Index([1]).save(tmp_path / "b.rmj")
    with pytest.raises(ValueError, match="b.rmj has no times"):
        Collection(tmp_path)
