"""What a terminal or a page must be told, and what it must be spared: colour, widths and control characters."""

from __future__ import annotations

import os
import re
import sys
import unicodedata
from typing import NamedTuple

BOLD, FAINT, MARKED = "1", "2", "1;33"  # the parameters of a terminal's escape sequences

# The controls that are not spaces, and the halves of surrogate pairs, which no output can encode.
_CONTROLS = re.compile("[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff]")
# The byte-order mark, and the bidirectional embeddings, overrides and isolates, which reorder the text after them.
_REORDERING = re.compile("[\ufeff\u202a-\u202e\u2066-\u2069]")
_DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f]")
_ODD_SPACES = re.compile("[\0\x0b\x0c\x1c-\x1f\x85]")
_SPACES = re.compile(r"\s+")


class Display(NamedTuple):
    """What a writer for people needs to know of the run, apart from its sentences."""

    files: tuple[str, ...] = ()  # the names of the inputs
    columns: int | None = None  # the width of the terminal, if the output goes to one
    colour: bool = False
    is_file: bool = False  # the output goes to a named file

    def styled(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self.colour and text else text


def display_for(files: tuple[str, ...], output: str | None) -> Display:
    """`output` is the name of the file to write, or None or `-` for standard output."""
    if output not in (None, "-"):
        return Display(files, is_file=True)
    if not sys.stdout.isatty():
        return Display(files)
    import shutil

    colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Display(files, shutil.get_terminal_size().columns, colour)


def harmless(text: str) -> str:
    """Return the text without the characters that could steer a terminal or reorder what follows them."""
    if text.isprintable():
        return text
    return _CONTROLS.sub("\ufffd", _ODD_SPACES.sub(" ", _REORDERING.sub("", text)))


def one_line(text: str) -> str:
    """Return harmless text in which every line break or run of spaces is one space."""
    if text.isprintable() and "  " not in text:
        return text
    return _SPACES.sub(" ", _DIRECTION_MARKS.sub("", harmless(text)))


def width(text: str) -> int:
    """Return the number of a terminal's columns that the text takes."""
    return len(text) if text.isascii() else sum(map(_columns, text))


def _columns(character: str) -> int:
    is_joined_jamo = "\u1160" <= character <= "\u11ff"  # the vowel or last consonant of a decomposed Korean syllable
    if is_joined_jamo or (unicodedata.category(character) in ("Mn", "Me", "Cf") and character != "\xad"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def padded(text: str, columns: int, right: bool = False) -> str:
    """Fill the text up with spaces to a width. With `right`, the spaces go before it."""
    spaces = " " * (columns - width(text))
    return spaces + text if right else text + spaces
