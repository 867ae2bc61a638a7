"""The exact best path."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.lattice import Lattice
from ..model.search import MOST_OPEN, millionths
from ..model.sentence import MweArc, Part, Reading, Sentence
from .confidence import confident, minimum_of
from .confidence import lead_over_words as lead_over_words
from .overlap import has_permit, permit, riders
from .trellis import Move, Trellis, left_by_rules, trellis_of


class Choice(NamedTuple):
    mwes: list[MweArc]
    readings: Mapping[int, Reading] = {}  # where weights on transitions chose them, also inside MWEs
    tagging: float = 0.0

    @classmethod
    def of(cls, moves: Sequence[Move]) -> Choice:
        readings = {position: move.option.reading for position, move in enumerate(moves)}
        return cls([move.mwe for move in moves if move.mwe], readings, sum([move.tagging for move in moves]) / 1e6)

    def reading(self, position: int, lattice: Lattice) -> Reading:
        """Of a word that is in no MWE."""
        return self.readings.get(position) or heaviest(lattice.words[position].readings)


def best_path(lattice: Lattice) -> Sentence:
    """The sentence with one arc over each word. The lattice is left as it is."""
    return along(lattice.sentence, *best_choice(lattice))


def best_mwes(lattice: Lattice, overlapping: bool = True) -> list[MweArc]:
    return (best_choice(lattice) if overlapping else path_choice(lattice, trellis_of(lattice))).mwes


def best_choice(lattice: Lattice) -> Choice:
    lattice = confident(lattice)
    return with_revived(with_riders(path_choice(lattice, trellis_of(lattice)), lattice), lattice)


def path_choice(lattice: Lattice, trellis: Trellis | None) -> Choice:
    """The best path alone. `trellis` is the lattice's, which a caller that needs it again builds only once."""
    return Choice.of(trellis.best()) if trellis else Choice(_heaviest_mwes(lattice))


def with_riders(choice: Choice, lattice: Lattice) -> Choice:
    """It also has the MWEs that may share words with the path's."""
    if 0 < len(choice.mwes) < len(mwes := lattice.sentence.mwes) and any(map(has_permit, mwes)):
        chosen = set(choice.mwes)
        others = [mwe for mwe in mwes if mwe not in chosen and lead_over_words(mwe, lattice) >= 0]
        return choice._replace(mwes=[*choice.mwes, *riders(choice.mwes, others)])
    return choice


def with_revived(choice: Choice, lattice: Lattice) -> Choice:
    """Under a minimum confidence, add the MWEs that the weights rejected, on the words that are still free.

    `lattice` holds only those that reach the minimum. They displace none, so a lower minimum loses no MWE to them.
    """
    if minimum_of(lattice) is None:
        return choice
    kept, over = list(choice.mwes), dict[int, list[MweArc]]()
    rejected = set(lattice.sentence.mwes).difference(kept)
    for mwe in [*kept, *sorted(rejected, key=lambda mwe: (-(mwe.confidence or 0), mwe.precedence()))]:
        if mwe in rejected:
            if not all(permit(mwe, other) for position in mwe.positions for other in over.get(position, ())):
                continue
            kept.append(mwe)
        for position in mwe.positions:
            over.setdefault(position, []).append(mwe)
    return choice._replace(mwes=kept)


def _heaviest_mwes(lattice: Lattice) -> list[MweArc]:
    if not lattice.over:
        return []
    hopeless = _hopeless(lattice)
    contenders = [mwe for mwe in lattice.sentence.mwes if mwe not in hopeless]
    covered = [position for mwe in contenders for position in mwe.positions]
    if len(lattice.sentence.mwes) <= MOST_OPEN and len(set(covered)) == len(covered):
        return contenders
    chosen: list[MweArc] = []
    for positions, mwes in lattice.clusters(covered, contenders if hopeless else None):
        if len(mwes) > 1:
            chosen += lattice.search(positions, mwes).best()
        elif lead_over_words(mwes[0], lattice) >= 0 or not all(lattice.words[at].readings for at in positions):
            chosen += mwes
    return chosen


def _hopeless(lattice: Lattice) -> set[MweArc]:
    """The MWEs that their words, each by itself, outweigh. None is sought where a search might be narrowed."""
    mwes, words = lattice.sentence.mwes, lattice.words
    if len(mwes) > MOST_OPEN:
        return set()
    return {m for m in mwes if lead_over_words(m, lattice) < 0 and all(words[at].readings for at in m.positions)}


def along(
    sentence: Sentence, mwes: Iterable[MweArc], readings: Mapping[int, Reading], tagging: float = 0.0
) -> Sentence:
    """The path through these MWEs and readings; any other word takes its heaviest reading."""
    words = list(sentence.words)
    for i, word in enumerate(words if sentence.is_ambiguous else ()):
        if len(word.readings) > 1:
            words[i] = word.with_readings((readings.get(i) or heaviest(word.readings),))
    settled, ordered = [], sorted(mwes, key=MweArc.precedence)
    over: dict[int, list[Part]] = {}
    for mwe in ordered:
        for part in mwe.parts:
            over.setdefault(part.position, []).append(part)
    for mwe in ordered:
        if max([len(part.readings) for part in mwe.parts]) > 1:
            choices = [(part.position, _agreed(part, over[part.position])) for part in mwe.parts]
            parts = tuple(
                [Part(i, (_fittest(found, readings.get(i), sentence.words[i].readings),)) for i, found in choices]
            )
            mwe = replace(mwe, parts=parts)
        settled.append(mwe)
        for position in mwe.positions:
            words[position] = words[position].with_readings(())
    path = sentence.settled(words, settled)
    path.tagging = tagging
    return path


def heaviest(readings: Sequence[Reading]) -> Reading:
    """Among equals, the first in the input."""
    return readings[0] if len(readings) == 1 else max(readings, key=lambda reading: millionths(reading.weight))


def _agreed(part: Part, sharing: list[Part]) -> tuple[Reading, ...]:
    """Of a word in several MWEs, the analyses that fit them all, if there are any."""
    common = set.intersection(*[{reading.analysis for reading in other.readings} for other in sharing])
    return tuple([reading for reading in part.readings if reading.analysis in common]) or part.readings


def _fittest(analyses: tuple[Reading, ...], chosen: Reading | None, live: tuple[Reading, ...]) -> Reading:
    """A component's analysis: if possible the chosen one, or else one that the rules also left to the word."""
    if chosen in analyses:
        return analyses[analyses.index(chosen)]
    return heaviest(left_by_rules(analyses, live))
