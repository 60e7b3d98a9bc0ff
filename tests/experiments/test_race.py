"""A race ends with files that are fit for a paper, drops no method, and can be compared."""

import json
import re
import shutil
import subprocess
import unittest

from matplotlib.text import Text

from experiments.driver import compare, tables
from experiments.plots import tradeoff
from experiments.toolkit import drawing, methods, results
from racing import RaceCase, call

METHODS = ("compact,compact:tuning=fast,index,optimal:z=64,optimal:z=8,belazzougui,blocks,"
           "sampled_counts:spacing=2")

ARTICLE = r"""\documentclass{article}
\usepackage{booktabs,graphicx}
\setlength{\textwidth}{90.1mm}
\begin{document}
\input{race}\input{race-costs}\noindent\includegraphics{race.pdf}
\end{document}
"""


class RaceTest(RaceCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        lines = "".join(f"{i},u{i * i % 7}\n" for i in range(300))
        cls.data = cls.file("my_data.csv", "id,user\n" + lines), "--column=user"
        cls.status, cls.printed = cls.race(*cls.data, "--methods", METHODS, "--width=90",
                                           "--tau", "1/4,30%,0.25")
        cls.plot = (cls.out / "race.svg").read_text(encoding="utf-8")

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

    def test_the_plot_and_the_tables_mark_their_methods_and_give_the_lengths(self):
        lengths = results.load(self.result).rows.where("query_time", k=4).covered()
        table = (self.out / "race.tex").read_text(encoding="ascii")
        for text in (self.plot, self.printed):
            for title in ("Belazzougui et al. (reconstruction) †", "† keeps", lengths, "geometric",
                          "sampled prefix counts, spacing=2 †", "n = 300, σ = 4"):
                self.assertIn(title, text)
            self.assertNotIn("compact †", text)
            self.assertNotRegex(text, r"\bour\b")
        for text in (r"$\dagger$~keeps the array", lengths, "geometric", r"$\surd$n blocks"):
            self.assertIn(text, table)

    def test_a_sweep_of_one_option_is_one_curve(self):
        results.load(self.result)
        curves = {curve.title: curve.members for curve in methods.curves(METHODS.split(","))}
        self.assertEqual(curves["optimal, z = 8, 64"], ["optimal:z=8", "optimal:z=64"])
        self.assertEqual(len(curves), 6)
        self.assertIn("compact, tuning = balanced, fast", self.plot)

    def test_an_option_changes_what_is_built(self):
        sizes = results.load(self.result).rows.where("space", k=4)
        self.assertNotEqual(sizes.where(method="optimal:z=8").value(),
                            sizes.where(method="optimal:z=64").value())

    def test_the_figures_have_the_width_and_no_small_text(self):
        for name in ("race.svg", "race-lengths.svg"):
            plot = (self.out / name).read_text(encoding="utf-8")
            self.assertAlmostEqual(float(re.search(r'width="([\d.]+)pt"', plot)[1]), 90 / 25.4 * 72,
                                   places=2)
            self.assertGreaterEqual(min(map(float, re.findall(r"([\d.]+)px '", plot))), 7)

    @unittest.skipUnless(shutil.which("pdflatex"), "there is no pdflatex")
    def test_tables_and_figure_fit_an_article(self):
        (self.out / "article.tex").write_text(ARTICLE)
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "article.tex"], cwd=self.out,
                              capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertNotIn(r"Overfull \hbox", done.stdout)

    def test_the_csv_has_each_method_s_own_figures(self):
        rows = results.load(self.result).rows.where(method="index", k=4)
        (record,) = self.records(method="index", tau="0.25", ranges="all", answers="some")
        self.assertEqual(float(record["bits_per_element"]), rows.where("space").value())
        self.assertEqual(float(record["build_ns_per_element"]), rows.where("build_time").value())
        mean = rows.where("query_time").geometric_mean()
        self.assertAlmostEqual(float(record["ns"]) / mean, 1, places=4)
        self.assertGreater(len(self.records(method="index", tau="0.25", ranges="one length")), 3)

    def test_no_plot_drops_a_method_that_it_has_never_heard_of(self):
        def rename(result):
            result["methods"]["mine"] = {"label": "my idea", "keeps_array": True}
            for row in result["measurements"]:
                if row["labels"].get("method") == "belazzougui":
                    row["labels"]["method"] = "mine"

        rows = results.load(self.altered(rename)).rows
        texts = next(tradeoff.plots(rows)).figure.findobj(Text)
        self.assertIn("my idea †", [text.get_text() for text in texts])
        looks = {(style.colour, style.marker) for style in map(drawing.style_of,
                                                               rows.distinct("method"))}
        self.assertEqual(len(looks), 8)

    def test_a_wrong_call_fails_and_keeps_the_last_result(self):
        before = self.result.read_bytes()
        for wrong in ("--methods=nothing", "--methods=scan:step=1", "--tau=2",
                      "--methods=compact:tuning=2", "--format=xml"):
            self.assertEqual(self.race(*self.data, wrong)[0], 1)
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
