"""An index's values and counts beside the best alternative in each cell."""

from collections.abc import Iterator

from experiments.toolkit import drawing, methods, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part, losses
from experiments.toolkit.peers import ALTERNATIVES, PEERS, mean_and_worst, speed_ups
from experiments.toolkit.results import Row, Rows, describe, figure

ORDER = 3.05
TITLE = "Values and counts beside the alternatives"

_CELL = ("workload", "k", "ranges")
_LONGER = ("4k to 32k", "32k to 256k", "over 256k")
_CALLS = {"index": "`frequent`", "index_fast": "tuned `fast`", "index, portable": "portable",
          "index, with positions": "`majorities`"}

# These are an index too, but no registered methods, so no result file describes them.
methods.learn({name: {"label": name, "keeps_array": True}
               for name in ("index, portable", "index, with positions")})


def _gains(rows: Rows) -> Rows:
    return speed_ups(rows.where("query_time", method=tuple(_CALLS)), rows, *_CELL)


def _real(rows: Rows) -> Rows:
    return rows.keep(lambda row: row.labels["kind"] != "synthetic")


def _demanding(rows: Rows) -> Rows:
    return rows.where(ranges=_LONGER).keep(lambda row: row.number("k") >= 100)


def plots(rows: Rows) -> Iterator[Plot]:
    gains = _gains(rows).where(method="index", ranges=_LONGER)
    picture, panels = drawing.panels(len(gains.distinct("workload")), 3, height=2.4, share_y=True)
    for axes, (workload, group) in zip(panels, gains.groups("workload")):
        for place, lengths in enumerate(_LONGER):
            style = drawing.style_of(f"ranges of {lengths} elements", place)
            drawing.line(axes, group.where(ranges=lengths), "k", style)
        drawing.reference(axes, 1, "as fast as the best alternative", "-")
        title = f"{workload}{'' if _real(group) else ' (synthetic)'}"
        drawing.label_axes(axes, "k = 1/τ", "speed-up (×)", title, log_x=2, log_y=10)
    drawing.legend(picture, 4)
    yield Plot("speed", "A default index gives the values and counts of ranges that have an "
               "answer. Each point is over the fastest of sdsl's wavelet trees, rangemaj's own, "
               "sampled prefix counts and a counting scan. A point is missing where the input is "
               "too short, or where fewer than 1 range in 32 has an answer.", picture)


def findings(rows: Rows) -> Iterator[Finding]:
    headline = _demanding(_real(_gains(rows)))
    if usual := headline.where(method="index"):
        portable = headline.where(method="index, portable")
        yield Finding(Part.TRADEOFF, 10, "On real inputs, an index gives a range's frequent values "
                      f"and their counts {figure(usual.geometric_mean())} times as fast as the "
                      f"best alternative, and {figure(usual.least().value)} times in its worst "
                      "cell.", "speed", "That is the geometric mean for ranges of over 4/τ "
                      "elements that have an answer, and τ from 1/100 down. With the portable "
                      f"kernels it is {figure(portable.geometric_mean())}.")
    times = rows.where("query_time")
    yield from losses(10, "An alternative gives values and counts faster than an index.", "speed",
                      times.where(method="index"), times.where(method=ALTERNATIVES), *_CELL)


def _speed_table(rows: Rows) -> str:
    gains = _gains(rows)
    real = _real(gains)
    few_peers = _real(_gains(rows.where(method=(*_CALLS, *PEERS, "scan"))))
    kinds = {
        "Over 4k, τ ≤ 1/100": _demanding(real),
        "The same, beside sdsl and the scan alone": _demanding(few_peers),
        **{f"Over 4k, {describe('k', k)}": real.where(ranges=_LONGER, k=k) for k in (16, 2)},
        "k to 4k": real.where(ranges="k to 4k"),
        "Up to k": real.where(ranges="up to k"),
        "Synthetic: Zipf, over 4k, τ ≤ 1/100": _demanding(gains).where(kind="synthetic"),
    }
    return tables.markdown(["Ranges", "Lengths", *_CALLS.values()], (
        [title, kind.covered(), *(mean_and_worst(kind.where(method=name)) for name in _CALLS)]
        for title, kind in kinds.items()), left=2)


def _lost_cells(rows: Rows) -> Iterator[list[str]]:
    times = rows.where("query_time", method=ALTERNATIVES)
    for row in _demanding(_real(_gains(rows))).where(method="index"):
        if row.value < 1 / LEVEL:
            best = times.where(**{name: row.labels[name] for name in _CELL}).least()
            yield [row.describe(*_CELL), methods.title(str(best.labels["method"])),
                   f"{row.value:.2f}×"]


def summary(rows: Rows) -> Iterator[str]:
    yield _speed_table(rows)
    yield tables.markdown(["Lost cell, over 4k and τ ≤ 1/100", "Winner", "Our speed"],
                          _lost_cells(rows), left=2)
    space = rows.where("space", method="index")

    def bits(row: Row) -> str:
        names = rows.where("part", part="names", workload=row.labels["workload"], k=row.labels["k"])
        return f"{row.value:.1f}, {names.value():.2f}"

    yield tables.markdown(
        ["Bits per element: index, names", *(describe("k", k) for k in space.distinct("k"))],
        ([str(name), *map(bits, its)] for name, its in space.groups("workload")))
    rare = rows.where("share").keep(lambda row: not rows.where(
        "query_time", **{name: row.labels[name] for name in _CELL}))
    yield tables.markdown(["Too few answers to time", "Share of the ranges that have one"],
                          ([row.describe(*_CELL), f"{row.value:.1%}"] for row in rare))
