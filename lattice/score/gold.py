"""What a gold file says of each sentence: its MWEs, or the right readings of its words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model.sentence import Reading, Sentence, stacked
from .labels import has_labels, labelled_mwes

MARK = "<Correct!>"  # VISL's tag for the right reading


class Gold(NamedTuple):
    """Positions count the words as they were read."""

    mwes: frozenset[tuple[int, ...]] | None  # None if the file does not annotate them
    readings: dict[int, list[Reading]]


class Case(NamedTuple):
    """A sentence that no stage has touched yet."""

    sentence: Sentence
    number: int  # in its file; 0 for text with no words
    gold: Gold | None = None


def cases(sentences: Iterable[Sentence], in_misc: bool = False) -> Iterator[Case]:
    """The marks are taken off, so that no rule sees them. `in_misc` counts `Mwe=` labels as gold too."""
    number = 0
    for sentence in sentences:
        number += bool(sentence.words)
        annotated = has_labels(sentence) or (in_misc and sentence.format == "conllu")
        mwes = frozenset([tuple(sorted(span)) for span in labelled_mwes(sentence)]) if annotated else None
        readings = _take_marks(sentence) if sentence.inventory is None else {}
        yield Case(sentence, number if sentence.words else 0, Gold(mwes, readings) if annotated or readings else None)


def _take_marks(sentence: Sentence) -> dict[int, list[Reading]]:
    right = {}
    for position, word in enumerate(sentence.words):
        marked = {r: _unmarked(r) for r in word.readings if any(MARK in level.tags for level in r.levels())}
        if marked:
            right[position] = list(marked.values())
            word.readings = tuple([marked.get(reading, reading) for reading in word.readings])
    return right


def _unmarked(reading: Reading) -> Reading:
    return stacked([r._replace(tags=tuple([tag for tag in r.tags if tag != MARK])) for r in reading.levels()])


def is_among(reading: Reading, right: list[Reading]) -> bool:
    """Rules may have added tags to the reading that is marked."""
    levels = list(reading.levels())
    return any(
        len(wanted := list(each.levels())) == len(levels)
        and all(a.lemma == b.lemma and set(a.tags) <= set(b.tags) for a, b in zip(wanted, levels, strict=True))
        for each in right
    )
