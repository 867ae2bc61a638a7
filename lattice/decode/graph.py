"""The lattice as a networkx graph, and the n best paths through it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from ..model.lattice import Lattice
from ..model.search import Node, Search
from ..model.sentence import MweArc, Reading, Sentence
from .best import along

if TYPE_CHECKING:
    import networkx

Boundary = int | tuple[int, ...]


def as_graph(lattice: Lattice) -> networkx.MultiDiGraph[Boundary]:
    """A graph whose walks from 0 to the number of words are exactly the complete paths.

    A node is the number of words before a boundary. A split MWE leads into a copy of its gap, whose nodes
    are tuples: the boundary, then the later words that are already taken.
    """
    import networkx

    search = _whole(lattice)
    graph: networkx.MultiDiGraph[Boundary] = networkx.MultiDiGraph(source=0, sink=len(lattice.words))
    graph.add_node(0)
    for start, end, arc in _arcs(lattice, search):
        is_mwe = isinstance(arc, MweArc)
        reading = arc.reading if isinstance(arc, MweArc) else arc
        positions = arc.positions if isinstance(arc, MweArc) else (start[0],)
        graph.add_edge(
            _boundary(start),
            _boundary(end),
            lemma=reading.lemma,
            tags=reading.tags + arc.shape if isinstance(arc, MweArc) else reading.tags,
            weight=reading.weight,
            positions=positions,
            forms=tuple(lattice.words[position].form for position in positions),
            mwe=is_mwe,
        )
    return graph


def n_best(lattice: Lattice, count: int) -> list[Sentence]:
    """The best paths, best first, in the order that `best_path` starts."""
    import networkx

    search = _whole(lattice)
    arcs = list(_arcs(lattice, search))
    scores = [search.score(arc if isinstance(arc, MweArc) else arc.weight) for _, _, arc in arcs]
    # Every path covers every word once, so a fee per word makes costs positive and keeps the ranking.
    # Below the score come the ties: one digit per word, the arc's rank among those that start there.
    fee, base, length = max(map(abs, scores), default=0) + 1, len(arcs) + 1, len(lattice.words)
    graph: networkx.DiGraph[Hashable] = networkx.DiGraph()
    graph.add_node(search.start)
    for number, ((start, end, arc), score) in enumerate(zip(arcs, scores, strict=True)):
        covered = len(arc.positions) if isinstance(arc, MweArc) else 1
        cost = (fee * covered - score) * base**length + number * base ** (length - 1 - start[0])
        graph.add_edge(start, number, cost=cost)  # an arc is a node here, as parallel edges are not allowed
        graph.add_edge(number, end, cost=0)
    paths = []
    for walk in islice(networkx.shortest_simple_paths(graph, search.start, search.end, "cost"), count):
        taken = [arcs[node] for node in walk if isinstance(node, int)]
        readings = {start[0]: arc for start, _, arc in taken if isinstance(arc, Reading)}
        paths.append(along(lattice.sentence, [a for _, _, a in taken if isinstance(a, MweArc)], readings))
    return paths


def _whole(lattice: Lattice) -> Search:
    return lattice.search(list(range(len(lattice.words))), lattice.sentence.mwes)


def _arcs(lattice: Lattice, search: Search) -> Iterator[tuple[Node, Node, MweArc | Reading]]:
    for start, edges in reversed(search.edges.items()):
        for mwe, _, end in edges:
            for arc in lattice.words[start[0]].readings if mwe is None else [mwe]:
                yield start, end, arc


def _boundary(node: Node) -> Boundary:
    index, taken = node
    ahead = [index + offset for offset in range(taken.bit_length()) if taken >> offset & 1]
    return (index, *ahead) if ahead else index
