"""The heavy symbols of real sequences over time, at several scales."""

from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Label, Rows

ORDER = 10
TITLE = "Heavy symbols over time"

LONGEST_NAME = 24

Colours = dict[Label, str]


def _quoted(symbol: str) -> str:
    return f"“{symbol if len(symbol) <= LONGEST_NAME else symbol[:LONGEST_NAME - 1] + '…'}”"


def _stretch(rows: Rows) -> tuple[float, float]:
    windows = list(rows.where("length"))
    return windows[0].number("begin"), windows[-1].number("begin") + windows[-1].value


def _colours(symbols: list[Label], above: Colours) -> Colours:
    """A symbol keeps its colour from the panel above. A new one gets an unused colour if it can."""
    kept = {symbol: above[symbol] for symbol in symbols if symbol in above}
    free = sorted((colour for colour in drawing.OTHER_COLOURS if colour not in kept.values()),
                  key=lambda colour: colour in above.values())
    return kept | dict(zip((symbol for symbol in symbols if symbol not in kept), free))


def _draw_scale(axes: Axes, rows: Rows, colours: Colours) -> None:
    lengths = {row.number("begin"): row.value for row in rows.where("length")}
    tops = dict.fromkeys(lengths, 0.0)
    symbols = sorted(rows.where("share").groups("symbol"), key=lambda pair: -sum(pair[1].values()))
    for symbol, shares in symbols:
        begins = [row.number("begin") for row in shares]
        axes.bar(begins, shares.values(), [0.92 * lengths[begin] for begin in begins],
                 bottom=[tops[begin] for begin in begins], align="edge",
                 color=colours[symbol], label=_quoted(str(symbol)))
        for begin, share in zip(begins, shares.values()):
            tops[begin] += share
    if symbols:
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    else:
        axes.text(0.5, 0.5, "no majority", transform=axes.transAxes, horizontalalignment="center")
    drawing.label_axes(axes, "position", "share of the window (%)",
                       f"windows of {max(lengths.values()):,.0f} elements")
    axes.set_xlim(*_stretch(rows))
    axes.xaxis.set(major_locator=MaxNLocator(6), major_formatter=StrMethodFormatter("{x:,.0f}"))
    axes.grid(False, axis="x")


def plots(rows: Rows) -> Iterator[Plot]:
    for number, (workload, group) in enumerate(rows.groups("workload"), 1):
        scales = [scale for _, scale in group.groups("scale")]
        figure, panels = drawing.panels(len(scales), 1, height=2.1)
        figure.set_figwidth(9)
        colours: Colours = {}
        for axes, scale in zip(panels, scales):
            colours = _colours(scale.distinct("symbol"), colours)
            _draw_scale(axes, scale, colours)
        for axes, finer in zip(panels, scales[1:]):
            axes.axvspan(*_stretch(finer), facecolor="none", edgecolor="black", linewidth=0.9)
        figure.suptitle(str(workload), fontsize=10)
        yield Plot(str(number), f"The six symbols that peak highest at each scale of {workload}, "
                   f"wherever they are a majority for {next(iter(group)).describe('k')}. The "
                   "framed window is the next panel.", figure)
