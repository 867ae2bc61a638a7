"""Bounds on the matches in a sentence that repeats the words of an entry again and again.

There each word could pair with each of the others. No bound is reached in an ordinary sentence.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ...model.sentence import MweArc

MOST_MATCHES = 16
"""From one word by one schema; the nearest are kept. Only `*` gaps in repetitive text come near it."""

CROWD = 100  # matches of one entry in a sentence, past which they are thinned out
_NEAREST = 2  # of those matches, that each word keeps
WIDE = 100  # words from the first of a match to its last
MOST_WIDE = 16  # matches in a sentence that are wider than that

Words = tuple[int, ...]  # the positions of a match, in ascending order


def thinned(matches: Iterable[Words]) -> set[Words]:
    """Return the matches of one entry that are among the nearest of one of their words.

    A word that many others could pair with still has no more than `MOST_MATCHES`.
    """
    kept, nearer, taken = set[Words](), Counter[int](), Counter[int]()
    for match in sorted(set(matches), key=_width):
        if min(map(nearer.__getitem__, match)) < _NEAREST and max(map(taken.__getitem__, match)) < MOST_MATCHES:
            kept.add(match)
            taken.update(match)
        for position in match:
            nearer[position] += 1
    return kept


def without_widest(arcs: list[MweArc]) -> list[MweArc]:
    """Return the arcs of a sentence with only the narrowest of the wide matches, whose gaps each rule may search."""
    wide = {mwe.positions for mwe in arcs if mwe.positions[-1] - mwe.positions[0] > WIDE}
    surplus = set(sorted(wide, key=_width)[MOST_WIDE:])
    return [mwe for mwe in arcs if mwe.positions not in surplus] if surplus else arcs


def _width(match: Words) -> tuple[int, Words]:
    return match[-1] - match[0], match
