"""Giving the comment lines of a file to the records that they stand beside."""

from __future__ import annotations

from collections.abc import Mapping

from ...lexicon.codecs.records import COMMENT, Record, opens_paragraph
from ...text.documents import Document
from ...text.errors import Place


def with_comments(document: Document, owners: Mapping[int, Record]) -> list[Record]:
    """The file's records, and its paragraphs of comment. `owners` has the record of each line, from 1, that has one.

    As with examples, a comment goes to the next record in its paragraph, or else to the one before; an indented one
    goes to the one before.
    """
    records, seen, waiting = list[Record](), set[int](), list[str]()
    last: Record | None = None  # in this paragraph
    for number, line in enumerate([*document.text.split("\n"), ""], 1):
        if record := owners.get(number):
            if id(record) in seen:
                record.below += waiting
            else:
                record.above += waiting
                if records and not last and not opens_paragraph(records[-1], record):
                    records.append(Record(COMMENT, "", record.place))  # it stands for the empty line
                records.append(record)
                seen.add(id(record))
            last, waiting = record, []
        elif text := line.strip():
            comment = text if text.startswith("#") else f"# {text}"
            (last.below if last and line[0].isspace() and not waiting else waiting).append(comment)
        else:
            if last:
                last.below += waiting
            elif waiting:
                place = document.located(Place(document.name, number - len(waiting)))
                records.append(Record(COMMENT, "", place, above=waiting))
            last, waiting = None, []
    return records
