"""Records as lines of the `.mwe` language."""

from __future__ import annotations

import io
from array import array
from collections.abc import Iterable, Iterator, Sequence

from ...text.errors import LatticeError, Place, suggestion
from ..naming.citations import CITED_AS
from . import escaping as notation
from .records import CLASS, COMMENT, ENTRY, Comments, Copy, Record, SchemaRow, changes_kind, joined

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


def check_entry(record: Record) -> None:
    """Raise the error of an entry whose cells do not make a statement that parses."""
    lines = [_opening(record), *[line for line, _ in _indented(schema_lines(record.schemas))]]
    description = "\n".join([_description(record), *lines[1:]])
    if error := notation.syntax_fault(f"a :{description}"):
        raise LatticeError(error.message, record.place, error.hint)


def as_text(records: Sequence[Record]) -> str:
    """For a `.mwe` file, where the orders of a schema share a line."""
    return Lines(records, is_compact=True).text


class Lines:
    """The text of some records, and the row that each of its lines came from."""

    def __init__(self, records: Iterable[Record | Copy], is_compact: bool = False) -> None:
        self.rows = array("q")
        self.tables = bytearray()  # each as its index among the `names`
        self.names: dict[str, int] = {}  # of the tables of a database
        self.units: dict[str, tuple[int, ...]] = {}  # of the entries that have some, by their places
        self._is_compact = is_compact
        self._text = io.StringIO(newline="")
        self._before: Record | None = None
        self._is_open = False  # a line has been written
        self._endings: dict[int, tuple[Record, str, str, bytes]] = {}  # of the models, which are kept for their `id`
        for record in records:
            if isinstance(record, Record):
                self._add(record)
            else:
                self._add_copy(*record)
        self.text = self._text.getvalue()
        self._text.close()

    def _add(self, record: Record) -> None:
        if record.keyword == COMMENT and not (record.above or record.remark or record.below):
            self._before = record
            return
        self._open(record, record.above, record.place)
        if record.units:
            self.units[str(record.place)] = record.units
        if record.keyword == COMMENT:
            self._write([(line, record.place) for line in [record.remark, *record.below] if line])
            return
        self._write([(_opening(record) + f"  {record.remark}" * bool(record.remark), record.place)])
        schemas = schema_lines(joined(record.schemas) if self._is_compact else record.schemas)
        self._write(_indented([*schemas, *[(line, record.place) for line in [*record.lines, *record.below]]]))

    def _add_copy(self, model: Record, words: str, row: int, rows: tuple[int, ...], comments: Comments | None) -> None:
        if id(model) not in self._endings:
            schemas = _indented(schema_lines(model.schemas))
            tables = bytes([self._table(place) for place in [model.place, *[place for _, place in schemas]]])
            self._endings[id(model)] = model, _description(model), "".join([f"{line}\n" for line, _ in schemas]), tables
        _, description, lines, tables = self._endings[id(model)]
        if comments or self._before is not model:
            self._open(model, comments[0] if comments else [], model.place, row)
        remark = f"  {comments[1]}" if comments and comments[1] else ""
        self._text.write(f"{words} :{description}{remark}\n{lines}")
        self.tables += tables
        self.rows.append(row)
        if lines:
            self.rows.extend(rows or [row] * len(model.schemas))
        if comments and comments[2]:
            self._write(_indented([(line, model.place._replace(line=row)) for line in comments[2]]))

    def _open(self, record: Record, above: list[str], place: Place, row: int | None = None) -> None:
        """Write what comes before a record's first line. `row` is given for a copy."""
        is_paragraph = self._before and self._is_open and (above or changes_kind(self._before, record))
        self._before, self._is_open = record, True
        if is_paragraph or above:
            place = place if row is None else place._replace(line=row)
            self._write([(line, place) for line in [""] * bool(is_paragraph) + above])

    def _write(self, lines: Iterable[_Line]) -> None:
        for text, place in lines:
            self._text.write(text + "\n")
            self.rows.append(place.line)
            self.tables.append(self._table(place))

    def _table(self, place: Place) -> int:
        return self.names.setdefault(place.table, len(self.names)) if not self._is_compact else 0


def _indented(lines: Iterable[_Line]) -> list[_Line]:
    return [(INDENT + line if line.strip() else "", place) for line, place in lines]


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
