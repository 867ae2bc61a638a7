"""Print the table of docs/licences.md: F on dev for each pack without its files that bar commercial use.

    python benchmarks/packs/commercial.py [LANG…]

Nothing is learned. The files that are switched off are those that have learned from dev.
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from corpora import lattice, splits
from plain_text import bare_text, compared, text_and_mwes
from scores import f_score

_LEARNED = ["learned.*", "learned-citations.mwe"]
NON_COMMERCIAL = {"de": _LEARNED, "es": _LEARNED, "eu": [*_LEARNED, "40-evidence.cg3"], "fr": _LEARNED, "pt": _LEARNED}


def measured(language: str, folder: Path) -> tuple[float, float]:
    """Return F from the corpus's own analyses, and from its bare text."""
    ((_, dev),) = splits(language, folder)
    plain, predicted = folder / "text", folder / "predicted"
    without = [argument for pattern in NON_COMMERCIAL[language] for argument in ("--without", pattern)]

    def score(path: Path, text: str, gold: set[frozenset[int]]) -> float:
        lattice("run", path, "--lang", language, *without, "--to", "cupt", "-o", predicted)
        return f_score(compared(text, gold, text_and_mwes(predicted)[1]))

    return score(dev, *text_and_mwes(dev)), score(plain, *bare_text(language, dev, plain))


def main() -> None:
    for language in sys.argv[1:] or NON_COMMERCIAL:
        with tempfile.TemporaryDirectory() as name:
            analysed, bare = measured(language, Path(name))
        print(f"| {language} | {analysed:.3f} | {bare:.3f} |", flush=True)


if __name__ == "__main__":
    main()
