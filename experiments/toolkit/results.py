"""Reads result files, in the schema of docs/experiments.md, and selects among their rows."""

from __future__ import annotations

import json
import statistics
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from experiments.toolkit import methods

SCHEMA = 1

Label = int | float | str

# The lengths of the shortest and the longest of some ranges.
Lengths = tuple[int, int]


class ExperimentError(Exception):
    """A failure that the user can act on, shown without a traceback."""


def printable(text: str) -> str:
    """The text with control characters spelled out, as names come from the user's files."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


@dataclass(frozen=True)
class Row:
    """One measurement: the median of its repetitions, and the least and most of them."""

    labels: Mapping[str, Label]
    metric: str
    unit: str
    value: float
    low: float
    high: float
    lengths: Lengths | None = None  # of the ranges that it was taken on

    def number(self, label: str) -> float:
        return float(self.labels[label])

    def describe(self, *labels: str) -> str:
        """Such as "gcide, τ = 1/16, n = 1,000", from the given labels or else from all."""
        return ", ".join(describe(name, self.labels[name]) for name in labels or self.labels)


def figure(value: float) -> str:
    """Three significant digits or all whole ones, and never an exponent for a large value."""
    return f"{value:,.0f}" if abs(value) >= 999.5 else f"{value:.3g}"


def describe_lengths(lengths: Lengths) -> str:
    """Such as "1 to 4,096"."""
    shortest, longest = lengths
    return f"{shortest:,}" if shortest == longest else f"{shortest:,} to {longest:,}"


def power(base: int, exponent: int) -> str:
    return f"{base}{str(exponent).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def describe(name: str, value: Label) -> str:
    if name == "k":
        return f"τ = {1 / value:.6g}" if isinstance(value, float) else f"τ = 1/{value}"
    if name == "n" and isinstance(value, int) and value >= 1024 and value.bit_count() == 1:
        return f"n = {power(2, value.bit_length() - 1)}"
    return value if isinstance(value, str) else f"{name} = {value:,}"


class Rows:
    """Measurements in the order in which they were taken."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = list(rows)

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def where(self, metric: str | None = None, /, **labels: Label | tuple[Label, ...]) -> Rows:
        """Those of the metric that have the labels. A tuple stands for any of its values."""
        wanted = {name: v if isinstance(v, tuple) else (v,) for name, v in labels.items()}
        return Rows(
            row
            for row in self._rows
            if metric in (None, row.metric)
            and all(row.labels.get(name) in values for name, values in wanted.items())
        )

    def keep(self, is_wanted: Callable[[Row], bool]) -> Rows:
        return Rows(filter(is_wanted, self._rows))

    def distinct(self, label: str) -> list[Label]:
        """The label's values, in order of first appearance."""
        return list(dict.fromkeys(row.labels[label] for row in self._rows if label in row.labels))

    def groups(self, label: str) -> list[tuple[Label, Rows]]:
        return [(value, self.where(**{label: value})) for value in self.distinct(label)]

    def values(self) -> list[float]:
        return [row.value for row in self._rows]

    def value(self) -> float:
        """The value of the only row."""
        (row,) = self._rows
        return row.value

    def least(self) -> Row:
        return min(self._rows, key=lambda row: row.value)

    def most(self) -> Row:
        return max(self._rows, key=lambda row: row.value)

    def geometric_mean(self) -> float:
        return statistics.geometric_mean(self.values())

    def mean(self) -> Row:
        """Their geometric mean, with those of their least and most, and the labels they share."""
        first = self._rows[0]
        shared = {name: value for name, value in first.labels.items()
                  if all(row.labels.get(name) == value for row in self._rows)}
        return Row(shared, first.metric, first.unit, self.geometric_mean(),
                   statistics.geometric_mean(row.low for row in self._rows),
                   statistics.geometric_mean(row.high for row in self._rows), self.lengths())

    def lengths(self) -> Lengths | None:
        """Of all the ranges that they were taken on. None if they say nothing of ranges."""
        known = [length for row in self._rows for length in row.lengths or ()]
        return (min(known), max(known)) if known else None

    def covered(self) -> str:
        """Those lengths for a cell of a table, such as "1 to 4,096", or else nothing."""
        lengths = self.lengths()
        return describe_lengths(lengths) if lengths else ""

    def over(self, others: Rows, *labels: str) -> Rows:
        """Each row divided by the least of `others` that agree with it on the labels.

        Rows without such a partner are left out. A ratio has no spread.
        """
        least: dict[tuple[Label, ...], float] = {}
        for other in others:
            key = tuple(other.labels[name] for name in labels)
            least[key] = min(other.value, least.get(key, other.value))
        return Rows(
            _exact(row, row.value / divisor, "×")
            for row in self._rows
            if (divisor := least.get(tuple(row.labels[name] for name in labels)))
        )

    def inverted(self) -> Rows:
        """Turns ratios of times into speed-ups."""
        return self.mapped(lambda row: 1 / row.value)

    def mapped(self, value_of: Callable[[Row], float]) -> Rows:
        """The same rows with values derived from them, and no spread."""
        return Rows(_exact(row, value_of(row), row.unit) for row in self._rows)


def _exact(row: Row, value: float, unit: str) -> Row:
    return Row(row.labels, row.metric, unit, value, value, value, row.lengths)


@dataclass(frozen=True)
class Failure:
    """A method that has no figures for one input and τ."""

    labels: Mapping[str, Label]
    kind: str  # "wrong", "crashed" or "timed out"
    message: str

    def describe(self) -> str:
        where = ", ".join(describe(name, self.labels[name]) for name in ("workload", "k"))
        verdict = "was wrong" if self.kind == "wrong" else self.kind
        return f"{self.labels['method']} {verdict} on {where}: {self.message}"


@dataclass(frozen=True)
class Result:
    """One experiment's file. `header` holds every field but the measurements."""

    name: str
    question: str
    header: Mapping[str, Any]
    rows: Rows
    failures: Sequence[Failure] = ()


def _labels(fields: Mapping[str, Any]) -> dict[str, Label]:
    return {name: printable(value) if isinstance(value, str) else value
            for name, value in fields["labels"].items()}


def _row(fields: Mapping[str, Any]) -> Row:
    value = float(fields["value"])
    spread = fields.get("spread", {"min": value, "max": value})
    lengths = (fields["lengths"][0], fields["lengths"][1]) if "lengths" in fields else None
    return Row(_labels(fields), fields["metric"], fields["unit"], value, spread["min"],
               spread["max"], lengths)


def load(path: Path) -> Result:
    try:
        header = json.loads(path.read_text(encoding="utf-8"))
        if header["schema"] != SCHEMA:
            raise ExperimentError(f"{path} has schema {header['schema']}, and not {SCHEMA}")
        rows = Rows(_row(fields) for fields in header.pop("measurements"))
        methods.learn(header.get("methods", {}))
        failures = [Failure(_labels(each), each["kind"], printable(each["message"]))
                    for each in header.get("failures", ())]
        return Result(header["experiment"], header["question"], header, rows, failures)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ExperimentError(f"{path} is not a result file: {error!r}") from error


def load_all(folder: Path) -> dict[str, Result]:
    results = [load(path) for path in sorted(folder.glob("*.json"))]
    if not results:
        raise ExperimentError(f"{folder} holds no results")
    return {result.name: result for result in results}


def _conditions(header: Mapping[str, Any]) -> dict[str, str]:
    machine, build = header["machine"], header["build"]
    memory = machine["memory_bytes"] / 2**30
    return {
        "Edition": f"{header['edition']}, seed {header['seed']}",
        "Inputs": ", ".join(header["inputs"]) or "synthetic only",
        "Machine": f"{machine['processor']}, {machine['cores']} cores, {memory:.0f} GiB",
        "System": f"{machine['system']}, kernels for {machine['instruction_set']}",
        "Compiler": f"{build['compiler']} {build['flags']}",
        "sdsl": build["sdsl_flags"] or "not installed",
        "Commit": build["commit"],
    }


def conditions(results: Iterable[Result]) -> dict[str, str]:
    """What the results were measured on. Where they disagree, every value is given."""
    each = [_conditions(result.header) for result in results]
    return {
        name: printable("; ".join(dict.fromkeys(one[name] for one in each))) for name in each[0]
    }
