"""Tags that a corpus never has."""

import pytest

CONLLU = "1\tlo\tlo\tNOUN\t_\tCase=Abs,Erg|Number=Sing\t2\tobj\t_\t_\n2\tegin\tegin\tVERB\t_\t_\t0\troot\t_\t_\n\n"
ENTRY = "lo egin : , category VID, tags <bare>\n ambiguous 1?2 : {}, %\n"
CASES = [
    ({"g.cg3": "REMOVE (NUON) IF (1 (VERB @root)) ;"}, "1:9", "Did you mean `NOUN`?"),
    ({"g.cg3": "LIST A = NOUN (VERB x) ;\nREMOVE A IF (1 (x)) ;"}, "1:21", "Also on line 2."),
    ({"g.cg3": "REMOVE (NOUN) IF (1 (<n>3>)) (2 (<Sem.*>r)) ;"}, "1:22 1:34", ""),
    ({"g.cg3": 'REMOVE ("x" "<y>" NOUN) IF (1 ("z.*"r) OR (>>>) OR (<<<) OR (/q/r)) (2 (*)) ;'}, "", ""),
    ({"g.cg3": 'ADD (x <n:1>) (NOUN) ; ADD (<y-$1>v) ("(.*)"r) ; REMOVE (x <n>0> <y-lo>) ;'}, "", ""),
    ({"g.cg3": "SUBSTITUTE (x) (y) (NOUN) ;"}, "1:13", ""),
    ({"a.mwe": ENTRY.format("%"), "g.cg3": "REMOVE (VID <bare> <split> <gap:1> <order:12>) ;"}, "", ""),
    ({"a.mwe": ENTRY.format('Case=Erg and Number=- and uninflected or "x"')}, "", ""),
    ({"a.mwe": ENTRY.format("Case=Abz")}, "2:18", "Did you mean `Case=Abs`?"),
    ({"a.mwe": ENTRY.format("Definite=-")}, "2:18", "never has the feature `Definite`"),
    ({"a.mwe": "TAG N : IZE or n or NOUN\n" + ENTRY.format("N"), "g.cg3": "REMOVE (N) ;"}, "", ""),
    ({"a.mwe": 'TAG N : IZE\nTAG N : NOUN\nTAG NOUN : n\nTAG M : <mwe>\nTAG L : "x"'}, "", ""),
    ({"a.mwe": "TAG N : IZE or NUON\nTAG M : N\n" + ENTRY.format("M"), "g.cg3": "REMOVE (N) ;"}, "1:5", "`NOUN` for"),
]


@pytest.mark.parametrize(("files", "places", "said"), CASES)
def test_absent_tags(findings, write, files, places, said):
    found, out = findings(files, write("text.conllu", CONLLU))
    assert [each.partition(":")[2] for each in found] == [f"{place} absent-tag" for place in places.split()]
    assert said in out


@pytest.mark.parametrize(
    "text",
    [
        '"<a>" z\n\t"a" x\n\t\t"b" y\n',
        "^a/a<x>+b<y>/c<z>$\n",
        "1\ta\ta\tx\ty\t_\t_\t_\t_\t_\t*\n2\tb\tb\tz" + "\t_" * 6 + "\t*\n",
    ],
)
def test_any_format_with_its_subreadings(findings, write, text):
    assert findings({"g.cg3": "REMOVE (x) IF (1 (y)) (2 (z)) (3 (w)) ;"}, write("text", text))[0] == [
        "g.cg3:1:35 absent-tag"
    ]


def test_several_files_are_one_corpus(findings, write):
    texts = [write("1", "^a/a<x>$\n"), write("2", "^a/a<y>$\n")]
    assert findings({"g.cg3": "REMOVE (x) IF (1 (y)) ;"}, *texts, "--from", "apertium")[0] == []
