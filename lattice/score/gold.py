"""What a gold file says of each sentence: its MWEs, or the right readings of its words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..formats.companion.corpus_tokens import is_recut, token_positions
from ..formats.options import FormatOptions
from ..model.sentence import Reading, Sentence, stacked
from .labels import has_labels, labelled_mwes

MARK = "<Correct!>"  # VISL's tag for the right reading


class Gold(NamedTuple):
    """A sentence's annotated MWEs and right readings. Positions count the words as they were read."""

    mwes: frozenset[tuple[int, ...]] | None  # None if the file does not annotate them
    readings: dict[int, list[Reading]]


class GoldCase(NamedTuple):
    """A sentence that no stage has touched yet, with its annotation if it has any."""

    sentence: Sentence
    number: int  # in its file; 0 for text with no words
    gold: Gold | None = None


def cases(sentences: Iterable[Sentence], in_misc: bool = False) -> Iterator[GoldCase]:
    """Yield each sentence with its gold, whose marks are taken off it. `in_misc` counts `Mwe=` labels as gold too.

    Nothing tells a blind parsemetsv file from one with no MWE so far, so without `in_misc` its first label must.
    """
    number, labelled = 0, in_misc
    for sentence in sentences:
        number += bool(sentence.words)
        annotated = has_labels(sentence) or (in_misc and sentence.format == "conllu")
        if sentence.format == "parsemetsv":
            annotated = labelled = labelled or bool(labelled_mwes(sentence))
        mwes = frozenset([tuple(sorted(span)) for span in labelled_mwes(sentence)]) if annotated else None
        readings = _take_marks(sentence) if sentence.inventory is None else {}
        yield GoldCase(
            sentence, number if sentence.words else 0, Gold(mwes, readings) if annotated or readings else None
        )


def fitted(case: GoldCase, options: FormatOptions) -> GoldCase:
    """Return a case whose gold MWEs take the positions of the matches that have the same tokens.

    A label on `du` does not say whether it is for `de`, `le` or both.
    """
    sentence, _, gold = case
    if not (gold and gold.mwes and options.matches and is_recut(sentence)):
        return case
    places = token_positions(sentence)

    def tokens(span: tuple[int, ...]) -> frozenset[int]:
        return frozenset([token for position in span for token in places[position]])

    matches = {tokens(span): span for span in sorted([span for _, span in options.matches(sentence)], key=len)}
    return case._replace(gold=gold._replace(mwes=frozenset([matches.get(tokens(span), span) for span in gold.mwes])))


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
    """Return whether a reading is one of the right ones, perhaps with tags that rules have added."""
    levels = list(reading.levels())
    return any(
        len(wanted := list(each.levels())) == len(levels)
        and all(a.lemma == b.lemma and set(a.tags) <= set(b.tags) for a, b in zip(wanted, levels, strict=True))
        for each in right
    )
