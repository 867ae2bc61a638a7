"""What `--keep-ambiguous` writes as CG or JSON Lines reads back as the same lattice."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lattice

LEMMAS = ["a", "b", "c", '"', "a b", "<a>", "\\", "é#", 'a"b', ""]
lemmas = st.sampled_from(["a", "b", "c"] * 5 + LEMMAS)
tags = st.lists(st.sampled_from(["N", "V", "F=1", "<s>", "@x"]), min_size=1, max_size=2, unique=True)
plain = st.fixed_dictionaries({"lemma": lemmas, "tags": tags})
readings = st.fixed_dictionaries({"lemma": lemmas, "tags": tags}, optional={"sub": plain})
forms = st.sampled_from(["a", "b", "c"] * 3 + [".", "a b", '"'])
words = st.fixed_dictionaries({"form": forms, "readings": st.lists(readings, max_size=3, unique_by=str)})
sentences = st.lists(st.lists(words, min_size=2, max_size=6), min_size=1, max_size=2)


@st.composite
def entries(draw):
    components = draw(st.lists(st.sampled_from("abc"), min_size=2, max_size=3))
    first, *rest = draw(st.permutations("123"[: len(components)]))
    order = first + "".join(draw(st.sampled_from(["", "?", "*", "*"])) + digit for digit in rest)
    restrictions = ", ".join(draw(st.sampled_from(["%", "%", "-", "N"])) for _ in components)
    inflects = draw(st.sampled_from(["", ", inflects 1", ", inflects last", ", inflects 1 2"]))
    kind = draw(st.sampled_from(["sure", "ambiguous", "ambiguous"]))
    return f"{' '.join(components)} : {inflects}\n {kind} {order} : {restrictions}\n"


RULES = [
    "WEIGHT 1.5 (N) ;",
    "WEIGHT -1.5 (V) ;",
    "WEIGHT -0.000001 (<split>) ;",
    'WEIGHT 2 ("<a>") ;',
    "REMOVE (N) - (<mwe>) ;",
    "SELECT (<mwe> <gap:1>) ;",
    "ADD (new) (F=1) ;",
]


def arcs(analysis):
    return sorted(repr((start, end, sorted(arc.items()))) for start, end, arc in analysis.graph().edges(data=True))


def paths(analysis):
    return [(p.words, [(m.lemma, m.positions, m.tags) for m in p.mwes], p.weight) for p in analysis.paths(3)]


@pytest.mark.parametrize("format", ["cg", "jsonl"])
@settings(max_examples=settings().max_examples // 2, suppress_health_check=list(HealthCheck))
@given(sentences, st.lists(entries(), min_size=1, max_size=4), st.lists(st.sampled_from(RULES), max_size=3))
def test_a_lattice_reads_back_the_same(write, format, sentences, entries, rules):
    pack = lattice.load(lexicons=[write("a.mwe", "".join(entries))], grammars=[write("a.cg3", "\n".join(rules))])
    before = list(pack.run_text("".join(json.dumps({"words": words}) + "\n" for words in sentences)))
    text = "".join(analysis.write(format, keep_ambiguous=True) for analysis in before)
    after = list(lattice.load().run_text(text))
    assert "".join(analysis.write(format, keep_ambiguous=True) for analysis in after).count("\n") == text.count("\n")
    for old, new in zip(before, after, strict=True):
        assert arcs(new) == arcs(old)
        assert paths(new) == paths(old)
        assert new.write("cg") == old.write("cg")
        assert new.write("cupt") == old.write("cupt")


@pytest.mark.parametrize("format", ["cg", "jsonl"])
def test_two_runs_give_what_one_does(cli, write, format):
    text = '"<lo>"\n\t"lo" ADB\n\t"lo" IZE\n\t"lo" ADJ\n"<ez>"\n"<egin>"\n\t"egin" ADI\n"<.>"\n\t"." PUNT\n'
    lexicon = write("a.txt", "lo ez\n"), write("a.mwe", "lo egin :\n ambiguous 1*2 : %, %\n")
    first = ["run", "-l", lexicon[0], "-l", lexicon[1]]
    rules = ["-g", write("a.cg3", "REMOVE (ADB) ;\nWEIGHT 1 (<split>) ;"), "--to", "conllu"]
    halfway = cli(*first, "--keep-ambiguous", "--to", format, stdin=text).out
    assert cli("run", *rules, stdin=halfway) == cli(*first, *rules, stdin=text)
    assert "1\tlo\tlo\tIZE\t_\t_\t_\t_\t_\tMwe=1:MWE|MweLemma=lo egin" in cli("run", *rules, stdin=halfway).out


def test_no_sentence_ends_inside_an_arc(cli, write):
    grammar, lexicon = write("a.cg3", 'DELIMITERS = "<;>" ;'), write("a.mwe", "a b :\n sure 1?2 : -, -\n")
    text = cli("run", "-l", lexicon, "-g", grammar, "--keep-ambiguous", stdin='"<a>"\n"<.>"\n"<b>"\n').out
    assert [[mwe.positions for mwe in analysis.mwes] for analysis in lattice.load().run_text(text)] == [[(0, 2)]]
