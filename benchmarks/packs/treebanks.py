"""The corpora as an analyser should learn from them: with one tagset, and with their tokens as running text has them.

The PARSEME files have lost some of this. The French training file is in lower case; it and the Portuguese one have
their contractions taken apart; the Spanish files have each contraction twice, whole and in parts; and part of the
Basque corpus has the tags of IXA's tagger.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from all_kinds import CORPORA
from corpora import DATA, ROOT

from lattice.analysis import analyser_file
from lattice.text.documents import Document

Row = list[str]

_UNIVERSAL = dict(
    zip(
        "CONJ IZE ADI ADT ADL ADB LOT PUNT PRT IOR SIG BST ITJ LAB SNB HAOS AUR".split(),
        "CCONJ NOUN VERB VERB AUX ADV CCONJ PUNCT PART PRON PROPN X INTJ X SYM X X".split(),
        strict=True,
    )
)
_NO_SPACE_BEFORE, _NO_SPACE_AFTER = set(".,;:!?)%"), set("(¿¡")
_NO_ACCENTS = str.maketrans("áéíóú", "aeiou")


def sentences(path: Path) -> list[list[Row]]:
    blocks = path.read_text("utf-8").split("\n\n")
    rows = [[line.split("\t") for line in block.split("\n") if line[:1].isdigit()] for block in blocks]
    return [[row for row in own if "." not in row[0]] for own in rows if own]


def tagged_text(language: str, paths: Iterable[Path], held_out: Path | None = None) -> str:
    """Return CoNLL-U of these corpora and the language's further one, without the sentences of `held_out`."""
    further = sorted((DATA.parent / CORPORA[language][0]).glob("*.cupt")) if language in CORPORA else []
    unwanted = set(map(_letters, sentences(held_out))) if held_out else set()
    kept = [rows for path in [*paths, *further] for rows in sentences(path) if _letters(rows) not in unwanted]
    return written([row[:10] for row in rows] for rows in restored(language, kept))


def written(corpus: Iterable[list[Row]]) -> str:
    return "".join(["".join(["\t".join(row) + "\n" for row in rows]) + "\n" for rows in corpus])


def restored(language: str, corpus: list[list[Row]]) -> Iterator[list[Row]]:
    """Yield each sentence with universal tags, capitals and contractions, and with no tree."""
    path = ROOT / "lexicon" / language / "tokens.analyser"
    description = analyser_file.parsed([Document(path.name, path.read_text("utf-8"))])
    contractions = {words: token for token, words in (description.splits | description.doubtful_splits).items()}
    for rows in corpus:
        for row in rows:
            is_name = row[3] == "IZE" and row[1][0].isupper() and row is not rows[0]
            row[3], row[6:9] = "PROPN" if is_name else _UNIVERSAL.get(row[3], row[3]), "___"
            row[2] = "_" if "+" in row[2][1:] or "|" in row[2][1:] else row[2]
        if language == "es":
            rows = _with_repeats_as_ranges(rows)
        elif language in ("fr", "pt") and not any("-" in row[0] or "SpaceAfter" in row[9] for row in rows):
            rows = _as_running_text(language, rows, contractions)
        yield rows


def _with_repeats_as_ranges(rows: list[Row]) -> list[Row]:
    """Make a range of each word that its parts follow: *del de el*, *darse dar se*."""
    number = 1
    for at, row in enumerate(rows):
        whole = {"del": "deel", "al": "ael"}.get(row[1].lower(), row[1].lower()).translate(_NO_ACCENTS)
        parts = [each[1].lower().translate(_NO_ACCENTS) for each in rows[at + 1 : at + 4]]
        if size := next((size for size in (2, 3) if len(parts) >= size and "".join(parts[:size]) == whole), 0):
            row[:] = [f"{number}-{number + size - 1}", row[1], *"_______", rows[at + size][9], "_"]
        else:
            row[0], number = str(number), number + 1
    return rows


def _as_running_text(language: str, rows: list[Row], contractions: dict[tuple[str, ...], str]) -> list[Row]:
    """Put a range before each two words that make a contraction, and take out the spaces that a writer would."""
    done = []
    for number, (row, following) in enumerate(zip(rows, [*rows[1:], [""] * 10], strict=True), 1):
        if language == "fr" and (number == 1 or row[3] == "PROPN"):
            row[1] = row[1][0].upper() + row[1][1:]
        token = contractions.get((row[1].lower(), following[1]))
        if token and row[3] == "ADP" and following[3] == "DET":
            form = token.capitalize() if row[1][0].isupper() else token
            done.append([f"{number}-{number + 1}", form, *"_" * (len(row) - 2)])
        is_clitic = language == "pt" and "-" in (row[1], following[1]) and _has_clitic(rows, number - (row[1] == "-"))
        is_joined = following[1] in _NO_SPACE_BEFORE or row[1] in _NO_SPACE_AFTER or row[1][1:].endswith("'")
        row[9] = "SpaceAfter=No" if is_joined or is_clitic else "_"
        done.append(row)
    return done


def _has_clitic(rows: list[Row], hyphen: int) -> bool:
    """Whether the hyphen at this position stands between a verb and a short word."""
    return 0 < hyphen < len(rows) - 1 and rows[hyphen - 1][3] in ("VERB", "AUX") and len(rows[hyphen + 1][1]) < 5


def _letters(rows: list[Row]) -> str:
    return "".join([row[1] for row in rows if "-" not in row[0]]).lower()
