"""Times a run with the English DELACF against one with 1,000 of its lines, and exits with 1 if a target is missed.

It needs Debian's `time`.
"""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from pathlib import Path

from texts import DATA
from timing import LATTICE, Command, compare, cost

from lattice.text.sources import read_text

MOST_MEGABYTES = 500
FEW = 1_000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copies", type=int, default=10, help="of the English corpus")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    whole, met = DATA / "unitex/en/delacf-en.dic.gz", []
    print(f"| cache | all lines | {FEW:,} lines | ratio | target | memory |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        few, text = Path(name, "few.dic"), Path(name, "text.cupt")
        lines = read_text(whole).splitlines(keepends=True)
        few.write_text("".join(lines[:: len(lines) // FEW][:FEW]), "utf-8")
        text.write_bytes((DATA / "parseme/en/train.cupt").read_bytes() * options.copies)
        large: Command = [*LATTICE, "run", "-l", whole, text]
        small: Command = [*LATTICE, "run", "-l", few, text]
        for job, cache in ("cold", "off"), ("warm", str(Path(name, "cache"))):
            os.environ["LATTICE_CACHE"] = cache
            met += [cost(command).megabytes < MOST_MEGABYTES for command in (large, small)]  # and fills the cache
            met.append(compare(job, lambda: large, small, 2, options.rounds))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
