"""`.mwe` files: entries, classes of schemas, and tag mappings."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import LatticeError, Place, suggestion
from ..parsing import DAMAGED, STRICT, Document, Language, Log, Node, Token
from .entry import Component, Entry, Restriction, Schema, category_fault, in_order, schema, size_fault, unescaped
from .tagset import Tagset

_LINE_OPENERS = ["sure", "ambiguous", "category", "pos", "inflects", "homograph", "tags"]
_UNINDENTED = re.compile(r"^(sure|ambiguous)(?: +(?:in order|[0-9?*]{2,}))+ *:", re.MULTILINE)
_NAMES = {
    "COLON": "`:`",
    "COMMA": "`,`",
    "RPAR": "`)`",
    "ATOM": "a restriction (`-`, `%`, `FEATURE=value`)",
    "ORDER": "an order such as `12` or `2*1`",
    "CLASS_NAME": "the name of a class",
    "COMPONENT": "a word",
    "WORD": "a value",
    "_OR": "`or`",
    "_AND": "`and`",
    "_NEWLINE": "the end of the line",
}


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if "PROPERTY" in expected:
        known = _LINE_OPENERS if "SURENESS" in expected else _LINE_OPENERS[2:]
        hint = f"Expected one of {', '.join(known)}."
        hint += " An entry starts in the first column." if "SURENESS" in expected else ""
        return f"`{word}` is not a property", suggestion(word, known, hint)
    if {"COMPONENT", "COLON"} <= expected:
        return "this entry has no `:`", "Name its class, as in `lo egin : light verb`, or use a .txt file."
    if "_CLASS" in expected and word:
        return "this line belongs to no entry", "An entry starts in the first column."
    return None


def _starts(text: str) -> list[int]:
    return [found.start() for found in re.finditer(r"(?m)^[^\s#]", text)]


LANGUAGE = Language(__file__, ["mwe.lark", "restrictions.lark"], _NAMES, _advice, _starts, by_line=True)


class _Reported(Exception):
    """An entry or class cannot be built, for a reason that the log already has."""


class _Line(NamedTuple):
    """A `sure` or `ambiguous` line, not yet fitted to an entry's number of components."""

    sure: bool
    orders: tuple[Token, ...]
    restrictions: tuple[Restriction, ...]
    document: Document


class _Description(NamedTuple):
    properties: dict[str, tuple[tuple[Token, ...], Document]]
    lines: tuple[_Line, ...]
    fitted: dict[int, tuple[Schema, ...]]  # by number of components; a class's entries share them


class MweFiles:
    """Reads `.mwe` files together, since an entry may name a class from any of them."""

    def __init__(self, tagset: Tagset, log: Log = STRICT) -> None:
        self._tagset = tagset
        self._log = log
        self._entries: list[tuple[Node, Document]] = []
        self._classes: dict[str, dict[Document, Node]] = {}
        self._described: dict[tuple[str, Document], _Description | None] = {}
        self._faulty: set[tuple[str, Document]] = set()  # classes
        self._slipped: set[tuple[Document, int]] = set()  # where statements start that have an unindented schema
        self._damaged: list[str] = []  # the openings of statements that do not parse, and may be classes

    def add(self, document: Document) -> None:
        statements = LANGUAGE.parse(self._without_slips(document), self._log)
        self._log.read(statements, document)
        for statement in statements:
            if statement[0] == "entry":
                self._entries.append((statement, document))
                continue
            try:
                self._declare(statement, document)
            except LatticeError as error:
                self._log.error("invalid", error)
                self._log.lose(statement, document)

    def _without_slips(self, document: Document) -> Document:
        """A schema that is not indented would parse as an entry. Once reported, it is blanked."""
        text = document.text
        for slip in _UNINDENTED.finditer(document.text):
            token, hint = ("", slip[1], slip.start()), "Indent it under an entry or a class."
            self._log.error("syntax", document.error(token, "this schema belongs to no entry", hint))
            line = text[slip.start() :].partition("\n")[0]
            self._slipped.add((document, max([0, *_starts(text[: slip.start()])])))
            text = text[: slip.start()] + " " * len(line) + text[slip.start() + len(line) :]
        return document if text is document.text else Document(document.name, text, document.path)

    def _declare(self, statement: Node, document: Document) -> None:
        kind, name = statement[:2]
        if kind == "kind":
            definitions = self._classes.setdefault(name_of(name), {})
            if definitions.setdefault(document, statement) is not statement:
                line = document.place(definitions[document][1]).line
                raise document.error(name, f"the class `{name[1]}` is already defined, on line {line}")
        elif kind == "tag":
            condition = self._tagset.condition(("either", *statement[2:]), document)
            self._tagset.add_mapping(unescaped(name[1]), condition)
        elif kind == DAMAGED:
            self._log.lose(statement, document)
            if opening := re.match(r"(?i)\s*CLASS\s([^:#\n]*)", name[1]):
                self._damaged.append(" ".join(opening[1].split()))
        else:
            for spelling in statement[2:]:
                self._tagset.add_alias(unescaped(name[1]), unescaped(spelling[1]))

    def entries(self) -> Iterator[Entry]:
        for name, definitions in self._classes.items():
            for document, statement in definitions.items():
                with contextlib.suppress(_Reported):
                    self._class(name, statement[1], document)  # faults show even in a class that is not used
        for statement, document in self._entries:
            try:
                yield _entry(statement[1][1:], self._describe(statement, document), document, self._log)
            except (LatticeError, _Reported) as error:
                if isinstance(error, LatticeError):
                    self._log.error("invalid", error)
                self._log.lose(statement, document)

    def _describe(self, statement: Node, document: Document) -> _Description:
        """Of an entry or a class."""
        _, parent, *items = statement[2]
        inherited, faulty = _Description({}, (), {}), bool(self._slipped) and self._has_slipped(statement, document)
        try:
            inherited = self._class(name_of(parent), parent, document) if parent else inherited
        except _Reported:
            faulty = True
        if not (items or faulty):
            return inherited
        properties, lines = dict(inherited.properties), list(inherited.lines)
        for kind, keyword, *rest in items:
            try:
                if kind == "property":
                    _check_property(keyword, rest, document)
                    properties[keyword[1]] = (tuple(rest), document)
                else:
                    restrictions = tuple([self._tagset.restriction(child, document) for child in rest[1][1:]])
                    lines.append(_Line(keyword[1] == "sure", rest[0][1:], restrictions, document))
            except LatticeError as error:
                self._log.error("invalid" if kind == "property" else "bad-schema", error)
                faulty = True
        if faulty:
            raise _Reported
        return _Description(properties, tuple(lines), inherited.fitted if len(lines) == len(inherited.lines) else {})

    def _has_slipped(self, statement: Node, document: Document) -> bool:
        """Whether one of its schemas was not indented."""
        offset = (statement[1][1] if statement[0] == "entry" else statement[1])[2]
        return (document, document.text.rfind("\n", 0, offset) + 1) in self._slipped

    def _class(self, name: str, token: Token, document: Document) -> _Description:
        """A file's own class of that name, or else the one in the last file that has it."""
        if name not in self._classes:
            hint = suggestion(name, self._classes, f"Define it with `CLASS {name} :` and its schemas.")
            if not set(_LINE_OPENERS[2:]).isdisjoint(name.split()[:-1]):
                hint = "Is a comma missing? One comes before each property, as in `: , category VID`."
            if not any(opening.startswith(name) for opening in self._damaged):
                self._log.error("undefined-class", document.error(token, f"the class `{name}` is not defined", hint))
            raise _Reported
        definitions = self._classes[name]
        home = document if document in definitions else list(definitions)[-1]
        if (name, home) not in self._described:
            self._described[name, home] = None
            try:
                self._described[name, home] = self._describe(definitions[home], home)
            except _Reported:
                self._faulty.add((name, home))
        described = self._described[name, home]
        if described is None:
            if (name, home) not in self._faulty:
                self._log.error("invalid", document.error(token, f"the class `{name}` is defined in terms of itself"))
            raise _Reported
        return described


def _check_property(keyword: Token, values: list[Token], document: Document) -> None:
    if len(values) > 1 and keyword[1] not in ("tags", "inflects"):
        raise document.error(values[1], f"`{keyword[1]}` takes one value", "Is a comma missing?")
    if keyword[1] == "category" and (fault := category_fault(unescaped(values[0][1]))):
        raise document.error(values[0], fault, "Write one word, such as `VID`, with no `:` or `;`.")


def _entry(words: Sequence[Token], description: _Description, document: Document, log: Log) -> Entry:
    whole = ("", document.text[words[0][2] : words[-1][2] + len(words[-1][1])], words[0][2])
    size = len(words)
    if fault := size_fault(size):
        raise document.error(whole, fault)
    if not description.lines:
        hint = "Name a class after the `:`, or add an indented line such as `ambiguous in order : %`."
        raise document.error(whole, "this entry has no schema", hint)
    if size not in description.fitted:
        description.fitted[size] = _schemas(description.lines, size, whole, document, log)
    inflecting = _numbers(description, "inflects", size)
    components = tuple([_component(word, n in inflecting, document) for n, word in enumerate(words, 1)])
    tags = [*(_values(description, "category") or ["MWE"]), *_values(description, "pos")]
    return Entry(
        " ".join([component.form for component in components]),
        (_numbers(description, "homograph", None) or [0])[0],
        (*tags, *_values(description, "tags")),
        components,
        description.fitted[size],
        document.place(whole),
    )


def _schemas(lines: Sequence[_Line], size: int, whole: Token, document: Document, log: Log) -> tuple[Schema, ...]:
    schemas, faults = [], dict[Place | None, LatticeError]()
    for line in lines:
        for order in line.orders:
            try:
                schemas.append(_fit(line, order, size, whole, document))
                log.made(schemas[-1], order, line.document)
            except LatticeError as error:
                faults.setdefault(error.place, error)  # an entry of the wrong size is told so once
    for fault in faults.values():
        log.error("bad-schema", fault)
    if faults:
        raise _Reported
    return tuple(schemas)


def _fit(line: _Line, order: Token, size: int, whole: Token, document: Document) -> Schema:
    given = line.restrictions
    if name_of(order) == "in order" and len(given) <= size:
        return in_order(line.sure, given[:1] * (size - len(given)) + given)
    if len(given) == size:
        return schema(order, line.sure, given, line.document)
    has = f"{len(given)} restriction{'s' if len(given) > 1 else ''}"
    message = f"this entry has {size} components, but its schema `{order[1]}` has {has}"
    raise document.error(whole, message, f"The schema is at {line.document.place(order)}.")


def _component(word: Token, inflects: bool, document: Document) -> Component:
    found = re.fullmatch(r"((?:[^/\\]|\\.)+)(?:/((?:[^/\\]|\\.)+))?", word[1])
    if found is None or not (found[2] or "form").strip("|"):
        raise document.error(word, f"`{word[1]}` is not a component", "Write `form` or `form/lemma`.")
    lemmas = re.findall(r"(?:[^|\\]|\\.)+", found[2]) if found[2] else [found[1]]
    return Component(unescaped(found[1]), tuple(map(unescaped, lemmas)), inflects)


def _values(description: _Description, name: str) -> list[str]:
    return [unescaped(token[1]) for token in description.properties[name][0]] if name in description.properties else []


def _numbers(description: _Description, name: str, size: int | None) -> list[int]:
    """A property's numbers, which name components if `size` is given."""
    if name not in description.properties:
        return []
    tokens, document = description.properties[name]
    numbers = []
    for token in tokens:
        text = str(size) if size and token[1] == "last" else token[1]
        if not re.fullmatch("[0-9]{1,6}", text) or (size and not 1 <= int(text) <= size):
            wanted = f"a component's number, from 1 to {size}, or `last`" if size else "a number"
            raise document.error(token, f"`{name}` takes {wanted}")
        numbers.append(int(text))
    return numbers


def name_of(token: Token) -> str:
    return " ".join(token[1].split())
