"""A folder of indexes beside a counting scan, and beside one of its files."""

from __future__ import annotations

from collections.abc import Iterator

from experiments.toolkit import drawing, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part, listed
from experiments.toolkit.results import Row, Rows, figure

ORDER = 12.5
TITLE = "A folder of indexes"
RUNS = ("bin/rangemaj",)

CELL = ("workload", "n", "store")
BARS = {"scan": drawing.METHODS["scan"].colour, "collection": drawing.OTHER_COLOURS[0],
        "opening": drawing.OTHER_COLOURS[1]}


def _name(row: Row) -> str:
    store = row.labels["store"]
    return f"{row.labels['workload']}{'' if store == 'tree' else f', {store}'}"


def _time(rows: Rows, cell: Row, method: str) -> float:
    """In microseconds."""
    labels = {name: cell.labels[name] for name in CELL}
    return rows.where("top_time", method=method, **labels).value() / 1000


def _gains(rows: Rows) -> Rows:
    times = rows.where("top_time")
    return times.where(method="collection").over(times.where(method="scan"), *CELL).inverted()


def plots(rows: Rows) -> Iterator[Plot]:
    cells = list(_gains(rows))
    picture, (axes,) = drawing.panels(1, height=1 + 0.42 * len(cells))
    for place, (method, colour) in enumerate(BARS.items()):
        axes.barh([number + 0.27 * (place - 1) for number in range(len(cells))],
                  [_time(rows, cell, method) for cell in cells], 0.27, color=colour,
                  label={"opening": "opening and checking all parts, once"}.get(
                      method, drawing.style_of(method).title))
    axes.set_yticks(range(len(cells)), [f"{_name(cell)}\n{cell.describe('n')}" for cell in cells])
    axes.set(title=f"The top 10 of all {rows.distinct('parts')[0]} parts", xlabel="µs")
    axes.grid(False, axis="y")
    axes.invert_yaxis()
    drawing.log_scale(axes, "x")
    drawing.legend(picture)
    yield Plot("top", "Shorter is faster. The scan has the whole array in memory. A collection "
               "pays for opening a part once, and the command each time that it starts.", picture)


def findings(rows: Rows) -> Iterator[Finding]:
    if lost := _gains(rows).keep(lambda row: row.value < 1 / LEVEL):
        yield Finding(Part.LOSSES, 19, "A scan finds the top 10 of many parts sooner where no "
                      "value stands out, or where the parts are tiny or have no tree.", "top",
                      "It is faster by a factor of "
                      + listed(f"{figure(1 / row.value)} on {_name(row)}" for row in lost) + ".")


def summary(rows: Rows) -> Iterator[str]:
    yield tables.markdown(
        ["Input", "Records in all", "Collection, µs", "Scan, µs", "Times as fast", "Opening, µs"],
        ([_name(gain), f"{gain.labels['n']:,}", figure(_time(rows, gain, "collection")),
          figure(_time(rows, gain, "scan")), figure(gain.value),
          figure(_time(rows, gain, "opening"))] for gain in _gains(rows)))
    lines = []
    for records, pair in rows.where("command_time").groups("records a part"):
        file, folder = (pair.where(method=way).value() / 1e6
                        for way in ("that day's file", "the folder"))
        lines.append([f"{pair.distinct('parts')[0]} of {records:,} records", figure(file),
                      figure(folder), figure(folder / file)])
    yield tables.markdown(["Daily parts", "That day's file, ms", "The folder, ms", "Ratio"], lines)
