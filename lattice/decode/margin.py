"""How near the best path came to being another."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.lattice import Lattice
from ..model.sentence import MweArc
from .best import path_choice, with_riders
from .overlap import permit
from .rivals import lead
from .trellis import Trellis

_LARGEST_CLUSTER = 100  # MWEs; each costs a search of its own


def mwe_margins(lattice: Lattice, trellis: Trellis | None) -> dict[MweArc, float]:
    """What the best path would lose by leaving out an expression that it has, or by taking one that it has not.

    An MWE is missing from the answer if no path decides it the other way.
    """
    choice = path_choice(lattice, trellis)
    margins, path, kept = {}, set(choice.mwes), set(with_riders(choice, lattice).mwes)
    for positions, mwes in lattice.clusters():
        best = [mwe for mwe in mwes if mwe in path]
        for mwe in mwes if len(mwes) <= _LARGEST_CLUSTER else ():
            if trellis and not any(permit(mwe, other) for other in mwes):
                found = _margins_with_tagging(trellis, mwe, mwe in kept)
            else:
                found = _margins(lattice, positions, mwes, best, mwe, mwe in kept)
            if known := [margin for margin in found if margin >= 0]:
                margins[mwe] = min(known)
    return margins


def _margins_with_tagging(trellis: Trellis, mwe: MweArc, is_kept: bool) -> Iterator[float]:
    for score, move in trellis.through(mwe.positions[0]):
        if (move.mwe and move.mwe.expression) != mwe.expression if is_kept else move.mwe is mwe:
            yield lead(trellis, score)


def _margins(
    lattice: Lattice, positions: list[int], mwes: list[MweArc], best: list[MweArc], mwe: MweArc, is_kept: bool
) -> Iterator[float]:
    """MWEs that may share words are no rivals, so trading places with such a partner decides nothing."""
    rivals = [other for other in mwes if not permit(mwe, other)]
    if (mwe in best or not is_kept) and (other := _other_path(lattice, positions, mwes, mwe, is_kept)) is not None:
        met = [each for each in other if not set(each.positions).isdisjoint(mwe.positions)]
        if not (is_kept and met and all(permit(mwe, each) for each in met)):
            yield round(_weight(lattice, positions, best) - _weight(lattice, positions, other), 6)
    if len(rivals) < len(mwes):
        paths = [_other_path(lattice, positions, rivals, mwe, leaving) for leaving in (not is_kept, is_kept)]
        if paths[0] is not None and paths[1] is not None:
            yield round(_weight(lattice, positions, paths[0]) - _weight(lattice, positions, paths[1]), 6)


def _other_path(
    lattice: Lattice, positions: list[int], mwes: list[MweArc], mwe: MweArc, leaving: bool
) -> list[MweArc] | None:
    """The best one without this expression, or else with it."""
    if leaving:
        others = [m for m in mwes if m.expression != mwe.expression]
        search = lattice.search(positions, others)
    else:
        others = [m for m in mwes if set(m.positions).isdisjoint(mwe.positions)]
        search = lattice.search(positions, [mwe, *others], bare=mwe.positions)
    return search.best() if search.has_path else None


def word_margin(lattice: Lattice) -> float | None:
    """The least that another reading of some word would lose."""
    cohorts = [sorted([r.weight for r in word.readings]) for word in lattice.words if len(word.readings) > 1]
    return min([round(weights[-1] - weights[-2], 6) for weights in cohorts], default=None)


def _weight(lattice: Lattice, positions: list[int], mwes: list[MweArc]) -> float:
    alone = set(positions).difference(*[mwe.positions for mwe in mwes])
    own = [max([reading.weight for reading in lattice.words[position].readings]) for position in alone]
    return sum([mwe.reading.weight for mwe in mwes]) + sum(own)
