"""`.weights` files: a line for each weight of a reading, of a transition, or of a component's analysis."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..caching.memo import Memo
from ..model.sentence import fold
from ..text.documents import STRICT, Document, Log
from ..text.errors import LatticeError, suggestion
from ..text.normalisation import unescaped
from ..text.trees import Token

SUFFIX = ".weights"
VERSION = 1
READING, TRANSITION, COMPONENT = "READING", "TRANSITION", "COMPONENT"
_HEAVIEST = 1e6
_SHAPES = {READING: "(w", TRANSITION: "((w", COMPONENT: "(n(w", "VERSION": "n"}
_EXAMPLES = {
    READING: 'READING ("zuek" prn) -1.5',
    TRANSITION: "TRANSITION (det) (n) 2",
    COMPONENT: "COMPONENT (LVC.full) 1 (n) 0.8",
    "VERSION": f"VERSION {VERSION}",
}
_TERM = r'"(?:[^"\\]|\\.)*"|(?:[^\s()#"\\]|\\.)(?:[^\s()\\]|\\.)*'
_SET = rf"\(\s*(?:{_TERM})(?:\s+(?:{_TERM}))*\s*\)"
_PIECE = re.compile(rf"{_SET}|#.*|\S+?(?=[\s(#]|$)")
_CURLY = re.compile(r'(?<=[\s(])[“„][^\s"“”][^"“”]*[“”](?=[\s)])')
_FIELDS = {
    "(": (re.compile(_SET), "a set in brackets"),
    "n": (re.compile("[1-9][0-9]{0,5}"), "a number from 1"),
    "w": (re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"), "a weight"),
}

Terms = frozenset[str]  # tags, `"lemmas"` and `"<forms>"`, all of which a reading must have


class WeightLine(NamedTuple):
    """One line of a `.weights` file. It has one set of terms for a reading, and two for a transition or a component."""

    keyword: str
    sets: tuple[Terms, ...]
    number: int  # of the component
    weight: float
    text: str
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.text} ({self.file}:{self.line})"


def read(document: Document, log: Log = STRICT) -> list[WeightLine]:
    """Return the lines of a file that give weights, and report each faulty line to the log."""
    lines, sets, offset = [], Memo(_terms), 0
    for number, text in enumerate(document.text.split("\n"), 1):
        pieces = [found for found in _PIECE.finditer(text) if found[0][0] != "#"]
        try:
            keyword, *fields = _checked(pieces, offset, document) if pieces else ["VERSION"]
        except LatticeError as error:
            log.error("syntax", error)
        else:
            if keyword != "VERSION":
                own = tuple([sets[field] for field in fields if field[0] == "("])
                part, whole = int(fields[1]) if keyword == COMPONENT else 0, " ".join([keyword, *fields])
                lines.append(WeightLine(keyword, own, part, float(fields[-1]), whole, document.name, number))
        offset += len(text) + 1
    return lines


def _checked(pieces: list[re.Match[str]], offset: int, document: Document) -> list[str]:
    """Return the keyword and the fields of a line, or raise an error at the first that is wrong."""
    tokens = [Token("", piece[0], offset + piece.start()) for piece in pieces]
    keyword, *fields = texts = [piece[0] for piece in pieces]
    if keyword not in _SHAPES:
        hint = suggestion(keyword, _SHAPES, f"A line starts with {READING}, {TRANSITION} or {COMPONENT}.")
        raise document.error(tokens[0], f"`{keyword}` is no kind of weight", hint)
    shape, hint = _SHAPES[keyword], f"Write it as in `{_EXAMPLES[keyword]}`."
    for token, kind in zip(tokens[1:], shape, strict=False):
        if not _FIELDS[kind][0].fullmatch(token.text):
            raise document.error(token, f"expected {_FIELDS[kind][1]}, not `{token.text}`", hint)
        if curly := _CURLY.search(token.text):
            token = Token("", curly[0], token.offset + curly.start())
            raise document.error(token, "these quotes are curly, so no reading has this term", 'Write them as `"`.')
    if len(fields) != len(shape):
        message = "this line goes on too far" if len(fields) > len(shape) else "this line ends too soon"
        raise document.error(tokens[: len(shape) + 2][-1], message, hint)
    if keyword == "VERSION" and int(fields[0]) > VERSION:
        raise document.error(tokens[1], f"this file is newer than this program, which reads version {VERSION}")
    if abs(float(fields[-1])) > _HEAVIEST:
        raise document.error(tokens[-1], f"a weight lies within ±{_HEAVIEST:,.0f}")
    return texts


def _terms(text: str) -> Terms:
    plain = [unescaped(term) for term in re.findall(_TERM, text[1:-1])]
    return frozenset([fold(term) if term[0] == '"' else term for term in plain])


def spelt(terms: Iterable[str]) -> str:
    """Return a set as a file writes it, with its terms in this order."""
    return f"({' '.join(map(_escaped, terms))})"


def _escaped(term: str) -> str:
    if len(term) > 1 and term[0] == term[-1] == '"':
        return '"' + re.sub(r'["\\]', r"\\\g<0>", term[1:-1]) + '"'
    return re.sub(r'[\s()#"\\]', r"\\\g<0>", term)
