"""Every experiment runs, follows the schema, and reaches the report."""

import html
import json
import os
import re
import tempfile
import unittest
from pathlib import Path

from experiments.driver import catalogue, programs, run
from experiments.toolkit.findings import Part

HEADER = {"schema", "experiment", "question", "edition", "seed", "inputs", "seconds", "machine",
          "build", "methods", "failures", "measurements"}


class SmokeEditionTest(unittest.TestCase):
    results: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.results = Path(scratch.name)
        folder = os.environ["RANGEMAJ_PROGRAMS"]
        if run.main(["--smoke", f"--programs={folder}", f"--out={cls.results}"]) != 0:
            raise AssertionError("the smoke edition failed")

    def test_each_program_has_its_plot_module(self) -> None:
        sources = (programs.ROOT / "bench" / "experiments").glob("*.cpp")
        self.assertEqual({source.stem for source in sources}, set(catalogue.experiments()))

    def test_results_follow_the_schema_and_name_no_path(self) -> None:
        for name in catalogue.experiments():
            text = (self.results / f"{name}.json").read_text(encoding="utf-8")
            self.assertNotRegex(text, r'"/\w')
            result = json.loads(text)
            self.assertEqual(set(result), HEADER)
            self.assertEqual(result["experiment"], name)
            self.assertTrue(result["measurements"])
            for row in result["measurements"]:
                self.assertEqual(set(row) - {"spread", "lengths"},
                                 {"labels", "metric", "unit", "value"})
                self.assertIsInstance(row["value"], (int, float))
                if spread := row.get("spread"):
                    self.assertTrue(spread["min"] <= row["value"] <= spread["max"], row)

    def test_the_report_holds_every_experiment_and_needs_no_network(self) -> None:
        page = (self.results / "report.html").read_text(encoding="utf-8")
        links = re.findall(r'\b(?:href|src)="([^"#][^"]*)"', page)
        for link in links:
            self.assertTrue(link.startswith("data:") or (self.results / link).is_file(), link)
        for name in catalogue.experiments():
            for suffix in (".svg", ".pdf"):
                plots = [link for link in links if link.startswith(f"plots/{name}-")]
                self.assertTrue(any(link.endswith(suffix) for link in plots), name)

    def test_the_report_opens_with_findings_and_shows_each_plot_once(self) -> None:
        page = (self.results / "report.html").read_text(encoding="utf-8")
        self.assertEqual(re.findall("<h2[^>]*>(.*?)</h2>", page)[:3],
                         [html.escape(part.value) for part in Part])
        self.assertRegex(page, r"<h3>It takes both prunings[^<]*</h3>\s*<p><b[^>]*>(Shows|Does)")
        self.assertEqual(re.findall('<figure id="([^"]*)"', page)[0], "theorem-story")
        self.assertEqual(sorted(re.findall('<figure id="([^"]*)"', page)),
                         sorted(plot.stem for plot in (self.results / "plots").glob("*.svg")))
        for anchor in re.findall('<a href="#([^"]*)"', page):
            self.assertIn(f' id="{anchor}"', page)
