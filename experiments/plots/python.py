"""The Python package beside C++, and beside NumPy, pandas and polars."""

from __future__ import annotations

from collections.abc import Iterator

from experiments.toolkit import drawing, results, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import Finding, Part
from experiments.toolkit.results import Row, Rows, figure

ORDER = 13
TITLE = "From Python"
RUNS = ("python/rangemaj/*.py", "python/rangemaj/*.so")

PEERS = ("numpy.unique", "Series.value_counts")
SHOWN = ("C++ query", "query", "frequent", "C++ batch", "query_batch", *PEERS)
CELL = ("k", "length", "answer")
OUR_TOPS = ("most_frequent, as a batch", "most_frequent")


def _beside(rows: Rows, row: Row, metric: str, **labels: str) -> float:
    """Another figure of the same cell."""
    return rows.where(metric, **{name: row.labels[name] for name in CELL}, **labels).value()


def _break_even(rows: Rows) -> Rows:
    """For each peer, the single queries that save as much time as the build took."""
    def saving(row: Row) -> float:
        return row.value - _beside(rows, row, "query_time", method="query")

    slower = rows.where("query_time", method=PEERS).keep(lambda row: saving(row) > 0)
    return slower.mapped(
        lambda row: 1e9 * rows.where("build_time", k=row.labels["k"]).value() / saving(row))


def _windows_that_pay(rows: Rows, peer: Row) -> str:
    """How many windows save as much time, beside this peer, as the build took."""
    saving = peer.value - rows.where("top_time", method=OUR_TOPS[1]).value()
    return figure(1e9 * rows.where("index_time").value() / saving) if saving > 0 else "never"


def _plot(name: str, rows: Rows, y: str, caption: str) -> Plot:
    ks = rows.distinct("k")
    drawn, panels = drawing.panels(len(ks), share_y=True)
    for axes, k in zip(panels, ks):
        for place, method in enumerate(SHOWN):
            style = drawing.style_of(method, place)
            drawing.line(axes, rows.where(k=k, method=method, answer="some"), "length", style,
                         label=method if rows.where(method=method) else None)
            drawing.line(axes, rows.where(k=k, method=method, answer="none"), "length", style,
                         label=None, linestyle=":", markerfacecolor="white")
    for axes, k in zip(panels, ks):
        drawing.label_axes(axes, "range length", y, results.describe("k", k), log_x=2, log_y=10)
        axes.set_xticks(rows.distinct("length"))
    drawing.legend(drawn, columns=7)
    return Plot(name, f"{next(iter(rows)).describe('workload', 'n')}. {caption} Solid lines are "
                "ranges with an answer, and dotted ones ranges with none.", drawn)


def _top_plot(rows: Rows) -> Plot:
    drawn, (axes,) = drawing.panels(1)
    axes.barh([str(row.labels["method"]) for row in rows], [row.value / 1000 for row in rows],
              color=["tab:blue" if row.labels["method"] in OUR_TOPS else "silver" for row in rows])
    axes.set_xlabel("microseconds per window")
    drawing.log_scale(axes, "x", 10)
    axes.invert_yaxis()
    first = next(iter(rows))
    return Plot("top", f"{first.describe('workload', 'n')}. The top 10 of windows that each hold a "
                f"tenth of the rows, with {first.labels['versions']}.", drawn)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _plot("time", rows.where("query_time", method=SHOWN), "ns per range",
                "Each method gives the values and their counts.")
    yield _top_plot(rows.where("top_time"))
    if break_even := _break_even(rows):
        yield _plot("break-even", break_even, "queries that pay for the build",
                    "After so many single queries, building an index on one thread and asking it "
                    "has taken less time than counting each slice.")


def findings(rows: Rows) -> Iterator[Finding]:
    even = _break_even(rows)
    if lengths := sorted(even.distinct("length"), key=float):
        short, long = (even.where(length=length).most() for length in (lengths[0], lengths[-1]))
        never = len(rows.where("query_time", method=PEERS)) - len(even)
        exception = (f" It never does in {never} of {never + len(even)} cases, where Python's "
                     "objects for the answers cost more than counting.") if never else ""
        yield Finding(Part.LOSSES, 20, "For a few queries from Python, counting each slice with "
                      "NumPy or pandas costs less than building an index.", "break-even",
                      f"The build pays after at most {figure(short.value)} ranges of "
                      f"{lengths[0]:,} elements, or {figure(long.value)} of {lengths[-1]:,}."
                      + exception)
    if peers := rows.where("division_time").keep(lambda row: row.labels["method"] != "timeline"):
        best = peers.least()
        ours = rows.where("index_time").value() + rows.where(method="timeline").value()
        if best.value < ours:
            yield Finding(Part.LOSSES, 21, "For one timeline whose windows do not overlap, a "
                          "group_by costs less than building an index.", "top",
                          f"It takes {best.labels['method']} {figure(best.value)} s, and the index "
                          f"{figure(ours)} s with its build.")


def _span(rows: Rows) -> str:
    return f"{figure(rows.least().value)} to {figure(rows.most().value)}"


def _top_tables(rows: Rows) -> Iterator[str]:
    tops = rows.where("top_time")
    batch = tops.where(method=OUR_TOPS[0]).value()
    yield tables.markdown(
        ["Method", "µs per window", "Over the batch", "Windows that pay for the build"],
        ([str(row.labels["method"]), figure(row.value / 1000), f"{figure(row.value / batch)}×",
          "" if row.labels["method"] in OUR_TOPS else _windows_that_pay(rows, row)]
         for row in tops))
    yield tables.markdown(
        ["Windows that divide the rows", "Seconds"],
        [["building the index", figure(rows.where("index_time").value())],
         *([str(row.labels["method"]), figure(row.value)] for row in rows.where("division_time"))])
    yield f"With {tops.distinct('versions')[0]}.\n"


def summary(rows: Rows) -> Iterator[str]:
    yield from _top_tables(rows)
    even, lines = _break_even(rows), []
    for row in rows.where("majorities", k=(16, 256)):
        times = [_beside(rows, row, "query_time", method=method) for method in SHOWN]
        paid = even.where(**{name: row.labels[name] for name in CELL})
        lines.append([f"{row.labels['k']}", f"{row.labels['length']:,}", figure(row.value),
                      *map(figure, times),
                      figure(paid.most().value) if len(paid) == len(PEERS) else "never"])
    yield tables.markdown(["k", "Length", "Majorities", *SHOWN, "Break-even"], lines, left=0)
    yield f"The build takes {_span(rows.where('build_time'))} s."
    added = rows.where(method="query").mapped(
        lambda row: row.value - _beside(rows, row, "query_time", method="C++ query"))
    each = added.where(answer="some").over(rows.where("majorities"), *CELL)
    yield f"A query adds {_span(added.where(answer='none'))} ns, or {_span(each)} ns a majority."
    for ours, native in (("query_batch", "C++ batch"), ("query_batch, unsorted", "C++ batch"),
                         ("query_batch, no values", "C++ batch, no values")):
        ratios = rows.where(method=ours).over(rows.where(method=native), *CELL)
        yield f"{ours} over {native}: {', '.join(map(figure, sorted(ratios.values())))}"
