"""Prepares the full edition's large inputs, from the Debian packages of the group `large`.

Each is written once into build/inputs, as raw integers, and none is part of the project.
"""

from __future__ import annotations

import gzip
import itertools
import re
import subprocess
import sys
import tarfile
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from experiments.driver.programs import ROOT

TOKENS = 10**8


def residues(fasta: Path) -> Iterator[bytes]:
    """The letters of all its sequences, end to end."""
    with gzip.open(fasta) as lines:
        yield from (line.strip() for line in lines if not line.startswith(b">"))


def tokens(archive: Path, count: int = TOKENS) -> Iterator[bytes]:
    """The first tokens of its .c files as 32-bit numbers. A token is a word or one other sign."""
    token = re.compile(rb"\w+|\S")
    numbers: defaultdict[bytes, int] = defaultdict(itertools.count().__next__)
    with tarfile.open(archive, "r|*") as members:
        for member in members:
            is_wanted = member.isfile() and member.name.endswith(".c")
            file = members.extractfile(member) if is_wanted else None
            found = token.findall(file.read())[:count] if file else []
            yield array("I", map(numbers.__getitem__, found)).tobytes()
            count -= len(found)
            if count == 0:
                return


# The name to write, the pattern of the package's file, and how to read that.
INPUTS: tuple[tuple[str, str, Callable[[Path], Iterator[bytes]]], ...] = (
    ("genome.u8", "usr/share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz", residues),
    ("proteins.u8", "usr/share/doc/mmseqs2/example-data/DB.fasta.gz", residues),
    ("linux.u32", "usr/src/linux-source-*.tar.xz", tokens),
)


def prepare() -> list[Path]:
    """Those that can be had. It says which cannot."""
    folder = ROOT / "build" / "inputs"
    folder.mkdir(parents=True, exist_ok=True)
    missing = [each for each in INPUTS if not (folder / each[0]).is_file()]
    if missing:
        subprocess.run([ROOT / "scripts" / "install-packages", "large"])
    for name, pattern, read in missing:
        source = max(Path("/").glob(pattern), default=None)
        if source is None:
            print(f"note: /{pattern} is missing, so {name} is no workload", file=sys.stderr)
            continue
        print(f"Preparing {name} from {source}", flush=True)
        partial = folder / f"{name}.partial"
        with partial.open("wb") as file:
            file.writelines(read(source))
        partial.replace(folder / name)
    return [folder / name for name, _, _ in INPUTS if (folder / name).is_file()]
