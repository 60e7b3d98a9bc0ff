"""The compact encoding's space and queries beside the better of sdsl's wavelet trees."""

import math
from collections.abc import Iterator

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.peers import large, speed_ups
from experiments.toolkit.results import Row, Rows, describe
from experiments.toolkit.targets import Target, at_least, at_most, mean_of, means_by, reported

ORDER = 3.1
TITLE = "The compact encoding beside sdsl"

CALLS = {"query_time": "single", "batch_time": "batch", "decision_time": "decision"}
SPARE_BITS = 2.5
MEAN_SPEED_UP = 12


def _excess(rows: Rows) -> Rows:
    space = rows.where("space", method="compact")
    return space.mapped(lambda row: row.value - math.log2(row.number("k")))


def _best_path(rows: Rows) -> str:
    return str(rows.distinct("path")[-1])


def _headline(rows: Rows) -> Rows:
    """The real inputs and Zipf."""
    return rows.keep(
        lambda row: row.labels["kind"] != "synthetic" or row.labels["workload"] == "Zipf")


def _space(rows: Rows) -> Plot:
    figure, (axes,) = drawing.panels(1, height=3)
    figure.set_figwidth(9)
    drawing.bars(axes, _excess(rows), "workload", "k")
    drawing.reference(axes, SPARE_BITS, "target")
    axes.set_ylabel("bits per element above lg(1/τ)")
    drawing.slant_ticks(axes)
    drawing.legend(figure)
    return Plot("space", "Space above lg(1/τ), everything included. The lower bound is 0.5 to 1.4 "
                "bits below lg(1/τ).", figure)


def _speed_ups(ratios: Rows, path: str) -> Plot:
    groups = ratios.groups("k")
    figure, panels = drawing.panels(len(groups), 1, height=2.3)
    figure.set_figwidth(9)
    for axes, (k, group) in zip(panels, groups):
        drawing.bars(axes, group, "workload", "ranges")
        drawing.reference(axes, 1, "as fast as sdsl", "-")
        drawing.reference(axes, MEAN_SPEED_UP, "target for the mean over real inputs and Zipf")
        values = group.values()
        axes.set_ylim(min(0.5, 0.8 * min(values)), 1.3 * max(MEAN_SPEED_UP, *values))
        drawing.label_axes(axes, "", "speed-up (×)", describe("k", k), log_y=10)
        drawing.slant_ticks(axes)
    drawing.legend(figure, 5)
    return Plot("speed", f"Single queries on the {path} path, over the faster of wm_int and "
                "wt_huff_int in each cell. They find no positions, and this does.", figure)


def _paths(rows: Rows) -> Plot:
    times = _headline(rows.where(method="compact", path=tuple(rows.distinct("path"))))
    groups = times.groups("k")
    figure, panels = drawing.panels(len(groups), height=2.6)
    for axes, (k, group) in zip(panels, groups):
        means = Rows(
            Row({"path": path, "call": call}, metric, "ns", mean, mean, mean)
            for metric, call in CALLS.items() for path, cell in group.where(metric).groups("path")
            if (mean := cell.geometric_mean()))
        drawing.bars(axes, means, "path", "call")
        drawing.label_axes(axes, "instruction set", "ns per query", describe("k", k))
    drawing.legend(figure)
    return Plot("paths", "Each instruction set and kind of call: the geometric mean over real "
                "inputs, Zipf and the three classes of ranges. A batch has 256 ranges.", figure)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _space(rows)
    path = _best_path(rows)
    if ratios := speed_ups(rows.where("query_time", path=path), rows):
        yield _speed_ups(ratios, path)
    yield _paths(rows)


def _each_path_and_call(rows: Rows) -> Iterator[Target]:
    for path in reversed(rows.distinct("path")):
        for metric, call in CALLS.items():
            ratios = speed_ups(rows.where(metric, path=path), rows)
            detail = ""
            if cells := large(ratios):
                worst = min(cells, key=lambda row: row.value)
                detail = (f"slowest cell from 2²⁰ elements on: {worst.value:.2f}× on "
                          f"{worst.describe('workload', 'k', 'ranges')}")
            yield reported(f"That mean on the {path} path, for {call} calls", "×",
                           mean_of(_headline(ratios)), detail)


def targets(rows: Rows) -> Iterator[Target]:
    yield at_most("Bits per element above lg(1/τ), on every workload of 2²⁰ elements or more",
                  SPARE_BITS, "bits", large(_excess(rows)))
    ratios = speed_ups(rows.where("query_time", path=_best_path(rows)), rows)
    yield at_least("Speed over the faster of sdsl's trees in each cell, on every workload of 2²⁰ "
                   "elements or more", 1, "×", large(ratios))
    headline = _headline(ratios)
    means = (means_by(headline, label) for label in ("workload", "k", "ranges") if headline)
    yield at_least("Its geometric mean over real inputs and Zipf, three τ and three classes of "
                   "ranges", MEAN_SPEED_UP, "×", mean_of(headline)).noting("; ".join(means))
    yield at_least("That mean over only the inputs of 2²⁰ elements or more", MEAN_SPEED_UP, "×",
                   mean_of(large(headline)))
    yield from _each_path_and_call(rows)
