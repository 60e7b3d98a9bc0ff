"""What the tests of the race share."""

import contextlib
import csv
import io
import os
import tempfile
import unittest
from pathlib import Path

from experiments.driver import race

PROGRAMS = Path(os.environ["RANGEMAJ_PROGRAMS"])


def call(main, *arguments):
    """The exit status, and all that was printed."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        status = main(list(map(str, arguments)))
    return status, printed.getvalue()


class RaceCase(unittest.TestCase):
    """Its races have the faulty methods of tests/bench too."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.out = cls.folder / "out"
        cls.result = cls.out / "race.json"

    @classmethod
    def race(cls, *arguments):
        return call(race.main, f"--out={cls.out}", f"--programs={PROGRAMS / 'faulty'}", *arguments)

    @classmethod
    def file(cls, name, text):
        (cls.folder / name).write_text(text)
        return cls.folder / name

    @contextlib.contextmanager
    def stderr_of_programs(self):
        """Gives a function that returns what child processes have written there."""
        path, saved = self.folder / "errors", os.dup(2)
        with path.open("w") as file:
            os.dup2(file.fileno(), 2)
            try:
                yield path.read_text
            finally:
                os.dup2(saved, 2)
                os.close(saved)

    def records(self, **wanted):
        with (self.out / "race.csv").open(encoding="utf-8") as file:
            return [record for record in csv.DictReader(file) if wanted.items() <= record.items()]
