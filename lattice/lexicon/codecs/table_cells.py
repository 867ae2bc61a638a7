"""From the cells of a sheet or a database to records. Whatever the cells hold, they make just one statement.

The tokens of these records have no offsets yet, and their schemas are not parsed; `table_reader` does both.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...text.documents import Document
from ...text.errors import LatticeError, Place, closest, suggestion
from ...text.row_warnings import Remark
from ...text.trees import Token
from ..naming.citations import CITED_AS
from ..statements import KEYWORDS, PROPERTIES, ClassStatement, EntryStatement, OwnDescription, Property, SchemaLine
from .escaping import comment_lines, safe_values, safe_words
from .mwe_language import LANGUAGE
from .mwe_writer import indented, schema_lines
from .records import COMMENT, ENTRY, Loss, Record, Verbatim

COMMENT_COLUMNS = ("Comment", "Remark", "Examples")
OWNER = "a :\n"  # the line below which the text of a cell of schemas is parsed

_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_SUGGESTED_KEYWORDS = [keyword for keyword in KEYWORDS if keyword != "PARADIGM"]
_SUGGESTED_PROPERTIES = PROPERTIES[: PROPERTIES.index("parse")]

RowComments = tuple[list[str], str, list[str]]  # as a record has them: above, remark and below
Repeat = tuple[Record, str, int, tuple[int, ...], RowComments | None]
"""An entry that is like an earlier one in all but its words and comments, as most of a large table's are.

It has that earlier record, its own words, for which `escaping.is_safe` holds, its row, the rows of its schemas if they
have any, and its comments.
"""


class TableNotes(NamedTuple):
    """What a reader has to say of a table."""

    unread: list[Loss]  # the user's own columns and tables, and the rows that are left out
    warnings: list[Remark]

    def add_unread(self, what: str, place: Place) -> None:
        """Note a column or a table of the user's own."""
        self.unread.append(Loss(f"{what}, which is no part of a lexicon", place))

    def warn_if_misspelt(self, column: str, absent: Iterable[str], place: Place) -> None:
        """Warn if a column of the user's own looks like a misspelling of an absent one of ours."""
        if meant := closest(column, sorted(absent), 0.8):
            self.warnings.append((f"the column `{column}` is not read", place, f"Did you mean `{meant}`?"))


def described(
    keyword: str,
    name: str,
    parent: str,
    properties: Mapping[str, str],
    schemas: Sequence[tuple[SchemaLine, Place]],
    place: Place,
) -> Record:
    """Return the record of an entry or a class. Each schema comes with its row."""
    head = tuple([Token("", word, 0) for word in safe_words(name)]) if keyword == ENTRY else (_class(name, place),)
    if not head:
        raise LatticeError("this entry has no words", place)
    named = _class(parent, place) if parent else None
    own = [_property(*each, place) for each in properties.items()]
    description = OwnDescription(named, (*own, *[_checked(*each) for each in schemas]))
    statement = EntryStatement(head, description) if keyword == ENTRY else ClassStatement(head[0], description)
    return Record(statement, place, schema_places=[row for _, row in schemas])


def verbatim(keyword: str, name: str, value: str, lines: str, place: Place) -> Record:
    """Return the record of any other statement, or of a comment."""
    if keyword not in (*KEYWORDS, COMMENT):
        hint = suggestion(keyword, _SUGGESTED_KEYWORDS, "The first word of a statement is meant, as `TAG`.")
        raise LatticeError(f"`{keyword}` is no statement of a lexicon", place, hint)
    return Record(Verbatim(keyword, name, value, tuple(lines.split("\n")) if lines else ()), place)


def _class(name: str, place: Place) -> Token:
    if not name.strip():
        raise LatticeError("this class has no name", place)
    if not set(":,#").isdisjoint(name):
        raise LatticeError(f"`{name}` cannot be the name of a class", place, "A name has no `:`, `,` or `#`.")
    return Token("", " ".join(name.split()), 0)


def _property(name: str, typed: str, place: Place) -> Property:
    if name not in PROPERTIES:
        raise LatticeError(f"`{name}` is not a property", place, suggestion(name, _SUGGESTED_PROPERTIES))
    if not (values := safe_values(typed, is_text=name == CITED_AS)):
        raise LatticeError(f"the property `{name}` has no value", place)
    return Property.of(name, values)


def _checked(schema: SchemaLine, place: Place) -> SchemaLine:
    order = schema.orders[0].text
    if not order or not schema.typed:
        raise LatticeError(f"this schema has no {'restrictions' if order else 'order'}", place)
    if not set(":#").isdisjoint(order):
        raise LatticeError(f"`{order}` is not an order", place)
    if without_comment(schema.typed)[1]:
        raise LatticeError("a `#` in restrictions must stand between quotes", place)
    return schema._replace(orders=(Token("", order.replace("\n", " "), 0),))


def parsed_schemas(record: Record) -> list[SchemaLine] | LatticeError:
    """Return the schemas of a record as they parse below `OWNER`, or else their syntax error."""
    schemas = record.description.schemas
    return _parsed_schemas("\n".join(indented(schema_lines(schemas)))) if schemas else []


@lru_cache(maxsize=1 << 12)
def _parsed_schemas(text: str) -> list[SchemaLine] | LatticeError:
    try:
        (owner,) = LANGUAGE.parse(Document("", OWNER + text), cached=False)
    except LatticeError as error:
        return error.with_traceback(None)
    assert isinstance(owner, EntryStatement)
    return owner.description.schemas


def without_comment(restrictions: str) -> tuple[str, str]:
    """Return some restrictions, and the comment after them. A `#` between quotes starts none."""
    for found in re.finditer(f"{_QUOTED}|#", restrictions):
        if found[0] == "#":
            return restrictions[: found.start()].strip(), restrictions[found.start() :].strip()
    return restrictions.strip(), ""


def without_brackets(restrictions: str) -> str:
    """Return restrictions without the brackets around them all, as in `(-, %)`. `(A or B), (C)` has no such pair."""
    depth = 0
    for found in re.finditer(f"{_QUOTED}|[()]", restrictions if restrictions.startswith("(") else ""):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if depth == 0:
            return restrictions[1:-1].strip() if found.end() == len(restrictions) else restrictions
    return restrictions


def comments(comment: str, remark: str, examples: str) -> RowComments:
    """Return what these three cells put above a statement, at the end of its first line, and below it.

    A sentence with no sign is an example that must be found.
    """
    lines = filter(None, [line.strip() for line in examples.split("\n")])
    below = [line if line[0] == "#" else f"#{line}" if line[:2] in ("+ ", "- ") else f"#+ {line}" for line in lines]
    return comment_lines(comment), " ".join(comment_lines(remark)), below


def number(cell: str, column: str, place: Place) -> int:
    """Return the number in a cell, of which a spreadsheet may have made `2.0`."""
    if not (found := re.fullmatch(r"([0-9]{1,6})(?:[.,]0{1,2})?", unicodedata.normalize("NFKC", cell))):
        raise LatticeError(f"`{column}` is `{cell}`, not a number from 0 to 999999", place)
    return int(found[1])
