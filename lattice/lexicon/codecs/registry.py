"""The table of the kinds of lexicon file, and the functions that read and write any of them.

A module of the table is imported when it is first used, since a run whose lexicons are in the cache needs none.
"""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ...caching.disk import remembered
from ...text.documents import STRICT, Document, Log
from ..code import CODE
from ..file_kinds import DATABASES, SHEETS, TableDocument, language
from .packing import FileScan, LexiconFile

if TYPE_CHECKING:
    from .records import Record, Transfer


class Codec(NamedTuple):
    """The names of the modules that read and write one kind of file.

    A reader has the functions `read`, `records` and, unless it reads tables, `scan`; see `mwe_reader`. It is given
    several documents at once only if they are `.edbl` files. A writer has the function `write`.
    """

    reader: str
    writer: str = ""
    has_keys: bool = False  # no two entries of such a file may have the same form and homograph number


CODECS = {
    ".mwe": Codec("mwe_reader", "mwe_writer"),
    ".edbl": Codec("edbl_reader", "edbl_writer", has_keys=True),
    ".txt": Codec("list_reader"),
    **dict.fromkeys(DATABASES, Codec("table_reader", "sqlite_writer", has_keys=True)),
    **dict.fromkeys(SHEETS, Codec("table_reader", "sheet_writer")),
}


def scan(documents: Sequence[Document]) -> FileScan:
    """Return the scan of the files that are read as one. It is cached under their texts, so other edits keep it."""
    if isinstance(documents[0], TableDocument):
        return FileScan(*documents[0].scan)
    key = [CODE, language(documents[0]), *[document.digest for document in documents], "scan"]
    return FileScan(*remembered(key, lambda: tuple(_reader(documents).scan(documents))))


def read(documents: Sequence[Document], log: Log) -> LexiconFile:
    """Return what a file says. Any other log than the strict one watches the loading, and so gets every statement."""
    file: LexiconFile = _reader(documents).read(documents, scan(documents) if log is STRICT else None, log)
    return file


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


def _reader(documents: Sequence[Document]) -> Any:
    kind = ".csv" if isinstance(documents[0], TableDocument) else language(documents[0])  # a sheet may end in .txt
    return _module(CODECS[kind].reader)


def _module(name: str) -> Any:
    return import_module(f".{name}", __package__)
