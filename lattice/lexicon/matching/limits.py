"""Bounds on the search and on the matches in a sentence that repeats the words of an entry again and again.

There each word could pair with each of the others. No bound is reached in an ordinary sentence.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ...model.sentence import MweArc

HORIZON = 40  # words from the last component at which the next is sought, where no relation and no gap says
MOST_MATCHES = 16  # from one word by one schema; the nearest are kept
MOST_TRIES = 100_000  # of a word as a component, for one schema without an order; its first words share them
LEAST_TRIES = 100  # from one of those first words
MOST_REPORTED = 2000  # choices of words for one entry, in a report on its attempts
CROWD = 100  # matches of one entry in a sentence, past which they are thinned out
_NEAREST = 2  # of those matches, that each word keeps
WIDE = 100  # words from the first of a match to its last
MOST_WIDE = 16  # matches in a sentence that are wider than that


def thinned(matches: Sequence[tuple[int, ...]]) -> list[int]:
    """Take the positions of each match of one entry, and return the indexes of the matches to keep.

    Of a crowd, those are kept that are among the nearest of one of their words, and no word has over `MOST_MATCHES`.
    """
    spans = [tuple(sorted(set(at))) for at in matches]
    kept, nearer, taken = set(spans), Counter[int](), Counter[int]()
    for span in sorted(kept, key=_width) if len(kept) > CROWD else ():
        if min(map(nearer.__getitem__, span)) < _NEAREST and max(map(taken.__getitem__, span)) < MOST_MATCHES:
            taken.update(span)
        else:
            kept.remove(span)
        for position in span:
            nearer[position] += 1
    return [index for index, span in enumerate(spans) if span in kept]


def without_widest(arcs: list[MweArc]) -> list[MweArc]:
    """Return the arcs of a sentence with only the narrowest of the wide matches, whose gaps each rule may search."""
    wide = {mwe.positions for mwe in arcs if mwe.positions[-1] - mwe.positions[0] > WIDE}
    surplus = set(sorted(wide, key=_width)[MOST_WIDE:])
    return [mwe for mwe in arcs if mwe.positions not in surplus] if surplus else arcs


def _width(match: tuple[int, ...]) -> tuple[int, tuple[int, ...]]:
    return match[-1] - match[0], match
