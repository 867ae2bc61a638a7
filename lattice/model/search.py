"""The search over the paths of a lattice, which never lists them.

`PathSearch` is the one algorithm. It walks from left to right and builds a graph whose nodes are a word boundary
together with a *state*: whatever the words so far mean for the words to come. Two beginnings that reach the same node
can end in the same ways, so the work grows with the nodes and not with the paths. The best path, the n best, and the
margins by which the best one wins are all read off that graph.

A subclass says what a state is. In `ArcSearch` it is the later words that split MWEs have already taken.
`decode.trellis.Trellis` adds what weights on transitions need to know.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from .sentence import MweArc, Reading, millionths

MOST_OPEN = 10  # split MWEs at one boundary, up to which a search is always exact
_NODE_BUDGET = 20_000  # shared among the words of one narrowed search
_NARROWEST = 8


class PathArc(NamedTuple):
    """One choice on a path: the MWE that starts at a word, if any, and a reading."""

    position: int
    mwe: MweArc | None
    reading: Reading  # the word's; or the MWE's own, in a search that crosses an MWE in one step
    tagging: int = 0  # what the weights of readings and transitions give it, in millionths


State = TypeVar("State")
Node = tuple[int, State]  # the index of the next word to cover, and the state there
Edge = tuple[PathArc, int, Node[State]]  # an arc, its score, and the node to which it leads

# Among paths that score the same, the one with the earlier edge at the first difference comes first. So a detour by an
# earlier edge than the best one ranks its path before the path without it, and any other detour ranks it after.
_BEFORE, _END, _AFTER = range(3)
_Detour = tuple[int, int, int]  # one of those, the place in the path (negative for `_AFTER`), and the edge's index


class PathSearch(Generic[State]):
    """The complete paths over `size` words. `unit` is the score of a millionth of weight; what is less settles ties.

    `edges` has the edges out of each node that lies on a complete path, from left to right. Of two paths that score
    the same, the one with the earlier edge at their first difference is the better.
    """

    def __init__(self, size: int, state: State, unit: int) -> None:
        self.start, self.unit = (0, state), unit
        self.narrowed = False  # whether nodes were dropped, so that the very best path may be missing
        self.edges: dict[Node[State], list[Edge[State]]] = {}
        # For each boundary, its nodes, each with the score of the best way there.
        self._layers: list[dict[Node[State], int]] = [{self.start: 0}, *[{} for _ in range(size)]]
        self._way_in: dict[Node[State], tuple[Node[State], PathArc]] = {}  # the last edge of that way
        self._explore()
        self._ahead = dict.fromkeys(self._layers[-1], 0)  # the score of the best way on from each node
        self._way_on: dict[Node[State], int] = {}  # the index of that way's first edge
        self._look_back()

    def edges_from(self, node: Node[State]) -> list[Edge[State]]:
        """Return the edges out of a node, in the order in which ties are settled."""
        raise NotImplementedError

    def kept(self, index: int, layer: dict[Node[State], int]) -> dict[Node[State], int]:
        """Return the nodes at a boundary from which the search goes on, and set `narrowed` if there are too many."""
        raise NotImplementedError

    @property
    def has_path(self) -> bool:
        """Whether any path covers all the words."""
        return self.start in self._ahead

    def best(self) -> list[PathArc]:
        """Return the arcs of the best path, from left to right."""
        return self._arcs(self._walk(self.start, {}))

    def ranked(self) -> Iterator[list[PathArc]]:
        """Yield all the paths, the best first.

        A path is told by its *detours*, the places where it leaves the best way on. Each path that is given out adds
        to a heap those with one more detour after its last, so it costs only its own length.
        """
        heap: list[tuple[int, tuple[_Detour, ...]]] = [(0, ((_END, 0, 0),))] if self.has_path else []
        while heap:
            loss, (*detours, last) = heappop(heap)
            taken = {abs(place): number for _, place, number in detours}
            walk = self._walk(self.start, taken)
            yield self._arcs(walk)
            for place in range(max(taken, default=-1) + 1, len(walk)):
                node, usual = walk[place]
                for number, (_, score, end) in enumerate(self.edges[node]):
                    if number != usual:
                        detour = (_BEFORE, place, number) if number < usual else (_AFTER, -place, number)
                        heappush(heap, (loss + self._ahead[node] - score - self._ahead[end], (*detours, detour, last)))

    def best_with(self, index: int, is_wanted: Callable[[PathArc], bool]) -> tuple[float, list[PathArc]] | None:
        """Return the best path that gets past a word by a wanted arc, and first the weight by which it loses.

        `index` counts among the words of the search. The answer is None if there is no such path.
        """
        found = [
            (self._layers[node[0]][node] + score + self._ahead[end], node, arc, end)
            for node, (arc, score, end) in self._edges_past[index]
            if is_wanted(arc)
        ]
        if not found:
            return None
        total, node, arc, end = max(found, key=lambda each: each[0])
        backward = [arc]
        while node in self._way_in:
            node, arc = self._way_in[node]
            backward.append(arc)
        margin = (self._ahead[self.start] // self.unit - total // self.unit) / 1e6
        return margin, [*reversed(backward), *self._arcs(self._walk(end, {}))]

    def _explore(self) -> None:
        layers, way_in = self._layers, self._way_in
        for index in range(len(layers) - 1):
            for node, total in self.kept(index, layers[index]).items():
                edges = self.edges[node] = self.edges_from(node)
                for arc, score, end in edges:
                    later = layers[end[0]]
                    if (known := later.get(end)) is None or known < total + score:
                        later[end], way_in[end] = total + score, (node, arc)

    def _look_back(self) -> None:
        """Drop the dead ends, and find the best way on from each other node."""
        ahead = self._ahead
        for node, edges in reversed(list(self.edges.items())):
            live: list[Edge[State]] = []
            for edge in edges:
                if (rest := ahead.get(edge[2])) is not None:
                    if not live or edge[1] + rest > ahead[node]:
                        ahead[node], self._way_on[node] = edge[1] + rest, len(live)
                    live.append(edge)
            if not live:
                del self.edges[node]
            edges[:] = live

    def _walk(self, node: Node[State], detours: Mapping[int, int]) -> list[tuple[Node[State], int]]:
        """Return the nodes from here to the end, each with the index of the edge that is taken there."""
        walk: list[tuple[Node[State], int]] = []
        while edges := self.edges.get(node):
            number = detours.get(len(walk), self._way_on[node])
            walk.append((node, number))
            node = edges[number][2]
        return walk

    def _arcs(self, walk: list[tuple[Node[State], int]]) -> list[PathArc]:
        return [self.edges[node][number][0] for node, number in walk]

    @cached_property
    def _edges_past(self) -> list[list[tuple[Node[State], Edge[State]]]]:
        """For each word, the edges from a boundary before it to one after it. Every path has just one of them."""
        past: list[list[tuple[Node[State], Edge[State]]]] = [[] for _ in self._layers]
        for node, edges in self.edges.items():
            for edge in edges:
                for index in range(node[0], edge[2][0]):
                    past[index].append((node, edge))
        return past


class ArcSearch(PathSearch[int]):
    """The paths over the words at `positions`, made of these MWEs and of the `readings` given for each position.

    A state is a bit mask, counted from its boundary, of the words that split MWEs have taken. With k split MWEs open
    at a boundary there are at most 2**k nodes there; past `MOST_OPEN`, only the most promising ones are kept. `known`
    has the MWEs of a complete path, if there is one to hand, and narrowing never loses that path.

    Paths rank by weight, then by words inside MWEs, then by smaller gaps, then by `MweArc.precedence`.
    """

    def __init__(
        self,
        positions: Sequence[int],
        readings: Mapping[int, Sequence[Reading]],
        mwes: Collection[MweArc],
        known: Collection[MweArc] = (),
    ) -> None:
        span = positions[-1] - positions[0] + 1 if positions else 0
        self._per_word = span * span + 1  # more than all the gaps of a path
        unit = self._per_word * (span + 2)
        self._known, self._width = known, max(_NARROWEST, _NODE_BUDGET // (len(positions) + 1))
        self._starting: list[list[tuple[PathArc, int, int]]] = [[] for _ in positions]  # with their masks and scores
        index = {position: number for number, position in enumerate(positions)}
        for mwe in sorted(mwes, key=MweArc.precedence):
            first = index[mwe.positions[0]]
            mask = sum([1 << (index[position] - first) for position in mwe.positions])
            score = millionths(mwe.reading.weight) * unit + len(mwe.positions) * self._per_word - mwe.gap
            self._starting[first].append((PathArc(mwe.positions[0], mwe, mwe.reading), mask, score))
        for position, own in readings.items():
            for reading in own:
                score = millionths(reading.weight) * unit
                self._starting[index[position]].append((PathArc(position, None, reading), 1, score))
        super().__init__(len(positions), 0, unit)

    def edges_from(self, node: Node[int]) -> list[Edge[int]]:
        """Return an edge for each arc that starts here and has no taken word. It leads to the next free word."""
        (index, taken), edges = node, []
        for arc, mask, score in self._starting[index]:
            if not mask & taken:
                covered = mask | taken
                step = (~covered & (covered + 1)).bit_length() - 1
                edges.append((arc, score, (index + step, covered >> step)))
        return edges

    def kept(self, index: int, layer: dict[Node[int], int]) -> dict[Node[int], int]:
        """Return all the nodes, or else the best ones, that of the known path, and the one with no MWE open."""
        if len(layer) <= self._width or self._open_counts[index] <= MOST_OPEN:
            return layer
        self.narrowed = True
        # Words taken in advance earn no credit yet, or long gaps would crowd out short ones.
        ranked = sorted(layer, key=lambda node: node[1].bit_count() * self._per_word - layer[node])
        wanted = [*ranked[: self._width], (index, self._known_states[index]), (index, 0)]
        return {node: layer[node] for node in wanted if node in layer}

    def best_mwes(self) -> list[MweArc]:
        """Return the MWEs of the best path."""
        return [arc.mwe for arc in self.best() if arc.mwe]

    @cached_property
    def _open_counts(self) -> list[int]:
        """For each boundary, the number of split MWEs with words on both sides of it."""
        changes = [0] * (len(self._starting) + 1)
        for index, arcs in enumerate(self._starting):
            for mask in {mask for _, mask, _ in arcs if mask & (mask + 1)}:
                changes[index + 1] += 1
                changes[index + mask.bit_length()] -= 1
        return list(accumulate(changes))

    @cached_property
    def _known_states(self) -> list[int]:
        """For each boundary, the words that the known path has taken."""
        masks = [sum([mask for arc, mask, _ in arcs if arc.mwe in self._known]) for arcs in self._starting]
        return list(accumulate(masks, lambda taken, mask: (taken | mask) >> 1, initial=0))
