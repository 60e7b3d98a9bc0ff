"""Query time and probes against n, 1/τ and the range's length."""

from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, claim, exponent, growth, means_by
from experiments.toolkit.results import Rows, describe, figure

ORDER = 2
TITLE = "Queries"

X_TITLES = {"n": "n (elements)", "k": "k = 1/τ", "length": "range length (elements)"}


def _tick_points(axes: Axes, rows: Rows, x: str) -> None:
    """Puts the ticks at the measured points, or at every other one if they are many."""
    points = rows.distinct(x)
    axes.set_xticks(points[::-1 if len(points) <= 6 else -2])


def _sweeps(name: str, caption: str, rows: Rows, y: str) -> Plot:
    """A panel for each sweep that the rows are of, and for each τ that it holds fixed."""
    cells = [(str(x), cell) for x, sweep in rows.groups("against")
             for cell in ([sweep] if x == "k" else [group for _, group in sweep.groups("k")])]
    picture, panels = drawing.panels(len(cells), 2, height=3)
    for axes, (x, cell) in zip(panels, cells):
        drawing.lines(axes, cell, x)
        fixed = [label for label in ("workload", "n", "k") if label != x]
        drawing.label_axes(axes, X_TITLES[x], y, cell.least().describe(*fixed), log_x=2, log_y=10)
        _tick_points(axes, cell, x)
    drawing.legend(picture)
    return Plot(name, caption, picture)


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
    for dashes, title in (("-", "the arithmetic mean"), (":", "the costliest query")):
        panels[-1].plot([], [], dashes, color="#444444", label=title)
    drawing.legend(picture, 5)
    caption = ("Probes against n within each class of ranges. Each "
               "variant counts its own kind of probe, so compare slopes and not heights. "
               "A range whose levels hold no candidate takes none. At τ = 1/2 the optimal "
               "encoding changes to the lookup table from n = 2¹⁷ on.")
    return Plot("probes", caption, picture)


def plots(rows: Rows) -> Iterator[Plot]:
    swept = rows.keep(lambda row: row.labels.get("ranges", "any") == "any")
    times = swept.where("query_time")
    lengths = "The lengths are log-uniform, and a range need not have an answer."
    yield _sweeps("n", f"Time against n. {lengths}", times.where(against="n"), "ns per query")
    yield _probes_by_class(rows.where(against="n"))
    yield _sweeps("tau", f"Time against 1/τ. {lengths}", times.where(against="k"), "ns per query")
    yield _sweeps("length", "Time against the range's length, which is from the one shown to twice "
                  "that.", times.where(against="length"), "ns per query")
    yield _sweeps("latency", "The time of queries that each wait for the one before, in the same "
                  "sweeps.", swept.where("latency"), "ns per dependent query")
    yield _sweeps("tail", "The slow queries of the same sweeps. Each is timed alone, which "
                  "includes one reading of the clock.",
                  swept.where("percentile_time", percentile=99), "ns, 99th percentile")
    yield _sweeps("work", "The mean probes in the same sweeps. Each variant counts its own kind, "
                  "so compare slopes and not heights.", swept.where("probes"), "probes per query")


def findings(rows: Rows) -> Iterator[Finding]:
    by_n = rows.where(against="n")
    sizes = by_n.distinct("n")
    span = f"From {describe('n', min(sizes))} to {describe('n', max(sizes))}"
    probes = by_n.where("probes", method="optimal", ranges=("short", "middle", "long"))
    if rises := growth(probes, "n", "k", "ranges"):
        yield claim(20, "The number of a query's probes does not depend on n.", "probes",
                    f"{span}, the optimal encoding's mean within a class of ranges changes by a "
                    f"factor of at most {figure(rises.most().value)}.",
                    shows=rises.most().value <= LEVEL)
    times = by_n.where("query_time", ranges="any")
    if rises := growth(times.where(method="optimal"), "n", "k"):
        yield claim(21, "A query's time does not depend on n.", "n",
                    f"{span}, the optimal encoding's time changes by a factor of "
                    f"{means_by(rises, 'k')}. The paper's model has no caches to outgrow.",
                    shows=rises.most().value <= LEVEL)
    largest = times.where(n=max(sizes))
    gains = largest.where(method="intermediate").over(largest.where(method="optimal"), "k")
    yield claim(22, "Pointers and micro-arrays save the search through the levels.", "n",
                f"At {describe('n', max(sizes))}, the intermediate encoding's time over the "
                f"optimal one's is {means_by(gains, 'k')}.", shows=gains.least().value > LEVEL)
    slope = exponent(rows.where("query_time", against="k", method="optimal"), "k")
    yield claim(23, "A query takes O(1/τ) time.", "tau",
                f"The optimal encoding's time grows as 1/τ to the power of {slope:.2f}, by least "
                "squares.", shows=slope <= LEVEL)
