"""Print the tables of docs/scores.md: each pack, learned from the training files alone and scored on dev.

    python benchmarks/packs/scores.py [parseme|all-kinds] [LANG…]

For `all-kinds`, no sentence of the scored file is learned from, though PARSEME's training files have some of them.
"""

from __future__ import annotations

import json
import re
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

from all_kinds import CORPORA, VERBAL, relabelled
from corpora import DATA, LANGUAGES, lattice, splits
from steps import copy_of, learn_non_verbal, learn_verbal

from lattice import load
from lattice.score.labels import read_labelled

_TREE = re.compile(r"^((?:[^\t\n]*\t){6})[^\t]*\t[^\t]*", re.MULTILINE)
_SECTIONS = ("global", "discontinuous", "unseen")
_BINS = 5
Verdict = tuple[float, bool]  # the confidence of an MWE that was found, and whether it is annotated


def verdicts(pack: Path, dev: Path, left_out: Collection[str] = (), only: Collection[str] = ()) -> Iterator[Verdict]:
    for analysis, (_, gold) in zip(load(pack=pack).run(dev), read_labelled(str(dev)), strict=True):
        for mwe in analysis.mwes:
            if mwe.category not in left_out and (not only or mwe.category.partition(".")[0] in only):
                yield mwe.confidence, frozenset(mwe.positions) in gold


def calibration_error(found: list[Verdict]) -> float:
    """Return the mean distance between confidence and precision, over bins of equal width."""
    excess = defaultdict[int, float](float)
    for confidence, is_right in found:
        excess[min(int(confidence * _BINS), _BINS - 1)] += confidence - is_right
    return sum(map(abs, excess.values())) / len(found)


def f_score(counts: Counter[str]) -> float:
    return 2 * counts["correct"] / (counts["predicted"] + counts["gold"])


def row(name: str, counts: Counter[str], *figures: float) -> str:
    rates = counts["correct"] / counts["predicted"], counts["correct"] / counts["gold"], f_score(counts)
    return f"| {name} | {counts['gold']:,} | {' | '.join([f'{x:.3f}' for x in (*rates, *figures)])} |"


def parseme_row(language: str, folder: Path) -> str:
    counts, found = defaultdict[str, Counter[str]](Counter), list[Verdict]()
    predicted, flat = folder / "predicted.cupt", folder / "flat.cupt"
    for train, dev in splits(language, folder):
        learn_verbal(language, pack := copy_of(language, folder / "pack"), [train])
        flat.write_text(_TREE.sub(r"\1_\t_", dev.read_text("utf-8")), "utf-8")
        for name, text in ("tree", dev), ("flat", flat):
            lattice("run", text, "--pack", pack, "-o", predicted)
            scores = json.loads(lattice("eval", "--gold", dev, "--pred", predicted, "--train", train, "--json"))
            for section in _SECTIONS:
                counts[f"{name} {section}"].update(scores[section]["mwe"])
        found += verdicts(pack, dev, only=VERBAL.split(","))
    others = [f_score(counts[name]) for name in ("tree discontinuous", "tree unseen", "flat global")]
    return row(language, counts["tree global"], *others, calibration_error(found))


def _letters(sentence: str) -> str:
    return "".join(re.findall(r"(?m)^[0-9]+\t([^\t]*)", sentence)).lower()


def all_kinds_row(language: str, folder: Path) -> str:
    pack, dev = copy_of(language, folder / "pack"), relabelled(language, "dev", folder)
    scored = set(map(_letters, dev.read_text("utf-8").split("\n\n")))
    header, _, text = (DATA / language / "train.cupt").read_text("utf-8").partition("\n")
    kept = [f"{each}\n\n" for each in text.strip("\n").split("\n\n") if _letters(each) not in scored]
    (train := folder / "verbal.cupt").write_text("".join([header, "\n", *kept]), "utf-8")
    learn_verbal(language, pack, [train])
    learn_non_verbal(language, pack, ["train"])
    found = list(verdicts(pack, dev, left_out=["DATE", "NUMBER", *["NAME"] * (language != "en")]))
    gold = sum([len(mwes) for _, mwes in read_labelled(str(dev))])
    counts = Counter(gold=gold, predicted=len(found), correct=sum([is_right for _, is_right in found]))
    return row(CORPORA[language][0], counts, calibration_error(found))


def main() -> None:
    tables = {"parseme": (parseme_row, LANGUAGES), "all-kinds": (all_kinds_row, sorted(CORPORA))}
    asked = [argument for argument in sys.argv[1:] if argument not in tables]
    for table in [name for name in tables if name in sys.argv] or tables:
        measure, languages = tables[table]
        for language in [each for each in languages if each in asked or not asked]:
            with tempfile.TemporaryDirectory() as name:
                print(measure(language, Path(name)), flush=True)


if __name__ == "__main__":
    main()
