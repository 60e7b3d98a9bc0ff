"""The look of every plot: one colour and marker for each method, plain tick labels, one legend.

Colours come from Okabe and Ito's and Paul Tol's colour-blind-safe palettes. No text is read as
mathematics, because names come from the user's files.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import matplotlib
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from experiments.toolkit import methods
from experiments.toolkit.results import Label, Row, Rows, describe, power

matplotlib.rcParams.update(
    {
        "axes.axisbelow": True,
        "axes.grid": True,
        "axes.spines.right": False,
        "axes.spines.top": False,
        "axes.titlesize": 9,
        "font.sans-serif": ["DejaVu Sans", "Verdana"],
        "font.size": 8.5,
        "grid.color": "#e6e6e6",
        "legend.frameon": False,
        "lines.linewidth": 1.3,
        "lines.markersize": 4,
        "pdf.fonttype": 42,
        "svg.fonttype": "none",
        "svg.hashsalt": "rangemaj",
        "text.parse_math": False,
    }
)


# The rows that each panel shows, and whether it shows geometric means of them.
_shown: WeakKeyDictionary[Axes, tuple[list[Row], bool]] = WeakKeyDictionary()


def covers(axes: Axes, rows: Iterable[Row], *, mean: bool = False) -> None:
    """Has the panel's title give the lengths of these rows' ranges, and say if it shows a `mean`.

    line(), lines() and bars() call this themselves, though they cannot know of a mean.
    """
    earlier, was_mean = _shown.get(axes, ([], False))
    _shown[axes] = ([*earlier, *rows], mean or was_mean)


@dataclass(frozen=True)
class Plot:
    """Saved as EXPERIMENT-NAME.svg and .pdf. The caption says how to read it."""

    name: str
    caption: str
    figure: Figure
    exact_size: bool = False  # or else the page is cut to what is drawn

    def __post_init__(self) -> None:
        for axes in self.figure.axes:
            rows, mean = _shown.pop(axes, ([], False))
            lengths = Rows(rows).covered()
            parts = (axes.get_title(), lengths and f"lengths {lengths}", mean and "geometric mean")
            axes.title.set_text("\n".join(part for part in parts if part))

    def save(self, stem: Path) -> tuple[Path, Path]:
        """Writes it as SVG and PDF, both without a date."""
        svg, pdf = stem.with_suffix(".svg"), stem.with_suffix(".pdf")
        box = None if self.exact_size else "tight"
        self.figure.savefig(svg, bbox_inches=box, metadata={"Date": None, "Creator": None})
        self.figure.savefig(pdf, bbox_inches=box, metadata={"CreationDate": None})
        return svg, pdf


@dataclass(frozen=True)
class Style:
    title: str
    colour: str
    marker: str


class Look(NamedTuple):
    colour: str
    marker: str


# The methods that keep one look in all plots, in the order of tables. No method has to be here.
METHODS = {
    "compact_small": Look("#F4A261", "o"),
    "compact": Look("#D55E00", "o"),
    "compact_fast": Look("#7F2704", "o"),
    "optimal": Look("#0072B2", "s"),
    "optimal_bounded": Look("#EE3377", "H"),
    "optimal_paper": Look("#332288", "d"),
    "intermediate": Look("#009E73", "^"),
    "navarro_thankachan": Look("#AA4499", "p"),
    "navarro_thankachan_fast": Look("#CC6677", "p"),
    "unpruned": Look("#999933", "v"),
    "belazzougui": Look("#8C510A", "h"),
    "index_small": Look("#88CCEE", "o"),
    "index": Look("#0072B2", "o"),
    "index_fast": Look("#332288", "o"),
    "wavelet_tree": Look("#56B4E9", "D"),
    "index, tree": Look("#0072B2", "o"),
    "index, packed": Look("#88CCEE", "o"),
    "index, entropy-coded": Look("#DDCC77", "o"),
    "wm_int": Look("#CC79A7", "P"),
    "wm_int_rrr": Look("#44AA99", "d"),
    "wt_huff_int": Look("#882255", "X"),
    "sampled_counts": Look("#117733", "s"),
    "segment_tree": Look("#E69F00", "<"),
    "scan": Look("#888888", ">"),
    "misra_gries": Look("#000000", "v"),
}

# For every other method. No colour here is one of those above, and the markers are as heavy.
_NEW_COLOURS = ("#CC3311", "#33BBEE", "#AA3377", "#004488", "#66AA00", "#555555", "#DDAA33")
_NEW_MARKERS = "D^svPX"

# For series that are not methods, so that no variant's colour means anything else.
OTHER_COLOURS = ("#332288", "#88CCEE", "#DDCC77", "#AA4499", "#44AA99", "#CC6677", "#117733",
                 "#999933", "#882255", "#777777")
_MARKERS = "os^vDPX<>*"


def place_of(method: str) -> int:
    """Its place in tables and legends: first those of METHODS, and then the others."""
    return list(dict.fromkeys([*METHODS, *methods.known(), method])).index(method)


def style_of(series: Label, place: int = 0) -> Style:
    """A method's own style, or else one for the series' place in its legend."""
    name = str(series)
    if name in METHODS:
        return Style(methods.title(name), *METHODS[name])
    if name in methods.known():
        new = place_of(name) - len(METHODS)
        return Style(methods.title(name), _NEW_COLOURS[new % len(_NEW_COLOURS)],
                     _NEW_MARKERS[new % len(_NEW_MARKERS)])
    place %= len(OTHER_COLOURS)
    return Style(name, OTHER_COLOURS[place], _MARKERS[place])


def _title(label: str, value: Label) -> Label:
    return describe(label, value) if label == "k" else value


def panels(
    count: int, columns: int = 3, *, height: float = 2.5, share_y: bool = False
) -> tuple[Figure, list[Axes]]:
    """A figure of `count` panels, each `height` inches high, in rows of `columns`."""
    columns = max(1, min(columns, count))
    rows = max(1, math.ceil(count / columns))
    size = (max(5.5, 3.1 * columns), height * rows)
    figure = Figure(figsize=size, layout="constrained")
    grid = list(figure.subplots(rows, columns, squeeze=False, sharey=share_y).flat)
    for unused in grid[count:]:
        unused.remove()
    return figure, grid[:count]


def lines(axes: Axes, rows: Rows, x: str, series: str = "method", **options: Any) -> None:
    """A line against the label `x` for each value of the label `series`, its spread shaded."""
    for place, (name, group) in enumerate(rows.groups(series)):
        line(axes, group, x, style_of(_title(series, name), place), **options)


def line(axes: Axes, rows: Rows, x: str, style: Style, **options: Any) -> None:
    covers(axes, rows)
    points = sorted(rows, key=lambda row: row.number(x))
    xs = [row.number(x) for row in points]
    look = {"color": style.colour, "marker": style.marker, "label": style.title} | options
    axes.plot(xs, [row.value for row in points], **look)
    if any(row.low < row.high for row in points):
        lows, highs = [row.low for row in points], [row.high for row in points]
        axes.fill_between(xs, lows, highs, color=style.colour, alpha=0.18, linewidth=0)


def bars(axes: Axes, rows: Rows, category: str, series: str = "method") -> None:
    """A group of bars for each value of the label `category`, one for each series."""
    covers(axes, rows)
    categories = rows.distinct(category)
    groups = rows.groups(series)
    width = 0.8 / max(1, len(groups))
    for place, (name, group) in enumerate(groups):
        style = style_of(_title(series, name), place)
        shift = (place + 0.5) * width - 0.4
        xs = [categories.index(row.labels[category]) + shift for row in group]
        spread = [[r.value - r.low for r in group], [r.high - r.value for r in group]]
        axes.bar(xs, group.values(), width, color=style.colour, label=style.title,
                 yerr=spread if any(map(any, spread)) else None, error_kw={"linewidth": 0.6})
    axes.set_xticks(range(len(categories)), [str(name) for name in categories])
    axes.grid(False, axis="x")


def slant_ticks(axes: Axes) -> None:
    """Makes room for long names under bars."""
    for tick in axes.get_xticklabels():
        tick.set(rotation=20, horizontalalignment="right", rotation_mode="anchor")


def reference(axes: Axes, value: float, title: str, dashes: str = "--") -> None:
    """A horizontal line, for a bound or a peer."""
    axes.axhline(value, color="#444444", linestyle=dashes, linewidth=0.9, label=title)


def _tick(axis: Axis, base: int, value: float) -> str:
    """All ticks of an axis are written alike: in full, or as powers if they are large ones of 2."""
    low, high = sorted(axis.get_view_interval())
    ticks = [tick for tick in axis.get_majorticklocs() if low <= tick <= high]
    if base == 2 and max(ticks, default=0) >= 1e4 and all(math.log2(t).is_integer() for t in ticks):
        return power(2, round(math.log2(value)))
    return f"{value:,.10f}".rstrip("0").rstrip(".")


def log_scale(axes: Axes, which: str, base: int = 10, most_ticks: int = 8) -> None:
    """Makes the axis "x" or "y" logarithmic. Call it after drawing."""
    getattr(axes, f"set_{which}scale")("log", base=base)
    axis = getattr(axes, f"{which}axis")
    low, high = sorted(axis.get_view_interval())
    if base == 10:
        decades = math.log10(high / low)
        steps = next((each for each in ((1, 1.5, 2, 3, 4, 5, 6, 8), (1, 2, 5), (1, 3))
                      if len(each) * decades < most_ticks - 1), (1,))
        stride = math.ceil(decades / most_ticks)
        axis.set_major_locator(LogLocator(base**stride, subs=steps, numticks=99))
    axis.set_major_formatter(FuncFormatter(lambda value, _: _tick(axis, base, value)))
    axis.set_minor_formatter(NullFormatter())


def label_axes(
    axes: Axes, x: str, y: str, title: str = "", *, log_x: int = 0, log_y: int = 0
) -> None:
    """Names the axes, and gives them the logarithmic scales of these bases or starts y at 0."""
    axes.set(xlabel=x, ylabel=y, title=title)
    if log_x:
        log_scale(axes, "x", log_x)
    if log_y:
        log_scale(axes, "y", log_y)
    else:
        axes.set_ylim(0, 1.05 * axes.dataLim.y1 if axes.has_data() else 1)


def legend(figure: Figure, columns: int = 4, panels_shown: Sequence[Axes] = ()) -> None:
    """One legend under the figure, for all its panels or the given ones. It explains any marks."""
    entries: dict[str, Any] = {}
    for axes in panels_shown or figure.axes:
        for handle, title in zip(*axes.get_legend_handles_labels()):
            entries.setdefault(title, handle)
    if entries:
        marked = [text.get_text() for axes in figure.axes for text in axes.texts]
        # Long titles get fewer columns, so that the legend is no wider than the figure.
        fitting = figure.get_figwidth() / (0.6 + 0.055 * max(map(len, entries)))
        figure.legend(entries.values(), entries.keys(), loc="upper center", bbox_to_anchor=(0.5, 0),
                      ncols=max(1, min(columns, len(entries), round(fitting))),
                      title=methods.notes([*entries, *marked]) or None)
