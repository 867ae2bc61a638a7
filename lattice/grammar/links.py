"""Contexts as data: each is a chain of links, and each link a position with the sets tested there."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import LatticeError, suggestion
from ..parsing import STRICT, Document, Log, Node, Token
from .set_table import SetTable
from .sets import Set

ALL_LEVELS = 32767  # `/*`, the reading merged with its subreadings; vislcg3 writes it as this number

_PIECE = re.compile(r"\*\*|\*|\d{1,6}|cc|pp|r:|lll?|rrr?|j[A-Z]\d?|.")
_OPTIONS = "SOoXxAWtT<>@lr"
_REFUSED = {
    "D": "deleted readings",
    "d": "delayed readings",
    "I": "ignored readings",
    "B": "bag of tags",
    "f": "optional frequencies",
    "w": "merge with",
    "N": "no barrier on self",
    "L": "left parenthesis",
    "R": "right parenthesis",
    "r:": "named relations",
    "?": "position left to a template's caller",
    "ll": "leftmost",
    "rr": "rightmost",
    "j": "jump",
}


class Position(NamedTuple):
    offset: int = 0  # or the number of a PART
    scan: str = ""  # `*` or `**`
    careful: bool = False
    relation: str = ""  # p, pp, c, cc, s, GAP, GAPC or PART
    options: str = ""  # the other letters
    level: int = 0  # of subreading

    @property
    def spans(self) -> bool:
        return any(letter in self.options for letter in "W<>")


class Link(NamedTuple):
    position: Position | None  # None for a template that is left where it is
    target: Set | None = None  # None for a template
    barrier: Set | None = None
    careful_barrier: Set | None = None
    negated: bool = False  # NEGATE
    inverted: bool = False  # NOT
    quantifier: str = ""  # ALL or NONE
    choices: list[Chain] | None = None  # of a template; a named one shares this list with its definition
    node: Node = ()  # as it was parsed; empty for a link that is not written in the grammar


Chain = tuple[Link, ...]
_NEXT, _ONE = Position(offset=1), ("POSITION", "1", 0)


def walk(chains: list[Chain] | tuple[Chain, ...]) -> Iterator[Link]:
    """Every link that the chains can reach, through templates too."""
    waiting, seen = list(chains), set()
    while waiting:
        for link in waiting.pop():
            yield link
            if link.choices is not None and id(link.choices) not in seen:
                seen.add(id(link.choices))
                waiting += link.choices


class ChainBuilder:
    def __init__(self, sets: SetTable, log: Log = STRICT) -> None:
        self._sets = sets
        self._log = log
        self._positions: dict[str, Position] = {}
        self._templates: dict[str, list[Chain]] = {}
        self._calls: list[tuple[Token, Document, list[Chain]]] = []
        self._inherited: set[str] = set()

    def define(self, name: Token, chain: Node, document: Document) -> None:
        if name[1] in self._inherited:
            self._inherited.remove(name[1])
            del self._templates[name[1]]
        choices = self._templates.setdefault(name[1], [])
        if choices:
            raise document.error(name, f"the template `{name[1]}` is already defined")
        choices.append(self.chain(chain, document))

    def finish_grammar(self) -> None:
        """A template may be used before it is defined, so calls are checked last."""
        for call, document, choices in self._calls:
            if not (choices or call[1][2:] in self._sets.excused or self._sets.excuses_all):
                hint = suggestion(call[1][2:], [name for name, known in self._templates.items() if known])
                message = f"the template `{call[1][2:]}` is not defined"
                self._log.error("undefined-template", document.error(call, message, hint))
        self._calls, self._inherited = [], set(self._templates)

    def chain(self, node: Node, document: Document) -> Chain:
        return tuple([self._link(child, document) for child in node[1:]])

    def _link(self, node: Node, document: Document) -> Link:
        kind, modifiers = node[:2]
        if kind == "test":
            link = Link(self._position(node[2], document), self._sets.expression(node[3], document), node=node)
        elif kind == "call":
            choices = self._templates.setdefault(node[3][1][2:], [])
            self._calls.append((node[3], document, choices))
            link = Link(node[2] and self._position(node[2], document), choices=choices, node=node)
        elif kind == "choice":
            link = Link(None, choices=[self.chain(child, document) for child in node[2:]], node=node)
        else:
            steps = [Link(_NEXT, self._sets.expression(c, document), node=("test", None, _ONE, c)) for c in node[2:]]
            link = Link(None, choices=[tuple(steps)], node=node)
        if len(node) > 4 and kind in ("test", "call"):
            for keyword, barrier in zip(node[4::2], node[5::2], strict=True):
                value = self._sets.expression(barrier, document)
                link = link._replace(careful_barrier=value) if len(keyword[1]) == 8 else link._replace(barrier=value)
        if modifiers:
            words = modifiers[1].upper().split()
            quantifier = "ALL" if "ALL" in words else "NONE" if "NONE" in words else ""
            link = link._replace(negated="NEGATE" in words, inverted="NOT" in words, quantifier=quantifier)
        return link

    def _position(self, token: Token, document: Document) -> Position:
        if token[1] not in self._positions:
            try:
                self._positions[token[1]] = _position(token, document)
            except LatticeError as error:
                self._log.error("invalid", error)
                return Position(options=f"?{token[1]}")  # like no real position
        return self._positions[token[1]]


def _position(token: Token, document: Document) -> Position:
    text, slash, sub = token[1].partition("/")
    hint = "Write a number with any of `*`, `**` and `C`, or `GAP`, `GAPC`, `PART 1`, `p`, `c` or `s`."
    malformed = document.error(token, f"`{token[1]}` is not a position", hint)
    if slash and not re.fullmatch(r"\*|-?\d{1,5}", sub):
        raise malformed
    level = ALL_LEVELS if sub == "*" else int(sub or 0)
    if text.upper() in ("GAP", "GAPC"):
        return Position(relation=text.upper(), level=level)
    if text.upper().startswith("PART"):
        if not re.fullmatch(r"\s+[1-9][0-9]?", text[4:]):
            raise document.error(token, "`PART` needs the number of a component, from 1 to 99", "Write `PART 1`.")
        return Position(int(text[4:]), relation="PART", level=level)
    pieces = _PIECE.findall(text)
    refused = [piece for piece in pieces if piece[:2] in _REFUSED or piece[0] == "j"]
    numbers = [piece for piece in pieces if piece.isdecimal()]
    relations = [piece for piece in pieces if piece in ("p", "pp", "c", "cc", "s")]
    known = {*refused, *numbers, *relations, *_OPTIONS, "*", "**", "C", "-"}
    if "r:" not in refused and (not known.issuperset(pieces) or len(numbers) + len(relations) > 1):
        raise malformed
    if refused:
        what = _REFUSED.get(refused[0][:2], "jump")
        raise document.error(token, f"the position `{refused[0]}` ({what}) is not supported")
    position = Position(
        offset=int(numbers[0] if numbers else 0) * (-1 if "-" in pieces else 1),
        scan="**" if text.count("*") > 1 else "*" * text.count("*"),
        careful="C" in pieces,
        relation="".join(relations),
        options="".join([piece for piece in pieces if piece in _OPTIONS]),
        level=level,
    )
    if "A" in position.options and position.spans:
        raise document.error(token, "`A` together with `W`, `<` or `>` is not supported")
    return position
