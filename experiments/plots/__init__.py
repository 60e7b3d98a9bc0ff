"""One module for each experiment, named like its file in bench/experiments.

A module sees only the experiment's measurements, and defines

    ORDER: float                                  its place in a run and in the report
    TITLE: str                                    its heading
    def plots(rows: Rows) -> Iterator[Plot]
    def targets(rows: Rows) -> Iterator[Target]   if it has any

Both functions must cope with rows that are absent: sdsl is optional, and small editions leave out
large sizes.
"""
