"""The Python side of the experiment: the package's calls, and two ways to count a slice.

The program bench_python embeds an interpreter, and times these loops with the harness's own timer.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

import rangemaj

Row = tuple[int, int]  # a symbol and its count


class Data:
    """One array in each method's own form. It holds integers, which the peers count fastest."""

    def __init__(self, symbols: memoryview, k: int) -> None:
        self.array = np.frombuffer(symbols, np.uint32).copy()
        self.series = pd.Series(self.array)
        self.k = k
        self.bare = rangemaj.Index(self.array, f"1/{k}", store="none")
        self.build()

    def build(self) -> None:
        self.index = rangemaj.Index(self.array, f"1/{self.k}", threads=1)


class Calls:
    """Each loop answers the ranges [first, last) of a pool."""

    def __init__(self, data: Data, pool: memoryview) -> None:
        self._data = data
        self._begins, self._ends = np.frombuffer(pool, np.int64).reshape(-1, 2).T.copy()
        self._ranges = list(zip(self._begins.tolist(), self._ends.tolist()))

    def _unique(self, begin: int, end: int) -> tuple[Any, Any]:
        values, counts = np.unique(self._data.array[begin:end], return_counts=True)
        heavy = counts >= -((begin - end) // self._data.k)
        return values[heavy], counts[heavy]

    def _value_counts(self, begin: int, end: int) -> tuple[Any, Any]:
        table = self._data.series.iloc[begin:end].value_counts(sort=False, dropna=False)
        counts = table.to_numpy()
        heavy = counts >= -((begin - end) // self._data.k)
        return table.index.to_numpy()[heavy], counts[heavy]

    def query(self, first: int, last: int) -> None:
        index = self._data.index
        for begin, end in self._ranges[first:last]:
            index.query(begin, end)

    def frequent(self, first: int, last: int) -> None:
        index = self._data.index
        for begin, end in self._ranges[first:last]:
            index.frequent(begin, end)

    def query_batch(self, first: int, last: int) -> None:
        self._data.index.query_batch(self._begins[first:last], self._ends[first:last])

    def unsorted_batch(self, first: int, last: int) -> None:
        self._data.index.query_batch(self._begins[first:last], self._ends[first:last], sort=False)

    def bare_batch(self, first: int, last: int) -> None:
        self._data.bare.query_batch(self._begins[first:last], self._ends[first:last], sort=False)

    def unique(self, first: int, last: int) -> None:
        for begin, end in self._ranges[first:last]:
            self._unique(begin, end)

    def value_counts(self, first: int, last: int) -> None:
        for begin, end in self._ranges[first:last]:
            self._value_counts(begin, end)

    def answers(self, number: int) -> dict[str, list[Row]]:
        """Those of each method to one range."""
        begin, end = self._ranges[number]
        index = self._data.index
        batch = index.query_batch([begin], [end])
        bare = self._data.bare.query_batch([begin], [end], sort=False)
        unsorted = index.query_batch([begin], [end], sort=False)
        tables: dict[str, Iterable[tuple[Any, Any]]] = {
            "query": ((each.value, each.count) for each in index.query(begin, end)),
            "frequent": index.frequent(begin, end),
            "query_batch": zip(batch["value"], batch["count"]),
            "query_batch, unsorted": zip(unsorted["value"], unsorted["count"]),
            "query_batch, no values": zip(self._data.array[bare["position"]], bare["count"]),
            "numpy.unique": zip(*self._unique(begin, end)),
            "Series.value_counts": zip(*self._value_counts(begin, end))}
        return {method: [(int(value), int(count)) for value, count in table]
                for method, table in tables.items()}
