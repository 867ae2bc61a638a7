"""Opening a database that anybody may have made, and finding our tables and their rows in it.

It is opened read-only, and only the stored columns of ordinary tables are read. So none of its SQL runs: no view,
trigger, generated column or virtual table.
"""

from __future__ import annotations

import contextlib
import gzip
import os
import sqlite3
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from ...text.errors import LatticeError, Place, suggestion
from ...text.sources import LARGEST_FILE
from ..file_kinds import TableSource
from . import sqlite_tables as tables
from .sqlite_repeats import Repeats, repeats_in
from .sqlite_tables import StoredRow, StoredTable
from .table_cells import TableNotes

LOCK_TIMEOUT = 2.0  # seconds to wait for a program that is writing
_MAGIC = b"SQLite format 3\0"
_PRINTED = (tables.COMPONENTS, tables.SCHEMAS)  # in the paper; a database of another origin needs no others
_OTHER_NAMES = {
    tables.ENTRIES: "entries",
    tables.COMPONENTS: "components",
    tables.SCHEMAS: "schemas",
    "Conveys_Morph_Info": "conveys_morph_info?",
    "Unambiguousness": "sureness",
}
_ALLOWED = (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_PRAGMA, sqlite3.SQLITE_TRANSACTION)


def contents(
    source: TableSource, notes: TableNotes, with_repeats: bool
) -> tuple[dict[str, list[StoredRow]], Repeats | None]:
    """Return the rows of those of our tables that a database has. With `with_repeats`, those are given apart."""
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
    """Return the repeats, or None if some cell cannot be read, which reading whole rows then reports."""
    connection.text_factory = str  # far quicker than a function of ours
    try:
        return repeats_in(found)
    except (sqlite3.Error, UnicodeError):
        return None
    finally:
        connection.text_factory = _decoded


@contextlib.contextmanager
def _opened(name: str, path: str) -> Iterator[sqlite3.Connection]:
    """Open a database read-only. SQLite reads only files, so a gzipped one is unpacked into another."""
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
            sqlite3.connect(address, timeout=LOCK_TIMEOUT, uri=True, isolation_level=None)
        ) as connection:
            yield connection


def _decoded(text: bytes) -> str | bytes:
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text  # to be refused with its row and column


def _known_tables(connection: sqlite3.Connection, name: str, notes: TableNotes) -> tuple[bool, dict[str, str]]:
    """Return whether a database has a version of our format, and what it calls each of our tables."""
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
            notes.add_unread(f"the table `{other}`", Place(name, table=other))
    return is_ours, {table: kinds[key][0] for table, key in found.items()}


def _names(name: str) -> list[str]:
    return [name.lower(), _OTHER_NAMES.get(name, name.lower())]


def _table(connection: sqlite3.Connection, table: str, place: Place, is_ours: bool, notes: TableNotes) -> StoredTable:
    """Return one of our tables with the columns that it has. Any others are noted, and are not read."""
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
        notes.add_unread(f"the column `{other}`", place)
        notes.warn_if_misspelt(other, set(wanted) - set(found), place)
    return StoredTable(connection, place, found, _has_rowid(connection, place.table) and "_rowid_" not in present)


def _has_rowid(connection: sqlite3.Connection, table: str) -> bool:
    """Return whether a table has rowids. Only one without them is also its own index."""
    return not connection.execute(f'PRAGMA index_info("{table}")').fetchall()
