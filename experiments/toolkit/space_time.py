"""The two figures of the experiment tradeoff and of a race: time against space, and against length.

Every method has a marker of the same size, and a sweep of one option is one curve.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from matplotlib.axes import Axes

from experiments.toolkit import drawing, methods
from experiments.toolkit.results import Rows
from experiments.toolkit.sheets import POINTS, Band
from experiments.toolkit.standings import Heat, Standings

SPACE_AXES = ("bits per element", "ns per query")
LENGTH_AXES = ("length of the range (elements)", "ns per query")
LENGTH_NOTE = ("A point at L is the mean over random ranges of L to 2L − 1 elements, with or "
               "without an answer. Shades span the repetitions.")


def _draw_curve(axes: Axes, heat: Heat, curve: methods.Curve) -> None:
    points = [point for name in curve.members if (point := heat.point(name))]
    if not points:
        return
    style = replace(drawing.style_of(curve.leader), title=curve.title)
    bits, times = [point.bits for point in points], [point.time for point in points]
    axes.vlines(bits, [time.low for time in times], [time.high for time in times], style.colour,
                linewidth=0.8)
    axes.plot(bits, [time.value for time in times], color=style.colour, marker=style.marker,
              markersize=4.5, linewidth=0.9, linestyle="-" if curve.values else "",
              label=style.title)
    if curve.values and points[0].method == curve.members[0]:
        axes.plot(bits[0], times[0].value, color=style.colour, marker=style.marker, markersize=4.5,
                  markerfacecolor="white")
    for point in points:
        if point.is_micro:
            axes.annotate(methods.MICRO_ARRAY, (point.bits, point.time.value), (3, -2),
                          textcoords="offset points", fontsize=POINTS - 1).set_in_layout(False)


def _draw_space(heat: Heat, names: Sequence[str], with_bound: bool, axes: Axes) -> None:
    for curve in methods.curves(names):
        _draw_curve(axes, heat, curve)
    if with_bound and heat.bound:
        axes.axvline(heat.bound, color="#444444", linestyle="--", linewidth=0.9,
                     label="lower bound, on the hardest input")
    lengths = f"lengths {heat.lengths}" if heat.lengths else ""
    axes.set_title(f"{heat.title}\n{lengths}", fontsize=POINTS - 1)


def _draw_lengths(heat: Heat, names: Sequence[str], axes: Axes) -> None:
    for name in names:
        if times := heat.rows.where("length_time", method=name):
            unmarked = Rows(replace(row, lengths=None) for row in times)
            drawing.line(axes, unmarked, "length", drawing.style_of(name), linewidth=0.9,
                         markersize=3.5)
    axes.set_title(heat.title)


def space_band(standing: Standings, names: Sequence[str], heading: str, *,
               with_bound: bool = True) -> Band:
    return Band(heading, [partial(_draw_space, heat, names, with_bound) for heat in standing.heats])


def space_note(standing: Standings) -> str:
    has_curve = any(curve.values for curve in methods.curves(standing.methods))
    return (f"{standing.timed_on} Bars span the repetitions."
            + " A curve starts at its hollow marker." * has_curve)


def length_band(standing: Standings, names: Sequence[str]) -> Band:
    return Band(standing.title, [partial(_draw_lengths, heat, names) for heat in standing.heats])
