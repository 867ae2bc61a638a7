"""The short way with tagged text, held to the engine."""

from contextlib import ExitStack
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.grammar.circuit import Circuit
from lattice.grammar.engine import Engine
from lattice.grammar.grammar import Grammar
from lattice.grammar.reading.loading import GrammarLoader
from lattice.model.lattice import Lattice
from lattice.model.sentence import MweArc, Part, Reading, Sentence, Word
from lattice.text.documents import Document


def one_of(text):
    return st.sampled_from(text.split(" / "))


def sets(operands):
    joined = st.tuples(operands, one_of("OR / + / - / - / ^"), operands).map(" ".join)
    return operands | joined | st.tuples(joined, one_of("OR / + / -"), operands).map(" ".join)


PREAMBLE = 'LIST AB = a b ;\nLIST Pairs = (a c) "m1" ^b ;\nSET Word = (*) - (<mwe>) ;\nSET Less = AB + Word - (c) ;\n'
static_sets = sets(one_of('(a) / (b) / (c) / (*) / (<mwe>) / AB / Pairs / Word / Less / ("<w1>") / (>>>) / (<<<)'))
context_sets = one_of("(*) / (*) / _TARGET_ / _TARGET_ OR Less / $$AB / (a) / (<mwe>) / Word") | static_sets
places = one_of("-2 / -1 / 0 / 1 / 2 / 1C / 1* / -1* / 2* / 1** / GAP / GAPC / PART 1 / PART 2 / PART 3 / p / c / s")
places |= one_of("0* / 1* / -1*")


@st.composite
def links(draw):
    place = draw(places)
    barrier = (
        f" {draw(one_of('BARRIER / BARRIER / CBARRIER'))} {draw(context_sets)}"
        if "*" in place and draw(st.booleans())
        else ""
    )
    return f"{draw(st.sampled_from(['', '', '', 'NOT ', 'NEGATE ']))}{place} {draw(context_sets)}{barrier}"


chains = st.lists(links(), min_size=1, max_size=3).map(" LINK ".join)
choices = st.tuples(st.sampled_from(["", "NEGATE "]), chains, chains).map(lambda c: f"{c[0]}({c[1]}) OR ({c[2]})")
targets = one_of("(<mwe>) / (<mwe>) / (<mwe> a) / (<split>) / (<mwe>) - (c) / (<mwe>) + $$AB / (<mwe>) - (<<<) / (b)")


@st.composite
def rules(draw):
    action = draw(one_of("SELECT / REMOVE / REMOVE / WEIGHT 0.1 / WEIGHT -1.7 / WEIGHT 0.3 / ADD (c) / ADD (x)"))
    contexts = " ".join(f"({context})" for context in draw(st.lists(chains | chains | choices, max_size=2)))
    return f"{draw(st.sampled_from(['', '', 'SECTION']))}\n{action} {draw(targets)} IF {contexts} ;"


tags = st.lists(st.sampled_from("abc"), unique=True, min_size=1).map(tuple)


@st.composite
def sentences(draw):
    """The tags and head of each word, and the tags and positions of each MWE."""
    size = draw(st.integers(2, 7))
    readings = tags | st.lists(tags, min_size=2, max_size=2, unique=True) if draw(st.booleans()) else tags
    words = [(draw(readings), draw(st.none() | st.integers(0, size))) for _ in range(size)]
    parts = st.lists(st.integers(0, size - 1), min_size=2, max_size=3, unique=True)
    return words, draw(st.lists(st.tuples(tags, parts), min_size=1, max_size=6))


def readings_of(own):
    """An ambiguous word has a list, with the tags of each reading."""
    return tuple(Reading("w", each) for each in (own if isinstance(own, list) else [own]))


def build(sentence, tracing=False):
    words = [Word(f"w{i}", readings_of(own), id=i + 1, head=head) for i, (own, head) in enumerate(sentence[0])]
    mwes = [
        MweArc(Reading(f"m{number}", ("MWE", *own)), tuple(Part(i, words[i].readings) for i in positions))
        for number, (own, positions) in enumerate(sentence[1])
    ]
    return Lattice(Sentence(words, mwes=mwes), tracing)


def outcome(lattice):
    sentence = lattice.sentence
    mwes = [[(mwe.reading, mwe.parts) for mwe in group] for group in (sentence.mwes, sentence.removed)]
    return [(word.readings, word.removed) for word in sentence.words], mwes


@settings(deadline=None)
@given(st.lists(sentences(), min_size=1, max_size=4), st.lists(rules(), min_size=1, max_size=5), st.booleans())
def test_the_same_arcs_weights_and_steps_are_left(text, lines, tracing):
    grammar = Grammar([Document("random.cg3", PREAMBLE + "\n".join(lines))])
    quick = list(grammar.disambiguate([build(sentence, tracing) for sentence in text]))
    with patch("lattice.grammar.grammar.run_tagged", return_value=False):
        plain = list(grammar.disambiguate([build(sentence, tracing) for sentence in text]))
    assert list(map(outcome, quick)) == list(map(outcome, plain))


@settings(deadline=None)
@given(sentences(), st.lists(rules(), min_size=1, max_size=5), st.booleans())
def test_the_shortcuts_for_long_sentences_change_nothing(sentence, lines, is_tagged):
    grammar = Grammar([Document("random.cg3", PREAMBLE + "\n".join(lines))])
    (expected,) = grammar.disambiguate([build(sentence)])
    with ExitStack() as patches:
        for name in ("routes.SHORT_SCAN", "contexts.SHORT_SCAN", "candidates.WIDEST_GAP", "rule.WIDEST_GAP"):
            patches.enter_context(patch(f"lattice.grammar.{name}", 0))
        patches.enter_context(patch("lattice.grammar.contexts.LONGEST_WINDOW", 0))
        patches.enter_context(patch("lattice.grammar.summaries._BITS", 1))
        if not is_tagged:
            patches.enter_context(patch("lattice.grammar.grammar.run_tagged", return_value=False))
        (found,) = grammar.disambiguate([build(sentence)])
    assert outcome(found) == outcome(expected)


@pytest.mark.parametrize(
    ("rule", "needs_engine"),
    [
        ("WEIGHT 1 (<mwe>) IF (PART 1 (*) LINK c (b)) ;", False),
        ("SELECT (<mwe>) IF (-1C (b)) ;", False),
        ("REMOVE (a) IF (0 (c)) ;", False),
        ("REMOVE (a) IF (0 (<mwe>)) ;", True),
        ("ADD (b) (<mwe>) ;", False),
        ("ADD (@b @c) (<mwe>) ;", True),
        ("SUBSTITUTE (a) (b) (<mwe>) ;", True),
        ("SUBSTITUTE (a) (b) (<mwe>) IF (1 (c)) ;", False),
    ],
)
def test_the_engine_is_left_what_could_change_a_word_or_rewrite_an_mwe(rule, needs_engine):
    lattice = build(([(("a",), 0), (("b",), 1)], [(("a",), [0, 1])]))
    with patch.object(Engine, "run") as run:
        list(Grammar([Document("g.cg3", rule)]).disambiguate([lattice]))
    assert run.called == needs_engine


def test_a_grammar_that_is_given_twice_weighs_once():
    grammar = Grammar([Document("g.cg3", "WEIGHT 1 (<mwe>) ;")] * 2)
    (lattice,) = grammar.disambiguate([build(([(("a",), 0), (("b",), 1)], [(("a",), [0, 1])]))])
    assert lattice.sentence.mwes[0].reading.weight == 1


@given(st.lists(static_sets, min_size=1, max_size=6), st.sets(one_of('a / b / c / <mwe> / "m1" / <<<')))
def test_a_circuit_finds_the_sets_of_the_view(definitions, reading):
    loader = GrammarLoader()
    loader.load(Document("random.cg3", PREAMBLE + "".join(f"SELECT {text} ;\n" for text in definitions)))
    network, nodes = loader.network, {rule.target.node for rule in loader.grammars[0].before}
    network.finish(nodes)
    leaves = sum({network.leaves[tag] for tag in reading})
    found = Circuit(network, {node: 1 << node for node in nodes}).output(leaves)
    assert found == sum(1 << node for node in nodes & network.views[leaves])
