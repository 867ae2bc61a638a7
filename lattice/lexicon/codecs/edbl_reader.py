"""The reader of `.edbl` files, which have one row for each component and one for each schema, in any order.

All such files are read together, since the two tables may be kept in two.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.conditions import CONDITION_NODES, AllOf, ConditionNode, spelt_condition
from ...text.documents import STRICT, Document, Log, Span
from ...text.errors import LatticeError, suggestion
from ...text.trees import Damaged, Token, tokens, with_tokens
from ..entry import MOST_NUMBERED, Component, size_fault
from ..statements import EntryStatement, OwnDescription, Property, SchemaLine, name_of
from ..typography import DASHES, LexiconLanguage
from .edbl_packing import are_independent as are_independent
from .edbl_packing import key_of
from .edbl_packing import scan as scan
from .escaping import spelt_component, words_of
from .packing import FileScan, JoinedDocuments, LexiconFile, PackedEntries, as_one, shifted
from .records import Loss, Record, Transfer, with_comments

_NUMBER = re.compile("[0-9]{1,6}")
_NAMES = {
    "LESSTHAN": "`<`",
    "MORETHAN": "`>`",
    "COMMA": "`,`",
    "LPAR": "`(`",
    "RPAR": "`)`",
    "FIELD": "a value",
    "ATOM": "a restriction (`-`, `%`, `FEATURE=value`)",
    "_OR": "`or`",
    "_AND": "`and`",
}
_ROWS = (
    "A component row is `<entry, homograph, position, form, + or -, lemma, homograph>`; "
    "a schema row is `<entry, homograph, order, + or -, (restrictions)>`."
)


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if "MORETHAN" in expected and word[:1] in ("<", ""):
        return "the row that ends here is not closed", "End it with `>`."
    if word.startswith(">") and expected <= {"COMMA", "FIELD"}:
        return "this row has too few fields", _ROWS
    return None


def _starts(text: str) -> list[int]:
    return [found.end() for found in re.finditer(r"(?m)#.*|(^|>)[ \t]*(?=<)", text) if found[1] is not None]


class ComponentRow(NamedTuple):
    """A row of the paper's table of components."""

    entry: Token
    homograph: Token
    position: Token
    form: Token
    conveys: Token  # `+` if it gives the entry its morphology
    lemma: Token | None
    lemma_homograph: Token | None


class SchemaRow(NamedTuple):
    """A row of the paper's table of schemas."""

    entry: Token
    homograph: Token
    order: Token
    sureness: Token
    restrictions: tuple[ConditionNode, ...]


_Row = ComponentRow | SchemaRow
_NODES = {"component": ComponentRow, "schema": SchemaRow, **CONDITION_NODES}
LANGUAGE = LexiconLanguage[_Row](
    __file__, ["edbl.lark", "../restrictions.lark"], _NAMES, _advice, _starts, nodes=_NODES
)


@dataclass
class _EntryRows:
    """All that the rows of one entry have given."""

    form: Token  # in its first row
    homograph: int
    components: dict[int, Component] = field(default_factory=dict)
    schemas: list[SchemaRow] = field(default_factory=list)


def read(documents: Sequence[Document], scan: FileScan | None, log: Log) -> LexiconFile:
    """Return a statement for each entry that a scan has left, or for all of them if there is none."""
    document, rows = as_one(documents), _rows(documents, scan.rest[1] if scan else None, log)
    entries = dict(_statements([row for own in rows for row in own], document, log))
    packed = PackedEntries(scan, [entries[key] for key in scan.rest[0]]) if scan else None
    return LexiconFile(document, list(entries.values()), packed)


def _rows(documents: Sequence[Document], spans: Sequence[list[Span]] | None, log: Log) -> list[list[_Row | Damaged]]:
    """Return the rows of each file, with the offsets that they have among them all."""
    starts = JoinedDocuments(documents).starts
    return [
        [shifted(row, starts[at]) for row in LANGUAGE.parse(document, log, spans[at] if spans else None)]
        for at, document in enumerate(documents)
    ]


def _statements(rows: Sequence[_Row | Damaged], document: Document, log: Log) -> Iterator[tuple[str, EntryStatement]]:
    """Yield the key and the statement of each entry that has all its components and a sound schema."""
    entries: dict[str, _EntryRows] = {}
    faulty: list[str] = []  # rows, whose entries may lack nothing else
    for row in rows:
        try:
            if not isinstance(row, Damaged):
                _add_row(entries, row, document)
                continue
        except LatticeError as error:
            log.error("invalid", error)
        log.note_skipped(row, document)
        faulty.append(name_of(next(tokens(row))))
    for key, entry in entries.items():
        if any(name_of(entry.form) in text for text in faulty):
            continue
        if fault := _incompleteness(entry, entries):
            log.error("invalid", document.error(entry.form, *fault))
        schemas = []
        for row in () if fault else entry.schemas:
            try:
                schemas.append(_schema(row, len(entry.components), document))
            except LatticeError as error:
                log.error("bad-schema", error)
        if fault or len(schemas) < len(entry.schemas):
            log.note_skipped(Damaged(entry.form), document)
        if schemas:  # the builder may find faults in these too
            yield key, _statement(entry, schemas)


def _add_row(entries: dict[str, _EntryRows], row: _Row, document: Document) -> None:
    homograph = _number(row.homograph, "homograph number", document)
    entry = entries.setdefault(key_of(row.entry.text, row.homograph.text), _EntryRows(row.entry, homograph))
    if isinstance(row, SchemaRow):
        entry.schemas.append(row)
        return
    number = _number(row.position, "position", document)
    component = Component(row.form.text, ((row.lemma or row.form).text,), _sign(row.conveys, document))
    if entry.components.setdefault(number, component) != component:
        raise document.error(row.position, f"component {number} of this entry is already given")


def _incompleteness(entry: _EntryRows, entries: dict[str, _EntryRows]) -> tuple[str, ...]:
    """Return a message, and perhaps a hint, if an entry lacks some row."""
    form, size = name_of(entry.form), len(entry.components)
    name = f"`{form}` (homograph {entry.homograph})"
    if not size:
        others = [own for each in entries.values() if each.components and (own := name_of(each.form)) != form]
        return f"{name} has no component rows", suggestion(form, others)
    if missing := set(range(1, size + 1)) - set(entry.components):
        return (f"{name} has no row for component {min(missing)}",)
    if fault := size_fault(size, most=MOST_NUMBERED):
        return (fault,)
    return () if entry.schemas else (f"{name} has no schema row", "Add one such as `<…, 0, 12, -, (-, %)>`.")


def _schema(row: SchemaRow, size: int, document: Document) -> SchemaLine:
    if len(row.restrictions) != size:
        message = f"this schema has {len(row.restrictions)} restrictions, but its entry has {size} components"
        raise document.error(row.order, message, "Give one for each component, in canonical order.")
    sureness = row.sureness._replace(text="sure" if _sign(row.sureness, document) else "ambiguous")
    return SchemaLine(sureness, (row.order,), row.restrictions)


def _statement(entry: _EntryRows, schemas: list[SchemaLine]) -> EntryStatement:
    components, at = [entry.components[number] for number in sorted(entry.components)], entry.form.offset
    words = tuple([Token("", spelt_component(each).replace("\n", " "), at) for each in components])
    numbers = {
        "inflects": [str(number) for number, each in enumerate(components, 1) if each.inflects],
        "homograph": [str(entry.homograph)] * bool(entry.homograph),
    }
    properties = [Property.of(name, values, at) for name, values in numbers.items() if values]
    return EntryStatement(words, OwnDescription(None, (*properties, *schemas)), entry.form)


def _number(token: Token, what: str, document: Document) -> int:
    if not _NUMBER.fullmatch(token.text):
        raise document.error(token, f"the {what} is `{token.text}`, not a number")
    return int(token.text)


def _sign(token: Token, document: Document) -> bool:
    if token.text not in ("+", "-", *DASHES):
        raise document.error(token, f"expected `+` or `-`, not `{token.text}`")
    return token.text == "+"


def records(documents: Sequence[Document], transfer: Transfer) -> dict[Document, list[Record]]:
    """Return the entries with their comments, each for the file that has its first row."""
    whole, rows, found, seen = as_one(documents), _rows(documents, None, STRICT), {}, set[int]()
    statements = _statements([row for own in rows for row in own], whole, STRICT)
    entries = {key: _record(statement, whole) for key, statement in statements}
    for document, start, own in zip(documents, JoinedDocuments(documents).starts, rows, strict=False):
        owners, sharing = dict[int, Record](), list[Record]()
        comments = _comments_among([shifted(row, -start) for row in own], document)
        for row in own:
            assert not isinstance(row, Damaged)
            record = entries[key_of(row.entry.text, row.homograph.text)]
            transfer.losses.extend(_beyond_statements(record, row, whole))
            first, *_, last = [whole.place(token).line for token in tokens(row)]
            for line in range(first, last + 1):
                record.below += comments.pop(line, [])
                if owners.setdefault(line, record) is not record:
                    sharing.append(record)
        # What is left of a line is no comment: it has only the brackets of a row, or rows that have been read.
        plain = [re.sub(r"^[^#]*[^#\s][^#]*", " ", line) for line in document.text.split("\n")]
        here = {
            id(each): each for each in [*with_comments(Document(document.name, "\n".join(plain)), owners), *sharing]
        }
        found[document] = [record for key, record in here.items() if key not in seen]
        seen.update(here)
    return found


def _record(statement: EntryStatement, document: Document) -> Record:
    own, form = statement.description, statement.form
    assert form is not None
    schemas = [line._replace(typed=", ".join(map(in_brackets, line.restrictions))) for line in own.schemas]
    return Record(statement._replace(description=own._replace(items=(*own.properties, *schemas))), document.place(form))


def _beyond_statements(record: Record, row: _Row, document: Document) -> Iterator[Loss]:
    """Give a record the homograph number of a row's lemma, and yield what the row says that no record can hold."""
    if document.place(row.entry) == record.place and words_of(record).form != name_of(row.entry):
        yield Loss("canonical forms other than those that the components spell", record.place)
    if isinstance(row, ComponentRow) and (unit := row.lemma_homograph):
        if _NUMBER.fullmatch(unit.text):
            units = list(record.lemma_ids or [0] * len(words_of(record).components))
            units[int(row.position.text) - 1] = int(unit.text)
            record.lemma_ids = tuple(units) if any(units) else ()
        elif unit.text != "-":
            yield Loss("homographs of lemmas that are no numbers", document.place(unit))


def _comments_among(rows: Sequence[_Row | Damaged], document: Document) -> dict[int, list[str]]:
    """Return the comment on each line that has one. A `#` inside a token starts none."""
    ends = {(at := document.place(token)).line: at.column - 1 + at.width for row in rows for token in tokens(row)}
    found = {}
    for number, line in enumerate(document.text.split("\n"), 1):
        _, mark, comment = line[ends.get(number, 0) :].partition("#")
        if mark:
            found[number] = [(mark + comment).strip()]
    return found


def in_brackets(restriction: ConditionNode) -> str:
    """Return a restriction as the paper prints it: `((CAS=ABS) and (DEF=-))`."""
    if isinstance(restriction, Token) and restriction.text in ("-", "%", "~"):
        return restriction.text
    text = spelt_condition(with_tokens(restriction, lambda token: token._replace(text=f"({token.text})")))
    return f"({text})" if isinstance(restriction, AllOf) else text
