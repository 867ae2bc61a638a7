"""All that some lexicons say, however it was come by."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ..text.documents import Document
from ..text.row_warnings import Remark

if TYPE_CHECKING:
    from ..model.tagset import Tagset
    from .building.builder import Builder
    from .entry import Entry
    from .index.trie import Tables
    from .loading.deferred import DeferredFile
    from .naming.citations import Citations
    from .naming.names import Names
    from .patterns.pattern import PatternSet
    from .relations import Route

DATABASES, SHEETS = (".db", ".sqlite", ".sqlite3"), (".csv", ".tsv")
TABLES = (".txt", *SHEETS)  # each may hold a list or a sheet
DICTIONARY, GRAPH = ".dic", ".grf"
EQUIVALENCES = "equivalences.txt"  # in any letter case
SUFFIXES = (".mwe", ".edbl", ".txt", DICTIONARY, *DATABASES, *SHEETS)


def suffix(path: str) -> str:
    return os.path.splitext(path.lower().removesuffix(".gz"))[1]


def is_equivalences(document: Document) -> bool:
    """It goes with the dictionaries of its folder, and so is among the lexicons, though it has no entry."""
    return os.path.basename(document.name).lower() == EQUIVALENCES


class Transcribed(Document):
    """A text in the `.mwe` language that was made from the rows of a database or a sheet."""

    is_sheet = False  # its faulty entries are left out with a warning
    doubts: Sequence[Remark] = ()  # the warnings that reading its rows gave


def language(document: Document) -> str:
    """Return the suffix of the language that a lexicon's text is in. That of any list is `.txt`."""
    if isinstance(document, Transcribed):
        return ".mwe"
    return ".txt" if suffix(document.name) in TABLES else suffix(document.name)


def is_lenient(document: Document) -> bool:
    """Return whether a faulty entry of this lexicon is left out with a warning, as in a list or a sheet."""
    return document.is_sheet if isinstance(document, Transcribed) else language(document) == ".txt"


@cache
def placeholders() -> Document:
    """Return the lexicon that comes before all others, and says what `sb` and `qqch` stand for."""
    path = os.path.join(os.path.dirname(__file__), "placeholders.mwe")
    with open(path, encoding="utf-8") as file:
        return Document("lattice/lexicon/placeholders.mwe", file.read(), path)


class Order:
    """The order of entries. Only among those that differ in nothing but their schemas does that of the lines count."""

    def __init__(self, documents: Iterable[Document]) -> None:
        names = [each.name for each in sorted(documents, key=lambda document: language(document) != ".txt")]
        self._files = {name: rank for rank, name in enumerate(sorted(names, key=lambda name: suffix(name) == ".edbl"))}

    def position(self, entry: Entry) -> tuple[int, int]:
        return self._files.get(entry.place.file, 0), entry.place.line

    def rank(self, entry: Entry) -> tuple[Any, ...]:
        return *entry[:4], self.position(entry)


class Contents(NamedTuple):
    tagset: Tagset
    relations: dict[str, list[Route]]
    hidden: frozenset[str]
    categories: frozenset[str]
    tables: Tables
    size: int  # of the entries that were built on loading
    entry: Callable[[int], Entry]  # one of those, by its number in the tables
    names: Names  # theirs
    productive: list[int]  # their numbers, where they have a slot
    warnings: list[Remark]  # those that loading gave
    pattern_set: PatternSet
    citations: Citations
    builder: Builder
    deferred: list[DeferredFile]  # with all the other entries
