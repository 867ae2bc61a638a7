"""Lets a scan pass over long stretches of a sentence in which no cohort can end it.

Without this, a scan that finds nothing costs the length of the sentence at each of its targets. The cohorts are grouped
in blocks of 8, 64, 512 and so on. A block's *summary* is the union of what its cohorts hold, so one test rules out the
whole block.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from operator import or_

SHORT_SCAN = 32  # cohorts; up to this many, it is quicker to look at each
_BITS = 3  # a block has 2 ** _BITS blocks of the next lower level


class Summaries:
    """The summaries of one sentence. A block is summarised when it is needed.

    They keep no reference to their owner. With such a cycle, finished sentences would pile up until Python's
    collector runs, which a command makes it do seldom.
    """

    def __init__(self) -> None:
        self._blocks: dict[tuple[int, int], int] = {}  # by level and number
        self._highest = 0  # of those levels

    def first(self, of_cohort: Callable[[int], int], wanted: int, start: int, stop: int, step: int) -> int:
        """Return the first position in `range(start, stop, step)` whose cohort holds something wanted, or else `stop`.

        `of_cohort` gives what the cohort at a position holds, as a bit mask. The step is 1 or -1.
        """
        position = start
        while (remaining := (stop - position) * step) > 0:
            edge = position + (step < 0)
            largest = min(edge & -edge or 1, remaining)  # of the blocks that start here and end before the stop
            level = (largest.bit_length() - 1) // _BITS
            while self._summary(of_cohort, level, position >> level * _BITS) & wanted:
                if not level:
                    return position
                level -= 1
            position += step << level * _BITS
        return stop

    def forget(self, changed: Iterable[int]) -> None:
        """Drop the summaries of the blocks that have these cohorts."""
        for position in changed:
            for level in range(1, self._highest + 1):
                self._blocks.pop((level, position >> level * _BITS), None)

    def _summary(self, of_cohort: Callable[[int], int], level: int, number: int) -> int:
        if not level:
            return of_cohort(number)
        if (level, number) not in self._blocks:
            parts = range(number << _BITS, number + 1 << _BITS)
            summaries = [self._summary(of_cohort, level - 1, part) for part in parts]
            self._blocks[level, number] = reduce(or_, summaries)
            self._highest = max(self._highest, level)
        return self._blocks[level, number]
