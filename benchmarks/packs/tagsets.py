"""Print the table of docs/tagsets.md: the packs on the text of dev, as analysers with other tagsets analyse it.

    python benchmarks/packs/tagsets.py [LANG…]

Each analyser is scored with its scheme converted, and with that turned off. The method is that of plain_text.py.
"""

from __future__ import annotations

import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from corpora import lattice, splits
from plain_text import MODELS, bare_text, compared, learned_pack, text_and_mwes
from scores import f_score

_APERTIUM = Path("/usr/share/apertium")
_PAIRS = {"en": "eng-cat", "es": "spa-cat", "fr": "fra-cat", "pl": "pol-szl", "pt": "por-cat"}
_SPACY_SCHEMES = {"de": "TIGER", "en": "ClearNLP"}

Scores = dict[tuple[str, bool], Counter[str]]
"""The counts for each analyser, with and without the conversion."""


def analysers(language: str) -> Iterator[tuple[str, str, str]]:
    """Yield the title of each analyser, its value for `--analyser`, and the name of its scheme."""
    if language in _SPACY_SCHEMES:
        yield f"`{MODELS[language]}`", f"spacy:{MODELS[language]}", _SPACY_SCHEMES[language]
    if pair := _PAIRS.get(language):
        stem = _APERTIUM / f"apertium-{pair}" / pair
        ambiguous = f"apertium-destxt -n | lt-proc -w {stem}.automorf.bin"
        yield f"`apertium-{pair}`, ambiguous", ambiguous, "Apertium"
        rules = f" | cg-proc -w {stem}.rlx.bin" * (language != "pl")  # as in the pair's own mode
        tagger = f"apertium-tagger -gp{'x' * (language == 'en')} {stem}.prob"
        yield f"`apertium-{pair}`, tagged", f"{ambiguous}{rules} | {tagger}", "Apertium"


def measured(language: str, pack: Path, dev: Path, folder: Path, scores: Scores) -> None:
    """Add the counts of one fold to the scores."""
    plain, predicted, off = folder / "text", folder / "predicted", folder / "off.tagset"
    text, gold = bare_text(language, dev, plain)
    for title, analyser, scheme in analysers(language):
        for converts in (False, True):
            off.write_text("" if converts else f"OFF {scheme}\n", "utf-8")
            lattice("run", plain, "--pack", pack, "-l", off, "--analyser", analyser, "--to", "cupt", "-o", predicted)
            scores[title, converts] += compared(text, gold, text_and_mwes(predicted)[1])


def main() -> None:
    for language in sys.argv[1:] or sorted({*_SPACY_SCHEMES, *_PAIRS}):
        scores: Scores = defaultdict(Counter)
        with tempfile.TemporaryDirectory() as name:
            for train, dev in splits(language, folder := Path(name)):
                measured(language, learned_pack(language, train, dev, folder), dev, folder, scores)
        for title, _, _ in analysers(language):
            cells = [f"{f_score(scores[title, converts]):.3f}" for converts in (False, True)]
            print(f"| {language} | {title} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
