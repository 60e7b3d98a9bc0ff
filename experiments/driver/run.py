"""Runs the experiments, and writes JSON, plots and a report. An interrupted run resumes."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from experiments.driver import catalogue, large, programs, report
from experiments.driver.catalogue import Experiment
from experiments.driver.errors import reports_errors
from experiments.toolkit.results import ExperimentError, load

DICTIONARY = Path("/usr/share/dictd/gcide.dict.dz")  # from Debian's dict-gcide
SHORT_TEXT = Path("/usr/share/common-licenses/GPL-3")  # from Debian's base-files

EXAMPLES = """examples:
  experiments/run                          the quick edition
  experiments/run --full traces/*.txt.gz   the published one, with your files as workloads too
  experiments/run space tradeoff           two experiments, by the names that --list gives
  experiments/run --full --report-only     the published plots and report, from the JSON alone
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("experiments/run", description=__doc__, epilog=EXAMPLES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME|FILE",
        help="experiments to run (default: all), and files to measure on")
    editions = parser.add_mutually_exclusive_group()
    editions.add_argument("--full", dest="edition", action="store_const", const="full",
                          default="quick", help="the published sizes")
    editions.add_argument("--smoke", dest="edition", action="store_const", const="smoke",
                          help="tiny sizes, to see that everything runs")
    add("--file", action="append", type=Path, default=[],
        help="a file to measure on, read as `rangemaj build` reads it")
    add("--text", action="append", type=Path, default=[], metavar="FILE",
        help="a text whose words to measure on")
    add("--column", help="the column to take from each such file")
    add("--format", metavar="F", help="the format of each such file, as for `rangemaj build`")
    add("--seed", type=int, default=1, help="for synthetic inputs and queries (default: 1)")
    add("--out", type=Path, metavar="FOLDER", help="default: experiments/results/EDITION")
    add("--fresh", action="store_true", help="also run what has been done already")
    add("--report-only", action="store_true", help="run nothing; plot the results that are there")
    add("--programs", type=Path, metavar="FOLDER", help="build nothing; use the programs there")
    add("--list", action="store_true", help="name the experiments and stop")
    return parser


def _settings(options: argparse.Namespace, named_files: Sequence[Path]) -> programs.Settings:
    text = SHORT_TEXT if options.edition == "smoke" else DICTIONARY
    if not text.is_file():
        print(f"note: {text} is missing, so it is no workload", file=sys.stderr)
    texts = ([text] if text.is_file() else []) + options.text
    return programs.Settings(options.edition, options.seed, texts, [*named_files, *options.file],
                             options.column,
                             others=[f"--format={options.format}"] if options.format else [])


def _with_large(settings: programs.Settings, experiment: Experiment) -> programs.Settings:
    wanted = settings.edition == "full" and experiment.name == "tradeoff"
    return replace(settings, large=large.prepare()) if wanted else settings


def _run_all(jobs: Sequence[programs.Job], fresh: bool) -> list[programs.Job]:
    """Returns those that failed."""
    failed = []
    for number, job in enumerate(jobs, 1):
        progress = programs.Progress(f"[{number:2}/{len(jobs)}] {job.experiment.name:17}")
        if not fresh and job.is_done():
            progress.finish("done before; --fresh runs it again")
        elif not job.run(progress):
            failed.append(job)
    return failed


def _run(options: argparse.Namespace, chosen: Sequence[Experiment], files: Sequence[Path]) -> None:
    results = options.out or programs.RESULTS / options.edition
    failed = []
    if not options.report_only:
        settings = _settings(options, files)
        folder = options.programs or programs.build(chosen)
        jobs = [programs.Job(each, _with_large(settings, each), folder.absolute(), results)
                for each in chosen]
        failed = _run_all(jobs, options.fresh)
    lost = [job.experiment.name for job in failed if not job.result.exists()]
    if len(lost) < len(chosen):
        print("Drawing the plots", flush=True)
        print(f"The report is {report.write(results)}")
    problems = [failure.describe() for job in failed if job.result.exists()
                for failure in load(job.result).failures]
    if lost:
        problems.append(f"these experiments FAILED and have no result: {', '.join(lost)}")
    if problems:
        raise ExperimentError("\nerror: ".join(problems))


@reports_errors
def main(arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(arguments)
    known = catalogue.experiments()
    if options.list:
        print("\n".join(f"{each.name:18}{each.title}" for each in known.values()))
        return 0
    files = [Path(name) for name in options.names if name not in known]
    for path in (*files, *options.file, *options.text):
        if not path.is_file():
            parser.error(f"'{path}' is neither a file nor an experiment: {', '.join(known)}")
    if not 0 <= options.seed < 2**63:
        parser.error("--seed must be from 0 to 2^63 - 1")
    chosen = [each for each in known.values() if each.name in options.names]
    try:
        _run(options, chosen or list(known.values()), files)
    except KeyboardInterrupt:
        print("\nInterrupted. The same command, without --fresh, resumes.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
