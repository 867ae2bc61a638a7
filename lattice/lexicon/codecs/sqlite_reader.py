"""The reader of SQLite databases. SQLite enforces foreign keys only when asked to, so all are checked here."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from heapq import merge
from math import inf
from operator import itemgetter

from ...text.errors import Place, suggestion
from ...text.normalisation import visible
from ..entry import Component
from ..file_kinds import TableSource
from ..statements import SchemaLine
from . import escaping, table_cells
from . import sqlite_tables as tables
from .records import CLASS, COMMENT, ENTRY, Record, inherited, schema_line
from .sqlite_repeats import Repeats
from .sqlite_rows import contents
from .sqlite_tables import StoredRow
from .table_cells import COMMENT_COLUMNS, Repeat, RowComments, TableNotes

_Key = tuple[str, int]
_Rows = Mapping[str, list[StoredRow]]
_OF_ENTRIES = (tables.ENTRIES, tables.COMPONENTS, tables.SCHEMAS, tables.LEMMAS)
_ORDER = itemgetter(0, 1)
_CASCADE = "Deleting or renaming takes such rows along only after `PRAGMA foreign_keys = ON`."


def read(source: TableSource, notes: TableNotes) -> Iterator[Record | Repeat]:
    """Yield the entries and the other statements of a database, in the order of their `Sequence`."""
    rows, repeats = contents(source, notes, with_repeats=True)
    if repeats and any(repeats.has(*_key(row)) for table in _OF_ENTRIES for row in rows.get(table, ())):
        rows, repeats = contents(source, TableNotes([], []), with_repeats=False)  # a key is spelt in two ways
    classes = _classes(rows)
    others = [*_statements(rows), *classes]
    entries = list(_entries(rows, {record.name: record for _, record in classes}, notes))
    # Rows of one `Sequence` come in the order of their tables, and the entries in that of their rows.
    made: list[tuple[float, int, Record]] = [(_sequence(row), -(1 << 63), record) for row, record in others]
    made += [(_sequence(row), row.at.line, record) for row, record in entries]
    made.sort(key=_ORDER)
    repeated = _repeated(repeats, {_key(row): record for row, record in entries}) if repeats else ()
    return (item[2] for item in merge(made, repeated, key=_ORDER))


def _repeated(repeats: Repeats, models: Mapping[_Key, Record]) -> Iterator[tuple[float, int, Record | Repeat]]:
    repeats.keys.clear()
    repeats.entries.sort(key=lambda repeat: inf if repeat[0] is None else repeat[0])
    repeats.entries.reverse()
    while repeats.entries:  # which are used up, to save room
        sequence, number, key, words, schemas, cells = repeats.entries.pop()
        model, comments = models[key], None
        if cells:
            row = StoredRow(dict(zip(COMMENT_COLUMNS, cells, strict=True)), model.place._replace(line=number))
            comments = _comments(row)
        yield inf if sequence is None else sequence, number, (model, words, number, schemas, comments)


def _comments(row: StoredRow) -> RowComments:
    return table_cells.comments(*map(row.text, COMMENT_COLUMNS))


def _commented(record: Record, row: StoredRow) -> Record:
    record.above, record.remark, record.below = _comments(row)
    return record


def _sequence(row: StoredRow) -> float:
    text = row.text("Sequence").strip()
    if text and not re.fullmatch(r"-?[0-9]+(?:\.[0-9]+)?", text):
        raise row.error(f"`Sequence` is `{text}`, not a number")
    return float(text or "inf")


def _properties(row: StoredRow, held_elsewhere: tuple[str, ...] = ()) -> dict[str, str]:
    """Return the properties that have columns, and those under `Properties`, such as `parse apart, no passive`."""
    found = {name: text for column, name in tables.PROPERTIES.items() if (text := row.text(column)).strip()}
    pieces = [piece.split(None, 1) for piece in re.findall(r"(?:[^,\n\\]|\\.?)+", row.text("Properties"))]
    for name, *value in filter(None, pieces):
        if name in found or name in held_elsewhere:
            raise row.error(f"`Properties` has `{name}`, which this row gives elsewhere")
        found[name] = "".join(value)
    return found


def _statements(rows: _Rows) -> Iterator[tuple[StoredRow, Record]]:
    for row in rows.get(tables.STATEMENTS, ()):
        keyword = row.text("Keyword").strip().upper()
        if keyword in (ENTRY, CLASS):
            raise row.error("this row has no `Keyword`" if not keyword else f"a class is a row of `{tables.CLASSES}`")
        cells = row.line("Name"), row.line("Value"), row.text("Lines")
        record = _commented(table_cells.verbatim(keyword, *cells, row.at), row)
        if keyword == COMMENT:
            record.above += escaping.comment_lines("\n".join(filter(None, cells)))
        yield row, record


def _classes(rows: _Rows) -> list[tuple[StoredRow, Record]]:
    """Return the classes that are defined here. One that is only named is left to the loader."""
    heads: dict[str, StoredRow] = {}
    for row in rows.get(tables.CLASSES, ()):
        if not row.sign("External") and (first := heads.setdefault(name := row.needed("Class"), row)) is not row:
            raise row.error(f"the class `{name}` is already in row {first.at.line}")
    schemas = defaultdict(list)
    for row in rows.get(tables.CLASS_SCHEMAS, ()):
        if (name := row.needed("Class")) not in heads:
            raise row.error(f"`{tables.CLASSES}` defines no class `{name}`", suggestion(name, heads, _CASCADE))
        schemas[name].append(_schema(row))
    classes = []
    for name, row in heads.items():
        record = table_cells.described(CLASS, name, row.line("Parent").strip(), _properties(row), schemas[name], row.at)
        classes.append((row, _commented(record, row)))
    return classes


def _schema(row: StoredRow) -> tuple[SchemaLine, Place]:
    if (sure := row.sign("Unambiguousness")) is None:
        raise row.error("`Unambiguousness` is empty", "It is `+` for a sure schema, and `-` for an ambiguous one.")
    restrictions = table_cells.without_brackets(re.sub(r"\s*\n\s*", " ", row.text("Inflection_Restrictions").strip()))
    comment = escaping.comment_lines(row.text("Comment"))
    return schema_line(sure, row.text("Order_Contiguousness").strip(), restrictions, comment), row.at


def _key(row: StoredRow) -> _Key:
    """Return the key of an entry or a unit. Two that differ only in invisible characters are different keys."""
    return row.needed("Entry") and row.stored("Entry"), row.number("Homograph_Id")


def _named(key: _Key) -> str:
    return f"`{key[0]}` (homograph {key[1]})"


def _entries(rows: _Rows, classes: Mapping[str, Record], notes: TableNotes) -> Iterator[tuple[StoredRow, Record]]:
    """Yield the record of each entry, with its row in the table of entries, or else with its first component."""
    heads: dict[_Key, StoredRow] = {}
    for row in rows.get(tables.ENTRIES, rows[tables.COMPONENTS]):
        if (first := heads.setdefault(_key(row), row)) is not row and tables.ENTRIES in rows:
            raise row.error(f"{_named(_key(row))} is already in row {first.at.line}")
    parts, schemas, lemmas = (_by_entry(rows, t, heads) for t in (tables.COMPONENTS, tables.SCHEMAS, tables.LEMMAS))
    _check_units(rows)
    for key, head in heads.items():
        components = _in_order(key, head, parts[key])
        properties, parent = _properties(head, ("homograph", "inflects")), head.line("Class").strip()
        name = " ".join(_spelt(components, lemmas[key], escaping.has_dictionary_notation(properties, parent, classes)))
        own = list(map(_schema, schemas[key]))
        if not (parent or own or "paradigm" in properties):
            raise head.error(f"{_named(key)} has no schema", f"Give it a `Class`, or a row in `{tables.SCHEMAS}`.")
        if inflecting := _inflecting(components, inherited(parent, "inflects", classes)):
            properties["inflects"] = " ".join(map(str, inflecting))
        if key[1] or inherited(parent, "homograph", classes):
            properties["homograph"] = str(key[1])
        record = _commented(table_cells.described(ENTRY, name, parent, properties, own, head.at), head)
        if any(units := tuple([row.number("OWLU_Homograph_Id") for row in components])):
            record.lemma_ids = units
        _check_form(visible(key[0]), head, components, notes)
        yield head, record


def _by_entry(rows: _Rows, table: str, heads: Mapping[_Key, StoredRow]) -> Mapping[_Key, list[StoredRow]]:
    grouped = defaultdict(list)
    for row in rows.get(table, ()):
        if (key := _key(row)) not in heads:
            home = tables.ENTRIES if tables.ENTRIES in rows else tables.COMPONENTS
            hint = suggestion(key[0], {form for form, _ in heads} - {key[0]}, _CASCADE)
            raise row.error(f"`{home}` has no entry {_named(key)}", hint)
        grouped[key].append(row)
    return grouped


def _check_units(rows: _Rows) -> None:
    units = set(map(_key, rows.get(tables.UNITS, ())))
    for row in rows[tables.COMPONENTS] if tables.UNITS in rows else ():
        key = row.line("OWLU_Entry") and row.stored("OWLU_Entry"), row.number("OWLU_Homograph_Id")
        if key[0] and key not in units:
            raise row.error(f"`{tables.UNITS}` has no unit {_named(key)}", "Add it there, or mend `OWLU_Entry`.")


def _in_order(key: _Key, head: StoredRow, components: list[StoredRow]) -> list[StoredRow]:
    found: dict[int, StoredRow] = {}
    for row in components:
        if not (position := row.number("Component_Position")):
            raise row.error("`Component_Position` counts from 1")
        if (first := found.setdefault(position, row)) is not row:
            raise row.error(f"component {position} of this entry is already in row {first.at.line}")
    if missing := set(range(1, max(len(found), 1) + 1)) - set(found):
        raise head.error(f"{_named(key)} has no row in `{tables.COMPONENTS}` for component {min(missing)}")
    return [found[position] for position in sorted(found)]


def _spelt(components: list[StoredRow], lemmas: list[StoredRow], in_notation: bool) -> Iterator[str]:
    """Yield the components of an entry as the words of a `.mwe` file, with their rows of further lemmas."""
    further = defaultdict(list)
    for row in lemmas:
        if not 1 <= (position := row.number("Component_Position")) <= len(components):
            raise row.error(f"this entry has no component {position}", _CASCADE)
        further[position].append(row.needed("Lemma"))
    for position, row in enumerate(components, 1):
        form = row.needed("Component_Form")
        if in_notation and escaping.is_kept_as_typed(form) and not (row.line("OWLU_Entry") or further[position]):
            yield form
        elif not (kind := _brackets(row)):
            yield escaping.spelt_component(Component(form, (row.line("OWLU_Entry") or form, *further[position])))
        elif further[position]:
            raise row.error(f"`{form}` is no word, so it can have no row in `{tables.LEMMAS}`")
        elif kind == "{}":
            yield escaping.spelt_component(Component(form, (), slot=form[1:-1]))
        else:
            yield escaping.spelt_nested(form[1:-1])


def _brackets(component: StoredRow) -> str:
    """Return the brackets that make a component a slot or another entry. A word that has such also has a lemma."""
    form = component.needed("Component_Form")
    is_word = component.line("OWLU_Entry") or len(form) < 3 or form[0] + form[-1] not in ("{}", "[]")
    return "" if is_word else form[0] + form[-1]


def _inflecting(components: list[StoredRow], of_class: str) -> list[int]:
    """Return the components for the entry's own `inflects`, or none if that of its class will do."""
    signs = dict(enumerate([row.sign("Conveys_Morph_Info") for row in components], 1))
    if own := [position for position, sign in signs.items() if sign]:
        return own
    named = of_class.replace("last", str(len(signs))).split()
    given = [position for position in signs if str(position) in named]
    left = [position for position in given if signs[position] is None]
    if given and not left:
        hint = "Give another component `+`, or the entry a class with no `Inflects`."
        raise components[given[0] - 1].error("by its class, this component gives the entry its morphology", hint)
    return left if left != given else []


def _check_form(form: str, head: StoredRow, components: list[StoredRow], notes: TableNotes) -> None:
    """Warn if the components of an entry do not spell its key."""
    forms = [row.text("Component_Form")[slice(1, -1) if _brackets(row) == "[]" else slice(None)] for row in components]
    if "".join(forms).replace(" ", "") != form.replace(" ", ""):
        message = f"the components of `{form}` spell `{' '.join(forms)}`, which is taken for its canonical form"
        notes.warnings.append((message, head.place, "Mend `Entry` or `Component_Form`."))
