"""The command on an access log, beside one pass of awk."""

from __future__ import annotations

from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.container import BarContainer

from experiments.toolkit import tables
from experiments.toolkit.drawing import Plot, bars, legend, log_scale, panels
from experiments.toolkit.results import Rows, figure

ORDER = 12
TITLE = "The command beside awk"
RUNS = ("bin/rangemaj",)

BUILDS = ("rangemaj build", "rangemaj build --time")
AWKS = ("mawk", "gawk")


def _labelled_bars(axes: Axes, rows: Rows, category: str) -> None:
    bars(axes, rows, category)
    for container in axes.containers:
        if isinstance(container, BarContainer):
            axes.bar_label(container, fmt="%.3g", padding=2, fontsize=7)
    log_scale(axes, "y")
    axes.margins(y=0.12)


def plots(rows: Rows) -> Iterator[Plot]:
    times = rows.where("time")
    picture, (axes,) = panels(1, height=3)
    _labelled_bars(axes, times, "column")
    megabytes = max(row.number("bytes") for row in times) / 1e6
    axes.set(title=f"An access log of {megabytes:,.0f} MB, τ = 1/{times.distinct('k')[0]}",
             xlabel="column", ylabel="seconds for the whole process")
    legend(picture)
    yield Plot("time", "Lower is faster. Each awk counts the column in one pass under LC_ALL=C. "
               "The build indexes it on one thread, and the query then gives awk's answer.",
               picture)

    if windows := rows.where("window", column="client, shuffled"):
        picture, (axes,) = panels(1, height=3)
        _labelled_bars(axes, windows.mapped(lambda row: row.value / 1000), "window")
        axes.set(title="The same records, named by time and by position",
                 xlabel="the command, and the library on windows of three lengths", ylabel="µs")
        legend(picture)
        yield Plot("windows", "Lower is faster. A window by time adds two searches among the "
                   "times to the query.", picture)


def _builds(rows: Rows) -> Iterator[list[str]]:
    times = rows.where("time")
    for row in times.where(method=BUILDS):
        column, method = row.labels["column"], row.labels["method"]
        awk = min(times.where(column=column, method=AWKS).values(), default=None)
        memory = rows.where("memory a record", column=column, method=method).value()
        yield [str(column), "`--time`" if method == BUILDS[1] else "plain", figure(row.value),
               figure(awk / row.value) if awk else "", figure(memory)]


def summary(rows: Rows) -> Iterator[str]:
    yield tables.markdown(["Column", "Build", "Seconds", "Times as fast as awk",
                           "Bytes per record"], _builds(rows), left=2)
    yield tables.markdown(["Window", "By position, µs", "By time, µs"], (
        [str(name), *(figure(pair.where(method=way).value() / 1000)
                      for way in ("by position", "by time"))]
        for name, pair in rows.where("window", column="client, shuffled").groups("window")))
    timelines = rows.where("timeline")
    yield tables.markdown(["Top 10 of 1,000 windows, ms", *map(str, timelines.distinct("store"))], (
        [str(column), *(figure(1000 * seconds) for seconds in group.values())]
        for column, group in timelines.groups("column")))
    times = rows.where("time")
    if gains := times.where(method=AWKS).over(times.where(method="rangemaj query"), "column"):
        yield f"A query is at least {figure(gains.least().value)} times as fast as awk."
    yield f"The times take {figure(rows.where('times').value())} bits per record."
