"""The language of patterns: what matches, with what value, and what is said of a fault."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice
from lattice.lexicon.expand import Lexicon
from lattice.text.documents import Document
from tests.lexicon.texts import analyse, free_words, parsed, proposed, spans, words

HEAD = "PATTERN p : category X\n    "
DIGIT = "\nPATTERN digit :\n    one = 1; two = 2, tags Dual; three = 3; nil = none\n"


@pytest.mark.parametrize(
    ("alternatives", "text", "expected", "values"),
    [
        ("a b", "A b a c", "01", [None]),
        ("a b? c", "a c a b c", "01 234", None),
        ("a (b | c d)...", "a b c d b c", "01234", None),
        ("a b...? c", "a c a b b c", "01 2345", None),
        ("a b !c", "a b c a b", "34", None),
        ("a-b", "a - b a-b a-bc", "012 3", None),
        ("a b", "a~b a_b a~b~c ab", "0 1", None),
        ("a+b c", "ab c a b c", "01", None),
        ("a+(b | c)? d", "a d ac d ad", "01 23", None),
        ("a", "a a", "", None),
        ('"if" "," "#" a', "if , # a", "0123", None),
        ("%be {ADJ and not Neg}", "was/be good/good.ADJ is/be no/no.ADJ.Neg", "01", None),
        ("may{not AUX} be", "may/may.AUX be may/may.N be", "23", None),
        ("/[A-Z]\\w+/ /inc/i", "Acme INC acme inc", "01", None),
        ("/H\\dN\\d/ virus", "H5N1 virus", "01", None),
        ("a <digit> <digit>", "a one two", "012", [None]),
        ("<digit> <digit>... = digit", "one two three", "012", ["6"]),
        ("a:<digit> b:<digit>? x = a * 10 + b", "one x two three x", "01 234", ["10", "23"]),
        ("a:<digit>? x x = (a or 7) / 2", "x x", "01", ["3.5"]),
        ("<digit> x = -digit mod 2 - 1", "three x", "01", ["-2"]),
        ("a:<digit> b:<digit> = a if a > b and not b = 2", "one two . three two . three one", "67", ["3"]),
        ('w:(a b) n:<digit> = "{n:3}/{w}"', "A b two", "012", ["002/A b"]),
        ('w:/\\w+/... x = upper(w) if lower(w) != "c"', "a b x . c x", "012", ["A B"]),
        ('n:/[0-9.,]+/ x = number(n, ",") * 10', "1.000,25 x", "01", ["10002.5"]),
        ("n:/[0-9.]+/ x = field(n, 2) + 1", "1.07.3 x", "01", ["8"]),
        ('w:a b = "\\{{w}\\} \\{w\\}"', "a b", "01", ["{a} {w}"]),
        ('w:(n:<digit>) b = "{w}/{n}"', "two b", "01", ["two/2"]),
        ("n:/[0-9]/? x x = n or 1", "0 x x . x x", "012 45", ["0", "1"]),
        ("y:/[0-9]+/ x = date(y, 2, 29)", f"{'4' * 39} x 2004 x", "23", ["2004-02-29"]),
        ("a b = 1; a b = 2", "a b", "01", ["1"]),
        ("a b = 1; b c = 2; c d = 3", "a b c d", "01 23", ["1", "3"]),
        ("a b c = none; a b; b c", "a b c a b", "34", None),
        ("a b <digit>?", "a b nil a b one", "345", None),
    ],
)
@pytest.mark.filterwarnings("error::lattice.LatticeWarning")
def test_matches(write, alternatives, text, expected, values):
    lexicon = write("a.mwe", HEAD + alternatives + DIGIT)
    for _ in ("cold", "from the cache"):
        mwes = analyse(lexicon, text).mwes
        assert spans(mwes) == expected
        assert values is None or [mwe.value for mwe in mwes] == values


def joined(spelling, regex):
    return lambda parts: (spelling.format(*[part[0] for part in parts]), regex.format(*[part[1] for part in parts]))


PARTS = st.recursive(
    st.sampled_from([(letter, letter) for letter in "abc"]),
    lambda parts: st.one_of(
        [st.tuples(parts).map(joined(*pair)) for pair in [("({})?", "(?:{})?"), ("({})...", "(?:{})+")]]
        + [st.tuples(parts, parts).map(joined(*pair)) for pair in [("({} {})", "{}{}"), ("({} | {})", "(?:{}|{})")]]
    ),
    max_leaves=6,
)


@given(PARTS, st.text("abcd", min_size=1, max_size=9))
def test_against_regular_expressions(part, text):
    spelling, regex = part
    if re.fullmatch(regex, ""):
        spelling, regex = f"{spelling} c", f"{regex}c"
    expected, start = [], 0
    while start < len(text):
        stop = max([end for end in range(start + 2, len(text) + 1) if re.fullmatch(regex, text[start:end])], default=0)
        expected += [tuple(range(start, stop))] * bool(stop)
        start = stop or start + 1
    lexicon = Lexicon([Document("a.mwe", HEAD + spelling)])
    assert [mwe.positions for mwe in proposed(lexicon, parsed(" ".join(text))[0])] == expected


def test_a_users_names_and_terms(write):
    text = """PATTERN person : category NAME, pos PROPN, inflects last, tags <human>
    (dr | prof) "."? name:/\\p{Lu}\\p{Ll}+/... = name
PATTERN acid : category TERM, ambiguous, inflects first
    %acide {ADJ}...
"""
    found = analyse(write("a.mwe", text), "Dr. Ana Íñiguez/Íñiguez.Erg acides/acide.Pl gras/gras.ADJ/gras.N")
    person, acid = found.mwes
    assert (person.lemma, person.value) == ("Dr. Ana Íñiguez", "Ana Íñiguez")
    assert person.tags[:4] == ("NAME", "PROPN", "<human>", "Erg") and "<sure>" in person.tags
    assert (acid.tags[:2], acid.reason) == (("TERM", "Pl"), "pattern acid (a.mwe:4); no rule removed it")
    assert free_words(found) == {3, 4}
    assert found.words[4].readings[0].tags == ("ADJ",)


def test_each_fitting_analysis_of_the_last_word_gives_an_arc(write):
    lexicon = write("a.mwe", "PATTERN p : category X, inflects last\n    a <digit>{not V}" + DIGIT)
    found = analyse(lexicon, "a two/two.V/two.N/two.NUM").candidates
    assert sorted(mwe.tags[:3] for mwe in found) == [("X", "N", "Dual"), ("X", "NUM", "Dual")]


def test_an_entry_with_all_the_words_is_a_rival_and_one_with_some_goes(write):
    entries = "".join(f"{form} :\n    ambiguous in order : -\n" for form in ("do four hundred", "hundred times"))
    lexicon = write("a.mwe", f"{entries}{HEAD}four hundred")
    assert spans(analyse(lexicon, "do four hundred").candidates) == "012 12"
    assert spans(analyse(lexicon, "four hundred times").candidates) == "01"


def test_a_files_own_pattern_comes_first(write):
    own, other = write("a.mwe", HEAD + "a <digit> = digit" + DIGIT), write("b.mwe", "PATTERN digit :\n    one = 9")
    third = write("c.mwe", "PATTERN q : category Y\n    b <digit> = digit")
    mwes = lattice.load(lexicons=[own, other, third]).run_words(words("a one b one")).mwes
    assert [mwe.value for mwe in mwes] == ["1", "9"]


@pytest.mark.parametrize(("formula", "cause"), [("w * 2", "`a` is not a number"), ("1 / 0", "divides by zero")])
def test_a_value_that_cannot_be_worked_out_gives_a_warning(write, formula, cause):
    with pytest.warns(lattice.LatticeWarning, match=f"a.mwe:2:.*`a b`.*{cause}"):
        assert analyse(write("a.mwe", f"{HEAD}w:a b = {formula}"), "a b").mwes == ()


def test_an_ambiguous_pattern_does_not_multiply_the_work(write):
    lexicon = write("a.mwe", HEAD + "(x:a | y:(a a))... " * 3 + "b")
    assert analyse(lexicon, "a " * 30).mwes == ()


CHAIN = "".join(f"PATTERN p{n} :\n    a <p{n + 1}>\n" for n in range(70)) + "PATTERN p70 :\n    a"


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("PATTERN p : category X\n", "1:23", "has no alternative"),
        ("PATTERN p : categry X\n    a b", "1:13", "Did you mean `category`?"),
        ("PATTERN p : category X pos N\n    a b", "1:24", "Is a comma missing?"),
        ("PATTERN p : category\n    a b", "1:13", "needs a value"),
        ("PATTERN p : category A:B\n    a b", "1:22", "is not a category"),
        ("PATTERN p : category X, inflects 2\n    a b", "1:34", "`first` or `last`"),
        ("PATTERN p : pos N\n    a b", "1:9", "has no `category`"),
        (HEAD + "a b\n" + HEAD + "c d", "3:9", "already defined, on line 1"),
        (HEAD + "a <digt>" + DIGIT, "2:8", "Did you mean `digit`?"),
        (HEAD + "a <p>?", "2:8", "in terms of itself: p → p"),
        (HEAD + "a <q>\nPATTERN q :\n    b <p>", "4:8", "p → q → p"),
        (HEAD + "a? b?", "2:5", "no word at all"),
        (HEAD + "a b*", "2:8", "`part...`"),
        (HEAD + "a b+", "2:9", "`part...`"),
        (HEAD + "a . b", "2:7", "double quotes"),
        (HEAD + "a , b", "2:9", "stands in quotes"),
        (HEAD + 'a ""', "2:7", "no word here"),
        (HEAD + "a /b", "2:7", "is not closed"),
        (HEAD + "a /b)(c/", "2:7", "bad regular expression"),
        (HEAD + "a (b", "2:9", "`)`"),
        (HEAD + "a {N", "2:9", "`}`"),
        (HEAD + "a <digit> = digits" + DIGIT, "2:17", "Did you mean `digit`?"),
        (HEAD + 'a b = "{x}"', "2:13", "no part `x`"),
        (HEAD + 'x:a b = "{x:02d}"', "2:14", "`{x:02d}` is not a blank"),
        (HEAD + 'x:a b = "{x"', "2:14", "`{` is not a blank"),
        (HEAD + "a:a b:b = a-b", "2:15", "A minus needs spaces"),
        (HEAD + "a b = eval(1)", "2:11", "no function `eval`"),
        (HEAD + "a b = date(1)", "2:11", "takes 2 or 3 arguments"),
        (HEAD + "a b =", "2:10", "a number"),
        (CHAIN, "22:5", "too deeply"),
    ],
)
def test_faults(write, text, place, message):
    with pytest.raises(lattice.LatticeError) as caught:
        lattice.load(lexicons=[write("a.mwe", text)])
    assert str(caught.value).startswith(f"a.mwe:{place}: ") and message in str(caught.value)
