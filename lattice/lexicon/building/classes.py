"""Classes, and the descriptions of entries with all that they inherit from them."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import NamedTuple

from ...model.conditions import ConditionNode
from ...model.sentence import SEPARATE
from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place, suggestion
from ...text.trees import Token, tokens
from ..entry import ANY_FORM, FORM_OR_LEMMA, THIS_FORM, Restriction, Schema, category_fault, unescaped
from ..naming.citations import CITED_AS
from ..relations import Route
from ..statements import (
    DEFAULT_CLASS,
    DICTIONARY,
    LITERAL,
    NOTATION,
    PROPERTIES,
    ClassStatement,
    ListColumns,
    OwnDescription,
    Property,
    SchemaLine,
    name_of,
)
from .schemas import as_fallback, fits_any_length, relations_named, schema

_SIGNS = {each.sign: each for each in (ANY_FORM, THIS_FORM, FORM_OR_LEMMA)}
_DOTS = ("...", "…")
_OF_EDBL = "FIELD"  # the kind of an order in an `.edbl` row, whose restrictions have no `...`


class AlreadyReported(Exception):
    """An entry or class cannot be built, for a reason that the log already has."""


class _UnfittedLine(NamedTuple):
    """A `sure` or `ambiguous` line with its restrictions compiled, but not yet fitted to a number of components."""

    sure: bool
    orders: tuple[Token, ...]
    restrictions: tuple[Restriction, ...]
    repeated: int | None  # the restriction that `...` follows
    document: Document


class GivenValues(NamedTuple):
    """The values of a property, and the file that gives them."""

    values: tuple[Token, ...]
    document: Document


class FullDescription(NamedTuple):
    """The properties and schemas of an entry or a class, with those that it inherits."""

    properties: dict[str, GivenValues]
    lines: tuple[_UnfittedLine, ...]
    fitted: dict[int, tuple[Schema, ...]]  # by number of components; a class's entries share them
    barred: tuple[str, ...] = ()
    listed: ListColumns | None = None  # the cells of a list's line, which come before the properties of its class
    has_class: bool = True  # a list's line that names none takes the default class, but only if it has notation

    def values(self, name: str) -> list[str]:
        """Return the values of a property as plain texts, or none if it is not given."""
        return [unescaped(token.text) for token in self.properties[name].values] if name in self.properties else []

    @property
    def tags(self) -> tuple[str, ...]:
        """The tags of the entries that have this description: the category, the part of speech, and any others."""
        category, pos, _ = self.listed or ("", "", "")
        tags = [category] if category else self.values("category") or ["MWE"]
        tags += [*([pos] if pos else self.values("pos")), *self.values("tags")]
        return (*tags, *[SEPARATE] * (self.values("parse") == ["apart"]))

    @property
    def plain_tags(self) -> tuple[str, ...]:
        """The tags of an entry that has no notation. On a list's line, it takes none from the default class."""
        if self.listed is None or self.has_class:
            return self.tags
        return (self.listed.category or "MWE", self.listed.pos) if self.listed.pos else (self.listed.category or "MWE",)

    def numbers(self, name: str, size: int | None, most: int | None = None) -> list[int]:
        """Return a property's first numbers, which name components if `size` is given."""
        if name not in self.properties:
            return []
        values, document = self.properties[name]
        numbers = []
        for token in values[:most]:
            text = str(size) if size and token.text == "last" else token.text
            if not re.fullmatch("[0-9]{1,6}", text) or (size and not 1 <= int(text) <= size):
                wanted = f"a component's number, from 1 to {size}, or `last`" if size else "a number"
                raise document.error(token, f"`{name}` takes {wanted}")
            numbers.append(int(text))
        return numbers

    @property
    def _orders(self) -> list[Token]:
        return [order for line in self.lines for order in line.orders if order.kind != "ELSE"]

    @property
    def is_joined(self) -> bool:
        """Whether one of its schemas writes the components as one word."""
        return any("+" in order.text for order in self._orders)

    @property
    def implies_notation(self) -> bool:
        """Whether an entry that has a placeholder is read in dictionary notation, without saying so."""
        return {NOTATION, "paradigm"}.isdisjoint(self.properties) and all(map(fits_any_length, self._orders))


class Classes:
    """The classes of all the files, since an entry may name one from any of them."""

    def __init__(self, tagset: Tagset, relations: Mapping[str, list[Route]], log: Log) -> None:
        self.statements: dict[str, dict[Document, ClassStatement]] = {}
        self.has_wide_gaps = False  # some entry has been given a schema with a wide gap
        self.overridden: list[tuple[str, Place]] = []  # properties that their own statement gives again
        # A log that recovers is told of a fault only once, and not of all that follows from it.
        self.damaged: list[str] = []  # the openings of statements that do not parse, and may be classes
        self.unsure: set[str] = set()  # the words of faulty statements that may define relations, routes or tags
        self._tagset, self._relations, self._log = tagset, relations, log
        self._described: dict[tuple[str, Document], FullDescription | None] = {}
        self._of_lists: dict[tuple[OwnDescription, Document], FullDescription] = {}
        self._faulty: set[tuple[str, Document]] = set()

    def add(self, statement: ClassStatement, document: Document) -> None:
        """Take in a class. Its description is not looked at until all files have been read."""
        name = statement.name
        definitions = self.statements.setdefault(name_of(name), {})
        if definitions.setdefault(document, statement) is not statement:
            line = document.place(definitions[document].name).line
            raise document.error(name, f"the class `{name.text}` is already defined, on line {line}")

    def named(self, token: Token, document: Document) -> FullDescription:
        """Return the description of the file's own class of that name, or else of the last file's."""
        name = name_of(token)
        if name not in self.statements:
            hint = suggestion(name, self.statements, f"Define it with `CLASS {name} :` and its schemas.")
            if not set(PROPERTIES).isdisjoint(name.split()[:-1]):
                hint = "Is a comma missing? One comes before each property, as in `: , category VID`."
            if not any(opening.startswith(name) for opening in self.damaged):
                error = document.undefined(token, name, f"the class `{name}` is not defined", hint)
                self._log.error("undefined-class", error)
            raise AlreadyReported
        definitions = self.statements[name]
        home = document.nearest(definitions)
        if (name, home) not in self._described:
            self._described[name, home] = None
            try:
                self._described[name, home] = self.describe(definitions[home].description, home, is_class=True)
            except AlreadyReported:
                self._faulty.add((name, home))
        described = self._described[name, home]
        if described is None:
            if (name, home) not in self._faulty:
                self._log.error("invalid", document.error(token, f"the class `{name}` is defined in terms of itself"))
            raise AlreadyReported
        return described

    def describe(self, own: OwnDescription, document: Document, is_class: bool = False) -> FullDescription:
        """Return the description of an entry or a class with all that it inherits. Each of its faults is reported."""
        if own.listed:
            return self._of_list(own, own.listed, document)
        inherited, faulty = FullDescription({}, (), {}), own.is_incomplete
        try:
            inherited = self.named(own.parent, document) if own.parent else inherited
        except AlreadyReported:
            faulty = True
        if not (own.items or faulty):
            return inherited
        properties, lines = dict(inherited.properties), list(inherited.lines)
        barred, given = inherited.barred, dict[str, Token]()
        for item in own.items:
            try:
                if isinstance(item, SchemaLine):
                    faulty |= False in [self._is_relation(name, document) for name in relations_named(item.orders)]
                    lines.append(self._line(item, document))
                elif (name := item.name.text) == "no":
                    faulty |= False in [self._may_bar(token, document) for token in item.values]
                    barred += tuple([unescaped(token.text) for token in item.values])
                else:
                    _check_property(item, is_class, document)
                    if name in given:
                        self.overridden.append((name, document.place(given[name])))
                    properties[name], given[name] = GivenValues(item.values, document), item.name
            except LatticeError as error:
                self._log.error("bad-schema" if isinstance(item, SchemaLine) else "invalid", error)
                faulty = True
        if faulty:
            raise AlreadyReported
        fitted = inherited.fitted if len(lines) == len(inherited.lines) else {}
        return FullDescription(properties, tuple(lines), fitted, barred)

    def _of_list(self, own: OwnDescription, cells: ListColumns, document: Document) -> FullDescription:
        """Return the description of a list's lines. A cell under `Class` that names no class is a category."""
        if (own, document) not in self._of_lists:
            name = own.parent
            if name and cells.class_as_category and name_of(name) not in self.statements:
                name, cells = None, cells._replace(category=cells.category or cells.class_as_category)
            inherited = self.named(name or Token("", DEFAULT_CLASS, 0), document)
            self._of_lists[own, document] = inherited._replace(listed=cells, has_class=bool(name))
        return self._of_lists[own, document]

    def _line(self, line: SchemaLine, document: Document) -> _UnfittedLine:
        nodes, may_repeat = line.restrictions, line.orders[0].kind != _OF_EDBL
        dots = [at for at, node in enumerate(nodes) if may_repeat and isinstance(node, Token) and node.text in _DOTS]
        if dots[:1] == [0] or len(dots) > 1:
            message = "a schema may have only one `...`" if dots[0] else "no restriction comes before this `...`"
            hint = "It repeats the restriction before it, as in `%, -, ...`."
            raise document.error(next(tokens(nodes[dots[1] if dots[0] else 0])), message, hint)
        given = [self._restriction(node, document) for index, node in enumerate(nodes) if index not in dots]
        return _UnfittedLine(
            line.sureness.text == "sure", line.orders, tuple(given), dots[0] - 1 if dots else None, document
        )

    def _restriction(self, node: ConditionNode, document: Document) -> Restriction:
        if isinstance(node, Token) and node.text in _SIGNS:
            return _SIGNS[node.text]
        return Restriction(by_form=False, by_lemma=True, condition=self._tagset.condition(node, document), node=node)

    @cached_property
    def _barrable(self) -> set[str]:
        names = [route.name for own in self._relations.values() for route in own]
        return {*self._relations, *names, *self._tagset.mapped}

    def _may_bar(self, token: Token, document: Document) -> bool:
        message = f"`{token.text}` is no route, no relation and no tag of a `TAG` or `WORDS` line"
        hint = "`INCLUDE ud-relations.mwe` gives `passive`, `modifier` and `plural`."
        return self._is_among(self._barrable, token, document, message, hint)

    def _is_relation(self, token: Token, document: Document) -> bool:
        hint = f"Define it with `RELATION {token.text} :`, or write `INCLUDE ud-relations.mwe`."
        return self._is_among(self._relations, token, document, f"the relation `{token.text}` is not defined", hint)

    def _is_among(self, known: Collection[str], token: Token, document: Document, message: str, hint: str) -> bool:
        """Return whether a name is known. If not, report it, unless a faulty statement may have meant to define it."""
        name = unescaped(token.text)
        if name not in known and name not in self.unsure:
            hint = suggestion(name, sorted(known), hint)
            self._log.error("undefined-relation", document.undefined(token, token.text, message, hint))
        return name in known

    def schemas(self, description: FullDescription, size: int, whole: Token, document: Document) -> tuple[Schema, ...]:
        """Return the schemas for an entry of so many components. An error points at the token."""
        if size in description.fitted:
            return description.fitted[size]
        schemas, faults = [], dict[Place | None, LatticeError]()
        for line in description.lines:
            is_fallback = False
            for order in line.orders:
                if order.kind == "ELSE":
                    is_fallback = True
                    continue
                try:
                    made = schema(order, line.sure, _fit(line, order, size, whole, document), line.document)
                    schemas.append(as_fallback(made) if is_fallback else made)
                    self.has_wide_gaps |= made.has_wide_gap
                    self._log.note_origin(schemas[-1], order, line.document)
                except LatticeError as error:
                    faults.setdefault(error.place, error)  # an entry of the wrong size is told so once
        for fault in faults.values():
            self._log.error("bad-schema", fault)
        if faults:
            raise AlreadyReported
        return description.fitted.setdefault(size, tuple(schemas))


def _check_property(given: Property, is_class: bool, document: Document) -> None:
    """Raise an error if a property has values that it cannot take."""
    name, values = given.name.text, given.values
    if len(values) > 1 and name not in ("tags", "inflects", "guess", CITED_AS, NOTATION):
        raise document.error(values[1], f"`{name}` takes one value", "Is a comma missing?")
    if name == "parse" and values[0].text not in ("apart", "whole"):
        raise document.error(values[0], "`parse` takes `apart` or `whole`")
    if name == NOTATION and not {value.text for value in values} <= {LITERAL, DICTIONARY}:
        raise document.error(values[0], f"`{NOTATION}` takes `{DICTIONARY}`, `{LITERAL}` or both")
    if name == "guess" and len(values) < 2:
        raise document.error(values[0], "`guess` takes a component's number, and then tags", "Write `guess 1 NOUN`.")
    if name == "category" and (fault := category_fault(unescaped(values[0].text))):
        raise document.error(values[0], fault, "Write one word, such as `VID`, with no `:` or `;`.")
    if name == CITED_AS and is_class:
        hint = "State it on each entry, or rewrite the forms of many with a `CITATION` statement."
        raise document.error(given.name, "a class has no citation form", hint)


def _fit(line: _UnfittedLine, order: Token, size: int, whole: Token, document: Document) -> tuple[Restriction, ...]:
    """Return a restriction for each component, by repeating the one before `...`, or else the first."""
    given, at = line.restrictions, line.repeated or 0
    if len(given) == size or (len(given) < size and (line.repeated is not None or fits_any_length(order))):
        return given[:at] + given[at : at + 1] * (size - len(given)) + given[at:]
    if line.repeated is not None and (size, len(given)) == (1, 2):  # a compound that is written as one word
        return given[:at] + given[at + 1 :]
    has = f"{len(given)} restriction{'s' if len(given) > 1 else ''}"
    message = f"this entry has {size} component{'s' if size > 1 else ''}, but its schema `{order.text}` has {has}"
    raise document.error(whole, message, f"The schema is at {line.document.place(order)}.")
