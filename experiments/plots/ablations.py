"""What each option of the optimal encoding costs and buys."""

import math
from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot, Style
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, figure, means_by, reported

ORDER = 5
TITLE = "Ablations"

METRICS = (("space", "bits per element"), ("query_time", "ns per query"))

FIXED = "per candidate, fixed superblocks"
ADAPTIVE = "per candidate, adaptive superblocks"
GROUPED = "grouped"


def _prunings(rows: Rows, subject: str) -> Plot:
    cells = [(k, group.where(metric), unit) for metric, unit in METRICS
             for k, group in rows.groups("k")]
    picture, panels = drawing.panels(len(cells), height=1.9, share_y=True)
    for axes, (k, cell, unit) in zip(panels, cells):
        bars = axes.barh([str(row.labels["setting"]) for row in cell], cell.values(), 0.7,
                         color=drawing.METHODS["optimal"].colour)
        axes.bar_label(bars, [figure(value) for value in cell.values()], padding=2)
        axes.set(xlabel=unit, title=describe("k", k), xlim=(0, 1.25 * max(cell.values())))
        axes.grid(False, axis="y")
    panels[0].invert_yaxis()
    return Plot("pruning", f"The two prunings and the candidate rule, on {subject}, with lengths "
                "log-uniform from 1 to n. “To the letter” is the paper's own choice of every "
                "option.", picture)


def _micro_array_sizes(rows: Rows) -> Plot:
    picture, panels = drawing.panels(2, height=2.8)
    for axes, (metric, unit) in zip(panels, METRICS):
        for place, (k, group) in enumerate(rows.where(metric).groups("k")):
            drawing.line(axes, group, "z_over_k", drawing.style_of(describe("k", k), place))
        drawing.label_axes(axes, "Z / k", unit, log_x=2, log_y=10 if metric == "query_time" else 0)
        axes.set_xticks([z for z in rows.distinct("z_over_k") if math.log2(float(z)) % 2 == 0])
    drawing.legend(picture)
    return Plot("z", "Z, the longest quadruple left to rank-reduced micro-arrays, on ranges of up "
                "to 256k. The paper takes Z = k, and the default is 16k.", picture)


def _strategies(rows: Rows) -> Plot:
    cells = [(k, group, *metric) for k, group in rows.groups("k") for metric in METRICS]
    picture, panels = drawing.panels(len(cells), 4)
    for axes, (k, group, metric, unit) in zip(panels, cells):
        drawing.bars(axes, group.where(metric), "z", "setting")
        drawing.label_axes(axes, "Z (elements)", unit, describe("k", k))
    drawing.legend(picture)
    return Plot("strategy", "The two micro-array strategies, on ranges of up to Z/2. The space is "
                "that of the whole encoding, the table included.", picture)


def _verification(rows: Rows) -> Plot:
    cells = [(name, group.where(metric), metric, unit) for name, group in rows.groups("workload")
             for metric, unit in METRICS]
    picture, panels = drawing.panels(len(cells), 2, height=2.7)
    for axes, (workload, cell, metric, unit) in zip(panels, cells):
        for name, place, dashes in ((FIXED, 5, "-"), (GROUPED, 0, "-"), (ADAPTIVE, 1, ":")):
            drawing.line(axes, cell.where(setting=name), "k", drawing.style_of(name, place),
                         linestyle=dashes, markersize=5.5 if name == GROUPED else 3.5)
        if metric == "space":
            ks = cell.where(setting=GROUPED).keep(lambda row: row.number("k") >= 256)
            drawing.line(axes, ks.mapped(lambda row: 7 * math.log2(row.number("k"))), "k",
                         Style("target: 7 lg k", "#444444", ""), linestyle="--", linewidth=0.9)
        drawing.label_axes(axes, "k = 1/τ", unit, str(workload), log_x=2,
                           log_y=10 if metric != "space" else 0)
        axes.set_xticks([k for k in (4, 16, 64, 256, 1024, 4096) if cell.where(k=k)])
    drawing.legend(picture, 2)
    return Plot("verification", f"The verification paths at {next(iter(rows)).describe('n')}, on "
                "ranges from 16k to n. Fixed superblocks are the paper's, and grouped is its "
                "appendix. Adaptive superblocks, which are not in the paper, keep the "
                "per-candidate path as small as the grouped one.", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _prunings(rows.where(ablation="pruning"), next(iter(rows)).describe("workload", "n"))
    yield _micro_array_sizes(rows.where(ablation="Z"))
    yield _strategies(rows.where(ablation="strategy"))
    yield _verification(rows.where(ablation="verification"))


def targets(rows: Rows) -> Iterator[Target]:
    dense = rows.where(ablation="verification", workload="uniform over k")
    for metric, what, setting in (("space", "size", FIXED), ("space", "size", ADAPTIVE),
                                  ("query_time", "time", ADAPTIVE)):
        shown = dense.where(metric)
        ratios = shown.where(setting=setting).over(shown.where(setting=GROUPED), "k")
        yield reported(f"The {what} of the path “{setting}” over the grouped one's, on uniform "
                       "over k at the smallest τ", "×", ratios.values()[-1],
                       means_by(ratios.where(k=(2, 4, 16, 64, 256, 1024)), "k"))
