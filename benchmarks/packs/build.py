"""Learn anew the files `lexicon/LANG/learned.mwe` and `rules/LANG/learned.cg3`, on top of each pack's written ones.

    python benchmarks/packs/build.py [LANG…]

All the annotated text is learned from. The threshold is set on the part that did not shape the written lists.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
from pathlib import Path

from corpora import DATA, LANGUAGES, ROOT, credit, lattice, splits


def build(language: str, folder: Path) -> None:
    (train, dev), *other_folds = splits(language, folder)
    corpus: list[str | Path] = [DATA / language / "train.cupt"] if other_folds else [train, dev, "--dev", dev]
    lattice("learn", *corpus, "--lang", language, "--keep-weights", "--credit", credit(language), "-o", folder / "pack")
    for top, name in ("lexicon", "learned.mwe"), ("rules", "learned.cg3"):
        (ROOT / top / language).mkdir(exist_ok=True)
        shutil.copyfile(folder / "pack" / name, ROOT / top / language / name)


if __name__ == "__main__":
    for language in sys.argv[1:] or LANGUAGES:
        with tempfile.TemporaryDirectory() as name:
            build(language, Path(name))
