"""The lattice's invariants, held to a search of every path."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import LatticeWarning
from lattice.decode.best import best_path
from lattice.model import search
from tests.reference import Arc, build, lattices, names, on_paths, paths


def remove(lattice, doomed):
    keep = {i: tuple(r for r in word.readings if r.lemma not in doomed) for i, word in enumerate(lattice.words)}
    keep = {i: readings for i, readings in keep.items() if readings != lattice.words[i].readings}
    return lattice.remove(keep, [mwe for mwe in lattice.sentence.mwes if mwe.reading.lemma in doomed])


@given(lattices(), st.data())
def test_a_removal_leaves_exactly_the_arcs_on_complete_paths_or_is_refused(case, data):
    size, arcs = case
    lattice = build(size, arcs)
    for _ in range(4):
        doomed = data.draw(st.sets(st.sampled_from([arc.name for arc in arcs]), min_size=1, max_size=3))
        left = on_paths([arc for arc in arcs if arc.name not in doomed], size)
        assert (remove(lattice, doomed) is None) == (not left)
        arcs = left or arcs
        assert names(lattice.sentence) == {arc.name for arc in arcs}


@given(lattices(), st.data())
def test_a_narrowed_search_still_keeps_a_complete_path(case, data):
    size, arcs = case
    lattice = build(size, arcs)
    assert lattice.prune()
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"MOST_OPEN": 0, "_NODE_BUDGET": 0, "_NARROWEST": 1}.items():
            patch.setattr(search, name, value)
        patch.setattr("lattice.model.lattice.warn", lambda *_: None)
        for _ in range(4):
            remove(lattice, data.draw(st.sets(st.sampled_from([arc.name for arc in arcs]), max_size=3)))
            best = names(best_path(lattice))
            assert best in [{arc.name for arc in path} for path in paths(arcs, size)]


def crossing(count):
    """Each of the first words with each of the last: `count` squared split MWEs, all open in the middle."""
    words = [Arc(f"w{i}", (i,), frozenset("a")) for i in range(2 * count)]
    pairs = [(i, count + j) for i in range(count) for j in range(count)]
    return 2 * count, words + [Arc(f"m{pair}", pair, frozenset("a")) for pair in pairs]


def test_a_few_crossing_mwes_are_searched_exactly_and_in_silence(recwarn):
    assert len(best_path(build(*crossing(6))).mwes) == 6
    assert not recwarn


def test_too_many_open_mwes_narrow_the_search_with_a_warning():
    with pytest.warns(LatticeWarning, match="more than 10 split MWEs are open"):
        path = best_path(build(*crossing(30)))
    assert sorted(position for mwe in path.mwes for position in mwe.positions) == list(range(60))
