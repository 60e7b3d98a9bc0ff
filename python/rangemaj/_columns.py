"""The one way in for values, times and bounds, whichever library holds them.

Each container becomes a Column of plain NumPy arrays, with its nulls and its time zone beside them.
pandas, polars and pyarrow are never imported for this: whoever passes their objects has done that.
"""

from __future__ import annotations

import sys
from array import array as StandardArray
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._zones import zone_named

Integers = NDArray[np.integer[Any]]

_BUFFERS = (bytes, bytearray, memoryview, StandardArray)


@dataclass(frozen=True)
class Column:
    """Element i is items[codes[i]], or is missing if that code is -1.

    Without codes it is items[i]. Items may repeat or go unused, and may be None, NaN or NaT.
    """

    items: NDArray[Any]
    codes: Integers | None = None
    zone: tzinfo | None = None  # If there is one, the items are datetime64 in UTC.

    def __len__(self) -> int:
        return len(self.items if self.codes is None else self.codes)

    def take(self, codes: Integers) -> Column:
        """Its elements at these places, where -1 stands for a missing one."""
        inner = codes if self.codes is None else np.append(self.codes, -1)[codes]
        return Column(self.items, inner, self.zone)

    def without(self, missing: NDArray[np.bool_]) -> Column:
        return self.take(np.where(missing, -1, np.arange(len(self)))) if missing.any() else self

    def elements(self, name: str) -> NDArray[Any]:
        """For a column that may have no gaps."""
        if self.codes is None:
            return self.items
        if (gaps := np.flatnonzero(self.codes < 0)).size:
            raise ValueError(f"element {gaps[0]} of {name} is missing (null, NaT or masked); drop "
                             "or fill it first")
        return self.items[self.codes]


def native(array: NDArray[Any]) -> NDArray[Any]:
    """The array itself if it is contiguous, aligned and in native byte order, or else a copy."""
    dtype = np.dtype(array.dtype.char)
    return np.require(array, dtype, ["C", "A"]).view(dtype)  # The view drops an explicit "<".


def is_column(given: object) -> bool:
    """A string is more likely a mistake than a list of characters."""
    return (isinstance(given, Iterable) and not isinstance(given, (str, Mapping, Set))
            and getattr(given, "shape", None) != ())


def column_of(given: Any, name: str) -> Column:
    """`name` is the argument's, for errors."""
    if isinstance(shape := getattr(given, "shape", None), tuple) and len(shape) != 1:
        raise ValueError(f"{name} must have one dimension, not {len(shape)}")
    if not is_column(given):
        raise TypeError(f"{name} must be a list, an array or a column, not {type(given).__name__}")
    if _is_instance(given, "pandas", "Series", "Index") and not isinstance(given.dtype, np.dtype):
        return _from_pandas(given.array)
    if _is_instance(given, "pandas.api.extensions", "ExtensionArray"):
        return _from_pandas(given)
    if _is_instance(given, "polars", "Series"):
        return _from_polars(given)
    if _is_instance(given, "pyarrow", "Array", "ChunkedArray"):
        return _from_arrow(given)
    if isinstance(given, np.ma.MaskedArray):
        return Column(np.asarray(given)).without(np.asarray(given.mask, bool))
    if isinstance(given, _BUFFERS):
        return Column(np.asarray(memoryview(given)))
    return Column(np.asarray(given)) if hasattr(given, "__array__") else _from_objects(given)


def _is_instance(given: object, module: str, *types: str) -> bool:
    library = sys.modules.get(module)
    return library is not None and isinstance(given, tuple(getattr(library, t) for t in types))


def _from_objects(items: Iterable[Any]) -> Column:
    array = np.fromiter(items, object)
    arrow = sys.modules.get("pyarrow")
    if arrow is not None and any(issubclass(each, arrow.Scalar) for each in set(map(type, array))):
        array = np.fromiter(map(plain, array), object)
    return Column(array)


class _FineDatetime(datetime):
    nanosecond = 0


def plain(given: Any) -> Any:
    """A scalar of pyarrow as Python's own object, and anything else as it is."""
    arrow = sys.modules.get("pyarrow")
    if arrow is None or not isinstance(given, arrow.Scalar):
        return given
    if not (arrow.types.is_timestamp(given.type) and given.type.unit == "ns" and given.is_valid):
        return given.as_py()
    # pyarrow itself keeps nanoseconds only if pandas is installed.
    microseconds, rest = divmod(given.value, 1000)
    coarse = arrow.scalar(microseconds, arrow.timestamp("us", given.type.tz)).as_py()
    fine: Any = _FineDatetime.combine(coarse.date(), coarse.timetz())
    fine.nanosecond = rest
    return fine


def _zone(name: str | None) -> tzinfo | None:
    return zone_named(name) if name else None


def _from_pandas(array: Any) -> Column:
    arrays = sys.modules["pandas"].arrays
    if array.dtype.name == "category":
        return column_of(array.categories, "categories").take(array.codes)
    if isinstance(array, getattr(arrays, "ArrowExtensionArray", ())):
        return _from_arrow(array.__arrow_array__())
    if isinstance(array, (arrays.IntegerArray, arrays.BooleanArray, arrays.FloatingArray)):
        return Column(array.to_numpy(array.dtype.numpy_dtype, na_value=0)).without(array.isna())
    if (zone := getattr(array.dtype, "tz", None)) is not None:
        return Column(np.asarray(array.tz_convert(None)), zone=zone)
    return Column(np.asarray(array))


def _from_polars(series: Any) -> Column:
    polars, dtype = sys.modules["polars"], series.dtype
    if dtype in (polars.String, polars.Categorical, polars.Enum):
        texts = series.cast(polars.String)
        distinct = texts.drop_nulls().unique(maintain_order=True)
        codes = texts.cast(polars.Enum(distinct)).to_physical().cast(polars.Int64).fill_null(-1)
        return _from_objects(distinct.to_list()).take(codes.to_numpy())
    if dtype in (polars.Datetime, polars.Date):
        return Column(series.to_numpy(), zone=_zone(getattr(dtype, "time_zone", None)))
    if dtype == polars.Boolean or (dtype.is_integer() and "128" not in str(dtype)):
        filled = series.fill_null(strategy="zero")
        return Column(filled.to_numpy()).without(series.is_null().to_numpy())
    return _from_objects(series.to_list())


def _from_arrow(given: Any) -> Column:
    arrow, kind = sys.modules["pyarrow"], given.type
    types = arrow.types
    array = given if isinstance(given, arrow.ChunkedArray) else arrow.chunked_array([given])
    if types.is_dictionary(kind):
        dictionary, codes = _joined_dictionaries(array)
        return _from_arrow(dictionary).take(codes)
    if str(kind) in ("string", "large_string", "string_view"):
        dictionary, codes = _joined_dictionaries(array.cast("large_string").dictionary_encode())
        return _from_objects(dictionary.to_pylist()).take(codes)
    if types.is_timestamp(kind) or types.is_date(kind):
        return Column(array.to_numpy(), zone=_zone(getattr(kind, "tz", None)))
    if types.is_integer(kind) or types.is_boolean(kind):
        filled = array.fill_null(False if types.is_boolean(kind) else 0)
        return Column(filled.to_numpy()).without(array.is_null().to_numpy())
    return _from_objects(array.to_pylist())


def _joined_dictionaries(array: Any) -> tuple[Any, Integers]:
    """Each chunk may have a dictionary of its own. This puts them end to end, under one code."""
    dictionaries: list[Any] = []
    codes, start, end = [np.empty(0, np.int64)], 0, 0
    for chunk in array.chunks:
        if not dictionaries or not chunk.dictionary.equals(dictionaries[-1]):
            dictionaries.append(chunk.dictionary)
            start, end = end, end + len(chunk.dictionary)
        codes.append(chunk.indices.cast("int64").fill_null(-1 - start).to_numpy() + start)
    return (sys.modules["pyarrow"].chunked_array(dictionaries, array.type.value_type),
            np.concatenate(codes))
