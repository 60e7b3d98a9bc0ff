"""What each option of the optimal encoding, and each search of the compact one, buys."""

import math
from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, claim, growth, means_by, per_lg_k
from experiments.toolkit.results import Label, Rows, describe, figure

ORDER = 5
TITLE = "Ablations"

METRICS = (("space", "bits per element"), ("query_time", "ns per query"))

FIXED = "per candidate, fixed superblocks"
ADAPTIVE = "per candidate, adaptive superblocks"
GROUPED = "grouped"

CELL = ("workload", "k", "tuning", "ranges")


def _prunings(rows: Rows, subject: str) -> Plot:
    cells = [(k, group.where(metric), unit) for metric, unit in METRICS
             for k, group in rows.groups("k")]
    picture, panels = drawing.panels(len(cells), height=2.6, share_y=True)
    for axes, (k, cell, unit) in zip(panels, cells):
        bars = axes.barh([str(row.labels["setting"]) for row in cell], cell.values(), 0.7,
                         color=drawing.METHODS["optimal"].colour)
        axes.bar_label(bars, [figure(value) for value in cell.values()], padding=2)
        drawing.covers(axes, cell)
        axes.set(xlabel=unit, title=describe("k", k), xlim=(0, 1.25 * max(cell.values())))
        axes.grid(False, axis="y")
    panels[0].invert_yaxis()
    return Plot("pruning", f"The two prunings, and then the other choices with both, on {subject}. "
                "The lengths are log-uniform.", picture)


def _micro_array_sizes(rows: Rows) -> Plot:
    picture, panels = drawing.panels(2, height=2.8)
    for axes, (metric, unit) in zip(panels, METRICS):
        for place, (k, group) in enumerate(rows.where(metric).groups("k")):
            drawing.line(axes, group, "z_over_k", drawing.style_of(describe("k", k), place))
        drawing.label_axes(axes, "Z / k", unit, log_x=2, log_y=10 if metric == "query_time" else 0)
        axes.set_xticks([z for z in rows.distinct("z_over_k") if math.log2(float(z)) % 2 == 0])
    drawing.legend(picture)
    return Plot("z", "Z, the longest quadruple that is left to the micro-arrays, on ranges of up "
                "to 256k. The paper takes Z = k, the default is 16k, and the preset bounded takes "
                "8k to 32k.", picture)


def _strategies(rows: Rows) -> Plot:
    cells = [(k, group, *metric) for k, group in rows.groups("k") for metric in METRICS]
    picture, panels = drawing.panels(len(cells), 4)
    for axes, (k, group, metric, unit) in zip(panels, cells):
        drawing.bars(axes, group.where(metric), "z", "setting")
        drawing.label_axes(axes, "Z (elements)", unit, describe("k", k))
    drawing.legend(picture)
    return Plot("strategy", "The three micro-array strategies, on ranges of up to Z/2. The space "
                "is that of the whole encoding, the table included.", picture)


def _verification(rows: Rows) -> Plot:
    cells = [(name, group.where(metric), metric, unit) for name, group in rows.groups("workload")
             for metric, unit in METRICS]
    picture, panels = drawing.panels(len(cells), 2, height=2.7)
    for axes, (workload, cell, metric, unit) in zip(panels, cells):
        for name, place, dashes in ((FIXED, 5, "-"), (GROUPED, 0, "-"), (ADAPTIVE, 1, ":")):
            drawing.line(axes, cell.where(setting=name), "k", drawing.style_of(name, place),
                         linestyle=dashes, markersize=5.5 if name == GROUPED else 3.5)
        drawing.label_axes(axes, "k = 1/τ", unit, str(workload), log_x=2,
                           log_y=10 if metric != "space" else 0)
        axes.set_xticks([k for k in (4, 16, 64, 256, 1024, 4096) if cell.where(k=k)])
    drawing.legend(picture, 2)
    return Plot("verification", f"The verification paths at {next(iter(rows)).describe('n')}, on "
                "ranges from 16k to n. Fixed superblocks are the paper's, and grouped is its "
                "appendix. Adaptive superblocks, which are not in the paper, keep the "
                "per-candidate path as small as the grouped one.", picture)


def _slowdowns(rows: Rows) -> list[tuple[Label, Rows]]:
    """For each search, the times without it over those with all."""
    times = rows.where("query_time", ablation="search")
    return [(name, group.over(times.where(without="nothing"), *CELL))
            for name, group in times.groups("without") if name != "nothing"]


def _searches(rows: Rows) -> Plot:
    slowdowns = _slowdowns(rows)
    picture, panels = drawing.panels(2, height=2.4, share_y=True)
    means = [ratios.geometric_mean() for _, ratios in slowdowns]
    worst = [ratios.most().value for _, ratios in slowdowns]
    for axes, title, values in zip(panels, ("geometric mean", "worst cell"), (means, worst)):
        bars = axes.barh([f"no {name}" for name, _ in slowdowns], values, 0.7,
                         color=drawing.METHODS["compact"].colour)
        axes.bar_label(bars, [figure(value) for value in values], padding=2)
        drawing.covers(axes, (row for _, ratios in slowdowns for row in ratios))
        axes.set(xlabel="times as slow", title=title, xlim=(0, 1.25 * max(values)))
        axes.grid(False, axis="y")
    panels[0].invert_yaxis()
    return Plot("searches", "The compact encoding without one of its searches, beside the whole "
                "of it. A cell is an input, a τ, a tuning and a class of ranges. Marks and sorting "
                "are there to save memory, and not time.", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _prunings(rows.where(ablation="pruning"), next(iter(rows)).describe("workload", "n"))
    yield _micro_array_sizes(rows.where(ablation="Z"))
    yield _strategies(rows.where(ablation="strategy"))
    yield _verification(rows.where(ablation="verification"))
    if rows.where(ablation="search"):
        yield _searches(rows)


def _both_prunings(space: Rows) -> Finding:
    smallest_tau = space.where(k=max(space.distinct("k")))
    neither, bottom_up, top_down, both = (
        smallest_tau.where(setting=setting).value()
        for setting in ("neither pruning", "bottom-up only", "top-down only", "both: the default"))
    return claim(30, "It takes both prunings to reach optimal space.", "pruning",
                 f"At {smallest_tau.least().describe('k')}, neither gives {figure(neither)} bits "
                 f"per element, top-down alone {figure(top_down)}, bottom-up alone "
                 f"{figure(bottom_up)}, and both {figure(both)}.",
                 shows=both < min(top_down, bottom_up))


def _z_is_k(space: Rows) -> Finding:
    papers = space.where(z_over_k=1)
    return claim(31, "Micro-arrays for quadruples of up to Z = 1/τ elements keep the space at "
                 "O(lg(1/τ)) bits per element.", "z",
                 f"Bits per element over lg(1/τ) are {means_by(per_lg_k(papers), 'k')}. The best Z "
                 f"takes up to {figure(papers.over(space, 'k').most().value)} times less.",
                 shows=growth(per_lg_k(papers), "k").value() <= LEVEL)


def _grouped_path(space: Rows) -> Finding:
    smallest_tau = space.where(k=max(space.distinct("k")))
    fixed, adaptive, grouped = (smallest_tau.where(setting=setting).value()
                                for setting in (FIXED, ADAPTIVE, GROUPED))
    return claim(32, "For a small τ, a bit vector for each candidate is too large, and grouping "
                 "the candidates mends that.", "verification",
                 f"On {smallest_tau.least().describe('workload', 'k')}, the vectors take "
                 f"{figure(fixed)} bits per element and the groups {figure(grouped)}. With "
                 f"adaptive superblocks, which are not in the paper, the vectors take "
                 f"{figure(adaptive)}.", shows=fixed > LEVEL * grouped)


def findings(rows: Rows) -> Iterator[Finding]:
    space = rows.where("space")
    yield _both_prunings(space.where(ablation="pruning"))
    yield _z_is_k(space.where(ablation="Z"))
    yield _grouped_path(space.where(ablation="verification", workload="uniform over k"))
