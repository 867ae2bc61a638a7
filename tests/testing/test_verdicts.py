"""The verdict from a brief account, held to that from the detailed one."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.pack.files import Files
from lattice.pack.loading import load_files
from lattice.text.documents import Document
from lattice.tools.testing import verdicts
from lattice.tools.testing.examples import examples_of

LEXICON = """CLASS loose : , category X, inflects 1
    ambiguous 1??2 : ~, ~
CLASS tight : , category Y, inflects 1
    sure 12 : ~, ~

p q : loose
q r : loose
r p : tight
"""
WORDS = ["p:a", "p:a/:b", "q:b", "q:a/:b,c", "r:c", "r:c/:b", "s:a/:c"]
ACTIONS = ["REMOVE", "REMOVE", "WEIGHT 1", "WEIGHT -1", "SELECT", "REPLACE (a)", "MAP (@x @y)", "DELIMIT", "REMCOHORT"]
TARGETS = ["(a)", "(b)", "(c)", "(<mwe>)", "(<mwe>)", "(<mwe> b)", "(*)"]
CONTEXTS = ["", "", "IF (1 (a))", "IF (-1C (b))", "IF (NOT 1* (<mwe>))", "IF (0 (c))"]


def assert_same_verdicts(examples, loaded):
    examples = [*examples, *[example._replace(positive=not example.positive) for example in examples]]
    quick = verdicts.holding(examples, loaded)
    account = verdicts._account
    with patch.object(verdicts, "_account", lambda *given, detailed: account(*given, detailed=True)):
        assert quick == verdicts.holding(examples, loaded)


@st.composite
def rules(draw):
    words = draw(st.lists(st.tuples(st.sampled_from(WORDS), st.booleans()), min_size=1, max_size=4))
    example = " ".join(f"[{word}]" if marked else word for word, marked in words)
    return f"#+ {example}\n{' '.join(draw(st.sampled_from(part)) for part in (ACTIONS, TARGETS, CONTEXTS))} ;\n\n"


@settings(deadline=None, max_examples=40)
@given(st.lists(rules(), min_size=1, max_size=4))
def test_with_random_rules(paragraphs):
    grammar = Document("a.cg3", "SECTION\n\n" + "".join(paragraphs))
    loaded = load_files(Files([Document("a.mwe", LEXICON)], [grammar], frozenset(), None))
    assert_same_verdicts(examples_of(loaded), loaded)
