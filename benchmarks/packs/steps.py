"""The steps by which a shipped pack is learned, each from its own corpora and into files of its own."""

from __future__ import annotations

import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from all_kinds import CORPORA, NON_VERBAL, VERBAL, relabelled
from corpora import DATA, ROOT, credit, lattice

MAGPIE = DATA.parent / "magpie"
_MAGPIE_CREDIT = (
    "MAGPIE, by Hessel Haagsma, Johan Bos and Malvina Nissim, whose labels are crowdsourced. Licence: CC BY 4.0."
)
BEYOND_PARSEME = {
    "en": {"non-verbal": (NON_VERBAL, 50), "collocations": ("COLL", 16)},
    "fr": {"non-verbal": (NON_VERBAL.replace("NAME,", ""), 70)},  # its lack of names is no evidence against them
}
"""The names of the files that are learned from a corpus of all kinds, with their categories and their most rules."""


def copy_of(language: str, folder: Path) -> Path:
    """Copy a shipped pack into a folder, with the grammars that all packs share."""
    for top in "lexicon", "rules":
        shutil.copytree(ROOT / top / language, folder / top / language, dirs_exist_ok=True)
    for shared in (ROOT / "rules").glob("*.cg3"):
        shutil.copyfile(shared, folder / "rules" / shared.name)
    return folder


def learned_files(language: str, pack: Path, name: str) -> tuple[Path, Path]:
    stem = f"learned-{name}" if name else "learned"
    return pack / "lexicon" / language / f"{stem}.mwe", pack / "rules" / language / f"{stem}.cg3"


def _learn(language: str, pack: Path, name: str, *arguments: str | Path) -> None:
    """Learn the two files of this name anew, in place. The weights of idioms come last, and so are no part of it."""
    output, senses = pack.with_name(f"{pack.name}-next"), learned_files(language, pack, "idioms")[1]
    shutil.rmtree(output, ignore_errors=True)
    options = [*["--name", name] * bool(name), *["--without", senses.name] * (senses.exists() and name != "idioms")]
    lattice("learn", *arguments, "--pack", pack, *options, "-o", output)
    for path in learned_files(language, pack, name):
        shutil.copyfile(output / path.name, path)
    shutil.rmtree(output)


def learn_verbal(
    language: str, pack: Path, train: Sequence[Path], dev: Path | None = None, further: Sequence[str] = ("train",)
) -> None:
    """Learn from PARSEME. English has so little of it that these `further` parts of STREUSLE count too."""
    sources = credit(language)
    if language == "en":
        train, sources = [*train, *[relabelled(language, part, pack.parent) for part in further]], f"{sources} Also"
        sources += f" from {CORPORA[language][1]}"
    options: list[str | Path] = ["--dev", dev] if dev else []
    if language == "en":
        options += ["--rules", "60"]
    _learn(language, pack, "", *train, *options, "--categories", VERBAL, "--keep-weights", "--credit", sources)


def learn_non_verbal(language: str, pack: Path, parts: Sequence[str]) -> None:
    """Learn what PARSEME does not mark from these parts of the language's corpus of all kinds of MWE."""
    train = [relabelled(language, part, pack.parent) for part in parts]
    for name, (categories, rules) in BEYOND_PARSEME[language].items():
        options = ["--categories", categories, "--keep-weights", "--rules", str(rules)]
        _learn(language, pack, name, *train, *options, "--credit", CORPORA[language][1])
        lexicon = learned_files(language, pack, name)[0]
        hidden = " ".join(sorted(set(re.findall(r"(?m)^CLASS .*category (\w+)", lexicon.read_text("utf-8")))))
        with lexicon.open("a", encoding="utf-8") as file:
            file.write(f"\n# PARSEME does not mark these.\nHIDDEN {hidden}\n")


def learn_senses(pack: Path, parts: Sequence[str]) -> None:
    """Learn from these parts of MAGPIE which uses of English idioms are literal."""
    _learn("en", pack, "idioms", *[MAGPIE / f"{part}.tsv" for part in parts], "--credit", _MAGPIE_CREDIT)
