"""How an index and a timeline show themselves, at a prompt and in a notebook."""

from __future__ import annotations

import contextlib
import html
from datetime import timezone, tzinfo
from fractions import Fraction

import numpy as np

from . import _core
from ._tables import Table
from ._zones import datetime_of, zone_named

_MOST_ROWS = 60
_ROWS_AT_EACH_END = 10
_LONGEST_CELL = 50


def _encoding(index: _core.Index) -> str:
    return index.variant.name + (f" ({index.tuning.name})" if index.tuning is not None else "")


def _span(times: _core.Times, size: int, zone: tzinfo) -> str:
    first, last = (datetime_of(times.at(i), zone) for i in (0, size - 1))
    return f"{first:%F %T} to {last:%F %T} {zone}"


def line(index: _core.Index, kind: str) -> str:
    facts = [f"{index.size:,} {kind}", f"tau={Fraction(index.threshold)}", _encoding(index),
             f"{index.space().bytes:,} bytes"]
    if index.times is not None and index.size:
        facts.append(f"from {_span(index.times, index.size, timezone.utc)}")
    return f"<rangemaj.Index of {', '.join(facts)}>"


def html_table(index: _core.Index, kind: str) -> str:
    space = index.space()
    facts = {"size": f"{index.size:,} {kind}", "τ": str(Fraction(index.threshold))}
    if index.times is not None and index.size:
        zone: tzinfo = timezone.utc
        with contextlib.suppress(ValueError):  # The file may come from a machine with other zones.
            zone = zone_named(index.times.zone)
        facts["span"] = _span(index.times, index.size, zone)
    facts |= {"encoding": _encoding(index), "store": index.value_store.name,
              "bytes": f"{space.bytes:,}"}
    if index.size:
        parts = ", ".join(f"{part.name} {8 * part.bytes / index.size:,.1f}" for part in space.parts
                          if part.name in ("encoding", "values", "times"))
        facts["bits per element"] = f"{8 * space.bytes / index.size:,.1f} ({parts})"
    rows = "".join(f'<tr><th>{name}</th><td style="text-align: left">{html.escape(fact)}</td></tr>'
                   for name, fact in facts.items())
    return f"<table><caption>rangemaj.Index</caption>{rows}</table>"


def _cell(name: str, item: object) -> str:
    if name == "share" and isinstance(item, float):
        return f"{item:.1%}" if item >= 0.01 or item == 0 else f"{100 * item:.2g}%"
    text = str(item)
    if not text.isprintable() or text != text.strip() or (isinstance(item, str) and
                                                          item in ("", "None")):
        text = repr(item)
    return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL - 1] + "…"


def _cells(table: Table) -> tuple[list[list[str]], str]:
    """The heading and the rows, without the middle of a long table, and a line on its length."""
    length = min(map(len, table.values()), default=0)
    is_cut = length > _MOST_ROWS
    shown = ([*range(_ROWS_AT_EACH_END), *range(length - _ROWS_AT_EACH_END, length)] if is_cut
             else list(range(length)))
    columns = [[_cell(name, item) for item in np.asarray(column)[shown].tolist()]
               for name, column in table.items()]
    rows = [list(map(str, table)), *(list(row) for row in zip(*columns))]
    if is_cut:
        rows.insert(1 + _ROWS_AT_EACH_END, ["..."] * len(table))
    return rows, f"[{length:,} rows]" if is_cut or length == 0 else ""


def rows_as_text(table: Table) -> str:
    rows, ending = _cells(table)
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([*lines, ending] if ending else lines)


def rows_as_html(table: Table) -> str:
    rows, ending = _cells(table)
    lines = ("".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
             for tag, row in zip(["th"] + ["td"] * len(rows), rows))
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>{ending}"
