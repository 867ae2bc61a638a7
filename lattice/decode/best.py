"""The exact best path."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..model.lattice import Lattice
from ..model.search import millionths
from ..model.sentence import MweArc, Part, Reading, Sentence


def best_path(lattice: Lattice) -> Sentence:
    """The sentence with one arc over each word. The lattice is left as it is."""
    return along(lattice.sentence, best_mwes(lattice), {})


def best_mwes(lattice: Lattice) -> list[MweArc]:
    chosen: list[MweArc] = []
    for positions, mwes in lattice.clusters() if lattice.over else ():
        if len(mwes) > 1:
            chosen += lattice.search(positions, mwes).best()
        elif _beats_its_words(mwes[0], lattice):
            chosen += mwes
    return chosen


def _beats_its_words(mwe: MweArc, lattice: Lattice) -> bool:
    cohorts = [lattice.words[position].readings for position in mwe.positions]
    return not all(cohorts) or millionths(mwe.reading.weight) >= sum([millionths(heaviest(c).weight) for c in cohorts])


def along(sentence: Sentence, mwes: Iterable[MweArc], readings: Mapping[int, Reading]) -> Sentence:
    """The path through these MWEs and readings; any other word takes its heaviest reading."""
    words = [
        word if len(word.readings) < 2 else word.with_readings((readings.get(i) or heaviest(word.readings),))
        for i, word in enumerate(sentence.words)
    ]
    settled = []
    for mwe in sorted(mwes, key=MweArc.precedence):
        if max([len(part.readings) for part in mwe.parts]) > 1:
            parts = tuple([Part(i, (_fittest(found, sentence.words[i].readings),)) for i, found in mwe.parts])
            mwe = replace(mwe, parts=parts)
        settled.append(mwe)
        for position in mwe.positions:
            words[position] = words[position].with_readings(())
    return sentence.settled(words, settled)


def heaviest(readings: Sequence[Reading]) -> Reading:
    """Among equals, the first in the input."""
    return readings[0] if len(readings) == 1 else max(readings, key=lambda reading: millionths(reading.weight))


def _fittest(analyses: tuple[Reading, ...], live: tuple[Reading, ...]) -> Reading:
    """A component's analysis: if possible, one that the rules also left to the word."""
    if len(analyses) == 1:
        return analyses[0]
    left = {reading.analysis for reading in live}
    return heaviest([reading for reading in analyses if reading.analysis in left] or analyses)
