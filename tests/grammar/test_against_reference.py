"""The engine on lattices with MWEs, held to trying every rule at every word."""

from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.decode.best import best_path
from lattice.grammar.grammar import Grammar
from lattice.text.documents import Document
from tests.reference import Arc, Interpreter, build, names, on_paths, ranked, strategies
from tests.reference.strategies import choosing, contexts_of, one_of, parsed_lattices, retagging, rule_of, rules_of
from tests.reference.syntax import Link, Row, Rule, grammar_text

pytestmark = pytest.mark.filterwarnings("ignore:.*denies this template")

LONG = 70  # words, which is enough for the engine to look scans up in an index


def several(strategy, count):
    return st.lists(strategy, min_size=count, max_size=count)


def summary_of_lattice(lattice):
    """The tags and weight of each arc, and for an MWE the tags of its words' analyses."""
    words, mwes = lattice.sentence.words, lattice.sentence.mwes
    arcs = [*[(r, ()) for word in words for r in word.readings], *[(mwe.reading, mwe.parts) for mwe in mwes]]
    return {
        r.lemma: (set(r.tags) - {"MWE"}, round(r.weight, 6), [[set(a.tags) for a in part.readings] for part in parts])
        for r, parts in arcs
    }


def summary_of_arcs(arcs):
    return {
        arc.name: (arc.tags, round(arc.weight, 6), [[a.tags for a in part] for part in arc.analyses]) for arc in arcs
    }


def compare(text, sections=(), before=(), after=(), tracing=False):
    """Hold one grammar to the reference on several sentences, and return each lattice with the reference's arcs."""
    source = grammar_text(sections, before, after)
    given = [build(size, arcs, tracing, heads) for size, arcs, heads in text]
    found = list(Grammar([Document("random.cg3", source)]).disambiguate(given))
    expected = [Interpreter(*case).run(*sections, before=before, after=after) for case in text]
    assert list(map(summary_of_lattice, found)) == list(map(summary_of_arcs, expected)), source
    return zip(found, expected, strict=True)


def compare_contexts(text, contexts):
    """Each context leaves a mark of its own where it holds: first a weight on MWEs alone, then a tag on any arc."""
    numbered = list(enumerate(contexts))
    compare(text, [[rule_of({"keyword": "WEIGHT", "amount": 2**n}, "<mwe>", [links]) for n, links in numbered]])
    compare(text, [[rule_of({"keyword": "ADD", "new": f"hit{n}"}, "*", [links]) for n, links in numbered]])


LINKS = {
    "offsets and scans": strategies.offset_links() | strategies.scanning_links(),
    "parts and gaps": strategies.mwe_links() | strategies.simple_links,
    "trees": strategies.tree_links(),
    "templates": strategies.template_links | strategies.offset_links(),
}


@pytest.mark.parametrize("kind", LINKS)
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_contexts_hold_at_the_same_arcs(kind, data):
    compare_contexts(data.draw(several(parsed_lattices(), 4)), data.draw(several(contexts_of(LINKS[kind], 2), 6)))


def in_a_row(text):
    """One long sentence of several, in which each first root depends on that of the sentence before."""
    size, arcs, heads, root = 0, [], [], -1
    for count, own, tree in map(deepcopy, text):
        for arc in {*own, *[analysis for mwe in own for part in mwe.analyses for analysis in part]}:
            arc.name, arc.parts = f"{arc.name}.{size}", tuple(size + i for i in arc.parts)
        heads += [root if head == -1 else None if head is None else size + head for head in tree]
        size, arcs, root = size + count, arcs + own, size + tree.index(-1)
    return size, arcs, heads


@settings(max_examples=settings().max_examples // 20)
@given(several(parsed_lattices(), 3), several(contexts_of(strategies.scanning_links() | strategies.simple_links, 2), 6))
def test_contexts_hold_at_the_same_arcs_of_a_long_sentence(text, contexts):
    first, middle, last = text
    compare_contexts([in_a_row([first, *[middle] * (LONG // middle[0]), last])], contexts)


@given(
    several(parsed_lattices(), 3),
    st.lists(rules_of(choosing, contexts_of(strategies.simple_links)), min_size=1, max_size=5),
    st.booleans(),
)
def test_rules_leave_the_same_arcs_and_weights_and_best_path(text, section, tracing):
    for lattice, expected in compare(text, [section], tracing=tracing):
        sentence, size = lattice.sentence, len(lattice.words)
        assert names(best_path(lattice)) == {arc.name for arc in ranked(expected, size)[0]}
        assert expected and on_paths(expected, size) == expected, "a complete path remains, and every arc is on one"
        for mwe in sentence.mwes:
            assert all(mwe in lattice.over[position] for position in mwe.positions), "no MWE is half alive"
        assert all(mwe in sentence.mwes for over in lattice.over.values() for mwe in over)


near = contexts_of(strategies.offset_links() | strategies.mwe_links() | strategies.simple_links, 1)
RULES = {
    "any arc": rules_of(choosing | retagging, near),
    "MWEs": rules_of(choosing | retagging, near, one_of("<mwe> / <mwe> a / <mwe> b / <split> / <mwe> x / <mwe> @m")),
}


@pytest.mark.parametrize("targets", RULES)
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data(), text=several(parsed_lattices(), 3), tracing=st.booleans())
def test_sections_that_retag_and_remove_leave_the_same_tags(targets, data, text, tracing):
    rules = data.draw(several(RULES[targets], 7))
    first, second, third = sorted(data.draw(several(st.integers(0, 7), 3)))
    sections = [section for section in (rules[first:second], rules[second:third]) if section]
    compare(text, sections, rules[:first], rules[third:], tracing)


def arcs_of(text):
    """From `0:a 01:b`, a reading of the first word and an MWE over the first two."""
    return [Arc(arc, tuple(map(int, arc[:-2])), frozenset(arc[-1])) for arc in text.split()]


@pytest.mark.xfail(strict=True, reason="the offset is measured to the template's last word")
def test_a_row_of_two_words_may_start_at_the_next_word():
    row = Row([[Link(1, "b"), Link(1, "c")]], is_named=True, offset=1)
    compare([(3, arcs_of("0:a 1:b 2:c"), None)], before=[Rule("ADD", "a", [[row]], new="x")])


@pytest.mark.xfail(strict=True, reason="the first word keeps a reading that is on no path")
def test_an_mwe_that_is_forced_at_second_hand_ousts_the_readings_of_its_words():
    lattice = build(5, arcs_of("0:b 1:a 2:b 3:a 4:b 01:b 124:b 23:b"))
    (lattice,) = Grammar([Document("g.cg3", "REMOVE (a) ;")]).disambiguate([lattice])
    assert names(lattice.sentence) == {"01:b", "23:b", "4:b"}
