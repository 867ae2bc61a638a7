"""A lexicon as it was written, statement by statement: what every format is read into and written from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.errors import Place, closest

ENTRY, CLASS, COMMENT = "", "CLASS", "#"
UNUSABLE = "rows that cannot be used"  # a kind of loss


class SchemaRow(NamedTuple):
    sure: bool
    order: str  # with any `else` and the orders behind it
    restrictions: str
    place: Place
    comment: tuple[str, ...] = ()


@dataclass
class Record:
    """An entry, a class, a paragraph of comment, or any other statement. Texts are in the `.mwe` notation."""

    keyword: str
    name: str  # of an entry, its components
    place: Place
    parent: str = ""  # the class that it names
    properties: dict[str, str] = field(default_factory=dict)
    schemas: list[SchemaRow] = field(default_factory=list)
    units: tuple[int, ...] = ()  # the homograph number of each component's lemma; none if all are 0
    value: str = ""  # of another statement, the rest of its first line
    lines: list[str] = field(default_factory=list)  # and its indented lines
    above: list[str] = field(default_factory=list)  # comments, each with its `#`
    remark: str = ""  # the comment at the end of its first line
    below: list[str] = field(default_factory=list)

    @property
    def homograph(self) -> int:
        return int(self.properties.get("homograph", 0))

    @property
    def stands_apart(self) -> bool:
        """It is a paragraph of its own."""
        return self.keyword in (CLASS, COMMENT)


Comments = tuple[list[str], str, list[str]]  # as a record has them: above, remark and below
Copy = tuple[Record, str, int, tuple[int, ...], Comments | None]
"""An entry that is like an earlier one, its model, in all but its words and comments. Most of a large table's are.

It has its model, its words, which `notation.is_safe` matches, its row, and the rows of its schemas if they have any.
"""


class Loss(NamedTuple):
    what: str  # in the plural, such as `slots`
    place: Place


class Notes(NamedTuple):
    """What a reader has to say of a table."""

    unread: list[Loss]  # the user's own columns and tables
    doubts: list[tuple[str, Place, str]]  # warnings, with their hints

    def pass_over(self, what: str, place: Place) -> None:
        self.unread.append(Loss(f"{what}, which is no part of a lexicon", place))

    def suspect(self, column: str, absent: Iterable[str], place: Place) -> None:
        """A column of the user's own may be one of ours, misspelt."""
        if meant := closest(column, sorted(absent), 0.8):
            self.doubts.append((f"the column `{column}` is not read", place, f"Did you mean `{meant}`?"))


class Written(NamedTuple):
    content: bytes
    losses: list[Loss]


def spot(place: Place) -> tuple[str, int]:
    """What a record's place has in common with that of its loaded entry."""
    return str(place), place.column


def opens_paragraph(before: Record, record: Record) -> bool:
    """Rows have no empty lines between them, and an example belongs to an entry of its own paragraph."""
    return bool(record.above) or changes_kind(before, record)


def changes_kind(before: Record, record: Record) -> bool:
    """Whether a record opens a paragraph even with no comment above it."""
    return before.stands_apart or record.keyword != before.keyword


def inherited(record: Record, name: str, classes: Mapping[str, Record]) -> str:
    """The value that its classes give a property, as far as they are among these."""
    seen = set()
    while record.parent in classes and record.parent not in seen:
        seen.add(record.parent)
        record = classes[record.parent]
        if name in record.properties:
            return record.properties[name]
    return ""


def joined(schemas: Iterable[SchemaRow]) -> Iterator[SchemaRow]:
    """Neighbours that differ only in their orders, as one line."""
    line = None
    for schema in schemas:
        alike = line and (line.sure, line.restrictions) == (schema.sure, schema.restrictions)
        if line and alike and not schema.comment and "else" not in line.order.split():
            line = line._replace(order=f"{line.order} {schema.order}")
        else:
            yield from filter(None, [line])
            line = schema
    yield from filter(None, [line])
