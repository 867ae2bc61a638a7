"""The attempts that the matcher reports, held to the matches that its search finds."""

import pytest
from hypothesis import given

from lattice.lexicon.expand import Lexicon
from lattice.lexicon.matching.attempts import attempts
from lattice.lexicon.matching.events import MatchFault
from lattice.text.documents import Document
from tests.lexicon.test_search_shortcuts import DECLARATIONS, entries, sentences
from tests.lexicon.texts import parsed

pytestmark = pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")


def reported_and_found(line, sentence):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LATTICE_CACHE", "off")
        lexicon = Lexicon([Document("a.mwe", DECLARATIONS + line)])
    plan = lexicon.proposer.plan(lexicon.entries[0])
    matcher = lexicon.proposer.matcher(sentence, lexicon.index.positions(sentence))
    return list(attempts(matcher, plan, matcher.words.places(plan))), matcher.matches(plan)


@pytest.mark.parametrize(
    ("description", "text", "fault"),
    [
        ("\n ambiguous 12 : %, %", "e x", MatchFault.NO_WORD),
        ("\n ambiguous 12 : %, %", "f e", MatchFault.ORDER),
        ("\n ambiguous 12 : %, %", "e x f", MatchFault.GAP),
        ("\n ambiguous r(1,2) : %, %", "e f", MatchFault.NO_HEAD),
        ("\n ambiguous r(1,2) : %, %", "e>0 f:Y>1", MatchFault.NO_ROUTE),
        ("\n ambiguous 12 : %, X", "e f:Y", MatchFault.CONDITION),
        (", no near\n ambiguous r(1,2) : %, %", "e>0 f:X>1", MatchFault.BARRED_ROUTE),
    ],
)
def test_the_first_failure_of_an_attempt(description, text, fault):
    [attempt], matches = reported_and_found(f"e f : {description}\n", parsed(text)[0])
    assert (attempt.failures[0].fault, matches) == (fault, [])


@given(entries().filter(lambda line: "+" not in line), sentences())
def test_the_attempts_that_do_not_fail_are_the_matches(line, sentence):
    reported, matches = reported_and_found(line, sentence)
    fitting = {attempt.at for attempt in reported if not attempt.failures}
    assert fitting == {tuple(part.position for part in match.parts) for match in matches}
