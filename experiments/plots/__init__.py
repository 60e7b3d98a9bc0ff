"""One module for each experiment, named like its file in bench/experiments.

A module sees only the experiment's measurements, and defines

    ORDER: float                                    its place in a run and among the experiments
    TITLE: str                                      its heading
    RUNS: tuple[str, ...]                           what else of the build its program runs, if any
    def plots(rows: Rows) -> Iterator[Plot]
    def findings(rows: Rows) -> Iterator[Finding]   if it has any for the report's opening
    def summary(rows: Rows) -> Iterator[str]        if it has tables, in Markdown

The functions must cope with rows that are absent: sdsl is optional, and small editions leave out
large sizes. A finding that a run has no measurements for is left out. A method is named
by drawing.style_of or methods.title, which mark it. A plot that leaves out a method that was
measured says so. A plot of times states its lengths and any mean, through drawing.covers.
"""
