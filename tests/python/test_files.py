"""An index survives a file, a mapping and a pickle, and passes to and from the command."""

import copy
import json
import pickle
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from command import command
from counting import assert_holds, majorities, random_ranges

from rangemaj import FormatError, Index
from rangemaj._zones import zone_named

SAVED = Path(__file__).parents[1] / "saved"


@pytest.mark.parametrize("values", [[], [-1, 2, -1], ["a", "", "a"], [2**70, None, None]], ids=str)
def test_round_trips(values: list[Any], tmp_path: Path) -> None:
    times = pd.date_range("2024-01-01", periods=len(values), tz="Asia/Tokyo")
    index = Index(values, "1/3", times=times)
    path = tmp_path / "\udcff.rmj"
    index.save(path)
    copies = [Index.open(str(path)), Index.open(bytes(path), mmap=True), copy.deepcopy(index)]
    path.unlink()
    copies += [pickle.loads(pickle.dumps(copies[1], protocol))
               for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    for each in copies:
        assert_holds(each, values)
        assert repr(each) == repr(index)
        assert each.zone == "Asia/Tokyo"


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.rmj")), ids=lambda path: path.name)
def test_the_saved_files_of_each_release(path: Path) -> None:
    index = Index.open(path)
    answer = json.loads(command("query", path, 1, len(index), "--json"))["majorities"]
    assert answer
    assert [(each.position + 1, each.count) for each in index.query()] == [
        (each["position"], each["count"]) for each in answer]


def test_it_opens_what_the_command_wrote(tmp_path: Path) -> None:
    values = ["ann", "café", "ann", "日本", "bo"] * 40
    (tmp_path / "in").write_text("\n".join(values), encoding="utf-8")
    command("build", tmp_path / "in", "--tau", "1/5", "-o", tmp_path / "index")
    index = Index.open(tmp_path / "index")
    for each in random_ranges(len(values), 50):
        assert index.query(*each) == majorities(values, *each, index.tau)


@pytest.mark.parametrize("values, printed", [(["x", "é", "é"], "é"), ([1, -7, -7], "-7"),
                                             ([1, None, None], "<NA>"), ([None, 5, 5], "5")])
def test_the_command_opens_what_it_saved(values: list[Any], printed: str, tmp_path: Path) -> None:
    Index(values, 0.5).save(tmp_path / "index")
    (found,) = json.loads(command("query", tmp_path / "index", 1, 3, "--json"))["majorities"]
    assert (str(found["value"]), found["position"], found["count"]) == (printed, 2, 2)
    assert "1/2" in command("info", tmp_path / "index")


@pytest.mark.parametrize("zone", ["UTC", "+05:30", "America/New_York"])
def test_both_read_a_bound_in_the_zone_of_the_index(zone: str, tmp_path: Path) -> None:
    log = pd.DataFrame({"time": pd.date_range("2024-06-01", periods=6, freq="60min"),
                        "user": list("aabbcc")})
    log.to_csv(tmp_path / "log.csv", index=False)
    command("build", tmp_path / "log.csv", "--column", "user", "--time", "time", "--zone", zone,
            "-o", tmp_path / "theirs")
    Index(log["user"], times=log["time"].dt.tz_localize(zone)).save(tmp_path / "ours")
    start, stop = "2024-06-01T02:00:00", "2024-06-01T04:00:00"
    for path in (tmp_path / "theirs", tmp_path / "ours"):
        assert Index.open(path).query(start, stop) == [("b", 2, 2)]
        assert Index.open(path).time(2) == pd.Timestamp(start, tz=zone)
        answer = json.loads(command("query", path, "--from", start, "--to", stop, "--json"))
        assert [(each["value"], each["count"]) for each in answer["majorities"]] == [("b", 2)]


@pytest.mark.parametrize("zone, hours", [
    ("utc", 0), ("Z", 0), ("+05", 5), ("+5", 5), ("-0330", -3.5), ("+5:30", 5.5), ("Etc/GMT-9", 9),
    ("EST5EDT", -4)])
def test_each_way_that_the_command_takes_a_zone(zone: str, hours: float, tmp_path: Path) -> None:
    (tmp_path / "log.csv").write_text("time,user\n2024-06-01 12:00:00,a\n2024-06-01 13:00:00,b\n")
    command("build", tmp_path / "log.csv", "--column", "user", "--time", "time", f"--zone={zone}",
            "-o", tmp_path / "index")
    index = Index.open(tmp_path / "index")
    assert index.time(0) == pd.Timestamp("2024-06-01 12:00Z") - pd.Timedelta(hours=hours)
    assert index.time(0).hour == 12
    assert index.positions("2024-06-01 12:30") == (1, 2)


@pytest.mark.parametrize("hours, options, keeps_rows", [
    ((2, 1), [], True), ((1, 2), ["--time", "time"], True), ((2, 1), ["--time", "time"], False),
    ((1, 2), ["--where", "user=b"], False), ((1, 2), ["--match", "b"], False)])
def test_the_rows_of_the_commands_files(hours, options, keeps_rows, tmp_path):
    (tmp_path / "log.csv").write_text("time,user\n2024-06-01T0{}:00Z,a\n2024-06-01T0{}:00Z,b\n"
                                      .format(*hours))
    command("build", tmp_path / "log.csv", "--column", "user", *options, "-o", tmp_path / "index")
    if keeps_rows:
        assert Index.open(tmp_path / "index").rows([1, 0]).tolist() == [1, 0]
        return
    with pytest.raises(ValueError, match="order of its input"):
        Index.open(tmp_path / "index").rows(0)


def test_the_rows_of_an_earlier_releases_files() -> None:
    assert Index.open(SAVED / "v3-compact.rmj").rows(5) == 5
    with pytest.raises(ValueError, match="order of its input"):
        Index.open(SAVED / "larger" / "v3-times.rmj").rows(5)


def test_a_zone_that_is_a_posix_rule() -> None:
    zone = zone_named("CET-1CEST,M3.5.0,M10.5.0/3")
    for moment in pd.date_range("2024", "2025", freq="60min", tz="Europe/Paris").to_pydatetime():
        assert moment.astimezone(zone).isoformat() == moment.isoformat()
    with pytest.raises(ValueError, match="wrongly"):
        zone_named("AAA3BBB,J60,300")


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.rmj")), ids=lambda path: path.name)
def test_the_pickles_of_each_release(path: Path) -> None:
    """Such a pickle holds the class's name, and the file's bytes as its state."""
    file = path.read_bytes()
    pickled = b"\x80\x03crangemaj\nIndex\n)\x81B" + len(file).to_bytes(4, "little") + file + b"b."
    assert pickle.loads(pickled).query() == Index.open(path).query() != []


@pytest.mark.parametrize("mmap", [False, True])
def test_files_that_cannot_be_opened(mmap: bool, tmp_path: Path) -> None:
    path = tmp_path / "\udcff"
    with pytest.raises(FileNotFoundError):
        Index.open(path, mmap=mmap)
    with pytest.raises(OSError):
        Index.open(tmp_path, mmap=mmap)
    Index([1, 2, 3]).save(path)
    whole = path.read_bytes()
    for damaged in (b"", b"no index", whole[:-1], whole[:99] + b"?" + whole[100:]):
        path.write_bytes(damaged)
        with pytest.raises(FormatError, match=path.name):
            Index.open(path, mmap=mmap)


def test_files_that_cannot_be_written(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        Index([1]).save(tmp_path / "no folder" / "index")
    with pytest.raises(ValueError, match="null byte"):
        Index([1]).save(f"{tmp_path}/a\0b")
    assert not list(tmp_path.iterdir())
