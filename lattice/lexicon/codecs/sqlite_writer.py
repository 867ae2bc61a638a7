"""Records into the rows of a new database."""

from __future__ import annotations

import contextlib
import os
import sqlite3
import tempfile
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ...text.errors import LatticeError
from . import escaping as notation
from . import sqlite_tables as tables
from .records import CLASS, ENTRY, Record, SchemaRow, Written

_Row = Mapping[str, object]
_Rows = defaultdict[str, list[_Row]]
_Adder = Callable[[_Rows, Record, _Row], None]


def write(records: Sequence[Record]) -> Written:
    """No two entries may have the same form and homograph number."""
    rows: _Rows = defaultdict(list)
    classes = {record.name: record for record in records if record.keyword == CLASS}
    adders: dict[str, _Adder] = {ENTRY: partial(_add_entry, classes), CLASS: _add_class}
    for sequence, record in enumerate(records, 1):
        add = adders.get(record.keyword, _add_statement)
        add(rows, record, {"Sequence": 10 * sequence})  # with room for rows between
    external = {record.parent for record in records} - {"", *classes}
    rows[tables.CLASSES] += [{"Class": name, "External": "+"} for name in sorted(external)]
    try:
        with tempfile.TemporaryDirectory() as folder:
            _store(path := os.path.join(folder, "lexicon.db"), rows)
            with open(path, "rb") as file:
                return Written(file.read(), [])
    except sqlite3.Error as error:
        raise LatticeError(f"cannot make the database: {error}") from None


def _store(path: str, rows: _Rows) -> None:
    with contextlib.closing(sqlite3.connect(path)) as connection:
        settings = f"PRAGMA application_id = {tables.APPLICATION}; PRAGMA user_version = {tables.VERSION};"
        connection.executescript(f"PRAGMA synchronous = OFF; {settings} BEGIN; {tables.definitions()} COMMIT;")
        for table, columns in tables.columns().items():
            values = [[None if row.get(column) == "" else row.get(column) for column in columns] for row in rows[table]]
            connection.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", values)
        connection.commit()


def _add_entry(classes: Mapping[str, Record], rows: _Rows, record: Record, common: _Row) -> None:
    words = notation.words_of(record.name, notation.has_dictionary_notation(record, classes))
    key = {"Entry": words.form, "Homograph_Id": record.homograph}
    # The paper's table of schemas has no column for their comments.
    below = [*[line for schema in record.schemas for line in schema.comment], *record.below]
    described = _properties(record, ("homograph", "inflects"))
    rows[tables.ENTRIES].append({**key, **common, "Class": record.parent, **described, **_comments(record, below)})
    given = record.properties.get("inflects", "").replace("last", str(len(words.components)))
    inflecting = list(map(int, given.split()))
    for index, (form, lemmas, *_) in enumerate(words.components):
        part = {**key, "Component_Position": index + 1}
        rows[tables.COMPONENTS].append(
            {
                **part,
                "Component_Form": f"[{form}]" if index in words.nested else form,
                "Conveys_Morph_Info": _sign(index + 1 in inflecting) if inflecting or not record.parent else None,
                "OWLU_Entry": lemmas[0] if lemmas else None,
                "OWLU_Homograph_Id": (record.units[index] if record.units else 0) if lemmas else None,
            }
        )
        rows[tables.LEMMAS] += [{**part, "Lemma": lemma} for lemma in lemmas[1:]]
    distinct = {schema[:3]: schema for schema in record.schemas}
    rows[tables.SCHEMAS] += [{**key, **_schema(schema)} for schema in distinct.values()]


def _add_class(rows: _Rows, record: Record, common: _Row) -> None:
    own = {"Class": record.name, "Parent": record.parent, "External": "-"}
    rows[tables.CLASSES].append({**own, **common, **_properties(record), **_comments(record, record.below)})
    for schema in record.schemas:
        comment = notation.comment_cell(schema.comment)
        rows[tables.CLASS_SCHEMAS].append({"Class": record.name, **_schema(schema), "Comment": comment})


def _add_statement(rows: _Rows, record: Record, common: _Row) -> None:
    own = {"Keyword": record.keyword, "Name": record.name, "Value": record.value, "Lines": "\n".join(record.lines)}
    rows[tables.STATEMENTS].append({**own, **common, **_comments(record, record.below)})


def _properties(record: Record, held_elsewhere: Sequence[str] = ()) -> _Row:
    left = {name: value for name, value in record.properties.items() if name not in held_elsewhere}
    row = {column: left.pop(name, "") for column, name in tables.PROPERTIES.items()}
    return {**row, "Properties": ", ".join([f"{name} {value}" for name, value in left.items()])}


def _comments(record: Record, below: list[str]) -> _Row:
    return {
        "Comment": notation.comment_cell(record.above),
        "Remark": notation.comment_cell([record.remark]),
        "Examples": "\n".join(below),
    }


def _schema(schema: SchemaRow) -> _Row:
    return {
        "Order_Contiguousness": schema.order,
        "Unambiguousness": _sign(schema.sure),
        "Inflection_Restrictions": f"({schema.restrictions})",
    }


def _sign(truth: bool) -> str:
    return "+" if truth else "-"
