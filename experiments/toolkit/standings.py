"""What the experiment tradeoff found on each input at each τ, and that as tables."""

from __future__ import annotations

import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from experiments.toolkit import drawing, methods
from experiments.toolkit.findings import listed
from experiments.toolkit.results import Failure, Label, Row, Rows, describe, figure
from experiments.toolkit.tables import Cells, Grouped


@dataclass(frozen=True)
class Point:
    """One structure, with its own size and its own time."""

    method: str
    bits: float
    time: Row
    is_micro: bool  # whether micro-arrays answer most of the ranges


@dataclass(frozen=True)
class Heat:
    """One input at one τ."""

    k: Label
    rows: Rows
    failures: Sequence[Failure]
    bound: float | None

    @property
    def title(self) -> str:
        return describe("k", self.k)

    @property
    def is_unanswered(self) -> bool:
        """Whether so few ranges have an answer that those with none stand in for them."""
        return not self.rows.where("query_time") and bool(self.rows.where("unanswered_time"))

    @property
    def times(self) -> Rows:
        return self.rows.where("unanswered_time" if self.is_unanswered else "query_time")

    @property
    def lengths(self) -> str:
        return self.times.covered() + (f" {methods.UNANSWERED}" if self.is_unanswered else "")

    def point(self, method: str) -> Point | None:
        times = self.times.where(method=method)
        if not times:
            return None
        shares = self.rows.where("micro_array_share", method=method).values()
        return Point(method, self.rows.where("space", method=method).value(), times.mean(),
                     statistics.fmean(shares or [0]) > 0.5)

    def failure(self, method: str) -> Failure | None:
        return next((each for each in self.failures if each.labels["method"] == method), None)

    def left_out(self) -> Rows:
        """The share of ranges that have an answer, in each class that was too low to time."""
        timed = self.rows.where("query_time").distinct("ranges")
        return self.rows.where("share").keep(
            lambda row: bool(self.times) and row.labels["ranges"] not in timed)


@dataclass(frozen=True)
class Standings:
    """One input."""

    name: str
    rows: Rows
    heats: Sequence[Heat]
    methods: Sequence[str]  # in the order of legends and tables

    @property
    def title(self) -> str:
        sigmas = [f"σ = {sigma:,.0f}" for sigma in self.rows.where("sigma").values()]
        return ", ".join([self.name, f"n = {self.rows.distinct('n')[0]:,}", *sigmas])

    @property
    def timed_on(self) -> str:
        """A sentence on what its times are."""
        classes = self.rows.where("share").distinct("ranges")
        if classes == ["given"]:
            return "A time is the mean over the given ranges."
        if classes == ["chosen"]:
            return "A time is the mean over ranges that have an answer, of log-uniform lengths."
        return ("A time is the geometric mean over short, middle and long ranges that have an "
                "answer. A class in which answers are rare is left out.")

    def omissions(self) -> Iterator[str]:
        for heat in self.heats:
            if left_out := heat.left_out():
                shares = listed(f"{row.value:.1%} of those of {Rows([row]).covered()} elements"
                                for row in left_out)
                yield f"At {heat.title}, too few ranges have an answer to be timed: {shares}."


def standings(rows: Rows, failures: Sequence[Failure] = ()) -> list[Standings]:
    """For each input, in the order in which they ran."""
    def of(name: Label, its: Rows) -> Standings:
        failed = [each for each in failures if each.labels["workload"] == name]
        heats = [Heat(k, cell, [each for each in failed if each.labels["k"] == k],
                      max(rows.where("lower_bound", k=k).values(), default=None))
                 for k, cell in its.groups("k")]
        names = [*its.distinct("method"), *(each.labels["method"] for each in failed)]
        return Standings(str(name), its, heats, sorted(set(map(str, names)), key=drawing.place_of))

    return [of(name, its) for name, its in rows.groups("workload")]


def _table(standing: Standings, names: Sequence[str], columns: Cells, lengths_are: str,
           lengths: Callable[[Heat], str], cells: Callable[[Heat, str], Cells],
           notes: str) -> Grouped:
    def line(heat: Heat, name: str) -> Cells:
        failure = heat.failure(name)
        return ["", failure.kind, ""][:len(columns)] if failure else cells(heat, name)

    heats = standing.heats
    return Grouped(standing.title, [heat.title for heat in heats], lengths_are,
                   [lengths(heat) for heat in heats], columns,
                   [(methods.title(name), [line(heat, name) for heat in heats]) for name in names],
                   notes)


def space_and_time(standing: Standings, *, spreads: bool) -> Grouped:
    columns = ("bits", "ns", "±%")[:3 if spreads else 2]

    def cells(heat: Heat, name: str) -> Cells:
        point = heat.point(name)
        if point is None:
            return [""] * len(columns)
        time, mark = point.time, f"{methods.MICRO_ARRAY} " if point.is_micro else ""
        return [f"{point.bits:.1f}", mark + figure(time.value),
                f"{50 * (time.high - time.low) / time.value:.0f}"][:len(columns)]

    spread = " ±% is half the span of its repetitions." if spreads else ""
    return _table(standing, standing.methods, columns, "Lengths of the ranges",
                  lambda heat: heat.lengths, cells,
                  f"Bits are per element, and ns per query. {standing.timed_on}{spread}")


def costs(standing: Standings) -> Grouped:
    def cells(heat: Heat, name: str) -> Cells:
        found = (heat.rows.where(metric, method=name)
                 for metric in ("build_time", "peak_memory", "unanswered_time"))
        return [figure(statistics.geometric_mean(rows.values())) if rows and all(rows.values())
                else "0" if rows else "–" for rows in found]

    return _table(standing, standing.methods, ("build", "peak", "none"), "Lengths, for none",
                  lambda heat: heat.rows.where("unanswered_time").covered(), cells,
                  "A build is in ns per element, and its peak memory in bytes per element, which "
                  "on a small input is mostly page sizes. None is "
                  "the ns per query on ranges with no answer, as a geometric mean over the classes "
                  "of lengths that have such ranges.")


def errors(standing: Standings) -> Grouped:
    """It has no lines unless a method is approximate."""
    def cells(heat: Heat, name: str) -> Cells:
        return [figure(100 * heat.rows.where(metric, method=name).value()) + "%"
                for metric in ("missed", "false")]

    return _table(standing, list(filter(methods.is_approximate, standing.methods)),
                  ("missed", "false"), "", lambda heat: "", cells,
                  "The share of the majorities that it missed, and the share of its answers that "
                  "were false, on the timed ranges that a scan answered too.")
