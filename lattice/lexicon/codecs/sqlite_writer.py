"""The writer of SQLite databases."""

from __future__ import annotations

import contextlib
import os
import sqlite3
import tempfile
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...text.errors import LatticeError
from ..statements import SchemaLine
from . import sqlite_tables as tables
from .escaping import comment_cell, comment_cells, words_of
from .records import CLASS, ENTRY, Loss, Record, Transfer, Verbatim

_Row = Mapping[str, object]
_Rows = defaultdict[str, list[_Row]]


def write(records: Sequence[Record], transfer: Transfer) -> bytes:
    """Return a new database. No two entries may have the same form and homograph number."""
    rows: _Rows = defaultdict(list)
    classes = {record.name: record for record in records if record.keyword == CLASS}
    for number, record in enumerate(records, 1):
        sequence = {"Sequence": 10 * number}  # with room for rows between
        if isinstance(other := record.statement, Verbatim):
            own = {"Keyword": other.keyword, "Name": other.name, "Value": other.value, "Lines": "\n".join(other.lines)}
            rows[tables.STATEMENTS].append({**own, **sequence, **comment_cells(record, record.below)})
        elif record.keyword == ENTRY:
            _add_entry(rows, record, sequence, classes, transfer)
        else:
            _add_class(rows, record, sequence)
    external = {record.parent for record in records} - {"", *classes}
    rows[tables.CLASSES] += [{"Class": name, "External": "+"} for name in sorted(external)]
    try:
        with tempfile.TemporaryDirectory() as folder:
            _store(path := os.path.join(folder, "lexicon.db"), rows)
            with open(path, "rb") as file:
                return file.read()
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


def _add_entry(rows: _Rows, record: Record, common: _Row, classes: Mapping[str, Record], transfer: Transfer) -> None:
    words, schemas = words_of(record, classes), record.schemas
    key = {"Entry": words.form, "Homograph_Id": record.homograph}
    # The paper's table of schemas has no column for their comments.
    below = [*[schema.comment for schema in schemas if schema.comment], *record.below]
    described = _properties(record, ("homograph", "inflects"))
    rows[tables.ENTRIES].append({**key, **common, "Class": record.parent, **described, **comment_cells(record, below)})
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
                "OWLU_Homograph_Id": (record.lemma_ids[index] if record.lemma_ids else 0) if lemmas else None,
            }
        )
        rows[tables.LEMMAS] += [{**part, "Lemma": lemma} for lemma in lemmas[1:]]
    distinct = {tuple(cells.values()): cells for cells in map(_schema, schemas)}
    rows[tables.SCHEMAS] += [{**key, **cells} for cells in distinct.values()]
    if len(distinct) < len(schemas):
        transfer.changes.append(Loss("entries repeat a schema, which is written once", record.place))


def _add_class(rows: _Rows, record: Record, common: _Row) -> None:
    own = {"Class": record.name, "Parent": record.parent, "External": "-"}
    rows[tables.CLASSES].append({**own, **common, **_properties(record), **comment_cells(record, record.below)})
    for schema in record.schemas:
        comment = comment_cell(schema.comment.split("\n"))
        rows[tables.CLASS_SCHEMAS].append({"Class": record.name, **_schema(schema), "Comment": comment})


def _properties(record: Record, held_elsewhere: Sequence[str] = ()) -> _Row:
    left = {name: value for name, value in record.properties.items() if name not in held_elsewhere}
    row = {column: left.pop(name, "") for column, name in tables.PROPERTIES.items()}
    return {**row, "Properties": ", ".join([f"{name} {value}" for name, value in left.items()])}


def _schema(schema: SchemaLine) -> _Row:
    return {
        "Order_Contiguousness": schema.orders[0].text,
        "Unambiguousness": _sign(schema.sureness.text == "sure"),
        "Inflection_Restrictions": f"({schema.typed})",
    }


def _sign(truth: bool) -> str:
    return "+" if truth else "-"
