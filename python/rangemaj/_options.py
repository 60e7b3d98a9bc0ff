"""Checks the choices that an index is built with, and hands them to the library."""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping
from typing import Any, Literal, TypeVar

from . import _core

Variant = Literal["compact", "optimal", "intermediate"]
Tuning = Literal["small", "balanced", "fast"]
Preset = Literal["default", "paper", "bounded"]
Strategy = Literal["automatic", "rank_reduced", "lookup_table", "renamed"]
Store = Literal["tree", "smaller", "packed", "entropy_coded", "none"]

_Choice = TypeVar("_Choice")


def _choice(argument: str, name: str, choices: Mapping[str, _Choice]) -> _Choice:
    if isinstance(name, str) and name in choices:
        return choices[name]
    error = ValueError if isinstance(name, str) else TypeError
    raise error(f"{argument} must be one of {', '.join(map(repr, choices))}, not {name!r}")


def options_of(variant: Variant, tuning: Tuning, store: Store, threads: int) -> _core.Options:
    if operator.index(threads) < 0:
        raise ValueError(f"threads must be 0 or more, not {threads}")
    options = _core.Options(_choice("variant", variant, _core.Variant.__members__),
                            _choice("tuning", tuning, _core.Tuning.__members__),
                            _choice("store", store, _core.ValueStore.__members__),
                            min(operator.index(threads), os.cpu_count() or 1))
    if variant != "compact" and tuning != "balanced":
        raise ValueError(f"tuning={tuning!r} needs variant='compact'")
    return options


def preset_of(variant: Variant, preset: Preset,
              strategy: Strategy) -> tuple[_core.Preset, _core.Strategy]:
    chosen = (_choice("preset", preset, _core.Preset.__members__),
              _choice("strategy", strategy, _core.Strategy.__members__))
    if variant != "optimal" and strategy != "automatic":
        raise ValueError(f"strategy={strategy!r} needs variant='optimal'")
    if variant != "optimal" and preset == "bounded":
        raise ValueError("preset='bounded' needs variant='optimal'")
    if variant == "compact" and preset == "paper":
        raise ValueError("preset='paper' needs variant='optimal' or 'intermediate'")
    return chosen


def path_bytes(path: str | bytes | os.PathLike[Any]) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("a path cannot hold a null byte")
    return name
