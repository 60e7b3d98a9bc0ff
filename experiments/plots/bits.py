"""The bit vectors beside sdsl's: the plain ones, and the compressed ones at each setting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from matplotlib.axes import Axes

from experiments.toolkit import tables
from experiments.toolkit.drawing import (Plot, Style, bars, legend, log_scale, panels, slant_ticks,
                                         style_of)
from experiments.toolkit.findings import Finding, claim, losses
from experiments.toolkit.results import Row, Rows, figure

ORDER = 9.1
TITLE = "The bit vectors beside sdsl"

_OURS = _PATRASCU, _RRR, _ELIAS_FANO = "PatrascuBitVector", "RrrSelectVector", "EliasFanoBitVector"
_RRR_63, _RRR_255, _SD = "rrr_vector<63>", "rrr_vector<255>", "sd_vector"
_METHODS = (_PATRASCU, _RRR_63, _RRR_255, _SD, _ELIAS_FANO, _RRR)
_PLAIN = _BIT_VECTOR, _SDSL_PLAIN = "BitVector", "bit_vector"
_DENSE = ("density 0.5", "density 0.1")
_OPERATIONS = ("access", "rank", "select", "select0")
_TIMES = (("time", "independent"), ("latency", "dependent"))


def _style(method: str) -> Style:
    title = method if method in (*_OURS, _BIT_VECTOR) else f"sdsl {method}"
    return style_of(title, (*_METHODS, *_PLAIN).index(method))


def _per_one(rows: Rows) -> Rows:
    return rows.where("redundancy").over(rows.where("density"), "workload", "n")


def _curve(axes: Axes, times: Rows, sizes: Rows, style: Style) -> None:
    """A point for each setting, numbered, and the default one ringed."""
    axes.plot(times.values(), sizes.values(), color=style.colour, marker=style.marker,
              label=style.title, linestyle="-" if len(times) > 1 else "none")
    for time, size in zip(times, sizes):
        point = (time.value, size.value)
        if "setting" in time.labels:
            axes.annotate(str(time.labels["setting"]), point, xytext=(3, 3), fontsize=7,
                          textcoords="offset points", color=style.colour)
        if time.labels.get("role") == "default":
            axes.plot(*point, "o", markersize=9, fillstyle="none", color=style.colour)


def _tradeoff(rows: Rows, sizes: Rows, operation: str, methods: tuple[str, ...],
              unit: str) -> Plot:
    workloads = sizes.where(method=methods).groups("workload")
    drawing, grid = panels(len(workloads))
    for axes, (workload, group) in zip(grid, workloads):
        for method in methods:
            times = rows.where("time", workload=workload, operation=operation, method=method)
            if times:
                _curve(axes, times, group.where(method=method), _style(method))
        axes.set(title=workload, xlabel=f"ns per {operation}", ylabel=f"redundancy, {unit}")
        log_scale(axes, "x")
        if min(group.values()) > 0:
            log_scale(axes, "y")
    legend(drawing)
    return Plot(operation, f"Each higher setting saves bits and slows {operation} down. The bits "
                "are those above lg C(n,m). The numbers are the settings, and a ring marks the "
                "default. Uneven vectors can take less than lg C(n,m), and have a linear scale.",
                drawing)


def _defaults(rows: Rows, methods: tuple[str, ...]) -> Rows:
    """The default settings and the peers, named for a legend."""
    def named(row: Row) -> Row:
        return replace(row, labels={**row.labels,
                                    "method": _style(str(row.labels["method"])).title})

    shown = rows.keep(lambda row: "setting" not in row.labels
                      or row.labels.get("role") == "default")
    return Rows(named(row) for method in methods for row in shown.where(method=method))


def _bars(rows: Rows, methods: tuple[str, ...], operations: tuple[str, ...], name: str,
          caption: str) -> Plot:
    drawing, grid = panels(len(operations), 2 if len(operations) == 4 else 3, height=2.7)
    for axes, operation in zip(grid, operations):
        bars(axes, _defaults(rows.where(operation=operation), methods), "workload")
        axes.set(title=operation, ylabel="ns per query")
        if methods != _PLAIN:
            log_scale(axes, "y")
        slant_ticks(axes)
    legend(drawing, 3)
    return Plot(name, caption, drawing)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _bars(rows.where("time"), _PLAIN, _OPERATIONS[1:], "plain",
                "The time of the plain vectors. sdsl's has rank_support_v5, and a "
                "select_support_mcl for each kind of bit.")
    yield _tradeoff(rows, rows.where("redundancy"), "rank", (_PATRASCU, _RRR_63, _RRR_255),
                    "bits per bit")
    yield _tradeoff(rows, _per_one(rows), "select", (_RRR, _PATRASCU, _ELIAS_FANO, _SD),
                    "bits per one")
    yield _bars(rows.where("time"), _METHODS, _OPERATIONS, "times",
                "The time of the compressed vectors at their default settings.")
    yield _bars(rows.where("latency"), _METHODS, _OPERATIONS, "latency",
                "The same time when each query waits for the answer before it.")


def findings(rows: Rows) -> Iterator[Finding]:
    dense = rows.where("redundancy", method=_PATRASCU, workload=_DENSE[0])
    shallow, *_, deep = sorted(dense, key=lambda row: row.number("setting"))
    yield claim(60, "A bit vector with rank and select can come as near to lg C(n,m) bits as its "
                "query time allows.", "rank",
                f"At {_DENSE[0]}, Pătrașcu's vector takes {figure(shallow.value)} bits per bit "
                f"above that at t = {shallow.labels['setting']}, and {figure(deep.value)} at t = "
                f"{deep.labels['setting']}.", shows=deep.value < shallow.value)
    times = rows.where("time")
    yield from losses(60, f"One of sdsl's bit vectors is faster than {_PATRASCU}.", "times",
                      times.where(method=_PATRASCU, role="default"),
                      times.where(method=(_RRR_63, _RRR_255, _SD)), "workload", "operation")
    yield from losses(61, f"sdsl's {_SD} is faster than {_ELIAS_FANO}.", "times",
                      times.where(method=_ELIAS_FANO), times.where(method=_SD), "workload",
                      "operation")
    yield from losses(62, f"sdsl's {_SDSL_PLAIN} is faster than {_BIT_VECTOR}.", "plain",
                      times.where(method=_BIT_VECTOR), times.where(method=_SDSL_PLAIN),
                      "workload", "operation")


def _figures(cells: Sequence[Rows]) -> list[str]:
    return [" ".join(map(figure, cell.values())) for cell in cells]


def _each_vector(rows: Rows) -> Iterator[list[str]]:
    for method in (*_OURS, _RRR_63, _RRR_255, _SD):
        its = rows.where(method=method)
        for role, shown in its.groups("role") or [("", its)]:
            if shown:
                yield [", ".join(filter(None, (_style(method).title, str(role)))),
                       *_figures([shown.where("redundancy"), *(
                           shown.where("time", operation=name) for name in _OPERATIONS)])]


def _plain_table(rows: Rows) -> str:
    """Each cell has BitVector's figure, and then sdsl's in brackets."""
    def cell(both: Rows) -> str:
        ours, *theirs = (figure(value) for name in _PLAIN
                         for value in both.where(method=name).values())
        return " ".join([ours, *(f"({each})" for each in theirs)])

    return tables.markdown(
        [f"{_BIT_VECTOR} (sdsl)", "Bits per bit", *(f"{name}, ns" for name in _OPERATIONS[1:])],
        ([str(workload), cell(its.where("space")),
          *(cell(its.where("time", operation=name)) for name in _OPERATIONS[1:])]
         for workload, its in rows.where(method=_PLAIN).groups("workload")))


def summary(rows: Rows) -> Iterator[str]:
    """The plain vectors, the compressed ones at one density, and Elias–Fano over sd_vector."""
    yield _plain_table(rows)
    rows = rows.where(method=_METHODS)
    yield tables.markdown([f"Vector, at {_DENSE[1]}", "Redundancy, bits per bit",
                           *(f"{name}, ns" for name in _OPERATIONS)],
                          _each_vector(rows.where(workload=_DENSE[1])))
    columns = {"Size": rows.where("space")} | {
        f"{name}, {kind}": rows.where(metric, operation=name)
        for name in ("rank", "select") for metric, kind in _TIMES}
    ratios = [its.where(method=_ELIAS_FANO).over(its.where(method=_SD), "workload")
              for its in columns.values()]
    if ratios[0]:
        yield tables.markdown([f"{_ELIAS_FANO} divided by {_SD}", *columns], (
            [str(workload), *_figures([its.where(workload=workload) for its in ratios])]
            for workload in rows.distinct("workload")))
