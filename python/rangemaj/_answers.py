"""What an index returns: the majorities of a range, and the tree of its sizes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from . import _core

Value = int | str | None


class Majority(NamedTuple):
    """A value, its leftmost position in the range, and its exact count there.

    The value is None if it is missing, or if the index holds positions only.
    """

    value: Value
    position: int
    count: int  # type: ignore[assignment]  # It hides tuple.count.


class ValueCount(NamedTuple):
    """A value, which is None if it is missing, and its exact count in the range."""

    value: Value
    count: int  # type: ignore[assignment]


@dataclass(frozen=True, repr=False)
class Space:
    """Where an index's bytes go, as a tree of named parts. It prints as an indented table."""

    name: str
    nbytes: int
    parts: tuple[Space, ...]

    def __repr__(self) -> str:
        width = len(f"{self.nbytes:,}")
        return "\n".join(f"{part.nbytes:{width},}  {'  ' * depth}{part.name}"
                         for depth, part in _walk(self, 0))


def _walk(space: Space, depth: int) -> Iterator[tuple[int, Space]]:
    yield depth, space
    for part in space.parts:
        yield from _walk(part, depth + 1)


def space_of(space: _core.Space) -> Space:
    return Space(space.name, space.bytes, tuple(map(space_of, space.parts)))
