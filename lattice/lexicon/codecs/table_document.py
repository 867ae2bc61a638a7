"""The text that is made from a table, which knows the row that each of its lines came from."""

from __future__ import annotations

import contextlib
import hashlib
import os
from collections.abc import Callable
from typing import Any

from ...caching.disk import code_fingerprint, fingerprint, remembered
from ...text.errors import Place
from ...text.normalisation import visible
from ...text.overwriting import note_input
from ...text.trees import Token
from ..file_kinds import Transcribed

_CODE = code_fingerprint("lexicon", "text")
_Data = tuple[Any, ...]


class Transcript(Transcribed):
    def __init__(self, name: str, path: str, encoding: str | None, sheet: Callable[[], str] | None) -> None:
        """`sheet` gives the text of a sheet, and is None for a database."""
        note_input(path, name)
        text, rows, tables, names, units, unread, doubts = _remembered(name, path, encoding, sheet)
        super().__init__(name, text, path)
        self.is_sheet = sheet is not None
        self._rows: bytes = rows  # for each line of the text, as an array
        self._tables: bytes = tables  # for each line too, as an index among the names
        self._names: list[str] = names
        self.units: dict[str, tuple[int, ...]] = units  # of the entries that have some, by their places
        self.unread = [(what, Place._make(place)) for what, place in unread]  # the user's own columns and tables
        self.doubts = [(message, Place._make(place), hint) for message, place, hint in doubts]

    @property
    def key(self) -> str:
        return f"{self.text}\0{hashlib.sha256(self._rows + self._tables).hexdigest()}{self._names}{self.doubts}"

    def place(self, token: Token) -> Place:
        return self.located(super().place(token))

    def located(self, place: Place) -> Place:
        if not (line := min(place.line, len(self._tables)) if place.line else len(self._tables)):
            return place._replace(line=0)
        return place._replace(
            line=memoryview(self._rows).cast("q")[line - 1], table=self._names[self._tables[line - 1]]
        )


class _Unsteady(Exception):
    """The file changed as it was read, so what it gave must not be kept under its old key."""


def _remembered(name: str, path: str, encoding: str | None, sheet: Callable[[], str] | None) -> _Data:
    """Reading a dictionary's rows takes ten times as long as the rest of a start."""

    def compute() -> _Data:
        data = _read(name, path, sheet)
        if _state(path) != state:
            raise _Unsteady(data)
        return data

    if (state := _state(path)) is None:
        return _read(name, path, sheet)
    try:
        return tuple(remembered([_CODE, name, state, encoding or ""], compute))
    except _Unsteady as unsteady:
        return tuple(unsteady.args[0])


def _state(path: str) -> str | None:
    """None for a pipe, and for a database that has some of its rows in a journal."""
    with contextlib.suppress(OSError):
        return fingerprint([path]) if os.path.isfile(path) and not has_journal(path) else None
    return None


def has_journal(path: str) -> bool:
    return any(os.path.exists(os.path.realpath(path) + ending) for ending in ("-journal", "-wal"))


def _read(name: str, path: str, text: Callable[[], str] | None) -> _Data:
    from .mwe_writer import Lines

    if text is not None:
        from . import sheet_reader as sheet

        records, (unread, doubts) = sheet.read(name, text())
    else:
        from . import sqlite_reader

        records, (unread, doubts) = sqlite_reader.read(name, path)
    lines = Lines(records)
    return (
        visible(lines.text),
        lines.rows.tobytes(),
        bytes(lines.tables),
        list(lines.names),
        lines.units,
        [(what, tuple(place)) for what, place in unread],
        [(message, tuple(place), hint) for message, place, hint in doubts],
    )
