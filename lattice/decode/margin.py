"""How near the best path came to being another."""

from __future__ import annotations

from collections.abc import Collection

from ..model.lattice import Lattice
from ..model.sentence import MweArc

_LARGEST_CLUSTER = 100  # MWEs; each costs a search of its own


def mwe_margins(lattice: Lattice, best: Collection[MweArc]) -> dict[MweArc, float]:
    """What the best path would lose by leaving out an expression that it has, or by taking one that it has not.

    An MWE is missing from the answer if no path decides it the other way.
    """
    margins = {}
    for positions, mwes in lattice.clusters():
        highest = _weight(lattice, positions, [mwe for mwe in mwes if mwe in best])
        for mwe in mwes if len(mwes) <= _LARGEST_CLUSTER else ():
            if mwe in best:
                others = [m for m in mwes if (m.positions, m.reading.lemma) != (mwe.positions, mwe.reading.lemma)]
                search = lattice.search(positions, others)
            else:
                others = [m for m in mwes if set(m.positions).isdisjoint(mwe.positions)]
                search = lattice.search(positions, [mwe, *others], bare=mwe.positions)
            if search.has_path:
                margins[mwe] = round(highest - _weight(lattice, positions, search.best()), 6)
    return margins


def word_margin(lattice: Lattice) -> float | None:
    """The least that another reading of some word would lose."""
    cohorts = [sorted([r.weight for r in word.readings]) for word in lattice.words if len(word.readings) > 1]
    return min([round(weights[-1] - weights[-2], 6) for weights in cohorts], default=None)


def _weight(lattice: Lattice, positions: list[int], mwes: list[MweArc]) -> float:
    alone = set(positions).difference(*[mwe.positions for mwe in mwes])
    own = [max([reading.weight for reading in lattice.words[position].readings]) for position in alone]
    return sum([mwe.reading.weight for mwe in mwes]) + sum(own)
