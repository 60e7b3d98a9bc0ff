"""Bits per element against n and against 1/τ, with the lower bounds drawn in, and by part."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing, methods
from experiments.toolkit.drawing import Plot, Style
from experiments.toolkit.findings import LEVEL, Finding, claim, growth, means_by, per_lg_k
from experiments.toolkit.results import Label, Rows, describe

ORDER = 1
TITLE = "Space"

BOUNDS = {
    "information": ("lower bound lg(k!)/k", "#000000", "-"),
    "closed_form": ("the paper's closed form lg(k/e)", "#555555", "--"),
    "navarro_thankachan": ("Navarro and Thankachan's bound", "#555555", ":"),
}

# An encoding's length, τ and options take a few words, which no bar would show.
LEAST_BITS = 0.002

# The three encodings have more components than the toolkit has colours.
PALETTE = (*drawing.OTHER_COLOURS, "#EE7733", "#000000")

Colours = dict[Label, str]


def _against_n(rows: Rows) -> Plot:
    groups = rows.where("space", against="n").groups("k")
    picture, panels = drawing.panels(len(groups))
    for axes, (k, group) in zip(panels, groups):
        drawing.lines(axes, group, "n")
        bound = rows.where("lower_bound", k=k, bound="information").value()
        drawing.reference(axes, bound, BOUNDS["information"][0])
        drawing.label_axes(axes, "n (elements)", "bits per element", describe("k", k), log_x=2)
        axes.set_xticks(group.distinct("n")[::-2])
    drawing.legend(picture)
    return Plot("n", "Space against n, on Zipf's law. At τ = 1/2 the default optimal encoding "
                "changes to the lookup table from n = 2¹⁷ on.", picture)


def _draw_bounds(axes: Axes, bounds: Rows, largest_k: float) -> None:
    for name, group in bounds.keep(lambda row: row.number("k") <= largest_k).groups("bound"):
        title, colour, dashes = BOUNDS[str(name)]
        drawing.line(axes, group, "k", Style(title, colour, ""), linestyle=dashes, linewidth=0.9)


def _against_k(rows: Rows) -> Plot:
    groups = rows.where("space", against="k").groups("workload")
    picture, panels = drawing.panels(len(groups), 4, height=2.3)
    for axes, (workload, group) in zip(panels, groups):
        drawing.lines(axes, group, "k")
        _draw_bounds(axes, rows.where("lower_bound"), max(row.number("k") for row in group))
        title = f"{workload}, {describe('n', group.distinct('n')[0])}"
        drawing.label_axes(axes, "k = 1/τ", "bits per element", title, log_x=2)
        axes.set_xticks([k for k in (2, 16, 256, 4096) if group.where(k=k)])
    drawing.legend(picture, 3)
    caption = ("Space against 1/τ. The lower bounds hold for the worst input, so an easy one may "
               "take less. A bad string needs k⁴ elements of padding, which limits its k.")
    return Plot("tau", caption, picture)


def _stack(axes: Axes, rows: Rows, x: str, colours: Colours) -> None:
    tops: dict[Label, float] = defaultdict(float)
    for component, group in rows.groups("component"):
        places = [row.labels[x] for row in group]
        axes.bar(places if x == "level" else [f"1/{k}" for k in places], group.values(), 0.7,
                 bottom=[tops[place] for place in places], color=colours[component],
                 label=str(component))
        for place, value in zip(places, group.values()):
            tops[place] += value
    axes.grid(False, axis="x")


def _by_component(rows: Rows, colours: Colours, subject: str) -> Plot:
    groups = rows.groups("method")
    picture, panels = drawing.panels(len(groups), height=2.6)
    for axes, (method, group) in zip(panels, groups):
        _stack(axes, group, "k", colours)
        drawing.label_axes(axes, "τ", "bits per element", methods.title(str(method)))
    drawing.legend(picture, 5)
    return Plot("components", f"By component, on {subject}. Each panel has its own scale.",
                picture)


def _by_level(rows: Rows, colours: Colours) -> Plot:
    cells = [(f"{methods.title(str(method))}, {describe('k', k)}", cell)
             for method, group in rows.groups("method") for k, cell in group.groups("k")]
    picture, panels = drawing.panels(len(cells), height=2.2)
    top = max(row.number("level") for row in rows)
    for axes, (title, cell) in zip(panels, cells):
        _stack(axes, cell, "level", colours)
        drawing.label_axes(axes, "level (lg of the block size)", "bits per element", title)
        axes.set_xlim(-1, top + 1)
    drawing.legend(picture, 6)
    return Plot("levels", "By level of the decomposition. Micro-arrays belong to no level.",
                picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _against_n(rows)
    yield _against_k(rows)
    components = rows.where("component_space").keep(lambda row: row.value >= LEAST_BITS)
    colours: Colours = dict(zip(components.distinct("component"), itertools.cycle(PALETTE)))
    yield _by_component(components, colours, next(iter(components)).describe("workload", "n"))
    yield _by_level(rows.where("level_space", component=tuple(colours)), colours)


def findings(rows: Rows) -> Iterator[Finding]:
    space = rows.where("space", method="optimal_bounded")
    ratios = per_lg_k(space.where(against="k", k=(16, 256, 4096)))
    worst = Rows(group.most() for _, group in ratios.groups("k"))
    if rise := growth(worst, "k"):
        yield claim(10, "The encoding takes O(lg(1/τ)) bits per element.", "tau",
                    "Under the preset bounded, and on the input where they are most, the bits per "
                    f"element over lg(1/τ) are {means_by(worst, 'k')}.",
                    shows=rise.value() <= LEVEL)
    by_n = space.where(against="n")
    sizes = sorted(by_n.distinct("n"))[-2:]
    if rises := growth(by_n.where(n=tuple(sizes)), "n", "k"):
        yield claim(11, "Bits per element level off as n grows.", "n",
                    f"From {describe('n', sizes[0])} to {describe('n', sizes[1])}, those of the "
                    f"preset bounded change by a factor of {means_by(rises, 'k')}.",
                    shows=rises.most().value <= LEVEL)
