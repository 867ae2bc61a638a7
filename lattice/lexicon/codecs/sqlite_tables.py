"""The tables of a database as `sqlite_tables.sql` defines them, and their cells. Only these names ever become SQL."""

from __future__ import annotations

import contextlib
import os
import sqlite3
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from ...text.errors import LatticeError, Place
from ...text.normalisation import visible
from . import table_cells

VERSION = 1  # PRAGMA user_version; a database of another origin has 0
APPLICATION = 0x4D574C55  # PRAGMA application_id: "MWLU"

UNITS, ENTRIES, COMPONENTS, SCHEMAS = "OWLUs", "MWLUs", "MWLU_Components", "Surface_Realization_Schemas"
LEMMAS, CLASSES, CLASS_SCHEMAS, STATEMENTS = "Other_Lemmas", "Classes", "Class_Schemas", "Statements"
PROPERTIES = {"Category": "category", "POS": "pos", "Inflects": "inflects", "Tags": "tags", "Disallows": "no"}
_SIGNS = {**dict.fromkeys(["+", "1", "true", "yes"], True), **dict.fromkeys(["-", "0", "false", "no"], False)}


@cache
def definitions() -> str:
    """Return the SQL that makes an empty database."""
    with open(os.path.join(os.path.dirname(__file__), "sqlite_tables.sql"), encoding="utf-8") as file:
        return file.read()


@cache
def columns() -> dict[str, list[str]]:
    """Return the columns of each table. A table comes before those whose triggers would otherwise fill it."""
    with contextlib.closing(sqlite3.connect(":memory:")) as model:
        model.executescript(definitions())
        tables = [name for (name,) in model.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {table: [row[1] for row in model.execute(f"PRAGMA table_info({table})")] for table in tables}


class StoredRow(NamedTuple):
    """A row with its cells by their columns. Each method that reads a cell raises an error if it is unfit."""

    cells: dict[str, object]
    at: Place

    @property
    def place(self) -> Place:
        """Its place, with its cells as the line that a message quotes."""
        shown = ["…" if isinstance(cell, bytes) else "" if cell is None else str(cell) for cell in self.cells.values()]
        return self.at._replace(text=" | ".join(shown).rstrip("| "))

    def error(self, message: str, hint: str = "") -> LatticeError:
        """Return an error that points at this row."""
        return LatticeError(message, self.place, hint)

    def text(self, column: str) -> str:
        """Return a cell as it would be read from a lexicon file, which drops invisible characters."""
        return visible(self.stored(column))

    def stored(self, column: str) -> str:
        """Return a cell as text in NFC, with plain line ends. NULL is the empty string."""
        cell = self.cells.get(column)
        if cell is None:
            return ""
        if isinstance(cell, bytes):
            raise self.error(f"`{column}` holds a blob, or text that is not valid UTF-8")
        return unicodedata.normalize("NFC", str(cell).replace("\r\n", "\n").replace("\r", "\n"))

    def line(self, column: str) -> str:
        """Return a cell that must be one line."""
        if "\n" in (text := self.text(column)):
            raise self.error(f"`{column}` has a line break")
        return text

    def needed(self, column: str) -> str:
        """Return a cell that must be one line, and not empty."""
        if not (text := self.line(column)):
            raise self.error(f"`{column}` is empty")
        return text

    def number(self, column: str) -> int:
        """Return a cell that must be a number. An empty one is 0."""
        cell = self.cells.get(column)
        if isinstance(cell, int) and 0 <= cell < 1_000_000:
            return cell
        return table_cells.number(self.text(column).strip() or "0", column, self.place)

    def sign(self, column: str) -> bool | None:
        """Return a cell that must be `+` or `-`, or None if it is empty."""
        if (text := self.text(column).strip()) and text.lower() not in _SIGNS:
            raise self.error(f"`{column}` is `{text}`, not `+` or `-`")
        return _SIGNS.get(text.lower())


class StoredTable(NamedTuple):
    """A table of an open database. The names in its queries differ from ours in their letter case at most."""

    connection: sqlite3.Connection
    place: Place
    columns: dict[str, str]  # what it calls those of ours that it has
    has_rowid: bool

    def cells(self, columns: Iterable[str]) -> Iterator[tuple[Any, ...]]:
        """Yield the number of each row and these of its cells, with None for a column that the table lacks."""
        selection = ", ".join([f'"{self.columns[each]}"' if each in self.columns else "NULL" for each in columns])
        selection += f' FROM "{self.place.table}"'
        if self.has_rowid:
            return self.connection.execute(f"SELECT _rowid_, {selection} NOT INDEXED ORDER BY _rowid_")
        return ((number, *row) for number, row in enumerate(self.connection.execute(f"SELECT {selection}"), 1))

    def rows(self, numbers: Collection[int] | None = None) -> list[StoredRow]:
        """Return all its rows, or those with these numbers."""
        if numbers is None or not self.has_rowid:
            wanted = None if numbers is None else set(numbers)
            found = [row for row in self.cells(self.columns) if wanted is None or row[0] in wanted]
        else:
            selection = ", ".join([f'"{stored}"' for stored in self.columns.values()])
            query = f'SELECT _rowid_, {selection} FROM "{self.place.table}" NOT INDEXED WHERE _rowid_ = ?'
            found = [self.connection.execute(query, [number]).fetchone() for number in sorted(numbers)]
        name, table = self.place.file, self.place.table
        return [
            StoredRow(dict(zip(self.columns, own, strict=True)), Place(name, at, table=table)) for at, *own in found
        ]
