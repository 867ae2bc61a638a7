"""Statements together with their comments and places, which is what a conversion carries from a reader to a writer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.documents import Document
from ...text.errors import Place
from ...text.trees import Token
from ..entry import Entry
from ..statements import ClassStatement, EntryStatement, OwnDescription, Property, SchemaLine, name_of

ENTRY, CLASS, COMMENT = "", "CLASS", "#"
UNUSABLE = "rows that cannot be used"  # a kind of loss

_UNDESCRIBED = OwnDescription(None)


class Verbatim(NamedTuple):
    """Any statement but an entry or a class, which writers copy as it was typed: `KEYWORD name : value`, and lines."""

    keyword: str
    name: str = ""
    value: str = ""
    lines: tuple[str, ...] = ()


@dataclass
class Record:
    """A statement with all that stands around it. A paragraph of comment is a record with the keyword `#`."""

    statement: EntryStatement | ClassStatement | Verbatim
    place: Place
    above: list[str] = field(default_factory=list)  # lines of comment, each with its `#`
    remark: str = ""  # the comment at the end of its first line
    below: list[str] = field(default_factory=list)
    lemma_ids: tuple[int, ...] = ()  # the homograph number of each component's lemma, or none if all are 0
    schema_places: list[Place] = field(default_factory=list)  # in a database, the rows of its schemas

    @classmethod
    def comment(cls, place: Place, lines: Iterable[str] = ()) -> Record:
        """Return a paragraph of comment. One with no lines stands for an empty line."""
        return cls(Verbatim(COMMENT), place, list(lines))

    @property
    def keyword(self) -> str:
        """The first word of the statement, which for an entry is empty."""
        if isinstance(self.statement, Verbatim):
            return self.statement.keyword
        return ENTRY if isinstance(self.statement, EntryStatement) else CLASS

    @property
    def name(self) -> str:
        """The words of an entry, or the name that another statement defines."""
        if isinstance(self.statement, EntryStatement):
            return " ".join([word.text for word in self.statement.words])
        return self.statement.name if isinstance(self.statement, Verbatim) else name_of(self.statement.name)

    @property
    def description(self) -> OwnDescription:
        """The description of an entry or a class, and an empty one for any other statement."""
        return _UNDESCRIBED if isinstance(self.statement, Verbatim) else self.statement.description

    @description.setter
    def description(self, description: OwnDescription) -> None:
        assert not isinstance(self.statement, Verbatim)
        self.statement = self.statement._replace(description=description)

    @property
    def parent(self) -> str:
        """The class that it names, or the empty string."""
        return name_of(parent) if (parent := self.description.parent) else ""

    @property
    def properties(self) -> dict[str, str]:
        """The values of its own properties. A later one replaces an earlier, except that `no` adds to it."""
        found: dict[str, str] = {}
        for (_, name, _), values in self.description.properties:
            earlier = [found[name]] if name == "no" and name in found else []
            found[name] = " ".join([*earlier, *[value.text for value in values]])
        return found

    @property
    def homograph(self) -> int:
        """The homograph number that an entry states."""
        return int(self.properties.get("homograph", 0))

    @homograph.setter
    def homograph(self, number: int) -> None:
        items = (*self.description.items, Property.of("homograph", [str(number)]))
        self.description = self.description._replace(items=items)

    @property
    def schemas(self) -> list[SchemaLine]:
        """Its own schemas, with one order each. The orders behind `else` stay with the one before them."""
        found: list[SchemaLine] = []
        for line in self.description.schemas:
            stop = next((at for at, order in enumerate(line.orders) if order.kind == "ELSE"), len(line.orders))
            for at in range(stop):
                orders = " ".join(map(name_of, line.orders[at : at + 1 if at + 1 < stop else None]))
                found.append(line._replace(orders=(Token("", orders, 0),), comment="" if at else line.comment))
        return found


class Loss(NamedTuple):
    """Something that a conversion leaves out or changes."""

    what: str  # in the plural, such as `slots`
    place: Place


class Transfer(NamedTuple):
    """What the readers and the writer of one conversion share."""

    suffix: str  # of the file that is written
    separator: str | None  # that the user wants between the cells of a sheet
    entries: Mapping[tuple[str, int], Entry]  # as they load from the files that are read, by their `place_key`
    classes: Collection[str]  # the names of those that the files define
    losses: list[Loss]
    changes: list[Loss]  # that keep the meaning


def place_key(place: Place) -> tuple[str, int]:
    """Return what a record's place has in common with that of its loaded entry."""
    return str(place), place.column


def schema_line(is_sure: bool, order: str, restrictions: str, comment: Iterable[str] = ()) -> SchemaLine:
    """Return a schema from its texts, which are not parsed here."""
    sureness = Token("", "sure" if is_sure else "ambiguous", 0)
    return SchemaLine(sureness, (Token("", order, 0),), (), restrictions, "\n".join(comment))


def opens_paragraph(before: Record, record: Record) -> bool:
    """Return whether an empty line is written between two records, so that an example stays with its own entry."""
    return bool(record.above) or changes_kind(before, record)


def changes_kind(before: Record, record: Record) -> bool:
    """Return whether a record opens a paragraph even with no comment above it."""
    return before.keyword in (CLASS, COMMENT) or record.keyword != before.keyword


def inherited(parent: str, name: str, classes: Mapping[str, Record]) -> str:
    """Return the value that a class and its ancestors give a property, as far as they are among these classes."""
    seen = set()
    while parent in classes and parent not in seen:
        seen.add(parent)
        if (value := classes[parent].properties.get(name)) is not None:
            return value
        parent = classes[parent].parent
    return ""


def with_comments(document: Document, owners: Mapping[int, Record]) -> Iterator[Record]:
    """Yield the records of a text and its paragraphs of comment. `owners` has the record of each line that has one.

    As with examples, a comment goes to the next record in its paragraph, or else to the one before; an indented one
    goes to the one before.
    """
    seen, waiting = set[int](), list[str]()
    before: Record | None = None  # the last that was yielded
    last: Record | None = None  # the last in this paragraph
    for number, line in enumerate([*document.text.split("\n"), ""], 1):
        if record := owners.get(number):
            if id(record) in seen:
                record.below += waiting
            else:
                record.above += waiting
                if before and not last and not opens_paragraph(before, record):
                    yield Record.comment(record.place)
                yield (before := record)
                seen.add(id(record))
            last, waiting = record, []
        elif text := line.strip():
            comment = text if text.startswith("#") else f"# {text}"
            (last.below if last and line[0].isspace() and not waiting else waiting).append(comment)
        else:
            if last:
                last.below += waiting
            elif waiting:
                yield (before := Record.comment(Place(document.name, number - len(waiting)), waiting))
            last, waiting = None, []
