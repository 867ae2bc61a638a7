"""The rows of a database that anybody may have made.

It is opened read-only, and only the stored columns of ordinary tables are read. So none of its SQL runs: no view,
trigger, generated column or virtual table.
"""

from __future__ import annotations

import contextlib
import gzip
import os
import sqlite3
import tempfile
import unicodedata
import zlib
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ...text.errors import LatticeError, Place, suggestion
from ...text.normalisation import visible
from ...text.sources import LARGEST_FILE
from ..file_kinds import TableSource
from . import sqlite_tables as tables
from . import table_cells
from .sqlite_repeats import Repeats, repeats_in
from .table_cells import TableNotes

PATIENCE = 2.0  # seconds to wait for a program that is writing
_MAGIC = b"SQLite format 3\0"
_PRINTED = (tables.COMPONENTS, tables.SCHEMAS)  # in the paper; a database of another origin needs no others
_OTHER_NAMES = {
    tables.ENTRIES: "entries",
    tables.COMPONENTS: "components",
    tables.SCHEMAS: "schemas",
    "Conveys_Morph_Info": "conveys_morph_info?",
    "Unambiguousness": "sureness",
}
_SIGNS = {**dict.fromkeys(["+", "1", "true", "yes"], True), **dict.fromkeys(["-", "0", "false", "no"], False)}
_ALLOWED = (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_PRAGMA, sqlite3.SQLITE_TRANSACTION)


class StoredRow(NamedTuple):
    cells: dict[str, object]
    at: Place

    @property
    def place(self) -> Place:
        """With the row's cells for its line."""
        shown = ["…" if isinstance(cell, bytes) else "" if cell is None else str(cell) for cell in self.cells.values()]
        return self.at._replace(text=" | ".join(shown).rstrip("| "))

    def error(self, message: str, hint: str = "") -> LatticeError:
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
        if "\n" in (text := self.text(column)):
            raise self.error(f"`{column}` has a line break")
        return text

    def needed(self, column: str) -> str:
        if not (text := self.line(column)):
            raise self.error(f"`{column}` is empty")
        return text

    def number(self, column: str) -> int:
        cell = self.cells.get(column)
        if isinstance(cell, int) and 0 <= cell < 1_000_000:
            return cell
        return table_cells.number(self.text(column).strip() or "0", column, self.place)

    def sign(self, column: str) -> bool | None:
        if (text := self.text(column).strip()) and text.lower() not in _SIGNS:
            raise self.error(f"`{column}` is `{text}`, not `+` or `-`")
        return _SIGNS.get(text.lower())


class StoredTable(NamedTuple):
    """The names in its queries differ from our own in their letter case at most."""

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


def contents(
    source: TableSource, notes: TableNotes, with_repeats: bool
) -> tuple[dict[str, list[StoredRow]], Repeats | None]:
    """Return the rows of those of our tables that it has. Those of repeats may be left out, and given apart."""
    name, place = source.name, Place(source.name)
    try:
        with _opened(name, source.path) as connection:
            connection.text_factory = _decoded
            connection.executescript("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON; BEGIN")
            connection.set_authorizer(lambda action, *_: 0 if action in _ALLOWED else sqlite3.SQLITE_DENY)
            is_ours, stored = _known_tables(connection, name, notes)
            found, rows = {}, {}
            for table in stored:
                found[table] = _table(connection, table, place := Place(name, table=stored[table]), is_ours, notes)
            repeats = _repeats(connection, found) if with_repeats else None
            for table, own in found.items():
                place = own.place
                rows[table] = own.rows(repeats.left.get(table) if repeats else None)
            return rows, repeats
    except (sqlite3.Error, UnicodeError) as error:
        if "locked" in str(error):
            hint = "Commit the changes there, or close it."
            raise LatticeError("another program has locked this database", Place(name), hint) from None
        raise LatticeError(f"cannot read it: {error}", place, "`PRAGMA integrity_check` may say more.") from None


def _repeats(connection: sqlite3.Connection, found: dict[str, StoredTable]) -> Repeats | None:
    """None if some cell cannot be read, which the reading of whole rows then reports with its place."""
    connection.text_factory = str  # far quicker than a function of ours
    try:
        return repeats_in(found)
    except (sqlite3.Error, UnicodeError):
        return None
    finally:
        connection.text_factory = _decoded


@contextlib.contextmanager
def _opened(name: str, path: str) -> Iterator[sqlite3.Connection]:
    """SQLite reads only files, so a gzipped one is unpacked into another."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise LatticeError("a database must be an ordinary file", Place(name))
    with contextlib.ExitStack() as stack:
        try:
            with open(path, "rb") as file:
                content = file.read(len(_MAGIC))
            if content.startswith(b"\x1f\x8b"):
                with gzip.open(path) as packed:
                    content = packed.read(LARGEST_FILE + 1)
                if len(content) > LARGEST_FILE:
                    raise LatticeError(f"this unpacks to more than {LARGEST_FILE:,} bytes", Place(name), "Unpack it.")
                path = os.path.join(stack.enter_context(tempfile.TemporaryDirectory()), "lexicon.db")
                Path(path).write_bytes(content)
        except (gzip.BadGzipFile, EOFError, zlib.error):
            raise LatticeError("this gzip file is damaged or cut short", Place(name)) from None
        except OSError as error:
            raise LatticeError(f"cannot read it: {error.strerror}", Place(name)) from None
        if not content.startswith(_MAGIC):
            raise LatticeError("this is not an SQLite database", Place(name), "`lattice lexicon convert` makes one.")
        address = f"{Path(path).absolute().as_uri()}?mode=ro"
        with contextlib.closing(
            sqlite3.connect(address, timeout=PATIENCE, uri=True, isolation_level=None)
        ) as connection:
            yield connection


def _decoded(text: bytes) -> str | bytes:
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text  # to be refused with its row and column


def _known_tables(connection: sqlite3.Connection, name: str, notes: TableNotes) -> tuple[bool, dict[str, str]]:
    """Whether it has a version of our format, and what it calls each of our tables."""
    (version,), (application,) = (
        connection.execute(f"PRAGMA {each}").fetchone() for each in ("user_version", "application_id")
    )
    listed = connection.execute("SELECT name, type, sql FROM sqlite_master WHERE type IN ('table', 'view')")
    kinds = {str(each).lower(): (str(each), kind, str(sql)) for each, kind, sql in listed.fetchall()}
    found = {table: key for table in tables.columns() for key in _names(table)[::-1] if key in kinds}
    if version > tables.VERSION and (application == tables.APPLICATION or tables.COMPONENTS in found):
        message = f"this database has version {version} of the format, and this lattice reads up to {tables.VERSION}"
        raise LatticeError(message, Place(name), "Upgrade lattice.")
    is_ours = version == tables.VERSION and application == tables.APPLICATION
    others = [each for key, (each, kind, _) in kinds.items() if kind == "table" and key not in found.values()]
    for table in tables.columns() if is_ours else _PRINTED:
        if table not in found:
            hint = suggestion(table, others, "`lattice lexicon convert` makes a database with all the tables.")
            raise LatticeError(f"this database has no table `{table}`", Place(name), hint)
    for stored, kind, sql in [kinds[key] for key in found.values()]:
        # SQLite writes the opening of each definition in this spelling.
        if kind != "table" or not sql.upper().startswith("CREATE TABLE "):
            hint = "Copy its rows into one, with `CREATE TABLE … AS SELECT …`."
            raise LatticeError("this is not an ordinary table, and is not read", Place(name, table=stored), hint)
    for other in others:
        if not other.startswith("sqlite_"):
            notes.pass_over(f"the table `{other}`", Place(name, table=other))
    return is_ours, {table: kinds[key][0] for table, key in found.items()}


def _names(name: str) -> list[str]:
    return [name.lower(), _OTHER_NAMES.get(name, name.lower())]


def _table(connection: sqlite3.Connection, table: str, place: Place, is_ours: bool, notes: TableNotes) -> StoredTable:
    described = connection.execute(f'PRAGMA table_xinfo("{place.table}")').fetchall()
    present = {str(row[1]).lower(): (str(row[1]), row[-1]) for row in described}
    wanted = tables.columns()[table]
    found = {column: key for column in wanted for key in _names(column)[::-1] if key in present}
    others = [stored for key, (stored, _) in present.items() if key not in found.values()]
    for column in wanted:
        if column in found and present[found[column]][1]:
            raise LatticeError(f"`{column}` is a generated column, and is not read", place)
        if column not in found and (is_ours or table in _PRINTED or column == wanted[0]):
            raise LatticeError(f"this table has no column `{column}`", place, suggestion(column, others))
    for other in others:
        notes.pass_over(f"the column `{other}`", place)
        notes.suspect(other, set(wanted) - set(found), place)
    return StoredTable(connection, place, found, _has_rowid(connection, place.table) and "_rowid_" not in present)


def _has_rowid(connection: sqlite3.Connection, table: str) -> bool:
    """Only a table without is also its own index."""
    return not connection.execute(f'PRAGMA index_info("{table}")').fetchall()
