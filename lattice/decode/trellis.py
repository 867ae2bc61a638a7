"""The paths of a lattice, word by word, for weights on the transitions between neighbouring words.

A word inside an MWE keeps its place in the row, with one of the analyses that fit it there, whether the MWE is split
or not. So every path has a reading for each word and a transition at each boundary, and none gains or loses by having
fewer arcs. An MWE brings its own weight, and narrows the choice of its words' analyses.

A state is a node of the lattice's `Search`, the analyses that open MWEs allow the words still to come, and what
transitions see of the last word. Two beginnings that reach one state can end in the same ways.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..model.lattice import Lattice
from ..model.search import Node, millionths
from ..model.sentence import MweArc, Reading
from ..text.errors import warn
from .weights import Profile, Side, Weights, total

_STATE_BUDGET = 200_000  # shared among the words of a sentence
_NARROWEST = 64


class Option(NamedTuple):
    """An analysis that a word may have."""

    reading: Reading
    profile: Profile
    score: int  # by the weights, without its transitions


Pending = tuple[tuple[int, int], ...]  # a later word, and the number of the options that an MWE leaves it
State = tuple[Node, Pending, Side]


class Move(NamedTuple):
    """Across one word."""

    mwe: MweArc | None  # that starts here
    option: Option
    tagging: int  # what the weights give the word and the transitions to it and to the end, in millionths
    score: int  # with the weights of rules, on the scale of the `Search`
    start: State
    end: State


def has_choice(lattice: Lattice) -> bool:
    """Where each word can have only one analysis, the weights give every path the same."""
    words = lattice.words
    return lattice.sentence.is_ambiguous or any(
        len({r.analysis for r in words[at].readings}.union(*[[r.analysis for r in m.analyses(at)] for m in mwes])) > 1
        for at, mwes in lattice.over.items()
        if any(mwe.analyses(at) is not words[at].readings for mwe in mwes)
    )


def left_by_rules(fit: tuple[Reading, ...], live: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """Of the analyses that fit a component, those that are still among its word's readings, or else all."""
    if len(fit) == 1:
        return fit
    left = {reading.analysis for reading in live}
    return tuple([reading for reading in fit if reading.analysis in left]) or fit


def analyses_of(lattice: Lattice) -> dict[MweArc, dict[int, tuple[Reading, ...]]]:
    """For each MWE and position, the analyses that the word may have in that expression.

    An expression has an arc for each analysis of its inflecting word, so the arcs of one expression are taken together.
    """
    twins: dict[object, list[MweArc]] = {}
    for mwe in lattice.sentence.mwes:
        twins.setdefault(mwe.expression, []).append(mwe)
    found: dict[MweArc, dict[int, tuple[Reading, ...]]] = {}
    for own in twins.values():
        analyses = {}
        for position in own[0].positions:
            fit = tuple(dict.fromkeys([reading for mwe in own for reading in mwe.analyses(position)]))
            analyses[position] = left_by_rules(fit, lattice.words[position].readings)
        if not any(all(set(mwe.analyses(at)) & set(analyses[at]) for at in analyses) for mwe in own):
            analyses = {at: tuple(dict.fromkeys([r for mwe in own for r in mwe.analyses(at)])) for at in analyses}
        found |= dict.fromkeys(own, analyses)
    return found


def part_number(mwe: MweArc, position: int) -> int:
    return [part.position for part in mwe.parts].index(position) + 1


def trellis_of(lattice: Lattice) -> Trellis | None:
    """None if no weights on transitions could change the best path."""
    weights = lattice.sentence.weights
    return Trellis(lattice, weights) if isinstance(weights, Weights) and has_choice(lattice) else None


class Trellis:
    """`layers` has, for each word, the moves out of each state, in the order in which ties are settled."""

    def __init__(self, lattice: Lattice, weights: Weights) -> None:
        self.lattice, self.weights = lattice, weights
        self.search = lattice.search(list(range(len(lattice.words))), lattice.sentence.mwes)
        self.unit = self.search.score(1e-6)  # what a millionth scores
        self._numbers: dict[tuple[Option, ...], int] = {}
        self._components = {mwe: self._of_components(mwe, own) for mwe, own in analyses_of(lattice).items()}
        self._options = list(self._numbers)
        self.start: State = (self.search.start, (), weights.start)
        self.layers: list[dict[State, list[Move]]] = []
        self.arrivals: list[dict[State, tuple[int, Move | None]]] = [{self.start: (0, None)}]  # the best way there
        self._explore()

    @cached_property
    def departures(self) -> list[dict[State, tuple[int, Move | None]]]:
        """For each boundary, the best way on from each state that has one."""
        later: dict[State, tuple[int, Move | None]] = dict.fromkeys(self.arrivals[-1], (0, None))
        found = [later]
        for layer in reversed(self.layers):
            here: dict[State, tuple[int, Move | None]] = {}
            for state, moves in layer.items():
                for move in moves:
                    if move.end in later:
                        score = move.score + later[move.end][0]
                        if state not in here or score > here[state][0]:
                            here[state] = score, move
            found.append(later := here)
        return found[::-1]

    def best(self) -> list[Move]:
        return list(self.onward(0, self.start))

    def onward(self, position: int, state: State) -> Iterator[Move]:
        while move := self.departures[position][state][1]:
            yield move
            position, state = position + 1, move.end

    def backward(self, position: int, state: State) -> Iterator[Move]:
        while move := self.arrivals[position][state][1]:
            yield move
            position, state = position - 1, move.start

    def through(self, position: int) -> Iterator[tuple[int, Move]]:
        """Each move across a word, with the score of the best path that makes it."""
        before, after = self.arrivals[position], self.departures[position + 1]
        for state, moves in self.layers[position].items():
            yield from [(before[state][0] + m.score + after[m.end][0], m) for m in moves if m.end in after]

    def _of_components(self, mwe: MweArc, analyses: dict[int, tuple[Reading, ...]]) -> Pending:
        """Empty if the rules have left this arc's expression only the analyses of other arcs.

        `COMPONENT` lines count relative to the word's best analysis, so they never speak for the MWE itself.
        """
        pending = []
        for position in mwe.positions:
            options = self._plain(position, analyses[position])
            if len(options) > 1:
                number = part_number(mwe, position)
                own = [total(self.weights.of_component(mwe, number, each.profile)) for each in options]
                options = [o._replace(score=o.score + x - max(own)) for o, x in zip(options, own, strict=True)]
            if not (options := [option for option in options if option.reading in mwe.analyses(position)]):
                return ()
            pending.append((position, self._numbers.setdefault(tuple(options), len(self._numbers))))
        return tuple(pending)

    def _plain(self, position: int, readings: tuple[Reading, ...]) -> list[Option]:
        profiles = [self.weights.profiles[self.lattice.words[position].form, reading] for reading in readings]
        return [Option(reading, profile, profile.score) for reading, profile in zip(readings, profiles, strict=True)]

    def _explore(self) -> None:
        words, between, narrowed = self.lattice.words, self.weights.between, False
        width = max(_NARROWEST, _STATE_BUDGET // (len(words) + 1))
        for position, word in enumerate(words):
            own, here, is_last = self._plain(position, word.readings), self.arrivals[-1], position + 1 == len(words)
            layer: dict[State, list[Move]] = {}
            there: dict[State, tuple[int, Move | None]] = {}
            narrowed |= len(here) > width
            for state in sorted(here, key=lambda state: -here[state][0])[:width] if len(here) > width else here:
                moves = layer[state] = []
                for mwe, option, score, node, pending in self._ways(position, state, own):
                    side = option.profile.side
                    tagging = option.score + between[state[2], side] + (is_last and between[side, self.weights.end])
                    move = Move(mwe, option, tagging, score + tagging * self.unit, state, (node, pending, side))
                    moves.append(move)
                    if move.end not in there or here[state][0] + move.score > there[move.end][0]:
                        there[move.end] = here[state][0] + move.score, move
            self.layers.append(layer)
            self.arrivals.append(there)
        if narrowed and not self.search.narrowed:
            message = f"there are more than {width} ways to tag this sentence up to one of its words"
            warn(f"{message}; only the best are kept, so its path may not be the very best", self.lattice.place())

    def _ways(
        self, position: int, state: State, own: list[Option]
    ) -> list[tuple[MweArc | None, Option, int, Node, Pending]]:
        node, pending, _ = state
        if node[0] > position:
            return [(None, option, 0, node, pending[1:]) for option in self._options[pending[0][1]]]
        ways: list[tuple[MweArc | None, Option, int, Node, Pending]] = []
        for mwe, score, end in self.search.edges[node]:
            if mwe is None:
                ways += [(None, each, millionths(each.reading.weight) * self.unit, end, pending) for each in own]
            elif self._components[mwe]:
                (_, first), *others = self._components[mwe]
                later = tuple(sorted([*pending, *others]))
                ways += [(mwe, option, score, end, later) for option in self._options[first]]
        return ways
