"""A numeric goal of the project beside the figure that a run measured for it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from experiments.toolkit.results import Rows, describe


def figure(value: float) -> str:
    """Three significant digits or all whole ones, and never an exponent for a large value."""
    return f"{value:,.0f}" if abs(value) >= 999.5 else f"{value:.3g}"


@dataclass(frozen=True)
class Target:
    """`measured` is None when the run lacks what the target needs, such as sdsl or a large n.

    `bound` is None for a figure that is to be shown, but has no number to reach.
    """

    claim: str
    bound: float | None
    is_upper_bound: bool
    unit: str
    measured: float | None
    detail: str = ""

    @property
    def verdict(self) -> str:
        if self.measured is None:
            return "not measured"
        if self.bound is None:
            return "reported"
        return "met" if self.is_met_by(self.measured) else "missed"

    def is_met_by(self, value: float) -> bool:
        if self.bound is None:
            return True
        return value <= self.bound if self.is_upper_bound else value >= self.bound

    def quantity(self, value: float) -> str:
        return figure(value) + ("" if self.unit in ("", "×") else " ") + self.unit

    def noting(self, detail: str) -> Target:
        return replace(self, detail=detail)

    def cells(self) -> list[str]:
        """The claim, the goal, the figure, the verdict and the detail, for a table."""
        sign = "≤ " if self.is_upper_bound else "≥ "
        goal = "" if self.bound is None else sign + self.quantity(self.bound)
        measured = "" if self.measured is None else self.quantity(self.measured)
        return [self.claim, goal, measured, self.verdict, self.detail]


def at_most(claim: str, bound: float, unit: str, measured: Rows | float | None) -> Target:
    """Given rows, the target must hold for each, and the worst one is its figure."""
    return _judge(Target(claim, bound, True, unit, None), measured)


def at_least(claim: str, bound: float, unit: str, measured: Rows | float | None) -> Target:
    """Given rows, the target must hold for each, and the worst one is its figure."""
    return _judge(Target(claim, bound, False, unit, None), measured)


def reported(claim: str, unit: str, measured: float | None, detail: str = "") -> Target:
    return Target(claim, None, True, unit, measured, detail)


def means_by(rows: Rows, label: str) -> str:
    """Such as "short 3.1, long 12": the geometric mean for each value of the label."""
    return ", ".join(f"{describe(label, name)} {figure(group.geometric_mean())}"
                     for name, group in rows.groups(label))


def mean_of(rows: Rows) -> float | None:
    return rows.geometric_mean() if rows else None


def _judge(goal: Target, measured: Rows | float | None) -> Target:
    if not isinstance(measured, Rows):
        return replace(goal, measured=measured)
    if not measured:
        return goal
    worst = (max if goal.is_upper_bound else min)(measured, key=lambda row: row.value)
    if len(measured) == 1:
        return replace(goal, measured=worst.value, detail=worst.describe())
    varying = [name for name in worst.labels if len(measured.distinct(name)) > 1]
    met = sum(goal.is_met_by(value) for value in measured.values())
    detail = f"holds in {met} of {len(measured)} cases; worst: {worst.describe(*varying)}"
    return replace(goal, measured=worst.value, detail=detail)
