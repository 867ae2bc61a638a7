"""Times `lattice run -j 2` against a serial run on a million words, and exits with 1 if the target is missed.

    python benchmarks/parallel.py

It goes by the clock, so it needs two idle cores.
"""

from __future__ import annotations

import argparse
import filecmp
import statistics
import sys
import tempfile
from pathlib import Path

from texts import DATA, respelt
from timing import LATTICE, Command, elapsed

WORDS = 1_000_000
TARGET = 1.6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    lines = (DATA / "parseme/eu/train.cupt").read_text("utf-8").splitlines(keepends=True)
    words = sum([line[:1].isdigit() for line in lines])
    copies = -(-WORDS // words)
    with tempfile.TemporaryDirectory() as name:
        text, one, two = (Path(name, each) for each in ("text.cupt", "one.cupt", "two.cupt"))
        with text.open("w", encoding="utf-8") as file:
            for copy in range(copies):
                file.writelines([respelt(line, copy) for line in lines])
        run: Command = [*LATTICE, "run", "--quiet", "--lang", "eu", text]
        pairs = [(elapsed([*run, "-o", one]), elapsed([*run, "-j", "2", "-o", two])) for _ in range(rounds)]
        if not filecmp.cmp(one, two, shallow=False):
            raise SystemExit("the outputs differ")
    gain = statistics.median([serial / shared for serial, shared in pairs])
    serial, shared = (statistics.median(side) for side in zip(*pairs, strict=True))
    verdict = f"{TARGET:.2f}" + ("" if gain >= TARGET else ", missed")
    print("| job | serial | `-j 2` | times as fast | target |\n|---|--:|--:|--:|--:|")
    print(f"| Basque pack, {copies * words:,} words | {serial:.1f} s | {shared:.1f} s | {gain:.2f} | {verdict} |")
    return int(gain < TARGET)


if __name__ == "__main__":
    sys.exit(main())
