"""The compact encoding's slowest queries on inputs made to hurt."""

from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import Finding, losses
from experiments.toolkit.results import Rows, describe

ORDER = 3.2
TITLE = "The compact encoding on inputs made to hurt"


def plots(rows: Rows) -> Iterator[Plot]:
    cells = [(f"{workload}, {describe('k', k)}", cell) for k, group in rows.groups("k")
             for workload, cell in group.groups("workload")]
    picture, panels = drawing.panels(len(cells), 4, height=2.2)
    for axes, (title, cell) in zip(panels, cells):
        drawing.lines(axes, cell.where("percentile_time", percentile=100), "n")
        drawing.label_axes(axes, "n (elements)", "ns, slowest query", title, log_x=2, log_y=10)
    drawing.legend(picture)
    yield Plot("slowest", "The slowest query of each pool. A cliff would rise with n. "
               "wm_int finds no positions, so a late first occurrence costs it nothing.", picture)


def findings(rows: Rows) -> Iterator[Finding]:
    means = rows.where("query_time")
    yield from losses(30, "A wavelet tree, which finds no positions, is faster on an input made to "
                      "hurt the compact encoding.", "slowest", means.where(method="compact"),
                      means.where(method="wm_int"), "workload", "k", "n")
