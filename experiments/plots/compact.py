"""The compact encoding's tunings beside the best alternative in each cell."""

import math
from collections.abc import Iterator
from dataclasses import replace

from experiments.toolkit import drawing, methods, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part, listed, losses
from experiments.toolkit.peers import ALTERNATIVES, PEERS, mean_and_worst, speed_ups
from experiments.toolkit.results import Row, Rows, describe, figure

ORDER = 3.1
TITLE = "The compact encoding beside the alternatives"

TUNINGS = {"compact_small": "small", "compact": "balanced", "compact_fast": "fast"}
CALLS = {"query_time": "single", "batch_time": "batch", "decision_time": "decision"}
LONGER = ("middle", "long")
CELL = ("workload", "built", "k", "ranges", "answers")


def _best_path(rows: Rows) -> str:
    return str(rows.where(method="compact_fast").distinct("path")[0])


def _is_real(row: Row) -> bool:
    return row.labels["kind"] != "synthetic"


def _is_usual(row: Row) -> bool:
    """The real inputs, Zipf and bursts, and not those in which every symbol is a candidate."""
    return _is_real(row) or row.labels["workload"] in ("Zipf", "bursts")


def _is_raised(row: Row) -> bool:
    return row.labels["built"] != row.labels["k"]


def _ratios(rows: Rows, metric: str = "query_time", path: str = "") -> Rows:
    """Speed-ups, with the tuning as a label of its own."""
    ours = rows.where(metric, path=path or _best_path(rows))
    return _tuned(speed_ups(ours, rows, *CELL))


def _tuned(rows: Rows) -> Rows:
    return Rows(replace(row, labels={**row.labels, "tuning": TUNINGS[str(row.labels["method"])]})
                for row in rows.where(method=tuple(TUNINGS)))


def _ordinary(rows: Rows) -> Rows:
    """On the real inputs, at the τ that was built for."""
    return rows.keep(lambda row: _is_real(row) and not _is_raised(row))


def _demanding(rows: Rows) -> Rows:
    """Ranges over 4k long that have an answer, at 1% and below."""
    return rows.where(answers="some", ranges=LONGER).keep(
        lambda row: row.number("k") >= 100 and not _is_raised(row))


def _headline(rows: Rows) -> Rows:
    return _demanding(rows).keep(_is_real)


def _means(rows: Rows, category: str, series: str) -> Rows:
    return Rows(cell.mean() for _, group in rows.groups(category)
                for _, cell in group.groups(series))


def _space(rows: Rows) -> Plot:
    space = _tuned(rows.where("space"))
    groups = space.keep(lambda row: len(space.where(workload=row.labels["workload"])) > 9)
    picture, panels = drawing.panels(len(groups.distinct("workload")), 4, height=2.2, share_y=True)
    for axes, (workload, group) in zip(panels, groups.groups("workload")):
        drawing.lines(axes, group, "k", "tuning")
        ks = sorted(map(float, group.distinct("k")))
        axes.plot(ks, [math.log2(k) + 2.5 for k in ks], "--", color="#444444", linewidth=0.9,
                  label="lg(1/τ) + 2.5")
        drawing.label_axes(axes, "1/τ", "bits per element", str(workload), log_x=2)
    panels[0].set_ylim(0, 1.05 * groups.most().value)
    drawing.legend(picture)
    return Plot("space", "Each tuning's space, bare: it does not keep the array.", picture)


def _speed(ratios: Rows, path: str) -> Plot:
    own = ratios.keep(lambda row: not _is_raised(row)).where(answers="some", ranges=LONGER)
    picture, panels = drawing.panels(len(own.distinct("workload")), 3, height=2.2, share_y=True)
    for axes, (workload, group) in zip(panels, own.groups("workload")):
        drawing.lines(axes, _means(group, "k", "tuning"), "k", "tuning")
        drawing.covers(axes, group, mean=True)
        drawing.reference(axes, 1, "as fast as the best other", "-")
        title = f"{workload}{'' if group.keep(_is_real) else ' (synthetic)'}"
        drawing.label_axes(axes, "1/τ", "speed-up (×)", title, log_x=2, log_y=10)
    drawing.legend(picture)
    return Plot("speed", f"Ranges of over 4/τ elements that have an answer, on the {path} path, "
                "over the fastest alternative in each cell: sdsl's wavelet trees, rangemaj's, "
                "sampled prefix counts and a counting scan. All of those keep the array, and the "
                "encoding does not. Of them, only the scan finds positions. A class of lengths is "
                "left out where fewer than 1 of its ranges in 32 has an answer.", picture)


def _paths(rows: Rows) -> Plot:
    times = _ordinary(rows.where(method="compact", answers="some"))
    picture, (by_path, by_call) = drawing.panels(2, height=2.6, share_y=True)
    drawing.lines(by_path, _means(times.where("query_time"), "k", "path"), "k", "path")
    calls = Rows(replace(row, labels={**row.labels, "call": CALLS[row.metric]})
                 for row in times.where(path=_best_path(rows)))
    drawing.lines(by_call, _means(calls, "k", "call"), "k", "call", linestyle="--")
    for axes, title in ((by_path, "instruction sets"), (by_call, "calls")):
        drawing.covers(axes, times, mean=True)
        drawing.label_axes(axes, "1/τ", "ns per query", title, log_x=2, log_y=10)
    drawing.legend(picture, 6)
    return Plot("paths", "The default tuning: the geometric mean over the real inputs and all "
                "classes of ranges that have an answer. A batch has 256 ranges.", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield _space(rows)
    yield _speed(_ratios(rows), _best_path(rows))
    if rows.keep(_is_real):
        yield _paths(rows)


def findings(rows: Rows) -> Iterator[Finding]:
    ratios = _ratios(rows)
    if headline := _headline(ratios):
        default = headline.where(tuning="balanced")
        others = listed(f"{figure(its.geometric_mean())} and {figure(its.least().value)} for {name}"
                        for name, its in headline.groups("tuning") if name != "balanced")
        made_up = _demanding(ratios).where(kind="synthetic", tuning="balanced").keep(_is_usual)
        beside = "".join(f" On {name}, which is synthetic, the default has "
                         f"{figure(its.geometric_mean())}."
                         for name, its in made_up.groups("workload"))
        yield Finding(Part.TRADEOFF, 20, "On real inputs, where a range has an answer, the compact "
                      f"encoding is {figure(default.geometric_mean())} times as fast as the best "
                      f"alternative, and {figure(default.least().value)} times in its worst cell.",
                      "speed", "That is the geometric mean for ranges of over 4/τ elements and τ "
                      f"from 1/100 down. The other tunings have {others}.{beside}")
    space = rows.where("space")
    yield from losses(20, "A method that keeps the array is smaller than the bare encoding.",
                      "space", space.where(method="compact"), space.where(method=ALTERNATIVES),
                      "workload", "k")
    times = rows.where("query_time")
    for path, ours in times.where(method="compact").groups("path"):
        yield from losses(21, f"An alternative is faster than the compact encoding's {path} path.",
                          "speed", ours, times.where(method=ALTERNATIVES), *CELL)


def _speed_table(rows: Rows) -> str:
    ratios = _ratios(rows)
    some = ratios.where(answers="some")
    real = ratios.keep(_is_real)
    without_new_peers = rows.where(method=(*TUNINGS, *PEERS, "scan"))
    kinds = {
        "Over 4k, τ ≤ 1/100": _headline(ratios),
        "The same, beside sdsl and the scan alone": _headline(_ratios(without_new_peers)),
        "Over 4k, τ = 1/2 and 1/16": _ordinary(some).where(ranges=LONGER, k=(2, 16)),
        "k to 4k": _ordinary(some).where(ranges="k to 4k"),
        "Up to k": _ordinary(some).where(ranges="up to k"),
        "Built for 1/1000, asked at 1/100 and 1/20": real.where(answers="some").keep(_is_raised),
        "With no answer": _ordinary(ratios).where(answers="none"),
        "With no answer, at a raised τ": real.where(answers="none").keep(_is_raised),
        "Synthetic: Zipf, over 4k, τ ≤ 1/100": _demanding(ratios).where(workload="Zipf"),
        "Synthetic: bursts, over 4k, τ ≤ 1/100": _demanding(ratios).where(workload="bursts"),
        "Synthetic: every symbol a candidate": some.keep(lambda row: not _is_usual(row)),
    }
    return tables.markdown(["Ranges", "Lengths", *(f"`{name}`" for name in TUNINGS.values())], (
        [title, kind.covered(),
         *(mean_and_worst(kind.where(tuning=each)) for each in TUNINGS.values())]
        for title, kind in kinds.items()), left=2)


def _space_table(rows: Rows) -> str:
    space = _tuned(rows.where("space").keep(_is_usual))
    return tables.markdown(["Input", *(describe("k", k) for k in space.distinct("k"))], (
        [str(name), *(", ".join(f"{x:.1f}" for x in at.values()) for _, at in its.groups("k"))]
        for name, its in space.groups("workload")))


def _long_ranges(rows: Rows) -> Iterator[list[str]]:
    first = rows.groups("workload")[0][1].where(ranges="long", answers="some")
    for k, cell in first.keep(lambda row: not _is_raised(row)).groups("k"):
        if not cell.where("answers"):
            continue
        answers = cell.where("answers").value()
        ours = cell.where("query_time", path=_best_path(rows))
        times = [ours.where(method=name).value() for name in TUNINGS]
        best = cell.where("query_time", method=ALTERNATIVES).least()
        yield [describe("k", k), methods.title(str(best.labels["method"])),
               *map(figure, (best.value, *times, answers, times[1] / answers))]


def _calls(rows: Rows) -> Iterator[list[str]]:
    for path in rows.distinct("path"):
        for metric, call in CALLS.items():
            if its := _headline(_ratios(rows, metric, str(path))).where(tuning="balanced"):
                yield [str(path), call, mean_and_worst(its)]


def _alternatives(rows: Rows) -> Iterator[list[str]]:
    """On the real inputs: how each does in the headline's cells, and where it wins most."""
    times = rows.where("query_time").keep(_is_real)
    ours = times.where(method="compact", path=_best_path(rows))
    for name, theirs in times.where(method=ALTERNATIVES).groups("method"):
        leads = ours.over(theirs, *CELL)
        won = leads.keep(lambda row: row.value > LEVEL)
        where = (f"{won.most().value:.1f}× on {won.most().describe('workload', 'k', 'ranges')}, "
                 f"built for 1/{won.most().labels['built']}" if won else "")
        yield [methods.title(str(name)), where, f"{len(won)} of {len(leads)}",
               mean_and_worst(_headline(leads).inverted())]


def summary(rows: Rows) -> Iterator[str]:
    yield _speed_table(rows)
    yield _space_table(rows)
    yield tables.markdown(["Long ranges", "Fastest alternative", "Its ns",
                           *(f"`{name}`" for name in TUNINGS.values()), "Answers a range",
                           "`balanced`, an answer"], _long_ranges(rows), left=2)
    yield tables.markdown(["Kernels", "Call", "`balanced`, over 4k, τ ≤ 1/100"], _calls(rows),
                          left=2)
    yield tables.markdown(["Alternative", "Its widest lead over `balanced`", "Cells that it wins",
                           "Our lead over 4k, τ ≤ 1/100"], _alternatives(rows), left=2)
