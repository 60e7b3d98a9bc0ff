"""An index on the questions that it was not built for, beside sdsl's trees and a scan."""

from collections.abc import Iterator

from experiments.toolkit import methods, tables
from experiments.toolkit.drawing import Plot, bars, legend, log_scale, panels, slant_ticks, style_of
from experiments.toolkit.findings import Finding, losses
from experiments.toolkit.peers import PEERS, mean_and_worst
from experiments.toolkit.results import Rows, figure

ORDER = 11.5
TITLE = "Any top N, and any τ"

_OURS = "index, tree"
_LOCATED = "index, with positions"
_OTHERS = (*PEERS, "scan")
_CELL = ("workload", "question", "ranges")

# An index is no registered method, so no result file describes it.
methods.learn({name: {"label": name, "keeps_array": True}
               for name in (_OURS, _LOCATED, "index, packed", "index, entropy-coded")})


def _draw(name: str, caption: str, rows: Rows) -> Plot:
    cells = [(question, lengths, group) for question, asked in rows.groups("question")
             for lengths, group in asked.groups("ranges")]
    picture, grid = panels(len(cells), 3 if name == "top" else 2, height=2.3)
    for axes, (question, lengths, group) in zip(grid, cells):
        bars(axes, group.mapped(lambda row: row.value / 1000), "workload")
        axes.set(title=f"{question}\nranges: {lengths}", ylabel="µs per query")
        log_scale(axes, "y")
        slant_ticks(axes)
    legend(picture, 3)
    return Plot(name, caption, picture)


def _usual(rows: Rows) -> Rows:
    return rows.keep(lambda row: row.labels["kind"] != "flat")


def _is_top(rows: Rows, wanted: bool) -> Rows:
    return rows.keep(lambda row: str(row.labels["question"]).startswith("top") == wanted)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _draw("top", "Lower is faster. The index is built for τ = 1/100. Only the bars that "
                "say so include positions.", _is_top(_usual(rows), True))
    yield _draw("threshold", "Lower is faster. Middle ranges have from 4/τ to 256/τ elements, and "
                "long ones more.", _is_top(_usual(rows), False))


def findings(rows: Rows) -> Iterator[Finding]:
    for wanted, plot, what in ((True, "top", "a top N"), (False, "threshold", "another τ")):
        asked = _is_top(_usual(rows), wanted)
        yield from losses(52, f"A peer is faster than an index at {what}.",
                          plot, asked.where(method=_OURS), asked.where(method=_OTHERS), *_CELL)


def _microseconds(rows: Rows, columns: str, corner: str) -> str:
    names = rows.distinct(columns)
    return tables.markdown([corner, *map(str, names)], (
        [style_of(method).title, *(figure(group.where(**{columns: name}).geometric_mean() / 1000)
                                   for name in names)]
        for method, group in rows.groups("method")))


def summary(rows: Rows) -> Iterator[str]:
    ours = _usual(rows).where(method=(_OURS, _LOCATED))
    gains = ours.over(rows.where(method=_OTHERS), *_CELL).inverted()
    kinds = {f"top 1, 10 and 100, ranges {lengths}": its
             for lengths, its in _is_top(gains, True).groups("ranges")}
    kinds |= {str(question): its for question, its in _is_top(gains, False).groups("question")}
    real = ("text", "file")
    yield tables.markdown(["Question", "Lengths", "Real inputs", "With positions", "Zipf"], (
        [title, its.covered(), mean_and_worst(its.where(method=_OURS, kind=real)),
         mean_and_worst(its.where(method=_LOCATED, kind=real)),
         mean_and_worst(its.where(method=_OURS, kind="synthetic"))]
        for title, its in kinds.items()), left=2)

    tens = rows.where(question="top 10")
    if real_tens := tens.where(kind=real):
        yield _microseconds(real_tens, "ranges", "Top 10 on real inputs, geometric mean in µs")
    for name, flat in tens.where(kind="flat").groups("workload"):
        yield _microseconds(flat, "ranges", f"Top 10 of {name} values, µs")
