"""The compiled module, which python/binding defines. It is internal to the package."""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from numpy.typing import NDArray

__version__: str
MAX_ELEMENTS: int
MAX_INVERSE_TAU: int

_Row = TypeVar("_Row", bound=tuple[Any, ...])
_Words = memoryview  # in truth another class with the buffer protocol
_Columns = tuple[_Words, _Words, _Words | None, _Words, list[int | str | None]]


class FormatError(ValueError):
    """A cut, altered, foreign or newer file."""


class Variant:
    __members__: ClassVar[dict[str, Variant]]
    name: str


class Tuning:
    __members__: ClassVar[dict[str, Tuning]]
    name: str


class Preset:
    __members__: ClassVar[dict[str, Preset]]


class Strategy:
    __members__: ClassVar[dict[str, Strategy]]


class ValueStore:
    __members__: ClassVar[dict[str, ValueStore]]
    name: str


class ValueKind:
    name: str


class Space:
    name: str
    bytes: int
    parts: list[Space]


class Options:
    note: bytes
    def __init__(self, variant: Variant, tuning: Tuning, store: ValueStore, threads: int, /): ...
    def use_preset(self, preset: Preset, strategy: Strategy, size: int, tau: str, /) -> None: ...
    def set_times(self, nanoseconds: NDArray[Any], zone: str, /) -> None: ...


class Times:
    zone: str
    def at(self, position: int, /) -> int: ...
    def lower_bound(self, nanoseconds: int, /) -> int: ...
    def lower_bounds(self, nanoseconds: NDArray[Any], /) -> _Words: ...


class Index:
    size: int
    threshold: str
    variant: Variant
    tuning: Tuning | None
    value_store: ValueStore
    value_kind: ValueKind
    note: bytes
    times: Times | None
    def checked(self, begin: int, end: int, /) -> tuple[int, int]: ...

    def query(self, row: type[_Row], begin: int, end: int, tau: str | None, strict: bool,
              /) -> list[_Row]: ...

    def has_majority(self, begin: int, end: int, tau: str | None, strict: bool, /) -> bool: ...
    def top(self, row: type[_Row], begin: int, end: int, n: int, /) -> list[_Row]: ...

    def query_batch(self, begins: NDArray[Any], ends: NDArray[Any], tau: str | None, strict: bool,
                    sort: bool, /) -> _Columns: ...

    def top_batch(self, begins: NDArray[Any], ends: NDArray[Any], n: int, /) -> _Columns: ...
    def value(self, position: int, /) -> int | str | None: ...
    def space(self) -> Space: ...
    def save(self, path: bytes, /) -> None: ...
    def to_bytes(self) -> bytes: ...


class Note:
    integers: bool
    missing: str | None
    naive: bool
    reordered: bool
    def __init__(self, text: bytes, /) -> None: ...
    def to_text(self) -> bytes: ...


class Step:
    @staticmethod
    def parse(text: bytes, /) -> Step | None: ...


class Subject:
    threshold: str
    value_kind: ValueKind
    zone: str | None
    naive: bool
    integers: bool
    parts: int
    def __init__(self, index: Index, /) -> None: ...
    def records(self, begin: int, end: int, /) -> int: ...
    def notes(self, begin: int, end: int, /) -> list[str]: ...

    def list_one(self, row: type[_Row], begin: int, end: int, top: int | None, tau: str | None,
                 strict: bool, /) -> list[_Row]: ...

    def list_batch(self, begins: NDArray[Any], ends: NDArray[Any], top: int | None, tau: str | None,
                   strict: bool, leftmost_first: bool, /) -> _Columns: ...

    def count(self, value: bytes, begin: int, end: int, /) -> int: ...

    def count_batch(self, values: list[bytes], begins: NDArray[Any], ends: NDArray[Any],
                    /) -> _Words: ...

    def divide(self, within: tuple[int, int] | None, start: int | None, stop: int | None,
               length: int | None, every: Step | None, offsets: Callable[[int], int],
               to_the_end: bool, /) -> tuple[_Words, _Words]: ...


def build(symbols: NDArray[Any], dictionary: NDArray[Any] | list[bytes] | None, tau: str,
          options: Options, /) -> Index: ...


def open(path: bytes, mapped: bool, /) -> Index: ...
def open_folder(path: bytes, missing: bytes, /) -> Subject: ...
def from_bytes(file: bytes, /) -> Index: ...
