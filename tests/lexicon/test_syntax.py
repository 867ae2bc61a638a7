"""Schemas that follow the tree, frozenness, entries in entries, slots, and the tags that rules see."""

import pytest

from lattice import LatticeWarning
from tests.lexicon.texts import loaded, parsed, proposed, spans

PRELUDE = """\
RELATION r :
    plain : down X
    far : down Y, down X
    plain : up Z
RELATION s :
    other : down
TAG T : M or N
WORDS W : c
    d
"""
RELATED = "a b :\n ambiguous r(1,2) : %, %"
INNER = "b c : , inflects 2\n ambiguous 1?2 : -, %\n"

# A lexicon, a sentence, and the words of each match.
MATCHES = [
    (RELATED, "b:X>4 x>4 x>4 a>0", "03"),
    (RELATED, "a>0 b:Y>1", ""),
    (RELATED, "a b:X", ""),
    (RELATED, "a>0 b:X>1 a>1 b:X>3 b:X>3", "01 23 24"),
    ("a b c :\n ambiguous r(1,3) and 2?3 : %, %, %", "a>0 b x c:X>1 b", "013"),
    ("a b c :\n ambiguous r(1,3) and 23 : %, %, %", "a>0 b x c:X>1", ""),
    ("a b c :\n ambiguous r(1,2) and r(3,2) : %, %, %", "a>0 b:X>1 c:Z>2", "012"),
    ("a b c :\n ambiguous connected : %", "c>4 x>4 a>1 b>0", "023"),
    ("a b c :\n ambiguous connected : %", "c>2 x>4 a>4 b>0", ""),
    ("a b :\n ambiguous connected : %", "a>0 b>0", ""),
    ("a b :\n ambiguous connected : %", "a>0 " + "x>1 " * 40 + "b>1", ""),
    ("a b c :\n ambiguous in order within 2 : %", "a x b x c", "024"),
    ("a b c :\n ambiguous in order within 2 : %", "a x x b x c", ""),
    ("a b c :\n ambiguous in order within 2 : %", "b a c", ""),
    ("a b c :\n ambiguous any order : %", "b a c x a", "012"),
    ("a b c :\n ambiguous any order within 1 : %", "c x a b", "023"),
    ("a b :\n ambiguous any order within 99 : %", "b " + "x " * 50 + "a", "051"),
    ("a b :\n ambiguous 2+1 : %, -", "bas/ba ba ab", "0 1"),
    ("a b :\n ambiguous 2+1 : V, -", "ba:N ba:V", "1"),
    ("a b :\n ambiguous connected else 1+2 : %, -", "ab>0 ab", "1"),
    ("a :\n ambiguous 1 : V", "a:N as/a:V", "1"),
    ("a :\n sure in order : -", "A as/a", "0"),
    ("a b :\n ambiguous r(1,2) else 1?2 : %, %", "a x b", "02"),
    ("a b :\n ambiguous r(1,2) else 1?2 : %, %", "a>0 x b>1", ""),
    ("a b :\n ambiguous r(1,2) else 1?2 : %, %", "a>0 x>1 b", "02"),
    ("a b :\n ambiguous r(1,2) 1?2 : %, %", "a>0 x>1 b>1", "02"),
    ("a b :\n ambiguous r(1,2) else any order : %, %", "b a", "01"),
    ("a b c :\n ambiguous in order : %, -, ...", "as/a b c as/a b cs/c", "012"),
    ("a b c :\n ambiguous 123 : %, ..., -", "as/a bs/b c as/a b cs/c", "012"),
    ("as/a b :\n ambiguous 12 : ~, -", "as/x b ax/a b a/x b", "01 23"),
    ("FORMS a : x y\na b :\n ambiguous 12 : V, -", "X/q:V b y/q:N b z/x:V b", "01"),
    ("SPELLING a : x y\nx b :\n ambiguous 12 : -, -", "a b y b as/a b", "01 23"),
    ("SPELLING a : x\na b :\n ambiguous 12 : %, -", "xs/x b", "01"),
    # Frozenness
    ("a b : , no far\n ambiguous r(1,2) : %, %", "a>0 b:X>1 x:Y>1 b:X>3", "01"),
    ("a b : , no far\n ambiguous r(1,2) 1?2 : %, %", "a>0 x:Y>1 b:X>2", ""),
    ("a b : , no far\n ambiguous r(1,2) : %, V\n ambiguous 1?2 : %, %", "a>0 x:Y>1 b:X>2", ""),
    ("a b : , no other\n ambiguous r(1,2) s(1,2) : %, %", "a>0 b:X>1", ""),
    ("a b : , no r\n ambiguous 12 : %, %", "a>0 b:X>1 a>1 b>3 x:X>4", "01"),
    ("a b : , no T\n ambiguous 12 : %, %", "a b:M/:N a b:M/:V", "23"),
    ("a c : , no W\n ambiguous 12 : %, %", "a c", ""),
    ("CLASS k : , no far\n ambiguous 1*2 : %, %\na b : k, no T", "a:M b a b", "23"),
    # Entries in entries
    (INNER + "a [b c] :\n ambiguous 12 : %, %", "a b x cs/c", "013 13"),
    (INNER + "a [b c] :\n ambiguous 2?1 : %, %", "b c x a", "013 01"),
    (INNER + "a [b c] :\n ambiguous r(1,2) : %, %", "b c:X>3 a>0", "012 01"),
    (INNER + "a [b c] :\n ambiguous r(1,2) : %, %", "b:X>3 c a>0", "01"),
    (INNER + "a [b c] :\n ambiguous 12 : %, V", "a b:V c:N a b c:V", "345 12 45"),
    (RELATED + "\n[a b] c :\n ambiguous 12 : %, %", "a>0 b:X>1 c>1", "01 012"),
    (INNER + "[b c] : , category K, homograph 1\n ambiguous 1 : %", "b x c", "02 02"),
    ("x [a b c] :\n ambiguous 21 : -, %\na [b c] :\n ambiguous 12 : -, %\n" + INNER, "a b c x", "012 0123 12"),
    ("b c : , homograph 1\n ambiguous 21 : -, -\n" + INNER + "a [b c] :\n ambiguous 12 : -, %", "a c b", "12"),
    ("b c : , no T\n ambiguous 12 : -, -\na [b c] :\n ambiguous 12 : -, %", "a b c:M", ""),
    # Slots
    ("a {W} :\n ambiguous 12 : %, %", "a cs/c a d/x a e", "01 23"),
    ("a {T} :\n ambiguous 12 : %, not V", "a x:M a y:M,V a z:M,V/:N", "01 45"),
    ("{V} {V} :\n ambiguous r(1,2) : %, %", "x:V>0 y:V,X>1", "01"),
    # Trees that are none
    (RELATED, "a>2 b:X>1", "01"),
    (RELATED, "a>1 b:X>2", ""),
    ("a b c :\n ambiguous connected : %", "a>2 b>3 c>1", "012"),
    ("a b c :\n ambiguous connected : %", "a>2 x>1 b>4 y>3 c>5", ""),
    ("RELATION t :\n p : up*, down*, is X\na b :\n ambiguous t(1,2) : %, %", "a>2 x>3 y>1 b:X>2", "03"),
]
STEPS = [
    ("down", "a>0 b>1 b>2", "01"),
    ("up X", "b>0 a:X>1 a>1", "01"),
    ("down* X", "a>0 b:X>1 b:X>2 b>3", "01 02"),
    ("up* X", "b>0 b>1 b:X>2 a:X>3", "13 23"),
    ("left", "b a b", "01"),
    ("right X", "a b a b:X a", "23"),
    ("is X, down", "a>0 b>1 a:X>1 b>3", "23"),
    ("with X, right", "a>0 b>1 a>1 b>1 x:X>3", "23"),
    ("without X, right", "a>0 b>1 a>1 b>1 x:X>3", "01"),
    ("right, antecedent N by F", "b:N,F=1 x:N,F=2 a it:F=1,3", "02"),
    ("right, antecedent N by F", "b:N x:V a it:F=1", "02"),
    ("right, antecedent N by F", "b:N,F=1 x:N a it:F=1", ""),
    ("right, antecedent N by F G", "b:N,F=1,G=1 a it:F=1,G=2", ""),
    ("right, antecedent N", "a it b:N", ""),
]
TRAITS = [
    (RELATED, "a>0 b:X>1", "<via:plain> <apart:0> <head:1>"),
    (RELATED, "as/a>0 x:Y>1 B:X>2", "<via:far> <apart:1> <head:1> <inflected:1>"),
    (RELATED, "a:Z>2 bs/b>0", "<via:plain> <apart:0> <head:2> <inflected:2>"),
    ("a b :\n ambiguous 1?2 s(1,2) r(1,2) : %, %", "a>0 b:X>1", "<via:other> <via:plain> <apart:0> <head:1>"),
    ("a b :\n ambiguous any order : %", "a>3 b>4 x>0 y>3", "<apart:2> <head:0>"),
    ("a b :\n ambiguous any order : %", "a b", ""),
    ("SPELLING a : x\na b :\n ambiguous any order : %", "x b", ""),
    ("a b :\n ambiguous 1+2 : %, %", "ab>0", "<apart:0> <head:1> <joined>"),
    ("a {W} :\n ambiguous 12 : %, %", "a cs/c", "<productive>"),
    ("a b :\n ambiguous 12 : %, %", "as/a>0 b:X>1", ""),
]
FORMS = [
    ("a {W} :\n ambiguous 12 : %, %", "a Cs/C", ["a c"]),
    ("{V} b {V} :\n ambiguous 321 : %, -, %", "xs/x:V b y:V", ["y b x"]),
    ("a {W} :\n ambiguous 12 : %, %\nx/a c :\n ambiguous 12 : %, %", "a c a d", ["a d", "x c"]),
    ("a b : , tags <reserve>\n ambiguous 12 : %, %\nx/a b :\n ambiguous 12 : %, %", "a b", ["x b"]),
    ("a d'/de b :\n ambiguous in order : ~", "a de b", ["a d'b"]),
    ("a' b :\n ambiguous in order : -", "a' b", ["a' b"]),
    ("b {W} :\n ambiguous 12 : -, %\na [b {W}] :\n ambiguous 12 : -, %", "a b d", ["a b d", "b d"]),
]


@pytest.fixture
def matches(write):
    return lambda lexicon, text: proposed(loaded(write("a.mwe", f"{PRELUDE}{lexicon}\n")), parsed(text)[0])


@pytest.mark.parametrize(("lexicon", "text", "expected"), MATCHES)
def test_matches(matches, lexicon, text, expected):
    assert sorted(spans(matches(lexicon, text)).split()) == sorted(expected.split())


@pytest.mark.parametrize(("steps", "text", "expected"), STEPS)
def test_steps(matches, steps, text, expected):
    assert spans(matches(f"RELATION t :\n p : {steps}\na b :\n ambiguous t(1,2) : -, -", text)) == expected


@pytest.mark.parametrize(("lexicon", "text", "expected"), TRAITS)
def test_what_rules_see(matches, lexicon, text, expected):
    assert [" ".join(mwe.reading.tags[1:]) for mwe in matches(lexicon, text)] == [expected]


@pytest.mark.parametrize(("lexicon", "text", "expected"), FORMS)
def test_canonical_forms(matches, lexicon, text, expected):
    assert sorted([mwe.reading.lemma for mwe in matches(lexicon, text)]) == expected


@pytest.mark.parametrize(
    "files",
    [
        pytest.param({"a.mwe": "INCLUDE sub/b.mwe\n", "sub/b.mwe": "INCLUDE c.txt # why\n", "sub/c.txt": "a b"}),
        pytest.param({"a.mwe": "INCLUDE b.txt\nINCLUDE ./b.txt\n", "b.txt": "a b"}, id="twice"),
        pytest.param({"a.mwe": "INCLUDE a.mwe\na b :\n sure 12 : -, -\n"}, id="itself"),
        pytest.param({"a.mwe": "INCLUDE b.mwe\na b : c\n", "b.mwe": "INCLUDE a.mwe\nCLASS c :\n sure 12 : -, -\n"}),
        pytest.param({"a.mwe": "INCLUDE ud-tags.mwe\n", "ud-tags.mwe": "a b :\n sure 12 : -, -\n"}, id="beside first"),
    ],
)
def test_an_included_file_is_loaded_once(write, files):
    for name, text in files.items():
        write(name, text)
    assert [entry.form for entry in loaded("a.mwe").entries] == ["a b"]


HEADS = {"chain": lambda i: i, "star": lambda i: min(i, 1), "ring": lambda i: i or 2000}
LONG = [
    "a b a b :\n ambiguous connected : %",
    "a b a b :\n ambiguous any order within 30 in order within 30 : %",
    "RELATION t :\n p : up*, down\n q : right, antecedent by F\na b :\n ambiguous t(1,2) : -, -",
    "{X} {X} {X} :\n ambiguous s(1,2) and s(1,3) : %, %, %",
]


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@pytest.mark.parametrize("tree", HEADS)
@pytest.mark.parametrize("lexicon", LONG, ids=["connected", "within", "routes", "slots"])
def test_a_long_repetitive_sentence_gives_a_bounded_number_of_matches(matches, lexicon, tree):
    found = matches(lexicon, " ".join([f"{'ab'[i % 2]}:X>{HEADS[tree](i)}" for i in range(2000)]))
    assert len(found) <= 2 * 16 * 2000


def test_a_search_that_is_cut_short_says_so(matches):
    with pytest.warns(LatticeWarning, match="matches in too many ways"):
        assert len(matches("a b :\n ambiguous any order within 50 : %", "a " + "b " * 30)) == 16
