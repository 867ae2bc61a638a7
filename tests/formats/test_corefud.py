"""CorefUD's marks, as `Sentence.coreference`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import formats
from lattice.formats.conllu import corefud
from lattice.formats.options import FormatOptions
from lattice.text.sources import Accompanied, Source
from tests.formats.samples import tsv

HEADER = "# global.Entity = eid-etype-head-other"


def document(*items):
    """Comments and sentences. A word is `form`, `form=marks` or `form/head=marks`; `0` is an empty node."""
    text = ""
    for item in items:
        number = 0
        for token in [] if item.startswith("#") else item.split():
            word, _, marks = token.partition("=")
            form, _, head = word.partition("/")
            number += form != "0"
            cells = [f"{number}.1" if form == "0" else str(number), form, form, "PRON" if len(form) < 3 else "NOUN"]
            text += "\t".join([*cells, "_", "_", head or "_", "_", "_", f"A=b|Entity={marks}" if marks else "_"]) + "\n"
        text += item * item.startswith("#") + "\n"
    return text


def read(text):
    return list(formats.read(Source("in", [text]), None, FormatOptions()))


def forms(sentence):
    found = sentence.coreference
    return found and {sentence.words[at].form: " ".join([w.form for w in earlier]) for at, earlier in found.items()}


@pytest.mark.parametrize(
    ("items", "last"),
    [
        (["the=(e1-object-2- plan=e1) it=(e1-object-1-)"], {"plan": "", "it": "plan"}),
        (["the/2=(e1-object plan/0=e1)", "none", "it=(e1)"], {"it": "plan"}),
        (["the/2=(e1-object-9 plan/0=e1)", "it=(e1)"], {"it": "plan"}),
        (["my=(e1-x-2(e2-x-1) plan=e1)", "it=(e1) me=(e2)"], {"it": "plan", "me": "my"}),
        (["plan=(e1-x-1 of Ann=(e2-x-1)e1)", "it=(e1) her=(e2)"], {"it": "plan", "her": "Ann"}),
        (["Ann=(e1-x-1 who=(e1-x-1 ran=e1) off=e1)", "she=(e1)"], {"she": "who Ann"}),
        (["Bob=(e2)", "Bob=(e1-x-1(e2-x-1) and Ann=e1)"], {"Bob": "Bob"}),
        (["a=(e1[1/2]-x-3 big=e1[1/2]) gap plan=(e1[2/2]-x-3)", "it=(e1)"], {"it": "plan"}),
        (["0=(e1-x-3 the plan=e1)", "0=(e1-x-1) it=(e1)"], {"it": "plan"}),
        (["# global.Entity = etype-GRP-head", "the=(x-7-2 plan=x-7)", "it=(y-7-1)"], {"it": "plan"}),
        (["# global.Entity = GRP-etype-span", "the/2=(7-x-1 plan/0=7)", "it=(7-x-1)"], {"it": "plan"}),
        (["plan=(e1)", *["it=(e1)"] * 9], {"it": "it plan"}),
        (["plan=(e1) a=(e1) b=(e1) c=(e1) d=(e1) e=(e1) f=(e1)", "it=(e1)"], {"it": "f e d c plan"}),
        (["plan=(e1)", "# newdoc id = b", "it=(e1)"], {"it": ""}),
        (["plan=(e1)", "none"], {}),
        (["# newdoc", HEADER, "none"], {}),
        ([HEADER, "plan=(e1)", "# newdoc", HEADER, "none"], {}),
        ([HEADER, "plan=(e1)", "# newdoc", "none"], None),
        (["Entity Ann=B-PER"], None),
        (["plan=(e1 x=e2) y=)(( z=(e3[2/2])", "it=(e1) x=e1)"], {"it": ""}),
    ],
)
def test_earlier_mentions(items, last):
    assert forms(read(document(*items))[-1]) == last


def test_memory_is_bounded(monkeypatch):
    monkeypatch.setattr(corefud, "MOST_ENTITIES", 2)
    text = document("one=(e1) two=(e2) it=(e1) three=(e3)", "a=(e1) b=(e2)")
    assert forms(read(text)[-1]) == {"a": "it one", "b": ""}


def test_no_mention_is_remembered_past_a_request():
    assert forms(read(document("plan=(e1)") + "\0" + document("it=(e1)"))[-1]) == {"it": ""}


@pytest.mark.parametrize("corpus", ["a b plan it", "ab plan it", "a b pl an it"])
def test_marks_in_the_analyses_point_at_the_words_of_the_run(corpus):
    source = Accompanied(Source("in", [tsv(corpus)]), Source("a", [document("a b plan=(e1) it=(e1)")]))
    (sentence,) = formats.read(source, None, FormatOptions())
    assert sentence.coreference == {2: (), len(sentence.words) - 1: (sentence.words[2],)}


@given(st.lists(st.lists(st.sampled_from([*"()-[]/12²", "e1", "[1/2]", "[2/2]"])).map("".join), min_size=1))
def test_no_mark_stops_a_run(marks):
    (sentence,) = read(document(" ".join([f"w/{len(mark)}={mark}" for mark in marks])))
    assert set(sentence.coreference or ()) <= set(range(len(marks)))
