"""The events that a listener gets from the engine and the lattice."""

import pytest

from lattice.grammar.events import RuleMatched, RulesPassed
from lattice.model.events import LatticeChange
from lattice.model.lattice import Lattice
from lattice.pipeline import Pipeline
from lattice.text.sources import Source
from tests.explain.test_accounts import loaded

LEXICON = "CLASS loose :\n    inflects 1\n    ambiguous 1??2 : %, %\np r : loose\n"
TEXT = "^p/p<a>/p<b>$ ^q/q<c>$ ^r/r<d>$"


class Log:
    """A listener that notes the kind of each event, with the keyword of its rule."""

    wants_trials = False

    def __init__(self, followed=-1):
        self.followed = followed
        self.names = []

    def __call__(self, event, sentence):
        if isinstance(event, LatticeChange):
            self.names.append(f"{type(event).__name__}:{event.step.keyword}")
        elif isinstance(event, RuleMatched):
            self.names.append(f"RuleMatched:{event.rule.step.keyword}")
        elif not isinstance(event, RulesPassed):
            self.names.append(type(event).__name__)


def run(rule, listener):
    pack = loaded(f"BEFORE-SECTIONS\n{rule} ;", LEXICON)
    (sentence,) = Pipeline(pack.lexicon, pack.grammar).read([Source("t", [TEXT])], "apertium")
    lattice = Lattice(sentence, listener=listener)
    pack.lexicon.expand(lattice)
    (lattice,) = pack.grammar.disambiguate([lattice])
    return [word.readings for word in lattice.words], [(mwe.positions, mwe.reading) for mwe in lattice.sentence.mwes]


@pytest.mark.parametrize(
    ("rule", "changes"),
    [
        ("REMOVE (b) - (<mwe>)", "ReadingsRemoved"),
        ("REMOVE (<mwe>)", "MweRemoved"),
        ("SELECT (<mwe>)", "ReadingsRemoved MweMarked"),
        ("WEIGHT 1 (b) - (<mwe>)", "ReadingsWeighed"),
        ("WEIGHT 1 (<mwe>)", "MweWeighed"),
        ("ADD (x) (c)", "ReadingsWritten"),
        ("ADD (x) (<mwe> a)", "MweRetagged"),
        ("COPY (x) (<mwe> a)", "MweAdded"),
        ("REMCOHORT (c)", "ReadingsRemoved MweRetagged WordRemoved"),
        ("DELIMIT (c)", "MweRemoved SentenceCut"),
    ],
)
def test_a_rule_reports_its_match_and_then_its_changes(rule, changes):
    keyword, log = rule.split()[0], Log()
    assert run(rule, log) == run(rule, None)
    kinds = ["RuleMatched", *changes.split()]
    assert list(dict.fromkeys(log.names)) == ["WindowOpened", *[f"{kind}:{keyword}" for kind in kinds]]


def test_a_rule_whose_contexts_fail_reports_nothing():
    run("REMOVE (b) IF (1 (d))", log := Log())
    assert log.names == ["WindowOpened"]


def test_weights_that_are_not_followed_still_count():
    log = Log(followed=0)
    assert run("WEIGHT 1 (<mwe>)", log) == run("WEIGHT 1 (<mwe>)", None)
    assert log.names == ["WindowOpened"]
