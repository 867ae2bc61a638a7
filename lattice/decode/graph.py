"""The lattice as a networkx graph."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..model.lattice import Lattice
from ..model.search import Node

if TYPE_CHECKING:
    import networkx

Boundary = int | tuple[int, ...]


def as_graph(lattice: Lattice) -> networkx.MultiDiGraph[Boundary]:
    """Return a graph whose walks from 0 to the number of words are exactly the complete paths.

    A node is the number of words before a boundary. A split MWE leads into a copy of its gap, whose nodes
    are tuples: the boundary, then the later words that are already taken.
    """
    import networkx

    graph: networkx.MultiDiGraph[Boundary] = networkx.MultiDiGraph(source=0, sink=len(lattice.words))
    graph.add_node(0)
    for start, edges in lattice.search(every_reading=True).edges.items():
        for (position, mwe, reading, _), _, end in edges:
            positions = mwe.positions if mwe else (position,)
            graph.add_edge(
                _boundary(start),
                _boundary(end),
                lemma=reading.lemma,
                tags=reading.tags + mwe.shape if mwe else reading.tags,
                weight=reading.weight,
                positions=positions,
                forms=tuple(lattice.words[at].form for at in positions),
                mwe=mwe is not None,
            )
    return graph


def _boundary(node: Node[int]) -> Boundary:
    """Return the graph's name for a node of the search."""
    index, taken = node
    ahead = [index + offset for offset in range(taken.bit_length()) if taken >> offset & 1]
    return (index, *ahead) if ahead else index
