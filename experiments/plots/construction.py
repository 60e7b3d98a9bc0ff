"""Build time and peak memory against n."""

from collections.abc import Iterator

from matplotlib.ticker import LogLocator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Rows, describe
from experiments.toolkit.targets import Target, at_most

ORDER = 8
TITLE = "Construction"

INPUT_BYTES = 4
METRICS = (("build_time", "ns per element"), ("peak_memory", "bytes per element"))


def plots(rows: Rows) -> Iterator[Plot]:
    cells = [(k, *metric) for metric in METRICS for k in rows.distinct("k")]
    figure, panels = drawing.panels(len(cells), height=2.6)
    for axes, (k, metric, unit) in zip(panels, cells):
        shown = rows.where(metric).keep(
            lambda row: row.labels["k"] == k or row.labels["method"] == "wm_int")
        drawing.lines(axes, shown.keep(lambda row: row.value > 0), "n")
        title = f"{metric.replace('_', ' ')}, {describe('k', k)}"
        drawing.label_axes(axes, "n (elements)", unit, title, log_x=10, log_y=10)
        axes.xaxis.set_major_locator(LogLocator(10))
    drawing.legend(figure)
    yield Plot("n", "Builds on one thread, on Zipf's law. A flat line is linear growth. Memory is "
               "the rise of the resident set, with the result and without the input; at small n "
               "it is mostly fixed tables and page sizes. sdsl's tree is the same for every τ.",
               figure)


def _tenfold(times: Rows) -> Rows:
    """The total time at the largest n over that at a tenth of it."""
    largest = int(max(row.number("n") for row in times))
    totals = times.mapped(lambda row: row.value * row.number("n"))
    return totals.where(n=largest).over(totals.where(n=largest // 10), "k", "method")


def targets(rows: Rows) -> Iterator[Target]:
    for method in ("intermediate", "optimal"):
        peaks = rows.where("peak_memory", method=method, n=2**24)
        yield at_most(f"The {method} encoding's peak memory for 2²⁴ elements, the input included",
                      32, "bytes per element", peaks.mapped(lambda row: row.value + INPUT_BYTES))
    for method in ("intermediate", "optimal", "compact"):
        yield at_most(f"The {method} encoding's build time for ten times the input", 12, "×",
                      _tenfold(rows.where("build_time", method=method)))
