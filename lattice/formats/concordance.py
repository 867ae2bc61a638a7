"""An MWE in its context, on one line, with its parts marked."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from .display import MARKED, Display, one_line, width
from .passages import Find

ELLIPSIS = "…"
_SIDE = 80  # the most columns that are kept on either side of an MWE, or in one of its gaps
_LEAST_GAP = 16  # columns that a gap keeps however narrow the line is


class Context(NamedTuple):
    """The text around an MWE. There is one gap fewer than there are parts."""

    left: str
    parts: tuple[str, ...]
    gaps: tuple[str, ...]
    right: str

    @property
    def found(self) -> str:
        """The words as they were found, such as `took … off`."""
        return f" {ELLIPSIS} ".join(self.parts)

    def spelt(self, part: Callable[[str], str] = "[{}]".format, other: Callable[[str], str] = str) -> str:
        """Put the line together. `part` spells each part of the MWE, and `other` the text around them."""
        rest = zip(self.parts, [*self.gaps, self.right], strict=True)
        return other(self.left) + "".join([part(own) + other(after) for own, after in rest])

    def shown(self, display: Display, columns: int) -> str:
        """Return the line for a terminal, cut to a width as far as that leaves the parts whole."""
        room = columns - sum(map(width, self.parts)) - 2 * len(self.parts)
        gaps = tuple([_shortened(gap, max(room // (len(self.gaps) + 1), _LEAST_GAP)) for gap in self.gaps])
        room -= sum(map(width, gaps))
        left = _ending(self.left, max(room // 2, room - width(self.right)))
        fitted = Context(left, self.parts, gaps, _beginning(self.right, room - width(left)))
        return fitted.spelt(lambda part: display.styled(f"[{part}]", MARKED))


def context_of(text: str, find: Find) -> Context:
    """`text` is the sentence in which the MWE was found."""
    reach = 8 * _SIDE  # enough characters to fill a side, so that a very long sentence is not gone over for each MWE
    left = one_line(text[max(find.start - reach, 0) : find.start]).lstrip()
    right = one_line(text[find.end : find.end + reach]).rstrip()
    parts = tuple([one_line(text[start:end]) for start, end in find.parts])
    gaps = tuple([_shortened(one_line(text[one[1] : other[0]]), _SIDE) for one, other in pairwise(find.parts)])
    return Context(_ending(left, _SIDE), parts, gaps, _beginning(right, _SIDE))


def _beginning(text: str, columns: int) -> str:
    """Return as much of the start of the text as fits, with an ellipsis if that is not all."""
    return text if width(text) <= columns else _fitting(text, columns - 1) + ELLIPSIS


def _ending(text: str, columns: int) -> str:
    return text if width(text) <= columns else ELLIPSIS + _fitting(text[::-1], columns - 1)[::-1]


def _shortened(text: str, columns: int) -> str:
    """Take the middle out of a text that is too wide."""
    if width(text) <= columns:
        return text
    return _beginning(text, columns // 2) + _ending(text, columns // 2).removeprefix(ELLIPSIS)


def _fitting(text: str, columns: int) -> str:
    """Return the longest start of the text that fits, cut after a space if there is one."""
    end = max(columns, 0)
    if not text.isascii():
        end = used = 0
        while end < len(text) and (used := used + width(text[end])) <= columns:
            end += 1
    return text[: text.rfind(" ", 0, end) + 1 or end]
