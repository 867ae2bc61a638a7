"""A test of whether the words of a line stand near enough to each other, which comes before the line is built.

The index proposes a line once its words are anywhere in a sentence. For *at that* or *in on*, that is most sentences.
Like the index, an outline may let through a line that does not match, but it never holds back one that does.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from ..memo import Memo
from .entry import Schema, fold
from .notation import PHRASE, Notation

Outline = tuple[tuple[tuple[str, ...], int], ...]
"""For each word that a line must have: its keys, and how far it may be after the one before. Empty if unknown."""

_WIDEST = 10  # a wider gap holds back too few lines


def widest_gap(schemas: Sequence[Schema]) -> int | None:
    """Return the most words between two components. None if a schema lets them leave their order, or go far apart."""
    if not all(schema.order == tuple(range(len(schema.restrictions))) for schema in schemas):
        return None
    gap = max([gap for schema in schemas for gap in schema.gaps], default=0)
    return gap if gap <= _WIDEST else None


def outline_of(text: str, notation: Notation, gap_for: Callable[[int], int | None]) -> Outline:
    """Return the outline of a line in dictionary notation. `gap_for` gives the widest gap for a number of components.

    Only a line of plain words has one, though these may be alternatives or stand in brackets.
    """
    needed, size, optional = list[tuple[list[str], int]](), 0, 0
    for phrase in PHRASE.findall(text):
        is_optional = phrase[0] + phrase[-1] == "()"
        words = phrase[1:-1].split(" ") if is_optional else phrase.split("/")
        if not all(map(notation.leaves_alone, words)):
            return ()
        if is_optional:
            size, optional = size + len(words), optional + len(words)
        else:
            needed.append((words, optional))
            size, optional = size + 1, 0
    widest = 0
    for each in range(len(needed), size + 1) if len(needed) > 1 else ():
        if (gap := gap_for(each)) is None:
            return ()
        widest = max(widest, gap)
    return tuple([(tuple(map(fold, words)), (widest + 1) * (optional + 1)) for words, optional in needed])


def side_by_side(words: Sequence[str]) -> Outline:
    """Return the outline of words that match just as they are typed."""
    return tuple([((fold(word),), 1) for word in words])


class Positions:
    """Where the keys of one sentence stand, as a bit for each word."""

    def __init__(self, where: Mapping[str, list[int]]) -> None:
        self._bits: Memo[tuple[str, ...], int] = Memo(
            lambda keys: sum({1 << position for key in keys for position in where.get(key, ())})
        )

    def fit(self, outline: Outline) -> bool:
        """Return whether the sentence has the words of an outline in their order, and near enough."""
        ends = 0
        for keys, reach in outline:
            if ends:
                after = ends = ends << 1
                for shift in range(1, reach):
                    after |= ends << shift
                ends = after & self._bits[keys]
            else:
                ends = self._bits[keys]
            if not ends:
                return False
        return True
