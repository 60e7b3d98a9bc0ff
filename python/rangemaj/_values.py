"""Turns a column of values into what the library builds from, and one value into what it counts.

It builds from native integers, which are the values themselves or codes into a dictionary.
The library holds 64-bit integers or strings, and has no missing value. Whatever is neither is
spelled as a string, and the index's note says how to read it back.
"""

from __future__ import annotations

import itertools
import re
import sys
from collections.abc import Set
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._columns import Column, Integers, column_of, is_column, native
from ._spelling import Spelling

_INTEGERS = (int, np.integer, np.bool_)
_FLOATS = (float, np.floating)
_FLOAT_ADVICE = 'round or bin them, or use astype("Int64") for whole numbers with gaps'


@dataclass(frozen=True)
class Symbols:
    array: Integers
    dictionary: Integers | list[bytes] | None = None
    spelling: Spelling | None = None


def symbols_of(column: Column) -> Symbols:
    items, codes = column.items, column.codes
    if codes is not None and codes.max(initial=-1) < 0:  # A column of nulls may have any type.
        items = items[:0]
    if items.dtype.kind == "b":
        items = items.astype(np.uint8)
    if items.dtype.kind in "iu":
        if codes is None:
            return Symbols(native(items))
        distinct, numbers = np.unique(items, return_inverse=True)
        entries = distinct.tolist()
    elif items.dtype.kind in "OUT" or items.size == 0:
        objects = items.tolist()
        kind = _kind_of(objects)
        if codes is None and kind is not str and (integers := _in_64_bits(objects)) is not None:
            return Symbols(integers)
        entries, numbers = _numbered(objects)
    else:
        raise _refusal(items.dtype.type)
    if codes is None:
        return _coded(numbers, entries)
    if len(entries) == len(items):  # So a categorical's codes need no copy.
        return _coded(*_without_unused(codes, items.tolist()))
    return _coded(*_without_unused(np.append(numbers, -1)[codes], entries))


def spelled(value: Any, spelling: Spelling) -> bytes | None:
    """The text by which the library knows a value, or None if the index cannot hold it."""
    kind = _kind_of([value])
    if kind is None:
        return None if spelling.missing is None else _utf8(spelling.missing)
    if kind is int and not spelling.integers:
        raise TypeError(f"the index holds strings, so it cannot count the integer {value}")
    if spelling.integers:
        text = value if isinstance(value, str) else str(int(value))
        return b"%d" % int(text) if re.fullmatch(r"[+-]?[0-9]+", text) else None
    return None if value == spelling.missing else _utf8(value)


def values_of(given: Any, integers: bool) -> list[Any]:
    """One value or several, as answers would show them."""
    several = list(given) if isinstance(given, Set) else given
    column = column_of(several if is_column(several) else [given], "values")
    items = column.items.tolist()
    if column.codes is not None:
        items = [None if code < 0 else items[code] for code in column.codes.tolist()]
    _kind_of([item for item in items if not isinstance(item, str)])  # It refuses other types.
    return [None if _is_missing(item) else _shown(item, integers) for item in items]


def _shown(value: Any, integers: bool) -> int | str:
    if isinstance(value, str) and not integers:
        return str(value)
    try:
        return int(value)
    except ValueError:
        raise ValueError(f"the values are integers, and {value!r} is none") from None


def _refusal(kind: type) -> TypeError:
    advice = _FLOAT_ADVICE if issubclass(kind, _FLOATS) else "convert them first"
    if issubclass(kind, (list, tuple, np.ndarray)):
        advice = "they must have one dimension"
    return TypeError(f"values must be integers or strings, not {kind.__name__}; {advice}")


def _is_missing(item: object) -> bool:
    if isinstance(item, _FLOATS):
        return bool(item != item)
    return item is None or item is getattr(sys.modules.get("pandas"), "NA", None)


def _kind_of(items: list[Any]) -> type | None:
    """int or str, for all items that are not missing, or None if there are no such items."""
    types = set(map(type, items))
    if others := {each for each in types if not issubclass(each, (str, *_INTEGERS))}:
        for item in items:
            if type(item) in others and not _is_missing(item):
                raise _refusal(type(item))
    kinds = {str if issubclass(each, str) else int for each in types - others}
    if len(kinds) > 1:
        raise TypeError("values must be all integers or all strings, not a mix of both")
    return kinds.pop() if kinds else None


def _in_64_bits(items: list[Any]) -> Integers | None:
    """None if an item is missing, or no one type holds them all."""
    try:
        integers = list(map(int, items))
        signed = min(integers, default=0) < 0 or max(integers, default=0) < 2**63
        return np.array(integers, np.int64 if signed else np.uint64)
    except (TypeError, ValueError, OverflowError):
        return None


def _numbered(items: list[Any]) -> tuple[list[Any], Integers]:
    """The distinct items, and each item's place among them, which is -1 if it is missing."""
    entries = [item for item in dict.fromkeys(items) if not _is_missing(item)]
    place_of = {entry: place for place, entry in enumerate(entries)}
    places = map(place_of.get, items, itertools.repeat(-1))
    return entries, np.fromiter(places, np.int64, len(items))


def _without_unused(codes: Integers, entries: list[Any]) -> tuple[Integers, list[Any]]:
    """A slice of a categorical keeps all the categories, which an index has no use for."""
    is_used = np.zeros(len(entries) + 1, bool)
    is_used[codes] = True
    if is_used[:-1].all():
        return codes, entries
    places = np.append(np.cumsum(is_used[:-1]) - 1, -1)
    return places[codes], list(itertools.compress(entries, is_used))


def _coded(codes: Integers, entries: list[Any]) -> Symbols:
    """Element i is entries[codes[i]], or is missing if its code is -1."""
    are_integers = _kind_of(entries) is not str
    has_missing = bool(codes.min(initial=0) < 0)
    if are_integers and not has_missing and (integers := _in_64_bits(entries)) is not None:
        return Symbols(native(codes), integers)
    texts = [b"%d" % int(each) for each in entries] if are_integers else list(map(_utf8, entries))
    if not has_missing:
        return Symbols(native(codes), texts, Spelling(True, None) if are_integers else None)
    missing, taken = b"<NA>", set(texts)
    while missing in taken:
        missing = b"<" + missing + b">"
    codes = np.where(codes < 0, np.int64(len(texts)), codes)
    return Symbols(codes, [*texts, missing], Spelling(are_integers, missing.decode()))


def _utf8(text: str) -> bytes:
    """As os.fsencode, so the bytes that a log had come back as they were."""
    try:
        return text.encode()
    except UnicodeEncodeError:
        encoded = text.encode(errors="surrogateescape")
        if encoded.decode(errors="surrogateescape") != text:
            raise ValueError(f"the string {text!a} would be read back as another") from None
        return encoded
