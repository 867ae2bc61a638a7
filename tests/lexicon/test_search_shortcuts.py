"""The shortcuts of the search, held to the search without them."""

import warnings

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lattice.lexicon.expand import Lexicon
from lattice.lexicon.matching import search
from lattice.model.sentence import Reading, Sentence, Word
from lattice.text.documents import Document
from tests.lexicon.texts import proposed

DECLARATIONS = """TAG Z : X and not "<b>" or "c.*"r
WORDS W : c
FORMS a : c
SPELLING b : d
LEMMA b : c
RELATION r :
 near : down X
 far : up, down Z
RELATION s :
 above : up*, is Y
 next : right
"""
ORDERS = ["12", "21", "2?1", "1??2", "1*2", "connected", "in order within 1", "any order", "any order within 2"]
LINKS = ["r(1,2)", "s(2,1)", "r(1,2) and s(2,1)", "s(1,2) and 1?2", "2*1 and r(2,1)"]
restrictions = st.sampled_from(["%", "%", "~", "-", "X", "not Z"])
letters = st.sampled_from("aabbcd")
tags = st.sampled_from([("X",), ("Y",), ("X", "F=1")])
simple = st.tuples(letters, tags).map(lambda fields: Reading(*fields))
readings = st.tuples(letters, tags, st.none() | simple).map(lambda fields: Reading(*fields))


@st.composite
def entries(draw):
    text = " ".join([draw(st.sampled_from(["a", "b", "a", "b/a|b", "{X}", "{Z}", "{W}"])) for _ in "12"]) + " : "
    properties = [", inflects 1", ", inflects 1 2", ", tags <reserve>", ", no far", ", no Z", ", homograph 1"]
    text += "".join(draw(st.lists(st.sampled_from(properties), max_size=2))) + "\n"
    for _ in range(draw(st.integers(1, 3))):
        orders = draw(st.lists(st.sampled_from(ORDERS + LINKS + ["2+1"] * ("{" not in text)), min_size=1, max_size=3))
        orders += [f"else {order}" for order in draw(st.lists(st.sampled_from(ORDERS), max_size=1))]
        sureness = draw(st.sampled_from(["ambiguous", "ambiguous", "sure"]))
        text += f" {sureness} {' '.join(orders)} : {draw(restrictions)}, {draw(restrictions)}\n"
    return text


@st.composite
def sentences(draw):
    """The heads may be missing, or form cycles."""
    size = draw(st.integers(2, 7))
    heads = draw(st.sampled_from([st.integers(0, size), st.integers(0, size) | st.none(), st.none()]))
    analyses = st.lists(readings, min_size=1, max_size=2, unique=True).map(tuple)
    return Sentence([Word(draw(letters), draw(analyses), id=n + 1, head=draw(heads)) for n in range(size)])


def under_the_first(forms):
    return Sentence([Word(form, (Reading(form, ("X",)),), id=n + 1, head=min(n, 1)) for n, form in enumerate(forms)])


def outcome(lexicon, sentence):
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        arcs = [(a.reading, a.parts, a.inflecting, a.sure, a.origin) for a in proposed(lexicon, sentence)]
    return arcs, [str(warning.message) for warning in warned]


@pytest.mark.filterwarnings("ignore:.*does not count, as another follows it")
@given(st.lists(entries(), min_size=1, max_size=3), sentences())
@example(["a b :\n ambiguous connected : %\n"], under_the_first("a" + "x" * 39 + "bb"))
@example(["a b :\n ambiguous 1*2 : %, %\n"], under_the_first("a" + "b" * 17))
@example(["a {X} :\n ambiguous connected : %\n"], under_the_first("a" + "b" * 17))
@example(["{X} a :\n ambiguous 1*2 : %, %\n"], under_the_first("b" + "a" * 17))
def test_the_same_arcs_and_warnings(lines, sentence):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LATTICE_CACHE", "off")
        lexicon = Lexicon([Document("a.mwe", DECLARATIONS + "".join(lines))])
        quick = outcome(lexicon, sentence)
        patch.setattr(search, "_in_reach", lambda firsts, *_: firsts)
        patch.setattr(search, "_has_all_readings", lambda *_: False)
        assert quick == outcome(lexicon, sentence)
