"""Reads back values that an index holds as strings, in the way that its note says."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeVar

from ._answers import Value

_Row = TypeVar("_Row", bound=tuple[Any, ...])


@dataclass(frozen=True)
class Spelling:
    """How an index's strings stand for other values."""

    integers: bool  # They are integers, in decimal.
    missing: str | None  # This one is the missing value.

    def read(self, text: Value) -> Value:
        if text is None or text == self.missing:
            return None
        return int(text) if self.integers else text

    def read_each(self, found: list[_Row]) -> list[_Row]:
        """Each row is a named tuple that starts with its value."""
        return [tuple.__new__(type(row), (self.read(row[0]), *row[1:])) for row in found]
