"""`.mwe` files: entries, classes of schemas, and tag mappings."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import NamedTuple

from ..errors import LatticeError, Place, suggestion
from ..inflection.notation import TERMINALS, advice
from ..model.sentence import SEPARATE
from ..parsing import DAMAGED, STRICT, Document, Language, Log, Node, Token
from .citations import CITED_AS, Citations
from .components import Nested, Wording, whole_of, wording
from .compounds.paradigms import Paradigms
from .entry import (
    FORM_OR_LEMMA,
    Component,
    Entry,
    Restriction,
    Schema,
    category_fault,
    in_order,
    size_fault,
    unescaped,
)
from .notation import Notation
from .patterns import reader
from .relations import Route, routes
from .schemas import as_fallback, fits_any_length, relations_named, schema
from .tagset import Tagset
from .txt_file import DEFAULT_CLASS, Row, plain_entry
from .variants import DICTIONARY, LITERAL, NOTATION, Variants

_LINE_OPENERS = "sure ambiguous category pos inflects homograph tags no parse guess paradigm cited-as notation".split()
_UNINDENTED = re.compile(
    r"^(sure|ambiguous) +(?:(?:in|any) order|(?:first|last) anywhere|connected|[0-9?*+]{2,}|\S+\(.*\))(?: [^:\n]*)?:",
    re.MULTILINE,
)
_NAMES = {
    "COLON": "`:`",
    "COMMA": "`,`",
    "RPAR": "`)`",
    "ATOM": "a restriction (`-`, `%`, `FEATURE=value`)",
    "ORDER": "an order such as `12` or `2*1`",
    "LINKS": "a relation such as `object(1,2)`",
    "ELSE": "`else`",
    "MOVE": "a step (`down`, `up`, `left`, `right`, `is`, `with`, `without`, `antecedent`)",
    "PATH": "the name of a file",
    "_BY": "`by`",
    "CLASS_NAME": "the name of a class",
    "COMPONENT": "a word",
    "WORD": "a value",
    "_OR": "`or`",
    "_AND": "`and`",
    "_NEWLINE": "the end of the line",
    **reader.TERMINALS,
    **TERMINALS,
}


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if found := advice(word, expected, before):
        return found
    if re.search(r"(?m)^CITATION\b[^#\n]*\S:[^\S\n]*(?:#.*)?\s*\Z", before) and "COLON" in expected:
        return "the `:` of this `CITATION` is read as part of a tag", "Put a space before it."
    if "PROPERTY" in expected:
        known = _LINE_OPENERS if "SURENESS" in expected else _LINE_OPENERS[2:]
        hint = f"Expected one of {', '.join(known)}."
        hint += " An entry starts in the first column." if "SURENESS" in expected else ""
        return f"`{word}` is not a property", suggestion(word, known, hint)
    if {"COMPONENT", "COLON"} <= expected:
        return "this entry has no `:`", "Name its class, as in `lo egin : light verb`, or use a .txt file."
    if expected == {"_INDENT"}:
        return "this relation has no route", "Its routes follow on indented lines, as in `plain : down @obj`."
    if "_CLASS" in expected and word:
        return "this line belongs to no entry", "An entry starts in the first column."
    return reader.advice(word, expected, before)


def _starts(text: str) -> list[int]:
    return [found.start() for found in re.finditer(r"(?m)^[^\s#]", text)]


_FILES = ["mwe.lark", "restrictions.lark", "patterns.lark", "../inflection/paradigm.lark"]
LANGUAGE = Language(__file__, _FILES, _NAMES, _advice, _starts, by_line=True)


@cache
def _placeholders() -> Document:
    """Return the lexicon that comes before all others, and says what `sb` and `qqch` stand for."""
    path = os.path.join(os.path.dirname(__file__), "placeholders.mwe")
    with open(path, encoding="utf-8") as file:
        return Document("lattice/lexicon/placeholders.mwe", file.read(), path)


class _Reported(Exception):
    """An entry or class cannot be built, for a reason that the log already has."""


class _Line(NamedTuple):
    """A `sure` or `ambiguous` line, not yet fitted to an entry's number of components."""

    sure: bool
    orders: tuple[Token, ...]
    restrictions: tuple[Restriction, ...]
    repeated: int | None  # the restriction that `...` follows
    document: Document


class _Description(NamedTuple):
    properties: dict[str, tuple[tuple[Token, ...], Document]]
    lines: tuple[_Line, ...]
    fitted: dict[int, tuple[Schema, ...]]  # by number of components; a class's entries share them
    barred: tuple[str, ...] = ()


class MweFiles:
    """Reads `.mwe` files together, since an entry may name a class from any of them."""

    def __init__(self, tagset: Tagset, log: Log = STRICT) -> None:
        self.relations: dict[str, list[Route]] = {}
        self.hidden: set[str] = set()
        self.overridden: list[tuple[str, Place]] = []  # properties that their own statement gives again
        self.patterns = reader.PatternReader(tagset, log)
        self.paradigms = Paradigms(log)
        self.citations = Citations()
        self.notation = Notation()
        self._variants = Variants(self.notation, tagset)
        self._tagset = tagset
        self._log = log
        self._nested = Nested(log, self.citations)
        self._entries: list[tuple[Node, Document]] = []
        self._classes: dict[str, dict[Document, Node]] = {}
        self._described: dict[tuple[str, Document], _Description | None] = {}
        self._models: dict[tuple[int, int], tuple[_Description, Entry]] = {}  # a description is kept for its `id`
        self._faulty: set[tuple[str, Document]] = set()  # classes
        self._slipped: set[tuple[Document, int]] = set()  # where statements start that have an unindented schema
        self._damaged: list[str] = []  # the openings of statements that do not parse, and may be classes
        self._unsure: set[str] = set()  # the words of faulty statements that may define relations, routes or tags
        self._placeholders = _placeholders()
        for statement in LANGUAGE.parse(self._placeholders):
            self._declare(statement, self._placeholders)

    def add(self, document: Document) -> None:
        statements = LANGUAGE.parse(self._without_slips(document), self._log)
        self._log.read(statements, document)
        for statement in statements:
            if statement[0] == "entry":
                self._entries.append((statement, document))
                continue
            try:
                self._declare(statement, document)
            except RecursionError:
                raise document.too_deep(statement) from None
            except LatticeError as error:
                self._log.error("invalid", error)
                self._log.lose(statement, document)
                names = [statement[1], *[route[1] for route in statement[2:] if statement[0] == "relation"]]
                self._unsure.update([name[1] for name in names])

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
            self._tagset.add_mapping(unescaped(name[1]), ("either", *statement[2:]), document)
        elif kind == DAMAGED:
            self._log.lose(statement, document)
            if opening := re.match(r"(?i)\s*CLASS\s([^:#\n]*)", name[1]):
                self._damaged.append(" ".join(opening[1].split()))
            elif re.match(r"(?i)\s*(?:RELATION|TAG|WORDS)\s", name[1]):
                self._unsure.update(re.findall(r"[^\s:]+", name[1]))
            elif not (self.patterns.add_damaged(name[1]) or self.paradigms.add_damaged(name[1])):
                self._nested.announce(" ".join(re.sub(r"/[^\s\]]*|[][]", "", name[1].partition(":")[0]).split()))
        elif kind == "relation":
            self.relations.setdefault(name[1], []).extend(routes(statement, self._tagset, document))
        elif kind == "pattern":
            self.patterns.add(statement, document)
        elif kind == "paradigm":
            self.paradigms.add(statement, document)
        elif kind == "citation":
            self.citations.add(statement, document)
        elif kind == "notation":
            self.notation.add(statement, document)
        elif kind == "hidden":
            self.hidden.update([unescaped(word[1]) for word in statement[1:]])
        elif kind == "listing":
            title, *words = [unescaped(word[1]) for word in statement[2:]]
            self._tagset.add_listing(name[1], title, words)

    def entries(self) -> Iterator[Entry]:
        for name, definitions in self._classes.items():
            for document, statement in [each for each in definitions.items() if each[0] is not self._placeholders]:
                try:
                    self._class(name, statement[1], document)  # faults show even in a class that is not used
                except _Reported:
                    continue
                except RecursionError:
                    raise document.too_deep(statement) from None
        for statement, document in self._entries:
            try:
                yield from self._of_statement(statement, document)
            except RecursionError:
                raise document.too_deep(statement) from None
            except (LatticeError, _Reported) as error:
                if isinstance(error, LatticeError):
                    self._log.error("invalid", error)
                self._log.lose(statement, document)
        yield from self._nested.finish()

    def _of_statement(self, statement: Node, document: Document) -> Iterator[Entry]:
        typed = [word[1] for word in statement[1][1:]]
        try:
            description = self._describe(statement, document)
        except _Reported:
            self._nested.announce(wording(statement[1][1:], document).form)
            raise
        ways = _values(description, NOTATION)
        if not ways and self.notation.has_placeholder(typed) and _fits_any_length(description):
            ways = [] if re.search(r"[\\/[{]", "".join(typed)) else [LITERAL, DICTIONARY]
        if DICTIONARY not in ways:
            words = wording(statement[1][1:], document)
            self._nested.announce(words.form)
            yield from self._nested.add(self._entry(words, description, document), words, (statement, document))
        else:
            text = re.sub(r"\\([:#])", r"\1", " ".join(typed))
            whole = whole_of(statement[1][1:], document)
            model = partial(self._model, whole, description, document)
            yield from self._variants.of_line(text, document.place(whole), model, LITERAL in ways)

    def listed(self, row: Row, document: Document) -> Iterator[Entry]:
        """Yield the entries of a line of a list, which is in dictionary notation."""
        text, category, place, kind = row
        try:
            if kind or not self.notation.is_plain(text):
                whole = ("", text, document.offset(place))
                name = kind or ("", DEFAULT_CLASS, whole[2])
                model = partial(self._model, whole, self._class(name_of(name), name, document), document)
                for entry in self._variants.of_line(text, place, model, not kind):
                    yield entry._replace(tags=(category, *entry.tags[1:])) if category else entry
            else:
                yield plain_entry(text.split(), category, place)
        except (LatticeError, _Reported) as error:
            if isinstance(error, LatticeError):
                self._log.error("invalid", error)
            self._log.lose((DAMAGED, ("", text, 0)), document)

    def _model(self, whole: Token, description: _Description, document: Document, size: int) -> Entry:
        """Return an entry of so many words with this description, for the variants of a line to copy."""
        if "paradigm" in description.properties:
            hint = "Give its class a schema, or write its words as `form/lemma` in a .mwe file."
            raise document.error(whole, "an entry in dictionary notation cannot have a paradigm", hint)
        key = id(description), size
        if key not in self._models:
            words = Wording(whole, "", (Component("", ()),) * size, ())
            self._models[key] = description, self._entry(words, description, document)
        return self._models[key][1]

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
                    lines.append(self._line(keyword[1] == "sure", rest[0][1:], rest[1][1:], document))
            except LatticeError as error:
                self._log.error("invalid" if kind == "property" else "bad-schema", error)
                faulty = True
        if faulty:
            raise _Reported
        fitted = inherited.fitted if len(lines) == len(inherited.lines) else {}
        return _Description(properties, tuple(lines), fitted, barred)

    def _line(self, sure: bool, orders: tuple[Token, ...], nodes: Sequence[Node], document: Document) -> _Line:
        dots = [index for index, node in enumerate(nodes) if node[:2] == ("ATOM", "...")]
        if dots[:1] == [0] or len(dots) > 1:
            message = "a schema may have only one `...`" if dots[0] else "no restriction comes before this `...`"
            hint = "It repeats the restriction before it, as in `%, -, ...`."
            raise document.error(nodes[dots[1] if dots[0] else 0], message, hint)
        given = [self._tagset.restriction(node, document) for index, node in enumerate(nodes) if index not in dots]
        return _Line(sure, orders, tuple(given), dots[0] - 1 if dots else None, document)

    @cached_property
    def _barrable(self) -> set[str]:
        names = [route.name for own in self.relations.values() for route in own]
        return {*self.relations, *names, *self._tagset.mapped}

    def _may_bar(self, token: Token, document: Document) -> bool:
        message = f"`{token[1]}` is no route, no relation and no tag of a `TAG` or `WORDS` line"
        hint = "`INCLUDE ud-relations.mwe` gives `passive`, `modifier` and `plural`."
        return self._is_among(self._barrable, token, document, message, hint)

    def _is_relation(self, token: Token, document: Document) -> bool:
        hint = f"Define it with `RELATION {token[1]} :`, or write `INCLUDE ud-relations.mwe`."
        return self._is_among(self.relations, token, document, f"the relation `{token[1]}` is not defined", hint)

    def _is_among(self, known: Collection[str], token: Token, document: Document, message: str, hint: str) -> bool:
        """If not, that is reported, unless a faulty statement may have been meant to define it."""
        name = unescaped(token[1])
        if name not in known and name not in self._unsure:
            self._log.error("undefined-relation", document.error(token, message, suggestion(name, sorted(known), hint)))
        return name in known

    def _entry(self, words: Wording, description: _Description, document: Document) -> Entry:
        whole, size = words.whole, len(words.components)
        if fault := size_fault(size, least=1):
            raise document.error(whole, fault)
        paradigm = description.properties.get("paradigm")
        if not (description.lines or paradigm):
            hint = "Name a class after the `:`, or add an indented line such as `ambiguous in order : %`."
            raise document.error(whole, "this entry has no schema", hint)
        if size not in description.fitted:
            description.fitted[size] = self._schemas(description.lines, size, whole, document)
        schemas = description.fitted[size] or (in_order(False, (FORM_OR_LEMMA,) * size),)
        components = list(words.components)
        for number in _numbers(description, "inflects", size):
            components[number - 1] = components[number - 1]._replace(inflects=True)
        if guess := _values(description, "guess"):
            for number in _numbers(description, "guess", size, 1):
                components[number - 1] = components[number - 1]._replace(guess=tuple(guess[1:]))
        if slots := [component.slot for component in components if component.slot]:
            if any(each.is_joined for each in description.fitted[size]):
                raise document.error(whole, "a schema with `+` cannot match a slot", "Give the one word an entry.")
            for slot in slots:
                self._tagset.bit(slot)  # a fact must be asked about before any reading is seen
        tags = [*(_values(description, "category") or ["MWE"]), *_values(description, "pos")]
        entry = Entry(
            words.form,
            (_numbers(description, "homograph", None) or [0])[0],
            (*tags, *_values(description, "tags"), *[SEPARATE] * (_values(description, "parse") == ["apart"])),
            tuple(components),
            schemas,
            document.place(whole),
            description.barred,
            cited_as=_citation(description, components),
        )
        if (made := self.paradigms.given_to(entry, words, paradigm[0][0], paradigm[1]) if paradigm else entry) is None:
            raise _Reported
        return made

    def _schemas(self, lines: Sequence[_Line], size: int, whole: Token, document: Document) -> tuple[Schema, ...]:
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
                    self._log.made(schemas[-1], order, line.document)
                except LatticeError as error:
                    faults.setdefault(error.place, error)  # an entry of the wrong size is told so once
        for fault in faults.values():
            self._log.error("bad-schema", fault)
        if faults:
            raise _Reported
        return tuple(schemas)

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
        home = document.nearest(definitions)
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


def _fits_any_length(description: _Description) -> bool:
    orders = [order for line in description.lines for order in line.orders if order[0] != "ELSE"]
    return "paradigm" not in description.properties and all(map(fits_any_length, orders))


def _fit(line: _Line, order: Token, size: int, whole: Token, document: Document) -> tuple[Restriction, ...]:
    """A restriction for each component."""
    given, at = line.restrictions, line.repeated or 0
    if len(given) == size or (len(given) < size and (line.repeated is not None or fits_any_length(order))):
        return given[:at] + given[at : at + 1] * (size - len(given)) + given[at:]
    has = f"{len(given)} restriction{'s' if len(given) > 1 else ''}"
    message = f"this entry has {size} component{'s' if size > 1 else ''}, but its schema `{order[1]}` has {has}"
    raise document.error(whole, message, f"The schema is at {line.document.place(order)}.")


def _values(description: _Description, name: str) -> list[str]:
    return [unescaped(token[1]) for token in description.properties[name][0]] if name in description.properties else []


def _citation(description: _Description, components: Sequence[Component]) -> str:
    """Return the citation form that an entry states. That of a productive entry has its slots, in any order."""
    citation = " ".join(_values(description, CITED_AS))
    slots = [component.form for component in components if component.slot]
    for slot in slots if citation else ():
        if citation.count(slot) != slots.count(slot):
            tokens, document = description.properties[CITED_AS]
            message = f"this citation form must have `{slot}` as often as its entry does"
            raise document.error(tokens[0], message, "The lemma of the word in the slot takes its place.")
    return citation


def _numbers(description: _Description, name: str, size: int | None, most: int | None = None) -> list[int]:
    """A property's first numbers, which name components if `size` is given."""
    if name not in description.properties:
        return []
    tokens, document = description.properties[name]
    numbers = []
    for token in tokens[:most]:
        text = str(size) if size and token[1] == "last" else token[1]
        if not re.fullmatch("[0-9]{1,6}", text) or (size and not 1 <= int(text) <= size):
            wanted = f"a component's number, from 1 to {size}, or `last`" if size else "a number"
            raise document.error(token, f"`{name}` takes {wanted}")
        numbers.append(int(text))
    return numbers


def name_of(token: Token) -> str:
    return " ".join(token[1].split())
