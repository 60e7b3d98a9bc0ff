"""The paper's story: one earlier structure's space, and the other's time."""

from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing, methods, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, claim, growth, listed, per_lg_k
from experiments.toolkit.results import Row, Rows, describe, figure

ORDER = 0
TITLE = "The theorem"

BOUNDED, PAPER = "optimal_bounded", "optimal_paper"
SMALL, FAST = "navarro_thankachan", "belazzougui"
CELL = ("workload", "k")
TABLE_KS = (2, 32, 512)
ANSWERS = {"some": "ranges with an answer", "none": "ranges with no answer"}
NESTED = ("Nested scales has candidates on every level around one point, which all its ranges "
          "cross.")
FEW = "A kind of range has no point where under 1 in 16 ranges are of that kind."
RARE = "A cell says “rare” if too few of its ranges are of that kind to time."


def _mark(time: Row, rows: Rows) -> str:
    """The mark of a time that is mostly that of micro-arrays, or nothing."""
    shares = rows.where("micro_array_share").keep(lambda row: row.labels == time.labels)
    return methods.MICRO_ARRAY if any(row.value > 0.5 for row in shares) else ""


def _rounded(ratio: float) -> str:
    return f"{ratio:.{2 if ratio < 2 else 1}f}"


def _real(rows: Rows) -> Rows:
    """Those of real inputs, or all if there is none."""
    return rows.keep(lambda row: row.labels["kind"] != "synthetic") or rows


def _sizes(rows: Rows) -> Rows:
    """The bits of `bounded` over those of Navarro and Thankachan's encoding."""
    space = rows.where("space", against="earlier")
    return space.where(method=BOUNDED).over(space.where(method=SMALL), *CELL)


def _speeds(rows: Rows, ranges: str = "any", answers: str = "some") -> Rows:
    """How many times as fast `bounded` is as Belazzougui et al.'s structure."""
    times = rows.where("query_time", against="earlier", ranges=ranges, answers=answers)
    return times.where(method=BOUNDED).over(times.where(method=FAST), *CELL).inverted()


def _draw_ratios(axes: Axes, ratios: Rows, rows: Rows, y: str, title: str) -> None:
    """A bar from 1 for each input and τ. A cell without a ratio keeps its place."""
    cells = _sizes(rows)
    workloads, ks = cells.distinct("workload"), cells.distinct("k")
    width = 0.9 / len(ks)
    for place, k in enumerate(ks):
        style = drawing.style_of(describe("k", k), place)
        for column, workload in enumerate(workloads):
            x = column + (place + 0.5) * width - 0.45
            ratio, text = 1.0, "rare"
            for row in ratios.where(workload=workload, k=k):
                ratio = row.value
                text = _rounded(ratio) + _mark(row, rows)
                axes.bar(x, ratio - 1, width, bottom=1, color=style.colour, label=style.title)
            axes.annotate(text, (x, ratio), (0, 2 if ratio >= 1 else -9), ha="center",
                          textcoords="offset points", fontsize=7.5)
    drawing.covers(axes, ratios)
    axes.axhline(1, color="#444444", linewidth=0.9)
    axes.set_xticks(range(len(workloads)), [
        f"{name}\n(synthetic)" if cells.where(workload=name, kind="synthetic") else str(name)
        for name in workloads])
    values = [1, *ratios.values()]
    axes.set(xlim=(-0.55, len(workloads) - 0.45), ylim=(min(values) / 1.6, 1.6 * max(values)))
    drawing.label_axes(axes, "", y, title, log_y=10)
    axes.grid(False, axis="x")


def _comparison(name: str, caption: str, rows: Rows, *views: tuple[Rows, str, str]) -> Plot:
    picture, panels = drawing.panels(len(views), 1, height=2.8)
    picture.set_figwidth(max(5.5, 1.3 * len(_sizes(rows).distinct("workload"))))
    for axes, (ratios, y, title) in zip(panels, views):
        _draw_ratios(axes, ratios, rows, y, title)
    drawing.legend(picture)
    return Plot(name, caption, picture)


def _comparisons(rows: Rows) -> Iterator[Plot]:
    speed = "The preset bounded beside Belazzougui et al.: speed on"
    yield _comparison(
        "story", "The preset bounded beside the structure whose space it should have, and the one "
        f"whose time it should have. {RARE}", rows,
        (_sizes(rows), "times the bits", "The preset bounded beside Navarro and Thankachan: size"),
        (_speeds(rows), "times as fast", f"{speed} {ANSWERS['some']}"))
    yield _comparison(
        "long", "The same speed on ranges of over 256/τ elements, which no micro-array answers. "
        f"{RARE}", rows,
        (_speeds(rows, "long"), "times as fast", f"{speed} long {ANSWERS['some']}"))
    yield _comparison(
        "unanswered", f"The same speed on {ANSWERS['none']}. {RARE}", rows,
        (_speeds(rows, answers="none"), "times as fast", f"{speed} {ANSWERS['none']}"))


def _sweep(name: str, caption: str, rows: Rows, shown: Rows, x: str, y: str) -> Plot:
    """A panel for each input and kind of range, with a line for each method."""
    cells = [(f"{workload}, {ANSWERS[str(kind)]}" if kind else str(workload), cell)
             for workload, group in shown.groups("workload")
             for kind, cell in group.groups("answers") or [("", group)]]
    picture, panels = drawing.panels(len(cells), 2, height=3)
    picture.set_figwidth(8)
    for axes, (title, cell) in zip(panels, cells):
        drawing.lines(axes, cell, x)
        for row in cell.where("query_time"):
            if mark := _mark(row, rows):
                axes.annotate(mark, (row.number(x), row.value), (2, 3), textcoords="offset points",
                              color=drawing.style_of(row.labels["method"]).colour)
        drawing.label_axes(axes, "k = 1/τ" if x == "k" else "n (elements)", y, title, log_x=2,
                           log_y=0 if cell.where("space") else 10)
        axes.set_xticks(cell.distinct(x))
    drawing.legend(picture, 2)
    fixed = next(iter(shown)).describe("n" if x == "k" else "k")
    return Plot(name, f"{caption} Here {fixed}. {NESTED}", picture)


def plots(rows: Rows) -> Iterator[Plot]:
    yield from _comparisons(rows)
    by_k, by_n = rows.where(against="k"), rows.where(against="n")
    yield _sweep("space", "Bits against k. A straight line is a multiple of lg k.", rows,
                 by_k.where("space"), "k", "bits per element")
    yield _sweep("time", f"Time against k, up to 512. {FEW}", rows, by_k.where("query_time"), "k",
                 "ns per query")
    yield _sweep("probes", "The costliest query against n. Each structure counts its own kind of "
                 "probe, so compare slopes and not heights. A preset changes its path as lg n "
                 "grows past a multiple of k. The default options have no such bound.", rows,
                 by_n.where("most_probes").keep(lambda row: row.labels["method"] != "optimal"),
                 "n", "most probes")
    yield _sweep("n", f"Time against n. {FEW}", rows, by_n.where("query_time"), "n", "ns per query")


def _spread(ratios: Rows) -> str:
    """Such as "2× in the geometric mean, from 1× (gcide, τ = 1/2) to 3× (web07, τ = 1/8)"."""
    least, most = (f"{figure(row.value)}× ({row.describe(*CELL)})"
                   for row in (ratios.least(), ratios.most()))
    return f"{figure(ratios.geometric_mean())}× in the geometric mean, from {least} to {most}"


def _at_real_sizes(rows: Rows) -> Finding:
    sizes, speeds = _real(_sizes(rows)), _real(_speeds(rows))
    larger = sizes.keep(lambda row: row.value > 1)
    scans = speeds.keep(lambda row: bool(_mark(row, rows)))
    evidence = (f"The size of the preset bounded over that of the first is {_spread(sizes)}. It is "
                f"the larger in {len(larger)} of {len(sizes)} cells. On ranges with an answer, of "
                f"lengths {speeds.covered()}, its speed over that of the second is "
                f"{_spread(speeds)}. In {len(scans)} of these {len(speeds)} cells, a micro-array "
                "answers most ranges.")
    if long := _speeds(rows, "long"):
        evidence += (f" On long ranges with an answer, of lengths {long.covered()} and with the "
                     f"synthetic inputs, it is {_spread(long)}.")
    return claim(0, "One encoding has the space of Navarro and Thankachan's, and the time of "
                 "Belazzougui et al.'s structure.", "story", evidence,
                 shows=sizes.geometric_mean() <= 1 <= speeds.least().value)


def _bounds(rows: Rows) -> Finding:
    presets = (BOUNDED, PAPER)
    space = per_lg_k(rows.where("space", against="k", method=presets))
    bits = growth(space, "k", "workload", "method")
    hard = rows.where("most_probes", workload="nested scales", method=(*presets, SMALL, FAST))
    probes = growth(hard, "n", "method")
    first, *_, last = hard.distinct("n")
    sizes = listed(f"{figure(group.least().value)} to {figure(group.most().value)} for "
                   f"{methods.title(str(name))}" for name, group in space.groups("method"))
    rises = listed(f"{figure(row.value)} for {methods.title(str(row.labels['method']))}"
                   for row in probes)
    return claim(1, "It has both O(n lg(1/τ)) bits and O(1/τ) probes.", "probes",
                 f"The bits per element over lg(1/τ) are {sizes}. On nested scales, from "
                 f"{describe('n', first)} to {describe('n', last)}, the most probes of a query "
                 f"change by a factor of {rises}.",
                 shows=all(row.value <= LEVEL for row in (*bits, *probes.where(method=presets))))


def findings(rows: Rows) -> Iterator[Finding]:
    yield _at_real_sizes(rows)
    yield _bounds(rows)


def _cell(found: Rows, rows: Rows) -> str:
    return " ".join(f"{figure(row.value)} {_mark(row, rows)}".strip() for row in found) or "rare"


def _ratio(ratios: Rows) -> str:
    return f"{_rounded(ratios.geometric_mean())}×" if ratios else "rare"


def _size_and_speed(rows: Rows) -> str:
    def line(size: Row) -> list[str]:
        cell = rows.where(against="earlier", **{name: size.labels[name] for name in CELL})
        timed = cell.where(ranges="any", answers="some")
        times, space = timed.where("query_time"), cell.where("space")
        return [str(size.labels["workload"]), f"1/{size.labels['k']}",
                _cell(space.where(method=BOUNDED), cell), _ratio(_sizes(cell)), times.covered(),
                _cell(timed.where("median_length"), cell), _cell(times.where(method=BOUNDED), cell),
                _ratio(_speeds(cell))]

    sizes, speeds = _real(_sizes(rows)), _real(_speeds(rows))
    mean = ["geometric mean", "", "", _ratio(sizes), speeds.covered(), "", "", _ratio(speeds)]
    return tables.markdown(["Input", "τ", "Bits", "Size over Navarro–Thankachan", "Lengths",
                            "Median length", "ns", "Speed over Belazzougui et al."],
                           [*map(line, sizes), mean], left=2)


def _speeds_by_input(rows: Rows, ranges: str, answers: str, title: str) -> str:
    def cell(its: Rows) -> str:
        times = its.where("query_time", ranges=ranges, answers=answers, method=BOUNDED)
        speed = _speeds(its, ranges, answers)
        return f"{_cell(times, its)} ns, {_ratio(speed)}" if speed else "rare"

    cells = rows.where(against="earlier")
    ks = cells.distinct("k")
    return tables.markdown([title, "Lengths", *(describe("k", k) for k in ks)], (
        [str(name), _speeds(its, ranges, answers).covered(), *(cell(its.where(k=k)) for k in ks)]
        for name, its in cells.groups("workload")))


def _by_method(rows: Rows, columns: dict[str, Rows]) -> str:
    columns = {title: found for title, found in columns.items() if found}
    return tables.markdown(["Method", *columns], [
        *([methods.title(str(method)),
           *(_cell(found.where(method=method), rows) for found in columns.values())]
          for method in rows.where(against="k").distinct("method")),
        ["lengths", *(found.covered() for found in columns.values())]])


def summary(rows: Rows) -> Iterator[str]:
    """`bounded` beside the earlier structures. Then every method against k, and against n."""
    yield _size_and_speed(rows)
    yield _speeds_by_input(rows, "long", "some", "Long ranges with an answer")
    yield _speeds_by_input(rows, "any", "none", "Ranges with no answer")
    text = rows.where(against="k").groups("workload")[0][1]
    yield _by_method(rows, {
        f"{title}, τ = 1/{k}": text.where(metric, k=k)
        for title, metric in (("Bits", "space"), ("ns", "query_time")) for k in TABLE_KS})
    probes = rows.where("most_probes", workload="nested scales")
    first, *_, last = probes.distinct("n")
    yield _by_method(rows, {f"Most probes, {describe('n', n)}": probes.where(n=n)
                            for n in (first, last)})
