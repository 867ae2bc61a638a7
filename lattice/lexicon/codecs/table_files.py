"""Opening a sheet or a database, through the cache, since its rows can take ten times as long as the rest of a start.

The cache also remembers that a file is only a list. Every run imports this module, so the readers are imported late.
"""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from typing import Any

from ...caching.disk import file_digest, remembered
from ...text.normalisation import visible
from ...text.overwriting import note_input
from ...text.sources import opening_lines
from ..file_kinds import DATABASES, SHEETS, TABLES, TableDocument, TableSource, suffix


class _FileChanged(Exception):
    """The file changed as it was read, so what it gave must not be kept under its old key."""


def open_table(name: str, path: str, encoding: str | None, text: Callable[[], str]) -> TableDocument | None:
    """Return the document of a database or a sheet, and None for any other file. `text` reads the whole file."""
    if suffix(path) not in (*TABLES, *DATABASES):
        return None
    from ..code import CODE

    note_input(path, name if suffix(path) in DATABASES else path)
    piped = text() if suffix(path) in TABLES and not os.path.isfile(path) else None
    source, state = TableSource(name, path, encoding, piped), _state(path)

    def read() -> tuple[Any, ...] | None:
        data = _read(source, text)
        if _state(path) != state:
            raise _FileChanged(data)
        return data

    try:
        data = remembered([CODE, name, suffix(path), state, encoding or ""], read) if state else read()
    except _FileChanged as changed:
        (data,) = changed.args
    return None if data is None else TableDocument(source, data)


def _read(source: TableSource, text: Callable[[], str]) -> tuple[Any, ...] | None:
    """Return the data of a `TableDocument`, or None if the file turns out to be a list."""
    _, path, encoding, piped = source
    if suffix(path) in TABLES:
        from .headings import is_sheet

        opening = list(map(visible, opening_lines(path, encoding))) if piped is None else piped.split("\n")
        if not is_sheet(opening, text if suffix(path) in SHEETS else None):
            return None
    from .table_reader import document_data

    return document_data(source)


def _state(path: str) -> str | None:
    """Return a hash of a file. There is none for a pipe, nor for a database that has some rows in a journal."""
    with contextlib.suppress(OSError):
        return file_digest(path) if os.path.isfile(path) and not has_journal(path) else None
    return None


def has_journal(path: str) -> bool:
    """Return whether SQLite keeps a journal beside a database, as it does while a program is writing to it."""
    return any(os.path.exists(os.path.realpath(path) + ending) for ending in ("-journal", "-wal"))
