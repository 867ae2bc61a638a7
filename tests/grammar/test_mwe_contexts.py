"""What targets and contexts mean where MWE arcs are present."""

import pytest

SPLIT = "so/adv take/v the/det hat/n/v off/prt/pr now/adv ./sent"
TREE = "so/adv,#1->2 take/v,#2->0 the/det,#3->4 hat/n,#4->2 off/prt,#5->2 now/adv,#6->5"


def fires(left, target, context, sentence=SPLIT):
    return "[take off" not in left(f"LIST N = n ; LIST Kind = n v ;\nREMOVE {target} IF {context} ;", sentence)


@pytest.mark.parametrize(
    ("target", "matches"),
    [
        ('("take off")', True),
        ("(<mwe> VID v <split> <gap:2> <order:12>)", True),
        ('("<take off>")', True),
        ('("TAKE.*"ri <mwe>)', True),
        ("(<gap>1>)", True),
        ("(<gap>2>)", False),
        ("(<gap<=2>) - (<sure>)", True),
        ("(<gap=MAX>)", True),
        ("(<mwe> prt)", False),
        ("(<mwe> <order:21>)", False),
        ("(<mwe> <<<)", False),
    ],
)
def test_the_tags_of_an_mwe(left, target, matches):
    assert fires(left, target, "") == matches


@pytest.mark.parametrize(
    ("context", "holds"),
    [
        ('(-1 ("so"))', True),
        ('(1 ("now"))', True),
        ('(1 ("the"))', False),
        ("(2 (sent <<<)) (-2 (>>>))", True),
        ("(1* N)", False),
        ("(-1* N)", False),
        ("(0* N)", False),
        ('(0* ("now"))', True),
        ("(0 (prt)) (0 (v))", True),
        ("(0 (det))", False),
        ("(0C (v))", False),
        ("(0C (v) OR (prt) OR (pr))", True),
        ('(0 (prt) LINK 1 ("now"))', True),
        ('(-1 (*) LINK 2 ("the"))', True),
        ('(@1 ("so")) (@-1 (sent))', True),
        ("(0T (<mwe>)) (0t (pr))", True),
        ("(0T (pr))", False),
        ("(GAP N)", True),
        ("(GAP (adv))", False),
        ("(NOT GAP (adv))", True),
        ("(NOT GAP N)", False),
        ("(GAPC N)", False),
        ("(GAPC N OR (det))", True),
        ("(NOT GAPC N)", True),
        ("(GAP (det) LINK 1 N)", True),
        ("(GAP (*) LINK -1 (det))", True),
        ("(NEGATE GAP (det) LINK 1 (adv))", True),
        ("(PART 1 (v)) (PART 2 (prt)) (PART 2 (pr))", True),
        ("(PART 1 (<mwe>))", False),
        ("(PART 3 (*))", False),
        ("(NOT PART 3 (*))", True),
        ("(PART 1 (v) LINK 1 (det))", True),
        ("(PART 2 (*) LINK -1* (det) BARRIER N)", False),
        ("(PART 2 (*) LINK -1* (det) CBARRIER N)", True),
        ("(PART 1 $$Kind) (GAP $$Kind)", True),
        ("(PART 1 $$Kind) (GAP $$Kind + N)", False),
        ('(PART 1 ("(.)ake"r)) (GAP ("$1he"v))', True),
        ("((GAP (adv)) OR (PART 1 (v)))", True),
        ("([(adv), (sent)])", True),
        ("(1 (*) LINK -1x (adv) LINK -1 (>>>))", True),
        ("(-1*O (adv) LINK 1* (sent))", False),
        ("(1 (*) LINK -1 _TARGET_)", True),
    ],
)
def test_contexts_from_an_mwe(left, context, holds):
    assert fires(left, "(<mwe>)", context) == holds


@pytest.mark.parametrize(
    ("context", "holds"),
    [
        ("(p (>>>))", True),
        ("(p (v))", False),
        ('(c ("so")) (c ("now"))', True),
        ("(c (det))", False),
        ("(cc (det))", True),
        ("(NONE c (prt))", True),
        ("(ALL c (adv) OR N)", True),
        ("(PART 2 (*) LINK p _TARGET_)", True),
        ("(PART 2 (*) LINK s N)", True),
        ("(GAP (det) LINK pp (v))", True),
        ("(NOT cc (det))", False),
    ],
)
def test_an_mwe_has_the_relatives_of_all_its_words(left, context, holds):
    assert fires(left, "(<mwe>)", context, TREE) == holds


def test_parts_count_in_canonical_order(left):
    assert fires(left, "(<order:21>)", '(PART 1 ("take") LINK -1 ("we"))', "off/prt we/prn take/v")


def test_a_contiguous_mwe_and_a_word_have_no_gap(left):
    assert not fires(left, "(<mwe>)", "((GAP (*)) OR (GAPC (*)))", "take/v off/prt")
    assert left("REMOVE (n) IF (NOT GAP (*)) ; REMOVE (v) IF (PART 1 (*)) ;", "hat/n/v/a") == "hat/v/a"


def test_subreadings_are_those_of_the_inflecting_component(left):
    assert fires(left, "SUB:1 (clitic)", "(PART 1/1 (clitic)) (GAP/* (case))", "take/v+clitic it/prn+case off/prt")
    assert not fires(left, "SUB:1 (<mwe>)", "", "take/v+clitic off/prt")


def test_meta_tests_the_text_after_a_word(cli, write):
    files = "-l", write("a.txt", "take off\n"), "-g", write("g.cg3", "REMOVE (<mwe>) IF (PART 1 (META:/-/r)) ;")
    assert "mwe:" in cli("run", *files, stdin="^take/take<v>$ ^off/off<p>$").out
    assert "mwe:" not in cli("run", *files, stdin="^take/take<v>$-^off/off<p>$").out


def test_a_spanning_context_sees_the_mwes_of_other_sentences(left):
    rules = 'DELIMITERS = "<.>" ; REMOVE (n) IF (1*W ("take off")) ; REMOVE (<mwe>) IF (-1*W ("cap")) ;'
    assert left(rules, "hat/n/v ./s take/v off/p") == "hat/v ./s take/v off/p [take off 0-1 VID,v]"
    assert left(rules, "cap/a ./s take/v off/p") == "cap/a ./s take/v off/p"


@pytest.mark.parametrize(
    ("context", "holds"), [('(1 ("take off"))', True), ("(1C (prt))", False), ('(1C ("<off>"))', True)]
)
def test_a_cohort_holds_every_reading_that_covers_its_word(left, context, holds):
    assert ("hat/v " in left(f"REMOVE (n) IF {context} ;", "take/v hat/n/v off/prt")) == holds
