"""Ratios and findings are computed as the report says they are."""

import math
import unittest
from collections.abc import Callable
from dataclasses import replace

from experiments.driver.compare import differs, machine_noise
from experiments.plots import space
from experiments.toolkit import drawing, latex, tables
from experiments.toolkit.findings import exponent, growth, losses
from experiments.toolkit.results import Label, Row, Rows


def row(metric: str, value: float, spread: float = 0, **labels: Label) -> Row:
    return Row(labels, metric, "ns", value, value - spread, value + spread)


class RowsTest(unittest.TestCase):
    def test_where_takes_a_metric_and_alternatives(self) -> None:
        rows = Rows([row("a", 1, k=2), row("a", 2, k=4), row("b", 3, k=2), row("a", 4)])
        self.assertEqual(rows.where("a", k=(2, 4)).values(), [1, 2])
        self.assertEqual(rows.where(k=2).values(), [1, 3])

    def test_over_divides_by_the_least_partner_and_drops_the_rest(self) -> None:
        ours = Rows([row("t", 12, k=2), row("t", 5, k=4)])
        self.assertEqual(ours.over(Rows([row("t", 3, k=2), row("t", 6, k=2)]), "k").values(), [4])

    def test_a_difference_must_pass_both_the_tolerance_and_the_spread(self) -> None:
        self.assertTrue(differs(row("t", 100, 5), row("t", 120, 5), 0.1))
        self.assertFalse(differs(row("t", 100, 15), row("t", 120, 15), 0.1))
        self.assertFalse(differs(row("t", 100), row("t", 105), 0.1))

    def test_any_change_of_a_size_is_a_difference(self) -> None:
        old, new = (Row({}, "space", "bits", bits, bits, bits) for bits in (100, 101))
        self.assertTrue(differs(old, new, 0.1))
        self.assertFalse(differs(old, old, 0.1))

    def test_a_change_that_a_whole_cell_shares_is_noise(self) -> None:
        slower = {"a": 150, "b": 152, "c": 148, "d": 151}
        times = [(row("t", 100, method=name, k=k),
                  row("t", 300 if (name, k) == ("d", 8) else time, method=name, k=k))
                 for k in (2, 4, 8) for name, time in slower.items()]
        calm, _ = machine_noise(times, 0.1)
        self.assertEqual([new.value for old, new in times if (old, new) not in calm], [300])
        self.assertEqual(machine_noise(times[:1], 0.1)[0], [])


class TablesTest(unittest.TestCase):
    def test_both_kinds_escape_their_cells(self) -> None:
        self.assertEqual(tables.markdown(["a", "b"], [["x|y", "1"]]),
                         "| a | b |\n|---|--:|\n| x\\|y | 1 |\n")
        self.assertEqual(latex.escape("5% \\ ă σ² 块"),
                         r"5\% \textbackslash{} \u{a} $\sigma$${}^{2}$ (U+5757)")


class DrawingTest(unittest.TestCase):
    def test_a_panel_states_the_lengths_of_what_it_shows(self) -> None:
        rows = Rows(replace(row("t", 5, k=k), lengths=(k, 1000 * k)) for k in (2, 4))
        picture, (axes,) = drawing.panels(1)
        drawing.line(axes, rows.inverted(), "k", drawing.style_of("scan"))
        drawing.covers(axes, [], mean=True)
        drawing.Plot("", "", picture)
        self.assertEqual(axes.get_title(), "lengths 2 to 4,000\ngeometric mean")

    def test_the_ticks_of_an_axis_are_written_alike(self) -> None:
        for base, top, pattern in ((10, 3e4, r"[\d,]+"), (2, 2**20, "2[⁰¹²³⁴⁵⁶⁷⁸⁹]+")):
            _, (axes,) = drawing.panels(1)
            axes.plot([1, 2], [700, top])
            drawing.log_scale(axes, "y", base)
            ticks = [tick for tick in axes.get_yticks() if 700 <= tick <= top]
            self.assertGreater(len(ticks), 2)
            for text in axes.yaxis.get_major_formatter().format_ticks(ticks):
                self.assertRegex(text, f"^{pattern}$")


class FindingsTest(unittest.TestCase):
    def test_a_loss_names_its_winners_and_its_widest_gap(self) -> None:
        ours = Rows(row("t", 100, 1, k=k) for k in (2, 4, 8, 16))
        others = Rows(row("t", time, method=method, k=k) for method, k, time in (
            ("a", 2, 50), ("b", 2, 25), ("a", 4, 80), ("a", 8, 95), ("a", 16, 300)))
        (loss,) = losses(1, "statement", "plot", ours, others, "k")
        self.assertEqual(loss.evidence, "In 2 of 4 cases. The widest gap is a factor of 4, to b on "
                                        "τ = 1/2. Other winners: a.")
        self.assertFalse(list(losses(1, "statement", "plot", ours, others.where(k=(8, 16)), "k")))

    def test_growth_is_from_the_first_point_to_the_last(self) -> None:
        rows = Rows(row("t", 5 * k**1.5, k=k) for k in (4, 1, 16))
        self.assertEqual(growth(rows, "k").values(), [64])
        self.assertFalse(growth(rows.where(k=4), "k"))
        self.assertAlmostEqual(exponent(rows, "k"), 1.5)

    def test_a_claim_shows_only_if_the_measurements_say_so(self) -> None:
        def shows(bits_at: Callable[[int], float]) -> bool | None:
            (finding,) = space.findings(Rows(
                row("space", bits_at(k), method="optimal_bounded", against="k", k=k)
                for k in (16, 256)))
            return finding.shows

        self.assertIs(shows(lambda k: 3 * math.log2(k) + 5), True)
        self.assertIs(shows(math.sqrt), False)
