"""The wavelet trees beside sdsl's: their size and speed, and what each instruction set gives."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from experiments.toolkit import tables
from experiments.toolkit.drawing import Plot, bars, legend, log_scale, panels, style_of
from experiments.toolkit.findings import Finding, losses
from experiments.toolkit.peers import PEERS
from experiments.toolkit.results import Row, Rows, figure

ORDER = 9.2
TITLE = "The wavelet trees beside sdsl"

_OURS = "wavelet_tree"
_ORDERED = _OURS_ORDERED, _WT_INT = "OrderedWaveletTree", "wt_int"


def _title(method: object) -> str:
    return f"sdsl {_WT_INT}" if method == _WT_INT else str(method)


def _for_bars(rows: Rows) -> Rows:
    def named(row: Row) -> Row:
        return replace(row, labels={
            **row.labels, "method": _title(row.labels["method"]),
            "input": f"{row.labels['workload']}\n{row.labels['sigma']:,}"})

    return Rows(map(named, rows))


def _on_best_path(rows: Rows) -> Rows:
    """WaveletTree and its peers, without the slower kernels."""
    best = (None, *rows.distinct("path")[-1:])
    return rows.where(method=(_OURS, *PEERS)).keep(lambda row: row.labels.get("path") in best)


def _ordered_cells(rows: Rows) -> list[tuple[object, Rows]]:
    operations = rows.where(method=_ORDERED).groups("operation")
    return [(name, cell) for name, group in operations for _, cell in group.groups("longest")]


def _times(cells: Sequence[tuple[object, Rows]], name: str, caption: str,
           series: str = "method") -> Plot:
    picture, grid = panels(len(cells), 2 if len(cells) == 4 else 3)
    for axes, (operation, cell) in zip(grid, cells):
        axes.set(title=operation, xlabel="input and σ", ylabel="ns per query")
        bars(axes, _for_bars(cell), "input", series)
        if cell.most().value > 20 * cell.least().value or cell.where(method=PEERS):
            log_scale(axes, "y")
    legend(picture, 3)
    return Plot(name, caption, picture)


def plots(rows: Rows) -> Iterator[Plot]:
    times = rows.where("time")
    yield _times(_on_best_path(times).groups("operation"), "time",
                 "The time of WaveletTree beside sdsl's trees. sdsl's batch rank is "
                 "interval_symbols over a prefix, which wm_int lacks.")
    yield _times(_on_best_path(rows.where("latency")).groups("operation"), "latency",
                 "The same time when each query waits for the answer before it.")
    yield _times(times.where(method=_OURS).groups("operation"), "kernels",
                 "The time of WaveletTree on each instruction set.", "path")
    yield _times(_ordered_cells(times), "order",
                 "The time of OrderedWaveletTree beside quantile_freq and lex_count on sdsl's "
                 "wt_int.")

    picture, (axes,) = panels(1)
    over_digits = rows.where("space").mapped(lambda row: row.value / math.log2(row.number("sigma")))
    bars(axes, _for_bars(over_digits), "input")
    axes.set(xlabel="input and σ", ylabel="bits per symbol ÷ lg σ")
    legend(picture, 3)
    yield Plot("space", "Size over that of the packed symbols. WaveletTree and wt_huff_int are "
               "shaped by the frequencies, so they take less on skewed input.", picture)


def findings(rows: Rows) -> Iterator[Finding]:
    space = rows.where("space")
    yield from losses(61, "One of sdsl's wavelet trees is smaller than WaveletTree.", "space",
                      space.where(method=_OURS), space.where(method=PEERS), "workload", "sigma")


def _table(spaces: Rows, columns: Sequence[tuple[object, Rows]]) -> str:
    def line(space: Row) -> list[str]:
        return [f"{space.labels['workload']}, σ = {space.labels['sigma']:,}",
                style_of(_title(space.labels["method"])).title, figure(space.value),
                *("".join(map(figure, cell.where(**space.labels).values())) for _, cell in columns)]

    heads = (", ".join(filter(None, (str(name), cell.covered()))) for name, cell in columns)
    return tables.markdown(["Input", "Tree", "Bits per element", *heads], map(line, spaces), left=2)


def summary(rows: Rows) -> Iterator[str]:
    spaces, times = rows.where("space"), rows.where("time")
    yield _table(_on_best_path(spaces), _on_best_path(times).groups("operation"))
    yield _table(spaces.where(method=_ORDERED), _ordered_cells(times))
