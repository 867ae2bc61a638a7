"""A regular expression means what it means in ICU, and so in vislcg3."""

import re
import subprocess

import pytest

from lattice import LatticeError
from lattice.text.errors import Place
from lattice.text.regexes import RegexSet, searcher

# An expression with its modifiers, the lemmas that it matches, and some that it does not.
CASES = [
    ("[:upper:].*", "r", "Abc Éa", "pbc :bc"),
    ("[:^upper:]bc", "r", "pbc", "Abc"),
    ("[[:digit:]]", "r", "3 ٣", "² d"),
    ("[[:punct:]]", "r", "! «", "+ $"),
    ("[[:alpha:][:digit:]]+", "r", "é3 हि", "a-"),
    (r"\w+", "r", "हिन्दी a_1", "a-b m²"),
    (r"[^\W\d]+", "r", "हिन्दी", "a1"),
    (r"ह\b.*", "r", "ह-", "हिन्दी"),
    (r"a\b.+", "r", "a-b", "ab a\xadb"),
    (r"a\B.+", "r", "ab", "a-b"),
    (r"\d\D", "r", "٣a", "²a"),
    ("straße", "ri", "STRASSE Straße STRAẞE", "strase"),
    ("strasse", "ri", "straße", "strassse"),
    ("maß+", "ri", "MASSSS", "masss"),
    ("fin", "ri", "ﬁn FIN", "fın FİN"),
    ("i", "ri", "I i", "ı İ"),
    ("ı", "ri", "ı", "I i"),
    ("[a-z]", "ri", "I k", "ı İ"),
    ("[^a-z]", "ri", "ı", "I"),
    ("σ+", "ri", "Σς", "s"),
    (r"\p{Lu}", "ri", "a A", "1"),
    ("a(?i)b(?-i)c", "r", "aBc", "Abc aBC"),
    ("(a(?i)b)c", "r", "aBc", "aBC"),
    ("(?i:ss)a", "r", "ßa", "ßA"),
    (r"(ß)-\1", "ri", "ß-SS", "ß-s"),
    ("[a[x-z]]", "r", "a y", "b y]"),
    ("[[a-z]-[aeiou]]", "r", "b", "a -"),
    ("[a-z--[aeiou]]", "r", "b", "a"),
    ("[[a-z]&[aeiou]1]", "r", "a 1", "b &"),
    (r"[\p{L}&&\p{Greek}]", "r", "α", "a"),
    (r"[^[a-z]-[aeiou]]", "r", "a 1", "b"),
    (r"[[a-e]-[b]\d]", "r", "a", "b 1"),
    ("[a-[c]]", "r", "a - c", "b"),
    ("[a||b~~]", "r", "| ~ a", "c"),
    ("[]a-]", "r", "] -", "b"),
    (r"[\b]", "r", "b", "a"),
    (r"\Qa.b\E+", "r", "a.bb", "axb a.ba.b"),
    (r"[\Qa-c\E]", "r", "-", "b"),
    (r"\x{1F600}\u00e9\x41\0101\N{BULLET}", "r", "😀éAA•", "a"),
    (r"\uD83D\uDE00", "r", "😀", "a"),
    (r"\p{Script=Greek}\P{L}\p{InCyrillic}", "r", "α1д", "αaд"),
    (r"a\Hb\h?", "r", "a-b", "a-bh"),
    (r"a\Vb\y", "r", "a-by", "ab"),
    (r"(?<x>a|b)\k<x>", "r", "aa", "ab"),
    (r"(a)\10", "r", "aa0", "aa"),
    ("a++a|b(?#note)c", "r", "bc", "aa"),
    ("(?x) a [ b c ] +", "r", "abc", "a"),
]


def added(cli, write, pattern, modifiers, lemmas, program=None):
    escaped = pattern.replace("\\", "\\\\")
    grammar = write("g.cg3", f'ADD (hit) ("{escaped}"{modifiers}) ;\n')
    text = "".join(f'"<0 0 0>"\n\t"{lemma}" n\n' for lemma in lemmas)
    if program:
        out = subprocess.run([program, "-g", grammar], input=text, capture_output=True, encoding="utf-8").stdout
    else:
        out = cli("run", "-g", grammar, stdin=text).out
    return re.findall(r'\t"(.*)" n hit', out)


@pytest.mark.parametrize(("pattern", "modifiers", "matched", "others"), CASES)
def test_a_pattern_matches_the_same_lemmas_as_in_icu(cli, write, pattern, modifiers, matched, others):
    assert added(cli, write, pattern, modifiers, f"{matched} {others}".split(" ")) == matched.split(" ")


def test_vislcg3_gives_the_results_of_the_table(cli, write, peer):
    for pattern, modifiers, matched, others in CASES:
        lemmas = f"{matched} {others}".split(" ")
        assert added(cli, write, pattern, modifiers, lemmas, peer("vislcg3")) == matched.split(" "), pattern


def test_patterns_that_are_joined_for_speed_keep_their_meaning():
    many = RegexSet()
    for bit, (pattern, ignore_case) in enumerate([(r"^\w+$", False), ("^ss$", True), ("^i$", True), ("^.$", False)]):
        many.add(searcher(pattern, ignore_case, lambda: Place("")), 1 << bit)
    answers = {tuple(map(many.matching, ["हि", "ß", "ı", "I", "\r"])) for _ in range(400)}
    assert answers == {(0b0001, 0b1011, 0b1001, 0b1101, 0)}


@pytest.mark.parametrize(
    ("pattern", "text"), [("[([]a", "[a"), (r"(?P<x>a)(?P=x)", "aa"), ("ba{,2}$", "baa"), ("a{b", "a{b")]
)
def test_syntax_that_only_python_has_keeps_its_meaning(pattern, text):
    assert searcher(pattern, False, lambda: Place("")).timed().fullmatch(text)


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        (r"(?w)\b", "the flag `w` is not supported"),
        (r"\p{javaLowerCase}", "unknown property"),
        ("[:uper:]", "unknown property"),
        ("[z-a]", "runs backwards"),
        (r"\x{110000}", "is no character"),
        (r"\N{NO SUCH NAME}", "is no character"),
        (r"\u12", "is not complete"),
        ("[a", "is not closed"),
        ("(?~a)", "no known kind of group"),
    ],
)
def test_what_cannot_be_honoured_is_an_error(pattern, said):
    with pytest.raises(LatticeError, match=said):
        searcher(pattern, False, lambda: Place("g.cg3", 1))
