"""What tables and plots call each method.

A method states its label and whether it keeps the array where it registers, in bench/methods.
Result files carry both, and this learns them from each file that is loaded.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

KEEPS_ARRAY = "†"
MICRO_ARRAY = "‡"
APPROXIMATE = "≈"
UNANSWERED = "§"

NOTES = {
    KEEPS_ARRAY: "keeps the array",
    MICRO_ARRAY: "mostly a short scan or a table lookup in a micro-array",
    APPROXIMATE: "approximate",
    UNANSWERED: "ranges with no answer, as too few have one",
}

_described: dict[str, Mapping[str, Any]] = {}


def learn(described: Mapping[str, Mapping[str, Any]]) -> None:
    """Takes the field `methods` of a result file. An older file lacks what came later."""
    for name, fields in described.items():
        _described[name] = {**_described.get(name, {}), **fields}


def known() -> list[str]:
    return list(_described)


def _field(name: str, field: str, default: Any) -> Any:
    return _described.get(name, {}).get(field, default)


def keeps_array(name: str) -> bool:
    return bool(_field(name, "keeps_array", False))


def is_approximate(name: str) -> bool:
    return bool(_field(name, "approximate", False))


def family(name: str) -> str:
    """The method of which this one is a setting, or else itself."""
    return str(_field(name, "family", name))


def label(name: str) -> str:
    return str(_field(name, "label", name))


def _marks(name: str) -> str:
    return f" {KEEPS_ARRAY}" * keeps_array(name) + f" {APPROXIMATE}" * is_approximate(name)


def title(name: str) -> str:
    """Its label with its marks, or else just its name."""
    return label(name) + _marks(name)


@dataclass(frozen=True)
class Curve:
    """Methods that differ in one option alone, in the order of its values. Or one method."""

    title: str
    leader: str  # the member whose look it has
    members: Sequence[str]
    values: Sequence[str] = ()


def _sweeps(relatives: Sequence[str]) -> Iterator[Curve]:
    """Along the option that takes the most values. One that is left to the method joins none."""
    options = {name: _field(name, "options", {}) for name in relatives}
    swept = max(options[relatives[0]], default="",
                key=lambda key: len({str(each.get(key)) for each in options.values()}))
    groups: dict[str, list[str]] = {}
    for name, its in options.items():
        is_set = swept in its and (its[swept][1] not in ("0", "preset") or f":{swept}=" in name)
        others = str([value for key, value in its.items() if key != swept])
        groups.setdefault(others if is_set else name, []).append(name)
    for group in groups.values():
        if len(group) == 1:
            yield Curve(title(group[0]), group[0], group)
            continue
        group.sort(key=lambda name: int(options[name][swept][0]))
        values = [str(options[name][swept][1]) for name in group]
        shared = [part for part in label(group[0]).split(", ")
                  if all(part in label(name).split(", ") for name in group)]
        yield Curve(f"{', '.join(shared)}, {swept} = {', '.join(values)}{_marks(group[0])}",
                    min(group, key=len), group, values)


def curves(names: Sequence[str]) -> list[Curve]:
    """Each of the methods is on one of them."""
    return [curve for each in dict.fromkeys(map(family, names))
            for curve in _sweeps([name for name in names if family(name) == each])]


def notes(texts: Iterable[str]) -> str:
    """Explains the marks that occur in the texts, as in "† keeps the array"."""
    everything = "".join(texts)
    return "; ".join(f"{mark} {note}" for mark, note in NOTES.items() if mark in everything)
