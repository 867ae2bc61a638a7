"""What is found in a very long sentence, which is looked up in parts and may have a crowd of matches."""

import itertools

import pytest

from lattice import LatticeWarning
from lattice.lexicon.expand import Lexicon
from lattice.text.documents import Document
from tests.lexicon.texts import loaded, parsed, proposed

# So many entries have their words in each sentence that it is looked up in parts. None of them matches.
NAMES = ["".join(letters) for letters in itertools.product("klmn", "aeiou")]
OTHERS = "CLASS c :\n    ambiguous 12 : %, %\n" + "".join(f"{a} {b} : c\n" for a in NAMES for b in NAMES)
OPENING = [word for name in NAMES for word in (name, "x")]
RELATION = "RELATION r :\n    plain : down B\n    shared : up A, down B\n"


def found(write, lexicon, words):
    return sorted(mwe.positions for mwe in proposed(loaded(write("a.mwe", lexicon)), parsed(" ".join(words))[0]))


@pytest.mark.parametrize("gap", [0, 19])
def test_a_near_match_is_found_once_wherever_it_stands(write, gap):
    starts = range(40, 1400, 23)
    words = [*OPENING, *["a", *["x"] * gap, "b", *["x"] * (21 - gap)] * len(starts)]
    lexicon = f"{OTHERS}a b :\n    ambiguous 1{'?' * gap}2 : %, %"
    assert found(write, lexicon, words) == [(start, start + gap + 1) for start in starts]


@pytest.mark.parametrize(
    ("schema", "first", "last"),
    [
        ("r(1,2)", "a>1", "b:B>41"),
        ("r(1,2)", "a:A>1042", "y>1 b:B>1042"),
        ("1*2", "a>1", "b>1"),
        ("any order within 2000", "b>1", "a>1"),
    ],
)
def test_distant_words_match_by_a_link_or_a_wide_gap(write, schema, first, last):
    words = [*[f"{word}>{min(n, 1)}" for n, word in enumerate(OPENING)], first, *["x>41"] * 1000, *last.split()]
    lexicon = f"{RELATION}{OTHERS}a b :\n    ambiguous {schema} : %, %"
    assert found(write, lexicon, words) == [(40, len(words) - 1)]


def test_a_crowd_of_matches_is_thinned_to_the_nearest_of_each_word(write):
    with pytest.warns(LatticeWarning, match="`a b` matches in too many ways"):
        matches = found(write, "a b :\n    ambiguous any order within 6 : %, %", ["a", "b"] * 50)
    assert matches == [(0, 1), (0, 3), *[(at, at + 1) for at in range(1, 96)], (96, 97), (96, 99), (97, 98), (98, 99)]


def test_only_the_narrowest_of_many_wide_matches_are_kept(write):
    words = [*["a>0"] * 20, *["x>1"] * 120, *[f"b:B>{20 - n}" for n in range(20)]]
    with pytest.warns(LatticeWarning, match="more than 16 matches in this sentence are over 100 words wide"):
        matches = found(write, f"{RELATION}a b :\n    ambiguous r(1,2) : %, %", words)
    assert matches == [(19 - n, 140 + n) for n in reversed(range(16))]


@pytest.mark.parametrize(
    ("schema", "is_wide"),
    [
        ("1*2", True),
        (f"1{'?' * 20}2", True),
        ("any order within 30", True),
        ("in order within 29", False),
        ("12", False),
    ],
)
def test_the_schemas_of_a_list_tell_whether_gaps_are_wide(schema, is_wide):
    classes = Document("c.mwe", f"CLASS c :\n    ambiguous {schema} : %, %\n# ambiguous 1*2\n")
    for _ in ("loaded", "cached"):
        assert Lexicon([classes, Document("a.txt", "CLASS c\na b\n")]).has_wide_gaps == is_wide
