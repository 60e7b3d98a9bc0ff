"""Draws a timeline with matplotlib: the values' shares, over the records of each window."""

from __future__ import annotations

from collections import defaultdict
from datetime import tzinfo
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._answers import Value
from ._tables import Table
from ._windows import Windows
from ._zones import zone_named

# None is grey, which is for all other values.
_COLOURS = ("tab:blue", "tab:orange", "tab:green", "tab:red", "tab:purple", "tab:brown", "tab:pink",
            "tab:olive", "tab:cyan", "navy", "gold", "lightgreen")
_LONGEST_LABEL = 40


def draw(table: Table, windows: Windows | None, in_order: bool, ax: Any) -> Any:
    """A table that was made by hand has no `windows`, and is drawn from its rows alone."""
    try:
        from matplotlib import dates, pyplot, ticker
    except ImportError as error:
        raise ImportError("plot() needs matplotlib, which is not installed") from error
    is_ours = ax is None
    if is_ours:
        _, ax = pyplot.subplots(figsize=(9, 4.8), layout="constrained")
    starts, ends = (_along_axis(table[name], dates) for name in ("start", "end"))
    if windows is None:
        edges = np.union1d(starts, ends)
        by_time = table["start"].dtype.kind in "MO"
        zone = getattr(table["start"][0], "tzinfo", None) if len(starts) else None
    else:
        by_time, edges = windows.by_time, windows.edges
        zone = zone_named(windows.zone) if by_time and windows.zone else None
        if by_time:
            edges = dates.date2num((edges // 1000).astype("datetime64[us]"))
    ax.set_ylabel("share of the window")
    ax.yaxis.set_major_formatter(ticker.PercentFormatter(1))
    if len(edges):
        # The middle of a row's window, as its edges may be rounded another way.
        numbers = np.searchsorted(edges, (starts + ends) / 2, "right").clip(1, len(edges)) - 1
        _stack(ax, table, edges, numbers, in_order)
        ax.set_xlim(edges[0], edges[-1])
        ax.set_xlabel(_mark_times(ax, zone, dates) if by_time else "position")
        if windows is not None:
            _draw_records(_strip_under(ax, is_ours), edges, windows.records, ticker)
    ax.set_ylim(0, None)
    return ax


def _stack(ax: Any, table: Table, edges: NDArray[Any], numbers: NDArray[Any],
           in_order: bool) -> None:
    below, bands = np.zeros(len(edges)), []
    for label, colour, rows in _bands(table, numbers, in_order):
        above = below + np.bincount(numbers[rows], table["share"][rows], len(edges))
        bands.append(ax.fill_between(edges, below, above, step="post", facecolor=colour,
                                     linewidth=0, label=label))
        below = above
    if bands:
        ax.legend(handles=bands[::-1], loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def _bands(table: Table, numbers: NDArray[Any], in_order: bool) -> list[tuple[str, str, list[int]]]:
    """The label, the colour and the rows of each, from the bottom up."""
    if "value" not in table:
        return [("majorities", "silver", list(range(len(numbers))))]
    rows_of: dict[Value, list[int]] = defaultdict(list)
    for row, value in enumerate(table["value"].tolist()):
        if not (in_order and rows_of[value] and numbers[rows_of[value][-1]] == numbers[row]):
            rows_of[value].append(row)  # A value that was asked for twice is drawn once.
    ranked = list(rows_of)
    if not in_order:
        weights = table["count"] * table["share"]
        ranked.sort(key=lambda value: -float(weights[rows_of[value]].sum()))
    bands = [(_label(value), colour, rows_of[value]) for value, colour in zip(ranked, _COLOURS)]
    if others := [row for value in ranked[len(_COLOURS):] for row in rows_of[value]]:
        bands.append(("others listed", "silver", others))
    return bands


def _strip_under(ax: Any, is_ours: bool) -> Any:
    """It takes the lower part of the room that `ax` had, under the marks that both share."""
    current = ax.figure.gca()
    if is_ours:
        cells = ax.figure.add_gridspec(2, height_ratios=(5, 1))
        ax.set_subplotspec(cells[0])
        strip = ax.figure.add_subplot(cells[1], sharex=ax)
    else:  # The user's layout stays as it is.
        from mpl_toolkits.axes_grid1 import make_axes_locatable
        strip = make_axes_locatable(ax).append_axes("bottom", "20%", pad=0.55, sharex=ax)
    ax.figure.sca(current)
    return strip


def _draw_records(strip: Any, edges: NDArray[Any], records: NDArray[Any], ticker: Any) -> None:
    strip.fill_between(edges, np.append(records, 0), step="post", facecolor="#9aa7b3", linewidth=0)
    highest = max(int(records.max()), 1)
    strip.set(ylabel="records", ylim=(0, highest), yticks=[0, highest])
    strip.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.0f}"))
    strip.tick_params(top=True, bottom=False, labelbottom=False)
    strip.xaxis.get_offset_text().set_visible(False)


def _along_axis(edges: NDArray[Any], dates: Any) -> Any:
    return dates.date2num(np.asarray(edges)) if edges.dtype.kind in "MO" else edges


def _mark_times(ax: Any, zone: tzinfo | None, dates: Any) -> str:
    """Returns the title of the axis."""
    locator = dates.AutoDateLocator(zone)
    ax.xaxis_date(zone)
    ax.xaxis.set(major_locator=locator, major_formatter=dates.ConciseDateFormatter(locator, zone))
    return f"time ({zone})" if zone else "time"


def _label(value: Value) -> str:
    """matplotlib reads text between dollars as a formula, and hides a label that starts with _."""
    text = "(missing)" if value is None else str(value)
    if not text.isprintable() or text[:1] in ("", "_", " "):
        text = repr(text)
    if len(text) > _LONGEST_LABEL:
        text = text[:_LONGEST_LABEL - 1] + "…"
    return text.replace("$", r"\$")
