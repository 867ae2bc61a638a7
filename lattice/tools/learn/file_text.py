"""What all learned files share: their names, their header, and the breaking of long lines."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from ...analysis.description import LEARNED
from ...grammar.reading.entry_names import LEARNED_MARK

LEXICON, GRAMMAR, WEIGHTS = "learned.mwe", "learned.cg3", "learned.weights"
ANALYSER, TAGSET = LEARNED, "learned.tagset"
WIDTH = 120


def file_names(name: str | None) -> tuple[str, str]:
    """Return the names of the lexicon and the grammar that `--name` asks for."""
    return (f"learned-{name}.mwe", f"learned-{name}.cg3") if name else (LEXICON, GRAMMAR)


def header(credit: str) -> list[str]:
    """Return the comment that opens a learned file."""
    return commented(f"{LEARNED_MARK[2:]} from {credit}")


def joined(lines: Iterable[object]) -> str:
    """Return the text of a file with these lines."""
    return "".join([f"{line}\n" for line in lines])


def wrapped(pieces: Iterable[str], indent: str = "    ", width: int = WIDTH) -> list[str]:
    """Return the lines of a statement that is made of these pieces. No piece is cut, even at a space."""
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1]) + 1 + len(piece) <= width:
            lines[-1] += " " + piece
        else:
            lines.append(indent * bool(lines) + piece)
    return lines


def listed_lines(opening: str, items: Iterable[str]) -> list[str]:
    """Return as many statements with this opening as it takes to list the items."""
    return [f"{opening} {line}" for line in wrapped(items, "", WIDTH - len(opening) - 1)]


def commented(text: str) -> list[str]:
    """Return the lines of a comment with this text."""
    return textwrap.wrap(text, WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
