"""Writes what a race leaves beside its JSON: two figures, two files of tables, and a CSV."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

from experiments.toolkit import latex, methods, space_time, standings
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Row, Rows
from experiments.toolkit.sheets import sheet
from experiments.toolkit.standings import Heat, Standings
from experiments.toolkit.tables import Grouped

FIELDS = ("input", "format", "n", "sigma", "tau", "method", "label", "keeps_array", "status",
          "bits_per_element", "build_ns_per_element", "peak_bytes_per_element", "missed", "false",
          "ranges", "answers", "shortest", "longest", "ns", "ns_min", "ns_max")
OF_A_METHOD = {"space": "bits_per_element", "build_time": "build_ns_per_element",
               "peak_memory": "peak_bytes_per_element", "missed": "missed", "false": "false"}

Record = dict[str, object]


def _timed(ranges: object, answers: str, time: Row) -> Record:
    return {"ranges": ranges, "answers": answers, "ns": f"{time.value:.6g}",
            "ns_min": f"{time.low:.6g}", "ns_max": f"{time.high:.6g}",
            **dict(zip(("shortest", "longest"), time.lengths or ()))}


def _times(rows: Rows) -> Iterator[Record]:
    for metric, answers in (("query_time", "some"), ("unanswered_time", "none")):
        times = rows.where(metric)
        if metric == "query_time" and times.where(ranges="given"):
            answers = "any"
        if times:
            yield _timed("all", answers, times.mean())
        if len(times) > 1:
            yield from (_timed(row.labels["ranges"], answers, row) for row in times)
    yield from (_timed("one length", "any", row) for row in rows.where("length_time"))


def _records(standing: Standings, heat: Heat, name: str) -> Iterator[Record]:
    rows, failure = heat.rows.where(method=name), heat.failure(name)
    (read,) = standing.rows.where("sigma")
    status = "approximate" if methods.is_approximate(name) else "ok"
    common: Record = {
        "input": standing.name, "format": read.labels["format"], "n": read.labels["n"],
        "sigma": int(read.value), "tau": f"{1 / float(heat.k):.12g}", "method": name,
        "label": methods.label(name), "keeps_array": int(methods.keeps_array(name)),
        "status": failure.kind if failure else status,
        **{OF_A_METHOD[row.metric]: row.value for row in rows if row.metric in OF_A_METHOD}}
    for time in list(_times(rows)) or [{}]:
        yield common | time


def _write_csv(path: Path, inputs: Sequence[Standings]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, FIELDS, lineterminator="\n")
        writer.writeheader()
        for standing in inputs:
            for heat in standing.heats:
                for name in standing.methods:
                    writer.writerows(_records(standing, heat, name))


def tables(standing: Standings) -> list[Grouped]:
    """The main one first."""
    found = (standings.space_and_time(standing, spreads=True), standings.costs(standing),
             standings.errors(standing))
    return [table for table in found if table.lines]


def write(folder: Path, inputs: Sequence[Standings], millimetres: float) -> None:
    _write_csv(folder / "race.csv", inputs)
    main, *others = zip(*([latex.fitted(table, millimetres) for table in tables(each)]
                          for each in inputs))
    (folder / "race.tex").write_text("".join(main), encoding="ascii")
    (folder / "race-costs.tex").write_text("".join(map("".join, others)), encoding="ascii")
    figures = {
        "race": sheet([space_time.space_band(each, each.methods, each.title) for each in inputs],
                      space_time.SPACE_AXES, space_time.space_note(inputs[0]), millimetres),
        "race-lengths": sheet([space_time.length_band(each, each.methods) for each in inputs],
                              space_time.LENGTH_AXES, space_time.LENGTH_NOTE, millimetres)}
    for name, figure in figures.items():
        Plot(name, "", figure, exact_size=True).save(folder / name)
