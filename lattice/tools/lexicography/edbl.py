"""The paper's rows: reading them into records, and writing what they can hold of a lexicon."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from ...explain.spelling import spelt
from ...lexicon.codecs import escaping as notation
from ...lexicon.codecs.edbl_reader import LANGUAGE
from ...lexicon.codecs.mwe_reader import name_of
from ...lexicon.codecs.records import CLASS, COMMENT, ENTRY, Loss, Record, SchemaRow, Written, opens_paragraph, spot
from ...lexicon.entry import Entry, Schema
from ...model.conditions import AllOf, ConditionNode
from ...text.documents import Document
from ...text.trees import Node, Token, tokens, with_tokens
from .comments import with_comments
from .lookup import plain_restriction

_FIELD = re.compile(r"[^\s,<>()#](?:[^,<>()]*[^\s,<>()])?")
_WIDEST = 1000  # gap that is still written with `?`
_Key = tuple[str, int]
_Entries = Mapping[tuple[str, int], Entry]  # the loaded ones, by their spots


class Rows:
    """Reads `.edbl` files together, as the two tables may be kept in two."""

    def __init__(self, entries: _Entries) -> None:
        self.losses: list[Loss] = []
        self._entries = entries
        self._records: dict[_Key, Record] = {}

    def records(self, document: Document) -> list[Record]:
        owners, earlier = dict[int, Record](), set(map(id, self._records.values()))
        rows, sharing = LANGUAGE.parse(document), list[Record]()
        comments = _comments_among(rows, document)
        for row in rows:
            record = self._add(row, document)
            first, *_, last = [document.place(token).line for token in tokens(row)]
            for line in range(first, last + 1):
                record.below += comments.pop(line, [])
                if owners.setdefault(line, record) is not record:
                    sharing.append(record)
        # What is left of a line is no comment: it has only the brackets of a row, or rows that have been read.
        plain = [re.sub(r"^[^#]*[^#\s][^#]*", " ", line) for line in document.text.split("\n")]
        found = [*with_comments(Document(document.name, "\n".join(plain)), owners), *sharing]
        return [record for key, record in {id(record): record for record in found}.items() if key not in earlier]

    def _add(self, row: Node, document: Document) -> Record:
        key = (name_of(row[1]), int(row[2][1]))
        if key not in self._records:
            self._records[key] = self._opened(self._entries[spot(document.place(row[1]))])
        record = self._records[key]
        if row[0] == "schema":
            order, sure, nodes = row[3:]
            restrictions = ", ".join(map(_bracketed, nodes))
            record.schemas.append(SchemaRow(sure[1] == "+", order[1], restrictions, document.place(order)))
        elif (unit := row[7]) and re.fullmatch("[0-9]{1,6}", unit[1]):
            units = list(record.units or [0] * len(notation.words_of(record.name).components))
            units[int(row[3][1]) - 1] = int(unit[1])
            record.units = tuple(units) if any(units) else ()
        elif unit and unit[1] != "-":
            self.losses.append(Loss("homographs of lemmas that are no numbers", document.place(unit)))
        return record

    def _opened(self, entry: Entry) -> Record:
        components = entry.components
        record = Record(ENTRY, " ".join(map(notation.spelt_component, components)).replace("\n", " "), entry.place)
        if inflecting := [str(number) for number, each in enumerate(components, 1) if each.inflects]:
            record.properties["inflects"] = " ".join(inflecting)
        if notation.words_of(record.name).form != entry.form:
            self.losses.append(Loss("canonical forms other than those that the components spell", entry.place))
        return record


def _comments_among(rows: Sequence[Node], document: Document) -> dict[int, list[str]]:
    """By line. A `#` inside a token starts none."""
    ends = {document.place(token).line: token[2] + len(token[1]) for row in rows for token in tokens(row)}
    lines, found = document.text.split("\n"), {}
    for number, (line, start) in enumerate(zip(lines, accumulate([0, *[len(x) + 1 for x in lines]]), strict=False), 1):
        _, mark, comment = line[max(ends.get(number, 0) - start, 0) :].partition("#")
        if mark:
            found[number] = [(mark + comment).strip()]
    return found


def _bracketed(node: ConditionNode) -> str:
    """A restriction as the paper prints it: `((CAS=ABS) and (DEF=-))`."""
    if isinstance(node, Token) and node.text in ("-", "%", "~"):
        return node.text
    text = spelt(with_tokens(node, lambda token: token._replace(text=f"({token.text})")))
    return f"({text})" if isinstance(node, AllOf) else text


def write(records: Sequence[Record], entries: _Entries) -> Written:
    """Each entry gets the schemas of its class, and the components of the entries that it holds."""
    lines, losses, before = list[str](), list[Loss](), None
    for record in records:
        rows: list[str] = []
        losses += [Loss(what, record.place) for what in _beyond_the_paper(record)]
        if record.keyword == ENTRY:
            entry = entries[spot(record.place)]
            if reason := _unfitness(entry):
                losses.append(Loss(f"entries {reason}, which are left out", record.place))
            else:
                losses += [Loss(what, record.place) for what in dict.fromkeys(_simplifications(entry))]
                rows = list(_rows(record, entry))
        inner = [record.remark, *[line for schema in record.schemas for line in schema.comment], *record.below]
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
    return Written("".join([line + "\n" for line in lines]).encode(), losses)


def _beyond_the_paper(record: Record) -> Iterator[str]:
    if record.keyword == CLASS:
        yield "classes; their schemas are written with each entry"
    elif record.keyword not in (ENTRY, COMMENT):
        yield f"`{record.keyword}` statements"
    for name, value in record.properties.items():
        if name not in ("homograph", "inflects") and (name, value) != ("category", "MWE"):
            yield f"the property `{name}`"
    if record.keyword == ENTRY and notation.words_of(record.name).nested:
        yield "entries inside others; their components are written with the outer one"


def _unfitness(entry: Entry) -> str:
    fields = [entry.form, *[text for each in entry.components for text in (each.form, *each.lemmas[:1])]]
    if entry.is_productive:
        return "with a slot"
    if len(entry.components) < 2:
        return "of one component"
    if not all(map(_FIELD.fullmatch, fields)) or entry.form != " ".join(entry.form.split()):
        return "with one of `, < > ( )` in a word, or `#` or a space at its edge"
    return "" if any(schema.order for schema in entry.schemas) else "with no schema that has an order"


def _simplifications(entry: Entry) -> Iterator[str]:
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
    units = record.units if len(record.units) == len(entry.components) else [0] * len(entry.components)
    for position, (each, unit) in enumerate(zip(entry.components, units, strict=True), 1):
        yield f"<{key}, {position}, {each.form}, {'+' if each.inflects else '-'}, {each.lemmas[0]}, {unit}>"
    yield from dict.fromkeys([f"<{key}, {_schema(schema)}>" for schema in entry.schemas if schema.order])


def _schema(schema: Schema) -> str:
    gaps = ["*" if gap > _WIDEST else "?" * gap for gap in schema.gaps]
    order = "".join([f"{gap}{index + 1}" for gap, index in zip(gaps, schema.order, strict=True)])
    restrictions = [_bracketed(each.node) if each.node else plain_restriction(each) for each in schema.restrictions]
    return f"{order}, {'+' if schema.sure else '-'}, ({', '.join(restrictions)})"
