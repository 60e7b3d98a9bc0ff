"""Makes a folder's plots and its report, from its JSON files alone.

The report is one HTML file with the plots inside it, and no script or link to the network. It opens
with the findings. A plot stands with the first finding that shows it, or else with its experiment.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from string import Template

from experiments.driver import catalogue
from experiments.driver.catalogue import Experiment
from experiments.toolkit import results
from experiments.toolkit.drawing import Plot
from experiments.toolkit.findings import LEVEL, Finding, Part
from experiments.toolkit.results import ExperimentError, Result

# The HTML of the plots that have no place on the page yet, by EXPERIMENT-PLOT.
Figures = dict[str, str]


def _save(plot: Plot, stem: Path) -> str:
    """Writes the plot, and returns it as an HTML figure."""
    svg, pdf = plot.save(stem)
    drawing = svg.read_text(encoding="utf-8")
    links = " · ".join(f'<a href="plots/{path.name}">{path.suffix[1:].upper()}</a>'
                       for path in (svg, pdf))
    return (f'<figure id="{stem.name}">{drawing[drawing.index("<svg"):]}'
            f"<figcaption>{escape(plot.caption)} {links}</figcaption></figure>")


def _draw(experiment: Experiment, result: Result, folder: Path) -> Figures:
    for stale in folder.glob(f"{experiment.name}-*"):
        stale.unlink()
    named = ((f"{experiment.name}-{plot.name}", plot) for plot in experiment.plots(result.rows))
    return {name: _save(plot, folder / name) for name, plot in named}


def _findings(experiment: Experiment, result: Result, figures: Figures) -> Iterator[Finding]:
    """Its findings, with the full names of their plots."""
    for finding in experiment.findings(result.rows):
        name = f"{experiment.name}-{finding.plot}"
        if name not in figures:
            raise ExperimentError(f"a finding rests on the plot {name}, which is not drawn")
        yield replace(finding, plot=name)


def _verdict(finding: Finding) -> str:
    if finding.shows is None:
        return ""
    verdict = "Shows" if finding.shows else "Does not show"
    return f'<b class="{verdict.lower().replace(" ", "-")}">{verdict}.</b> '


def _with_figure(finding: Finding, figures: Figures) -> str:
    figure = figures.pop(finding.plot, "")
    above = "" if figure else f' The <a href="#{finding.plot}">plot</a> is above.'
    return (f"<h3>{escape(finding.statement)}</h3>\n"
            f"<p>{_verdict(finding)}{escape(finding.evidence)}{above}</p>\n{figure}")


def _as_row(finding: Finding) -> str:
    return (f"<tr><th>{escape(finding.statement)}</th><td>{escape(finding.evidence)}</td>"
            f'<td><a href="#{finding.plot}">plot</a></td></tr>')


def _part(part: Part, findings: Sequence[Finding], figures: Figures) -> str:
    its = sorted((each for each in findings if each.part is part), key=lambda each: each.place)
    if not its:
        body = ["<p>These results have nothing to say here.</p>"]
    elif part is Part.LOSSES:
        body = ["<table>", *map(_as_row, its), "</table>"]
    else:
        body = [_with_figure(finding, figures) for finding in its]
    return "\n".join([f'<h2 id="{part.name}">{escape(part.value)}</h2>', *body])


def _section(experiment: Experiment, result: Result, drawn: Figures, unplaced: Figures) -> str:
    name = experiment.name
    above = [f'<a href="#{plot}">{plot}</a>' for plot in drawn if plot not in unplaced]
    return "\n".join([
        f'<h3 id="{name}">{escape(experiment.title)}</h3>',
        f'<p class="question">{escape(result.question)}</p>',
        *(f"<p><b>Failed:</b> {escape(failure.describe())}</p>" for failure in result.failures),
        *(unplaced[plot] for plot in drawn if plot in unplaced),
        f'<p class="source"><a href="{name}.json">{name}.json</a>: {len(result.rows):,} '
        f'measurements in {result.header["seconds"]:.0f} s, from '
        f"<code>experiments/run {name}</code>."
        + (f" Among the findings: {', '.join(above)}." if above else "") + "</p>"])


def write(folder: Path) -> Path:
    """Writes plots/ and the report, and returns the report's path."""
    found = results.load_all(folder)
    plots = folder / "plots"
    plots.mkdir(exist_ok=True)
    shown = [(each, found[name], _draw(each, found[name], plots))
             for name, each in catalogue.experiments().items() if name in found]
    findings = [finding for each in shown for finding in _findings(*each)]
    unplaced = {name: figure for _, _, drawn in shown for name, figure in drawn.items()}
    opening = [_part(part, findings, unplaced) for part in Part]
    page = Template((Path(__file__).parent / "report.html").read_text(encoding="utf-8")).substitute(
        parts=" · ".join(f'<a href="#{part.name}">{escape(part.value)}</a>' for part in Part),
        findings="\n".join(opening),
        level=f"{LEVEL - 1:.0%}",
        conditions="\n".join(f"<tr><th>{name}</th><td>{escape(value)}</td></tr>"
                             for name, value in results.conditions(found.values()).items()),
        contents="\n".join(f'<li><a href="#{each.name}">{escape(each.title)}</a></li>'
                           for each, _, _ in shown),
        sections="\n".join(_section(*each, unplaced) for each in shown),
    )
    report = folder / "report.html"
    report.write_text(page, encoding="utf-8")
    return report
