"""The patterns that candidates fit: shipped, in a user's file, or on the command line."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from ...inflection.inflector import PARTS_OF_SPEECH
from ...lexicon.entry import MOST_NUMBERED
from ...lexicon.typography import LexiconLanguage
from ...model.conditions import CONDITION_NODES, Condition
from ...model.tagset import Tagset
from ...text.documents import Document
from ...text.errors import LatticeError, Place, suggestion
from ...text.sources import read_text
from ...text.trees import Node, Token, tokens

MOST_ROWS = 256
_SHIPPED = os.path.join(os.path.dirname(__file__), "shipped.patterns")
_EXAMPLE = "A pattern looks like `AN : {ADJ} {NOUN}, agree Gender Number`."
_NAMES = {
    **dict.fromkeys(["FORM", "LEMMA", "LBRACE"], "a word, `%lemma` or `{condition}`"),
    **{"ATOM": "a tag", "RBRACE": "`}`", "RPAR": "`)`", "COMMA": "`,`", "COLON": "`:`", "WORD": "a value"},
    **{"PROPERTY": "`agree`, `inflects` or `pos`", "_AND": "`and`", "_OR": "`or`"},
}
_LANGUAGE = LexiconLanguage(
    __file__, ["patterns.lark", "../../lexicon/restrictions.lark"], _NAMES, lambda *_: None, nodes=CONDITION_NODES
)


class Slot(NamedTuple):
    """What one word must be."""

    condition: Condition
    inflects: bool


class Pattern(NamedTuple):
    name: str  # its text, if it was given none
    codes: tuple[str, ...]  # of its entries in a DELAC
    rows: tuple[tuple[Slot, ...], ...]  # one for each way to take its choices and optional parts
    agreeing: tuple[str, ...]  # the features in which its inflecting words agree
    pos: str
    place: Place


class Patterns:
    """Each request is a shipped pattern's name, a file, or a pattern."""

    def __init__(self, requests: Sequence[str], encoding: str | None = None) -> None:
        self.tagset = Tagset()
        self.cited: dict[str, str] = {}  # the value that a citation form has of each feature
        shipped = {pattern.name: pattern for pattern in self._read(Document(_SHIPPED, read_text(_SHIPPED)))}
        chosen: dict[str, Pattern] = {}
        for request in dict.fromkeys(requests):
            for pattern in [shipped[request]] if request in shipped else self._requested(request, shipped, encoding):
                if chosen.setdefault(pattern.name, pattern) is not pattern:
                    raise LatticeError(f"two patterns are named `{pattern.name}`", pattern.place, "Rename one.")
        self.chosen = list(chosen.values())

    def _requested(self, request: str, shipped: dict[str, Pattern], encoding: str | None) -> list[Pattern]:
        if os.path.exists(request):
            document = Document(request, read_text(request, encoding))
        elif re.search(r"[\s{]", request):
            document = Document("--pattern", unicodedata.normalize("NFC", request))
        else:
            hint = f"{suggestion(request, shipped)} The shipped ones are {' and '.join(shipped)}. {_EXAMPLE}"
            raise LatticeError(f"there is no pattern and no file `{request}`", hint=hint.strip())
        try:
            patterns = self._read(document)
        except RecursionError:
            raise LatticeError("this pattern nests its brackets too deeply", Place(document.name)) from None
        if not (patterns or document.text.strip()):
            raise LatticeError("there is no pattern here", Place(document.name), _EXAMPLE)
        return patterns

    def _read(self, document: Document) -> list[Pattern]:
        patterns = []
        for kind, *children in _LANGUAGE.parse(document):
            if kind == "tag":
                self.tagset.add_mapping(children[0][1], children[1], document)
            elif kind == "cite":
                for token in children:
                    feature, _, value = token[1].partition("=")
                    if not (feature and value):
                        raise document.error(token, f"`{token[1]}` is not a feature", "Write it like `Number=Sing`.")
                    self.cited[feature] = value
            else:
                patterns.append(self._pattern(children[0], children[1][1:], children[2:], document))
        return patterns

    def _pattern(self, name: Token | None, parts: Node, properties: list[Node], document: Document) -> Pattern:
        place = document.place(name or next(tokens(parts[0])))
        given: dict[str, list[Token]] = {}
        for _, key, *values in properties:
            given.setdefault(key[1], []).extend(values)
        agreeing = tuple([token[1] for token in given.get("agree", ())])
        inflecting = _inflecting(parts, given.get("inflects", ()), bool(agreeing), document)
        if agreeing and len(inflecting) < 2:
            hint = "The words that agree are those that inflect; name them, as in `inflects 1 2`."
            raise document.error(given["agree"][0], "this needs two words that can agree", hint)
        pos, *others = given.get("pos", [("", "N", 0)])
        if others or pos[1] not in PARTS_OF_SPEECH:
            raise document.error(pos, "this is not one part of speech", f"There are {', '.join(PARTS_OF_SPEECH)}.")
        choices = [self._rows(part, number in inflecting, document, place) for number, part in enumerate(parts)]
        rows = _combined(choices, place)
        if not all(2 <= len(row) <= MOST_NUMBERED for row in rows):
            raise LatticeError(f"a candidate must have 2 to {MOST_NUMBERED} words", place, _EXAMPLE)
        title = name[1] if name else place.text.strip()
        return Pattern(title, (title,) if name else (), tuple(rows), agreeing, pos[1], place)

    def _rows(self, node: Node, inflects: bool, document: Document, place: Place) -> list[tuple[Slot, ...]]:
        kind, inner = node[:2]
        if kind in ("optional", "choice", "sequence"):
            parts = [self._rows(child, inflects, document, place) for child in node[1:]]
            if kind == "sequence":
                return _combined(parts, place)
            return [row for rows in parts for row in rows] + [()] * (kind == "optional")
        if kind == "LEMMA":
            inner = Token("ATOM", f'"{inner[1:]}"', node[2])
        elif kind == "FORM":
            inner = Token("ATOM", f'"<{inner[1:-1] if inner[0] == chr(34) else inner}>"', node[2])
        return [(Slot(self.tagset.condition(inner, document), inflects),)]


def _inflecting(parts: Node, numbers: Sequence[Token], agree: bool, document: Document) -> set[int]:
    """By default the first condition inflects, or with `agree` every one."""
    if not numbers:
        conditions = [number for number, part in enumerate(parts) if _has_condition(part)]
        return set(conditions if agree else conditions[:1])
    valid = [str(number + 1) for number in range(len(parts))]
    for token in numbers:
        if token[1] not in [*valid, "none"]:
            raise document.error(token, f"there is no part `{token[1]}`", f"Write 1 to {len(parts)}, or `none`.")
    return {valid.index(token[1]) for token in numbers if token[1] != "none"}


def _has_condition(node: Node) -> bool:
    return node[0] == "meeting" or (type(node) is tuple and node[0].islower() and any(map(_has_condition, node[1:])))


def _combined(parts: list[list[tuple[Slot, ...]]], place: Place) -> list[tuple[Slot, ...]]:
    if prod(map(len, parts)) > MOST_ROWS:
        hint = 'Join single words in a condition, as in `{"de" or "em"}`.'
        raise LatticeError(f"this pattern can be read in more than {MOST_ROWS} ways", place, hint)
    return [sum(row, ()) for row in product(*parts)]
