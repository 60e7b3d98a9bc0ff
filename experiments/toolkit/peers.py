"""Figures beside sdsl's wavelet trees, which the encodings' targets are ratios to."""

from experiments.toolkit.results import Rows

PEERS = ("wm_int", "wt_huff_int")

# The targets of the compact encoding hold from this length on.
LARGE = 2**20


def speed_ups(ours: Rows, everything: Rows) -> Rows:
    """How many times as fast as the faster peer each is, on the same workload, τ and ranges."""
    peers = everything.where("query_time", method=PEERS)
    return ours.over(peers, "workload", "k", "ranges").inverted()


def large(rows: Rows) -> Rows:
    return rows.keep(lambda row: row.number("n") >= LARGE)
