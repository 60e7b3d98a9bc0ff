"""The uses of an index that invite a slow path, each beside a plain counterpart."""

from collections.abc import Iterator

from experiments.toolkit import tables
from experiments.toolkit.drawing import OTHER_COLOURS, Plot, panels
from experiments.toolkit.results import Rows, figure

ORDER = 11.7
TITLE = "Where an index could fall off a cliff"


def _ratios(rows: Rows) -> Rows:
    return rows.where(method="at risk").over(rows.where(method="plain"), "case", "n")


def plots(rows: Rows) -> Iterator[Plot]:
    ratios = _ratios(rows)
    picture, (axes,) = panels(1, height=2.4)
    names = [f"{row.labels['case']}\nn = {row.labels['n']:,}, over {row.labels['counterpart']}"
             for row in ratios]
    drawn = axes.barh(names, ratios.values(), color=OTHER_COLOURS[1])
    axes.bar_label(drawn, fmt="%.1f×", padding=2)
    axes.invert_yaxis()
    axes.margins(x=0.2)
    axes.set_xlabel("time over the counterpart's")
    yield Plot("ratios", "The queries ask about nearly the whole array.", picture)


def summary(rows: Rows) -> Iterator[str]:
    risky, ratios = rows.where(method="at risk"), _ratios(rows)
    yield tables.markdown(["Case", "Counterpart", "n", "µs", "Time over the counterpart's"], (
        [str(row.labels["case"]), str(row.labels["counterpart"]), f"{row.labels['n']:,}",
         figure(row.value / 1000), f"{ratio.value:.1f}×"]
        for row, ratio in zip(risky, ratios)), left=2)
