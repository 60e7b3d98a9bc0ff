"""Both bit vectors beside sdsl's: redundancy against time, as their settings grow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from matplotlib.axes import Axes

from experiments.toolkit.drawing import (Plot, Style, bars, legend, log_scale, panels, slant_ticks,
                                         style_of)
from experiments.toolkit.results import Row, Rows
from experiments.toolkit.targets import Target, at_least, at_most, figure, reported

ORDER = 9.1
TITLE = "The bit vectors beside sdsl"

_PATRASCU, _RRR = "PatrascuBitVector", "RrrSelectVector"
_RRR_63, _RRR_255, _SD = "rrr_vector<63>", "rrr_vector<255>", "sd_vector"
_METHODS = (_PATRASCU, _RRR_63, _RRR_255, _SD, _RRR)  # the one without rank comes last
_DENSE = ("density 0.5", "density 0.1")
_TIMES = (("time", "independent"), ("latency", "dependent"))


def _style(method: str) -> Style:
    title = method if method in (_PATRASCU, _RRR) else f"sdsl {method}"
    return style_of(title, _METHODS.index(method))


def _per_one(rows: Rows) -> Rows:
    return rows.where("redundancy").over(rows.where("density"), "workload")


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
        axes.set(title=workload, xlabel=f"ns a {operation}", ylabel=f"redundancy, {unit}")
        log_scale(axes, "x")
        if min(group.values()) > 0:
            log_scale(axes, "y")
    legend(drawing)
    return Plot(operation, f"Bits above lg C(n,m) against the time of independent {operation} "
                "queries. The numbers are our settings, and a ring marks the default. Uneven "
                "vectors can take less than lg C(n,m), and have a linear scale.", drawing)


def _defaults(rows: Rows) -> Rows:
    """Our default settings and the peers, named for a legend."""
    def named(row: Row) -> Row:
        return replace(row, labels={**row.labels,
                                    "method": _style(str(row.labels["method"])).title})

    shown = rows.keep(lambda row: "setting" not in row.labels
                      or row.labels.get("role") == "default")
    return Rows(named(row) for method in _METHODS for row in shown.where(method=method))


def _times(rows: Rows) -> Plot:
    operations = rows.distinct("operation")
    drawing, grid = panels(len(_TIMES) * len(operations), len(operations), height=2.7)
    cells = [(metric, kind, operation) for metric, kind in _TIMES for operation in operations]
    for axes, (metric, kind, operation) in zip(grid, cells):
        bars(axes, _defaults(rows.where(metric, operation=operation)), "workload")
        axes.set(title=f"{operation}, {kind}", ylabel="ns a query")
        log_scale(axes, "y")
        slant_ticks(axes)
    legend(drawing, 5)
    return Plot("times", "The default settings beside sdsl, for independent queries and for "
                "queries that each wait for the answer before them.", drawing)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _tradeoff(rows, rows.where("redundancy"), "rank", (_PATRASCU, _RRR_63, _RRR_255),
                    "bits a bit")
    yield _tradeoff(rows, _per_one(rows), "select", (_RRR, _PATRASCU, _SD), "bits a one")
    yield _times(rows)


def _over(rows: Rows, method: str, role: str, peer: str, *labels: str) -> Rows:
    return rows.where(method=method, role=role).over(rows.where(method=peer), "workload", *labels)


def _with_latency(target: Target, latencies: Rows) -> Target:
    """A target is judged on independent queries. This adds its figure for dependent ones."""
    if not latencies:
        return target
    worst = (max if target.is_upper_bound else min)(latencies.values())
    return target.noting(f"{target.detail}; dependent queries: {target.quantity(worst)}")


def _speed(rows: Rows, role: str, peer: str, goal: float, where: str) -> Target:
    times, latencies = (
        _over(rows.where(metric, operation=("rank", "select")), _PATRASCU, role, peer, "operation")
        .inverted() for metric, _ in _TIMES)
    claim = f"{_PATRASCU}, {role}: rank and select {where}, speed over {peer}"
    return _with_latency(at_least(claim, goal, "×", times), latencies)


def _tables(rows: Rows, method: str, role: str, peer: str) -> Target:
    tables = rows.where("shared_tables").mapped(lambda row: row.value / 1024)
    theirs = tables.where(method=peer).values()
    return reported(f"{method}, {role}: tables that all instances share, at most", "KiB",
                    max(tables.where(method=method, role=role).values(), default=None),
                    f"{peer}: {figure(max(theirs))} KiB" if theirs else "")


def targets(rows: Rows) -> Iterator[Target]:
    dense = rows.where(workload=_DENSE)
    others = rows.keep(lambda row: row.labels["workload"] not in _DENSE)
    yield at_most(f"{_PATRASCU}, default: size over {_RRR_63}", 1, "×",
                  _over(rows.where("space"), _PATRASCU, "default", _RRR_63))
    yield _speed(dense, "default", _RRR_63, 2, "at densities 0.5 and 0.1")
    yield _speed(others, "default", _RRR_63, 1, "elsewhere")
    yield _tables(rows, _PATRASCU, "default", _RRR_63)

    yield at_most(f"{_PATRASCU}, smallest: redundancy", 0.02, "bits a bit",
                  rows.where("redundancy", method=_PATRASCU, role="smallest"))
    yield _speed(dense, "smallest", _RRR_255, 2, "at densities 0.5 and 0.1")
    yield _tables(rows, _PATRASCU, "smallest", _RRR_255)

    sparse = _per_one(rows).keep(
        lambda row: row.labels["workload"] not in ("density 0.5", "half-sparse"))
    for role, goal in (("default", 1), ("smallest", 0.6)):
        yield at_most(f"{_RRR}, {role}: redundancy at densities up to 0.1", goal, "bits a one",
                      sparse.where(method=_RRR, role=role))
        yield _tables(rows, _RRR, role, _SD)
    times, latencies = (_over(rows.where(metric, operation="select"), _RRR, "default", _SD)
                        for metric, _ in _TIMES)
    claim = f"{_RRR}, default: select, time over {_SD}"
    yield _with_latency(at_most(claim, 1.5, "×", times), latencies)
