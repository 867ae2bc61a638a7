"""The engine on lattices with MWEs, held to trying every rule at every word."""

from contextlib import suppress
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.errors import UnsatisfiedAssumption

from lattice.decode.best import best_path
from lattice.grammar.grammar import Grammar
from lattice.text.documents import Document
from tests.reference import Arc, Interpreter, build, names, on_paths, ranked
from tests.reference.strategies import (
    CHOOSING,
    OFFSETS,
    PARTS_AND_GAPS,
    PLAIN_TREES,
    READINGS,
    RETAGGING,
    SCANS,
    SETS,
    TAGS,
    TREES,
    contexts_of,
    mwe_links,
    offset_links,
    one_of,
    parsed_lattices,
    random_parsed_lattice,
    rule_of,
    rules_of,
    simple_links,
    targets,
    template_links,
    up_to_final,
    with_sets,
)
from tests.reference.syntax import Link, Row, Rule, grammar_text

pytestmark = pytest.mark.filterwarnings("ignore:.*denies this template")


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
    for case, ours, theirs in zip(text, map(summary_of_lattice, found), map(summary_of_arcs, expected), strict=True):
        differences = {name: (ours.get(name), theirs.get(name)) for name in ours | theirs}
        differences = {name: pair for name, pair in differences.items() if pair[0] != pair[1]}
        assert not differences, f"{source}\non {case}\nthe engine and the reference leave {differences}"
    return zip(found, expected, strict=True)


def compare_contexts(text, contexts):
    """Each context leaves a mark of its own where it holds: first a weight on MWEs alone, then a tag on any arc."""
    numbered = list(enumerate(contexts))
    compare(text, [[rule_of({"keyword": "WEIGHT", "amount": 2**n}, "<mwe>", [links]) for n, links in numbered]])
    compare(text, [[rule_of({"keyword": "ADD", "new": f"hit{n}"}, "*", [links]) for n, links in numbered]])


def contexts_around(shapes, random):
    """For each shape of link, a context in which it stands alone, first or last, with random sets."""

    def filled(shape):
        return with_sets(shape, random.choice(SETS), random.choice(SETS))

    def context(link):
        other = filled(random.choice(random.choice([OFFSETS, OFFSETS, PARTS_AND_GAPS, PLAIN_TREES])))
        return up_to_final(random.choice([[link], [link, other], [link, other], [other, link]]))

    return [context(filled(shape)) for shape in shapes]


# The tests that go through every shape of link or pair of rules fill in the rest from these seeds.
SEEDS = range(max(settings().max_examples // 100, 1))
SHAPES = {"offsets": OFFSETS * 2, "scans": SCANS * 2, "parts and gaps": PARTS_AND_GAPS * 8, "trees": TREES}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", SHAPES)
def test_every_shape_of_link_holds_at_the_same_arcs(kind, seed):
    random = Random(seed)
    contexts = contexts_around(SHAPES[kind], random)
    for start in range(0, len(contexts), 20):
        compare_contexts([random_parsed_lattice(random) for _ in range(8)], contexts[start : start + 20])


@settings(max_examples=settings().max_examples // 4)
@given(several(parsed_lattices, 4), several(contexts_of(template_links | offset_links, 2), 6))
def test_templates_hold_at_the_same_arcs(text, contexts):
    compare_contexts(text, contexts)


@pytest.mark.parametrize("seed", SEEDS)
def test_scans_hold_at_the_same_arcs_of_a_long_sentence(seed):
    """The engine looks up where a scan ends in a window of over 500 words, if the scan is long."""
    random = Random(seed)
    size, arcs, _ = random_parsed_lattice(random)
    arcs += [Arc(f"far{i}", (i,), frozenset("z") if i % 150 else random.choice(READINGS)) for i in range(size, 520)]
    scans = [[with_sets(shape, *random.sample(TAGS, 2))] for shape in random.sample(SCANS, 40)]
    rules = [rule_of({"keyword": "ADD", "new": f"hit{n}"}, "a", [links]) for n, links in enumerate(scans)]
    compare([(520, arcs, None)], before=rules)


@given(
    several(parsed_lattices, 3),
    st.lists(rules_of(CHOOSING, contexts_of(simple_links)), min_size=1, max_size=5),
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


near = contexts_of(offset_links | mwe_links | simple_links, 1)
TARGETS = {"any arc": targets, "MWEs": one_of("<mwe> / <mwe> a / <mwe> b / <split> / <mwe> x / <mwe> @m")}


@pytest.mark.parametrize("kind", TARGETS)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data(), text=several(parsed_lattices, 3), tracing=st.booleans())
def test_sections_that_retag_and_remove_leave_the_same_tags(kind, data, text, tracing):
    rules = data.draw(several(rules_of(CHOOSING * 2 + RETAGGING, near, TARGETS[kind]), 7))
    first, second, third = sorted(data.draw(several(st.integers(0, 7), 3)))
    sections = [section for section in (rules[first:second], rules[second:third]) if section]
    compare(text, sections, rules[:first], rules[third:], tracing)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_kind_of_rule_after_every_other(seed):
    """The last rule shows which readings are still open to ADD."""
    random = Random(seed)
    for actions in product(CHOOSING[:2] + CHOOSING[-1:] + RETAGGING, repeat=2):
        rules = [rule_of(action, random.choice(["*", "a", "<mwe>"]), []) for action in actions]
        text = [random_parsed_lattice(random) for _ in range(3)]
        with suppress(UnsatisfiedAssumption):
            compare(text, before=[*rules, Rule("ADD", "*", [], new="open")])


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
