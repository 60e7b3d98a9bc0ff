"""Figures of an exact width, with the legend inside, so that no text shrinks on a page."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from experiments.toolkit import drawing, methods

POINTS = 8
NARROWEST_PANEL = 38  # millimetres
INCH = 25.4

_FONTS = {name: POINTS for name in ("font.size", "axes.titlesize", "figure.titlesize",
                                    "figure.labelsize")}


@dataclass(frozen=True)
class Band:
    """Panels that stand under one heading, and share their vertical axis."""

    heading: str
    panels: Sequence[Callable[[Axes], None]]


def _wrapped(text: str, inches: float) -> str:
    return textwrap.fill(text, int(72 * inches / (0.57 * POINTS)))


def _legend(holder: Any, panels: Iterable[Axes], inches: float, columns: int) -> Legend:
    entries: dict[str, Any] = {}
    for axes in panels:
        for handle, title in zip(*axes.get_legend_handles_labels()):
            entries.setdefault(_wrapped(title, inches - 0.4), handle)
    return holder.legend(entries.values(), entries.keys(), loc="upper center", ncols=columns,
                         borderaxespad=0, borderpad=0.2, handlelength=1.6, handletextpad=0.4,
                         columnspacing=1, labelspacing=0.3)


def _try_out(bands: Sequence[Band], inches: float) -> tuple[int, float, list[str]]:
    """The most columns of their legend that fit, its height in inches, and all their texts."""
    trial = Figure(figsize=(inches, inches))
    renderer = FigureCanvasAgg(trial).get_renderer()
    axes = trial.subplots()
    texts = []
    for draw in (draw for band in bands for draw in band.panels):
        draw(axes)
        texts.append(axes.get_title())
    for columns in (4, 3, 2, 1):
        legend = _legend(trial, [axes], inches, columns)
        box = legend.get_window_extent(renderer)
        if box.width <= inches * trial.dpi:
            break
    texts += [each.get_text() for each in (*axes.texts, *legend.get_texts())]
    return columns, box.height / trial.dpi + 0.08, texts


def _fill(part: Any, band: Band, columns: int, names: tuple[str, str]) -> list[Axes]:
    grid = list(part.subplots(math.ceil(len(band.panels) / columns), columns, squeeze=False,
                              sharey=True).flat)
    panels = grid[:len(band.panels)]
    for unused in grid[len(panels):]:
        unused.remove()
    for axes, draw in zip(panels, band.panels):
        draw(axes)
    part.supxlabel(names[0])
    part.supylabel(names[1])
    return panels


def sheet(bands: Sequence[Band], names: tuple[str, str], note: str, millimetres: float, *,
          apart: bool = False) -> Figure:
    """Logarithmic panels, with axes of these `names`, above their legend and the note.

    Bands that stand `apart` have a legend each, and the same vertical limits.
    """
    inches = millimetres / INCH
    most = max(len(band.panels) for band in bands)
    columns = math.ceil(most / math.ceil(most / max(1, int(millimetres / NARROWEST_PANEL))))
    height = min(2.4, max(1.8, 1.1 * inches / columns))
    with matplotlib.rc_context(_FONTS):
        blocks = [[band] for band in bands] if apart else [list(bands)]
        trials = [_try_out(block, inches) for block in blocks]
        marks = methods.notes(text for _, _, texts in trials for text in texts)
        note = "\n".join(_wrapped(text, inches) for text in (note, marks) if text)
        heights = []
        for block, (_, legend_height, _) in zip(blocks, trials):
            heights += [0.5 + height * math.ceil(len(band.panels) / columns) for band in block]
            heights.append(legend_height)
        heights.append((note.count("\n") + 1.5) * 1.2 * POINTS / 72)
        picture = Figure(figsize=(inches, sum(heights)), layout="constrained")
        parts = iter(picture.subfigures(len(heights), 1, height_ratios=heights))
        filled = []
        for block, (legend_columns, _, _) in zip(blocks, trials):
            for band in block:
                part = next(parts)
                part.suptitle(_wrapped(band.heading, 0.9 * inches), fontweight="bold")
                filled.append(_fill(part, band, columns, names))
            shown = [axes for panels in filled[-len(block):] for axes in panels]
            _legend(next(parts), shown, inches, legend_columns).set_in_layout(False)
        for panels in [sum(filled, [])] if apart else filled:
            _scale(panels, "y", inches / columns)
            for axes in panels:
                _scale([axes], "x", inches / columns)
        next(parts).text(0.01, 1, note, verticalalignment="top")
    return picture


def _scale(panels: Sequence[Axes], which: str, inches: float) -> None:
    """Gives them the same logarithmic limits, and no more ticks than a panel has room for."""
    ends = [end for axes in panels for end in getattr(axes.dataLim, f"interval{which}")
            if 0 < end < math.inf] or [1, 10]
    margin = max(1.3, (max(ends) / min(ends)) ** 0.06)
    room = 8 if which == "y" else inches / (0.07 * len(f"{max(ends):,.0f}") + 0.09)
    for axes in panels:
        getattr(axes, f"set_{which}lim")(min(ends) / margin, max(ends) * margin)
        drawing.log_scale(axes, which, most_ticks=max(2, int(room)))
        axes.tick_params(labelsize=POINTS)
