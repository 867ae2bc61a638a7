"""The order of a word's readings while rules run.

vislcg3's REMOVE moves the last reading into the place of each one that it takes out, and the input's order
comes back only on output. That shows wherever the first reading decides: in unification, in a careful scan
and under `NOT … C`. Real grammars are tuned to the result, so we shuffle as it does.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...model.sentence import Reading, Word


def survivors(count: int, removed: Sequence[int]) -> list[int]:
    """Return the indexes of the readings that REMOVE leaves, in their new order. `removed` is ascending."""
    kept = list(range(count))
    for index in reversed(removed):
        kept[index] = kept[-1]
        kept.pop()
    return kept


class InputOrder:
    """Remembers the order in which the input gave the readings of each word that rules have shuffled."""

    __slots__ = ("_before",)

    def __init__(self) -> None:
        self._before: dict[Word, tuple[Reading, ...]] = {}

    def remember(self, word: Word) -> None:
        """Note the order of a word's readings, unless that has been done already."""
        self._before.setdefault(word, word.readings)

    def follow(self, word: Word, rewritten: Mapping[Reading, tuple[Reading, ...]]) -> None:
        """Let a word's new readings take the places of those that they were made from."""
        if word in self._before:
            new = {old.analysis: readings for old, readings in rewritten.items()}
            self._before[word] = tuple([r for old in self._before[word] for r in new.get(old.analysis, (old,))])

    def restore(self) -> None:
        """Put the readings of all those words back in the order of the input."""
        for word, before in self._before.items():
            if len(word.readings) > 1:
                word.readings = _ordered(word.readings, before)
            if word.removed:
                word.removed = _ordered(word.removed, before)


def _ordered(readings: tuple[Reading, ...], before: tuple[Reading, ...]) -> tuple[Reading, ...]:
    ranks = {reading.analysis: rank for rank, reading in enumerate(before)}
    return tuple(sorted(readings, key=lambda reading: ranks.get(reading.analysis, len(before))))
