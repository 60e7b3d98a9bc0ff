"""The heavy symbols of real sequences over time, at several scales."""

from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Rows

ORDER = 10
TITLE = "Heavy symbols over time"

LONGEST_NAME = 24


def _quoted(symbol: str) -> str:
    return f"“{symbol if len(symbol) <= LONGEST_NAME else symbol[:LONGEST_NAME - 1] + '…'}”"


def _stretch(rows: Rows) -> tuple[float, float]:
    windows = list(rows.where("length"))
    return windows[0].number("begin"), windows[-1].number("begin") + windows[-1].value


def _draw_scale(axes: Axes, rows: Rows) -> None:
    lengths = {row.number("begin"): row.value for row in rows.where("length")}
    tops = dict.fromkeys(lengths, 0.0)
    symbols = sorted(rows.where("share").groups("symbol"), key=lambda pair: -sum(pair[1].values()))
    for place, (symbol, shares) in enumerate(symbols):
        begins = [row.number("begin") for row in shares]
        axes.bar(begins, shares.values(), [0.92 * lengths[begin] for begin in begins],
                 bottom=[tops[begin] for begin in begins], align="edge",
                 color=drawing.OTHER_COLOURS[place], label=_quoted(str(symbol)))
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
        for axes, scale in zip(panels, scales):
            _draw_scale(axes, scale)
        for axes, finer in zip(panels, scales[1:]):
            axes.axvspan(*_stretch(finer), facecolor="none", edgecolor="black", linewidth=0.9)
        figure.suptitle(str(workload), fontsize=10)
        yield Plot(str(number), f"The six symbols that peak highest at each scale of {workload}, "
                   f"wherever they are a majority for {next(iter(group)).describe('k')}. The "
                   "framed window is the next panel.", figure)
