"""A race ends with its three files, marks its methods, drops none, and can be compared."""

import contextlib
import io
import json
import os
import tempfile
import unittest
from pathlib import Path

from experiments.driver import compare, race, tables
from experiments.plots import tradeoff
from experiments.toolkit import drawing, results

METHODS = "compact,optimal,belazzougui,navarro_thankachan_fast,sampled_counts:spacing=2"


def call(main, *arguments):
    """The exit status, and all that was printed."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        status = main(list(map(str, arguments)))
    return status, printed.getvalue()


class RaceTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.data = cls.folder / "my_data.csv"
        cls.data.write_text("id,user\n" + "".join(f"{i},u{i * i % 7}\n" for i in range(300)))
        cls.result = cls.folder / "out" / "race.json"
        cls.status, cls.printed = cls.race("--methods", METHODS, "--tau", "1/4,30%,0.25")

    @classmethod
    def race(cls, *arguments):
        return call(race.main, cls.data, "--column=user", f"--out={cls.result.parent}",
                    f"--programs={os.environ['RANGEMAJ_PROGRAMS']}", *arguments)

    def altered(self, change):
        result = json.loads(self.result.read_text(encoding="utf-8"))
        change(result)
        path = self.folder / "altered.json"
        path.write_text(json.dumps(result))
        return path

    def test_measures_the_chosen_methods_on_the_file_alone(self):
        self.assertEqual(self.status, 0, self.printed)
        times = results.load(self.result).rows.where("query_time")
        self.assertCountEqual(times.distinct("method"), METHODS.split(","))
        self.assertEqual(times.distinct("workload"), ["my_data"])
        self.assertEqual([results.describe("k", k) for k in times.distinct("k")],
                         ["τ = 1/4", "τ = 0.3"])

    def test_the_plot_and_the_tables_mark_their_methods(self):
        plot = self.result.with_suffix(".svg").read_text(encoding="utf-8")
        for text in (plot, self.printed):
            for title in ("Belazzougui et al. (reconstruction) †", "† keeps the array",
                          "sampled prefix counts, spacing=2 †", "lower bound"):
                self.assertIn(title, text)
            self.assertNotIn("compact †", text)
        table = self.result.with_suffix(".tex").read_text(encoding="ascii")
        self.assertIn(r"Navarro--Thankachan, faster (reconstruction) & ", table)
        self.assertIn(r"$\dagger$ keeps the array", table)
        self.assertEqual({line.count("&") for line in table.splitlines()[3:-3]}, {0, 6})

    def test_values_are_added_only_to_a_method_that_lacks_them(self):
        values = results.load(self.result).rows.where("values_space").value()
        lines = [line.split(" | ") for line in self.printed.splitlines() if line.startswith("| ")]
        added = {line[0][2:]: float(line[2]) - float(line[1]) for line in lines[2:]}
        self.assertAlmostEqual(added["compact"], values, delta=0.11)
        self.assertEqual(added["Belazzougui et al. (reconstruction) †"], 0)

    def test_no_plot_drops_a_method_that_it_has_never_heard_of(self):
        def rename(result):
            result["methods"]["mine"] = {"label": "my idea", "keeps_array": True}
            for row in result["measurements"]:
                if row["labels"].get("method") == "optimal":
                    row["labels"]["method"] = "mine"

        rows = results.load(self.altered(rename)).rows
        for plot in tradeoff.plots(rows):
            (legend,) = plot.figure.legends
            self.assertIn("my idea †", [text.get_text() for text in legend.get_texts()])
        looks = {(style.colour, style.marker) for style in map(drawing.style_of,
                                                               rows.distinct("method"))}
        self.assertEqual(len(looks), 5)

    def test_a_wrong_call_fails_and_keeps_the_last_result(self):
        before = self.result.read_bytes()
        for wrong in ("--methods=nothing", "--methods=scan:step=1", "--tau=2"):
            self.assertEqual(self.race(wrong)[0], 1)
            self.assertEqual(self.result.read_bytes(), before)

    def test_compare_takes_two_files(self):
        def change(result):
            rows = [row for row in result["measurements"]
                    if row["labels"].get("method") == "belazzougui"]
            next(row for row in rows if row["metric"] == "space")["value"] *= 1.01
            next(row for row in rows if row["metric"] == "query_time")["value"] *= 1.01

        status, printed = call(compare.main, self.result, self.altered(change))
        self.assertEqual(status, 0)
        self.assertIn("of which 1 differ beyond the noise", printed)
        self.assertRegex(printed, r"1\.010 +space: .*\(reconstruction\) †")
        self.assertEqual(call(compare.main, self.result, self.folder / "missing.json")[0], 1)

    def test_tables_prints_markdown_from_the_result(self):
        status, printed = call(tables.main, self.result.parent, "tradeoff")
        self.assertEqual(status, 0)
        self.assertIn("| my_data | 300 |", printed)
        self.assertEqual(call(tables.main, self.result.parent, "log")[0], 1)
