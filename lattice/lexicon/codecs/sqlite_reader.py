"""The rows of a database into records. SQLite enforces foreign keys only when asked to, so all are checked here."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from heapq import merge
from math import inf
from operator import itemgetter

from ...text.errors import suggestion
from ..entry import Component
from . import escaping as notation
from . import sqlite_tables as tables
from .records import CLASS, COMMENT, ENTRY, Comments, Copy, Notes, Record, SchemaRow, inherited
from .sqlite_copies import COMMENTS, Copies
from .sqlite_rows import Row, contents

_Key = tuple[str, int]
_Rows = Mapping[str, list[Row]]
_OF_ENTRIES = (tables.ENTRIES, tables.COMPONENTS, tables.SCHEMAS, tables.LEMMAS)
_ORDER = itemgetter(0, 1)
_CASCADE = "Deleting or renaming takes such rows along only after `PRAGMA foreign_keys = ON`."


def read(name: str, path: str) -> tuple[Iterator[Record | Copy], Notes]:
    rows, copies = contents(name, path, notes := Notes([], []), with_copies=True)
    if copies and any(copies.has(*_key(row)) for table in _OF_ENTRIES for row in rows.get(table, ())):
        rows, copies = contents(name, path, notes := Notes([], []), with_copies=False)  # a key is spelt in two ways
    classes = _classes(rows)
    others = [*_statements(rows), *classes.values()]
    entries = list(_entries(rows, {name: record for name, (_, record) in classes.items()}, notes))
    # Rows of one `Sequence` come in the order of their tables, and the entries in that of their rows.
    made: list[tuple[float, int, Record]] = [(_sequence(row), -(1 << 63), record) for row, record in others]
    made += [(_sequence(row), row.at.line, record) for row, record in entries]
    made.sort(key=_ORDER)
    if not copies:
        return (record for *_, record in made), notes
    models = {_key(row): record for row, record in entries}
    return (item[2] for item in merge(made, _copied(copies, models), key=_ORDER)), notes


def _copied(copies: Copies, models: Mapping[_Key, Record]) -> Iterator[tuple[float, int, Record | Copy]]:
    copies.keys.clear()
    copies.entries.sort(key=lambda copy: inf if copy[0] is None else copy[0])
    for sequence, number, key, words, schemas, cells in copies.entries:
        model, comments = models[key], None
        if cells:
            comments = _comments(Row(dict(zip(COMMENTS, cells, strict=True)), model.place._replace(line=number)))
        yield inf if sequence is None else sequence, number, (model, words, number, schemas, comments)


def _comments(row: Row) -> Comments:
    return notation.comments(*map(row.text, COMMENTS))


def _sequence(row: Row) -> float:
    text = row.text("Sequence").strip()
    if text and not re.fullmatch(r"-?[0-9]+(?:\.[0-9]+)?", text):
        raise row.error(f"`Sequence` is `{text}`, not a number")
    return float(text or "inf")


def _record(keyword: str, name: str, row: Row) -> Record:
    record = Record(keyword, name, row.at)
    record.above, record.remark, record.below = _comments(row)
    own = [(name, text) for column, name in tables.PROPERTIES.items() if (text := row.text(column)).strip()]
    for property, value in [*own, *notation.properties_in(row.text("Properties"))]:
        if property in record.properties or (keyword == ENTRY and property in ("homograph", "inflects")):
            raise row.error(f"`Properties` has `{property}`, which this row gives elsewhere")
        record.properties[property] = value
    return record


def _statements(rows: _Rows) -> Iterator[tuple[Row, Record]]:
    for row in rows.get(tables.STATEMENTS, ()):
        keyword = row.text("Keyword").strip().upper()
        if keyword in (ENTRY, CLASS):
            raise row.error("this row has no `Keyword`" if not keyword else f"a class is a row of `{tables.CLASSES}`")
        record = _record(keyword, row.line("Name"), row)
        record.value, lines = row.line("Value"), row.text("Lines")
        record.lines = lines.split("\n") if lines else []
        if keyword == COMMENT:
            record.above += notation.comment_lines("\n".join(filter(None, [record.name, record.value, lines])))
        yield row, record


def _classes(rows: _Rows) -> dict[str, tuple[Row, Record]]:
    """One that is named and not defined is left to the loader, as another lexicon may have it."""
    classes: dict[str, tuple[Row, Record]] = {}
    for row in rows.get(tables.CLASSES, ()):
        if not row.sign("External"):
            record = _record(CLASS, row.needed("Class"), row)
            record.parent = row.line("Parent").strip()
            if (first := classes.setdefault(record.name, (row, record))[0]) is not row:
                raise row.error(f"the class `{record.name}` is already in row {first.at.line}")
    for row in rows.get(tables.CLASS_SCHEMAS, ()):
        if (name := row.needed("Class")) not in classes:
            raise row.error(f"`{tables.CLASSES}` defines no class `{name}`", suggestion(name, classes, _CASCADE))
        classes[name][1].schemas.append(_schema(row))
    return classes


def _schema(row: Row) -> SchemaRow:
    if (sure := row.sign("Unambiguousness")) is None:
        raise row.error("`Unambiguousness` is empty", "It is `+` for a sure schema, and `-` for an ambiguous one.")
    restrictions = notation.without_brackets(re.sub(r"\s*\n\s*", " ", row.text("Inflection_Restrictions").strip()))
    comment = tuple(notation.comment_lines(row.text("Comment")))
    return SchemaRow(sure, row.text("Order_Contiguousness").strip(), restrictions, row.at, comment)


def _key(row: Row) -> _Key:
    return row.needed("Entry"), row.number("Homograph_Id")


def _named(key: _Key) -> str:
    return f"`{key[0]}` (homograph {key[1]})"


def _entries(rows: _Rows, classes: Mapping[str, Record], notes: Notes) -> Iterator[tuple[Row, Record]]:
    heads: dict[_Key, Row] = {}
    for row in rows.get(tables.ENTRIES, rows[tables.COMPONENTS]):
        if (first := heads.setdefault(_key(row), row)) is not row and tables.ENTRIES in rows:
            raise row.error(f"{_named(_key(row))} is already in row {first.at.line}")
    parts, schemas, lemmas = (_by_entry(rows, t, heads) for t in (tables.COMPONENTS, tables.SCHEMAS, tables.LEMMAS))
    _check_units(rows)
    for key, head in heads.items():
        components = _in_order(key, head, parts[key])
        record = _record(ENTRY, "", head)
        record.parent = head.line("Class").strip()
        record.name = " ".join(_spelt(components, lemmas[key], notation.has_dictionary_notation(record, classes)))
        record.schemas = list(map(_schema, schemas[key]))
        if not (record.parent or record.schemas or "paradigm" in record.properties):
            raise head.error(f"{_named(key)} has no schema", f"Give it a `Class`, or a row in `{tables.SCHEMAS}`.")
        if inflecting := _inflecting(components, inherited(record, "inflects", classes)):
            record.properties["inflects"] = " ".join(map(str, inflecting))
        if key[1] or inherited(record, "homograph", classes):
            record.properties["homograph"] = str(key[1])
        if any(units := tuple([row.number("OWLU_Homograph_Id") for row in components])):
            record.units = units
        _check_form(key[0], head, components, notes)
        yield head, record


def _by_entry(rows: _Rows, table: str, heads: Mapping[_Key, Row]) -> Mapping[_Key, list[Row]]:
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
        if (key := (row.line("OWLU_Entry"), row.number("OWLU_Homograph_Id")))[0] and key not in units:
            raise row.error(f"`{tables.UNITS}` has no unit {_named(key)}", "Add it there, or mend `OWLU_Entry`.")


def _in_order(key: _Key, head: Row, components: list[Row]) -> list[Row]:
    found: dict[int, Row] = {}
    for row in components:
        if not (position := row.number("Component_Position")):
            raise row.error("`Component_Position` counts from 1")
        if (first := found.setdefault(position, row)) is not row:
            raise row.error(f"component {position} of this entry is already in row {first.at.line}")
    if missing := set(range(1, max(len(found), 1) + 1)) - set(found):
        raise head.error(f"{_named(key)} has no row in `{tables.COMPONENTS}` for component {min(missing)}")
    return [found[position] for position in sorted(found)]


def _spelt(components: list[Row], lemmas: list[Row], in_notation: bool) -> Iterator[str]:
    further = defaultdict(list)
    for row in lemmas:
        if not 1 <= (position := row.number("Component_Position")) <= len(components):
            raise row.error(f"this entry has no component {position}", _CASCADE)
        further[position].append(row.needed("Lemma"))
    for position, row in enumerate(components, 1):
        form = row.needed("Component_Form")
        if in_notation and notation.is_kept_as_typed(form) and not (row.line("OWLU_Entry") or further[position]):
            yield form
        elif not (kind := _brackets(row)):
            yield notation.spelt_component(Component(form, (row.line("OWLU_Entry") or form, *further[position])))
        elif further[position]:
            raise row.error(f"`{form}` is no word, so it can have no row in `{tables.LEMMAS}`")
        elif kind == "{}":
            yield notation.spelt_component(Component(form, (), slot=form[1:-1]))
        else:
            yield notation.spelt_nested(form[1:-1])


def _brackets(component: Row) -> str:
    """Those of a slot or of another entry. A word that is spelt with such has a lemma."""
    form = component.needed("Component_Form")
    is_word = component.line("OWLU_Entry") or len(form) < 3 or form[0] + form[-1] not in ("{}", "[]")
    return "" if is_word else form[0] + form[-1]


def _inflecting(components: list[Row], of_class: str) -> list[int]:
    """The entry's own `inflects`, if it needs one."""
    signs = dict(enumerate([row.sign("Conveys_Morph_Info") for row in components], 1))
    if own := [position for position, sign in signs.items() if sign]:
        return own
    named = notation.safe_values(of_class).replace("last", str(len(signs))).split()
    given = [position for position in signs if str(position) in named]
    left = [position for position in given if signs[position] is None]
    if given and not left:
        hint = "Give another component `+`, or the entry a class with no `Inflects`."
        raise components[given[0] - 1].error("by its class, this component gives the entry its morphology", hint)
    return left if left != given else []


def _check_form(form: str, head: Row, components: list[Row], notes: Notes) -> None:
    forms = [row.text("Component_Form")[slice(1, -1) if _brackets(row) == "[]" else slice(None)] for row in components]
    if "".join(forms).replace(" ", "") != form.replace(" ", ""):
        message = f"the components of `{form}` spell `{' '.join(forms)}`, which is taken for its canonical form"
        notes.doubts.append((message, head.place, "Mend `Entry` or `Component_Form`."))
