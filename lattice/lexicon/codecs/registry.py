"""The table of the kinds of lexicon file, and the functions that read and write any of them.

A module of the table is imported when it is first used, since a run whose lexicons are in the cache needs none.
"""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from ...caching.disk import remembered
from ...text.documents import STRICT, Document, Log
from ..code import CODE
from ..file_kinds import DATABASES, SHEETS, TableDocument, TableSource, language, suffix
from .packing import FileScan, LexiconFile

if TYPE_CHECKING:
    from .records import Record, Transfer
    from .table_reader import TableReader


class Codec(NamedTuple):
    """The names of the modules that read and write one kind of file."""

    reader: str
    writer: str = ""  # its function `write` takes records and a `Transfer`, and returns the file's bytes
    has_keys: bool = False  # no two entries of such a file may have the same form and homograph number


CODECS = {
    ".mwe": Codec("mwe_reader", "mwe_writer"),
    ".edbl": Codec("edbl_reader", "edbl_writer", has_keys=True),
    ".txt": Codec("list_reader"),
    **dict.fromkeys(DATABASES, Codec("sqlite_reader", "sqlite_writer", has_keys=True)),
    **dict.fromkeys(SHEETS, Codec("sheet_reader", "sheet_writer")),
}


class FileReader(Protocol):
    """A module that reads the documents of one kind. It is given several at once only if they are `.edbl` files.

    The reader of a text also has a function `scan`, which packs its entries. That of a sheet or a database has only a
    `table_reader.RowReader`, of which `TableReader` makes the rest.
    """

    def read(self, documents: Sequence[Document], scan: FileScan | None, log: Log) -> LexiconFile:
        """Return the statements that a scan has left, or all of them if there is none."""

    def records(self, documents: Sequence[Document], transfer: Transfer) -> dict[Document, list[Record]]:
        """Return all the statements of each document with their comments. The documents are known to load."""


def scan(documents: Sequence[Document]) -> FileScan:
    """Return the scan of a file. It is cached under the file's own text, so an edit of another file keeps it."""
    if isinstance(documents[0], TableDocument):
        return FileScan(*documents[0].scan)
    kind = language(documents[0])
    key = [CODE, kind, *[document.digest for document in documents], "scan"]
    return FileScan(*remembered(key, lambda: tuple(_module(CODECS[kind].reader).scan(documents))))


def read(documents: Sequence[Document], log: Log) -> LexiconFile:
    """Return what a file says. Any other log than the strict one watches the loading, and so gets every statement."""
    return _reader(documents).read(documents, scan(documents) if log is STRICT else None, log)


def records(documents: Sequence[Document], transfer: Transfer) -> dict[Document, list[Record]]:
    """Return the statements of some files with their comments, for a writer."""
    found: dict[Document, list[Record]] = {}
    for together in read_together(documents):
        found |= _reader(together).records(together, transfer)
    return found


def write(records: Sequence[Record], transfer: Transfer) -> bytes:
    """Return a file of the kind that `transfer` names. What it cannot hold is added to the losses there."""
    return bytes(_module(CODECS[transfer.suffix].writer).write(records, transfer))


def read_together(documents: Sequence[Document]) -> list[list[Document]]:
    """Return each file by itself, and last all the `.edbl` files as one, since an entry may have rows in several."""
    edbl = [document for document in documents if language(document) == ".edbl"]
    return [[document] for document in documents if document not in edbl] + [edbl] * bool(edbl)


def _reader(documents: Sequence[Document]) -> FileReader:
    first = documents[0]
    return table_reader(first.source) if isinstance(first, TableDocument) else _module(CODECS[language(first)].reader)


def table_reader(source: TableSource) -> TableReader:
    """Return the reader of a sheet or a database."""
    from .table_reader import TableReader

    kind = suffix(source.path) if suffix(source.path) in DATABASES else ".csv"  # a sheet may also end in .txt
    return TableReader(source, _module(CODECS[kind].reader).read)


def _module(name: str) -> Any:
    return import_module(f".{name}", __package__)
