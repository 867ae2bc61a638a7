"""Which of several words stands for them all in a dependency tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest


def top(positions: Sequence[int], heads: Sequence[int | None]) -> int | None:
    """Return the first of these words that is nearest the root. One with no head comes after all that have one."""
    highest = None
    for position in [position for position in positions if heads[position] is not None] or positions[:1]:
        if highest is None or _is_higher(position, highest, heads):
            highest = position
    return highest


def _is_higher(one: int, other: int, heads: Sequence[int | None]) -> bool:
    """Return whether a word is nearer the root than another. Both climb only until their ways meet."""
    ours, theirs = dict[int, int](), dict[int, int]()  # the words that each has passed, with the steps to them
    for steps, pair in enumerate(zip_longest(upwards(one, heads), upwards(other, heads))):
        for position, passed in zip(pair, (ours, theirs), strict=True):
            if position is not None:
                passed[position] = steps
                if position in ours and position in theirs:
                    return ours[position] < theirs[position]
    return len(ours) < len(theirs)


def upwards(position: int | None, heads: Sequence[int | None]) -> Iterator[int]:
    """Yield the position of a word and of those above it, each once, although the heads may form a cycle."""
    seen = set()
    while position is not None and position >= 0 and position not in seen:
        yield position
        seen.add(position)
        position = heads[position]
