"""Looking up the entries of a very long sentence, a part at a time.

The index proposes an entry once a sentence has all its words. In thousands of words, most common entries have theirs
somewhere, and each would be tried at every place of its first word. So a long sentence is looked up in overlapping
*neighbourhoods*, and an entry is tried only in those that have all its words.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...model.sentence import nearest
from ..matching.limits import HORIZON
from ..matching.tree import SentenceTree

LONGEST_WHOLE = 300  # words; a sentence no longer than this is looked up whole
_FEW_ENTRIES = 100  # a sentence that has the words of no more than these is looked up whole too
_STRIDE = 80  # words from the start of one neighbourhood to that of the next; they overlap by `HORIZON`
_LONG_LINK = 12  # words between a word and its head, past which the head joins the word's neighbourhoods
_ANCESTORS = 2  # of such a word, that join them
_DEPENDENTS = 6  # of each of those ancestors, that join them too


class Neighbourhood(NamedTuple):
    """Some words of a sentence. `where` has, for each key, the indexes in `positions` of the words that have it."""

    positions: Sequence[int]
    where: Mapping[str, list[int]]
    slots: int  # the bits of the slots that its words may fill


def stretches(size: int, entries: int) -> list[range]:
    """Return the positions of a sentence in parts that overlap by `HORIZON` words. Most sentences are one part.

    `entries` is the number of those whose words the whole sentence has.
    """
    if size <= LONGEST_WHOLE or entries <= _FEW_ENTRIES:
        return [range(size)]
    return [range(start, min(start + _STRIDE + HORIZON, size)) for start in range(0, size - HORIZON, _STRIDE)]


def neighbourhoods(tree: SentenceTree, parts: list[range]) -> Iterator[list[int]]:
    """Yield the positions of each neighbourhood: one of the `stretches`, and the distant words linked to it."""
    mentions: dict[int, list[int]] = {}
    for position, (pronoun, _) in enumerate(tree.mentions, tree.size):
        mentions.setdefault(pronoun, []).append(position)
    for stretch in parts:
        distant = {
            head
            for position in stretch
            if (head := tree.heads[position]) is not None and head not in stretch and abs(head - position) > _LONG_LINK
        }
        linked = [position for head in distant for position in _family(head, tree)]
        yield sorted({*stretch, *linked, *[mention for at in stretch for mention in mentions.get(at, ())]})


def _family(head: int | None, tree: SentenceTree) -> Iterator[int]:
    """Yield a word and the next ones above it in the tree, each with its nearest dependents."""
    for _ in range(_ANCESTORS):
        if head is not None and head >= 0:
            yield head
            yield from nearest(tree.children(head), head, _DEPENDENTS)
            head = tree.heads[head]
