"""The writer of `.edbl` files, which hold only what the rows of the HABIL paper do."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..entry import Entry, Schema
from .edbl_reader import in_brackets
from .escaping import words_of
from .records import CLASS, COMMENT, ENTRY, Loss, Record, Transfer, opens_paragraph, place_key

_FIELD = re.compile(r"[^\s,<>()#](?:[^,<>()]*[^\s,<>()])?")
_WIDEST = 1000  # gap that is still written with `?`


def write(records: Sequence[Record], transfer: Transfer) -> bytes:
    """Return the rows of the entries. Each gets the schemas of its class, and the components of those that it holds."""
    lines, losses, before = list[str](), transfer.losses, None
    for record in records:
        rows: list[str] = []
        losses += [Loss(what, record.place) for what in _beyond_the_paper(record)]
        if record.keyword == ENTRY:
            entry = transfer.entries[place_key(record.place)]
            if reason := _unfitness(entry):
                losses.append(Loss(f"entries {reason}, which are left out", record.place))
            else:
                losses += [Loss(what, record.place) for what in dict.fromkeys(_simplifications(entry))]
                rows = list(_rows(record, entry))
        of_schemas = [line for schema in record.schemas for line in schema.comment.split("\n")]
        inner = [record.remark, *of_schemas, *record.below]
        if rows:
            own = [*record.above, *rows, *[f"    {line}" for line in inner if line]]
        elif record.keyword == COMMENT:
            own = record.above
        else:
            own = []
            losses += [Loss("the comments on what is left out", record.place)] * any([*record.above, *inner])
        if own:
            lines += [""] * bool(before and (rows or opens_paragraph(before, record))) + own
            before = record
    return "".join([line + "\n" for line in lines]).encode()


def _beyond_the_paper(record: Record) -> Iterator[str]:
    """Yield the kinds of thing in a statement that rows cannot hold."""
    if record.keyword == CLASS:
        yield "classes; their schemas are written with each entry"
    elif record.keyword not in (ENTRY, COMMENT):
        yield f"`{record.keyword}` statements"
    for name, value in record.properties.items():
        if name not in ("homograph", "inflects") and (name, value) != ("category", "MWE"):
            yield f"the property `{name}`"
    if record.keyword == ENTRY and words_of(record).nested:
        yield "entries inside others; their components are written with the outer one"


def _unfitness(entry: Entry) -> str:
    """Return why an entry cannot be written at all, or the empty string if it can."""
    fields = [entry.form, *[text for each in entry.components for text in (each.form, *each.lemmas[:1])]]
    if entry.is_productive:
        return "with a slot"
    if len(entry.components) < 2:
        return "of one component"
    if not all(map(_FIELD.fullmatch, fields)) or entry.form != " ".join(entry.form.split()):
        return "with one of `, < > ( )` in a word, or `#` or a space at its edge"
    return "" if any(schema.order for schema in entry.schemas) else "with no schema that has an order"


def _simplifications(entry: Entry) -> Iterator[str]:
    """Yield what an entry loses when it is written."""
    if any(len(component.lemmas) > 1 for component in entry.components):
        yield "a component's lemmas after the first"
    for schema in entry.schemas:
        if not schema.order:
            yield "schemas with links, `connected`, `any order` or `+`, which are left out"
        elif schema.is_fallback:
            yield "`else`; its orders are written as ordinary ones"
        elif schema.links:
            yield "`within`; each gap is allowed as many words"


def _rows(record: Record, entry: Entry) -> Iterator[str]:
    key = f"{entry.form}, {record.homograph}"
    units = record.lemma_ids if len(record.lemma_ids) == len(entry.components) else [0] * len(entry.components)
    for position, (each, unit) in enumerate(zip(entry.components, units, strict=True), 1):
        yield f"<{key}, {position}, {each.form}, {'+' if each.inflects else '-'}, {each.lemmas[0]}, {unit}>"
    yield from dict.fromkeys([f"<{key}, {_schema(schema)}>" for schema in entry.schemas if schema.order])


def _schema(schema: Schema) -> str:
    gaps = ["*" if gap > _WIDEST else "?" * gap for gap in schema.gaps]
    order = "".join([f"{gap}{index + 1}" for gap, index in zip(gaps, schema.order, strict=True)])
    restrictions = [in_brackets(each.node) if each.node else each.sign for each in schema.restrictions]
    return f"{order}, {'+' if schema.sure else '-'}, ({', '.join(restrictions)})"
