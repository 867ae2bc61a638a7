"""Print the table of docs/plain-text.md: each pack on the bare text of dev, with its own analyser and with spaCy's.

    python benchmarks/packs/plain_text.py [LANG…]

The pack and its analyser are learned from train alone. An MWE is right if it covers the same letters as one of dev.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
from collections import Counter, defaultdict
from importlib.util import find_spec
from pathlib import Path

from corpora import LANGUAGES, lattice, splits
from scores import f_score
from steps import copy_of, learn_verbal
from treebanks import restored, sentences, tagged_text, written

from lattice.formats.running_text import running_text_of
from lattice.score.labels import read_labelled

MODELS = {"en": "en_core_web_sm"} | {code: f"{code}_core_news_md" for code in ("de", "es", "fr", "pl", "pt")}
_HEADER = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"

Letters = frozenset[int]


def text_and_mwes(path: Path) -> tuple[str, set[Letters]]:
    """Return the text of a cupt file with a blank line after each sentence, and the places of each MWE's letters."""
    text, found = "", set[Letters]()
    for sentence, mwes in read_labelled(str(path)):
        surface = running_text_of(sentence)
        spans = [
            offsets or (len(text) + start, len(text) + end)
            for offsets, (start, end) in zip(surface.offsets, surface.spans, strict=True)
        ]
        found |= {frozenset([at for position in mwe for at in range(*spans[position])]) for mwe in mwes}
        text += surface.text + "\n\n"
    return text, found


def compared(text: str, gold: set[Letters], predicted: set[Letters]) -> Counter[str]:
    right, found = [{frozenset([at for at in mwe if text[at].isalnum()]) for mwe in mwes} for mwes in (gold, predicted)]
    return Counter(gold=len(right), predicted=len(found), correct=len(right & found))


def learned_pack(language: str, train: Path, dev: Path, folder: Path) -> Path:
    """Learn the analyser and the pack without the sentences of dev, and return the pack's folder."""
    tagged = folder / "tagged"
    tagged.write_text(tagged_text(language, [train], dev), "utf-8")
    lattice("learn", tagged, "--lang", language, "--plain-text", "-o", folder / "analyser")
    pack = copy_of(language, folder / "pack")
    shutil.copyfile(folder / "analyser/learned.analyser", pack / "lexicon" / language / "learned.analyser")
    learn_verbal(language, pack, [train])
    return pack


def bare_text(language: str, dev: Path, plain: Path) -> tuple[str, set[Letters]]:
    """Write the text of dev to the file `plain`, and return it with the places of each MWE's letters."""
    marked = plain.with_suffix(".cupt")
    marked.write_text(_HEADER + written(restored(language, sentences(dev))), "utf-8")
    text, gold = text_and_mwes(marked)
    plain.write_text(text, "utf-8")
    return text, gold


def measured(language: str, folder: Path) -> dict[str, Counter[str]]:
    """Return the counts of each kind of input, summed over the folds."""
    counts = defaultdict[str, Counter[str]](Counter)
    plain, predicted = folder / "text", folder / "predicted"
    for train, dev in splits(language, folder):
        pack = learned_pack(language, train, dev, folder)
        lattice("run", dev, "--pack", pack, "-o", predicted)
        counts["analysed"] += compared(*text_and_mwes(dev), text_and_mwes(predicted)[1])
        text, gold = bare_text(language, dev, plain)
        analysers = {"embedded": "embedded"}
        if language in MODELS and find_spec(MODELS[language]):
            analysers["spaCy"] = f"spacy:{MODELS[language]}"
        for name, analyser in analysers.items():
            lattice("run", plain, "--pack", pack, "--analyser", analyser, "--to", "cupt", "-o", predicted)
            counts[name] += compared(text, gold, text_and_mwes(predicted)[1])
    return counts


def main() -> None:
    for language in sys.argv[1:] or LANGUAGES:
        with tempfile.TemporaryDirectory() as name:
            counts = measured(language, Path(name))
        cells = [f"{f_score(counts[name]):.3f}" if counts[name] else "" for name in ("analysed", "embedded", "spaCy")]
        print(f"| {language} | {' | '.join(cells)} | {MODELS.get(language, '')} |", flush=True)


if __name__ == "__main__":
    main()
