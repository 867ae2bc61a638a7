"""`.edbl` files: one row for each component and one for each schema, in any order."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from ...model.conditions import CONDITION_NODES
from ...model.tagset import Tagset
from ...text.documents import STRICT, Document, Log
from ...text.errors import LatticeError, suggestion
from ...text.trees import DAMAGED, Node, Token
from ..building.schemas import schema
from ..entry import MOST_NUMBERED, Component, Entry, Schema, size_fault
from ..restrictions import read_restriction
from ..typography import DASHES, LexiconLanguage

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


LANGUAGE = LexiconLanguage(
    __file__, ["edbl.lark", "../restrictions.lark"], _NAMES, _advice, _starts, nodes=CONDITION_NODES
)

TAGS = ("MWE",)  # of every entry

_Key = tuple[str, int]


def read(parsed: Mapping[Document, Sequence[Node]], tagset: Tagset, log: Log = STRICT) -> Iterator[Entry]:
    """Yield the entries that the rows of all the files give, as the two tables may be kept in two."""
    components: dict[_Key, dict[int, Component]] = {}
    firsts: dict[_Key, tuple[Token, Document]] = {}
    rows: dict[_Key, list[tuple[Node, Document]]] = {}
    faulty: list[str] = []  # rows, whose entries may lack nothing else
    for document, statements in parsed.items():
        log.note_statements(statements, document)
        for row in statements:
            form = " ".join(row[1][1].split())
            try:
                if row[0] != DAMAGED:
                    key = (form, _number(row[2], "homograph number", document))
                    firsts.setdefault(key, (row[1], document))
                    if row[0] == "component":
                        _add_component(components.setdefault(key, {}), row, document)
                    else:
                        rows.setdefault(key, []).append((row, document))
                    continue
            except LatticeError as error:
                log.error("invalid", error)
            log.note_skipped(row, document)
            faulty.append(form)
    for key, (token, document) in firsts.items():
        if any(key[0] in text for text in faulty):
            continue
        found, schemas = components.get(key, {}), []
        if fault := _incompleteness(key, components, key in rows):
            log.error("invalid", document.error(token, *fault))
        for row, home in () if fault else rows[key]:
            try:
                schemas.append(schema_of(row, len(found), home, tagset))
                log.note_origin(schemas[-1], row[3], home)
            except LatticeError as error:
                log.error("bad-schema", error)
        if fault or len(schemas) < len(rows[key]):
            log.note_skipped((DAMAGED, token), document)
        else:
            ordered = tuple([found[n] for n in sorted(found)])
            yield Entry(*key, TAGS, ordered, tuple(schemas), document.place(token))


def _incompleteness(key: _Key, components: dict[_Key, dict[int, Component]], has_schema: bool) -> tuple[str, ...]:
    """A message, and perhaps a hint, if an entry lacks some row."""
    name = f"`{key[0]}` (homograph {key[1]})"
    if key not in components:
        return f"{name} has no component rows", suggestion(key[0], [form for form, _ in components if form != key[0]])
    found = components[key]
    if missing := set(range(1, len(found) + 1)) - set(found):
        return (f"{name} has no row for component {min(missing)}",)
    if fault := size_fault(len(found), most=MOST_NUMBERED):
        return (fault,)
    return () if has_schema else (f"{name} has no schema row", "Add one such as `<…, 0, 12, -, (-, %)>`.")


def _add_component(found: dict[int, Component], row: Node, document: Document) -> None:
    position, form, conveys, lemma, _ = row[3:]
    number = _number(position, "position", document)
    component = Component(form[1], ((lemma or form)[1],), _sign(conveys, document))
    if found.setdefault(number, component) != component:
        raise document.error(position, f"component {number} of this entry is already given")


def schema_of(row: Node, size: int, document: Document, tagset: Tagset) -> Schema:
    order, sure, nodes = row[3:]
    if len(nodes) != size:
        message = f"this schema has {len(nodes)} restrictions, but its entry has {size} components"
        raise document.error(order, message, "Give one for each component, in canonical order.")
    restrictions = tuple([read_restriction(node, tagset, document) for node in nodes])
    return schema(order, _sign(sure, document), restrictions, document)


def _number(token: Token, what: str, document: Document) -> int:
    if not re.fullmatch("[0-9]{1,6}", token[1]):
        raise document.error(token, f"the {what} is `{token[1]}`, not a number")
    return int(token[1])


def _sign(token: Token, document: Document) -> bool:
    if token[1] not in ("+", "-", *DASHES):
        raise document.error(token, f"expected `+` or `-`, not `{token[1]}`")
    return token[1] == "+"
