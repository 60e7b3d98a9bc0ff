"""A race catches every faulty method, names it, and keeps the results of the others."""

import random
import re
import subprocess

from experiments.toolkit import results
from racing import PROGRAMS, RaceCase


class FailuresTest(RaceCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        values = random.Random(1).choices(range(500), [1 / (i + 1) for i in range(500)], k=3000)
        cls.data = cls.file("zipf.txt", "".join(f"{value}\n" for value in values))

    def test_every_wrong_method_is_caught_with_its_range(self):
        listing = subprocess.check_output([PROGRAMS / "faulty" / "bench_tradeoff",
                                           "--list-methods"], text=True)
        faults = re.search(r"fault=.*\((.*)\)", listing)[1].split(", ")
        names = [f"wrong:fault={fault}" for fault in faults]
        self.assertGreater(len(names), 10)
        status, printed = self.race(self.data, "--tau=1/4", "--methods", ",".join(names))
        self.assertEqual(status, 1)
        self.assertNotIn("agreed", printed)
        for name in names:
            self.assertRegex(printed, rf"FAILED: {name} was wrong on zipf, τ = 1/4: in the check, "
                                      r"on the range \[\d+, \d+\), .* expected .* but got ")

    def test_a_crash_costs_only_that_method_at_that_threshold(self):
        status, printed = self.race(self.data, "--tau=1/4,1/2", "--lengths=1:8", "--timeout=5",
                                    "--methods=crashes,exits,throws,wears_out,scan")
        self.assertEqual(status, 1)
        self.assertRegex(printed, "crashes crashed on zipf, τ = 1/4: .* signal 6")
        self.assertRegex(printed, "exits crashed .* exited with status 0")
        self.assertRegex(printed, "throws crashed .* out of blocks")
        self.assertRegex(printed, "wears_out was wrong .* after the timing")
        timed = {(each["method"], each["tau"]) for each in self.records(status="ok")}
        self.assertEqual(timed, {("crashes", "0.5"), ("scan", "0.5"), ("scan", "0.25")})
        self.assertEqual(len(self.records(method="crashes", status="crashed", ns="")), 1)
        self.assertIn("counting scan", (self.out / "race.svg").read_text(encoding="utf-8"))
        self.assertIn("crashed", (self.out / "race.tex").read_text())

    def test_a_hang_is_stopped(self):
        status, printed = self.race(self.data, "--tau=1/4", "--timeout=0.2", "--methods=hangs")
        self.assertEqual(status, 1)
        self.assertIn("hangs timed out on zipf, τ = 1/4", printed)
        self.assertEqual([each.kind for each in results.load(self.result).failures], ["timed out"])

    def test_an_approximate_method_gets_rates_in_place_of_a_failure(self):
        data = self.file("few.txt", "1\n1\n2\n3\n" * 5)
        ranges = self.file("ranges.txt", "1 4\n4 6\n2 3\n")
        status, printed = self.race(data, "--tau=1/2", f"--ranges={ranges}", "--methods=guesses")
        self.assertEqual(status, 0, printed)
        self.assertNotIn("agreed", printed)
        # It guesses 1, 3 and 1, and the majorities are 1, then 1, then 1 and 2.
        self.assertIn("| guesses † ≈ | 50% | 33.3% |", printed)
        self.assertEqual({each["status"] for each in self.records()}, {"approximate"})
