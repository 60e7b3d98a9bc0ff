"""The compact encoding's build time and peak memory beside wm_int's."""

from collections.abc import Iterator
from dataclasses import replace

from experiments.toolkit import drawing
from experiments.toolkit.drawing import Plot
from experiments.toolkit.peers import large
from experiments.toolkit.results import Row, Rows, describe
from experiments.toolkit.targets import Target, at_least, at_most, figure, mean_of, reported

ORDER = 8.1
TITLE = "Building the compact encoding"

MOST_BYTES = 8
ORDINARY = ("text", "file", "synthetic")


def _speed_ups(times: Rows) -> Rows:
    peer = times.where(method="wm_int")
    return times.where(method="compact").over(peer, "workload").inverted()


def _by_family(rows: Rows) -> Rows:
    """Names a workload that depends on k the same for every k."""
    return Rows(replace(row, labels={**row.labels, "workload": _family(row)}) for row in rows)


def _family(row: Row) -> str:
    name = str(row.labels["workload"])
    return name.partition(", k = ")[0] if row.labels["kind"] == "synthetic" else name


def plots(rows: Rows) -> Iterator[Plot]:
    ordinary = rows.where(kind=ORDINARY)
    times = ordinary.where("build_time")
    views = [
        (times.where(method="compact", threads=1), "ns per element", "one thread", None),
        (_speed_ups(times.where(threads=1)), "speed-up (×)", "one thread, over wm_int", 4),
        (ordinary.where("peak_memory", method="compact", threads=max(rows.distinct("threads"))),
         "bytes per element", "peak memory beyond the input, on all threads", MOST_BYTES),
    ]
    views = [view for view in views if view[0]]
    picture, panels = drawing.panels(len(views), 1, height=2.3)
    picture.set_figwidth(9)
    for axes, (shown, unit, title, target) in zip(panels, views):
        drawing.bars(axes, _by_family(shown), "workload", "k")
        if target:
            drawing.reference(axes, target, "target")
        axes.set(ylabel=unit, title=title)
        drawing.slant_ticks(axes)
    drawing.legend(picture)
    yield Plot("time", "wm_int has ⌈lg σ⌉ levels to build, so it is quickest over few symbols. "
               "A short file's memory is mostly fixed tables and page sizes.", picture)


def _giant(rows: Rows) -> Target:
    claim = "One build of 10⁹ elements"
    giant = rows.where(kind="giant", n=10**9)
    if not giant:
        return reported(claim, "s", None)
    (time,) = giant.where("build_time")
    details = [f"{time.describe('workload', 'k')}, {time.labels['threads']} threads"]
    details += [f"{figure(row.value)} {row.unit} of {row.metric.replace('_', ' ')}"
                for row in giant if row is not time]
    return reported(claim, "s", time.value * time.number("n") / 1e9, "; ".join(details))


def targets(rows: Rows) -> Iterator[Target]:
    times = large(rows.where("build_time", kind=ORDINARY))
    alone = _speed_ups(times.where(threads=1))
    yield at_least("Build speed over wm_int's on one thread, on every workload of 2²⁰ elements or "
                   "more", 4, "×", _by_family(alone))
    for threads, ratios in _speed_ups(times).groups("threads"):
        yield reported(f"Its geometric mean with {describe('threads', threads)}", "×",
                       mean_of(ratios))
    peaks = large(rows.where("peak_memory", method="compact"))
    yield at_most("Peak memory beyond the input, on one thread and on all", MOST_BYTES,
                  "bytes per element", _by_family(peaks))
    yield _giant(rows)
