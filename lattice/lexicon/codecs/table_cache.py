"""Sheets and databases in the cache, since a dictionary's rows take ten times as long as the rest of a start."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from typing import Any

from ...caching.disk import fingerprint, remembered
from ..code import CODE
from ..file_kinds import TableSource


class _FileChanged(Exception):
    """The file changed as it was read, so what it gave must not be kept under its old key."""


def cached_table(source: TableSource, read: Callable[[], tuple[Any, ...]]) -> tuple[Any, ...]:
    """Return what `read` gives for a table, or what it gave before for the same bytes."""

    def compute() -> tuple[Any, ...]:
        data = read()
        if _state(source.path) != state:
            raise _FileChanged(data)
        return data

    if (state := _state(source.path)) is None:
        return read()
    try:
        return tuple(remembered([CODE, source.name, state, source.encoding or ""], compute))
    except _FileChanged as changed:
        return tuple(changed.args[0])


def _state(path: str) -> str | None:
    """Return a hash of a file. There is none for a pipe, nor for a database that has some rows in a journal."""
    with contextlib.suppress(OSError):
        return fingerprint([path]) if os.path.isfile(path) and not has_journal(path) else None
    return None


def has_journal(path: str) -> bool:
    """Return whether SQLite keeps a journal beside a database, as it does while a program is writing to it."""
    return any(os.path.exists(os.path.realpath(path) + ending) for ending in ("-journal", "-wal"))
