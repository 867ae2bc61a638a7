"""Rules that never fire or are idle, and rules that only look so."""

import pytest

NEVER = [
    ("REMOVE (a) - (a) ;", "no reading can be in its target"),
    ("LIST A = a b ; IFF (a c) - A ;", "no reading can be in its target"),
    ('REMOVE ("a" "b") ;', "A reading has one lemma"),
    ('REMOVE ("<a>") + ("<b>") ;', "one word form"),
    ('REMOVE ("abc") - ("a.*"r) ;', "its target"),
    ("REMOVE (<gap>3> <gap<2>) ;", "its target"),
    ("REMOVE (<gap>1> <gap<2>) ;", "its target"),
    ("REMOVE (<split> <gap:0>) ;", "its target"),
    ("REMOVE (<split>) - (<mwe>) ;", "its target"),
    ("REMOVE (<order:12> <order:21>) ;", "its target"),
    ("REMOVE (a) IF (1* (b) LINK 1 (c) - (*)) ;", "no reading can be in this set"),
    ("TEMPLATE t = (1 (b) - (b)) OR (2 (c) - (c)) ; REMOVE (a) IF (T:t) ;", "this set"),
    ("REMOVE (a) IF (1 (x)) (NOT 1 (x)) ;", "contradicts `1 (x)`"),
    ("REMOVE (a) IF (1 (x y)) (NEGATE 1 (x) OR (z)) ;", "contradicts `1 (x y)`"),
    ("REMOVE (a) IF (1 (x) OR (y)) (NOT 1 (x)) (NOT 1 (y)) ;", "`1 (x) OR (y)` and `NOT 1 (x)`"),
    ("REMOVE (a) IF (1 (*) LINK 1 (x)) (NOT 2 (x)) ;", "contradicts"),
    ("REMOVE (a) IF (1* (x) LINK NOT 0 (x)) ;", "contradicts"),
    ("REMOVE (a) IF (2 (x)) (NOT 1* (x)) ;", "contradicts"),
    ("REMOVE (a) IF (1 (x) LINK 1* (y)) (NEGATE 1 (x) LINK 1* (y)) ;", "contradicts"),
    ("REMOVE (a) IF (1C (x)) (1C (y) - (x)) ;", "contradicts"),
    ('REMOVE (a) IF (1 ("<x>" n)) (1 ("<y>")) ;', "contradicts"),
    ('"<x>" REMOVE (a) IF (0 ("<y>")) ;', "the word form before it"),
    ("REMOVE (a b) IF (NOT 0 (a)) ;", "contradicts its target"),
    ("REMOVE (a) IF (-1 (>>>)) (-2 (x)) ;", "before `>>>`"),
    ("REMOVE (a) IF (-1 (<<<)) ;", "after `<<<`"),
    ("REMOVE (a) IF (0C (a)) ;", "never takes a word's last reading"),
    ('SELECT ("<x>") ;', "every reading of the word is a target"),
    ("REMOVE (a) - (<mwe>) IF (GAP (x)) ;", "its target cannot be an MWE"),
    ("REMOVE (a) - (<mwe>) IF (PART 1 (x)) ;", "its target cannot be an MWE"),
    ("REMOVE (<mwe>) - (<split>) IF (GAPC (x)) ;", "has no gap"),
    ("REMOVE (<mwe>) IF (GAPC (x)) (NOT GAP (x)) ;", "contradicts"),
    ("REMOVE (<mwe>) IF (PART 1 (x)) (NOT PART 1 (x)) ;", "contradicts"),
    ("REMOVE (<mwe> a) IF (0C (*) - (<mwe>)) ;", "contradicts its target"),
]
NEVER_WITH_LEXICON = [
    ('REMOVE (<mwe> "lo egin") IF (PART 3 (x)) ;', "more than 2 components"),
    ("REMOVE (<mwe>) IF (PART 4 (x)) ;", "more than 3 components"),
    ('REMOVE ("hala ere") IF (GAP (x)) ;', "no entry that it targets can be split"),
    ('REMOVE (<split> "hala ere") ;', "no entry gives an MWE that is in its target"),
    ('REMOVE (<mwe> "lo egin" VID) ;', "has the tags `LVC.full VERB <bare>`"),
    ('REMOVE (<mwe> "hala ere" Case=Abs) ;', "no entry gives"),
    ('REMOVE (<sure> "lo egin") ;', "no entry gives"),
    ("REMOVE (<gap>2>) ;", "no entry gives"),
    ("REMOVE (<order:21> <gap:2>) ;", "no entry gives"),
    ("REMOVE (<order:321>) ;", "no entry gives"),
    ("REMOVE (VID) - (<bare>) ;", "no entry gives"),
    ("REMOVE (a) IF (1 (<sure> <split>)) ;", "no entry gives an MWE that is in this set"),
]
IDLE = [
    ("REMOVE (a) IF (1 (b)) ;\nREMOVE (a) IF (1 (b)) ;", "idle-rule"),
    ("SELECT (a) IF (1 (b) OR (c)) ;\nSELECT (a) IF (-1 (d)) (1C (b x)) ;", "idle-rule"),
    ("LIST A = a b ; REMOVE A ;\nSECTION REMOVE (b) OR (a) IF (NOT 1 (c)) ;", "idle-rule"),
    ("REMOVE (a) IF (1* (b)) ;\nREMOVE (a) IF (2 (b)) ;", "idle-rule"),
    ("REMOVE (a) IF (2 (b)) ;\nREMOVE (a) IF (1 (c) LINK 1 (b)) ;", "idle-rule"),
    ('REMOVE (a) IF (NOT 1 ("<b>")) ;\nREMOVE (a) IF (NOT 1 ("<b>")) (2 (c)) ;', "idle-rule"),
    ("REMOVE (a) IF (1 (b)) ; ADD (x) (c) ;\nREMOVE (a) IF (1 (b x)) ;", "idle-rule"),
    ("MAP (@x) (n) IF (NOT 1 (b)) ;\nMAP (@y) (n pl) IF (NOT 1 (b)) (-1 (c)) ;", "idle-rule"),
    ('REMOVE (<mwe>) IF (GAP (b)) ;\nREMOVE (<mwe> "a b") IF (GAPC (b)) ;', "shadowed-rule"),
    ("REMOVE (a) IF (NOT 1 (b)) (2 (c)) ;\nREMOVE:again (a) IF (2 (c)) (NOT 1 (b)) ;", "repeated-rule"),
    ("WEIGHT 1 (a) IF (1 (b)) ;\nSECTION WEIGHT 1.0 (a) IF (1 (b)) ;", "repeated-rule"),
    ("LIST N = sg pl ; SELECT $$N IF (1 $$N) ;\nSELECT $$N IF (1 $$N) ;", "repeated-rule"),
    ("ADD (x) (a) ;\nADD (x) (a) ;", "repeated-rule"),
    ("\nREMOVE (a) IF (NOT 1 (b) - (b)) ;", "idle-context"),
    ("\nREMOVE (a) - (<mwe>) IF (NOT GAP (b)) ;", "idle-context"),
    ("\nSET A = (a) - (*) ; SET B = A + (b) ;", "empty-set"),
]
SOUND_RULES = [
    "REMOVE (<n>3> <n<2>) ;",  # a word may have two numeric tags of one name
    'REMOVE (a) IF (1 ("x")) (1 ("y")) ;',
    'REMOVE (a) IF (1/* ("x" "y")) ;',
    'ADD ("b") ("a") ; REMOVE ("a" "b") ;',
    "ADD (<split>) (a) ; REMOVE (<split>) - (<mwe>) ;",
    "REMOVE (a) IF (1 (x)) (NOT 1C (x)) ;",
    "REMOVE (a) IF (1 (x)) (NOT 1 (x y)) ;",
    "REMOVE (a) IF (1C (x)) (1 (y) - (x)) ;",  # by a tag of the word itself
    "REMOVE (a) IF (2 (x)) (NEGATE 1* (x) BARRIER (y)) ;",
    "REMOVE (a) IF (pp (x)) (NEGATE pp (x) BARRIER (y)) ;",
    "REMOVE (a) IF (NEGATE 1 (b) LINK 1 (c)) (1 (b)) ;",
    "REMOVE (a) IF (-1 (>>>)) (-2W (x)) ;",
    "REMOVE UNSAFE (a) IF (0C (a)) ;",
    "IFF (a) IF (1 (x)) (NOT 1 (x)) ;",  # it removes
    "LIST N = sg pl ; REMOVE $$N IF (1 (sg)) (NOT 1 $$N) ;",
    'REMOVE (<mwe>) IF (0 ("<a>")) (0 ("<b>")) ;',
    "REMOVE (<mwe>) IF (1 (*) LINK -1 (x)) (-1 (*) LINK NOT 1 (x)) ;",  # its last word, and its first
    "REMOVE (<mwe> a) IF (0C (a)) ;",
    # The earlier rule may spare the last readings, or leave a further choice.
    "REMOVE (a) ; REMOVE (a b) ;",
    "SELECT (a) ; SELECT (a b) ;",
    "SELECT (a b) ; SELECT (a) ;",
    # Its context may come true only later.
    "REMOVE (a) IF (NOT 1 (b)) ; REMOVE (b) ; REMOVE (a) IF (NOT 1 (b)) (-1 (c)) ;",
    "SELECT (a) IF (1C (a)) ; SELECT (a) IF (1C (a)) (-1 (c)) ;",
    "REMOVE (a) IF (1* (b) BARRIER (a)) ; REMOVE (a) IF (1* (b) BARRIER (a)) (-1 (c)) ;",
    "REMOVE (a) IF (1* (a) LINK 1 (b)) ; REMOVE (a) IF (1* (a) LINK 1 (b)) (-1 (c)) ;",
    "REMOVE (a) IF (1 (b)) ; ADD (b) (c) ; REMOVE (a) IF (1 (b)) (-1 (c)) ;",
    "REMOVE (a) IF (1 (b)) ; SECTION REMOVE (a) IF (1 (b)) ; ADD (b) (c) ;",
    'REMOVE (a) ; APPEND ("x" b) (a) ; REMOVE (a) IF (1 (c)) ;',
    "MAP (@x) (n) ; UNMAP (n) ; MAP (@y) (n) ;",
    "WEIGHT 1 (a) ; WEIGHT 1 (a) IF (1 (b)) ; WEIGHT 2 (a) ;",
    "LIST N = sg pl ; SELECT $$N IF (1 $$N) ; SELECT $$N IF (1 N) ;",
]
SOUND_WITH_LEXICON = [
    'REMOVE (<mwe> "lo egin" Aspect=Perf <order:21> <gap:1>) IF (GAP (x)) ;',
    "REMOVE (<mwe>) IF (PART 3 (x)) ;",
    'REMOVE (<mwe> "<hala ere>" <<<) ;',
    'ADD (x) (<mwe>) ; REMOVE (<mwe> "hala ere" x) ;',
    'SUBSTITUTE ("lo egin") ("lo hartu") (<mwe>) ; REMOVE (<mwe> "lo hartu") ;',
    "SUBSTITUTE (<bare>) (*) (<mwe>) ; REMOVE (VID) - (<bare>) ;",
    'ADDCOHORT ("<a>" "a") AFTER (x) ; REMOVE (<mwe> "hala ere") IF (GAP (*)) ;',
    "SELECT (a) IF (0C (a)) ;",
    "SELECT (<mwe>) ; SELECT (<mwe>) IF (1 (a)) ;",
]


@pytest.mark.parametrize(
    ("rule", "said", "lexicon"), [*[(*case, False) for case in NEVER], *[(*case, True) for case in NEVER_WITH_LEXICON]]
)
def test_a_rule_that_can_never_fire(in_rules, rule, said, lexicon):
    found, out = in_rules(rule, lexicon)
    assert found == ["1 never-fires"] and said in out


@pytest.mark.parametrize(("rules", "code"), IDLE)
def test_the_second_line_adds_nothing(in_rules, rules, code):
    assert in_rules(rules)[0] == [f"2 {code}"]


@pytest.mark.parametrize(
    ("rules", "lexicon"), [*[(case, False) for case in SOUND_RULES], *[(case, True) for case in SOUND_WITH_LEXICON]]
)
def test_nothing_is_said_of_rules_that_can_act(in_rules, rules, lexicon):
    assert in_rules(rules, lexicon)[0] == []


@pytest.mark.parametrize(("sureness", "code"), [("ambiguous", "idle-rule"), ("sure", "shadowed-rule")])
def test_only_a_forced_mwe_can_outlive_a_rule_that_removes_it(in_rules, sureness, code):
    rules = "REMOVE (<mwe>) IF (NOT PART 1 (a)) ;\nREMOVE (<split>) IF (NOT PART 1 (a)) (1 (b)) ;"
    assert in_rules(rules, f"a b :\n {sureness} 1*2 : %, %\n")[0] == [f"2 {code}"]


def test_a_part_that_no_targeted_entry_has_never_fails_under_not(in_rules):
    assert in_rules("REMOVE (VID) IF (NOT PART 3 (a)) ;", lexicon=True)[0] == ["1 idle-context"]


def test_an_idle_rule_names_the_file_of_the_earlier_one(findings):
    found, out = findings({"a.cg3": "REMOVE (a) ;", "b.cg3": "REMOVE (a) IF (1 (b)) ;"})
    assert found == ["b.cg3:1:1 idle-rule"] and "the rule at a.cg3:1 " in out


def test_a_file_that_is_included_twice_does_not_repeat_itself(findings):
    files = {"a.cg3": "INCLUDE b.cg3 ; INCLUDE b.cg3 ;", "b.cg3": "LIST A = a ; REMOVE A ;"}
    assert findings(files, only_included=["b.cg3"])[0] == []
