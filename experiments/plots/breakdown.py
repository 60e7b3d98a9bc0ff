"""Where the bits go, by component and by level."""

from collections import defaultdict
from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Label, Rows, describe

ORDER = 4
TITLE = "Where the bits go"

# An encoding's length, τ and options take a few words, which no bar would show.
LEAST_BITS = 0.002

Colours = dict[Label, str]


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
    figure, panels = drawing.panels(len(groups), 4, height=3)
    for axes, (method, group) in zip(panels, groups):
        _stack(axes, group, "k", colours)
        drawing.label_axes(axes, "τ", "bits per element", str(method))
    drawing.legend(figure, 5)
    return Plot("components", f"By component, on {subject}. Each panel has its own scale. "
                "“To the letter” is the paper's own choice of Z, candidates and strategy.", figure)


def _by_level(rows: Rows, colours: Colours) -> Plot:
    cells = [(f"{method}, {describe('k', k)}", cell) for method, group in rows.groups("method")
             for k, cell in group.groups("k")]
    figure, panels = drawing.panels(len(cells), height=2.2)
    top = max(row.number("level") for row in rows)
    for axes, (title, cell) in zip(panels, cells):
        _stack(axes, cell, "level", colours)
        drawing.label_axes(axes, "level (lg of the block size)", "bits per element", title)
        axes.set_xlim(-1, top + 1)
    drawing.legend(figure, 6)
    return Plot("levels", "By level of the decomposition. Micro-arrays belong to no level.", figure)


def plots(rows: Rows) -> Iterator[Plot]:
    components = rows.where("component_space").keep(lambda row: row.value >= LEAST_BITS)
    colours: Colours = {name: drawing.style_of(name, place).colour
                        for place, name in enumerate(components.distinct("component"))}
    yield _by_component(components, colours, next(iter(rows)).describe("workload", "n"))
    yield _by_level(rows.where("level_space", component=tuple(colours)), colours)
