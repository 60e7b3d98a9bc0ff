"""The compact encoding's slowest queries on inputs made to hurt."""

from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, figure, reported

ORDER = 3.2
TITLE = "The compact encoding on inputs made to hurt"


def plots(rows: Rows) -> Iterator[Plot]:
    cells = [(f"{workload}, {describe('k', k)}", cell) for k, group in rows.groups("k")
             for workload, cell in group.groups("workload")]
    picture, panels = drawing.panels(len(cells), 4, height=2.2)
    for axes, (title, cell) in zip(panels, cells):
        drawing.lines(axes, cell.where("percentile_time", percentile=100), "n")
        drawing.lines(axes, cell.where("query_time"), "n", linestyle=":", marker="", label=None)
        drawing.label_axes(axes, "n (elements)", "ns per query", title, log_x=2, log_y=10)
    drawing.legend(picture)
    yield Plot("slowest", "The slowest query, and dotted the mean. A cliff would rise with n. "
               "wm_int finds no positions, so a late first occurrence costs it nothing.", picture)


def _worst(claim: str, unit: str, rows: Rows) -> Target:
    if not rows:
        return reported(claim, unit, None)
    worst = max(rows, key=lambda row: row.value)
    return reported(claim, unit, worst.value, worst.describe("workload", "k", "n"))


def targets(rows: Rows) -> Iterator[Target]:
    slowest = rows.where("percentile_time", percentile=100)
    ours = slowest.where(method="compact")
    for k, group in ours.groups("k"):
        target = _worst(f"The slowest query on any of them, at {describe('k', k)}", "ns", group)
        if peer := slowest.where(method="wm_int", k=k):
            target = target.noting(f"{target.detail}; wm_int's is {figure(max(peer.values()))} ns")
        yield target
    smallest, *_, largest = rows.distinct("n")
    yield _worst(f"The most that a slowest query grows, from {describe('n', smallest)} to "
                 f"{describe('n', largest)}", "×",
                 ours.where(n=largest).over(ours.where(n=smallest), "workload", "k"))
    means = rows.where("query_time")
    ratios = means.where(method="compact").over(means.where(method="wm_int"), "workload", "k", "n")
    yield _worst("The mean time over wm_int's, where that ratio is highest", "×", ratios)
