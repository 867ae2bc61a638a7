"""The paths of a lattice, word by word, for weights on the transitions between neighbouring words.

A word inside an MWE keeps its place in the row, with one of the analyses that fit it there, whether the MWE is split
or not. So every path has a reading for each word and a transition at each boundary, and none gains or loses by having
fewer arcs. An MWE brings its own weight, and narrows the choice of its words' analyses.
"""

from __future__ import annotations

from typing import NamedTuple

from ..model.lattice import Lattice
from ..model.search import Edge, Node, PathArc, PathSearch
from ..model.sentence import MweArc, Reading, millionths
from ..text.errors import warn
from .weights import Side, Weights, total

_STATE_BUDGET = 200_000  # shared among the words of a sentence
_NARROWEST = 64


class _ScoredReading(NamedTuple):
    """An analysis that a word may have, with what the weights make of it."""

    reading: Reading
    side: Side
    score: int  # in millionths, without its transitions


# Later words of the open MWEs, each with the number of the list of analyses that its MWE leaves it.
_Pending = tuple[tuple[int, int], ...]
_State = tuple[Node[int], _Pending, Side]


class Trellis(PathSearch[_State]):
    """The search in which each edge crosses one word and gives it an analysis.

    A state is a node of the lattice's `ArcSearch`, the analyses that open MWEs allow the words still to come, and what
    transitions see of the last word.
    """

    def __init__(self, lattice: Lattice, weights: Weights) -> None:
        self.weights, self._words = weights, lattice.words
        self._search = search = lattice.search()
        self._width = max(_NARROWEST, _STATE_BUDGET // (len(self._words) + 1))
        self._own = [self._scored(position, word.readings) for position, word in enumerate(self._words)]
        self._numbers: dict[tuple[_ScoredReading, ...], int] = {}
        self._components = {mwe: self._of_components(mwe, own) for mwe, own in analyses_of(lattice).items()}
        self._analyses = list(self._numbers)
        super().__init__(len(self._words), (search.start, (), weights.start), search.unit)
        if self.narrowed and not search.narrowed:
            message = f"there are more than {self._width} ways to tag this sentence up to one of its words"
            warn(f"{message}; only the best are kept, so its path may not be the very best", lattice.place())

    def edges_from(self, node: Node[_State]) -> list[Edge[_State]]:
        """Return an edge for each analysis of the next word, by itself or in each MWE that may hold it."""
        position, (arc_node, pending, before) = node
        between, is_last, edges = self.weights.between, position + 1 == len(self._words), []
        for mwe, (reading, side, tagging), score, end, later in self._ways(position, arc_node, pending):
            tagging += between[before, side] + (is_last and between[side, self.weights.end])
            arc = PathArc(position, mwe, reading, tagging)
            edges.append((arc, score + tagging * self.unit, (position + 1, (end, later, side))))
        return edges

    def kept(self, index: int, layer: dict[Node[_State], int]) -> dict[Node[_State], int]:
        """Return all the nodes, or the best ones if there are too many."""
        if len(layer) <= self._width:
            return layer
        self.narrowed = True
        return dict(sorted(layer.items(), key=lambda item: -item[1])[: self._width])

    def _ways(
        self, position: int, node: Node[int], pending: _Pending
    ) -> list[tuple[MweArc | None, _ScoredReading, int, Node[int], _Pending]]:
        """Return each way across a word: the MWE that starts there, the analysis, the rules' score, and its end."""
        if node[0] > position:  # an open MWE has this word
            return [(None, each, 0, node, pending[1:]) for each in self._analyses[pending[0][1]]]
        ways: list[tuple[MweArc | None, _ScoredReading, int, Node[int], _Pending]] = []
        for arc, score, end in self._search.edges[node]:
            if arc.mwe is None:
                own = self._own[position]
                ways += [(None, each, millionths(each.reading.weight) * self.unit, end, pending) for each in own]
            elif self._components[arc.mwe]:
                (_, first), *others = self._components[arc.mwe]
                later = tuple(sorted([*pending, *others]))
                ways += [(arc.mwe, each, score, end, later) for each in self._analyses[first]]
        return ways

    def _of_components(self, mwe: MweArc, analyses: dict[int, tuple[Reading, ...]]) -> _Pending:
        """Return an MWE's words with their analyses, or nothing if the rules have left only those of its other arcs.

        `COMPONENT` lines count relative to the word's best analysis, so they never speak for the MWE itself.
        """
        pending = []
        for position in mwe.positions:
            scored = self._scored(position, analyses[position])
            if len(scored) > 1:
                form = self._words[position].form
                own = [total(self.weights.of_component(mwe, position, form, each.reading)) for each in scored]
                scored = [s._replace(score=s.score + x - max(own)) for s, x in zip(scored, own, strict=True)]
            if not (scored := [each for each in scored if each.reading in mwe.analyses(position)]):
                return ()
            pending.append((position, self._numbers.setdefault(tuple(scored), len(self._numbers))))
        return tuple(pending)

    def _scored(self, position: int, readings: tuple[Reading, ...]) -> list[_ScoredReading]:
        profiles = [(reading, self.weights.profiles[self._words[position].form, reading]) for reading in readings]
        return [_ScoredReading(reading, profile.side, profile.score) for reading, profile in profiles]


def trellis_of(lattice: Lattice) -> Trellis | None:
    """Return a lattice's trellis, or None if no weights of readings or transitions could change the best path."""
    weights = lattice.sentence.weights
    return Trellis(lattice, weights) if isinstance(weights, Weights) and _has_choice(lattice) else None


def _has_choice(lattice: Lattice) -> bool:
    """Return whether some word can have several analyses. If none can, the weights give every path the same."""
    words = lattice.words
    return lattice.sentence.is_ambiguous or any(
        len({r.analysis for r in words[at].readings}.union(*[[r.analysis for r in m.analyses(at)] for m in mwes])) > 1
        for at, mwes in lattice.over.items()
        if any(mwe.analyses(at) is not words[at].readings for mwe in mwes)
    )


def left_by_rules(fit: tuple[Reading, ...], live: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """Return the analyses that `fit` a component and are among its word's `live` readings; or, if none is, all."""
    if len(fit) == 1:
        return fit
    left = {reading.analysis for reading in live}
    return tuple([reading for reading in fit if reading.analysis in left]) or fit


def analyses_of(lattice: Lattice) -> dict[MweArc, dict[int, tuple[Reading, ...]]]:
    """Return, for each MWE and each of its positions, the analyses that the word may have in that expression.

    An expression has an arc for each analysis of its inflecting word, so the arcs of one expression are taken together.
    """
    by_expression: dict[object, list[MweArc]] = {}
    for mwe in lattice.sentence.mwes:
        by_expression.setdefault(mwe.expression, []).append(mwe)
    found: dict[MweArc, dict[int, tuple[Reading, ...]]] = {}
    for own in by_expression.values():
        fit = {at: tuple(dict.fromkeys([r for mwe in own for r in mwe.analyses(at)])) for at in own[0].positions}
        left = {at: left_by_rules(readings, lattice.words[at].readings) for at, readings in fit.items()}
        is_possible = any(all(set(mwe.analyses(at)) & set(left[at]) for at in left) for mwe in own)
        found |= dict.fromkeys(own, left if is_possible else fit)
    return found
