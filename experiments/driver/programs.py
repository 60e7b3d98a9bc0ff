"""Builds and runs the benchmark programs, and knows which of them need no second run.

A finished experiment leaves a stamp: a digest of its program and all that this runs, its options,
its input files and its result. A run skips the experiments whose stamps still match, and so resumes
where it was cut off.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from experiments.driver.catalogue import Experiment
from experiments.toolkit.results import ExperimentError, printable

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "experiments" / "results"

# Our large arrays ask for huge pages themselves. This gets them for the peers as well.
HUGE_PAGES = "glibc.malloc.hugetlb=1"

# As in bench/harness: the status of a program that has a result though a method failed, and the
# start of a line that is to stay on the screen.
SOME_FAILED = 3
SAID = "! "


@dataclass(frozen=True)
class Settings:
    edition: str
    seed: int
    texts: Sequence[Path]
    files: Sequence[Path]
    column: str | None
    methods: Sequence[str] = ()
    taus: Sequence[str] = ()
    large: Sequence[Path] = ()
    others: Sequence[str] = ()  # as the program takes them

    def arguments(self) -> list[str]:
        arguments = [f"--edition={self.edition}", f"--seed={self.seed}"]
        arguments += [f"--text={path.absolute()}" for path in self.texts]
        arguments += [f"--file={path.absolute()}" for path in self.files]
        arguments += [f"--method={name}" for name in self.methods]
        arguments += [f"--tau={tau}" for tau in self.taus]
        arguments += [f"--large={path.absolute()}" for path in self.large]
        arguments += self.others
        return arguments + ([f"--column={self.column}"] if self.column else [])


def build(experiments: Sequence[Experiment]) -> Path:
    """Builds their programs with the release preset, and returns the folder that holds them."""
    folder = ROOT / "build" / "release"
    configure = ["cmake", "--preset", "release", "--log-level=WARNING"]
    compile_all = ["cmake", "--build", str(folder), "--parallel", str(os.cpu_count() or 1),
                   "--target", *(experiment.program for experiment in experiments)]
    if (subprocess.run(configure, cwd=ROOT, stdout=subprocess.DEVNULL).returncode
            or subprocess.run(compile_all).returncode):
        raise ExperimentError("the build failed; see above")
    return folder / "bin"


def _git(*arguments: str) -> str:
    command = ["git", "-C", str(ROOT), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def commit() -> str:
    """The commit that is checked out, marked if anything but results has changed since."""
    try:
        changes = _git("status", "--porcelain", "--untracked-files=no", "--", ".",
                       ":!experiments/results")
        return _git("rev-parse", "--short=12", "HEAD") + ("-modified" if changes else "")
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


def _ending(status: int) -> str:
    if status > 0:
        return f"status {status}"
    return f"signal {-status} ({signal.strsignal(-status)})"


class Progress:
    """One line that is rewritten on a terminal. Elsewhere, a new line every few seconds."""

    SECONDS_BETWEEN_LINES = 10

    def __init__(self, heading: str) -> None:
        self._heading = heading
        self._start = self._last_line = time.monotonic()
        self._erase = "\r\033[K" if sys.stdout.isatty() else ""

    def _line(self, text: str) -> str:
        return f"{self._heading} {time.monotonic() - self._start:4.0f} s  {printable(text)}"

    def step(self, text: str) -> None:
        if text.startswith(SAID):
            print(self._erase + printable(text.removeprefix(SAID)), flush=True)
        elif self._erase:
            width = shutil.get_terminal_size().columns - 1
            print(self._erase + self._line(text)[:width], end="", flush=True)
        elif time.monotonic() - self._last_line >= self.SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            print(self._line(text), flush=True)

    def finish(self, text: str) -> None:
        print(self._erase + self._line(text), flush=True)


@dataclass(frozen=True)
class Job:
    """One experiment to be run with given settings into a folder of results."""

    experiment: Experiment
    settings: Settings
    programs: Path
    results: Path

    @property
    def _program(self) -> Path:
        return self.programs / self.experiment.program

    @property
    def result(self) -> Path:
        return self.results / f"{self.experiment.name}.json"

    @property
    def _stamp(self) -> Path:
        return self.results / ".stamps" / self.experiment.name

    def _digest(self) -> str:
        digest = hashlib.sha256(self._program.read_bytes() + self.result.read_bytes())
        for pattern in self.experiment.runs:
            for path in sorted(self.programs.parent.glob(pattern)):
                digest.update(path.read_bytes())
        inputs = [path.stat()
                  for path in (*self.settings.texts, *self.settings.files, *self.settings.large)]
        versions = [(status.st_size, status.st_mtime_ns) for status in inputs]
        forced_path = os.environ.get("RANGEMAJ_ISA")
        digest.update(ascii((self.settings.arguments(), versions, forced_path)).encode())
        return digest.hexdigest()

    def is_done(self) -> bool:
        try:
            return self._stamp.read_text() == self._digest()
        except FileNotFoundError:
            return False

    def run(self, progress: Progress) -> bool:
        """Says whether it succeeded. If only some methods failed, it still leaves its result."""
        self._stamp.parent.mkdir(parents=True, exist_ok=True)
        self._stamp.unlink(missing_ok=True)
        command = [str(self._program), *self.settings.arguments(), f"--commit={commit()}",
                   f"--output={self.result}"]
        tunables = ":".join(filter(None, [HUGE_PAGES, os.environ.get("GLIBC_TUNABLES")]))
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, errors="replace",
                              env=os.environ | {"GLIBC_TUNABLES": tunables}) as process:
            line = ""
            for line in process.stdout or ():
                progress.step(line.rstrip("\n"))
        if process.returncode == SOME_FAILED:
            progress.finish("done, but a method FAILED")
            return False
        if process.returncode != 0:
            self.result.unlink(missing_ok=True)  # An older one must not pass for this run's.
            progress.finish(f"FAILED with {_ending(process.returncode)}"
                            + (f", at {line.strip()}" if process.returncode < 0 else ""))
            return False
        self._stamp.write_text(self._digest())
        progress.finish("done")
        return True
