"""The tests that spare building a line, or trying a schema, never cost a match."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.lexicon.expand import Lexicon
from lattice.lexicon.index import outlines
from lattice.lexicon.matching import search
from lattice.model.lattice import Lattice
from lattice.model.sentence import Reading, Sentence, Word
from lattice.text.documents import Document

CLASSES = """\
NOTATION :
    sth => ...
RELATION under :
    plain : down X
RELATION next :
    plain : right X
CLASS row : , notation dictionary
    ambiguous in order : ~
CLASS near : , notation dictionary
    ambiguous in order within 2 : ~
CLASS free : , notation dictionary
    ambiguous any order within 1 : ~
CLASS tree : , notation dictionary
    ambiguous connected else in order within 1 : ~
{X} {X} :
    ambiguous under(1,2) next(1,2) : %, %
"""
letters = st.sampled_from("abcd")
phrases = st.sampled_from(["a", "b", "c", "b/d", "(d)", "(c d)", "sth"])
lines = st.tuples(letters, st.lists(phrases, max_size=3), letters).map(lambda row: " ".join([row[0], *row[1], row[2]]))
headings = st.sampled_from(["", "CLASS row\n", "CLASS near\n", "CLASS free\n", "CLASS tree\n"])
words = st.lists(st.tuples(letters | st.just("a b"), letters, st.sampled_from("XY")), min_size=2, max_size=10)


def lexicon_of(text):
    return Lexicon([Document("c.mwe", CLASSES), Document("a.txt", text)])


def found(lexicon, row):
    lattice = Lattice(Sentence([Word(form, (Reading(lemma, (tag,)),)) for form, lemma, tag in row]))
    lexicon.expand(lattice)
    return [(mwe.canonical, mwe.positions, mwe.reading.tags, mwe.origin) for mwe in lattice.sentence.mwes]


@given(headings, st.lists(lines, min_size=1, max_size=4), words)
def test_the_same_matches_as_when_everything_is_tried(heading, listed, row):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LATTICE_CACHE", "off")
        lexicon = lexicon_of(heading + "\n".join(listed))
        quick = found(lexicon, row)
        patch.setattr(outlines.KeyPositions, "fit", lambda *_: True)
        patch.setattr(search, "NO_TREE", search.PARTIAL_TREE)
        assert quick == found(lexicon, row)


def test_a_line_whose_words_are_far_apart_is_not_built(monkeypatch):
    lexicon, built = lexicon_of("CLASS near\ne b\ne c\nc e\n"), []
    plan = lexicon.proposer.plan
    monkeypatch.setattr(lexicon.proposer, "plan", lambda entry: built.append(entry.form) or plan(entry))
    assert [match[:2] for match in found(lexicon, [(form, form, "Y") for form in "edbddc"])] == [("e b", (0, 2))]
    assert set(built) == {"e b", "{X} {X}"}
