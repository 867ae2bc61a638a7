"""The exact best path."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..model.lattice import Lattice
from ..model.search import millionths
from ..model.sentence import MweArc, Part, Reading, Sentence


def best_path(lattice: Lattice) -> Sentence:
    """The sentence with one arc over each word. The lattice is left as it is."""
    chosen: list[MweArc] = []
    for positions, mwes in lattice.clusters():
        chosen += lattice.search(positions, mwes).best()
    return along(lattice.sentence, chosen, {})


def along(sentence: Sentence, mwes: Iterable[MweArc], readings: Mapping[int, Reading]) -> Sentence:
    """The path through these MWEs and readings; any other word takes its heaviest reading."""
    words = [
        word if len(word.readings) < 2 else word.with_readings((readings.get(i) or _heaviest(word.readings),))
        for i, word in enumerate(sentence.words)
    ]
    settled = []
    for mwe in sorted(mwes, key=MweArc.precedence):
        parts = tuple(Part(i, (_fittest(found, sentence.words[i].readings),)) for i, found in mwe.parts)
        settled.append(replace(mwe, parts=parts))
        for position in mwe.positions:
            words[position] = words[position].with_readings(())
    return replace(sentence, words=words, mwes=settled, decided=True)


def _heaviest(readings: Iterable[Reading]) -> Reading:
    """Among equals, the first in the input."""
    return max(readings, key=lambda reading: millionths(reading.weight))


def _fittest(analyses: tuple[Reading, ...], live: tuple[Reading, ...]) -> Reading:
    """A component's analysis: if possible, one that the rules also left to the word."""
    if len(analyses) == 1:
        return analyses[0]
    left = {reading.analysis for reading in live}
    return _heaviest([reading for reading in analyses if reading.analysis in left] or analyses)
