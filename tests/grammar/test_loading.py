"""Grammar files: what they may say, and what is said of those that are wrong."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import LatticeError
from lattice.grammar.grammar import Grammar
from lattice.grammar.reading.syntax import UNSUPPORTED
from lattice.text.documents import Document


def test_an_error_shows_the_line_and_the_mend(run):
    result = run('\n\nLIST Noun = n ;\nREMOVE (<mwe> "bat egin") IF (-1 Nuon) ;', "a")
    assert (result.status, result.out) == (2, "")
    assert result.err == (
        "test.cg3:4:34: the set `Nuon` is not defined\n"
        '    4 | REMOVE (<mwe> "bat egin") IF (-1 Nuon) ;\n'
        "      |                                  ^^^^\n"
        "Did you mean `Noun` (line 3)?\n"
    )


@pytest.mark.parametrize(
    ("grammar", "place", "said"),
    [
        ("SELCT (n) ;", "1:1", "Did you mean `SELECT`?"),
        ("LIST A = a ;\nREMOEV:name A ;", "2:1", "Did you mean `REMOVE`?"),
        ("SELECT (n) IF (1* (v) BARIER (x)) ;", "1:23", "Did you mean `BARRIER`?"),
        ("SELECT (n) IF (1 (v) ;", "1:22", "a `(` is not closed"),
        ("SELECT (n) IF (1 (v))) ;", "1:22", "this `)` closes nothing"),
        ("SELECT (n) IF (1 (v)", "1:21", "a `(` is not closed"),
        ("SELECT (n) IF (1 (v))", "1:1", "this rule has no `;`"),
        ("SET A = (a)\nSET B = (b) ;", "2:1", "has no `;`"),
        ("LIST A = a b", "1:13", "has no `;`"),
        ('LIST A = "a ;', "1:10", "this quoted tag is not closed"),
        ("LIST A = (a b ;", "1:10", "this `(` is not closed"),
        ("LIST A = ;", "1:10", "Expected a tag."),
        ("SELECT () ;", "1:9", "this set is empty"),
        ("LIST N = n ; SELECT N IF (N) ;", "1:28", "as in `(1 N)`"),
        ("SELECT (n) IF (1z (v)) ;", "1:16", "`1z` is not a position"),
        ("SELECT (n) IF (PART (v)) ;", "1:16", "`PART` needs the number of a component"),
        ("SELECT (n) IF (PART 0 (v)) ;", "1:16", "from 1 to 9"),
        ("WEIGHT (n) ;", "1:8", "a weight such as `-1.5`"),
        ("WEIGHT 1e999 (n) ;", "1:8", "a weight is at most"),
        ("LIST A = a ;\nLIST A = b ;", "2:6", "the first is on line 1"),
        ("SELECT $$A ;", "1:10", "the set `A` is not defined"),
        ('SELECT ("a["r) ;', "1:9", "bad regular expression"),
        ("TEMPLATE near = 1 (a) ;\nSELECT (n) IF (T:naer) ;", "2:16", "Did you mean `near`?"),
        ("APPEND (n) (v) ;", "1:1", 'must start with a "lemma"'),
        ('ADDCOHORT ("a" n) AFTER (v) ;', "1:1", 'must start with a "<form>"'),
        ("INCLUDE nowhere.cg3 ;", "1:9", "there is no file `nowhere.cg3`"),
        ("INCLUDE test.cg3 ;", "1:9", "is included in itself"),
        ("SUBREADINGS = up ;", "1:15", "`LTR` or `RTL`"),
        ("REMOVE SAFE UNSAFE (n) ;", "1:13", "`SAFE` and `UNSAFE` rule each other out"),
        ("REMOVE SUB:one (n) ;", "1:8", "needs the number of a subreading"),
        ("ADD (x) BEFORE (a) AFTER (b) (n) ;", "1:20", "this rule has BEFORE already"),
        ("SET A = (a) - (b) ; ADD A (n) ;", "1:25", "a set with `-` or `^` cannot stand for tags"),
        ("SUBSTITUTE (^a) (b) (n) ;", "1:13", "a set with `-` or `^` cannot stand for tags"),
        ("SUBSTITUTE SUB:* (a) (b) (n) ;", "1:1", "`SUB:*` is not supported"),
        ('ADDCOHORT ("<a>" "a" "<b>" "b") AFTER (v) ;', "1:1", "adds one word"),
        ('DELIMITERS = "<$1>"v ;', "1:1", "only inside a rule"),
        ("SELECT (n) IF (GAP (a) BARRIER (b)) ;", "1:24", "`GAP` takes no barrier"),
        ("SELECT (n) IF (PART 1 (a) CBARRIER (b)) ;", "1:27", "`PART` takes no barrier"),
        ("SELECT (n) IF (1* (a) BARRIER (b) BARRIER (c)) ;", "1:35", "has a BARRIER already"),
        ("SELECT (n) IF (ALL 1* (a)) ;", "1:16", "`ALL` before `1*` is not supported"),
        ("SELECT (n) IF (NONE PART 1 (a)) ;", "1:16", "`NONE` before `PART 1` is not supported"),
        ("SELECT (n) IF (NONE GAPC (a)) ;", "1:16", "`NONE` before `GAPC` is not supported"),
        ("SELECT (n) IF (NOT ALL c (a)) ;", "1:16", "`NOT ALL` before `c` is not supported"),
        ("SELECT (n) IF (NOT NOT 1 (a)) ;", "1:16", "`NOT NOT` before `1` is not supported"),
        ("SELECT (n) IF (NONE (1 (a)) OR (2 (a))) ;", "1:16", "`NONE` before a template is not supported"),
        ("SELECT (n) IF (1r (a)) ;", "1:16", "`r` goes only with"),
        ("SELECT (n) IF (@c (a)) ;", "1:16", "`@` goes with a number"),
        ("SELECT (n) IF (0tT (a)) ;", "1:16", "`T` and `t` rule each other out"),
        ("OPTIONS += no-inline-sets ; ADD (x) (*) IF (1 (n)) ;", "1:48", "`no-inline-sets` forbids"),
        ("OPTIONS += no-inline-templates ; SELECT (n) IF ((1 (a)) OR (2 (a))) ;", "1:50", "forbids this template"),
        ("STRICT-TAGS += n ;\nSELECT (v) ;", "2:9", "not in STRICT-TAGS"),
    ],
)
def test_malformed_grammars(run, grammar, place, said):
    result = run(grammar, "a")
    assert result.status == 2
    assert result.err.startswith(f"test.cg3:{place}: ") and said in result.err and "^" in result.err


@pytest.mark.parametrize(
    ("statement", "name"),
    [
        *[(f"{keyword.lower()} (a) (b) ;", keyword) for keyword in sorted(UNSUPPORTED)],
        ('"<a>" SETPARENT:name (a) TO (1 (b)) ;', "SETPARENT"),
        ("REMOVE DELAYED (a) ;", "DELAYED"),
        ("REMOVE (a) IF (1D (b)) ;", "`D`"),
        ("REMOVE (a) IF (r:subj (b)) ;", "`r:`"),
        ("REMOVE (a) IF (1WA (b)) ;", "`A`"),
        ("REMOVE (a) IF (0 (VAR:news)) ;", "VAR:"),
        ("REMOVE (a) IF (1 _LEFT_) ;", "_LEFT_"),
        ("REMOVE (/ab/l) ;", "`l`"),
        ('ADDCOHORT ("<a>" "a") AFTER WITHCHILD (*) (b) ;', "WITHCHILD"),
        ('SUBSTITUTE ("<a>") ("<b>") (*) ;', "word form"),
        ("OPTIONS += safe-setparent ;", "safe-setparent"),
        ("PREFERRED-TARGETS = a ;", "PREFERRED-TARGETS"),
    ],
)
def test_the_rest_of_cg3_is_refused_by_name(run, statement, name):
    result = run(f"LIST A = a ;\n{statement}", "a")
    message = result.err.splitlines()[0]
    assert result.status == 2 and message.startswith("test.cg3:2:") and name in message and "not supported" in message


@pytest.mark.parametrize(
    ("grammar", "place", "said"),
    [
        ("LIST N = n\nLIST V = v ;", "2:1", "`LIST` is read as a tag of the list before it"),
        ("REMOVE (n)\nREMOVE (v) ;", "1:1", "this rule has no `;`"),
        ("SET A = (a) OR (b) ; REMOVE &&A ;", "1:29", "`&&A` never matches"),
        ("REMOVE (n) IF (1 (a) BARRIER (b)) ;", "1:22", "as in vislcg3, this barrier has no effect"),
        ("REMOVE (n) IF (c (a) BARRIER (b)) ;", "1:22", "as in vislcg3, this barrier has no effect"),
        ("REMOVE (n) IF (NOT (1 (a)) OR (2 (a))) ;", "1:16", "`NOT` denies this template"),
        ('REMOVE (".*"ri) ;', "1:9", 'as in vislcg3, `".*"ri` matches only the very text'),
        ("REMOVE (“give up) ;", "1:9", "this curly quote has no partner"),
        ('"a" REMOVE (n) ;', "1:1", "this rule never applies"),
    ],
)
def test_what_vislcg3_lets_pass_gets_a_warning(run, grammar, place, said):
    result = run(grammar, "a")
    assert result.status == 0 and result.err.startswith(f"warning: test.cg3:{place}: {said}")


@pytest.mark.parametrize(
    "grammar",
    [
        "list A = a ; section\nremove:one target A if (not -1 (*) - (>>>)) ;",
        "LIST A = x ; LIST A += a ; REMOVE A ;",
        "LIST A = x ; UNDEF-SETS = A ; LIST A = a ; REMOVE A ;",
        "LIST A = a ; LIST A = a ; REMOVE A ;",
        "LIST-TAGS += a ; REMOVE a ;",
        "LIST A = a b ; LIST B = b ; REMOVE A \\ B ;",
        "LIST A = a b ; LIST B = a c ; REMOVE A ∩ B ;",
        "LIST A = a b ; LIST B = b ; REMOVE A ∆ B ;",
        'LIST A = ";" ")" "#" # a comment ;\n a ; REMOVE A ;',
        'REMOVE ("\\u0077" a) ;',
        "SETS\nLIST A = a ;\nCONSTRAINTS\nREMOVE A ;\nEND\nanything at all",
        "SECTION first ;\nREMOVE (a) ;\nNULL-SECTION\nREMOVE (b) ;",
        "OPTIONS += no-inline-sets ; STATIC-SETS = A ; LIST A = a ; REMOVE KEEPORDER SAFE A ;",
        "REMOVE (a) IF (T:later) ; TEMPLATE later = (0 (b)) OR (1 (*) LINK T:later) ;",
        "REMOVE (a) IF (0 (b) LINK0 (b)) ;",
    ],
)
def test_ways_to_say_the_same(left, grammar):
    assert left(grammar, "w/a/b") == "w/b"


def test_an_included_file_is_found_beside_its_grammar_and_named_in_errors(cli, write):
    write("g/sets.cg3", "LIST A = a ;\nREMOVE (b) ;")
    text = '"<w>"\n\t"w" a\n\t"w" b\n\t"w" c\n'
    for keyword, kept in [("INCLUDE", "c"), ("INCLUDE STATIC", "b")]:
        assert cli("run", "-g", write("g/main.cg3", f"{keyword} sets.cg3 ;\nREMOVE A ;"), stdin=text).out[-2] == kept
    write("g/sets.cg3", "\nSET A = B ;")
    assert cli("run", "-g", "g/main.cg3", stdin=text).err.startswith("g/sets.cg3:2:9:")


def test_a_later_grammar_runs_afterwards_and_may_use_or_redefine_earlier_sets(cli, write):
    first = write("1.cg3", "LIST A = a ; LIST B = b ; AFTER-SECTIONS\nREMOVE A ;")
    second = write("2.cg3", "LIST A = c ; REMOVE A OR B IF (NOT 0 (a)) ;")
    text = '"<w>"\n\t"w" a\n\t"w" b\n\t"w" c\n\t"w" d\n'
    assert cli("run", "-g", first, "-g", second, "--keep-ambiguous", stdin=text).out == '"<w>"\n\t"w" d\n'


def test_another_mapping_prefix(left):
    assert left("MAPPING-PREFIX = § ; ADD (x) (*) ; REMOVE (§b) ;", "w/§a,§b v/@c") == "w/§a v/@c,x"


def test_rules_that_undo_each_other_are_stopped_and_named(run):
    result = run('SECTION\nAPPEND:give ("w" b) (a) ;\nREMOVE:take (b) ;', "w/a")
    assert result.out == '"<w>"\n\t"w" a\n'
    assert "undo each other for ever" in result.err
    assert "APPEND:give (test.cg3:2), REMOVE:take (test.cg3:3)" in result.err


@pytest.mark.parametrize(
    ("grammar", "said"),
    [
        ('SECTION\nADDCOHORT:more ITERATE ("<a>" "a" x) AFTER (x) ;', "grow without end: ADDCOHORT:more"),
        ("SUBSTITUTE REPEAT (x) (x x) (x) ;", "grow without end: SUBSTITUTE"),
        ("SUBSTITUTE REPEAT (x) (x) (x) ;", "repeat for ever"),
    ],
)
def test_rules_that_never_end_are_stopped(run, grammar, said):
    assert said in run(grammar, "a").err


@pytest.mark.parametrize("context", ["T:loop", "0 (x)" + " LINK 0 (x)" * 1000], ids=["template", "links"])
def test_a_context_that_goes_too_deep_names_its_rule(run, context):
    err = run(f"TEMPLATE loop = T:loop ;\nADD (z) (x) ;\nADD (y) (x) IF ({context}) ;", "a").err
    assert ".cg3:3: this rule's contexts go too deep in the sentence at " in err


PIECES = "LIST SET TEMPLATE SELECT REMOVE:x WEIGHT ADD SUBSTITUTE SECTION DELIMITERS IF LINK NOT OR BARRIER GAP PART"
PIECES += ' A $$A &&A T:A = += ; ; ( ( ) ) [ ] , + ^ \\ 1 -1* 0/1 p " "a" "("r <n>1> # \n * SUB:1 (a) (1'


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@given(st.lists(st.sampled_from(PIECES.split(" ")), max_size=12))
def test_any_text_loads_or_gets_our_own_error_with_a_place(pieces):
    try:
        Grammar([Document("g.cg3", "LIST A = a ;\n" + " ".join(pieces))])
    except LatticeError as error:
        assert error.line and error.column
