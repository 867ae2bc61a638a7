"""A mistake in a lexicon gives a message that points at it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import Pack
from lattice.lexicon.expand import Lexicon
from lattice.pipeline import Pipeline
from lattice.text.documents import Document
from lattice.text.errors import LatticeError
from tests.lexicon.texts import words

FIXED = "CLASS fixed :\n sure in order : -\n"
UD = "INCLUDE ud-relations.mwe\n"
PAIR = "<a b, 0, 1, a, -, a, 1>\n<a b, 0, 2, b, +, b, 1>\n"
MISTAKES = [
    ("mwe", "lo egin\n", "1:8", "this entry has no `:`"),
    ("mwe", "lo egin :\n", "1:1", "this entry has no schema"),
    ("mwe", "lo :\n sure in order : -, %", "1:1", "this entry has 1 component, but"),
    ("mwe", FIXED + "a " * 41 + ": fixed", "3:1", "1 to 40 components, and this one has 41"),
    ("mwe", FIXED + "a b : fxed", "3:7", "Did you mean `fixed`?"),
    ("mwe", FIXED + "a b : fixed category VID", "3:7", "Is a comma missing?"),
    ("mwe", "a b : category VID\n sure 12 : -, -", "1:7", "Is a comma missing?"),
    ("mwe", FIXED + FIXED, "3:7", "already defined, on line 1"),
    ("mwe", "CLASS a : b\nCLASS b : a", "2:11", "defined in terms of itself"),
    ("mwe", "Class fixed :\n sure in order : -\na b : fixed", "3:7", "`CLASS fixed :`"),
    ("mwe", FIXED + "a b : fixed, catgory VID", "3:14", "Did you mean `category`?"),
    ("mwe", FIXED + "a b : fixed, category VID pos VERB", "3:27", "`category` takes one value"),
    ("mwe", FIXED + "a b : fixed, category A;B", "3:23", "`A;B` is not a category"),
    ("mwe", FIXED + "a b : fixed, category", "3:22", "Expected a value"),
    ("mwe", FIXED + "a b : fixed, inflects 3", "3:23", "from 1 to 2, or `last`"),
    ("mwe", FIXED + "a b : fixed, homograph x", "3:24", "takes a number"),
    ("mwe", FIXED + "a/ b : fixed", "3:1", "`a/` is not a component"),
    ("mwe", FIXED + "a/| b : fixed", "3:1", "`a/|` is not a component"),
    ("mwe", FIXED + " a b : fixed", "3:2", "An entry starts in the first column"),
    ("mwe", "a b :\nsure 12 : -, -", "2:1", "Indent it"),
    ("mwe", "a b :\n ambigous 12 : -, -", "2:2", "Did you mean `ambiguous`?"),
    ("mwe", "a b :\n sure : -, -", "2:7", "an order such as"),
    ("mwe", "a b :\n sure 12 -, -", "2:10", "`:`"),
    ("mwe", "a b :\n sure 13 : -, -", "2:7", "Use each number from 1 to 2 once"),
    ("mwe", "a b :\n sure *12 : -, -", "2:7", "`*12` is not an order"),
    ("mwe", "a b :\n sure 12 : -", "1:1", "its schema `12` has 1 restriction"),
    ("mwe", "a b :\n sure 12 : - %", "2:14", "`,`"),
    ("mwe", "a b :\n sure 12 : (A or B, %", "2:19", "`)`"),
    ("mwe", "a b :\n sure 12 : A and , %", "2:18", "a restriction"),
    ("mwe", "a b :\n sure 12 : - or A, %", "2:12", "`-` cannot be part of a condition"),
    ("mwe", 'a b :\n sure 12 : "(a"r, %', "2:12", "bad regular expression"),
    ("mwe", "a b :\n sure 12 : ~ or A, %", "2:12", "`~` cannot be part of a condition"),
    ("mwe", "a b :\n sure in order : ..., -", "2:18", "no restriction comes before this `...`"),
    ("mwe", "a b c :\n sure connected : -, ..., %, ...", "2:30", "only one `...`"),
    ("mwe", "a b :\n sure connected : -, A or ...", "2:27", "`...` cannot be part of a condition"),
    ("mwe", "a b :\n sure connected : -, -, -, ...", "1:1", "its schema `connected` has 3 restrictions"),
    ("mwe", "a b :\n sure r(1,2) : -, -", "2:7", "Define it with `RELATION r :`"),
    ("mwe", UD + "a b :\n sure 1?2 and objet(1,2) : -, -", "3:15", "Did you mean `object`?"),
    ("mwe", UD + "a b :\n sure object(1) : -, -", "3:7", "`object(1)` does not join two components"),
    ("mwe", UD + "a b :\n sure object(a,b) : -, -", "3:7", "Write it like `object(1,2)`"),
    ("mwe", UD + "a b :\n sure object(1,2) and 2 : -, -", "3:7", "`2` does not join two components"),
    ("mwe", UD + "a b :\n sure object(1,2) and ?2 : -, -", "3:7", "`?2` is not an order"),
    ("mwe", UD + "a b :\n sure object(1,1) : -, -", "3:7", "none to itself"),
    ("mwe", UD + "a b :\n sure object(1,3) : -, -", "3:7", "do not join 2 components"),
    ("mwe", UD + "a b c :\n sure object(1,2) : -, -, -", "3:7", "do not join 3 components"),
    ("mwe", UD + "a b :\n sure object(1,2 : -, -", "3:7", "a relation such as `object(1,2)`"),
    ("mwe", UD + "a b :\n sure object(1,2) else : -, -", "3:24", "Expected an order"),
    ("mwe", UD + "a b :\nsure object(1,2) else 12 : -, -", "3:1", "this schema belongs to no entry"),
    ("mwe", "a b :\n sure any order within : -", "2:17", "did not expect `within`"),
    ("mwe", "a b c :\n sure 1+23 : -, -, -", "2:7", "`1+23` is not an order"),
    ("mwe", "a {B} :\n sure 1+2 : -, -", "1:1", "cannot match a slot"),
    ("mwe", FIXED + "a {B C} : fixed", "3:3", "`{B` is not a slot"),
    ("mwe", FIXED + "a {} : fixed", "3:3", "`{}` is not a slot"),
    ("mwe", UD + FIXED + "a b : fixed, no pasive", "4:17", "Did you mean `passive`?"),
    ("mwe", FIXED + "a b : fixed, no passive", "3:17", "`INCLUDE ud-relations.mwe` gives `passive`"),
    ("mwe", FIXED + "a [b c : fixed", "3:3", "this `[` is not closed"),
    ("mwe", FIXED + "b c : fixed\na [b cc] : fixed", "4:1", "Did you mean `b c`?"),
    ("mwe", FIXED + "[a b] : fixed", "3:1", "built on itself"),
    ("mwe", FIXED + "[A b] : fixed\n[a b] : fixed, homograph 1", "3:1", "this entry is built on itself"),
    ("mwe", FIXED + "a b c d e : fixed\n" + "[a b c d e] " * 9 + ": fixed", "4:1", "and this one has 45"),
    ("mwe", FIXED + "a b :\n sure 2+1 : -, -\nc [a b] : fixed", "5:1", "cannot hold an entry, or be held by one"),
    ("mwe", "RELATION r :\n", "1:13", "Its routes follow on indented lines"),
    ("mwe", "RELATION r : down A", "1:14", "as in `plain : down @obj`"),
    ("mwe", "RELATION r :\n p : dwn A", "2:6", "a step (`down`"),
    ("mwe", "RELATION r :\n p : up A by B", "2:14", "only `antecedent` takes `by`"),
    ("mwe", "WORDS A :", "1:10", "Expected a value."),
    ("mwe", "INCLUDE ud-relation.mwe", "1:9", "Did you mean `ud-relations.mwe`?"),
    ("mwe", "INCLUDE verbs.mwe", "1:9", "It is sought beside this file"),
    ("mwe", "INCLUDE verbs.cg3", "1:9", "`verbs.cg3` is not a lexicon"),
    ("edbl", PAIR, "1:2", "has no schema row"),
    ("edbl", PAIR + "<a b, 0, 12, +, (-, %)>\n<a bb, 0, 12, +, (-, %)>", "4:2", "Did you mean `a b`?"),
    ("edbl", PAIR.replace("0, 2", "0, 3"), "1:2", "no row for component 2"),
    ("edbl", PAIR.replace("0, 2", "0, 1"), "2:10", "component 1 of this entry is already given"),
    ("edbl", PAIR.replace("0, 2", "x, 2"), "2:7", "not a number"),
    ("edbl", PAIR.replace("+", "yes"), "2:16", "expected `+` or `-`"),
    ("edbl", PAIR.replace("1>", "1", 1), "2:1", "not closed"),
    ("edbl", PAIR.replace(", a, 1>", ">"), "1:17", "A component row is"),
    ("edbl", PAIR + "<a b, 0, 12, +, (-, -, %)>", "3:10", "3 restrictions, but its entry has 2 components"),
    ("edbl", PAIR + "<a b, 0, 12, +, (-, %)", "3:23", "not closed"),
    ("edbl", "<a, 0, 1, a, -, a, 1>", "1:2", "this one has 1"),
]


@pytest.mark.parametrize(("kind", "text", "where", "message"), MISTAKES, ids=[case[3] for case in MISTAKES])
def test_the_message_points_at_the_mistake(cli, write, kind, text, where, message):
    result = cli("run", "-l", write(f"a.{kind}", text))
    assert result.status == 2
    assert result.err.startswith(f"a.{kind}:{where}: ") and message in result.err
    assert result.err.split("\n")[2].strip(" |").startswith("^")


def test_an_entry_with_a_class_in_a_plain_list_gives_a_warning(cli, write):
    assert "a.txt:1:1: this looks like an entry of a .mwe" in cli("run", "-l", write("a.txt", "lo egin : verb")).err


def test_an_empty_lexicon_gives_a_warning(cli, write):
    assert cli("run", "-l", write("a.mwe", "")) == (0, "", "warning: a.mwe: this lexicon is empty\n")


def test_a_property_that_is_given_twice_gives_a_warning(cli, write):
    write("a.mwe", "a b : , tags A, tags B\n    ambiguous 12 : -, -\n")
    for _ in "cold", "from the cache":
        status, _, err = cli("run", "-l", "a.mwe")
        assert status == 0 and err.startswith("warning: a.mwe:1:9: this `tags` does not count")


def test_a_pattern_cannot_give_a_property_twice(cli, write):
    status, _, err = cli("run", "-l", write("a.mwe", "PATTERN p : category X, category Y\n    a b\n"))
    assert status == 2 and err.startswith("a.mwe:1:25: `category` is given twice")


def test_an_unknown_suffix_is_answered_with_the_known_ones(cli, write):
    assert ".mwe, .edbl, .txt, .dic, .db" in cli("run", "-l", write("a.lex", "a b")).err


SOUND = {
    "mwe": FIXED + 'TAG A : B=- or not ("a.*"r)\nLEMMA a : b c\na/c|d b : fixed, inflects 1\n ambiguous 2*1 : A, %\n',
    "syntax.mwe": (
        "RELATION r :\n p : down* A, antecedent by F\n q : right\nWORDS W : a\n b\nFORMS a : b\nSPELLING b : c\n"
        "a b : , no p W\n ambiguous r(1,2) and 1?2 connected 2+1 else any order within 2 : ~, ...\n"
        "{W} [a b] : , tags <nest>\n sure in order within 1 r(2,1) : %, -\n"
    ),
    "edbl": PAIR + "<a b, 0, 2?1, +,\n ((A=B) or (not C), %)>\n",
    "txt": 'a b\tVID # why\n"b a";"VID"\n',
}
SPLINTERS = [
    *'\t\n\0 "<>/\\|()#%+-:;,=*?019é²',
    "",
    "or ",
    "CLASS ",
    "in order",
    "last",
    *"[]{}~",
    "...",
    " else ",
    " and ",
]


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@pytest.mark.parametrize("kind", SOUND)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from(SPLINTERS)), max_size=3))
def test_a_damaged_lexicon_loads_or_is_refused_with_its_place(kind, edits):
    text = SOUND[kind]
    for share, length, splinter in edits:
        start = int(share * len(text))
        text = text[:start] + splinter + text[start + length :]
    try:
        lexicon = Lexicon([Document(f"a.{kind}", text)])
    except LatticeError as error:
        assert edits and error.line and error.column
    else:
        assert len(Pack(Pipeline(lexicon, None)).run_words(words("a b a")).words) == 3
