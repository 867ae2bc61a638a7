"""Letting each stage work on some thousands of words at a time, and not on one sentence.

A stage that runs on for a while finds its code and its memos in the processor's caches, which saves a tenth of a run.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeVar

from ..model.lattice import Lattice
from ..model.sentence import Sentence
from ..text.errors import LatticeError, LatticeWarning
from .held_warnings import recorded, replayed

T = TypeVar("T", Sentence, Lattice)
_BATCH = 8000  # words


def read_ahead(items: Iterable[T]) -> Iterator[T]:
    """Yield the items a batch at a time, with warnings and any error in their places. A request ends a batch."""
    rest, goes_on = iter(items), True
    while goes_on:
        events: list[T | LatticeWarning | LatticeError] = []
        room, goes_on = _BATCH, False
        with recorded(events.append):
            for item in rest:
                events.append(item)
                sentence = item.sentence if isinstance(item, Lattice) else item
                room -= len(sentence.words) + len(sentence.mwes) + len(sentence.before) // 100 + 1
                if goes_on := room <= 0 or sentence.flush:
                    break
        yield from replayed(events)
