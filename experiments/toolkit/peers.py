"""Figures beside the usual ways to answer these queries."""

from experiments.toolkit.results import Rows

PEERS = ("wm_int", "wt_huff_int")

# What a practitioner would try, as in alternative_names() of bench/harness/methods.hpp.
ALTERNATIVES = (*PEERS, "wavelet_tree", "sampled_counts", "scan")


def speed_ups(ours: Rows, others: Rows, *cell: str) -> Rows:
    """How many times as fast each is as the best alternative with the same labels."""
    return ours.over(others.where("query_time", method=ALTERNATIVES), *cell).inverted()


def mean_and_worst(gains: Rows) -> str:
    """Such as "2.1×, 0.4×": the geometric mean of some speed-ups, and the least."""
    return f"{gains.geometric_mean():.1f}×, {gains.least().value:.2f}×" if gains else ""
