"""Reading the position of a link, such as `-1*C`, `p` or `PART 2`."""

from __future__ import annotations

import re

from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.trees import Token
from ..cohorts.states import ALL_LEVELS
from ..links import Position
from ..typography import odd_character_hint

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


def read_position(token: Token, document: Document) -> Position:
    """Return the position that a token spells, or raise an error that says what is wrong with it."""
    text, slash, sub = token.text.partition("/")
    if slash and not re.fullmatch(r"\*|-?\d{1,5}", sub):
        raise _malformed(token, document)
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
        raise _malformed(token, document)
    if refused:
        what = _REFUSED.get(refused[0][:2], _REFUSED["j"])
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


def _malformed(token: Token, document: Document) -> LatticeError:
    hint = "Write a number with any of `*`, `**` and `C`, or `GAP`, `GAPC`, `PART 1`, `p`, `c` or `s`."
    return document.error(token, f"`{token.text}` is not a position", odd_character_hint(token.text) or hint)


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
