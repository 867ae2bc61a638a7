"""Opening a sheet or a database, through the cache, since its rows can take ten times as long as the rest of a start.

Every run imports this module, so the readers are imported only for a file that may be a table.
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
    piped = None
    if suffix(path) in TABLES:
        from .headings import is_sheet

        piped = None if os.path.isfile(path) else text()
        opening = list(map(visible, opening_lines(path, encoding))) if piped is None else piped.split("\n")
        if not is_sheet(opening, text if suffix(path) in SHEETS else None):
            return None
    elif suffix(path) not in DATABASES:
        return None
    note_input(path, name)
    source = TableSource(name, path, encoding, piped)
    return TableDocument(source, _cached(source))


def _cached(source: TableSource) -> tuple[Any, ...]:
    """Read a table, or return what it gave before if its bytes are the same."""
    from ..code import CODE
    from .registry import table_reader

    def read() -> tuple[Any, ...]:
        data = table_reader(source).data()
        if _state(source.path) != state:
            raise _FileChanged(data)
        return data

    state = _state(source.path)
    try:
        return tuple(remembered([CODE, source.name, state, source.encoding or ""], read)) if state else read()
    except _FileChanged as changed:
        return tuple(changed.args[0])


def _state(path: str) -> str | None:
    """Return a hash of a file. There is none for a pipe, nor for a database that has some rows in a journal."""
    with contextlib.suppress(OSError):
        return file_digest(path) if os.path.isfile(path) and not has_journal(path) else None
    return None


def has_journal(path: str) -> bool:
    """Return whether SQLite keeps a journal beside a database, as it does while a program is writing to it."""
    return any(os.path.exists(os.path.realpath(path) + ending) for ending in ("-journal", "-wal"))
