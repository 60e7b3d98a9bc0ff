"""Makes a folder's plots, its table of targets and its report, from its JSON files alone.

The report is one HTML file with the plots inside it, and no script or link to the network.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from string import Template

from experiments.driver import catalogue
from experiments.driver.catalogue import Experiment
from experiments.toolkit import results
from experiments.toolkit.drawing import Plot
from experiments.toolkit.results import Result
from experiments.toolkit.targets import Target

TARGET_COLUMNS = ("Target", "Goal", "Measured", "Verdict", "Where")

Targets = Sequence[tuple[Experiment, Sequence[Target]]]


def _save(plot: Plot, stem: Path) -> str:
    """Writes the plot as SVG and PDF, both without a date, and returns it as an HTML figure."""
    svg, pdf = stem.with_suffix(".svg"), stem.with_suffix(".pdf")
    plot.figure.savefig(svg, bbox_inches="tight", metadata={"Date": None, "Creator": None})
    plot.figure.savefig(pdf, bbox_inches="tight", metadata={"CreationDate": None})
    drawing = svg.read_text(encoding="utf-8")
    links = " · ".join(f'<a href="plots/{path.name}">{path.suffix[1:].upper()}</a>'
                       for path in (svg, pdf))
    return (f"<figure>{drawing[drawing.index('<svg'):]}"
            f"<figcaption>{escape(plot.caption)} {links}</figcaption></figure>")


def _section(experiment: Experiment, result: Result, folder: Path) -> str:
    name = experiment.name
    figures = [_save(plot, folder / f"{name}-{plot.name}")
               for plot in experiment.plots(result.rows)]
    return (f'<h2 id="{name}">{escape(experiment.title)}</h2>\n'
            f'<p class="question">{escape(result.question)}</p>\n' + "\n".join(figures) +
            f'\n<p class="source"><a href="{name}.json">{name}.json</a>: {len(result.rows):,} '
            f'measurements in {result.header["seconds"]:.0f} s, from '
            f"<code>experiments/run {name}</code></p>")


def _cells(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _targets_html(targets: Targets) -> str:
    rows = [f"<tr>{_cells('th', TARGET_COLUMNS)}</tr>"]
    for experiment, its_targets in targets:
        rows.append(f'<tr class="group"><th colspan="{len(TARGET_COLUMNS)}">'
                    f'<a href="#{experiment.name}">{escape(experiment.title)}</a></th></tr>')
        rows += [f'<tr class="{target.verdict.replace(" ", "-")}">{_cells("td", target.cells())}'
                 "</tr>" for target in its_targets]
    return "\n".join(rows)


def _markdown_row(cells: Iterable[str]) -> str:
    special = str.maketrans({c: "\\" + c for c in "\\`*[]<>|$&"})
    return "| " + " | ".join(cell.translate(special) for cell in cells) + " |"


def _targets_markdown(targets: Targets, conditions: dict[str, str]) -> str:
    lines = ["# Targets", "", _tally(targets), "", "| | |", "|---|---|"]
    lines += [_markdown_row(condition) for condition in conditions.items()]
    for experiment, its_targets in targets:
        lines += ["", f"## {experiment.title}", "", f"From `{experiment.name}.json`.", ""]
        lines += [_markdown_row(TARGET_COLUMNS), "|---" * len(TARGET_COLUMNS) + "|"]
        lines += [_markdown_row(target.cells()) for target in its_targets]
    return "\n".join(lines) + "\n"


def _tally(targets: Targets) -> str:
    count = Counter(target.verdict for _, its_targets in targets for target in its_targets)
    verdicts = ("met", "missed", "not measured")
    return "Targets: " + ", ".join(f"{count[verdict]} {verdict}" for verdict in verdicts) + "."


def write(folder: Path) -> str:
    """Writes plots/, targets.md and report.html, and returns a summary for the terminal."""
    found = results.load_all(folder)
    shown = [(each, found[name]) for name, each in catalogue.experiments().items() if name in found]
    plots = folder / "plots"
    plots.mkdir(exist_ok=True)
    for experiment, _ in shown:
        for stale in plots.glob(f"{experiment.name}-*"):
            stale.unlink()
    targets = [(each, its) for each, result in shown if (its := list(each.targets(result.rows)))]
    conditions = results.conditions(found.values())
    page = Template((Path(__file__).parent / "report.html").read_text(encoding="utf-8")).substitute(
        contents="\n".join(f'<li><a href="#{each.name}">{escape(each.title)}</a></li>'
                           for each, _ in shown),
        conditions="\n".join(f"<tr>{_cells('th', [name])}{_cells('td', [value])}</tr>"
                             for name, value in conditions.items()),
        tally=_tally(targets),
        targets=_targets_html(targets),
        sections="\n".join(_section(each, result, plots) for each, result in shown),
    )
    (folder / "targets.md").write_text(_targets_markdown(targets, conditions), encoding="utf-8")
    (folder / "report.html").write_text(page, encoding="utf-8")
    return f"{_tally(targets)}\nThe report is {folder / 'report.html'}"
