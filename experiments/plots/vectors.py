"""The paper's encodings over three kinds of bit vector: what its own choice saves and costs."""

from collections.abc import Iterator

from matplotlib.axes import Axes

from experiments.toolkit import drawing, tables
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part, listed
from experiments.toolkit.results import Rows, describe, figure

ORDER = 6.5
TITLE = "The encodings over other bit vectors"

OWN, ELIAS_FANO, PLAIN = "Pătrașcu and RRR", "Elias–Fano", "plain"
CELL = ("workload", "k", "method")


def _real(rows: Rows) -> Rows:
    return rows.keep(lambda row: row.labels["kind"] != "synthetic")


def _span(ratios: Rows) -> str:
    if not ratios:
        return ""
    mean, least, most = map(figure, (ratios.geometric_mean(), min(ratios.values()),
                                     max(ratios.values())))
    return f"{mean}× ({least} to {most})"


def _lengths(rows: Rows) -> str:
    return f", lengths {rows.covered()}" if rows.covered() else ""


def _ratios(rows: Rows, vectors: str) -> tuple[Rows, Rows]:
    """The size and the speed over these vectors, divided by those over the paper's."""
    size, time = (rows.where(metric, vectors=vectors).over(rows.where(metric, vectors=OWN), *CELL)
                  for metric in ("space", "query_time"))
    return size, time.inverted()


def _untimed(rows: Rows) -> str:
    """Names the cells that have a size and no time."""
    cells = [f"{name} at {describe('k', k)}" for name, its in rows.groups("workload")
             for k, cell in its.groups("k") if not cell.where("query_time")]
    return f"Such ranges are too rare to time on {listed(cells)}." if cells else ""


def _draw_ratios(axes: Axes, rows: Rows) -> None:
    for place, vectors in enumerate((ELIAS_FANO, PLAIN)):
        sizes, speeds = _ratios(rows, vectors)
        timed = [sizes.where(**{name: row.labels[name] for name in CELL}).value() for row in speeds]
        style = drawing.style_of(f"over {vectors} vectors", place)
        axes.plot(timed, speeds.values(), style.marker, color=style.colour, label=style.title)
        drawing.covers(axes, speeds)
    axes.plot(1, 1, "*", color="#444444", markersize=9, label=f"over {OWN} vectors")


def plots(rows: Rows) -> Iterator[Plot]:
    groups = rows.groups("method")
    picture, panels = drawing.panels(len(groups), 2, height=2.8, share_y=True)
    for axes, (method, its) in zip(panels, groups):
        _draw_ratios(axes, its)
        drawing.label_axes(axes, "times the bits", "times as fast", drawing.style_of(method).title,
                           log_x=10, log_y=10)
    drawing.legend(picture)
    yield Plot("tradeoff", "Each point is one input at one τ, beside the same encoding over the "
               "paper's bit vectors. The ranges have an answer, and have from 32/τ to 256/τ "
               f"elements, which is too long for a micro-array. {_untimed(rows)}", picture)


def findings(rows: Rows) -> Iterator[Finding]:
    size, speed = _ratios(_real(rows), ELIAS_FANO)
    plain_size, plain_speed = _ratios(_real(rows), PLAIN)
    if speed and speed.geometric_mean() > LEVEL:
        yield Finding(Part.LOSSES, 55, "The paper's encodings are faster over Elias–Fano than "
                      "over their own bit vectors.", "tradeoff",
                      f"On real inputs, Elias–Fano gives {_span(speed)} the speed in {_span(size)} "
                      f"the space. A plain vector gives {_span(plain_speed)} the speed in "
                      f"{_span(plain_size)} the space. These are geometric means, with the "
                      f"least and the most, on lengths {speed.covered()}.")


def summary(rows: Rows) -> Iterator[str]:
    """Bits and times on the first input. Then the ratios to the paper's vectors on real inputs."""
    name, first = rows.groups("workload")[0]
    columns = {f"{unit}, {describe('k', k)}{_lengths(first.where(metric, k=k))}":
               first.where(metric, k=k)
               for k in first.where("query_time").distinct("k")
               for metric, unit in (("space", "Bits"), ("query_time", "ns"))}
    yield tables.markdown([f"Encoding, on {name}", "Bit vectors", *columns], (
        [drawing.style_of(method).title, vectors,
         *(figure(its.where(method=method, vectors=vectors).value()) for its in columns.values())]
        for method in first.distinct("method") for vectors in (OWN, ELIAS_FANO, PLAIN)), left=2)
    if _real(rows):
        yield tables.markdown(["Encoding, on real inputs", "Bit vectors",
                               "Size: geometric mean (range)", "Speed: geometric mean (range)"
                               + _lengths(_real(rows))],
                              ([drawing.style_of(method).title, vectors,
                                *map(_span, _ratios(its, vectors))]
                               for method, its in _real(rows).groups("method")
                               for vectors in (ELIAS_FANO, PLAIN)), left=2)
    if untimed := _untimed(rows):
        yield f"The timed ranges have an answer. {untimed}\n"
