"""Learn anew each pack's `learned.analyser`, `learned.mwe` and `learned.cg3`, on top of its written files.

    python benchmarks/packs/build.py [--analysers] [LANG…]

All the annotated text is learned from. The threshold is set on the part that did not shape the written lists.
"""

from __future__ import annotations

import argparse
import re
import shutil
import tempfile
from pathlib import Path

from corpora import DATA, LANGUAGES, ROOT, credit, lattice, splits
from treebanks import FURTHER, tagged_text


def build_analyser(language: str, folder: Path) -> None:
    tagged, pack = folder / "tagged.conllu", folder / "analyser"
    tagged.write_text(tagged_text(language, sorted((DATA / language).glob("*.cupt"))), "utf-8")
    sources = credit(language) + (f" Also from {FURTHER[language][1]}" if language in FURTHER else "")
    lattice("learn", tagged, "--lang", language, "--plain-text", "--credit", sources, "-o", pack)
    shutil.copyfile(pack / "learned.analyser", ROOT / "lexicon" / language / "learned.analyser")


def build(language: str, folder: Path) -> None:
    (train, dev), *other_folds = splits(language, folder)
    corpus: list[str | Path] = [DATA / language / "train.cupt"] if other_folds else [train, dev, "--dev", dev]
    lattice("learn", *corpus, "--lang", language, "--keep-weights", "--credit", credit(language), "-o", folder / "pack")
    # A shipped pack has citation forms for its learned entries in a file of its own, so the learner's are dropped.
    entries = re.sub(r", cited-as [^#\n]*?(?=  #|$)", "", (folder / "pack/learned.mwe").read_text("utf-8"), flags=re.M)
    (ROOT / "lexicon" / language / "learned.mwe").write_text(entries, "utf-8")
    (ROOT / "rules" / language).mkdir(exist_ok=True)
    shutil.copyfile(folder / "pack/learned.cg3", ROOT / "rules" / language / "learned.cg3")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--analysers", action="store_true", help="learn only the analysers")
    parser.add_argument("languages", nargs="*", default=LANGUAGES)
    options = parser.parse_args()
    for language in options.languages:
        with tempfile.TemporaryDirectory() as name:
            build_analyser(language, Path(name))
            if not options.analysers:
                build(language, Path(name))
