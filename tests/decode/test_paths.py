"""The best path, the n best and the graph, held to a search of every path."""

import networkx
import pytest
from hypothesis import given

from lattice.decode.best import best_path, n_best
from lattice.decode.graph import as_graph
from tests.reference import Arc, build, lattices, names, paths, ranked


def named(path):
    return {arc.name for arc in path}


@given(lattices())
def test_the_best_path_is_the_best_of_all_paths(case):
    assert names(best_path(build(*case))) == named(ranked(case[1], case[0])[0])


@given(lattices())
def test_the_n_best_are_the_first_of_all_paths(case):
    expected = [named(path) for path in ranked(case[1], case[0])[:6]]
    assert [names(path) for path in n_best(build(*case), 6)] == expected


@given(lattices())
def test_the_walks_through_the_graph_are_exactly_the_paths(case):
    size, arcs = case
    graph = as_graph(build(size, arcs))
    walks = [
        sorted(graph.edges[edge]["lemma"] for edge in walk) for walk in networkx.all_simple_edge_paths(graph, 0, size)
    ]
    assert sorted(walks) == sorted(sorted(named(path)) for path in paths(arcs, size))
    assert networkx.is_directed_acyclic_graph(graph)
    assert set(graph) == networkx.descendants(graph, 0) | {0} == networkx.ancestors(graph, size) | {size}


@pytest.mark.parametrize(
    ("mwes", "chosen"),
    [
        pytest.param({(0, 1): 0}, [(0, 1)], id="an MWE beats its words"),
        pytest.param({(0, 1): -0.1}, [], id="but not with a negative weight"),
        pytest.param({(0, 1): 0, (1, 2, 4): 0}, [(1, 2, 4)], id="more words"),
        pytest.param({(0, 2): 0, (2, 3): 0}, [(2, 3)], id="smaller gaps"),
        pytest.param({(1, 2): 0, (0, 1): 0}, [(0, 1)], id="leftmost"),
        pytest.param({(0, 1): 0, (1, 4): 0.5}, [(1, 4)], id="weight first"),
        pytest.param({(0, 1): 0.1, (2, 3): 0.2, (1, 2): 0.3}, [(0, 1), (2, 3)], id="no rounding breaks a tie"),
        pytest.param({(0, 4): 0, (1, 3): 0}, [(0, 4), (1, 3)], id="one in another's gap"),
        pytest.param({(0, 2): 0, (1, 3): 0}, [(0, 2), (1, 3)], id="crossing"),
    ],
)
def test_what_decides(mwes, chosen):
    arcs = [Arc(f"w{i}", (i,), frozenset("a")) for i in range(5)]
    arcs += [Arc(f"m{parts}", parts, frozenset("a"), weight) for parts, weight in mwes.items()]
    assert [mwe.positions for mwe in best_path(build(5, arcs)).mwes] == chosen
