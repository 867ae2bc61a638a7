"""Every path over some words, found without listing the paths.

The search walks left to right. A node is a word boundary together with the later words that a split MWE
has already taken, as a bit mask counted from that boundary. Two beginnings that reach the same node can end
in the same ways, so the work grows with the nodes and not with the paths. With k split MWEs open at a
boundary there are at most 2**k nodes there; past `MOST_OPEN`, only the most promising ones are kept.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate

from .sentence import MweArc

MOST_OPEN = 10
_NODE_BUDGET = 20_000  # shared among the words of one narrowed search
_NARROWEST = 8

Node = tuple[int, int]  # index of the next word to cover, and the words taken beyond it
Edge = tuple[MweArc | None, int, Node]  # an MWE, or None for the word alone; its score; where it leads


def millionths(weight: float) -> int:
    """Weights are summed as integers, so that no rounding breaks or makes a tie."""
    return round(weight * 1_000_000)


class Search:
    """The complete paths over `positions`, as `edges` out of each node that lies on one.

    `own` gives the best weight of each word that has readings of its own. `known` is a complete path, if
    there is one to hand; narrowing never loses it.
    """

    def __init__(
        self,
        positions: Sequence[int],
        own: Mapping[int, float],
        mwes: Collection[MweArc],
        known: Collection[MweArc] = (),
    ) -> None:
        self.positions = positions
        self.start: Node = (0, 0)
        self.end: Node = (len(positions), 0)
        self.narrowed = False
        # One integer ranks paths by weight, then by words inside MWEs, then by smaller gaps.
        span = positions[-1] - positions[0] + 1 if positions else 0
        self._per_word = span * span + 1
        self._per_weight = self._per_word * (span + 2)
        self._arcs: list[list[tuple[MweArc | None, int, int]]] = [[] for _ in positions]
        index = {position: number for number, position in enumerate(positions)}
        for mwe in sorted(mwes, key=MweArc.precedence):
            first = index[mwe.positions[0]]
            mask = sum([1 << (index[position] - first) for position in mwe.positions])
            self._arcs[first].append((mwe, mask, self.score(mwe)))
        for position, weight in own.items():
            self._arcs[index[position]].append((None, 1, self.score(weight)))
        self.edges = self._complete(self._explore(known))

    def score(self, arc: MweArc | float) -> int:
        """Of an MWE, or of a word's reading with this weight."""
        if isinstance(arc, MweArc):
            covered = len(arc.positions) * self._per_word
            return millionths(arc.reading.weight) * self._per_weight + covered - arc.gap
        return millionths(arc) * self._per_weight

    @property
    def has_path(self) -> bool:
        return self.start in self.edges

    def best(self) -> list[MweArc]:
        """The MWEs of the best path. Among equals, the earliest word decides, by `MweArc.precedence`."""
        totals = {self.end: 0}
        choices: dict[Node, Edge] = {}
        for node, edges in self.edges.items():
            if edges:
                choice = choices[node] = max(edges, key=lambda edge: edge[1] + totals[edge[2]])
                totals[node] = choice[1] + totals[choice[2]]
        path, node = [], self.start
        while node != self.end:
            mwe, _, node = choices[node]
            if mwe is not None:
                path.append(mwe)
        return path

    def _explore(self, known: Collection[MweArc]) -> dict[Node, list[Edge]]:
        layers: list[dict[int, int]] = [{0: 0}, *[{} for _ in self.positions]]
        explored: dict[Node, list[Edge]] = {}
        width = max(_NARROWEST, _NODE_BUDGET // (len(self.positions) + 1))
        open_counts: list[int] = []
        safe = 0  # the words that `known` has taken, seen from the current boundary
        for index, arcs in enumerate(self._arcs):
            layer = layers[index]
            if len(layer) > width:
                open_counts = open_counts or self._open_counts()
                if open_counts[index] > MOST_OPEN:
                    layer = self._narrow(layer, width, safe)
            for taken, total in layer.items():
                edges = explored[index, taken] = []
                for mwe, mask, score in arcs:
                    if not mask & taken:
                        covered = mask | taken
                        step = (~covered & (covered + 1)).bit_length() - 1
                        later, left = layers[index + step], covered >> step
                        edges.append((mwe, score, (index + step, left)))
                        if left not in later or later[left] < total + score:
                            later[left] = total + score
            if known:
                safe |= sum([mask for mwe, mask, _ in arcs if mwe in known])
                safe >>= 1
        return explored

    def _open_counts(self) -> list[int]:
        changes = [0] * (len(self.positions) + 1)
        for index, arcs in enumerate(self._arcs):
            for mask in {mask for _, mask, _ in arcs if mask & (mask + 1)}:
                changes[index + 1] += 1
                changes[index + mask.bit_length()] -= 1
        return list(accumulate(changes))

    def _narrow(self, layer: dict[int, int], width: int, safe: int) -> dict[int, int]:
        self.narrowed = True
        # Words taken in advance earn no credit yet, or long gaps would crowd out short ones.
        ranked = sorted(layer, key=lambda taken: taken.bit_count() * self._per_word - layer[taken])
        return {taken: layer[taken] for taken in [*ranked[:width], safe, 0] if taken in layer}

    def _complete(self, explored: dict[Node, list[Edge]]) -> dict[Node, list[Edge]]:
        """Without the dead ends, and with later nodes first."""
        complete: dict[Node, list[Edge]] = {self.end: []}
        for node in reversed(explored):
            if edges := [edge for edge in explored[node] if edge[2] in complete]:
                complete[node] = edges
        return complete
