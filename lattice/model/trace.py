"""Renders a lattice's events as the marks that `--trace` prints.

A word's readings are marked with the rules that acted on them, and what was removed is kept beside what is left. A
live MWE needs no mark from here, since it always has its rules as part of its reason.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .events import Event, MweRemoved, ReadingsMarked, ReadingsRemoved, ReadingsWritten, WordRemoved
from .sentence import MweArc, Sentence, replace_analyses


def leave_marks(event: Event, sentence: Sentence, over: Mapping[int, Sequence[MweArc]]) -> None:
    """Note an event in the sentence that it happened to. `over` has the live MWEs over each word."""
    if isinstance(event, ReadingsRemoved):
        sentence.words[event.position].removed += tuple([reading.traced(event.step) for reading in event.readings])
    elif isinstance(event, (ReadingsWritten, ReadingsMarked)):
        word = sentence.words[event.position]
        # They are told by identity, since a copy may equal a reading that the rule did not write.
        marked = {id(reading): reading.traced(event.step) for reading in event.readings}
        word.readings = tuple([marked.get(id(reading), reading) for reading in word.readings])
        if mwes := over.get(event.position):
            replace_analyses(mwes, event.position, {reading.analysis: reading for reading in marked.values()})
    elif isinstance(event, MweRemoved):
        event.mwe.reading = event.mwe.reading.marked(event.step)
        sentence.removed.append(event.mwe)
    elif isinstance(event, WordRemoved):
        sentence.removed_words.append((event.position, event.word))
