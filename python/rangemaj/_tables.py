"""The answers to a batch as a dict of NumPy arrays, which pandas, polars and pyarrow all take."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._spelling import Spelling

Table = dict[str, NDArray[Any]]


class Objects(np.ndarray[Any, Any]):
    """An array of Python objects that is also a Sequence.

    polars infers the type of a Sequence from its items. It leaves a plain array of objects as
    opaque objects, unless the first is a string.
    """

    def __array_wrap__(self, array: Any, *_: Any) -> Any:
        """Comparisons and sums give plain arrays and numbers."""
        return array.view(np.ndarray)[()]

    def __arrow_array__(self, type: Any = None) -> Any:
        """pyarrow takes every integer for one of 64 bits with a sign, unless it is told better."""
        arrow, items = sys.modules["pyarrow"], self.tolist()
        if type is None and (integers := [each for each in items if isinstance(each, int)]):
            least, most = min(integers), max(integers)
            if least < -2**63 or most >= 2**63:
                type = arrow.uint64() if least >= 0 and most < 2**64 else arrow.decimal256(76)
        return arrow.array(items, type)


Sequence.register(Objects)


class NoTimes(np.lib.mixins.NDArrayOperatorsMixin):
    """An empty column of times in a zone. It acts as an empty array of objects.

    A true array has no zone unless it has an item, so polars and pyarrow could not give it the type
    of a full one. They ask this class, which shows them a sample.
    """

    def __init__(self, sample: datetime) -> None:
        self._sample = sample

    def __array__(self, dtype: Any = None, copy: object = None) -> NDArray[Any]:
        return np.empty(0, dtype or object)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        arrays = (np.asarray(each) if isinstance(each, NoTimes) else each for each in inputs)
        return getattr(ufunc, method)(*arrays, **options)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(np.asarray(self), name)

    def __getitem__(self, key: Any) -> Any:
        return np.asarray(self)[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(())

    def __len__(self) -> int:
        return 0

    def __repr__(self) -> str:
        return repr(np.asarray(self))

    def __arrow_array__(self, type: Any = None) -> Any:
        return sys.modules["pyarrow"].array([self._sample], type)[:0]

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any:
        if (polars := sys.modules.get("polars")) is None:
            chunks = sys.modules["pyarrow"].chunked_array([self.__arrow_array__()])
            return chunks.__arrow_c_stream__(requested_schema)
        return polars.Series([self._sample]).clear().__arrow_c_stream__(requested_schema)


def objects(items: list[Any]) -> NDArray[Any]:
    return np.array(items, object).view(Objects)


def value_column(values: list[Any], places: NDArray[Any], integers: bool) -> NDArray[Any]:
    """Row i holds values[places[i]]. An empty column has a type too."""
    if len(places) == 0:
        return np.empty(0, np.int64 if integers else str)
    column = objects(values)
    if None not in values and not integers:
        column = np.asarray(column)
    elif None not in values and -2**63 <= min(values) and max(values) < 2**63:
        column = np.array(values, np.int64)
    return column.take(places)


def table_of(columns: _core._Columns, kind: _core.ValueKind, spelling: Spelling | None) -> Table:
    ranges, values, positions, counts, strings = columns
    table: Table = {"range": np.frombuffer(ranges, np.int64)}
    if kind.name == "string":
        table["value"] = value_column(list(map(spelling.read, strings)) if spelling else strings,
                                      np.frombuffer(values, np.int64),
                                      spelling is not None and spelling.integers)
    elif kind.name != "none":
        table["value"] = np.frombuffer(values, "i8" if kind.name == "signed_integer" else "u8")
    if positions is not None:
        table["position"] = np.frombuffer(positions, np.int64)
    return table | {"count": np.frombuffer(counts, np.int64)}
