"""The engine on lattices with MWEs, held to trying every rule at every word."""

from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.decode.best import best_path
from lattice.grammar.grammar import Grammar
from lattice.text.documents import Document
from tests.reference import Interpreter, build, lattices, names, on_paths, ranked, rules


@settings(max_examples=3 * settings().max_examples)
@given(lattices(), st.lists(rules, min_size=1, max_size=5), st.booleans())
def test_rules_leave_the_same_arcs_and_weights_and_best_path(case, section, tracing):
    size, arcs = case
    lattice = build(size, arcs, tracing)
    grammar = Grammar([Document("random.cg3", "SECTION\n" + "\n".join(map(str, section)))])
    (lattice,) = grammar.disambiguate([lattice])
    expected = Interpreter(size, arcs).run(section)

    sentence = lattice.sentence
    readings = [*(r for word in sentence.words for r in word.readings), *(mwe.reading for mwe in sentence.mwes)]
    assert {r.lemma: round(r.weight, 6) for r in readings} == {arc.name: round(arc.weight, 6) for arc in expected}
    assert names(best_path(lattice)) == {arc.name for arc in ranked(expected, size)[0]}

    live = [arc for arc in arcs if arc.name in names(sentence)]
    assert live and on_paths(live, size) == live, "a complete path remains, and every arc is on one"
    for mwe in sentence.mwes:
        assert all(mwe in lattice.over[position] for position in mwe.positions), "no MWE is half alive"
    assert all(mwe in sentence.mwes for over in lattice.over.values() for mwe in over)
