"""The tables of the database, as `sqlite_tables.sql` defines them. Only these names ever become SQL."""

from __future__ import annotations

import contextlib
import os
import sqlite3
from functools import cache

VERSION = 1  # PRAGMA user_version; a database of another origin has 0
APPLICATION = 0x4D574C55  # PRAGMA application_id: "MWLU"

UNITS, ENTRIES, COMPONENTS, SCHEMAS = "OWLUs", "MWLUs", "MWLU_Components", "Surface_Realization_Schemas"
LEMMAS, CLASSES, CLASS_SCHEMAS, STATEMENTS = "Other_Lemmas", "Classes", "Class_Schemas", "Statements"
PROPERTIES = {"Category": "category", "POS": "pos", "Inflects": "inflects", "Tags": "tags", "Disallows": "no"}


@cache
def definitions() -> str:
    with open(os.path.join(os.path.dirname(__file__), "sqlite_tables.sql"), encoding="utf-8") as file:
        return file.read()


@cache
def columns() -> dict[str, list[str]]:
    """Of each table. A table comes after those that a trigger would otherwise fill for it."""
    with contextlib.closing(sqlite3.connect(":memory:")) as model:
        model.executescript(definitions())
        tables = [name for (name,) in model.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {table: [row[1] for row in model.execute(f"PRAGMA table_info({table})")] for table in tables}
