"""Definitions that nothing uses, entries that are there twice, and lemmas that no entry has."""

import pytest

from tests.lexicon.test_mistakes import FIXED, PAIR

ROW = "<a b, 0, 12, +, (-, %)>\n"
FILES = [
    (
        {"g.cg3": "LIST A = a ;\nSET B = A ;\nTEMPLATE t = 1 B ;"},
        "1:6 unused-set, 2:5 unused-set, 3:10 unused-template",
    ),
    ({"g.cg3": "TEMPLATE t = (1 (a)) OR (1 (*) LINK T:t) ;"}, "1:10 unused-template"),
    ({"g.cg3": "LIST A = a ; LIST B = b ; LIST C = c ; ADD A $$B IF (T:t) ; TEMPLATE t = 1* (a) BARRIER C ;"}, ""),
    ({"g.cg3": "LIST A = a ; LIST A = a ; LIST A += b ; REMOVE A ;"}, ""),
    ({"g.cg3": "LIST A = a ; STATIC-SETS = A ; LIST B = b ; NULL-SECTION\nREMOVE B ;"}, ""),
    ({"g.cg3": "LIST A = a ; UNDEF-SETS = A ; LIST A = b ; REMOVE A ;"}, "1:6 unused-set"),
    ({"f.cg3": "LIST A = a ;", "g.cg3": "SET A = A OR (b) ; REMOVE A ;"}, ""),
    ({"f.cg3": "\nLIST A = a ;", "g.cg3": "LIST A = b ; REMOVE A ;"}, "2:6 unused-set"),
    ({"a.mwe": FIXED + "CLASS more : fixed"}, "1:7 unused-class, 3:7 unused-class"),
    ({"a.mwe": FIXED + "CLASS more : fixed", "b.mwe": "a b : more"}, ""),
    ({"a.mwe": "\n" + FIXED, "b.mwe": FIXED + "a b : fixed"}, "2:7 unused-class"),
    ({"a.mwe": FIXED + "a b : fixed\nA b : fixed"}, "4:1 duplicate-entry"),
    ({"a.mwe": FIXED + "a b : fixed\na b : fixed, category VID"}, "4:1 duplicate-entry"),
    ({"a.mwe": FIXED + "a b : fixed\na b : fixed, homograph 2"}, ""),
    (
        {"a.mwe": FIXED + "a b : fixed", "b.edbl": PAIR + ROW, "c.txt": "a b"},
        "1:2 duplicate-entry, 1:1 duplicate-entry",
    ),
    ({"a.txt": "a b\tVID\na b\tADV\na b\tVID"}, "3:1 duplicate-entry"),
    ({"a.mwe": "a b :\n sure 12 21 12 : -, %"}, "2:13 duplicate-schema"),
    ({"a.mwe": "a b :\n sure 12 : A and B, %\n ambiguous in order : B and A, %"}, "3:12 duplicate-schema"),
    ({"a.mwe": "CLASS c :\n sure 12 12 : -, %\na b : c\nc d : c\n sure 21 : -, %"}, "2:10 duplicate-schema"),
    ({"a.mwe": "CLASS c :\n ambiguous 12 1?2 : -, %\na b : c\n sure 12 : -, %\n sure 12 : %, %"}, ""),
    ({"a.edbl": PAIR + ROW + ROW}, "4:10 duplicate-schema"),
    ({"a.mwe": "a b :\n sure 12 : (A or B) and not A and not B, A or not A"}, "2:13 never-matches"),
    ({"a.mwe": "TAG X : A and not A\nTAG Y : A and not A\n or B"}, "1:9 never-matches"),
]
LEMMAS = [
    ('REMOVE (<mwe> "lo egn") ;', "1 unknown-lemma", 'Did you mean `"lo egin"`?'),
    ('REMOVE (<mwe> "egin") ;', "1 unknown-lemma", '`"egin"`'),
    ('REMOVE (<mwe> "Lo egin") ;', "1 unknown-lemma", 'Did you mean `"lo egin"`?'),
    ('REMOVE (<mwe> "hartu.*"r) ;', "1 unknown-lemma", "no entry matches"),
    ('REMOVE (<mwe>) - ("min hartu") ;', "1 unknown-lemma", "canonical form"),
    ('REMOVE (n) OR (VID "min hartu") ;', "1 unknown-lemma", ""),
    ('REMOVE ("min hartu") OR ("lo egin") IF (GAP (x)) ;', "1 unknown-lemma", ""),
    ('REMOVE (n) IF (1* (v) BARRIER (<mwe> "min hartu")) ;', "1 unknown-lemma", ""),
    ('LIST L = "lo egin"\n "bat egn" ;\nSET M = L + (<mwe>) ; REMOVE M ;', "2 unknown-lemma", '`"bat egin"`'),
    ('SELECT ("lo egn") ;', "1 unknown-lemma", '`"lo egin"`'),
    ('SELECT ("in spite") ; REMOVE (<mwe> "LO EGIN"i) IF (1 ("izan")) ;', "", ""),
    ('LIST L = "lo egin" "izan" ; REMOVE L + (<mwe>) IF (1 L) ;', "", ""),
    ("REMOVE (<mwe> LVC.ful) ;", "1 unknown-mwe-tag", "`LVC.full`"),
    ("REMOVE (<mwe> LVC) ;", "1 unknown-mwe-tag", "`LVC.full`"),
    ("REMOVE (<splt>) ;", "1 unknown-mwe-tag", "`<split>`"),
    ("REMOVE (<mwe> ADV <hum>) ;", "", ""),
    ('REMOVE (VID) IF (PART 1 ("egin")) ;', "1 unknown-component", "In `bat egin`, `egin` is component 2."),
    ('REMOVE (VID) IF (NOT PART 2 ("egn") OR ("egin")) ;', "1 unknown-component", 'Did you mean `"egin"`?'),
    ('LIST L = "a" "b" ; REMOVE (VID) IF (PART 1 L) ;', "1 unknown-component", "It can be `bat`."),
    ('REMOVE (<mwe> "hala ere") IF (PART 1 ("ere")) ;', "1 unknown-component", "component 2"),
    ('REMOVE (<mwe> "hala ere") IF (PART 1 ("hura")) ;', "", ""),  # it is matched by its form
    ('LIST L = "a" "egin" ; REMOVE (<mwe>) IF (PART 2 L) (PART 1 ("lo") LINK 1 ("x")) ;', "", ""),
]


@pytest.mark.parametrize(("files", "expected"), FILES)
def test_unused_and_duplicate(findings, files, expected):
    found, _ = findings({name: text + "\n" for name, text in files.items()})
    assert ", ".join([each.partition(":")[2] for each in found]) == expected


@pytest.mark.parametrize(("rules", "expected", "said"), LEMMAS)
def test_rules_against_the_lexicon(in_rules, rules, expected, said):
    found, out = in_rules(rules, lexicon=True)
    assert ", ".join(found) == expected and said in out


def test_another_spelling_of_a_lemma_is_that_component(in_rules):
    lexicon = "LEMMA izan : ukan\nnahi izan :\n ambiguous 12 : -, %\n"
    assert in_rules('REMOVE (<mwe>) IF (PART 2 ("ukan")) ;', lexicon)[0] == []


def test_without_a_lexicon_no_lemma_is_unknown(in_rules):
    assert in_rules('REMOVE (<mwe> "lo egin") IF (PART 9 ("x")) ;')[0] == []


def test_a_set_that_a_later_grammar_extends_and_then_defines_anew_is_unused(findings):
    found, _ = findings({"a.cg3": "LIST A = a ;\n", "b.cg3": "LIST A += b ;\nLIST A = c ;\nSELECT A ;\n"})
    assert found == ["a.cg3:1:6 unused-set", "b.cg3:1:6 unused-set"]
