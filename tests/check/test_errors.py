"""All the errors at once, each as a run would report it, and none that only follows from another."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import LatticeError
from lattice.pack.files import Files
from lattice.pack.loading import load_files
from lattice.text.documents import Document
from lattice.tools.check.checks import CODES, ERRORS, check
from tests.grammar.test_loading import PIECES
from tests.lexicon.test_mistakes import FIXED, MISTAKES, PAIR, SOUND, SPLINTERS

GRAMMARS = [
    (
        "SELCT (n) ;\nREMOVE (n) IF (1 (v) ;\nLIST A = ;\nREMOVE () ;",
        "1:1 syntax, 2:22 syntax, 3:10 syntax, 4:9 syntax",
    ),
    ("REMOVE () ; REMOVE () ; REMOVE X ;", "1:9 syntax, 1:21 syntax, 1:32 undefined-set"),
    ("REMOVE A IF (1 B) (2 C OR D) ;", "1:8 undefined-set, 1:16 undefined-set, 1:22 undefined-set, 1:27 undefined-set"),
    ('REMOVE DELAYED ("["r) IF (1z (a)) (1 X) ;', "1:8 invalid, 1:17 invalid, 1:27 invalid, 1:38 undefined-set"),
    ("REMOVE (a) IF (T:one) (T:two) ;", "1:16 undefined-template, 1:24 undefined-template"),
    ("SELCT (n) ;\nREMOVE (n)", "1:1 syntax, 2:1 syntax"),
    ("SECTION\nSELCT (n) ;\nEND\n) ) ;", "2:1 syntax"),
    ('LIST A = ";" ) ; # ;\nREMOVE A IF (1 ("<;>") ; # ;\nREMOVE X ;', "2:24 syntax, 3:8 undefined-set"),
    ("WITH (a) {\nREMOVE (b) ;\nREMOVE (c) ;\n} ;\nREMOVE X ;", "1:1 syntax, 5:8 undefined-set"),
    # A faulty definition still defines its name.
    ('LIST A = "a ;\nREMOVE A ;\nSET B = A - (b) ;\nREMOVE B IF (1 $$A) (2 &&A) ;', "1:10 syntax"),
    ("LIST A = (a b ;\nREMOVE A ;", "1:10 invalid"),
    ("LSIT A = a ;\nREMOVE A ;", "1:1 syntax"),
    ("LIST A a ;\nREMOVE A ;", "1:8 syntax"),
    ("SET A = (a)\nSET B = (b) ;\nREMOVE A + B ;", "2:1 syntax"),
    ("LIST A = a\nLIST B = b ;\nREMOVE A + B ;", "2:1 doubtful"),
    ("REMOVE (a) IF (1 (b\nLIST B = b ;\nREMOVE B ;", "2:12 syntax"),
    ("TEMPLATE t = (1 (a) ;\nREMOVE (a) IF (T:t) ;", "1:21 syntax"),
    ("SET A = X ;\nLIST B = b ;\nREMOVE A ;\nREMOVE B ∩ A ;", "1:9 undefined-set"),
    ("LIST A += a ;\nREMOVE A ;\nREMOVE X ;", "1:6 undefined-set, 3:8 undefined-set"),
    ("ADDCOHORT X AFTER (a) ;\nAPPEND Y (a) ;", "1:11 undefined-set, 2:8 undefined-set"),
    ("INCLUDE nowhere.cg3 ;\nLIST B = b ;\nREMOVE A IF (T:t) ;", "1:9 invalid"),
    ("TEMPLATE t = (1 (a) ;\nREMOVE (a) IF (T:t) ;\nREMOVE (a) IF (T:t) (1 (b)) ;", "1:21 syntax"),
    # A faulty use is still a use.
    ("LIST A = a ;\nTEMPLATE t = 1 (a) ;\nREMOVE $$A IF (T:t ;", "3:20 syntax"),
    ("LIST Noun = n ;\nREMOVE Nuon ;", "2:8 undefined-set"),
    ("REMOVE A ;\nLIST A = a ;", "1:8 undefined-set"),
    ("LIST A = a ;\nLIST B = b\nREMOVE A IF (1 B) ;", "3:1 doubtful"),
    # A faulty rule may have been meant to change what the others see.
    ("REMOVE (a) IF (1 (b)) ;\nADD (b) (c ;\nREMOVE (a) IF (1 (b)) (2 (c)) ;", "2:12 syntax"),
    ("REMOVE (a) IF (1 (b)) ;\nREMOVE (c ;\nREMOVE (a) IF (1 (b)) (2 (c)) ;", "2:11 syntax, 3:1 idle-rule"),
]
LEXICONS = [
    (
        "mwe",
        FIXED + "a b\nc d : fixed,\ne : fixed\nf g : loose",
        "3:4 syntax, 4:13 syntax, 6:7 undefined-class",
    ),
    ("mwe", "a b :\n sure 12 -, -\n sure 21 : -, -\n ambigous 12 : %, %", "2:10 syntax, 4:2 syntax"),
    ("mwe", "a b :\n sure 13 22 : -, -\n sure 1 : -", "1:1 bad-schema, 2:7 bad-schema, 2:10 bad-schema"),
    (
        "mwe",
        'a b : , pos A B\n sure 12 : "("r, -\n sure 21 : - or A, -',
        "1:15 invalid, 2:12 bad-schema, 3:12 bad-schema",
    ),
    ("mwe", "CLASS c :\n sure 12 -, -\nCLASS d : c\na b : c\nc d : d", "2:10 syntax"),
    ("mwe", "CLASS c :\n sure 13 : -, -\na b : c\nc d : c", "2:7 bad-schema"),
    ("mwe", "CLASS c : , pos A B\n sure 12 : -, -\na b : c\nc d : c", "1:19 invalid"),
    ("mwe", "CLASS c :\n sure 12 21 : -, -\na b c : c\nd e f : c\ng h : c", "3:1 bad-schema, 4:1 bad-schema"),
    ("mwe", "CLASS c : d\nCLASS d : c\na b : c", "2:11 invalid"),
    ("mwe", "CLASS c :\nsure 12 : -, -\na b : c\nc d :\nsure 12 : -, -\ne f :", "2:1 syntax, 5:1 syntax, 6:1 invalid"),
    ("mwe", FIXED + "a b : fxed\nc d : fxed", "3:7 undefined-class"),
    ("mwe", FIXED + "a b : fixed,", "3:13 syntax"),
    (
        "mwe",
        "a b :\n sure r(1,2) s(2,1) : -, -\nc d :\n sure r(1,2) : -, -",
        "2:7 undefined-relation, 2:14 undefined-relation",
    ),
    ("mwe", FIXED + "a b : fixed, no x y", "3:17 undefined-relation, 3:19 undefined-relation"),
    ("mwe", "RELATION r :\n p : dwn A\n q : up by\na b : , no p\n sure r(1,2) : -, -", "2:6 syntax, 3:11 syntax"),
    ("mwe", "RELATION r :\n p : up A by B\n q : up\na b : , no q\n sure r(1,2) : -, -", "2:14 invalid"),
    ("mwe", FIXED + "TAG T : A or\nWORDS W\na {W} : fixed, no T W", "3:13 syntax, 4:8 syntax"),
    ("mwe", FIXED + "a b : fxed\nc [a b] : fixed\nd [c a b] : fixed", "3:7 undefined-class"),
    ("mwe", FIXED + "a b : fixed,\nc [a b] : fixed", "3:13 syntax"),
    ("mwe", FIXED + "c [a b] : fixed\nd [c a b] : fixed", "3:1 undefined-entry"),
    ("mwe", "INCLUDE no.mwe\nCLASS c : d\n sure r(1,2) : -, -\na [b c] : e, no f\ng h", "1:9 invalid, 5:4 syntax"),
    ("edbl", PAIR.replace("1>", "1", 1) + "<a b, 0, 12, +, (-, %)>\n<c d, 0>", "2:1 syntax, 4:8 syntax"),
    (
        "edbl",
        PAIR.replace("+", "yes") + "<a b, 0, 12, +, (-, %)>\n<c d, 0, 12, +, (-, %)>",
        "2:16 invalid, 4:2 invalid",
    ),
    ("edbl", PAIR + "<a b, 0, 13, +, (-, %)>\n<a b, 0, 12, +, (-)>", "3:10 bad-schema, 4:10 bad-schema"),
    ("txt", "a\nb c\tto be\nd e\0\0\nf\n", "1:1 doubtful, 2:5 doubtful, 3:4 doubtful, 4:1 doubtful"),
]


@pytest.mark.parametrize(("kind", "text", "expected"), [*[("cg3", *case) for case in GRAMMARS], *LEXICONS])
def test_each_error_once(findings, kind, text, expected):
    found, _ = findings({f"a.{kind}": text + "\n"})
    assert ", ".join([each.partition(":")[2] for each in found]) == expected


@pytest.mark.parametrize(("kind", "text", "where", "message"), MISTAKES, ids=[case[3] for case in MISTAKES])
def test_a_mistake_in_a_lexicon_is_worded_as_in_a_run(findings, kind, text, where, message):
    found, out = findings({f"a.{kind}": text})
    assert any(each.startswith(f"a.{kind}:{where} ") for each in found) and message in out


def test_errors_come_from_all_files_in_order(findings):
    files = {
        "z.mwe": "a b\n",
        "main.cg3": "INCLUDE sets.cg3 ;\nREMOVE A IF (1 ;\nREMOVE B ;\n",
        "sets.cg3": "LIST A = ;\nLIST B = b ;\nSET C = D ;\nREMOVE C ;\n",
        "b.txt": "a\n",
    }
    assert findings(files, only_included=["sets.cg3"])[0] == [
        "b.txt:1:1 doubtful",
        "main.cg3:2:16 syntax",
        "sets.cg3:1:10 syntax",
        "sets.cg3:3:9 undefined-set",
        "z.mwe:1:4 syntax",
    ]


def test_an_entry_with_an_error_is_not_missed_by_the_rules(findings):
    files = {"a.mwe": FIXED + "a b : fixed\nlo egin : fixed,\n", "g.cg3": 'REMOVE (<mwe> "lo egin") IF (GAP (x)) ;'}
    assert findings(files)[0] == ["a.mwe:4:17 syntax"]


def agree_with_a_run(files):
    """A check never fails. It has the error that stops a run, or else the warning that comes before it."""
    found = check(files).findings
    assert all(finding.code in CODES and str(finding) for finding in found)
    try:
        load_files(files)
    except LatticeError as error:
        assert any(finding.place[:3] == error.place[:3] or finding.code == "doubtful" for finding in found)
    else:
        assert not [finding for finding in found if finding.code in ERRORS]


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@given(st.lists(st.sampled_from([*PIECES.split(" "), "\nREMOVE A IF (1 A) ;\n", "\nSET B = A ;"]), max_size=20))
def test_any_grammar_can_be_checked(pieces):
    agree_with_a_run(Files([], [Document("g.cg3", "LIST A = a ;\n" + " ".join(pieces))], frozenset(), None))


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@pytest.mark.parametrize("kind", SOUND)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from(SPLINTERS)), max_size=6))
def test_any_lexicon_can_be_checked(kind, edits):
    text = SOUND[kind]
    for share, length, splinter in edits:
        start = int(share * len(text))
        text = text[:start] + splinter + text[start + length :]
    rules = Document("g.cg3", 'REMOVE (<mwe> "a b") IF (PART 1 ("a")) (GAP (x)) ;')
    agree_with_a_run(Files([Document(f"a.{kind}", text)], [rules], frozenset(), None))
