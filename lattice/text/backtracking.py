"""A bound on the work of a regular expression, told from its text.

At worst a matcher tries every way through an expression: the ways of a sequence multiply, those of alternatives add
up, and a repeated part has its own ways anew at each repetition. The bound is often far too high, and never too low.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

ATOMIC = r"\\.|\[\^?\]?(?:[^\]\\]|\\.)*\]"  # an escape or a class, in which brackets are plain

_ENDLESS = 10**12
_TOKEN = re.compile(rf"{ATOMIC}|\(\?#[^)]*\)|\((?:\?<?[:=!])?|(?:[*+?]|\{{(?=[\d,])(\d*)(,?)(\d*)\}})\??|.", re.DOTALL)
_FREE_LAYOUT = re.compile(r"\(\?[\w-]*x")
_OPAQUE = re.compile(r"\(\?(?!<?[:=!]|i\))")  # flags, conditions and calls


class Work(NamedTuple):
    """The most ways through a regex that a matcher may try, and the size of the regex."""

    ways: int
    size: int  # with each part written out as often as it must match


@lru_cache(maxsize=4096)
def work(source: str, length: int) -> Work:
    """Return the bound for a regex, from one starting point in a text of this length."""
    if _FREE_LAYOUT.search(source):
        source = re.sub(rf"({ATOMIC})|\s|#.*\n", r"\1", source)
    groups: list[list[list[Work]]] = [[[]]]  # those that are open, each with the parts of each alternative
    for token in _TOKEN.finditer(source):
        text, parts = token[0], groups[-1][-1]
        if text == "|":
            groups[-1].append([])
        elif text[0] == "(":
            groups += [] if text.startswith("(?#") else [[[]]]
        elif text == ")" and len(groups) > 1:
            closed = _either(groups.pop())
            groups[-1][-1].append(closed)
        elif parts and (text[0] in "*+?" or token[1] is not None):
            parts[-1] = _repeated(parts[-1], *_repeat_counts(token), length)
        else:
            parts.append(Work(1, length if text[0] == "\\" and text[1:].isdigit() else 1))
    whole = _either([parts for group in groups for parts in group])
    return whole._replace(ways=_ENDLESS) if _OPAQUE.search(source) else whole


def _repeat_counts(token: re.Match[str]) -> tuple[int, int]:
    if token[1] is None:
        return int(token[0][0] == "+"), 1 if token[0][0] == "?" else _ENDLESS
    least, most = (int(digits.lstrip("0")[:12] or 0) for digits in token.group(1, 3))
    return least, least if not token[2] else max(least, most) if token[3] else _ENDLESS


def _repeated(part: Work, least: int, most: int, length: int) -> Work:
    most = min(most, least + length + 1)  # past the least number, a repetition that takes nothing is the last
    ways = (most - least + 1) * part.ways ** min(most, _ENDLESS.bit_length())
    return Work(min(ways, _ENDLESS), min(part.size * max(least, 1), _ENDLESS))


def _either(alternatives: list[list[Work]]) -> Work:
    ways, size = 0, 1
    for parts in alternatives:
        own = 1
        for part in parts:
            own, size = min(own * part.ways, _ENDLESS), size + part.size
        ways += own
    return Work(ways, size)
