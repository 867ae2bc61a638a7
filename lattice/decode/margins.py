"""How near the best path came to being another, for explanations. A *margin* is the weight by which it won."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..model.lattice import Lattice
from ..model.search import PathArc
from ..model.sentence import MweArc, Reading
from .best import Decoding
from .overlap import permit
from .weights import Weights
from .weights_file import WeightLine

_LARGEST_CLUSTER = 100  # MWEs; each may cost a search of its own


class ReadingMargin(NamedTuple):
    """Why the best path gave a word its analysis: the next best one, and the weights that tell the two apart."""

    position: int
    chosen: Reading
    runner_up: Reading
    margin: float
    lines: list[tuple[int, WeightLine]]  # the heaviest first: 1 if only the best path has it, -1 if only the other
    rest: float  # the part of the margin that is due to rules, or to an MWE that only one of the two paths has


def mwe_margins(decoding: Decoding) -> dict[MweArc, float]:
    """Return what the best path would lose by leaving out each expression that it has, or by taking each other MWE.

    An MWE is missing from the answer if no path decides it the other way.
    """
    margins, lattice, trellis = {}, decoding.lattice, decoding.trellis
    path, kept = set(decoding.on_path), {*decoding.on_path, *decoding.overlapping}
    for positions, mwes in lattice.clusters():
        if len(mwes) > _LARGEST_CLUSTER:
            continue
        best = [mwe for mwe in mwes if mwe in path]
        for mwe in mwes:
            if trellis and not any(permit(mwe, other) for other in mwes):
                other = trellis.best_with(mwe.positions[0], partial(_decides_otherwise, mwe, mwe in kept))
                found = [other[0]] if other else []
            else:
                found = list(_margins_by_searching(lattice, positions, mwes, best, mwe, mwe in kept))
            if known := [margin for margin in found if margin >= 0]:
                margins[mwe] = min(known)
    return margins


def _decides_otherwise(mwe: MweArc, is_kept: bool, arc: PathArc) -> bool:
    return (arc.mwe and arc.mwe.expression) != mwe.expression if is_kept else arc.mwe is mwe


def _margins_by_searching(
    lattice: Lattice, positions: list[int], mwes: list[MweArc], best: list[MweArc], mwe: MweArc, is_kept: bool
) -> Iterator[float]:
    """Yield an MWE's margins from new searches of its cluster, each of which leaves some MWEs out.

    `best` has the cluster's MWEs on the best path. Those that the MWE may overlap with do not compete with it, so
    trading places with one of them decides nothing.
    """

    def best_among(allowed: list[MweArc], without_it: bool) -> list[MweArc] | None:
        if without_it:
            search = lattice.search(positions, [m for m in allowed if m.expression != mwe.expression])
        else:
            others = [m for m in allowed if set(m.positions).isdisjoint(mwe.positions)]
            search = lattice.search(positions, [mwe, *others], bare=mwe.positions)
        return search.best_mwes() if search.has_path else None

    def weight(path: list[MweArc]) -> float:
        alone = set(positions).difference(*[each.positions for each in path])
        own = [max([reading.weight for reading in lattice.words[position].readings]) for position in alone]
        return sum([each.reading.weight for each in path]) + sum(own)

    if (mwe in best or not is_kept) and (other := best_among(mwes, is_kept)) is not None:
        met = [each for each in other if not set(each.positions).isdisjoint(mwe.positions)]
        if not (is_kept and met and all(permit(mwe, each) for each in met)):
            yield round(weight(best) - weight(other), 6)
    competing = [each for each in mwes if not permit(mwe, each)]
    if len(competing) < len(mwes):
        same, other = best_among(competing, not is_kept), best_among(competing, is_kept)
        if same is not None and other is not None:
            yield round(weight(same) - weight(other), 6)


def word_margin(lattice: Lattice) -> float | None:
    """Return the least that the rules' weights put between a word's two best readings, or None if no word has two."""
    cohorts = [sorted([r.weight for r in word.readings]) for word in lattice.words if len(word.readings) > 1]
    return min([round(weights[-1] - weights[-2], 6) for weights in cohorts], default=None)


def reading_margins(decoding: Decoding) -> Iterator[ReadingMargin]:
    """Yield the margin of each word among whose analyses the weights of readings and transitions had a choice."""
    if not (trellis := decoding.trellis):
        return
    best, forms = trellis.best(), [word.form for word in decoding.lattice.words]
    for position, chosen in decoding.readings.items():
        if not (other := trellis.best_with(position, partial(_has_another_analysis, chosen))):
            continue
        margin, path = other
        apart = [at for at, (one, another) in enumerate(zip(best, path, strict=True)) if one is not another]
        ours, theirs = (_lines(trellis.weights, forms, each, apart) for each in (best, path))
        lines = [(1, line) for line in (ours - theirs).elements()] + [(-1, line) for line in (theirs - ours).elements()]
        lines.sort(key=lambda pair: (-abs(pair[1].weight), pair[1].file, pair[1].line))
        rest = round(margin - sum([sign * line.weight for sign, line in lines]), 6)
        yield ReadingMargin(position, chosen, path[position].reading, margin, lines, rest)


def _has_another_analysis(reading: Reading, arc: PathArc) -> bool:
    return arc.reading.analysis != reading.analysis


def _lines(weights: Weights, forms: list[str], path: list[PathArc], positions: list[int]) -> Counter[WeightLine]:
    """Return the lines that hold for these words of a path through the trellis, and for the transitions to them."""
    lines = Counter[WeightLine]()
    over = {position: arc.mwe for arc in path if arc.mwe for position in arc.mwe.positions}
    for at in positions:
        profile = weights.profiles[forms[at], path[at].reading]
        before = weights.profiles[forms[at - 1], path[at - 1].reading].side if at else weights.start
        lines.update([*weights.of_reading(profile), *weights.of_transition(before, profile.side)])
        if at + 1 == len(path):
            lines.update(weights.of_transition(profile.side, weights.end))
        if mwe := over.get(at):
            lines.update(weights.of_component(mwe, at, forms[at], path[at].reading))
    return lines
