"""Citation forms: where they come from, and their faults."""

import pytest

import lattice
from tests.lexicon.texts import analyse

CLASS = "CLASS v : , category VID, tags <verb>\n    ambiguous in order : ~\n"


def lines(*statements):
    """`CITATION` statements, each given as its condition and then its lines."""
    return "".join(f"CITATION {own[0]} :\n" + "".join(f"    {line}\n" for line in own[1:]) for own in statements)


@pytest.mark.parametrize(
    ("lexicon", "text", "citation"),
    [
        ("a b : v\n", "a b", "a b"),
        ("a b : v, cited-as B\\, a\n", "a b", "B, a"),
        ("a b : v\n    cited-as b a\n", "a b", "b a"),
        ("a b : v, cited-as own\n" + lines(["", "a b => listed"]), "a b", "own"),
        ("a b : v\n" + lines(["", '"a"r => x', "A B => listed"]), "a b", "listed"),
        ("a b : v\n" + lines(["", "a b => first"], ["", "a b => last"]), "a b", "last"),
        ("a b : v\n" + lines(["", '"a"r => c', '"c b"r => d']), "a b", "d"),
        ("a ab a : v\n" + lines(["", '"a"r => x']), "a ab a", "x ab x"),
        ("d'/de a : v\n" + lines(["", '"a"r => x']), "d' a", "d'x"),
        ("a b : v\n" + lines(["", r'"(\S+) (\S+)"r => %u$2 \$1 $1']), "a b", "B $1 a"),
        ("a b : v\n" + lines(["", '"(x)?a b"r => $1']), "a b", "a b"),
        ("a b : v\n" + lines(["VID and <verb>", "a b => yes"], ["IRV or not <verb>", "a b => no"]), "a b", "yes"),
        ("se {V} : v, cited-as {V}se\n", "se da/dar.V", "darse"),
        ("se {V} : v\n" + lines(["<productive> and V", r'"se (\S+)"r => $1-se']), "se da/dar.V", "dar-se"),
        ("a b : , cited-as ab\n    ambiguous 12 : -, X\nc [a b] : v\n", "c a b/b.X", "c ab"),
        ("a b : , cited-as ab\n    ambiguous 12 : -, X\nc [ab] : v\n", "c a b/b.X", "c ab"),
        ("CITATION needed : v\n    tags <x>\n", "CITATION needed", "CITATION needed"),
    ],
)
def test_the_lemma_is_the_citation_form(write, lexicon, text, citation):
    path = write("a.mwe", CLASS + lexicon)
    for _ in "read", "cached":
        assert [mwe.lemma for mwe in analyse(path, text).mwes] == [citation]


def test_the_canonical_form_tells_apart_entries_that_are_cited_alike(write):
    path = write("a.mwe", CLASS + "a b : v, cited-as x\nc/a b : v, cited-as x\n")
    assert [(mwe.lemma, mwe.canonical) for mwe in analyse(path, "a b").candidates] == [("x", "a b"), ("x", "c b")]


def test_a_citation_form_does_not_break_a_tie(write):
    path = write("a.mwe", CLASS + "a b : v, cited-as z\nc/a b : v, cited-as a\n")
    assert [mwe.canonical for mwe in analyse(path, "a b").mwes] == ["a b"]


@pytest.mark.parametrize(
    ("lexicon", "line", "message"),
    [
        (lines(["", "a b"]), 2, "this line has no `=>`"),
        (lines(["", "a b =>"]), 2, "nothing comes after"),
        (lines(["", "=> b"]), 2, "nothing comes before"),
        (lines(["", "a => b => c"]), 2, "more than one `=>`"),
        (lines(["", '"a" => b']), 2, "do not hold a regular expression"),
        (lines(["", '"(a"r => b']), 2, "regular expression"),
        (lines(["", '"(a)"r => $2']), 2, "no group for `$2`"),
        (lines(['"a"', "a => b"]), 1, "tests tags, and not words"),
        ("CITATION VID:\n    a => b\n", 1, "Put a space before it"),
        ("CLASS w : , cited-as x\na b : w\n", 1, "a class has no citation form"),
        ("a {V} : v, cited-as a\n", 1, "must have `{V}`"),
        (lines(["", *['"(.+)"r => $1$1$1$1'] * 9]) + "a b : v\n", 5, "adds more than 500 characters"),
    ],
)
def test_a_fault_names_its_line(write, lexicon, line, message):
    with pytest.raises(lattice.LatticeError) as raised:
        lattice.load(lexicons=[write("a.mwe", lexicon + CLASS)])
    assert str(raised.value).startswith(f"a.mwe:{line}:") and message in str(raised.value)
