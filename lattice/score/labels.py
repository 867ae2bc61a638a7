"""The MWE labels in column 11 of a cupt file, or in the MISC of CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import formats
from ..errors import LatticeError, Place
from ..formats.conllu_reader import cell_place
from ..formats.options import Options
from ..model.sentence import Sentence, Word
from ..sources import Source

_LABEL = re.compile(r"(\d+)(?::([^\s:;]+))?")


class Labelled(NamedTuple):
    sentence: Sentence
    mwes: dict[frozenset[int], str]  # the category of each set of positions; two labels on one set are one MWE


def read_labelled(path: str, encoding: str | None = None) -> Iterator[Labelled]:
    for sentence in formats.read(Source.open(path, encoding), "cupt", Options()):
        if sentence.words:
            yield Labelled(sentence, labelled_mwes(sentence))


def place_of(word: Word, sentence: Sentence, column: int) -> Place:
    return cell_place(sentence.file, word.line, word.source, column)


def has_labels(sentence: Sentence) -> bool:
    """A blind cupt file has `_` for every word."""
    return sentence.format == "cupt" and any(not word.source.rstrip().endswith("\t_") for word in sentence.words)


def labelled_mwes(sentence: Sentence) -> dict[frozenset[int], str]:
    positions: dict[str, list[int]] = {}
    categories: dict[str, str] = {}
    for position, word in enumerate(sentence.words):
        cell = word.source.rpartition("\t")[2].strip()
        if sentence.format == "conllu":
            cell = next((item[4:] for item in cell.split("|") if item.startswith("Mwe=")), "*")
        for label in cell.split(";") if cell not in ("*", "_") else ():
            found = _LABEL.fullmatch(label)
            if found is None:
                hint = "Write `*`, or a number that has its category on the first word, as in `1:VID`."
                raise LatticeError(
                    f"`{label}` is not an MWE label", place_of(word, sentence, word.source.count("\t")), hint
                )
            positions.setdefault(found[1], []).append(position)
            if found[2]:
                categories.setdefault(found[1], found[2])
    return {frozenset(found): categories.get(number, "<unlabeled>") for number, found in positions.items()}
