"""Choosing among the matches on the same words: which give way, which are merged, and which wins a tie."""

from __future__ import annotations

from ...model.lattice import Lattice
from ...model.origin import DICTIONARY_FORM, Origin
from ...model.sentence import MweArc, Part
from ..naming.slots import PRODUCTIVE
from .adaptation import OWN

RESERVE = "<reserve>"


def priority(mwe: MweArc) -> int:
    """Return the priority of a match. Of those on the same words, only the ones with the lowest number are proposed."""
    tags = mwe.reading.tags
    return 2 * (PRODUCTIVE in tags) + (RESERVE in tags) - 4 * (OWN in tags and RESERVE not in tags)


def share_words(arcs: list[MweArc]) -> bool:
    """Return whether some of the arcs have the very same words."""
    return len(arcs) > 1 and len({mwe.positions for mwe in arcs}) < len(arcs)


def not_giving_way(arcs: list[MweArc]) -> list[MweArc]:
    """Return the matches that do not give way to another on the same words."""
    lowest: dict[tuple[int, ...], int] = {}
    priorities = list(map(priority, arcs))
    for mwe, own in zip(arcs, priorities, strict=True):
        if own <= lowest.get(mwe.positions, own):
            lowest[mwe.positions] = own
    return [mwe for mwe, own in zip(arcs, priorities, strict=True) if own == lowest[mwe.positions]]


def distinct(arcs: list[MweArc], lattice: Lattice) -> list[MweArc]:
    """Return the arcs with those that are alike merged, and without those that the lattice has."""
    present, found = {_identity(mwe): mwe for mwe in lattice.sentence.mwes}, dict[object, MweArc]()
    for mwe in arcs:
        if given := present.get(identity := _identity(mwe)):
            if given.reading.lemma == given.canonical:  # the lattice was written without citation forms
                given.reading = given.reading._replace(lemma=mwe.reading.lemma)
        elif found.setdefault(identity, mwe) is not mwe:
            found[identity] = _merged(found[identity], mwe, lattice)
    return list(found.values())


def tie_rank(mwe: MweArc, lattice: Lattice) -> tuple[object, ...]:
    """Return the key by which tied arcs are sorted. It follows from the text's analyses, not the lexicon's lines."""
    cohorts = [(lattice.words[position].readings, readings[0]) for position, readings in mwe.parts]
    analyses = [cohort.index(first) if first in cohort else 0 for cohort, first in cohorts]
    return mwe.canonical, mwe.positions, analyses, -_support(mwe), mwe.reading.tags


def _identity(mwe: MweArc) -> object:
    return mwe.positions, mwe.canonical, mwe.reading.analysis[1:]


def _support(mwe: MweArc) -> int:
    """Return in how many tags a dictionary's reading agrees with its words, so that the best of a form comes first."""
    if mwe.origin.kind != DICTIONARY_FORM:
        return 0
    return sum([tag in readings[0].tags for _, readings in mwe.parts for tag in mwe.reading.tags])


def _merged(earlier: MweArc, mwe: MweArc, lattice: Lattice) -> MweArc:
    """Return the one arc for two matches of the same words: the sure one, or one with the analyses of both."""
    # Where a word is repeated, two orders can fit the same words; the lower one is kept.
    kept, other = sorted([earlier, mwe], key=lambda arc: (not arc.sure, arc.shape, -(arc.inflecting or 0)))
    if PRODUCTIVE in kept.reading.tags:
        kept.origin = _with_places(kept.origin, other.origin)
    if kept.sure == other.sure and kept.parts != other.parts:
        parts = []
        for at, readings in kept.parts:
            of_either = [each for each in lattice.words[at].readings if each in readings or each in other.analyses(at)]
            parts.append(Part(at, tuple(of_either) or readings))
        kept.parts = tuple(parts)
    return kept


def _with_places(origin: Origin, other: Origin) -> Origin:
    """Return an origin that names the lines of both, since a filled form does not tell which entries gave it."""
    new = [place for place in (*other.also, other.place) if place and not origin.has_line(place)]
    return origin._replace(also=(*origin.also, *new))
