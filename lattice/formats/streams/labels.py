"""The MWE labels that an earlier run left in a CG or Apertium stream, on their way into another format.

A run with no lexicon does not take them off. Another format must not get them as tags, or a category would pass for a
part of speech.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...model.origin import Origin
from ...model.sentence import MweArc, Part, Reading, Sentence


class Label(NamedTuple):
    """What the label on one word tells of an MWE."""

    number: str
    whole: Reading | None  # the MWE's reading, which not every word bears
    inflects: bool = False  # this word gives the whole its morphology


Unlabel = Callable[[Reading], tuple[Reading, list[Label]]]


def with_labels_as_mwes(sentence: Sentence, unlabel: Unlabel) -> Sentence:
    """Return the sentence with the words' own readings, and an MWE for each label. `unlabel` parts the two."""
    words, found = list(sentence.words), dict[str, dict[int, tuple[Reading, Label]]]()
    for position, word in enumerate(words):
        pairs = [unlabel(reading) for reading in word.readings]
        for own, labels in pairs:
            for label in labels:
                found.setdefault(label.number, {}).setdefault(position, (own, label))
        if any(labels for _, labels in pairs):
            words[position] = word.with_readings(tuple({own.analysis: own for own, _ in pairs}.values()))
    mwes = []
    for members in found.values():
        labels = [label for _, label in members.values()]
        if whole := next((label.whole for label in labels if label.whole), None):
            parts = tuple([Part(position, (own,)) for position, (own, _) in members.items()])
            inflecting = next((index for index, label in enumerate(labels) if label.inflects), None)
            mwes.append(MweArc(whole, parts, inflecting, origin=Origin("the input's labels")))
    for position in {position for mwe in mwes for position in mwe.positions} if sentence.decided else ():
        words[position] = words[position].with_readings(())
    return replace(sentence, words=words, mwes=[*sentence.mwes, *mwes]) if found else sentence
