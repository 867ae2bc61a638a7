"""The writer of `.mwe` files. Sheets and the messages about tables spell their schemas and lines by it too."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..statements import SchemaLine
from .escaping import safe_words
from .records import CLASS, COMMENT, Loss, Record, Transfer, Verbatim, opens_paragraph

INDENT = "    "


def write(records: Sequence[Record], transfer: Transfer) -> bytes:
    """Return the text of some records, in which the orders of a schema share a line."""
    transfer.losses.extend([Loss("the homograph numbers of lemmas", each.place) for each in records if each.lemma_ids])
    lines: list[str] = []
    for before, record in zip([None, *records], records, strict=False):
        if own := lines_of(record, joined(record.schemas)):
            lines += [""] * bool(before and lines and opens_paragraph(before, record)) + own
    return "".join([f"{line}\n" for line in lines]).encode()


def lines_of(record: Record, schemas: Iterable[SchemaLine]) -> list[str]:
    """Return the lines of a record with these schemas, and with its comments."""
    if record.keyword == COMMENT:
        return [*record.above, *filter(None, [record.remark, *record.below])]
    if isinstance(statement := record.statement, Verbatim):
        pieces = [statement.keyword, statement.name, ":" * bool(statement.name), statement.value]
        first, further = " ".join(filter(None, pieces)).replace("\n", " "), list(statement.lines)
    else:
        opening = f"{CLASS} {record.name}" if record.keyword == CLASS else " ".join(safe_words(record.name))
        first, further = f"{opening} :{ending(record)}", schema_lines(schemas)
    return [*record.above, first + f"  {record.remark}" * bool(record.remark), *indented([*further, *record.below])]


def ending(record: Record) -> str:
    """Return what follows the `:` on the first line of an entry or a class."""
    pieces = [record.parent, *[f"{name} {values}" for name, values in record.properties.items()]]
    return f" {', '.join(pieces)}" if any(pieces) else ""


def schema_lines(schemas: Iterable[SchemaLine]) -> list[str]:
    """Return the lines of some schemas, each after its comments."""
    lines: list[str] = []
    for sureness, orders, _, restrictions, comment in schemas:
        lines += comment.split("\n") if comment else []
        lines.append(f"{sureness.text} {' '.join([order.text for order in orders])} : {restrictions}")
    return lines


def indented(lines: Iterable[str]) -> list[str]:
    """Return lines as they continue a statement."""
    return [INDENT + line if line.strip() else "" for line in lines]


def joined(schemas: Iterable[SchemaLine]) -> Iterator[SchemaLine]:
    """Yield these schemas, with neighbours that differ only in their orders as one line."""
    line = None
    for schema in schemas:
        is_alike = line and (line.sureness.text, line.typed) == (schema.sureness.text, schema.typed)
        if line and is_alike and not schema.comment and "else" not in line.orders[-1].text.split():
            line = line._replace(orders=line.orders + schema.orders)
        else:
            yield from filter(None, [line])
            line = schema
    yield from filter(None, [line])
