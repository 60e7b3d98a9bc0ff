"""The top 10 of many windows of one column: from an index, and from pandas, NumPy and polars.

polars takes part if it is installed. The column holds integers, which the peers count fastest, and
each peer uses the fastest of its calls that we tried.
"""

import importlib
import importlib.util
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

import rangemaj

pl: Any = importlib.import_module("polars") if importlib.util.find_spec("polars") else None

TOP = 10

Top = tuple[Any, Any]  # values, and their counts


class Windows:
    def __init__(self, symbols: memoryview, windows: int, seed: int) -> None:
        self._array = np.frombuffer(symbols, np.uint32).copy()
        rows, self._cells = len(self._array), int(self._array.max()) + 1
        self._length, self._step = rows // 10, rows // windows
        self._begins = np.random.default_rng(seed).integers(rows - self._length, size=windows)
        self._frame = pd.DataFrame({"window": np.arange(rows) // self._step, "value": self._array})
        self._categories = self._frame["value"].astype("category")
        self.build()

        # These answer one of the windows that overlap, each of which is a tenth of the rows.
        self.singly: dict[str, Callable[[int, int], Top]] = {
            "most_frequent": self._top,
            "pandas": lambda begin, end: _pandas_top(self._frame["value"].iloc[begin:end]),
            "pandas, categorical": lambda begin, end: _pandas_top(self._categories.iloc[begin:end]),
            "numpy.bincount": self._bincount}
        # These answer all the windows that divide the rows, as a table of window, value and count.
        self.at_once: dict[str, Callable[[], Any]] = {"timeline": self._timeline,
                                                      "pandas": self._pandas_groups}
        self.versions = f"NumPy {np.__version__}, pandas {pd.__version__}"
        if pl:
            columns = {name: self._frame[name].to_numpy() for name in self._frame}
            self._polars = pl.DataFrame(columns).set_sorted("window")
            self.singly["polars"], self.at_once["polars"] = self._polars_top, self._polars_groups
            self.versions += f", polars {pl.__version__}"

    def build(self) -> None:
        self._index = rangemaj.Index(self._frame["value"])

    def loop(self, method: str, first: int, last: int) -> None:
        for begin in self._begins[first:last].tolist():
            self.singly[method](begin, begin + self._length)

    def batch(self) -> Any:
        return self._index.most_frequent(self._begins, self._begins + self._length, TOP)

    def _top(self, begin: int, end: int) -> Top:
        found = self._index.most_frequent(begin, end, TOP)
        return [each.value for each in found], [each.count for each in found]

    def _bincount(self, begin: int, end: int) -> Top:
        counts = np.bincount(self._array[begin:end], minlength=TOP + 1)
        values = np.argpartition(-counts, TOP)[:TOP]
        return values, counts[values]

    def _polars_top(self, begin: int, end: int) -> Top:
        """It takes half the time of Series.value_counts."""
        counts = self._polars[begin:end].lazy().group_by("value").len()
        table = counts.top_k(TOP, by="len").collect(engine="streaming")
        return table["value"], table["len"]

    def _timeline(self) -> Any:
        table = self._index.timeline(self._step, top=TOP)
        return {**table, "window": table["start"] // self._step}

    def _pandas_groups(self) -> Any:
        """It is faster than grouping by both columns, in polars too."""
        groups = self._frame.groupby("window")["value"]
        tops = groups.apply(lambda column: column.value_counts().head(TOP))
        return tops.rename_axis(["window", "value"]).reset_index(name="count")

    def _polars_groups(self) -> Any:
        top = pl.col("value").value_counts(sort=True).head(TOP)
        tops = self._polars.group_by("window").agg(top)
        return tops.explode("value", empty_as_null=False).unnest("value")

    def _mistake(self, method: str, top: Top, begin: int, end: int) -> Iterator[str]:
        """Of values with equal counts, a peer may take any."""
        counts = np.bincount(self._array[begin:end], minlength=self._cells)
        best = np.flatnonzero(counts)
        best = best[np.argsort(-counts[best], kind="stable")[:TOP]]
        found = [(int(value), int(count)) for value, count in zip(*top) if count]
        if (sorted(counts[best]) != sorted(dict(found).values()) or len(found) != len(best)
                or any(counts[value] != count for value, count in found)):
            expected = list(zip(best.tolist(), counts[best].tolist()))
            yield f"the top 10 of [{begin}, {end}) by {method}: expected {expected}, got {found}"

    def mistakes(self) -> Iterator[str]:
        """On the first and last windows of each kind, at both ends, and on an empty window."""
        rows, windows = len(self._array), len(self._begins)
        timed = [(begin, begin + self._length) for begin in self._begins[[0, -1]].tolist()]
        edges = [(0, 0), (0, 1), (rows - 1, rows), (rows - self._step, rows)]
        begins, ends = np.array(timed + edges).T
        batch = self._index.most_frequent(begins, ends, TOP)
        for number, window in enumerate(timed + edges):
            yield from self._mistake("the batch", _rows(batch, "range", number), *window)
            for name, call in self.singly.items():
                yield from self._mistake(name, call(*window), *window)
        for name, call_at_once in self.at_once.items():
            table = call_at_once()
            for number in 0, windows - 1:
                yield from self._mistake(f"{name} at once", _rows(table, "window", number),
                                         number * self._step, (number + 1) * self._step)


def _pandas_top(column: Any) -> Top:
    counts = column.value_counts(sort=False).nlargest(TOP)
    return counts.index, counts


def _rows(table: Any, key: str, number: int) -> Top:
    chosen = np.asarray(table[key]) == number
    return np.asarray(table["value"])[chosen], np.asarray(table["count"])[chosen]
