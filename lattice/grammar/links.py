"""Contexts as data: each is a chain of links, and each link a position with the sets tested there."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..text.documents import STRICT, Document, Log
from ..text.errors import LatticeError, suggestion, warn
from ..text.trees import Node, Token
from .set_table import SetTable
from .sets import Set
from .typography import odd_character_hint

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

    @property
    def heeds_barriers(self) -> bool:
        """Whether a barrier can stop its test. A faulty position, which has `?`, is taken to be such a one."""
        return bool(self.scan) or self.relation in ("pp", "cc") or "S" in self.options or "?" in self.options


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
        self._warned: set[tuple[str, Document]] = set()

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

    def context(self, node: Node, document: Document) -> Chain:
        """Return a context of a rule. Unlike a template, it will never be given another position."""
        chain = self.chain(node, document)
        for link in chain:
            if (link.barrier or link.careful_barrier) and not (link.position and link.position.heeds_barriers):
                hint = "It stops only a scan such as `1*` or `c*`. The same goes for any further such barrier."
                self._warn_once(link.node[4], document, "as in vislcg3, this barrier has no effect", hint)
        return chain

    def _warn_once(self, token: Token, document: Document, message: str, hint: str) -> None:
        if (message, document) not in self._warned:
            self._warned.add((message, document))
            warn(message, document.place(token), hint)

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
            link = self._with_barriers(link, document)
        return self._modified(link, modifiers, document) if modifiers else link

    def _with_barriers(self, link: Link, document: Document) -> Link:
        for keyword, barrier in zip(link.node[4::2], link.node[5::2], strict=True):
            name, value = keyword[1].upper(), self._sets.expression(barrier, document)
            if link.position and link.position.relation.isupper():
                hint = "A barrier stops a scan, as in `PART 1 (*) LINK 1* A BARRIER B`."
                raise document.error(keyword, f"`{link.position.relation}` takes no barrier", hint)
            if link.barrier if name == "BARRIER" else link.careful_barrier:
                raise document.error(keyword, f"this test has a {name} already", "Join the two sets with `OR`.")
            link = link._replace(barrier=value) if name == "BARRIER" else link._replace(careful_barrier=value)
        return link

    def _modified(self, link: Link, token: Token, document: Document) -> Link:
        """Return a link with the `NEGATE`, `ALL`, `NONE` and `NOT` that stand before it."""
        words = token[1].upper().split()
        if fault := _modifier_fault(words, link):
            raise document.error(token, fault, "`NEGATE` denies a whole context, and stands first.")
        quantifier = "ALL" if "ALL" in words else "NONE" if "NONE" in words else ""
        link = link._replace(negated="NEGATE" in words, quantifier=quantifier)
        if "NOT" not in words:
            return link
        if link.node[0] == "sequence" and link.choices:  # as in vislcg3, it is about the first set alone
            first, *others = link.choices[0]
            first = first._replace(inverted=True, node=("test", ("MODIFIERS", "NOT", 0), *first.node[2:]))
            return link._replace(choices=[(first, *others)])
        if link.choices is not None:
            message = "`NOT` denies this template, whereas in vislcg3 such a test always holds"
            self._warn_once(token, document, message, "Write `NEGATE`, which means the same in both.")
        return link._replace(inverted=True)

    def _position(self, token: Token, document: Document) -> Position:
        if token[1] not in self._positions:
            try:
                self._positions[token[1]] = _position(token, document)
            except LatticeError as error:
                self._log.error("invalid", error)
                return Position(options=f"?{token[1]}")  # like no real position
        return self._positions[token[1]]


def _modifier_fault(words: list[str], link: Link) -> str:
    """Return why these words have no meaning before a link, or "" if they have one."""
    phrase, at = " ".join(words[words[0] == "NEGATE" :]), link.position or Position()
    if phrase in ("", "NOT"):
        return ""
    if link.choices is not None:
        return f"`{phrase}` before a template is not supported"
    if at.relation in ("GAP", "GAPC", "PART"):
        known = {"GAP": ("ALL", "NONE", "NOT ALL"), "GAPC": ("ALL", "NOT ALL"), "PART": ()}[at.relation]
    elif at.relation:
        known = ("ALL", "NONE") if at.scan or len(at.relation) == 2 else ("ALL", "NONE", "ALL NOT")
    elif "S" in at.options:
        known = ()
    else:
        known = ("ALL", "NONE", "ALL NOT") if not at.scan else ("NONE",) if at.offset else ()
    return "" if phrase in known else f"`{phrase}` before `{link.node[2][1]}` is not supported"


def _position(token: Token, document: Document) -> Position:
    text, slash, sub = token[1].partition("/")
    hint = "Write a number with any of `*`, `**` and `C`, or `GAP`, `GAPC`, `PART 1`, `p`, `c` or `s`."
    malformed = document.error(token, f"`{token[1]}` is not a position", odd_character_hint(token[1]) or hint)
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
    if fault := _position_fault(position):
        raise document.error(token, fault)
    return position


def _position_fault(position: Position) -> str:
    """Return why the letters of a position have no meaning together, or "" if they have one."""
    for first, second in ("Oo", "Tt"):
        if first in position.options and second in position.options:
            return f"`{first}` and `{second}` rule each other out"
    if position.relation and "@" in position.options:
        return f"`@` goes with a number, and not with `{position.relation}`"
    if not position.relation and (sides := [letter for letter in "lr" if letter in position.options]):
        return f"`{sides[0]}` goes only with `p`, `pp`, `c`, `cc` or `s`"
    return ""
