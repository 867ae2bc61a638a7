"""The records of a plain list. Its headings, further columns and unusable lines are kept as comments."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from ...lexicon.building.variants import DICTIONARY, LITERAL, NOTATION
from ...lexicon.codecs import escaping as notation
from ...lexicon.codecs import list_reader as txt_file
from ...lexicon.codecs.records import ENTRY, Record, SchemaRow
from ...lexicon.entry import Entry
from ...model.without import KEYWORD, lexicon_lines
from ...text.documents import Document
from ...text.errors import Place
from ...text.row_warnings import RowWarnings
from .comments import with_comments


def records(document: Document, entries: Iterable[Entry], classes: Collection[str]) -> list[Record]:
    """`entries` are those that the list gives, and `classes` are the names of all that are defined."""
    loaded = {entry.place.line: entry for entry in entries}
    rows = {document.place(row.whole): row for row in txt_file.read(document, RowWarnings())}
    owners = {at.line: _record(row, at, loaded[at.line], classes) for at, row in rows.items() if at.line in loaded}
    for name, is_file, place in lexicon_lines(document, is_list=True):
        assert place is not None
        record = owners[place.line] = Record(KEYWORD, "", place)
        record.value = "FILE " * is_file + re.sub("[:#]", r"\\\g<0>", name)
        record.remark = " ".join(notation.comment_lines(place.text[place.column - 1 + place.width :]))
    return with_comments(document, owners)


def _record(row: txt_file.Row, place: Place, entry: Entry, classes: Collection[str]) -> Record:
    text, category, _, kind, pos = row
    if kind and " ".join(kind[1].split()) not in classes:  # The cell was taken for a category.
        category, kind = entry.tags[0], None
    if entry.is_variant:
        record = Record(ENTRY, re.sub("[:#]", r"\\\g<0>", text), place)
        record.parent = kind[1] if kind else txt_file.DEFAULT_CLASS
        record.properties[NOTATION] = DICTIONARY if kind else f"{LITERAL} {DICTIONARY}"
    else:
        components = txt_file.plain_entry(text.split(), category, place).components
        record = Record(ENTRY, " ".join(map(notation.spelt_component, components)), place)
        record.schemas = [SchemaRow(False, "in order", "~", place)]
    if category and (kind or category != "MWE"):
        record.properties["category"] = notation.as_value(category)
    if pos:
        record.properties["pos"] = notation.as_value(pos)
    rest = place.text.replace('""', '"')
    for word in [*text.split(), category or "MWE", *filter(None, [pos])]:
        rest = re.sub(rf"(?<![^\s\";,]){re.escape(word)}(?![^\s\";,])", "", rest, count=1)
    record.remark = " ".join(notation.comment_lines(re.sub(r'^[\s";,]+', "", rest)))
    return record
