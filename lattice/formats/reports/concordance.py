"""An MWE in its context, on one line, with its parts marked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from .display import ELLIPSIS, MARKED, Display, beginning, ending, one_line, width
from .passages import FoundMwe

_SIDE = 80  # the most columns that are kept on either side of an MWE, or in one of its gaps
_SOME_WORDS = 12  # columns


class ConcordanceLine(NamedTuple):
    """The text around an MWE. There is one gap fewer than there are parts."""

    left: str
    parts: tuple[str, ...]
    gaps: tuple[str, ...]
    right: str

    @property
    def found(self) -> str:
        """The parts alone, as in `took … off`."""
        return as_found(self.parts)

    def spelt(self, part: Callable[[str], str] = "[{}]".format) -> str:
        """Put the line together. `part` spells each part of the MWE."""
        rest = zip(self.parts, [*self.gaps, self.right], strict=True)
        return self.left + "".join([part(own) + after for own, after in rest])

    @property
    def least_width(self) -> int:
        """The columns that it needs to show its parts, and a few words of each gap and of either side."""
        return self._parts_width + sum([min(width(text), _SOME_WORDS) for text in (self.left, *self.gaps, self.right)])

    @property
    def _parts_width(self) -> int:
        return sum(map(width, self.parts)) + len("[]") * len(self.parts)

    def shown(self, display: Display, columns: int) -> str:
        """Return the line for a terminal, cut to a width as far as that leaves the parts whole."""
        room = columns - self._parts_width
        share = max(room // (len(self.gaps) + 1), min(_SOME_WORDS, (room - 2) // max(len(self.gaps), 1)))
        gaps = tuple([_shortened(gap, share) for gap in self.gaps])
        room -= sum(map(width, gaps))
        left = ending(self.left, max(room // 2, room - width(self.right)))
        fitted = ConcordanceLine(left, self.parts, gaps, beginning(self.right, room - width(left)))
        return fitted.spelt(lambda part: display.styled(f"[{part}]", MARKED))


def as_found(parts: Iterable[str]) -> str:
    """Return the parts of an MWE on one line, with an ellipsis for each gap, as in `took … off`."""
    return f" {ELLIPSIS} ".join(map(one_line, parts))


def concordance_line(text: str, find: FoundMwe) -> ConcordanceLine:
    """Return an MWE in its context. `text` is the sentence in which it was found."""
    reach = 8 * _SIDE  # enough characters to fill a side, so that a very long sentence is not gone over for each MWE
    left = one_line(text[max(find.start - reach, 0) : find.start]).lstrip()
    right = one_line(text[find.end : find.end + reach]).rstrip()
    parts = tuple([one_line(text[start:end]) for start, end in find.parts])
    gaps = tuple([_shortened(one_line(text[one[1] : other[0]]), _SIDE) for one, other in pairwise(find.parts)])
    return ConcordanceLine(ending(left, _SIDE), parts, gaps, beginning(right, _SIDE))


def _shortened(text: str, columns: int) -> str:
    """Take the middle out of a text that is too wide."""
    if width(text) <= columns:
        return text
    return beginning(text, columns // 2) + ending(text, columns // 2).removeprefix(ELLIPSIS)
