"""Query time and probes against n, 1/τ and the range's length."""

import math
import statistics
from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, at_least, at_most, figure

ORDER = 2
TITLE = "Queries"

X_TITLES = {"n": "n (elements)", "k": "k = 1/τ", "length": "range length (elements)"}


def _tick_points(axes: Axes, rows: Rows, x: str) -> None:
    """Puts the ticks at the measured points, or at every other one if they are many."""
    points = rows.distinct(x)
    axes.set_xticks(points[::-1 if len(points) <= 6 else -2])


def _draw_sweep(panels: Sequence[Axes], rows: Rows, x: str, title: str) -> None:
    views = (
        ("throughput", "ns per query", rows.where("query_time")),
        ("dependent latency", "ns per query", rows.where("latency")),
        ("99th percentile", "ns", rows.where("percentile_time", percentile=99)),
        ("probes", "probes per query", rows.where("probes")),
    )
    for axes, (view, unit, shown) in zip(panels, views):
        drawing.lines(axes, shown, x)
        drawing.label_axes(axes, X_TITLES[x], unit, f"{view}{title}", log_x=2, log_y=10)
        _tick_points(axes, shown, x)


def _sweep(rows: Rows, x: str, caption: str) -> Plot:
    groups = [("", rows)] if x == "k" else [
        (f", {describe('k', k)}", group) for k, group in rows.groups("k")]
    picture, panels = drawing.panels(4 * len(groups), 4, height=2.7)
    for place, (title, group) in enumerate(groups):
        _draw_sweep(panels[4 * place:], group, x, title)
    drawing.legend(picture)
    return Plot("tau" if x == "k" else x, caption, picture)


def _probes_by_class(rows: Rows) -> Plot:
    classes = rows.where(ranges=("short", "middle", "long"))
    cells = [(k, ranges, cell) for k, group in classes.groups("k")
             for ranges, cell in group.groups("ranges")]
    picture, panels = drawing.panels(len(cells), share_y=True)
    for axes, (k, ranges, cell) in zip(panels, cells):
        drawing.lines(axes, cell.where("probes"), "n")
        drawing.lines(axes, cell.where("most_probes"), "n", linestyle=":", marker="", label=None)
        drawing.label_axes(axes, X_TITLES["n"], "probes per query",
                           f"{ranges} ranges, {describe('k', k)}", log_x=2)
        axes.set_yscale("symlog", linthresh=1, linscale=0.4)
        axes.set_ylim(-0.2, 2 * max(classes.values()))
        axes.yaxis.set_major_formatter("{x:,.0f}")
        _tick_points(axes, cell, "n")
    drawing.legend(picture)
    caption = ("Probes against n within each class of ranges: the mean, and dotted the most. Each "
               "variant counts its own kind of probe, so compare slopes and not heights. "
               "A range whose levels hold no candidate takes none. At τ = 1/2 the optimal "
               "encoding changes to the lookup table from n = 2¹⁷ on.")
    return Plot("probes", caption, picture)


def plots(rows: Rows) -> Iterator[Plot]:
    by_n, by_k, by_length = (rows.where(against=x) for x in ("n", "k", "length"))
    yield _sweep(by_n.where(ranges="any"), "n",
                 "Against n, on Zipf's law, with lengths log-uniform from 1 to n. A percentile "
                 "is of queries timed alone, and includes one reading of the clock.")
    yield _probes_by_class(by_n)
    yield _sweep(by_k, "k", f"Against 1/τ, on {next(iter(by_k)).describe('workload', 'n')}, with "
                            "lengths log-uniform from 1 to n.")
    yield _sweep(by_length, "length", "Against the range's length, which is from the one shown to "
                 f"twice that, on {next(iter(by_length)).describe('workload', 'n')}.")


def _exponent(times: Rows) -> float | None:
    """The slope of the least-squares line through lg time against lg k."""
    if len(times) < 2:
        return None
    logs = [math.log2(row.number("k")) for row in times]
    return statistics.linear_regression(logs, [math.log2(v) for v in times.values()]).slope


def targets(rows: Rows) -> Iterator[Target]:
    by_n = rows.where(against="n")
    probes = by_n.where("probes", method="optimal", ranges=("short", "middle", "long"))
    yield at_most("The optimal encoding's probes a query at n = 2²⁴ over those at 2¹⁴, within a "
                  "class of ranges (flat, with a tenth allowed for sampling)", 1.1, "×",
                  probes.where(n=2**24).over(probes.where(n=2**14), "k", "ranges"))
    times = by_n.where("query_time", n=2**24)
    yield at_least("The optimal encoding's speed over the intermediate one's at n = 2²⁴", 5, "×",
                   times.where(method="intermediate").over(times.where(method="optimal"), "k"))
    by_k = rows.where("query_time", against="k", method="optimal")
    target = at_most("The exponent e with which the optimal encoding's query time grows as (1/τ)ᵉ",
                     1, "", _exponent(by_k))
    small_tau = _exponent(by_k.keep(lambda row: row.number("k") >= 256))
    yield target.noting("" if small_tau is None else f"from τ = 1/256 on: {figure(small_tau)}")
