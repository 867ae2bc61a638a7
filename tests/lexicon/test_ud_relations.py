"""Each route of lexicon/ud-relations.mwe, on made-up sentences in Universal Dependencies v2 and v1."""

import re

import pytest

from lattice.lexicon.matching.tree import SentenceTree
from tests.lexicon.texts import loaded, parsed

THAT = "that:PRON,PronType=Rel"
WHICH = "which:PronType=Int,@det"
IT = "it:PRON,PronType=Prs,Person=3,Number=Sing"

# The relation leads from `A` to `B`, by the route or, where none is given, not at all.
CASES = {
    "object": [
        ("plain", "she:@nsubj>2 A>0 B:@obj>2"),
        ("", "B:@nsubj>2 A>0"),
        ("", "A>0 it:@obj>1 near:@case>4 B:@obl>1"),
        ("question", f"{WHICH}>2 B:@obj>4 she:@nsubj>4 A>0"),
        ("question", f"{WHICH}>2 B:@obj>4 she:@nsubj>4 tried>0 to:@mark>6 A:@xcomp>4"),
        ("passive", "B:@nsubj:pass>3 was:@aux:pass>3 A>0"),
        ("passive", "B:@nsubj>3 was:@aux:pass>3 A>0"),
        ("passive", "se:@expl:pass>2 A>0 B:@nsubj>2"),
        ("passive", "B:@nsubj:pass>3 was:@aux:pass>3 seen>0 and:CCONJ,@cc>5 A:@conj>3"),
        ("passive", "B:@nsubj>2 came>0 and:CCONJ,@cc>5 was:@aux:pass>5 A:@conj>2"),
        ("", "B:@nsubj:pass>3 was:@aux:pass>3 seen>0 and:CCONJ,@cc>5 A:@conj>3 news:@obj>5"),
        ("", "B:@nsubj>2 came>0 and:CCONJ,@cc>4 A:@conj>2"),
        ("relative", f"B>0 {THAT},@obj>4 she:@nsubj>4 A:@acl:relcl>1"),
        ("relative", f"B>0 {THAT},@obj>3 A:@acl>1"),
        ("relative", f"B>0 {THAT},@nsubj:pass>4 was:@aux:pass>4 A:@acl:relcl>1"),
        ("relative", "B>0 she:@nsubj>3 A:@acl:relcl>1"),
        ("relative", f"B>0 {THAT},@obj>6 she:@nsubj>4 tried:@acl:relcl>1 to:@mark>6 A:@xcomp>4"),
        ("relative", f"B>0 {THAT},@obj>6 he:@nsubj>4 said:@acl:relcl>1 she:@nsubj>6 A:@ccomp>4"),
        ("relative", f"B>0 {THAT},@nsubj>3 has:@acl:relcl>1 to:@mark>6 be:@aux:pass>6 A:@xcomp>3"),
        ("relative", f"B>0 {THAT},@obj>4 she:@nsubj>4 saw:@acl:relcl>1 and:CCONJ,@cc>6 A:@conj>4"),
        ("relative", f"plans>0 and:CCONJ,@cc>3 B:@conj>1 {THAT},@obj>6 she:@nsubj>6 A:@acl:relcl>1"),
        ("", f"B>0 {THAT},@nsubj>3 A:@acl:relcl>1"),
        ("", "B>0 where:@advmod>4 she:@nsubj>4 A:@acl:relcl>1 it:@obj>4"),
        ("participle", "B>0 A:@acl>1"),
        ("participle", "B>0 to:@mark>3 A:@acl>1"),
        ("participle", "B>0 seen:@acl>1 and:CCONJ,@cc>4 A:@conj>2"),
        ("", "B>0 to:@mark>3 A:@acl>1 it:@obj>3"),
        ("control", "B:@nsubj>2 seems>0 to:@mark>5 be:@aux:pass>5 A:@xcomp>2"),
        ("control", "B:@nsubj:pass>2 thought>0 to:@mark>4 need:@xcomp>2 being:@aux:pass>6 A:@xcomp>4"),
        ("control", "wants>0 B:@obj>1 to:@mark>5 be:@aux:pass>5 A:@xcomp>1"),
        ("control", "had>0 B:@obj>1 A:VerbForm=Part,Tense=Past,@xcomp>1"),
        ("control", "B:@nsubj>3 is:@cop>3 hard:ADJ>0 to:@mark>5 A:@ccomp>3"),
        ("", "B:@nsubj>2 seems>0 to:@mark>4 A:@xcomp>2"),
        ("", "saw>0 B:@obj>1 A:VerbForm=Part,Tense=Pres,@xcomp>1"),
        ("coordination", "A>0 walks:@obj>1 and:CCONJ,@cc>4 B:@conj>2"),
        ("coordination", "walks:@nsubj:pass>5 and:CCONJ,@cc>3 B:@conj>1 were:@aux:pass>5 A>0"),
        ("coordination", "set:VERB>0 and:CCONJ,@cc>3 A:VERB,@conj>1 B:@obj>1"),
        ("coordination", "A:VERB>0 and:CCONJ,@cc>3 set:VERB,@conj>1 B:@obj>3"),
        ("coordination", "A:VERB>0 and:CCONJ,@cc>4 then:@advmod>4 set:VERB,@conj>1 B:@obj>4"),
        ("", "set:VERB>0 B:@obj>1 and:CCONJ,@cc>4 A:VERB,@conj>1"),
        ("", "A:VERB>0 early:@advmod>1 and:CCONJ,@cc>4 set:VERB,@conj>1 B:@obj>4"),
        ("pronoun", f"B:NOUN,Number=Sing,@nsubj>2 came>0 and:CCONJ,@cc>5 she:@nsubj>5 A:@conj>2 {IT},@obj>5"),
        ("pronoun", f"B:NOUN,@nsubj>2 came>0 and:CCONJ,@cc>6 {IT},@nsubj:pass>6 was:@aux:pass>6 A:@conj>2"),
        ("", f"B:NOUN,Number=Plur,@nsubj>2 came>0 and:CCONJ,@cc>5 she:@nsubj>5 A:@conj>2 {IT},@obj>5"),
    ],
    "subject": [
        ("plain", "B:@nsubj>2 A>0"),
        ("relative", f"B>0 {THAT},@nsubj>3 A:@acl:relcl>1"),
        ("relative", f"B>0 {THAT},@nsubj>3 began:@acl:relcl>1 to:@mark>5 A:@xcomp>3"),
        ("control", "B:@nsubj>2 began>0 to:@mark>4 A:@xcomp>2"),
        ("control", "she:@nsubj>2 let>0 B:@obj>2 A:@xcomp>2"),
        ("coordination", "B:@nsubj>2 rose>0 and:CCONJ,@cc>4 A:@conj>2"),
        ("coordination", "she:@nsubj>4 and:CCONJ,@cc>3 B:@conj>1 A>0"),
        ("", "B:@nsubj>2 rose>0 and:CCONJ,@cc>5 she:@nsubj>5 A:@conj>2"),
        ("", "A>0 B:@obj>1"),
    ],
    "oblique": [
        ("plain", "A>0 to:@case>3 B:@obl>1"),
        ("plain", "A>0 to:@case>3 B:@obl:arg>1"),
        ("coordination", "A>0 to:@case>3 terms:@obl>1 and:CCONJ,@cc>5 B:@conj>3"),
        ("relative", "B>0 to:@case>3 which:PronType=Rel,@obl>5 she:@nsubj>5 A:@acl:relcl>1"),
        ("relative", "B>0 she:@nsubj>3 A:@acl:relcl>1 to:ADP,@obl>3"),
        ("", "B:@nsubj>2 A>0"),
    ],
    "preposition": [
        ("plain", "B:@case>2 A>0"),
        ("coordination", "B:@case>2 terms>0 and:CCONJ,@cc>4 A:@conj>2"),
        ("relative", "A>0 B:@case>3 which:PronType=Rel,@obl>5 she:@nsubj>5 came:@acl:relcl>1"),
        ("relative", "A>0 she:@nsubj>3 came:@acl:relcl>1 B:ADP,@obl>3"),
        ("", "B:@case>2 terms>0 and:CCONJ,@cc>5 with:@case>5 A:@conj>2"),
    ],
    "particle": [("plain", "A>0 B:@compound:prt>1"), ("adverb", "A>0 B:@advmod>1"), ("", "A>0 B:@case>3 it:@obl>1")],
    "reflexive": [("plain", "B:@expl:pv>2 A>0"), ("control", "B:@obj>2 quer>0 A:@xcomp>2"), ("", "B:@nsubj>2 A>0")],
    "adjective": [("plain", "B:@amod>2 A>0"), ("coordination", "cold:@amod>4 and:CCONJ,@cc>3 B:@conj>1 A>0")],
    "complement": [("plain", "A>0 of:@case>3 B:@nmod>1"), ("plain", "B:@compound>2 A>0")],
    "clause": [("plain", "A>0 B:@xcomp>1"), ("", "A>0 B:@advcl>1")],
    "modifier": [("plain", "B:@amod>2 A:NOUN>0"), ("plain", "B:ADJ A:NOUN"), ("", "B:@det>2 A:NOUN>0")],
}
V1 = {
    "@obj": "@dobj",
    ":pass": "pass",
    "@expl:pass": "@expl:pass",
    "@obl:arg": "@nmod",
    "@obl": "@nmod",
    "CCONJ": "CONJ",
}


def in_v1(text):
    """It has other names, and hangs a conjunction on the first conjunct."""
    heads = [token.rpartition(">")[2] for token in text.split()]
    text = re.sub(r"@cc>(\d)", lambda found: f"@cc>{heads[int(found[1]) - 1]}", text)
    return re.sub("|".join(V1), lambda found: V1[found[0]], text)


@pytest.fixture(scope="module")
def lexicon(root):
    return loaded(root / "lexicon/ud-relations.mwe")


def route(lexicon, relation, text):
    sentence, _ = parsed(text)
    start, end = ([word.form for word in sentence.words].index(form) for form in "AB")
    return SentenceTree(sentence, lexicon.tagset, lexicon.relations).follow(relation, start).get(end, "")


@pytest.mark.parametrize("version", [str, in_v1], ids=["v2", "v1"])
@pytest.mark.parametrize(("relation", "name", "text"), [(r, *case) for r, cases in CASES.items() for case in cases])
def test_routes(lexicon, relation, name, text, version):
    assert route(lexicon, relation, version(text)) == name


def test_no_route_can_be_spared(lexicon, monkeypatch):
    for relation, routes in list(lexicon.relations.items()):
        cases = [(name, version(text)) for name, text in CASES[relation] for version in (str, in_v1)]
        for number in range(len(routes)):
            monkeypatch.setitem(lexicon.relations, relation, routes[:number] + routes[number + 1 :])
            assert any(route(lexicon, relation, text) != name for name, text in cases), (relation, number)
