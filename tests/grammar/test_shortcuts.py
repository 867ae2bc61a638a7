"""The filter and the other shortcuts of the engine change no result."""

from contextlib import ExitStack
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.grammar.cohorts.membership import Membership
from lattice.grammar.cohorts.network import ALWAYS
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


def build(sentence, tracing=False, listener=None):
    words = [Word(f"w{i}", readings_of(own), id=i + 1, head=head) for i, (own, head) in enumerate(sentence[0])]
    mwes = [
        MweArc(Reading(f"m{number}", ("MWE", *own)), tuple(Part(i, words[i].readings) for i in positions))
        for number, (own, positions) in enumerate(sentence[1])
    ]
    return Lattice(Sentence(words, mwes=mwes), tracing, listener=listener)


def outcome(lattice):
    sentence = lattice.sentence
    mwes = [[(mwe.reading, mwe.parts) for mwe in group] for group in (sentence.mwes, sentence.removed)]
    return [(word.readings, word.removed) for word in sentence.words], mwes


@settings(deadline=None)
@given(st.lists(sentences(), min_size=1, max_size=4), st.lists(rules(), min_size=1, max_size=5), st.booleans())
def test_the_filter_skips_only_attempts_that_would_fail(text, lines, tracing):
    documents = [Document("random.cg3", PREAMBLE + "\n".join(lines))]
    filtered = Grammar(documents)
    with patch("lattice.grammar.filtering.checks._checks", return_value=[]):
        unfiltered = Grammar(documents)
    found, expected = [
        list(map(outcome, grammar.disambiguate([build(sentence, tracing) for sentence in text])))
        for grammar in (filtered, unfiltered)
    ]
    assert found == expected


@settings(deadline=None)
@given(sentences(), st.lists(rules(), min_size=1, max_size=5))
def test_the_shortcuts_for_long_sentences_change_nothing(sentence, lines):
    grammar = Grammar([Document("random.cg3", PREAMBLE + "\n".join(lines))])
    (expected,) = grammar.disambiguate([build(sentence)])
    with ExitStack() as patches:
        for name in ("SHORT_SCAN", "LONGEST_WINDOW"):
            patches.enter_context(patch(f"lattice.grammar.contexts.linear.{name}", 0))
        patches.enter_context(patch("lattice.grammar.filtering.candidates.WIDEST_GAP", 0))
        patches.enter_context(patch("lattice.grammar.windows.summaries._BITS", 1))
        (found,) = grammar.disambiguate([build(sentence)])
    assert outcome(found) == outcome(expected)


class Follower:
    def __init__(self, followed):
        self.followed, self.wants_trials = followed, followed == -1

    def __call__(self, event, sentence):
        pass


@settings(deadline=None)
@given(sentences(), st.lists(rules(), min_size=1, max_size=5), st.integers(-1, 31))
def test_a_listener_changes_nothing(sentence, lines, rules_followed):
    grammar = Grammar([Document("random.cg3", PREAMBLE + "\n".join(lines))])
    plain, followed = grammar.disambiguate([build(sentence), build(sentence, listener=Follower(rules_followed))])
    assert outcome(followed) == outcome(plain)


@pytest.mark.parametrize(("action", "steps"), [("WEIGHT 1", ["WEIGHT"]), ("ADD (x)", ["ADD"])])
def test_a_rule_is_revived_by_a_change_to_a_distant_child(action, steps):
    words = [(("a",), 0), (("a",), 1), *[(("c",), 1)] * 31]
    grammar = f'ADD (b) ("<w32>") ;\n{action} (<mwe>) IF (PART 1 (*) LINK c (b)) ;'
    (lattice,) = Grammar([Document("g.cg3", grammar)]).disambiguate([build((words, [(("a",), [0, 1])]))])
    assert [step.keyword for step in lattice.sentence.mwes[0].reading.steps] == steps


def test_a_grammar_that_is_given_twice_weighs_once():
    grammar = Grammar([Document("g.cg3", "WEIGHT 1 (<mwe>) ;")] * 2)
    (lattice,) = grammar.disambiguate([build(([(("a",), 0), (("b",), 1)], [(("a",), [0, 1])]))])
    assert lattice.sentence.mwes[0].reading.weight == 1


def holds(network, node, tags):
    """Whether a reading is in the set of a node, by the definitions alone."""
    if node not in network.joins:
        return node == ALWAYS or network.tags[node].spelling in tags
    every, children, exceptions = network.joins[node]
    if not every:
        return any(holds(network, child, tags) for child in children)
    return all(holds(network, each, tags) for each in children) and not any(holds(network, e, tags) for e in exceptions)


@given(st.lists(static_sets, min_size=1, max_size=6), st.sets(one_of('a / b / c / <mwe> / "m1" / <<<')))
def test_addition_finds_the_sets_that_their_definitions_give(definitions, tags):
    loader = GrammarLoader()
    loader.load(Document("random.cg3", PREAMBLE + "".join(f"SELECT {text} ;\n" for text in definitions)))
    network, nodes = loader.network, {rule.target.node for rule in loader.grammars[0].before}
    network.finish(nodes)
    leaves = sum({network.leaves[tag] for tag in tags})
    found = Membership(network, {node: 1 << node for node in nodes}).outputs_of(leaves)
    assert found == sum(1 << node for node in nodes if holds(network, node, tags))
