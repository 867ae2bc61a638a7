"""A test of whether the words of a line stand near enough to each other, which comes before the line is built.

The index proposes a line once its words are anywhere in a sentence. For *at that* or *in on*, that is most sentences.
Like the index, an outline may let through a line that does not match, but it never holds back one that does.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set

from ...caching.memo import Memo
from ..building.notation import PHRASE, Notation
from ..entry import Schema, fold

Outline = tuple[tuple[tuple[str, ...], int], ...]
"""For each word that a line must have: its keys, and how far it may be after the one before. Empty if unknown."""

_ANY_REACH = 0
_WIDEST = 10  # a wider gap holds back too few lines


def widest_gap(schemas: Sequence[Schema]) -> int | None:
    """Return the most words between two components, or None if a schema lets them change places or go far apart."""
    if not all(schema.order == tuple(range(len(schema.restrictions))) for schema in schemas):
        return None
    gap = max([gap for schema in schemas for gap in schema.gaps], default=0)
    return gap if gap <= _WIDEST else None


def outline_of(text: str, notation: Notation, gap: int) -> Outline:
    """Return the outline of a line in dictionary notation, whose class keeps its words in order with such a gap.

    It has the plain words, which may be alternatives. Nothing is known of the room that any other word takes.
    """
    steps, reach = [], _ANY_REACH
    for phrase in PHRASE.findall(text):
        is_optional = phrase[0] + phrase[-1] == "()"
        words = phrase[1:-1].split(" ") if is_optional else phrase.split("/")
        if not all(map(notation.leaves_alone, words)):
            reach = _ANY_REACH
        elif not is_optional:
            steps.append((tuple(map(fold, words)), reach))
            reach = gap + 1
        elif reach != _ANY_REACH:
            reach += (gap + 1) * len(words)
    return tuple(steps) if len(steps) > 1 else ()


def side_by_side(words: Sequence[str]) -> Outline:
    """Return the outline of words that match just as they are typed."""
    return tuple([((fold(word),), 1) for word in words])


def has_any(outline: Outline, keys: Set[str]) -> bool:
    """Return whether some word of an outline may have one of these keys."""
    return any(not keys.isdisjoint(own) for own, _ in outline)


class KeyPositions:
    """The positions of each key in one sentence, as a bit for each word, against which outlines are tested."""

    def __init__(self, where: Mapping[str, list[int]]) -> None:
        self._bits: Memo[tuple[str, ...], int] = Memo(
            lambda keys: sum({1 << position for key in keys for position in where.get(key, ())})
        )

    def fit(self, outline: Outline) -> bool:
        """Return whether the sentence has the words of an outline in their order, and near enough."""
        ends = 0
        for keys, reach in outline:
            if not ends:
                allowed = -1
            elif reach == _ANY_REACH:
                allowed = -(ends & -ends) << 1  # all the words after the first of them
            else:
                allowed = ends << 1
                for shift in range(2, reach + 1):
                    allowed |= ends << shift
            if not (ends := allowed & self._bits[keys]):
                return False
        return True
