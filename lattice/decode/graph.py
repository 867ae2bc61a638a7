"""The lattice as a networkx graph, and the n best paths through it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from ..model.lattice import Lattice
from ..model.search import Node, Search
from ..model.sentence import MweArc, Reading, Sentence
from .best import Choice, along
from .confidence import confident
from .ranking import Edge, best_walks
from .trellis import trellis_of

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
    lattice = confident(lattice)
    if trellis := trellis_of(lattice):
        moves = [(at, move) for at, layer in enumerate(trellis.layers) for own in layer.values() for move in own]
        last = len(lattice.words) - 1
        edges = [Edge((at, m.start), (at + 1, m.end) if at < last else (), m.score) for at, m in moves]
        walks = best_walks(edges, (0, trellis.start), ())
        return [along(lattice.sentence, *Choice.of([moves[n][1] for n in walk])) for walk in islice(walks, count)]
    search = _whole(lattice)
    arcs, paths = list(_arcs(lattice, search)), []
    edges = [Edge(start, end, search.score(arc if isinstance(arc, MweArc) else arc.weight)) for start, end, arc in arcs]
    for walk in islice(best_walks(edges, search.start, search.end), count):
        taken = [arcs[number] for number in walk]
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
