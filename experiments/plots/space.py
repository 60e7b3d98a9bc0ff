"""Bits per element against n and against 1/τ, with the lower bounds drawn in."""

import math
from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot, Style
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, at_most, reported

ORDER = 1
TITLE = "Space"

BOUNDS = {
    "information": ("lower bound lg(k!)/k", "#000000", "-"),
    "closed_form": ("the paper's closed form lg(k/e)", "#555555", "--"),
    "navarro_thankachan": ("Navarro and Thankachan's bound", "#555555", ":"),
}

# Bits per element of the paper's layouts for k = 2 and 16, counted with each bit vector at
# lg C(n, m) and no index. The optimal encoding has Z = 32k. n is 2^20, but for the trace web12.
COUNTED: dict[str, dict[str, dict[int, float]]] = {
    "intermediate": {
        "all distinct": {2: 11.1, 16: 16.3},
        "Zipf": {2: 10.9, 16: 15.3},
        "permutations of k": {2: 7.7, 16: 15.7},
        "web12": {2: 10.7, 16: 14.7},
    },
    "optimal": {
        "all distinct": {2: 12, 16: 18},
        "Zipf": {2: 12, 16: 20},
        "permutations of k": {2: 20, 16: 35},
        "web12": {2: 12, 16: 18},
    },
}


def _against_n(rows: Rows) -> Plot:
    groups = rows.where("space", against="n").groups("k")
    figure, panels = drawing.panels(len(groups))
    for axes, (k, group) in zip(panels, groups):
        drawing.lines(axes, group, "n")
        bound = rows.where("lower_bound", k=k, bound="information").value()
        drawing.reference(axes, bound, BOUNDS["information"][0])
        drawing.label_axes(axes, "n (elements)", "bits per element", describe("k", k), log_x=2)
        axes.set_xticks(group.distinct("n")[::-2])
    drawing.legend(figure)
    return Plot("n", "Space against n, on Zipf's law. The optimal encoding stores each element in "
                "two micro-arrays, but in fewer while n is near Z = 16k. At τ = 1/2 it changes to "
                "the lookup table from n = 2¹⁷ on.", figure)


def _draw_bounds(axes: Axes, bounds: Rows, largest_k: float) -> None:
    for name, group in bounds.keep(lambda row: row.number("k") <= largest_k).groups("bound"):
        title, colour, dashes = BOUNDS[str(name)]
        drawing.line(axes, group, "k", Style(title, colour, ""), linestyle=dashes, linewidth=0.9)


def _against_k(rows: Rows) -> Plot:
    groups = rows.where("space", against="k").groups("workload")
    figure, panels = drawing.panels(len(groups), 4, height=2.3)
    for axes, (workload, group) in zip(panels, groups):
        drawing.lines(axes, group, "k")
        _draw_bounds(axes, rows.where("lower_bound"), max(row.number("k") for row in group))
        title = f"{workload}, {describe('n', group.distinct('n')[0])}"
        drawing.label_axes(axes, "k = 1/τ", "bits per element", title, log_x=2)
        axes.set_xticks([k for k in (2, 16, 256, 4096) if group.where(k=k)])
    drawing.legend(figure, 3)
    caption = ("Space against 1/τ. The lower bounds hold for the worst input, so an easy one may "
               "take less. A bad string needs k⁴ elements of padding, which limits its k.")
    return Plot("tau", caption, figure)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _against_n(rows)
    yield _against_k(rows)


def targets(rows: Rows) -> Iterator[Target]:
    space = rows.where("space", against="k")
    for method, counted in COUNTED.items():
        cases = space.where(method=method, k=(2, 16), workload=tuple(counted)).keep(
            lambda row: row.labels["n"] == (95_607 if row.labels["kind"] == "file" else 2**20))
        ratios = cases.mapped(
            lambda row: row.value / counted[str(row.labels["workload"])][int(row.labels["k"])])
        yield at_most(f"The {method} encoding's size over that counted from the paper's layout, "
                      "at τ = 1/2 and 1/16", 1.3, "×", ratios)
    small_tau = space.where(method="optimal").keep(lambda row: 256 <= row.number("k") <= 4096)
    yield at_most("The optimal encoding's bits per element over lg(1/τ), from τ = 1/256 to 1/4096",
                  7, "×", small_tau.mapped(lambda row: row.value / math.log2(row.number("k"))))
    for row in rows.where("shared_tables"):
        yield reported(f"The tables that all {row.labels['method']} encodings share, which their "
                       "sizes leave out", "KiB", row.value / 1024,
                       f"at most, up to {row.describe('n')}")
