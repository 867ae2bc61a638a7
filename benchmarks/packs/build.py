"""Learn anew each pack's analyser, entries and weights, on top of its written files.

    python benchmarks/packs/build.py [--only analysers|expressions] [LANG…]

All the annotated text is learned from. The threshold is set on the part that did not shape the written lists.
"""

from __future__ import annotations

import argparse
import shutil
import tempfile
from pathlib import Path

from all_kinds import CORPORA
from corpora import DATA, LANGUAGES, ROOT, credit, lattice, splits
from steps import BEYOND_PARSEME, copy_of, learn_non_verbal, learn_senses, learn_verbal, learned_files
from treebanks import tagged_text

_PARTS = "train", "dev"


def build_analyser(language: str, folder: Path) -> None:
    tagged, pack = folder / "tagged.conllu", folder / "analyser"
    tagged.write_text(tagged_text(language, sorted((DATA / language).glob("*.cupt"))), "utf-8")
    sources = credit(language) + (f" Also from {CORPORA[language][1]}" if language in CORPORA else "")
    lattice("learn", tagged, "--lang", language, "--plain-text", "--credit", sources, "-o", pack)
    shutil.copyfile(pack / "learned.analyser", ROOT / "lexicon" / language / "learned.analyser")


def build(language: str, folder: Path) -> None:
    (train, dev), *other_folds = splits(language, folder)
    pack, names = copy_of(language, folder / "pack"), [""]
    if other_folds:
        learn_verbal(language, pack, [DATA / language / "train.cupt"], further=_PARTS)
    else:
        learn_verbal(language, pack, [train, dev], dev)
    if language in CORPORA:
        learn_non_verbal(language, pack, _PARTS)
        names += BEYOND_PARSEME[language]
    if language == "en":
        learn_senses(pack, _PARTS)
        names.append("idioms")
    for path in [path for name in names for path in learned_files(language, pack, name)]:
        shutil.copyfile(path, ROOT / path.relative_to(pack))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=["analysers", "expressions"], help="learn only these files")
    parser.add_argument("languages", nargs="*", default=LANGUAGES)
    options = parser.parse_args()
    for language in options.languages:
        with tempfile.TemporaryDirectory() as name:
            if options.only != "expressions":
                build_analyser(language, Path(name))
            if options.only != "analysers":
                build(language, Path(name))
