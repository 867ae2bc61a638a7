"""Print the table of docs/tagging.md: where the tagging errors lie, and how many of them MWEs remove.

    python benchmarks/packs/tagging_errors.py [eu] [fr]

Basque goes through the Apertium analyser, and French from bare text through the embedded one, which is learned
without the development file. French is run as it is shipped, and again with more rival tags for MWEs to choose from.
"""

from __future__ import annotations

import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from basque_tagging import COMPARE, prepared
from corpora import DATA, lattice, splits
from plain_text import bare_text
from treebanks import restored, sentences, tagged_text, written

from lattice.decode.best import best_path
from lattice.pack.files import Files, read_files
from lattice.pack.loading import load_files
from lattice.pipeline import Pipeline
from lattice.score.agreement import Agreement
from lattice.text.sources import Source
from lattice.tools.testing.tagging import text_of

# The verb of a verbal expression is a verb, and the noun of a light verb is a noun.
_COMPONENTS = """
COMPONENT (LVC.full) 1 (VERB) 1
COMPONENT (LVC.full) 2 (NOUN) 1
COMPONENT (LVC.cause) 1 (VERB) 1
COMPONENT (LVC.cause) 2 (NOUN) 1
COMPONENT (VID) 1 (VERB) 1
COMPONENT (IRV) 2 (VERB) 1
"""
_ROWS = (
    "tokens",
    "tokens in MWEs",
    "errors without MWEs",
    "errors in MWEs",
    "wrong choices",
    "wrong choices in MWEs",
    "errors with MWEs",
    "wrong choices with MWEs",
)


def counted(files: Files, gold: Path, analysed: Path, aspects: str) -> Counter[str]:
    """Tag a text without the pack's entries and with them. A wrong choice is an error where a reading was right."""
    loaded, counts = load_files(files), Counter[str]()
    assert loaded.lexicon
    reader = Pipeline(loaded.lexicon, loaded.grammar, analyser=loaded.analyser)
    text = text_of([(Source.open(str(gold)), Source.open(str(analysed)))], reader)
    agreement = Agreement(aspects.split(","), loaded.lexicon.tagset)
    pipelines = [Pipeline(each, loaded.grammar, loaded.weights) for each in (None, loaded.lexicon)]
    before, after = (map(best_path, text.lattices(pipeline)) for pipeline in pipelines)
    for sentence, *paths in zip(text.sentences, before, after, strict=True):
        inside = {position for mwe in paths[1].mwes for position in mwe.positions}
        for position, word in enumerate(sentence.words):
            if token := text.token(word):
                was_wrong, is_wrong = (not agreement.agrees(word, p.analyses(position)[0], token) for p in paths)
                has_right = any(agreement.agrees(word, reading, token) for reading in word.readings)
                rows = [True, was_wrong, was_wrong and has_right]
                rows = [holds for row in rows for holds in (row, row and position in inside)]
                rows += [is_wrong, is_wrong and has_right]
                counts.update([name for name, holds in zip(_ROWS, rows, strict=True) if holds])
    return counts


def basque(folder: Path) -> Iterator[tuple[str, Counter[str]]]:
    gold, analysed = prepared("dev", folder)
    lattice("learn", DATA / "eu/train.cupt", "--lang", "eu", "--keep-weights", "-o", folder / "pack")
    yield "Basque, Apertium", counted(read_files(None, folder / "pack", [], []), gold, analysed, COMPARE[1])


def french(folder: Path) -> Iterator[tuple[str, Counter[str]]]:
    ((train, dev),) = splits("fr", folder)
    tagged, gold, plain, pack = (folder / name for name in ("tagged", "gold.conllu", "text", "pack"))
    tagged.write_text(tagged_text("fr", [train], dev), "utf-8")
    lattice("learn", tagged, "--lang", "fr", "--plain-text", "-o", pack)
    gold.write_text(written([row[:10] for row in rows] for rows in restored("fr", sentences(dev))), "utf-8")
    bare_text("fr", dev, plain)
    yield "French, plain text", counted(read_files(None, pack, [], []), gold, plain, "lemma,POS")
    (pack / "rivals.analyser").write_text("DOUBT 2.5\n", "utf-8")
    (pack / "components.weights").write_text(_COMPONENTS, "utf-8")
    yield "the same, with `DOUBT 2.5`", counted(read_files(None, pack, [], []), gold, plain, "lemma,POS")


def main() -> None:
    columns: dict[str, Counter[str]] = {}
    for language in sys.argv[1:] or ("eu", "fr"):
        with tempfile.TemporaryDirectory() as name:
            columns.update({"eu": basque, "fr": french}[language](Path(name)))
    print(f"| | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for row in _ROWS:
        print(f"| {row} | {' | '.join([f'{counts[row]:,}' for counts in columns.values()])} |")


if __name__ == "__main__":
    main()
