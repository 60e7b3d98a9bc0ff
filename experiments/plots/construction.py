"""Build time and peak memory against n, and on each input."""

from collections.abc import Iterator
from dataclasses import replace

from experiments.toolkit import drawing, methods, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Row, Rows, describe, figure

ORDER = 8
TITLE = "Construction"

METRICS = (("build_time", "ns per element"), ("peak_memory", "bytes per element"))

# From this length on, fixed tables and page sizes no longer weigh on a figure.
LARGE = 2**20


def _against_n(rows: Rows) -> Plot:
    cells = [(k, *metric) for metric in METRICS for k in rows.distinct("k")]
    picture, panels = drawing.panels(len(cells), height=2.6)
    for axes, (k, metric, unit) in zip(panels, cells):
        shown = rows.where(metric).keep(lambda row: row.labels.get("k", k) == k)
        drawing.lines(axes, shown.keep(lambda row: row.value > 0), "n")
        title = f"{metric.replace('_', ' ')}, {describe('k', k)}"
        drawing.label_axes(axes, "n (elements)", unit, title, log_x=2, log_y=10)
    drawing.legend(picture)
    return Plot("n", "Builds on one thread, on Zipf's law. A flat line is linear growth. Memory is "
                "the rise of the resident set, with the result and without the input; at small n "
                "it is mostly fixed tables and page sizes. sdsl's tree is the same for every τ.",
                picture)


def _speed_ups(times: Rows) -> Rows:
    peer = times.where(method="wm_int")
    return times.where(method="compact").over(peer, "workload").inverted()


def _by_family(rows: Rows) -> Rows:
    """Names a workload that depends on k the same for every k."""
    return Rows(replace(row, labels={**row.labels, "workload": _family(row)}) for row in rows)


def _family(row: Row) -> str:
    name = str(row.labels["workload"])
    return name.partition(", k = ")[0] if row.labels["kind"] == "synthetic" else name


def _against_input(rows: Rows) -> Plot:
    times = rows.where("build_time")
    views = [
        (times.where(method="compact", threads=1), "ns per element", "one thread"),
        (_speed_ups(times.where(threads=1)), "speed-up (×)",
         f"one thread, over {methods.title('wm_int')}"),
        (rows.where("peak_memory", method="compact", threads=max(rows.distinct("threads"))),
         "bytes per element", "peak memory beyond the input, on all threads"),
    ]
    views = [view for view in views if view[0]]
    picture, panels = drawing.panels(len(views), 1, height=2.3)
    picture.set_figwidth(9)
    for axes, (shown, unit, title) in zip(panels, views):
        drawing.bars(axes, _by_family(shown), "workload", "k")
        axes.set(ylabel=unit, title=title)
        drawing.slant_ticks(axes)
    drawing.legend(picture)
    return Plot("inputs", "The compact encoding. wm_int † keeps the array in ⌈lg σ⌉ levels, so it "
                "is quickest to build over few symbols. A short file's memory is mostly fixed "
                "tables and page sizes.", picture)


def _by_input(rows: Rows) -> Rows:
    return rows.where(against="input").keep(lambda row: row.labels["kind"] != "giant")


def plots(rows: Rows) -> Iterator[Plot]:
    yield _against_n(rows.where(against="n"))
    yield _against_input(_by_input(rows))


def _figures(rows: Rows) -> Iterator[list[str]]:
    inputs = _by_input(rows)
    large = inputs.keep(lambda row: row.number("n") >= LARGE)
    for name in ("compact", "compact_fast"):
        if peaks := large.where("peak_memory", method=name):
            yield [f"Most peak bytes per element of {methods.title(name)}, from 2²⁰ elements on",
                   figure(peaks.most().value)]
    if leads := _speed_ups(large.where("build_time", threads=1)):
        for title, its in (("real", leads.where(kind=("text", "file"))), ("all", leads)):
            if its:
                yield [f"Least speed-up over {methods.title('wm_int')}, on {title} such inputs "
                       f"({its.least().describe('workload')})", figure(its.least().value)]
    times = inputs.where("build_time", method="compact")
    threads = max(times.distinct("threads"))
    gains = times.where(threads=1).over(times.where(threads=threads), "workload", "k")
    yield [f"Speed-up on {threads} threads, geometric mean", figure(gains.geometric_mean())]
    for row in rows.where("build_time", kind="giant"):
        yield [f"Seconds for {row.describe('n', 'k')}", figure(row.value * row.number("n") / 1e9)]
    for row in rows.where("peak_memory", kind="giant"):
        yield ["Its peak bytes per element", figure(row.value)]


def summary(rows: Rows) -> Iterator[str]:
    by_n = rows.where(against="n")
    largest = by_n.where(n=max(by_n.distinct("n"))).keep(lambda row: row.labels.get("k", 16) == 16)
    yield tables.markdown(
        [next(iter(largest)).describe("workload", "n", "k"), "ns per element",
         "Peak bytes per element"],
        ([methods.title(str(name)),
          *("".join(map(figure, its.where(metric).values())) for metric, _ in METRICS)]
         for name, its in largest.groups("method")))
    yield tables.markdown(["The compact encoding's build", ""], _figures(rows))
