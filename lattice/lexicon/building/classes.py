"""What follows the `:` of an entry or a class: its properties and schemas, with all that it inherits."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ...model.conditions import ConditionNode
from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place, suggestion
from ...text.trees import Node, Token
from ..entry import Restriction, Schema, category_fault, unescaped
from ..naming.citations import CITED_AS
from ..relations import Route
from ..restrictions import read_restriction
from .schemas import as_fallback, fits_any_length, relations_named, schema
from .variants import DICTIONARY, LITERAL, NOTATION

PROPERTIES = "category pos inflects homograph tags no parse guess paradigm cited-as notation".split()


class Reported(Exception):
    """An entry or class cannot be built, for a reason that the log already has."""


class _Line(NamedTuple):
    """A `sure` or `ambiguous` line, not yet fitted to an entry's number of components."""

    sure: bool
    orders: tuple[Token, ...]
    restrictions: tuple[Restriction, ...]
    repeated: int | None  # the restriction that `...` follows
    document: Document


class Description(NamedTuple):
    properties: dict[str, tuple[tuple[Token, ...], Document]]
    lines: tuple[_Line, ...]
    fitted: dict[int, tuple[Schema, ...]]  # by number of components; a class's entries share them
    barred: tuple[str, ...] = ()

    def values(self, name: str) -> list[str]:
        return [unescaped(token[1]) for token in self.properties[name][0]] if name in self.properties else []

    def numbers(self, name: str, size: int | None, most: int | None = None) -> list[int]:
        """Return a property's first numbers, which name components if `size` is given."""
        if name not in self.properties:
            return []
        tokens, document = self.properties[name]
        numbers = []
        for token in tokens[:most]:
            text = str(size) if size and token[1] == "last" else token[1]
            if not re.fullmatch("[0-9]{1,6}", text) or (size and not 1 <= int(text) <= size):
                wanted = f"a component's number, from 1 to {size}, or `last`" if size else "a number"
                raise document.error(token, f"`{name}` takes {wanted}")
            numbers.append(int(text))
        return numbers

    @property
    def orders(self) -> list[Token]:
        return [order for line in self.lines for order in line.orders if order[0] != "ELSE"]

    @property
    def is_joined(self) -> bool:
        """Whether one of its schemas writes the components as one word."""
        return any("+" in order[1] for order in self.orders)

    @property
    def implies_notation(self) -> bool:
        """Whether an entry that has a placeholder is read in dictionary notation, without saying so."""
        return {NOTATION, "paradigm"}.isdisjoint(self.properties) and all(map(fits_any_length, self.orders))


class Classes:
    """The classes of all the files, since an entry may name one from any of them."""

    def __init__(self, tagset: Tagset, relations: Mapping[str, list[Route]], log: Log) -> None:
        self.statements: dict[str, dict[Document, Node]] = {}
        self.overridden: list[tuple[str, Place]] = []  # properties that their own statement gives again
        # A log that recovers is told of a fault only once, and not of all that follows from it.
        self.slipped: set[tuple[Document, int]] = set()  # where statements start that have an unindented schema
        self.damaged: list[str] = []  # the openings of statements that do not parse, and may be classes
        self.unsure: set[str] = set()  # the words of faulty statements that may define relations, routes or tags
        self._tagset, self._relations, self._log = tagset, relations, log
        self._described: dict[tuple[str, Document], Description | None] = {}
        self._faulty: set[tuple[str, Document]] = set()

    def add(self, statement: Node, document: Document) -> None:
        name = statement[1]
        definitions = self.statements.setdefault(name_of(name), {})
        if definitions.setdefault(document, statement) is not statement:
            line = document.place(definitions[document][1]).line
            raise document.error(name, f"the class `{name[1]}` is already defined, on line {line}")

    def named(self, token: Token, document: Document) -> Description:
        """Return a file's own class of that name, or else the one in the last file that has it."""
        name = name_of(token)
        if name not in self.statements:
            hint = suggestion(name, self.statements, f"Define it with `CLASS {name} :` and its schemas.")
            if not set(PROPERTIES).isdisjoint(name.split()[:-1]):
                hint = "Is a comma missing? One comes before each property, as in `: , category VID`."
            if not any(opening.startswith(name) for opening in self.damaged):
                error = document.undefined(token, name, f"the class `{name}` is not defined", hint)
                self._log.error("undefined-class", error)
            raise Reported
        definitions = self.statements[name]
        home = document.nearest(definitions)
        if (name, home) not in self._described:
            self._described[name, home] = None
            try:
                self._described[name, home] = self.describe(definitions[home], home)
            except Reported:
                self._faulty.add((name, home))
        described = self._described[name, home]
        if described is None:
            if (name, home) not in self._faulty:
                self._log.error("invalid", document.error(token, f"the class `{name}` is defined in terms of itself"))
            raise Reported
        return described

    def describe(self, statement: Node, document: Document) -> Description:
        """Return the description of an entry or a class."""
        _, parent, *items = statement[2]
        inherited, faulty = Description({}, (), {}), bool(self.slipped) and self._has_slipped(statement, document)
        try:
            inherited = self.named(parent, document) if parent else inherited
        except Reported:
            faulty = True
        if not (items or faulty):
            return inherited
        properties, lines = dict(inherited.properties), list(inherited.lines)
        barred, own = inherited.barred, dict[str, Token]()
        for kind, keyword, *rest in items:
            try:
                if keyword[1] == "no":
                    faulty |= False in [self._may_bar(token, document) for token in rest]
                    barred += tuple([unescaped(token[1]) for token in rest])
                elif kind == "property":
                    _check_property(keyword, rest, document)
                    if keyword[1] == CITED_AS and statement[0] == "kind":
                        hint = "State it on each entry, or rewrite the forms of many with a `CITATION` statement."
                        raise document.error(keyword, "a class has no citation form", hint)
                    if keyword[1] in own:
                        self.overridden.append((keyword[1], document.located(document.place(own[keyword[1]]))))
                    properties[keyword[1]], own[keyword[1]] = (tuple(rest), document), keyword
                else:
                    faulty |= False in [self._is_relation(name, document) for name in relations_named(rest[0][1:])]
                    lines.append(self._line(keyword[1] == "sure", rest[0][1:], rest[1], document))
            except LatticeError as error:
                self._log.error("invalid" if kind == "property" else "bad-schema", error)
                faulty = True
        if faulty:
            raise Reported
        fitted = inherited.fitted if len(lines) == len(inherited.lines) else {}
        return Description(properties, tuple(lines), fitted, barred)

    def _line(self, sure: bool, orders: tuple[Token, ...], nodes: Sequence[ConditionNode], document: Document) -> _Line:
        dots = [index for index, node in enumerate(nodes) if isinstance(node, Token) and node.text in ("...", "…")]
        if dots[:1] == [0] or len(dots) > 1:
            message = "a schema may have only one `...`" if dots[0] else "no restriction comes before this `...`"
            hint = "It repeats the restriction before it, as in `%, -, ...`."
            raise document.error(nodes[dots[1] if dots[0] else 0], message, hint)
        given = [
            read_restriction(node, self._tagset, document) for index, node in enumerate(nodes) if index not in dots
        ]
        return _Line(sure, orders, tuple(given), dots[0] - 1 if dots else None, document)

    @cached_property
    def _barrable(self) -> set[str]:
        names = [route.name for own in self._relations.values() for route in own]
        return {*self._relations, *names, *self._tagset.mapped}

    def _may_bar(self, token: Token, document: Document) -> bool:
        message = f"`{token[1]}` is no route, no relation and no tag of a `TAG` or `WORDS` line"
        hint = "`INCLUDE ud-relations.mwe` gives `passive`, `modifier` and `plural`."
        return self._is_among(self._barrable, token, document, message, hint)

    def _is_relation(self, token: Token, document: Document) -> bool:
        hint = f"Define it with `RELATION {token[1]} :`, or write `INCLUDE ud-relations.mwe`."
        return self._is_among(self._relations, token, document, f"the relation `{token[1]}` is not defined", hint)

    def _is_among(self, known: Collection[str], token: Token, document: Document, message: str, hint: str) -> bool:
        """If not, that is reported, unless a faulty statement may have been meant to define it."""
        name = unescaped(token[1])
        if name not in known and name not in self.unsure:
            hint = suggestion(name, sorted(known), hint)
            self._log.error("undefined-relation", document.undefined(token, token[1], message, hint))
        return name in known

    def schemas(self, description: Description, size: int, whole: Token, document: Document) -> tuple[Schema, ...]:
        """Return the schemas for an entry of so many components. An error points at the token."""
        if size not in description.fitted:
            description.fitted[size] = self._fitted(description.lines, size, whole, document)
        return description.fitted[size]

    def _fitted(self, lines: Sequence[_Line], size: int, whole: Token, document: Document) -> tuple[Schema, ...]:
        schemas, faults = [], dict[Place | None, LatticeError]()
        for line in lines:
            is_fallback = False
            for order in line.orders:
                if order[0] == "ELSE":
                    is_fallback = True
                    continue
                try:
                    made = schema(order, line.sure, _fit(line, order, size, whole, document), line.document)
                    schemas.append(as_fallback(made) if is_fallback else made)
                    self._log.note_origin(schemas[-1], order, line.document)
                except LatticeError as error:
                    faults.setdefault(error.place, error)  # an entry of the wrong size is told so once
        for fault in faults.values():
            self._log.error("bad-schema", fault)
        if faults:
            raise Reported
        return tuple(schemas)

    def _has_slipped(self, statement: Node, document: Document) -> bool:
        """Whether one of its schemas was not indented."""
        offset = (statement[1][1] if statement[0] == "entry" else statement[1])[2]
        return (document, document.text.rfind("\n", 0, offset) + 1) in self.slipped


def _check_property(keyword: Token, values: list[Token], document: Document) -> None:
    if len(values) > 1 and keyword[1] not in ("tags", "inflects", "guess", CITED_AS, NOTATION):
        raise document.error(values[1], f"`{keyword[1]}` takes one value", "Is a comma missing?")
    if keyword[1] == "parse" and values[0][1] not in ("apart", "whole"):
        raise document.error(values[0], "`parse` takes `apart` or `whole`")
    if keyword[1] == NOTATION and not {value[1] for value in values} <= {LITERAL, DICTIONARY}:
        raise document.error(values[0], f"`{NOTATION}` takes `{DICTIONARY}`, `{LITERAL}` or both")
    if keyword[1] == "guess" and len(values) < 2:
        raise document.error(values[0], "`guess` takes a component's number, and then tags", "Write `guess 1 NOUN`.")
    if keyword[1] == "category" and (fault := category_fault(unescaped(values[0][1]))):
        raise document.error(values[0], fault, "Write one word, such as `VID`, with no `:` or `;`.")


def _fit(line: _Line, order: Token, size: int, whole: Token, document: Document) -> tuple[Restriction, ...]:
    """A restriction for each component."""
    given, at = line.restrictions, line.repeated or 0
    if len(given) == size or (len(given) < size and (line.repeated is not None or fits_any_length(order))):
        return given[:at] + given[at : at + 1] * (size - len(given)) + given[at:]
    if line.repeated is not None and (size, len(given)) == (1, 2):  # a compound that is written as one word
        return given[:at] + given[at + 1 :]
    has = f"{len(given)} restriction{'s' if len(given) > 1 else ''}"
    message = f"this entry has {size} component{'s' if size > 1 else ''}, but its schema `{order[1]}` has {has}"
    raise document.error(whole, message, f"The schema is at {line.document.place(order)}.")


def name_of(token: Token) -> str:
    return " ".join(token[1].split())
