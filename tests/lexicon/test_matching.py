"""Which words an entry matches, and the arcs that it adds."""

from itertools import permutations

import pytest

import lattice
from lattice.lexicon.matching.search import MOST_MATCHES
from lattice.text.errors import LatticeWarning
from tests.lexicon.texts import analyse, free_words, spans, words


@pytest.mark.parametrize(
    ("order", "text", "expected"),
    [
        ("12", "a b", "01"),
        ("12", "a x b", ""),
        ("12", "b a", ""),
        ("21", "b a", "01"),
        ("12 21", "a b a", "01 12"),
        ("1?2", "a b", "01"),
        ("1?2", "a x b", "02"),
        ("1?2", "a x x b", ""),
        ("1??2", "a x x b x b", "03"),
        ("2*1", "b x x x a", "04"),
        ("1*2", "a b b", "01 02"),
        ("1*2", "a", ""),
    ],
)
def test_orders_and_gaps(write, order, text, expected):
    assert spans(analyse(write("a.mwe", f"a b :\n ambiguous {order} : -, -"), text).candidates) == expected


@pytest.mark.parametrize("order", ["123", "132", "213", "231", "312", "321"])
def test_an_order_fits_one_arrangement_only(write, order):
    pack = lattice.load(lexicons=[write("a.mwe", f"w1 w2 w3 :\n sure {order} : -, -, -")])
    found = {"".join(n): pack.run_words(words("w" + " w".join(n))).mwes for n in permutations("123")}
    assert [arrangement for arrangement, mwes in found.items() if mwes] == [order]
    assert f"<order:{order}>" in found[order][0].tags


@pytest.mark.parametrize(
    ("restriction", "word", "fits"),
    [
        ("-", "loa/other", True),
        ("-", "LOA/lo", True),
        ("-", "lorik/lo", False),
        ("%", "lorik/lo", True),
        ("%", "Lorik/Lo", True),
        ("%", "loa/other", False),
        ("%", "lo/_", True),
        ("%", "lo/*lo", True),
        ("%", "x/pre.P+lo.N", True),
        ("CAS=ABS", "x/lo.CAS=ABS", True),
        ("CAS = ABS", "x/lo.CAS=ERG,ABS", True),
        ("CAS=ABS", "x/lo.N+a.CAS=ABS", True),
        ("CAS=ABS", "x/lo.CAS=ERG/other.CAS=ABS", False),
        ("CAS=ABS and NUM=PL", "x/lo.CAS=ABS.NUM=PL", True),
        ("CAS=ABS and NUM=PL", "x/lo.CAS=ABS/lo.NUM=PL", False),
        ("A or B and C", "x/lo.A", True),
        ("(A or B) and C", "x/lo.A", False),
        ("not A and B", "x/lo.B", True),
        ("NOT (A OR B)", "x/lo.B", False),
        ("not A", "x/lo.A/lo.B", True),
        ("DEF=-", "x/lo.N", True),
        ("DEF=-", "x/lo.DEF=-", True),
        ("DEF=-", "x/lo.DEF=YES", False),
        ('"<lorik>"', "Lorik/lo", True),
        ('"<.*ik>"r', "lorik/lo", True),
        ('"<.*ik>"r', "loak/lo", False),
        ('"ik"', "x/lo.N+ik.post", True),
        ("uninflected", "Lo/lo", True),
        ("uninflected", "loak/lo", False),
    ],
)
def test_restrictions(write, restriction, word, fits):
    lexicon = write("a.mwe", f"loa/lo egin :\n ambiguous 12 : {restriction}, -")
    assert bool(analyse(lexicon, f"{word} egin").mwes) == fits


def test_letter_case_beyond_ascii(write):
    assert spans(analyse(write("a.txt", "à ça"), "À/x ÇA/y").mwes) == "01"


@pytest.mark.parametrize(
    ("entries", "text", "expected"),
    [
        ("word form", "word formation", ""),
        ("red tape\nred tape machine", "red tape measure", "01"),
        ("red tape\nred tape machine", "red tape machine", "012"),
        ("red tape", "red tape and red tapes/tape", "01 34"),
        ("bye bye", "bye", ""),
        ("bye bye", "bye bye bye", "01"),
        ("a b c d e f g h i", "a b c d e f g h i", "012345678"),
        ("a b c d e f g h i", "a b c d e f g h x", ""),
        ("give up", "gave~up/give#~up.V", "0"),
        ("in spite of", "in~spite of", "01"),
        ("in spite of", "in spite~of", "01"),
        ("in spite", "in~spite~of", ""),
        ("of course", "in~spite~of course", ""),
    ],
)
def test_whole_words_match(write, entries, text, expected):
    assert spans(analyse(write("a.txt", entries), text).mwes) == expected


def test_a_repeated_expression_pairs_the_nearer_words(write):
    lexicon = write("a.mwe", "a b :\n ambiguous 1*2 2*1 : -, -")
    assert spans(analyse(lexicon, "a x b x x a b").mwes) == "02 56"


@pytest.mark.parametrize(
    ("sure", "ambiguous", "text", "candidates", "free"),
    [
        ("", "ab", "a b", "01", {0, 1}),
        ("ab", "", "a x b", "02", {1}),
        ("ab", "ab", "a b", "01", set()),
        ("ab", "bc", "a b c", "01", {2}),
        ("ab", "cd", "a c d b", "03 12", {1, 2}),
        ("ab cd", "", "a c b d", "02 13", set()),
        ("ab bc", "", "a b c", "01 12", {0, 2}),
        ("ab abc", "", "a b c", "012 01", {2}),
        ("ab bc cd", "", "a b c d", "01 12 23", {0, 3}),
        ("ab bc ac", "", "a b c", "01 02 12", {0, 1, 2}),
        ("ab bc cd ad", "", "a b c d", "01 03 12 23", set()),
    ],
)
def test_sure_matches_replace_their_words_and_rival_each_other(write, sure, ambiguous, text, candidates, free):
    lexicon = "".join(
        f"{' '.join(entry)} :\n {kind} {'*'.join('123'[: len(entry)])} : {', '.join('-' * len(entry))}\n"
        for kind, entries in [("sure", sure), ("ambiguous", ambiguous)]
        for entry in entries.split()
    )
    analysis = analyse(write("a.mwe", lexicon), text)
    assert (spans(analysis.candidates), free_words(analysis)) == (candidates, free)


def test_the_mwe_has_a_reading_for_each_analysis_of_its_inflecting_component(write):
    lexicon = write("a.mwe", "lo egin : , category LVC.full, pos VERB, inflects 2, tags <x>\n ambiguous 2?1 : %, %")
    found = analyse(lexicon, "egiten/egin.VERB.Imp/egin.NOUN/other.ADJ ez lo/lo.Abs").candidates
    shape = ("<mwe>", "<gap:1>", "<order:21>", "<split>")
    assert [(mwe.lemma, mwe.category, mwe.tags) for mwe in found] == [
        ("lo egin", "LVC.full", ("LVC.full", "VERB", "<x>", "Imp", *shape)),
        ("lo egin", "LVC.full", ("LVC.full", "VERB", "<x>", "NOUN", *shape)),
    ]
    assert found[0].reason.startswith("ambiguous schema 2?1 (a.mwe:1)")


def test_a_component_keeps_the_analysis_that_matched(write):
    lexicon = write("a.mwe", "lo egin :\n ambiguous 12 : N, %")
    assert analyse(lexicon, "lo/lo.ADV/lo.N egin/x.N/egin.V").words == tuple(
        lattice.Word(word.form, tuple(word.readings)) for word in words("lo/lo.N egin/egin.V")
    )


def test_repetitive_text_keeps_the_nearest_matches_and_warns(write):
    lexicon = write("a.mwe", "a b :\n ambiguous 1*2 : -, -")
    with pytest.warns(LatticeWarning, match="`a b` matches in too many ways"):
        found = analyse(lexicon, "a" + " b" * 40).candidates
    assert [mwe.positions for mwe in found] == [(0, n + 1) for n in range(MOST_MATCHES)]
