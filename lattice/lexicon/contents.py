"""All that some lexicons say, however it was come by."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ..errors import Place
from ..parsing import Document

if TYPE_CHECKING:
    from .citations import Citations
    from .entry import Entry
    from .index import Tables
    from .patterns.pattern import Book
    from .relations import Route
    from .tagset import Tagset

DATABASES, SHEETS = (".db", ".sqlite", ".sqlite3"), (".csv", ".tsv")
DICTIONARY, GRAPH = ".dic", ".grf"
EQUIVALENCES = "equivalences.txt"  # in any letter case
SUFFIXES = (".mwe", ".edbl", ".txt", DICTIONARY, *DATABASES, *SHEETS)


def suffix(path: str) -> str:
    return os.path.splitext(path.lower().removesuffix(".gz"))[1]


def is_equivalences(document: Document) -> bool:
    """It goes with the dictionaries of its folder, and so is among the lexicons, though it has no entry."""
    return os.path.basename(document.name).lower() == EQUIVALENCES


def language(path: str) -> str:
    """The suffix of the language that a lexicon's text is in. Tables are transcribed."""
    return ".mwe" if suffix(path) in DATABASES + SHEETS else suffix(path)


class Contents(NamedTuple):
    tagset: Tagset
    relations: dict[str, list[Route]]
    hidden: frozenset[str]
    categories: frozenset[str]
    tables: Tables
    size: int
    entry: Callable[[int], Entry]  # by its number in the tables
    warnings: list[tuple[str, Place]]  # those that loading gave
    book: Book
    starts: dict[str, list[int]]  # the entries that have a paradigm, by the keys with which they can start
    citations: Citations
    # Every canonical form, and whether no entry is cited by it. It is empty if no citation form differs.
    canonical: dict[str, bool]
