"""The records of a plain list. Its headings and further columns are kept as comments."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..database import notation
from ..database.records import ENTRY, Record, SchemaRow
from ..lexicon.entry import Entry
from ..parsing import Document
from .comments import with_comments


def records(document: Document, entries: Iterable[Entry]) -> list[Record]:
    return with_comments(document, {entry.place.line: _record(entry) for entry in entries})


def _record(entry: Entry) -> Record:
    record = Record(ENTRY, " ".join(map(notation.spelt_component, entry.components)), entry.place)
    record.schemas = [SchemaRow(False, "in order", "~", entry.place)]
    if (category := entry.tags[0]) != "MWE":
        record.properties["category"] = notation.as_value(category)
    rest = entry.place.text.replace('""', '"')
    for word in [*entry.form.split(), category]:
        rest = re.sub(rf"(?<![^\s\";,]){re.escape(word)}(?![^\s\";,])", "", rest, count=1)
    record.remark = " ".join(notation.comment_lines(re.sub(r'^[\s";,]+', "", rest)))
    return record
