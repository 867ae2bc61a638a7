"""The table of the kinds of lexicon file, and the functions that read and write any of them.

A module of the table is imported when it is first used, since a run whose lexicons are in the cache needs none.
"""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ...caching.disk import remembered
from ...text.documents import STRICT, Document, Log
from ...text.errors import LatticeError
from ..code import CODE
from ..file_kinds import DATABASES, SHEETS, TableDocument, language
from .packing import FileScan, LexiconFile

if TYPE_CHECKING:
    from .records import Record, Transfer


class Codec(NamedTuple):
    """The names of the modules that read and write one kind of file.

    A reader has the functions `read`, `records` and, unless it reads tables, `scan`; see `mwe_reader`. It is given
    several documents at once only if they are `.edbl` files, whose reader also has `are_independent`. A writer has the
    function `write`.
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
    return FileScan(*remembered(_key(documents, "scan"), lambda: tuple(_reader(documents).scan(documents))))


def read(documents: list[Document], log: Log) -> list[tuple[list[Document], LexiconFile]]:
    """Return what some files say. Any other log than the strict one watches the loading, and gets every statement.

    Files that share no entry are read one by one, so that an edit of one does not have the others scanned again.
    """
    reader, may_part = _reader(documents), log is STRICT and len(documents) > 1
    if may_part and remembered(_key(documents, "independent"), lambda: reader.are_independent(documents)):
        with contextlib.suppress(LatticeError):  # it is reported below, where its hint can draw on all the files
            return [file for document in documents for file in read([document], log)]
    return [(documents, reader.read(documents, scan(documents) if log is STRICT else None, log))]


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


def _key(documents: Sequence[Document], purpose: str) -> list[str]:
    return [CODE, language(documents[0]), *[document.digest for document in documents], purpose]


def _reader(documents: Sequence[Document]) -> Any:
    kind = ".csv" if isinstance(documents[0], TableDocument) else language(documents[0])  # a sheet may end in .txt
    return _module(CODECS[kind].reader)


def _module(name: str) -> Any:
    return import_module(f".{name}", __package__)
