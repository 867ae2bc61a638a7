"""Records as lines of the `.mwe` language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..errors import LatticeError, Place, suggestion
from ..lexicon.citations import CITED_AS
from . import notation
from .records import CLASS, COMMENT, ENTRY, Record, SchemaRow, joined, opens_paragraph

INDENT = "    "
_Line = tuple[str, Place]


def schema_lines(schemas: Iterable[SchemaRow]) -> Iterator[_Line]:
    for sure, order, restrictions, place, comment in schemas:
        if not order or not restrictions:
            raise LatticeError(f"this schema has no {'restrictions' if order else 'order'}", place)
        if not set(":#").isdisjoint(order):
            raise LatticeError(f"`{order}` is not an order", place)
        if notation.without_comment(restrictions)[1]:
            raise LatticeError("a `#` in restrictions must stand between quotes", place)
        yield from [(line, place) for line in comment]
        yield f"{'sure' if sure else 'ambiguous'} {order} : {restrictions}".replace("\n", " "), place


def as_text(records: Sequence[Record]) -> str:
    """For a `.mwe` file, where the orders of a schema share a line."""
    return "".join([text + "\n" for text, _ in lines_of(records, is_compact=True)])


def lines_of(records: Sequence[Record], is_compact: bool = False) -> Iterator[_Line]:
    before, is_open = None, False
    for record in records:
        if record.keyword == COMMENT and not (record.above or record.remark or record.below):
            before = record
            continue
        if before and is_open and opens_paragraph(before, record):
            yield "", record.place
        before, is_open = record, True
        yield from [(line, record.place) for line in record.above]
        if record.keyword == COMMENT:
            yield from [(line, record.place) for line in [record.remark, *record.below] if line]
            continue
        yield _opening(record) + f"  {record.remark}" * bool(record.remark), record.place
        schemas = schema_lines(joined(record.schemas) if is_compact else record.schemas)
        further = [*schemas, *[(line, record.place) for line in [*record.lines, *record.below]]]
        yield from [(INDENT + line if line.strip() else "", place) for line, place in further]


def _opening(record: Record) -> str:
    """Whatever the cells hold, they make this one statement."""
    if record.keyword == ENTRY:
        if not (components := notation.safe_components(record.name)):
            raise LatticeError("this entry has no words", record.place)
        return f"{components} :{_description(record)}"
    if record.keyword == CLASS:
        return f"CLASS {_class_name(record.name, record.place)} :{_description(record)}"
    if not notation.is_keyword(record.keyword):
        hint = suggestion(record.keyword, notation.USUAL_KEYWORDS, "The first word of a statement is meant, as `TAG`.")
        raise LatticeError(f"`{record.keyword}` is no statement of a lexicon", record.place, hint)
    pieces = [record.keyword, record.name, ":" * bool(record.name), record.value]
    return " ".join(filter(None, pieces)).replace("\n", " ")


def _description(record: Record) -> str:
    pieces = [_class_name(record.parent, record.place) if record.parent else ""]
    for name, typed in record.properties.items():
        if not notation.is_property(name):
            raise LatticeError(f"`{name}` is not a property", record.place, suggestion(name, notation.USUAL_PROPERTIES))
        if not (values := notation.safe_values(typed, is_text=name == CITED_AS)):
            raise LatticeError(f"the property `{name}` has no value", record.place)
        pieces.append(f"{name} {values}")
    return f" {', '.join(pieces)}" if any(pieces) else ""


def _class_name(name: str, place: Place) -> str:
    if not name.strip():
        raise LatticeError("this class has no name", place)
    if not set(":,#").isdisjoint(name):
        raise LatticeError(f"`{name}` cannot be the name of a class", place, "A name has no `:`, `,` or `#`.")
    return " ".join(name.split())
