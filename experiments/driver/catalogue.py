"""Finds the experiments: one for each module of experiments.plots."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from experiments import plots
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Rows
from experiments.toolkit.targets import Target


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    order: float
    plots: Callable[[Rows], Iterable[Plot]]
    targets: Callable[[Rows], Iterable[Target]]

    @property
    def program(self) -> str:
        return f"bench_{self.name}"


def _no_targets(rows: Rows) -> Sequence[Target]:
    return ()


def _experiment(name: str) -> Experiment:
    module = importlib.import_module(f"{plots.__name__}.{name}")
    targets = getattr(module, "targets", _no_targets)
    return Experiment(name, module.TITLE, module.ORDER, module.plots, targets)


def experiments() -> dict[str, Experiment]:
    """By name, in the order in which they run."""
    found = [_experiment(module.name) for module in pkgutil.iter_modules(plots.__path__)]
    return {each.name: each for each in sorted(found, key=lambda each: (each.order, each.name))}
