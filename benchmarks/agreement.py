"""Counts the cohorts in which a grammar leaves other readings here than in `vislcg3` and `cg-proc`.

python benchmarks/agreement.py fra apertium-fra.fra.rlx
"""

from __future__ import annotations

import argparse
import re
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path

from texts import LANGUAGES, apertium_stream, as_cg_stream, piped

Cohort = tuple[str, list[str]]


def cohorts(stream: str) -> list[Cohort]:
    """Each word form with its readings, whatever their order."""
    found = re.findall(r'^("<.*>").*\n((?:\t.*\n)*)', stream, re.M)
    return [(form, sorted(re.split(r"(?m)^\t(?!\t)", readings))) for form, readings in found]


def differences(peer: str, theirs: str, ours: str) -> int:
    pairs = list(zip_longest(cohorts(theirs), cohorts(ours)))
    differing = [(number, pair) for number, pair in enumerate(pairs, 1) if pair[0] != pair[1]]
    print(f"{peer}: {len(differing)} of {len(pairs):,} cohorts differ")
    for number, (expected, found) in differing[:10]:
        print(f"  {number}\n    {peer}: {expected}\n    lattice: {found}")
    return len(differing)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language", choices=LANGUAGES)
    parser.add_argument("grammar")
    options = parser.parse_args()
    lattice = [sys.executable, "-m", "lattice", "run", "--keep-ambiguous", "-g", options.grammar]
    apertium = apertium_stream(options.language)
    cg = as_cg_stream(apertium)
    count = differences("vislcg3", piped(cg, "vislcg3", "-g", options.grammar), piped(cg, *lattice))
    with tempfile.TemporaryDirectory() as folder:
        binary = Path(folder, "grammar.bin")
        piped("", "cg-comp", options.grammar, binary)
        count += differences(
            "cg-proc", *map(as_cg_stream, [piped(apertium, "cg-proc", binary), piped(apertium, *lattice)])
        )
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main())
