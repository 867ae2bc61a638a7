"""The indexed matcher, held to one that tries every entry on every choice of words."""

import re
from itertools import permutations
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import Pack
from lattice.lexicon.expand import Lexicon
from lattice.lexicon.matching.search import EntryMatcher
from lattice.pipeline import Pipeline
from lattice.text.documents import Document
from tests.lexicon.texts import words

pytestmark = pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")

CONDITIONS = {
    "%": lambda tags: True,
    "N": lambda tags: "N" in tags,
    "not N": lambda tags: "N" not in tags,
    "N and F=1": lambda tags: "N" in tags and "F=1" in tags,
    "V or F=-": lambda tags: "V" in tags or "F=1" not in tags,
}


class Line(NamedTuple):
    components: list  # (form, lemma)
    order: str
    restrictions: list
    sure: bool
    inflects: str

    def __str__(self):
        components = " ".join(f"{form}/{lemma}" for form, lemma in self.components)
        kind = "sure" if self.sure else "ambiguous"
        return f"{components} : {self.inflects}\n {kind} {self.order} : {', '.join(self.restrictions)}\n"


names = st.sampled_from("aab")
analyses = st.tuples(names, st.sampled_from(["", ".N", ".V", ".N.F=1"])).map("".join)
tokens = st.tuples(st.sampled_from("aAb"), st.lists(analyses, min_size=1, max_size=3, unique=True))
texts = st.lists(tokens.map(lambda token: "/".join([token[0], *token[1]])), min_size=2, max_size=6).map(" ".join)


@st.composite
def lines(draw, sure):
    size = draw(st.sampled_from([2, 2, 2, 3, 3, 5]))
    first, *rest = draw(st.permutations("12345"[:size]))
    return Line(
        [(draw(names), draw(names)) for _ in range(size)],
        first + "".join(draw(st.sampled_from(["", "?", "*"])) + digit for digit in rest),
        [draw(st.sampled_from(["-", "-", "%", *CONDITIONS])) for _ in range(size)],
        draw(sure),
        draw(st.sampled_from(["", ", inflects 1", ", inflects 2"])),
    )


def fits(word, component, restriction):
    if restriction == "-":
        return word.form.lower() == component[0]
    return any(r.lemma == component[1] and CONDITIONS[restriction](r.tags) for r in word.readings)


def plain_matches(line, sentence):
    for places in permutations(range(len(sentence)), len(line.components)):
        layout = "".join(str(places.index(i) + 1) if i in places else "x" for i in range(len(sentence)))
        in_order = re.search(line.order.replace("?", "x?").replace("*", "x*"), layout)
        if in_order and all(map(fits, [sentence[i] for i in places], line.components, line.restrictions)):
            yield " ".join(form for form, _ in line.components), tuple(sorted(places))


def run(lexicon, text):
    pack = Pack(Pipeline(Lexicon([Document("a.mwe", "".join(map(str, lexicon)))]), None))
    return pack.run_words(words(text))


@given(st.lists(lines(st.just(False)), min_size=1, max_size=4), texts)
def test_the_same_matches(lexicon, text):
    expected = {match for line in lexicon for match in plain_matches(line, words(text))}
    assert {(mwe.lemma, mwe.positions) for mwe in run(lexicon, text).candidates} == expected


@given(st.lists(lines(st.booleans()), min_size=1, max_size=4), texts)
def test_every_sure_match_stays_on_a_complete_path(lexicon, text):
    expected = {match for line in lexicon if line.sure for match in plain_matches(line, words(text))}
    arcs = [arc for *_, arc in run(lexicon, text).graph().edges(data=True)]
    assert {(arc["lemma"], arc["positions"]) for arc in arcs if "<sure>" in arc["tags"]} == expected


@given(st.lists(lines(st.booleans()), min_size=2, max_size=4), texts)
def test_the_order_of_lines_never_decides(lexicon, text):
    one, other = run(lexicon, text), run(lexicon[::-1], text)
    assert one.write("cg", keep_ambiguous=True) == other.write("cg", keep_ambiguous=True)
    assert one.write("cg") == other.write("cg")


def test_the_first_analysis_wins_whichever_line_matched_it():
    lexicon = [f"a b : , inflects 2\n ambiguous 12 : -, {tag}\n" for tag in "NV"]
    assert [run(lines, "a b/b.V/b.N").mwes[0].tags[1] for lines in (lexicon, lexicon[::-1])] == ["V", "V"]


def test_entries_that_cannot_match_are_never_tried(monkeypatch):
    tried, matches = [], EntryMatcher.matches
    monkeypatch.setattr(
        EntryMatcher, "matches", lambda self, plan: tried.append(plan.entry.form) or matches(self, plan)
    )
    others = "".join(f"take w{n}\nw{n} off\ntake off w{n}\n" for n in range(1000))
    pack = Pack(Pipeline(Lexicon([Document("a.txt", others + "take off\n")]), None))
    assert len(pack.run_words(words("planes take off")).mwes) == 1
    assert tried == ["take off"]
