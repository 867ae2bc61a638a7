"""Packs with relations, slots, overlap and included files."""

import pytest

from tests.check.test_corpus import CONLLU
from tests.lexicon.test_mistakes import FIXED, UD

LEXICON = f"""{UD}WORDS EVENT : nap walk
FORMS one's : his her
CLASS object : , category LVC.full, inflects 1
    ambiguous object(1,2) else 1??2 : %, %
make decision : object
kick bucket : object, category VID, no passive pronoun
take {{EVENT}} : object
{{VERB}} up : , category VPC.semi
    ambiguous particle(1,2) : %, -
machen auf : , category VPC.full
    ambiguous 2+1 : %, -
hold one's tongue : , category VID
    ambiguous any order within 2 : %, ~, ...
hala ere : , category ADVL
    sure 12 : -, -
overlook : , category MVC
    ambiguous 1 : %
"""
SOUND = [
    "REMOVE (<via:passive>) IF (GAP (x)) (PART 2 (y)) ;",
    'REMOVE ("make decision" <order:21> <gap>5> <apart>0> <head:2> <inflected:2> <via:relative>) ;',
    'REMOVE (<mwe> "take nap" <productive>) IF (PART 2 ("nap")) ;',
    'REMOVE (<mwe> "sex up") IF (PART 1 ("sex")) ;',
    'REMOVE (<mwe> "take w.*"r) ; REMOVE (<mwe> "TAKE NAP"i) IF (1 (x)) ;',
    'REMOVE (<mwe> <productive> LVC.full) - ("take nap") ;',
    'REMOVE (<joined>) IF (PART 1 ("aufmachen")) ;',
    'REMOVE (<mwe> "hold one\'s tongue" <order:321> <gap:2>) IF (PART 2 ("he")) ;',
    'REMOVE (<mwe> "make decision") IF (PART 2 ("it")) ;',
    'REMOVE (<mwe> "overlook" <order:1>) ;',
    "ADD (<overlap:VID> <nest>) (<mwe> <via:coordination>) ;",
    "ADD (<nested>) (<mwe>) ; REMOVE (<nested>) IF (1 (x)) ;",
    "SUBSTITUTE (VID) (IDIOM) (VID) ; ADD (<nest:IDIOM>) (<mwe>) ;",
]
FAULTY = [
    ("REMOVE (<via:pasive>) ;", "unknown-mwe-tag", "Did you mean `<via:passive>`?"),
    ("REMOVE (<via:object>) ;", "unknown-mwe-tag", "It names a route: adverb, "),
    ("REMOVE (<productiv>) ;", "unknown-mwe-tag", "`<productive>`"),
    ("REMOVE (<mwe> <aprt>0>) ;", "unknown-mwe-tag", "`<apart>0>`"),
    ("ADD (<overlap:LVC.ful>) (<mwe>) ;", "unknown-mwe-tag", "Did you mean `LVC.full`?"),
    ("ADD (<nest:VPC>) (<mwe>) ;", "unknown-mwe-tag", "Did you mean `VPC.full` or `VPC.semi`?"),
    ("ADD (<overlp:VID>) (<mwe>) ;", "unknown-mwe-tag", "Did you mean `<overlap:VID>`?"),
    ('REMOVE (<mwe> "take nop") ;', "unknown-lemma", ""),
    ('REMOVE ("kick bucket" <via:passive>) ;', "never-fires", "no entry gives"),
    ('REMOVE ("make decision" <via:adverb>) ;', "never-fires", "no entry gives"),
    ('REMOVE ("make decision" <productive>) ;', "never-fires", "no entry gives"),
    ('REMOVE ("make decision" <head:3>) ;', "never-fires", "no entry gives"),
    ('REMOVE ("make decision" <order:123>) ;', "never-fires", "no entry gives"),
    ('REMOVE ("hala ere" <apart:0>) ;', "never-fires", "no entry gives"),
    ('REMOVE (<mwe> "hold one\'s tongue" <gap:3>) ;', "never-fires", "no entry gives"),
    ("REMOVE (<via:plain>) - (<mwe>) ;", "never-fires", "no reading can be"),
    ("REMOVE (<joined>) IF (GAP (x)) ;", "never-fires", "can be split"),
    ("REMOVE (MVC) IF (PART 2 (x)) ;", "never-fires", "more than 1 component "),
    ('REMOVE (<mwe> "kick bucket") IF (PART 2 ("it")) ;', "unknown-component", "It can be `bucket`."),
    ('REMOVE (<mwe> "take nap") IF (PART 1 ("make")) ;', "unknown-component", "component 1"),
]
ROUTE = "RELATION r :\n p : down A\n"
USE = "a b :\n sure r(1,2) : -, -\n"
LEXICONS = [
    (UD + FIXED + "a b : fixed\ne : fixed", ""),
    (ROUTE, "1:10 unused-relation"),
    (UD + "RELATION object :\n mine : down A", "2:10 unused-relation"),
    (ROUTE + FIXED + "a b : fixed, no r", ""),
    (ROUTE + FIXED + "a b : fixed, no p", "1:10 unused-relation"),
    ("RELATION object :\n p : down\na b :\n sure objet(1,2) : -, -", "4:7 undefined-relation"),
    ("WORDS W : a", "1:7 unused-words"),
    ("WORDS W : a\nWORDS X : a\nWORDS Y : a\nWORDS Z : a\nTAG T : W\na {X} : , no Y\n sure 12 : Z, %", ""),
    ("WORDS EVENT : a\n" + FIXED + "a {EVNT} : fixed", "4:3 unknown-slot"),
    ("TAG NOUNS : NOUN or PROPN\n" + FIXED + "a {NOUN} : fixed\na {ADJ} : fixed", ""),
    (FIXED + "a b : fixed, tags <overlap:VID> <nest:MWE> <overlapp>", "3:19 unknown-mwe-tag, 3:44 unknown-mwe-tag"),
    (ROUTE + " q : down A\n" + USE, "3:2 duplicate-route"),
    (ROUTE + " q : down A and not A\n" + USE, "3:11 never-matches"),
    (ROUTE + "a b :\n sure r(1,2) r(2,1) connected 1+2 2+1 12 else any order : -, -", ""),
    (ROUTE + "a b :\n sure r(1,2) and 1?2 1?2 and r(1, 2) : -, -", "4:22 duplicate-schema"),
    ("a b :\n sure connected any order within 2 any order within 3 connected : -", "2:55 duplicate-schema"),
    ("a b :\n sure 1??2 in order within 2 : -, -", "2:12 duplicate-schema"),
    ("a b :\n sure connected else 12 : -, -\n sure 12 : -, -", "2:22 duplicate-schema"),
    (FIXED + "a {N} : fixed\na {N} : fixed", "4:1 duplicate-entry"),
]
WITH_A_CORPUS = [
    (UD + "a b :\n sure object(1,2) connected : ~, ...", ""),
    ("WORDS W : z\n" + FIXED + "a {W} : fixed\na {NOUN} : fixed\na {Case=Erg} : fixed", ""),
    (FIXED + "a {NUON} : fixed", "3:3 absent-tag"),
    ("RELATION r :\n p : down @obj, up @ojb\n" + USE, "2:20 absent-tag"),
    (UD + "TAG plural : NNS", "2:5 absent-tag"),
]


def places(found):
    return ", ".join([each.partition(":")[2] for each in found])


@pytest.mark.parametrize("rules", SOUND)
def test_rules_that_can_act(in_rules, rules):
    assert in_rules(rules, LEXICON)[0] == []


@pytest.mark.parametrize(("rules", "code", "said"), FAULTY)
def test_rules_that_cannot(in_rules, rules, code, said):
    found, out = in_rules(rules, LEXICON)
    assert found == [f"1 {code}"] and said in out


@pytest.mark.parametrize(("lexicon", "expected"), LEXICONS)
def test_lexicons(findings, lexicon, expected):
    assert places(findings({"a.mwe": lexicon + "\n"})[0]) == expected


@pytest.mark.parametrize(("lexicon", "expected"), WITH_A_CORPUS)
def test_lexicons_against_a_corpus(findings, write, lexicon, expected):
    assert places(findings({"a.mwe": lexicon + "\n"}, write("text.conllu", CONLLU))[0]) == expected


def test_a_corpus_need_not_have_the_traits(findings, write):
    files = {"a.mwe": LEXICON, "g.cg3": "REMOVE (<via:passive> <apart>0> <head:1> <productive>) OR (<joined>) ;"}
    assert findings(files, write("text.conllu", CONLLU))[0] == []


def test_a_list_of_words_may_serve_only_the_rules(in_rules):
    assert in_rules("REMOVE (W) ;", "WORDS W : a\n")[0] == []


def test_the_shared_lexicons_have_no_findings_even_when_named(cli, write, root):
    result = cli("check", "-l", root / "lexicon/ud-relations.mwe", write("text.conllu", CONLLU))
    assert result == (0, "no findings\n", "")


def test_an_included_file_of_ones_own_is_checked(findings):
    assert findings({"a.mwe": "INCLUDE b.mwe\n", "b.mwe": FIXED}, only_included=["b.mwe"])[0] == [
        "b.mwe:1:7 unused-class"
    ]
