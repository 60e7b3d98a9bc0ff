"""Ratios and verdicts are computed as the report says they are."""

import unittest

from experiments.driver.compare import differs
from experiments.plots import compact, construction, queries, space
from experiments.toolkit.results import Label, Row, Rows
from experiments.toolkit.targets import at_least, at_most, reported


def row(metric: str, value: float, spread: float = 0, **labels: Label) -> Row:
    return Row(labels, metric, "ns", value, value - spread, value + spread)


def cell(method: str, time: float, workload: str, kind: str = "text", **more: Label) -> Row:
    return row("query_time", time, method=method, workload=workload, kind=kind, n=2**20, k=2,
               ranges="short", **more)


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


class TargetsTest(unittest.TestCase):
    def test_the_worst_case_decides(self) -> None:
        rows = Rows([row("t", 1, k=2, n=5), row("t", 3, k=4, n=5)])
        self.assertEqual(at_most("claim", 2, "×", rows).cells(),
                         ["claim", "≤ 2×", "3×", "missed", "holds in 1 of 2 cases; worst: τ = 1/4"])
        self.assertEqual(at_least("claim", 1, "×", rows).verdict, "met")
        self.assertEqual(at_least("claim", 1.5, "×", rows).verdict, "missed")

    def test_nothing_measured_is_never_met(self) -> None:
        self.assertEqual(at_most("claim", 2, "", Rows([])).verdict, "not measured")
        self.assertEqual(at_least("claim", 2, "", None).verdict, "not measured")
        self.assertEqual(reported("claim", "", 7).verdict, "reported")

    def test_compact_is_held_to_the_faster_peer_on_its_best_path(self) -> None:
        rows = Rows([
            cell("compact", 999, "a", path="portable"), cell("compact", 10, "a", path="avx2"),
            cell("wm_int", 40, "a"), cell("wt_huff_int", 80, "a"),
            cell("compact", 10, "Zipf", "synthetic", path="avx2"),
            cell("wm_int", 900, "Zipf", "synthetic"), cell("wt_huff_int", 640, "Zipf", "synthetic"),
            cell("compact", 10, "dense", "synthetic", path="avx2"),
            cell("wm_int", 5, "dense", "synthetic"),
            row("space", 6.6, method="compact", k=16, n=2**20),
            row("space", 99, method="compact", k=16, n=1000),
        ])
        bits, slowest, mean, *_ = compact.targets(rows)
        self.assertEqual([target.cells()[2:4] for target in (bits, slowest, mean)],
                         [["2.6 bits", "missed"], ["0.5×", "missed"], ["16×", "met"]])

    def test_sizes_are_held_to_the_counted_layout(self) -> None:
        rows = Rows(row("space", 27, method=method, against="k", k=16, n=2**20, workload="Zipf",
                        kind="synthetic") for method in ("intermediate", "optimal"))
        self.assertEqual([target.measured for target in space.targets(rows)],
                         [27 / 15.3, 27 / 20, None])

    def test_growth_is_fitted_on_logarithms(self) -> None:
        rows = Rows(row("query_time", 5 * k**1.5, against="k", method="optimal", k=k)
                    for k in (2, 8, 64))
        *_, exponent = queries.targets(rows)
        self.assertEqual(exponent.cells()[2:4], ["1.5", "missed"])

    def test_ten_times_the_input_compares_total_times(self) -> None:
        rows = Rows(row("build_time", time, method=method, k=2, n=n)
                    for method in ("intermediate", "optimal", "compact")
                    for n, time in ((10, 1), (100, 10), (1000, 13)))
        *_, tenfold = construction.targets(rows)
        self.assertEqual(tenfold.cells()[2:4], ["13×", "missed"])
