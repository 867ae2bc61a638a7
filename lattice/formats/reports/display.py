"""What a terminal or a page must be told, and what it must be spared: colour, widths and control characters."""

from __future__ import annotations

import os
import re
import sys
import unicodedata
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

BOLD, FAINT, MARKED = "1", "2", "1;33"  # the parameters of a terminal's escape sequences
ELLIPSIS = "…"

# The next four regexes are compiled when first used, since most runs need none of them.
# The controls that are not spaces, and the halves of surrogate pairs, which no output can encode.
_CONTROLS = "[\x01-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff]"
# The byte-order mark, and the bidirectional embeddings, overrides and isolates, which reorder the text after them.
_REORDERING = "[\ufeff\u202a-\u202e\u2066-\u2069]"
_DIRECTION_MARKS = "[\u061c\u200e\u200f]"
_ODD_SPACES = "[\0\x0b\x0c\x1c-\x1f\x85]"
# Latin, Greek and Cyrillic letters and the usual punctuation take one column each. Other characters are looked up.
_NOT_NARROW = re.compile("[^\0-\u02ff\u0370-\u0482\u1e00-\u1fff\u2010-\u2027\u20ac]")
_AS_EMOJI, _LEFT_TO_RIGHT = "\ufe0f", "\u200e"


class Display(NamedTuple):
    """What a writer for people needs to know of the run, apart from its sentences."""

    files: tuple[str, ...] = ()  # the names of the inputs
    columns: int | None = None  # the width of the terminal, if the output goes to one
    colour: bool = False
    is_file: bool = False  # the output goes to a named file
    confidence: bool = False  # a table has a column for it

    def styled(self, text: str, style: str) -> str:
        """Return the text in a style such as `BOLD`, if the output has colour."""
        return f"\x1b[{style}m{text}\x1b[0m" if self.colour and text else text


def display_for(files: tuple[str, ...], output: str | None) -> Display:
    """Return the display for these inputs. `output` names the file to write, or is None or `-` for standard output."""
    if output not in (None, "-"):
        return Display(files, is_file=True)
    if not sys.stdout.isatty():
        return Display(files)
    import shutil

    colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Display(files, shutil.get_terminal_size().columns, colour)


def two_places(confidence: float) -> str:
    """Spell a confidence for people. It is rounded down, so that it is at least what it is said to be."""
    return f"{round(confidence * 10_000) // 100 / 100:.2f}"


def harmless(text: str) -> str:
    """Return the text without the characters that could steer a terminal or reorder what follows them."""
    if text.isprintable():
        return text
    return re.sub(_CONTROLS, "\ufffd", re.sub(_ODD_SPACES, " ", re.sub(_REORDERING, "", text)))


def one_line(text: str) -> str:
    """Return harmless text in which every line break or run of spaces is one space."""
    if text.isprintable() and "  " not in text:
        return text
    return re.sub(r"\s+", " ", re.sub(_DIRECTION_MARKS, "", harmless(text)))


def width(text: str) -> int:
    """Return the number of a terminal's columns that the text takes."""
    return len(text) if _is_narrow(text) else sum(map(_columns, graphemes(text)))


def graphemes(text: str) -> Sequence[str]:
    """Return the characters as a reader counts them: a letter with its accents is one, and so is an emoji."""
    if _is_narrow(text):
        return text
    import regex

    return regex.findall(r"\X", text)


def _is_narrow(text: str) -> bool:
    return text.isascii() or not _NOT_NARROW.search(text)


def _columns(grapheme: str) -> int:
    first = grapheme[0]
    is_flag = "\U0001f1e6" <= first <= "\U0001f1ff"
    if is_flag or _AS_EMOJI in grapheme or unicodedata.east_asian_width(first) in "WF":
        return 2
    return sum([unicodedata.category(own) not in ("Mn", "Me", "Cf") or own == "\xad" for own in grapheme])


def padded(text: str, columns: int, right: bool = False) -> str:
    """Fill a cell up with spaces to a width. With `right`, the spaces go before it.

    A cell in Arabic or Hebrew is closed by a mark of direction, or it could change places with the next cell.
    """
    spaces = " " * (columns - width(text))
    if not _is_narrow(text) and any(unicodedata.bidirectional(own) in ("R", "AL") for own in text):
        text += _LEFT_TO_RIGHT
    return spaces + text if right else text + spaces


def beginning(text: str, columns: int) -> str:
    """Return as much of the start of the text as fits, with an ellipsis if that is not all."""
    return text if width(text) <= columns else "".join(_fitting(graphemes(text), columns - 1)) + ELLIPSIS


def ending(text: str, columns: int) -> str:
    """Return as much of the end of the text as fits, with an ellipsis if that is not all."""
    return text if width(text) <= columns else ELLIPSIS + "".join(_fitting(graphemes(text)[::-1], columns - 1)[::-1])


def _fitting(letters: Sequence[str], columns: int) -> Sequence[str]:
    """Return the longest start that fits, cut after a space if there is one."""
    if isinstance(letters, str):
        count = max(columns, 0)
    else:
        count = bisect_right(list(accumulate(map(_columns, letters))), columns)
    return letters[: next((at for at in range(min(count, len(letters)), 0, -1) if letters[at - 1] == " "), count)]
