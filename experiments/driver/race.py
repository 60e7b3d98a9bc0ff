"""Races methods on your files, checks their answers, and writes figures and tables for a paper."""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from experiments.driver import catalogue, programs, race_files
from experiments.driver.errors import reports_errors
from experiments.toolkit import methods, results
from experiments.toolkit.results import ExperimentError
from experiments.toolkit.standings import standings

EXAMPLES = """examples:
  experiments/race trace.txt.gz
  experiments/race access.log --column client --tau 1/20,0.1% --methods index,wm_int,scan
  experiments/race english.50MB dna.50MB --format u8 --lengths 1000:100000 --width 140
  experiments/race novel.txt --words --methods=optimal:z={32,64,128} --methods compact:tuning=fast
"""


def _items(text: str) -> list[str]:
    items = [item.strip() for item in text.split(",")]
    if not all(items):
        raise argparse.ArgumentTypeError(f"'{text}' has an empty item")
    return items


def _lengths(text: str) -> str:
    found = re.fullmatch(r"([0-9]{1,18}):([0-9]{1,18})", text)
    if not found or not 0 < int(found[1]) <= int(found[2]):
        raise argparse.ArgumentTypeError(f"'{text}' is not A:B with whole numbers 1 <= A <= B")
    return f"{int(found[1])}:{int(found[2])}"


def _between(least: float, most: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= float(text) <= most:
            raise argparse.ArgumentTypeError(f"'{text}' is not from {least} to {most}")
        return float(text)
    return number


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("experiments/race", description=__doc__, epilog=EXAMPLES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE",
        help="each is read as `rangemaj build` reads it, and raced apart")
    add("--methods", action="extend", type=_items, default=[], metavar="A,B",
        help="by the names that --list gives (default: all)")
    add("--tau", action="extend", type=_items, default=[], metavar="T,T",
        help="such as 1/16, 0.03 or 1%% (default: 1/2,1/16,1/256)")
    reading = parser.add_mutually_exclusive_group()
    reading.add_argument("--column", help="the column to take from each file")
    reading.add_argument("--words", action="store_true", help="take the words of a text")
    add("--format", metavar="F", help="as for `rangemaj build`: u8 for bytes, u32, sdsl, lines, "
        "words, csv and so on (default: from the name and the content)")
    ranges = parser.add_mutually_exclusive_group()
    ranges.add_argument("--ranges", type=Path, metavar="FILE", help="time these ranges: FIRST LAST "
                        "on each line, from 1 and both included, as for `rangemaj query`")
    ranges.add_argument("--lengths", type=_lengths, metavar="A:B", help="time random ranges of A "
                        "to B elements (default: short, middle and long ones)")
    add("--timeout", type=_between(0.001, 10**6), metavar="SECONDS", help="for one build, check or "
        "timing of one method (default: 60, and 10 more for each million elements)")
    add("--width", type=_between(60, 1000), default=120, metavar="MM",
        help="of the figures and tables (default: 120, which fits LaTeX's article)")
    add("--seed", type=int, default=1, help="for the queries (default: 1)")
    add("--out", type=Path, metavar="FOLDER", default=programs.RESULTS / "race",
        help="default: experiments/results/race")
    add("--programs", type=Path, metavar="FOLDER", help="build nothing; use the programs there")
    add("--list", action="store_true", help="name the methods and their options, and stop")
    return parser


def _settings(options: argparse.Namespace) -> programs.Settings:
    given = {"format": "words" if options.words else options.format, "lengths": options.lengths,
             "ranges": options.ranges and options.ranges.absolute(), "timeout": options.timeout}
    others = ["--race", *(f"--{name}={value}" for name, value in given.items() if value)]
    return programs.Settings("full", options.seed, [], options.files, options.column,
                             options.methods, options.tau, others=others)


def _measure(options: argparse.Namespace, folder: Path) -> Path:
    """Returns the result file. A race that has none leaves the last one's files as they were."""
    options.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        job = programs.Job(catalogue.experiments()["tradeoff"], _settings(options), folder,
                           Path(scratch))
        if not job.run(programs.Progress("race")) and not job.result.exists():
            raise ExperimentError("the race FAILED and has no result; see above")
        return Path(shutil.copy(job.result, options.out / "race.json"))


def _present(path: Path, width: float) -> int:
    """Returns the exit status."""
    result = results.load(path)
    inputs = standings(result.rows, result.failures)
    race_files.write(path.parent, inputs, width)
    for standing in inputs:
        print(f"\n## {standing.title}\n")
        main_table, *others = (table.markdown() for table in race_files.tables(standing))
        print(main_table + "".join(f"{each}\n" for each in standing.omissions()), *others, sep="\n")
    print(f"Wrote {path}, and beside it race.csv, the tables race.tex and race-costs.tex, and the "
          "figures race and race-lengths as SVG and PDF.", flush=True)
    for failure in result.failures:
        print(f"FAILED: {failure.describe()}", file=sys.stderr)
    exact = [name for name in inputs[0].methods if not methods.is_approximate(name)]
    if exact and not result.failures:
        print(f"Every {'' if len(exact) == len(inputs[0].methods) else 'exact '}method's answers "
              f"agreed with a plain scan's on {sum(result.rows.where('checked').values()):,.0f} "
              "ranges, before and after the timing.")
    return 1 if result.failures else 0


@reports_errors
def main(arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(arguments)
    if not options.list and not options.files:
        parser.error("name a file")
    for path in (*options.files, options.ranges):
        if path and not path.is_file():
            parser.error(f"'{path}' is not a file")
    if options.words and options.format not in (None, "words"):
        parser.error("--words is short for --format words; give one of them")
    if not 0 <= options.seed < 2**63:
        parser.error("--seed must be from 0 to 2^63 - 1")
    experiment = catalogue.experiments()["tradeoff"]
    folder = (options.programs or programs.build([experiment])).absolute()
    if options.list:
        return subprocess.run([folder / experiment.program, "--list-methods"]).returncode
    return _present(_measure(options, folder), options.width)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
