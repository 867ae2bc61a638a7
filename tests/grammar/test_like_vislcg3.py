"""Small grammars on which it is easy to differ from vislcg3, with the results that it gives."""

import re
import subprocess

import pytest

from lattice.grammar.member_order import tag_hash
from tests.grammar.conftest import stream
from tests.grammar.random_grammars import cohorts

# V has the children N, F and H. Under N is D, and under that E. Under F is G.
HEADS = {"V": 0, "N": 1, "D": 2, "E": 3, "F": 1, "G": 5, "H": 1}
TREE = "".join(f'"<{w}>"\n\t"{w}" {w} #{number}->{head}\n' for number, (w, head) in enumerate(HEADS.items(), 1))

# The target, a context in which `?` stands for each word in turn, and the words for which it holds.
CONTEXTS = [
    ("V", "c* (?) BARRIER (N)", "NFGH"),
    ("V", "c* (?) CBARRIER (D)", "NDFGH"),
    ("V", "c*S (?) BARRIER (V)", "V"),
    ("V", "NONE c* (?) BARRIER (N)", "VDE"),
    ("E", "p* (?) BARRIER (N)", "ND"),
    ("E", "NOT p* (?) BARRIER (N)", "VNEFGH"),
    ("E", "pp (?) BARRIER (N)", "VN"),
    ("E", "p* (*) LINK 0 (?)", "D"),
    ("E", "p** (*) LINK 0 (?)", "VND"),
    ("N", "s* (?)", "NFH"),
    ("N", "rs* (?)", "FH"),
    ("D", "1S (?)", "DE"),
    ("D", "NOT 0*S (?)", "D"),
    ("D", "NONE 1 (?)", "VNDFGH"),
    ("D", "NONE 1* (?)", "VND"),
    ("H", "NONE 1 (?)", ""),
    ("V", "NOT [(F), (?)]", "D"),
]

# A grammar, a sentence, and what is left of it.
RULES = [
    ("LIST NUM = Sg Pl ; SELECT $$NUM (1 $$NUM) ;", "w/Sg,Pl/Sg/x v/Sg", "w/Sg v/Sg"),
    ("LIST NUM = Sg Pl ; SELECT $$NUM (1 $$NUM) ;", "w/Sg,Pl/x v/Pl", "w/Sg,Pl v/Pl"),
    ("LIST CASE = Acc Nom ; ADD $$CASE $$CASE ;", "w/Acc,Nom", "w/Acc,Nom,Nom"),
    ("LIST L = (e d) (f d) ; ADD $$L $$L ;", "w/f,e,d", "w/f,e,d,d,e"),
    ("LIST L = x y z ; ADD L (a) ;", "w/a", "w/a,y,z,x"),
    ("IFF UNSAFE (a) (1 (z)) ; ADD (x) (*) ;", "w/a", "w/x"),
    ("IFF UNMAPLAST (@x) (1 (z)) ;", "w/a,@x", "w/a"),
    ("REMOVE UNSAFE UNMAPLAST (@x) ;", "w/a,@x", "w/a"),
    ("REMOVE UNMAPLAST (b) ;", "w/a,b,@x/b,@y", "w/b"),
    ("COPY (n) EXCEPT (b) OR (c) TARGET (a) - (n) ;", "w/a,b,c", "w/a,b,c/a,n"),
    ("LIST B = b ; LIST C = c ; SUBSTITUTE B OR C (n) TARGET (a) ;", "w/a,b v/a,c", "w/a,n v/a,n"),
    ("LIST B = b d ; LIST C = c e ; SUBSTITUTE B | C (n) OR (m) (a) ;", "w/a,e", "w/a,m,n"),
    ("SELECT SUB:1:name (s) ;", "w/a+s/b", "w/a+s"),
    ("SELECT :name (a) ;", "w/a/b", "w/a"),
    ("COPY SUB:1 (x) (s) ;", "w/a+s", "w/a+s/a,x+s"),
    ("SUBSTITUTE (/^[ab]$/r) (x) (*) ;", "w/b,c,a", "w/b,c,x"),
    ("SUBSTITUTE (a) (@y) (a) ; ADD (k) (*) ;", "w/a,b", "w/b,@y"),
    ("REPLACE (@y) (a) ; ADD (k) (*) ;", "w/a", "w/@y"),
    ("SUBSTITUTE (a) (@y) (a) ;", "w/a,b,@y", "w/b,@y"),
    ('ADD ("x"i) (a) ;', "w/a", 'w/a,"x"'),
    (r'ADD ("\\*$1"v) ("<(.*)>"r) ;', "Central/a", 'Central/a,"*Central"'),
    ('ADD (<%u$1>v) ("<(.*)>"r) ;', "ßa/a", "ßa/a,<Sa>"),
    ('ADD (x) (".*"ri) ;', "w/a", "w/a"),
    ("SELECT (<n=>2>) ; REMOVE (<n==3>) ;", "w/<n:1>/<n:2>/<n:3>", "w/<n:2>"),
    (r"REOPEN-MAPPINGS = \@x ; ADD (k) (*) ;", "w/@x", "w/k,@x"),
    ("# a comment\u2028SELECT (a) ; # another\fADD (x) (a) ;", "w/a/b", "w/a,x"),
    ("ADD (\u095b \u037e) (a) ;", "w/a", "w/a,\u095b,\u037e"),
    ('ADD (x) ("[\u0958-\u095f]"r) ;', "\u095b/a \u091c\u093c/a", "\u095b/a,x \u091c\u093c/a"),
    ('ADD (x) ("\u095b") ;', "\u095b/a \u091c\u093c/a", "\u095b/a,x \u091c\u093c/a"),
    ('ADD (x) ("<\u037e>") ; ADD (y) ("<;>") ;', "\u037e/a ;/a", "\u037e/a,x ;/a,y"),
    ("LIST Q = \u037e a ; ADD (x) Q ;", "w/\u037e v/a", "w/\u037e,x v/a,x"),
    (r'ADD (x) (".*\\p{Mn}"r) ;', "e\u0301/a é/a", "e\u0301/a,x é/a"),
    ('LIST Q = “ ” "„" "<»>" ; ADD (x) Q ;', "a/“ b/” „/q »/q c/q", "a/“,x b/”,x „/q,x »/q,x c/q"),
    ('ADD (x) ("“" q) (1 ("”")) ; ADD (y) (“) OR (”) ;', "“/q ”/”", "“/q,x ”/”,y"),
]


def holding(out):
    return "".join(re.findall(r" hit(\w)", out))


def rules_for(target, context):
    return "".join(f"ADD (hit{word}) ({target}) ({context.replace('?', word)}) ;\n" for word in HEADS)


@pytest.mark.parametrize(("target", "context", "words"), [*CONTEXTS, ("V", "cc (?) BARRIER (N)", "NFGH")])
def test_the_words_that_a_context_reaches(cli, write, target, context, words):
    assert holding(cli("run", "-g", write("g.cg3", rules_for(target, context)), stdin=TREE).out) == words


@pytest.mark.parametrize(("grammar", "sentence", "left"), RULES)
def test_what_a_rule_leaves(cli, write, grammar, sentence, left):
    result = cli("run", "-g", write("g.cg3", grammar + "\n"), "--keep-ambiguous", stdin=stream(sentence))
    assert cohorts(result.out) == cohorts(stream(left))


def test_vislcg3_gives_the_results_of_the_tables(write, peer):
    def output(grammar, text):
        command = [peer("vislcg3"), "-g", write("g.cg3", grammar + "\n")]
        return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout

    for target, context, words in CONTEXTS:
        assert holding(output(rules_for(target, context), TREE)) == words, context
    for grammar, sentence, left in RULES:
        assert cohorts(output(grammar, stream(sentence))) == cohorts(stream(left)), grammar


def test_tags_are_ordered_by_the_hashes_that_vislcg3_prints(write, peer):
    tags = ["a", "ab", "Acc", "Plur", "é", "😀", '"<word>"', "Case=Nom"]
    grammar = write("g.cg3", f"LIST A = {' '.join(tags)} ;\nSELECT A ;\n")
    command = [peer("vislcg3"), "-g", grammar, "--grammar-only", "--show-tag-hashes"]
    printed = subprocess.run(command, capture_output=True, encoding="utf-8").stderr
    hashes = {tag: int(number) for number, tag in re.findall(r"Hash (\d+) with seed 0 for tag (.*)", printed)}
    assert list(map(tag_hash, tags)) == [hashes[tag] for tag in tags]


@pytest.mark.parametrize(("position", "words"), [("p", "F"), ("pW", "NF"), ("p<", "F"), ("p>", "NF")])
def test_a_tree_context_leaves_its_window_only_where_it_is_told_to(cli, write, position, words):
    text = '"<N>"\n\t"N" N #1->2\n"<V>"\n\t"V" V #2->0\n"<F>"\n\t"F" F #3->2\n'
    grammar = write("g.cg3", f'DELIMITERS = N ;\nADD (VSTR:hit$1) ("([NF])"r) ({position} (V)) ;\n')
    assert holding(cli("run", "-g", grammar, stdin=text).out) == words


@pytest.mark.parametrize(
    ("grammar", "given", "expected"),
    [
        ("ADD (x) (n) (p (v)) ;", "^c/c<n><#1→2>$ ^d/d<v><#2→0>$", "^c/c<n><x><#1→2>$ ^d/d<v><#2→0>$"),
        ("ADD (x) (c) (c (n)) ;", "^c/c<n><#1→2>$ ^d/d<v><#2→0>+e<c>$", "^c/c<n><#1→2>$ ^d/d<v><#2→0>+e<c><x>$"),
        ("SELECT (n) (p (v)) ;", "^c/c<n><#1→2>/c<a><#1→2>$ ^d/d<v><#2→0>$", "^c/c<n><#1→2>$ ^d/d<v><#2→0>$"),
        ("REMCOHORT (q) ;", "^c<n><#1→2>$^q<q><#2→3>$ ^d<v><#3→0>$", "^c<n><#1→3>$ ^d<v><#3→0>$"),
        (r'SUBSTITUTE (".*"r) ("\\*$1"v) ("<(.*)>"r) ;', "^Central/central<adj>$", "^Central/*Central<adj>$"),
    ],
)
def test_rules_on_the_apertium_stream(cli, write, grammar, given, expected):
    assert cli("run", "-g", write("g.cg3", grammar), "--keep-ambiguous", stdin=given + "\n").out == expected + "\n"


def test_a_name_after_an_option_names_the_rule(run):
    assert "SELECT:1:second" in run("SELECT SUB:1:second (s) ;", "w/a+s/b", "--trace").out
