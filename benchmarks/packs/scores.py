"""Print the two tables of docs/scores.md: each pack, learned from train alone and scored on dev, whole and in parts.

python benchmarks/packs/scores.py [LANG…]
"""

from __future__ import annotations

import json
import re
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from corpora import LANGUAGES, lattice, splits

_TREE = re.compile(r"^((?:[^\t\n]*\t){6})[^\t]*\t[^\t]*", re.MULTILINE)
_SECTIONS = ("global", "discontinuous", "unseen")


def runs(language: str, train: Path, dev: Path, folder: Path) -> Iterator[tuple[str, list[str | Path]]]:
    """The name of each system, and the arguments that run it."""
    pack, alone, flat = folder / "pack", folder / "alone", folder / "flat.cupt"
    flat.write_text(_TREE.sub(r"\1_\t_", dev.read_text("utf-8")), "utf-8")
    start = time.perf_counter()
    lattice("learn", train, "-o", alone)
    print(f"{language}: learned in {time.perf_counter() - start:.0f} s", file=sys.stderr)
    yield "alone", [dev, "--pack", alone]
    lattice("learn", train, "--dev", dev, "--lang", language, "--keep-weights", "-o", pack)
    yield "calibrated", [dev, "--pack", pack]
    lattice("learn", train, "--lang", language, "--keep-weights", "-o", pack)
    yield "pack", [dev, "--pack", pack]
    yield "no tree", [flat, "--pack", pack]
    yield "entries", [dev, "--pack", pack, "--no-pack-rules"]
    (pack / "learned.cg3").unlink()
    yield "written rules", [dev, "--pack", pack]


def measured(language: str, folder: Path) -> dict[str, Counter[str]]:
    """The counts of each system and section, summed over the folds."""
    counts, predicted = defaultdict[str, Counter[str]](Counter), folder / "predicted.cupt"
    for train, dev in splits(language, folder):
        for name, arguments in runs(language, train, dev, folder):
            lattice("run", *arguments, "-o", predicted)
            scores = json.loads(lattice("eval", "--gold", dev, "--pred", predicted, "--train", train, "--json"))
            for section in _SECTIONS:
                counts[f"{name} {section}"].update(scores[section]["mwe"])
    return counts


def f_score(counts: Counter[str]) -> float:
    return 2 * counts["correct"] / (counts["predicted"] + counts["gold"])


def row(language: str, *figures: float) -> str:
    return f"| {language} | {' | '.join([f'{x:.3f}' if isinstance(x, float) else f'{x:,}' for x in figures])} |"


def main() -> None:
    whole, parts = [], []
    for language in sys.argv[1:] or LANGUAGES:
        with tempfile.TemporaryDirectory() as name:
            counts = measured(language, Path(name))
        pack = counts["pack global"]
        others = [f_score(counts[f"{name} {section}"]) for name in ("pack", "alone") for section in _SECTIONS]
        rates = pack["correct"] / pack["predicted"], pack["correct"] / pack["gold"]
        whole.append(row(language, pack["gold"], *rates, *others))
        systems = "entries", "written rules", "pack", "no tree", "calibrated"
        parts.append(row(language, *[f_score(counts[f"{name} global"]) for name in systems]))
    print(*whole, "", *parts, sep="\n")


if __name__ == "__main__":
    main()
