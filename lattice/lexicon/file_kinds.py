"""The kinds of lexicon file, as told by their names, and the documents that hold them.

Every run imports this module, so it imports none of the readers.
"""

from __future__ import annotations

import hashlib
import os
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ..text.documents import Document
from ..text.errors import Place
from ..text.trees import Token

DATABASES, SHEETS = (".db", ".sqlite", ".sqlite3"), (".csv", ".tsv")
TABLES = (".txt", *SHEETS)  # each may hold a list or a sheet
DICTIONARY, GRAPH = ".dic", ".grf"
EQUIVALENCES = "equivalences.txt"  # in any letter case
SUFFIXES = (".mwe", ".edbl", ".txt", DICTIONARY, *DATABASES, *SHEETS)


class TableSource(NamedTuple):
    """Where the rows of a database or a sheet are read from."""

    name: str
    path: str
    encoding: str | None
    piped: str | None  # the text of a sheet that came through a pipe, and so cannot be read again


class TableDocument(Document):
    """A database or a sheet. Its text shows each row as lines of a `.mwe` file, for messages to quote.

    The text also gives the tokens of the table's statements their offsets. Those statements are in `scan`.
    """

    def __init__(self, source: TableSource, data: tuple[Any, ...]) -> None:
        """`data` is what `codecs.table_reader` has made of the rows."""
        text, rows, tables, names, self.scan = data
        super().__init__(source.name, text, source.path)
        self.source = source
        self._rows: bytes = rows  # for each line of the text, as an array
        self._tables: bytes = tables  # for each line too, as an index among the names
        self._names: list[str] = names

    @property
    def key(self) -> str:
        *_, warnings = self.scan
        return f"{self.text}\0{hashlib.sha256(self._rows + self._tables).hexdigest()}{self._names}{warnings}"

    def place(self, token: Token) -> Place:
        return self.located(super().place(token))

    def located(self, place: Place) -> Place:
        if not (line := min(place.line, len(self._tables)) if place.line else len(self._tables)):
            return place._replace(line=0)
        return place._replace(
            line=memoryview(self._rows).cast("q")[line - 1], table=self._names[self._tables[line - 1]]
        )


@lru_cache(maxsize=1 << 10)  # a start asks some twenty times about each file
def suffix(path: str) -> str:
    """Return the suffix that tells the kind of a file, in small letters and without any `.gz`."""
    return os.path.splitext(path.lower().removesuffix(".gz"))[1]


def is_equivalences(document: Document) -> bool:
    """Return whether this is an Equivalences.txt, which goes with the dictionaries of its folder and has no entry."""
    return os.path.basename(document.name).lower() == EQUIVALENCES


def language(document: Document) -> str:
    """Return the suffix of the language that a lexicon's text is in. That of any list is `.txt`."""
    if isinstance(document, TableDocument):
        return ".mwe"
    return ".txt" if suffix(document.name) in TABLES else suffix(document.name)


def is_lenient(document: Document) -> bool:
    """Return whether a faulty entry of this lexicon is left out with a warning, as in a list or a sheet."""
    return suffix(document.name) in TABLES


@cache
def placeholders() -> Document:
    """Return the lexicon that comes before all others, and says what `sb` and `qqch` stand for."""
    path = os.path.join(os.path.dirname(__file__), "placeholders.mwe")
    with open(path, encoding="utf-8") as file:
        return Document("lattice/lexicon/placeholders.mwe", file.read(), path)
