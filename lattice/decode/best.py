"""The best path of a lattice, with the MWEs that are written on top of it, and its n best paths."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from ..model.lattice import Lattice
from ..model.search import MOST_OPEN, PathArc
from ..model.sentence import MweArc, Part, Reading, Sentence, heaviest, millionths
from .confidence import confident, is_forced, lead_over_words
from .overlap import addable, has_permit
from .trellis import left_by_rules, trellis_of


class Decoding:
    """What the decoder chooses in a lattice, which it leaves as it is.

    `mwes` has three kinds: those `on_path`; the `overlapping` ones, which a tag allows to share words with those; and,
    under a minimum confidence, the `revived` ones, which reach the minimum although their weight is against them.
    """

    def __init__(self, lattice: Lattice) -> None:
        self.lattice = lattice = confident(lattice)  # without the MWEs that fall short of the minimum
        self.trellis = trellis = trellis_of(lattice)
        # With a trellis, the weights choose a reading for each word, also inside MWEs, and give the path a `tagging`.
        self.on_path, self.readings, self.tagging = (
            _taken(trellis.best()) if trellis else (_best_mwes(lattice), {}, 0.0)
        )
        self.overlapping = _overlapping(self.on_path, lattice)
        self.revived = _revived(self.on_path + self.overlapping, lattice)
        self.mwes = self.on_path + self.overlapping + self.revived

    def reading(self, position: int) -> Reading:
        """Return the chosen reading of a word that is in no chosen MWE."""
        return self.readings.get(position) or heaviest(self.lattice.words[position].readings)


def best_path(lattice: Lattice) -> Sentence:
    """Return the sentence with only the chosen arcs. Its `weight` is that of the path."""
    decoding = Decoding(lattice)
    return _along(lattice.sentence, decoding.mwes, decoding.readings, decoding.tagging)


def n_best(lattice: Lattice, count: int) -> list[Sentence]:
    """Return so many of the best paths, the best first. They have no overlapping or revived MWEs."""
    lattice = confident(lattice)
    search = trellis_of(lattice) or lattice.search(every_reading=True)
    return [_along(lattice.sentence, *_taken(path)) for path in islice(search.ranked(), count)]


def _taken(path: Sequence[PathArc]) -> tuple[list[MweArc], dict[int, Reading], float]:
    """Return a path's MWEs, its readings by position, and what the weights of readings and transitions give it."""
    readings = {arc.position: arc.reading for arc in path}
    return [arc.mwe for arc in path if arc.mwe], readings, sum([arc.tagging for arc in path]) / 1e6


def _overlapping(path: list[MweArc], lattice: Lattice) -> list[MweArc]:
    """Return the MWEs that outweigh their words and may share some with the path's, the heaviest first."""
    mwes = lattice.sentence.mwes
    if not (0 < len(path) < len(mwes) and any(map(has_permit, mwes))):
        return []
    others = [mwe for mwe in mwes if lead_over_words(mwe, lattice) >= 0]
    others.sort(key=lambda mwe: (-millionths(mwe.reading.weight), mwe.precedence()))
    return addable(path, others, must_overlap=True)


def _revived(chosen: list[MweArc], lattice: Lattice) -> list[MweArc]:
    """Return, under a minimum confidence, the other MWEs for which there is still room, the most confident first.

    `lattice` holds only those that reach the minimum. They displace none, so a lower minimum loses no MWE to them.
    """
    if lattice.sentence.calibration.minimum is None:
        return []
    return addable(chosen, sorted(lattice.sentence.mwes, key=lambda mwe: (-(mwe.confidence or 0), mwe.precedence())))


def _best_mwes(lattice: Lattice) -> list[MweArc]:
    """Return the MWEs of the best path where only the rules' weights count, so that each cluster decides by itself.

    No search is made for an MWE that overlaps with no other that has a chance.
    """
    if not lattice.over:
        return []
    contenders = lattice.sentence.mwes
    is_exact = len(contenders) <= MOST_OPEN  # A search that might be narrowed must warn as it would with all the MWEs.
    if is_exact:  # Leaving out the hopeless ones saves a tenth to a fifth of decoding.
        contenders = [mwe for mwe in contenders if _has_chance(mwe, lattice)]
    covered = [position for mwe in contenders for position in mwe.positions]
    if is_exact and len(set(covered)) == len(covered):
        return contenders
    chosen: list[MweArc] = []
    for positions, mwes in lattice.clusters(covered, contenders if is_exact else None):
        if len(mwes) > 1:
            chosen += lattice.search(positions, mwes).best_mwes()
        elif _has_chance(mwes[0], lattice):
            chosen += mwes
    return chosen


def _has_chance(mwe: MweArc, lattice: Lattice) -> bool:
    """Return whether an MWE would be chosen if it overlapped with no other."""
    return lead_over_words(mwe, lattice) >= 0 or is_forced(mwe, lattice)


def _along(sentence: Sentence, mwes: Iterable[MweArc], readings: Mapping[int, Reading], tagging: float) -> Sentence:
    """Return the sentence with only these MWEs and readings. Any other word takes its heaviest reading."""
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
            parts = []
            for part in mwe.parts:
                at, analyses = part.position, _agreed(part, over[part.position])
                parts.append(Part(at, (_fittest(analyses, readings.get(at), sentence.words[at].readings),)))
            mwe = replace(mwe, parts=tuple(parts))
        settled.append(mwe)
        for position in mwe.positions:
            words[position] = words[position].with_readings(())
    path = sentence.settled(words, settled)
    path.tagging = tagging
    return path


def _agreed(part: Part, sharing: list[Part]) -> tuple[Reading, ...]:
    """Return the analyses of a word that fit it in all the MWEs that share it, or else those that fit this part."""
    common = set.intersection(*[{reading.analysis for reading in other.readings} for other in sharing])
    return tuple([reading for reading in part.readings if reading.analysis in common]) or part.readings


def _fittest(analyses: tuple[Reading, ...], chosen: Reading | None, live: tuple[Reading, ...]) -> Reading:
    """Return a component's analysis: if possible the chosen one, or else one that the rules also left to the word."""
    if chosen in analyses:
        return analyses[analyses.index(chosen)]
    return heaviest(left_by_rules(analyses, live))
