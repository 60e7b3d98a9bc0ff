"""Space against query time for every method in the results, and the same as tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from experiments.toolkit import drawing, methods, space_time, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part, listed, losses
from experiments.toolkit.results import Rows, describe, figure
from experiments.toolkit.sheets import sheet
from experiments.toolkit.standings import Heat, Standings, space_and_time, standings

ORDER = 3
TITLE = "Space against time"

WIDTH = 230  # millimetres
CELL = ("workload", "k", "ranges")

# What a practitioner would try in place of an index, as in bench/experiments/tradeoff.cpp.
PRACTICAL = ("wm_int", "wm_int_rrr", "sampled_counts", "scan")


def _summary(first: Standings) -> Plot:
    bands = [space_time.space_band(first, names, f"{heading} ({first.name})", with_bound=not keeps)
             for keeps, heading in ((False, "Without values: encodings, which give positions"),
                                    (True, "With values: structures that keep the array"))
             if (names := [name for name in first.methods if methods.keeps_array(name) == keeps])]
    return Plot("summary",
                f"On {first.title}; lower and further left is better. Each point is the size and "
                "the time of one structure. An index is the compact encoding with the values, and "
                "is asked for values and counts. " + " ".join(first.omissions()),
                sheet(bands, space_time.SPACE_AXES, space_time.space_note(first), WIDTH,
                      apart=True), exact_size=True)


def _lengths(first: Standings) -> Plot:
    band = space_time.length_band(first, ("compact", "index", *PRACTICAL))
    return Plot("ranges", "A scan wins only on short ranges, and the other times level off. The "
                "methods that are left out here are in the JSON.",
                sheet([band], space_time.LENGTH_AXES, space_time.LENGTH_NOTE, WIDTH),
                exact_size=True)


def _draw_inputs(axes: Axes, heats: Sequence[Heat]) -> None:
    for name in ("index", *PRACTICAL):
        style = drawing.style_of(name)
        if found := [(point.time.value, place) for place, heat in enumerate(heats)
                     if (point := heat.point(name))]:
            axes.plot(*zip(*found), linestyle="", marker=style.marker, markersize=6,
                      color=style.colour, label=style.title)
    for place, heat in enumerate(heats):
        axes.text(0.99, place - 0.22, heat.lengths and f"lengths {heat.lengths}", color="#555555",
                  fontsize=7, horizontalalignment="right", transform=axes.get_yaxis_transform())
    axes.set(xlabel="ns per query (geometric mean)", title=heats[0].title)
    drawing.log_scale(axes, "x", most_ticks=4)


def _workloads(inputs: Sequence[Standings]) -> Plot:
    picture, panels = drawing.panels(len(inputs[0].heats), height=1 + 0.4 * len(inputs),
                                     share_y=True)
    for axes, heats in zip(panels, zip(*(each.heats for each in inputs))):
        _draw_inputs(axes, heats)
        axes.set_yticks(range(len(inputs)), [each.name for each in inputs])
        axes.set_ylim(len(inputs) - 0.6, -0.7)
    drawing.legend(picture, 5)
    return Plot("workloads", "The time of an index on every input, beside what a practitioner "
                f"would try in its place. {inputs[0].timed_on} Sizes and the other methods are in "
                "the tables and the JSON.", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    inputs = standings(rows)
    yield _summary(inputs[0])
    yield _lengths(inputs[0])
    if len(inputs) > 1:
        yield _workloads(inputs)


def _frontier(heat: Heat, names: Sequence[str]) -> str:
    """The methods that no other beats in both space and time, from the smallest on."""
    points = sorted((point for name in names if (point := heat.point(name))),
                    key=lambda point: (point.bits, point.time.value))
    best = [f"{methods.title(point.method)} ({figure(point.bits)} bits, "
            f"{figure(point.time.value)} ns)" for place, point in enumerate(points)
            if all(point.time.value < smaller.time.value for smaller in points[:place])]
    return f"At {heat.title}, on lengths {heat.lengths}: {listed(best or ['none'])}."


def _rivals(rows: Rows) -> Rows:
    return rows.keep(lambda row: methods.family(str(row.labels.get("method")))
                     not in ("compact", "index"))


def findings(rows: Rows) -> Iterator[Finding]:
    inputs = standings(rows)
    with_values = list(filter(methods.keeps_array, inputs[0].methods))
    yield Finding(Part.TRADEOFF, 10, f"On {inputs[0].name}, of the structures that keep the array, "
                  "none beats these in both space and time.", "summary",
                  " ".join([*(_frontier(heat, with_values) for heat in inputs[0].heats),
                            inputs[0].timed_on]))
    index, others = rows.where(method="index"), _rivals(rows)
    keepers = others.where(method=tuple(with_values))
    plot = "workloads" if len(inputs) > 1 else "ranges"
    yield from losses(10, "Another structure that keeps the array is faster than an index.", plot,
                      index.where("query_time"), keepers.where("query_time"), *CELL)
    yield from losses(11, "Another method is smaller than the bare compact encoding.", "summary",
                      rows.where("space", method="compact"), others.where("space"), "workload", "k")


def _wins(rows: Rows) -> Iterator[list[str]]:
    """For each method that keeps the array and is faster than an index somewhere: where."""
    ours = rows.where("query_time", method="index")
    for name, theirs in _rivals(rows.where("query_time")).groups("method"):
        ratios = ours.over(theirs, *CELL)
        if methods.keeps_array(str(name)) and (won := ratios.keep(lambda row: row.value > LEVEL)):
            where = "; ".join(f"lengths {cell.covered()} at {describe('k', k)} "
                              f"({', '.join(map(str, cell.distinct('workload')))})"
                              for k, group in won.groups("k") for _, cell in group.groups("ranges"))
            yield [methods.title(str(name)), where, f"{len(won)} of {len(ratios)}",
                   f"{won.most().value:.1f}×"]


def _by_input(inputs: Sequence[Standings], names: Sequence[str]) -> Iterator[list[str]]:
    for standing in inputs:
        for heat in standing.heats:
            yield [standing.name, heat.title, heat.lengths,
                   *(f"{point.bits:.1f}, {figure(point.time.value)}" if point else ""
                     for point in map(heat.point, names))]


def summary(rows: Rows) -> Iterator[str]:
    inputs = standings(rows)
    yield tables.markdown(["Input", "Elements", "Distinct"],
                          ([row.describe("workload"), f"{row.labels['n']:,}", f"{row.value:,.0f}"]
                           for row in rows.where("sigma")))
    yield space_and_time(inputs[0], spreads=False).markdown()
    yield from (f"{sentence}\n" for sentence in inputs[0].omissions())
    names = [name for name in ("compact", "index", *PRACTICAL) if rows.where(method=name)]
    yield tables.markdown(["Bits, and the geometric mean of ns", "", "Lengths",
                           *map(methods.title, names)], _by_input(inputs, names), left=3)
    yield tables.markdown(["Faster than an index", "Where", "Cells", "At most"], _wins(rows),
                          left=2)
