"""What each option of the optimal encoding costs and buys."""

import math
from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot, Style
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, figure, reported

ORDER = 5
TITLE = "Ablations"

METRICS = (("space", "bits per element"), ("query_time", "ns per query"))


def _prunings(rows: Rows, subject: str) -> Plot:
    picture, panels = drawing.panels(2, height=2.8)
    picture.set_figwidth(9)
    for axes, (metric, unit) in zip(panels, METRICS):
        drawing.bars(axes, rows.where(metric), "k", "setting")
        axes.set_xticklabels([f"1/{k}" for k in rows.distinct("k")])
        drawing.label_axes(axes, "τ", unit, log_y=10 if metric == "query_time" else 0)
    drawing.legend(picture, 3)
    return Plot("pruning", f"The two prunings and the candidate rule, on {subject}, with lengths "
                "log-uniform from 1 to n.", picture)


def _micro_array_sizes(rows: Rows) -> Plot:
    picture, panels = drawing.panels(2, height=2.8)
    for axes, (metric, unit) in zip(panels, METRICS):
        for place, (k, group) in enumerate(rows.where(metric).groups("k")):
            drawing.line(axes, group, "z_over_k", drawing.style_of(describe("k", k), place))
        drawing.label_axes(axes, "Z / k", unit, log_x=2, log_y=10 if metric == "query_time" else 0)
    drawing.legend(picture)
    return Plot("z", "Z, the longest quadruple left to the micro-arrays, on ranges of up to 256k. "
                "The paper takes Z = k.", picture)


def _strategies(rows: Rows) -> Plot:
    cells = [(k, group, *metric) for k, group in rows.groups("k") for metric in METRICS]
    picture, panels = drawing.panels(len(cells), 4)
    for axes, (k, group, metric, unit) in zip(panels, cells):
        drawing.bars(axes, group.where(metric), "z", "setting")
        drawing.label_axes(axes, "Z (elements)", unit, describe("k", k))
    drawing.legend(picture)
    return Plot("strategy", "The two micro-array strategies, on ranges of up to Z/2. The space is "
                "that of the whole encoding, without the lookup table that instances share.",
                picture)


def _verification(rows: Rows) -> Plot:
    picture, panels = drawing.panels(2, height=2.8)
    for axes, (metric, unit) in zip(panels, METRICS):
        for place, (name, group) in enumerate(rows.where(metric).groups("setting")):
            drawing.line(axes, group, "k", drawing.style_of(name, 3 * place))
        if metric == "space":
            ks = rows.where(metric, setting="grouped")
            drawing.line(axes, ks.mapped(lambda row: 7 * math.log2(row.number("k"))), "k",
                         Style("7 lg k", "#444444", ""), linestyle="--", linewidth=0.9)
        drawing.label_axes(axes, "k = 1/τ", unit, log_x=2, log_y=10 if metric != "space" else 0)
    drawing.legend(picture)
    return Plot("verification", "The two verification paths, on ranges from 32k to n. Grouped is "
                "the paper's appendix.", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _prunings(rows.where(ablation="pruning"), next(iter(rows)).describe("workload", "n"))
    yield _micro_array_sizes(rows.where(ablation="Z"))
    yield _strategies(rows.where(ablation="strategy"))
    yield _verification(rows.where(ablation="verification"))


def targets(rows: Rows) -> Iterator[Target]:
    space = rows.where("space", ablation="verification")
    grouped = space.where(setting="grouped")
    ratios = space.where(setting="a vector for each candidate").over(grouped, "k")
    *_, last = ratios
    yield reported("The per-candidate path's size over the grouped one's, at the smallest τ", "×",
                   last.value, ", ".join(f"{row.describe('k')} {figure(row.value)}"
                                         for row in ratios.where(k=(2, 16, 256, 1024, 4096))))
