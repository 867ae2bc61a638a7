"""`.mwe` files: entries, classes of schemas, and tag mappings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import suggestion
from ..parsing import Document, Language, Node, Token
from .entry import Component, Entry, Restriction, Schema, category_fault, in_order, schema, size_fault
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


LANGUAGE = Language(__file__, ["mwe.lark", "restrictions.lark"], _NAMES, _advice)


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

    def __init__(self, tagset: Tagset) -> None:
        self._tagset = tagset
        self._entries: list[tuple[Node, Document]] = []
        self._classes: dict[str, dict[Document, Node]] = {}
        self._described: dict[tuple[str, Document], _Description | None] = {}

    def add(self, document: Document) -> None:
        if slip := _UNINDENTED.search(document.text):
            token = ("", slip[1], slip.start())
            raise document.error(token, "this schema belongs to no entry", "Indent it under an entry or a class.")
        for statement in LANGUAGE.parse(document):
            kind, name = statement[:2]
            if kind == "entry":
                self._entries.append((statement, document))
            elif kind == "kind":
                definitions = self._classes.setdefault(_name(name), {})
                if definitions.setdefault(document, statement) is not statement:
                    line = document.place(definitions[document][1]).line
                    raise document.error(name, f"the class `{name[1]}` is already defined, on line {line}")
            elif kind == "tag":
                condition = self._tagset.condition(("either", *statement[2:]), document)
                self._tagset.add_mapping(_plain(name[1]), condition)
            else:
                for spelling in statement[2:]:
                    self._tagset.add_alias(_plain(name[1]), _plain(spelling[1]))

    def entries(self) -> Iterator[Entry]:
        for name, definitions in self._classes.items():
            for document, statement in definitions.items():
                self._class(name, statement[1], document)  # faults show even in a class that is not used
        for (_, (_, *words), description), document in self._entries:
            yield _entry(words, self._describe(description, document), document)

    def _describe(self, node: Node, document: Document) -> _Description:
        _, parent, *items = node
        inherited = self._class(_name(parent), parent, document) if parent else _Description({}, (), {})
        if not items:
            return inherited
        properties, lines = dict(inherited.properties), list(inherited.lines)
        for kind, keyword, *rest in items:
            if kind == "property":
                if len(rest) > 1 and keyword[1] not in ("tags", "inflects"):
                    raise document.error(rest[1], f"`{keyword[1]}` takes one value", "Is a comma missing?")
                if keyword[1] == "category" and (fault := category_fault(_plain(rest[0][1]))):
                    raise document.error(rest[0], fault, "Write one word, such as `VID`, with no `:` or `;`.")
                properties[keyword[1]] = (tuple(rest), document)
            else:
                restrictions = tuple([self._tagset.restriction(child, document) for child in rest[1][1:]])
                lines.append(_Line(keyword[1] == "sure", rest[0][1:], restrictions, document))
        return _Description(properties, tuple(lines), inherited.fitted if len(lines) == len(inherited.lines) else {})

    def _class(self, name: str, token: Token, document: Document) -> _Description:
        """A file's own class of that name, or else the one in the last file that has it."""
        if name not in self._classes:
            hint = suggestion(name, self._classes, f"Define it with `CLASS {name} :` and its schemas.")
            if not set(_LINE_OPENERS[2:]).isdisjoint(name.split()[:-1]):
                hint = "Is a comma missing? One comes before each property, as in `: , category VID`."
            raise document.error(token, f"the class `{name}` is not defined", hint)
        definitions = self._classes[name]
        home = document if document in definitions else list(definitions)[-1]
        if (name, home) not in self._described:
            self._described[name, home] = None
            self._described[name, home] = self._describe(definitions[home][2], home)
        described = self._described[name, home]
        if described is None:
            raise document.error(token, f"the class `{name}` is defined in terms of itself")
        return described


def _entry(words: list[Token], description: _Description, document: Document) -> Entry:
    whole = ("", document.text[words[0][2] : words[-1][2] + len(words[-1][1])], words[0][2])
    size = len(words)
    if fault := size_fault(size):
        raise document.error(whole, fault)
    if not description.lines:
        hint = "Name a class after the `:`, or add an indented line such as `ambiguous in order : %`."
        raise document.error(whole, "this entry has no schema", hint)
    if size not in description.fitted:
        description.fitted[size] = tuple([s for line in description.lines for s in _fit(line, size, whole, document)])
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


def _fit(line: _Line, size: int, whole: Token, document: Document) -> Iterator[Schema]:
    given = line.restrictions
    for order in line.orders:
        if _name(order) == "in order" and len(given) <= size:
            yield in_order(line.sure, given[:1] * (size - len(given)) + given)
        elif len(given) == size:
            yield schema(order, line.sure, given, line.document)
        else:
            has = f"{len(given)} restriction{'s' if len(given) > 1 else ''}"
            message = f"this entry has {size} components, but its schema `{order[1]}` has {has}"
            raise document.error(whole, message, f"The schema is at {line.document.place(order)}.")


def _component(word: Token, inflects: bool, document: Document) -> Component:
    found = re.fullmatch(r"((?:[^/\\]|\\.)+)(?:/((?:[^/\\]|\\.)+))?", word[1])
    if found is None or not (found[2] or "form").strip("|"):
        raise document.error(word, f"`{word[1]}` is not a component", "Write `form` or `form/lemma`.")
    lemmas = re.findall(r"(?:[^|\\]|\\.)+", found[2]) if found[2] else [found[1]]
    return Component(_plain(found[1]), tuple(map(_plain, lemmas)), inflects)


def _values(description: _Description, name: str) -> list[str]:
    return [_plain(token[1]) for token in description.properties[name][0]] if name in description.properties else []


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


def _name(token: Token) -> str:
    return " ".join(token[1].split())


def _plain(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text) if "\\" in text else text
