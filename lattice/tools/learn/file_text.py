"""Long statements and comments, broken into lines."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

WIDTH = 120


def wrapped(pieces: Iterable[str], indent: str = "    ") -> list[str]:
    """No piece is cut, even at a space."""
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1]) + 1 + len(piece) <= WIDTH:
            lines[-1] += " " + piece
        else:
            lines.append(indent * bool(lines) + piece)
    return lines


def listed_lines(opening: str, items: Iterable[str]) -> list[str]:
    """Return as many statements with this opening as it takes to list the items."""
    room = " " * (len(opening) + 1)
    lines = wrapped([room + item if not number else item for number, item in enumerate(items)], room)
    return [opening + line[len(opening) :] for line in lines]


def commented(text: str) -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
