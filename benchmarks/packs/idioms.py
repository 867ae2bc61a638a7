"""Print how many figurative uses of MAGPIE's dev file the English pack finds, and how many literal ones it leaves.

    python benchmarks/packs/idioms.py

The pack's idioms are first learned again from the training file alone. The input is the plain text of each sentence.
"""

from __future__ import annotations

import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from steps import MAGPIE, copy_of, learn_senses

import lattice


def verdicts(pack: lattice.Pack, path: Path) -> Iterator[tuple[list[str], float]]:
    """Yield each row, with the largest share of its idiom's main words that one MWE has."""
    rows = [line.split("\t") for line in path.read_text("utf-8").rstrip("\n").split("\n")[1:]]
    for row, mwes in zip(rows, pack.find([row[3] for row in rows]), strict=True):
        starts = [0, *accumulate([len(token) + 1 for token in row[3].split(" ")])]
        main = [range(starts[int(number) - 1], starts[int(number)] - 1) for number in row[2].split(",")]
        found = [{at for span in mwe.spans for at in range(*span)} for mwe in mwes]
        held = [sum([not own.isdisjoint(word) for word in main]) for own in found]
        yield row, max(held, default=0) / len(main)


def figures(shares: list[tuple[list[str], float]], is_found: float) -> str:
    counts = Counter([(row[1], share >= is_found) for row, share in shares])
    found = counts["figurative", True] / (counts["figurative", True] + counts["figurative", False])
    return f"{found:.3f} | {counts['literal', False] / (counts['literal', True] + counts['literal', False]):.3f}"


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        learn_senses(folder := copy_of("en", Path(name) / "pack"), ["train"])
        shares = list(verdicts(lattice.load(pack=folder), MAGPIE / "dev.tsv"))
    known = {line.partition("\t")[0] for line in (MAGPIE / "train.tsv").read_text("utf-8").splitlines()}
    for title, own in ("all", shares), ("not in train", [each for each in shares if each[0][0] not in known]):
        print(f"| {title} | {len(own):,} | {figures(own, 1)} | {figures(own, 0.51)} |")


if __name__ == "__main__":
    main()
