"""CoNLL-U after rules have changed readings, or added and removed words."""

import conllu
import pytest

from tests.formats.samples import table

TREE = """
    # sent_id = 1
    1-2 al
    1 a a ADP _ _ 3 case 3:case
    2 el el DET _ _ 3 det 3:det
    2.1 e e X _ _ _ _ 3:dep
    3 mar mar NOUN _ _ 0 root 0:root
    3.1 f f X _ _ _ _ 2.1:dep
    4 ya ya ADV _ _ 3 advmod 3.1:advmod
"""
RESHAPED = {
    'ADDCOHORT ("<x>" "x" X) BEFORE (ADP) ;': """
        # sent_id = 1
        1 x x X _ _ 4 dep 4:dep
        2-3 al
        2 a a ADP _ _ 4 case 4:case
        3 el el DET _ _ 4 det 4:det
        3.1 e e X _ _ _ _ 4:dep
        4 mar mar NOUN _ _ 0 root 0:root
        4.1 f f X _ _ _ _ 3.1:dep
        5 ya ya ADV _ _ 4 advmod 4.1:advmod
    """,
    'ADDCOHORT ("<x>" "x" X) AFTER (DET) OR (ADV) ;': """
        # sent_id = 1
        1-2 al
        1 a a ADP _ _ 4 case 4:case
        2 el el DET _ _ 4 det 4:det
        2.1 e e X _ _ _ _ 4:dep
        3 x x X _ _ 4 dep 4:dep
        4 mar mar NOUN _ _ 0 root 0:root
        4.1 f f X _ _ _ _ 2.1:dep
        5 ya ya ADV _ _ 4 advmod 4.1:advmod
        6 x x X _ _ 5 dep 5:dep
    """,
    "REMCOHORT (ADP) ;": """
        # sent_id = 1
        1 el el DET _ _ 2 det 2:det
        1.1 e e X _ _ _ _ 2:dep
        2 mar mar NOUN _ _ 0 root 0:root
        2.1 f f X _ _ _ _ 1.1:dep
        3 ya ya ADV _ _ 2 advmod 2.1:advmod
    """,
    "REMCOHORT (NOUN) ;": """
        # sent_id = 1
        1-2 al
        1 a a ADP _ _ 3 case 3:case
        2 el el DET _ _ 3 det 3:det
        2.1 e e X _ _ _ _ 3:dep
        2.2 f f X _ _ _ _ 2.1:dep
        3 ya ya ADV _ _ 0 root 0:root|2.2:advmod
    """,
}


@pytest.mark.parametrize(("rule", "expected"), RESHAPED.items(), ids=RESHAPED)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_numbers_follow_added_and_removed_words(cli, write, rule, expected, newline):
    text = (table(TREE) * 2).replace("\n", newline).rstrip()
    assert cli("run", "-g", write("a.cg3", rule), stdin=text).out == table(expected).replace("\n", newline) * 2


GREETING = """
    # text = Say it, Ana.
    1 Say say VERB _ _ 0 root
    2 it it PRON _ _ 1 obj _ SpaceAfter=No
    3 , , PUNCT _ _ 4 punct
    4 Ana Ana PROPN _ _ 1 vocative _ SpaceAfter=No
    5 . . PUNCT _ _ 1 punct
"""
CLITICS = """
    # text = Dámelo.
    1-3 Dámelo _ _ _ _ _ _ _ SpaceAfter=No
    1 Da dar VERB _ _ 0 root
    2 me yo PRON _ _ 1 iobj
    3 lo él PRON _ _ 1 obj
    4 . . PUNCT _ _ 1 punct
"""


@pytest.mark.parametrize(
    ("given", "rule", "text", "tree"),
    [
        (GREETING, "REMCOHORT (VERB) ;", "it, Ana.", "0:root 3:punct 1:vocative 1:punct"),
        (GREETING, 'REMCOHORT (",") ;', "Say it Ana.", "0:root 1:obj 1:vocative 1:punct"),
        (GREETING, 'REMCOHORT (".") OR (PROPN) ;', "Say it,", "0:root 1:obj 1:punct"),
        (GREETING, 'ADDCOHORT ("<now>" "now" ADV @advmod) AFTER (PRON) ;', "Say it now, Ana.", None),
        (GREETING, 'ADDCOHORT ("<!>" "!" PUNCT) AFTER (PROPN) ;', "Say it, Ana!.", None),
        (CLITICS, 'REMCOHORT ("yo") ;', "Da lo.", "0:root 1:obj 1:punct"),
        (CLITICS, 'ADDCOHORT ("<x>" "x" X) AFTER ("yo") ;', "Dámelo.", "0:root 1:iobj 2:dep 1:obj 1:punct"),
    ],
)
@pytest.mark.parametrize("format", ["conllu", "cupt"])
def test_the_text_and_the_tree_follow_added_and_removed_words(cli, write, given, rule, text, tree, format):
    (sentence,) = conllu.parse(cli("run", "-g", write("a.cg3", rule), "--to", format, stdin=table(given)).out)
    words = sentence.filter(id=lambda number: isinstance(number, int))
    assert sentence.metadata["text"] == text
    assert all(word["head"] is not None and word["deprel"] != "_" for word in words)
    assert tree in (None, " ".join(f"{word['head']}:{word['deprel']}" for word in words))


def test_a_window_that_a_rule_cuts_stays_one_sentence(cli, write):
    assert cli("run", "-g", write("a.cg3", "DELIMIT (DET) ;"), stdin=table(TREE)).out == table(TREE)


def test_dependencies_in_the_cg_stream_follow_too(cli, write):
    text = '"<a>"\n\t"a" X #1->3\n"<b>"\n\t"b" Y #2->3\n"<c>"\n\t"c" Z #3->0'
    grammar = write("a.cg3", 'REMCOHORT (X) ;\nADDCOHORT ("<d>" "d" W) AFTER (Z) ;')
    assert cli("run", "-g", grammar, stdin=text).out == '"<b>"\n\t"b" Y #1->2\n"<c>"\n\t"c" Z #2->0\n"<d>"\n\t"d" W\n'


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("SUBSTITUTE (NOUN) (PROPN) (*) ;", "a NOUN NN Number=Sing 0 root", "a PROPN NN Number=Sing 0 root"),
        ("SUBSTITUTE (NN) (NNP) (*) ;", "a NOUN NN", "a NOUN NNP"),
        ("SUBSTITUTE (NOUN) (PROPN) (*) ;", "a NOUN n~sg|x=1 sg|m", "a PROPN n~sg|x=1 sg|m"),
        ('SUBSTITUTE ("a") ("b") (*) ;', "a NOUN _ B=1|A=1", "b NOUN _ B=1|A=1"),
        ("SUBSTITUTE (Case=Abs) (*) (*) ;", "a NOUN _ Case=Abs", "a NOUN"),
        ("SUBSTITUTE (@obj) (@nsubj) (*) ;", "a NOUN _ _ 0 obj", "a NOUN _ _ 0 nsubj"),
        ("ADD (Case=Abs) (*) ;", "a NOUN _ Number=Sing", "a NOUN _ Case=Abs|Number=Sing"),
        ("ADD (Case=Acc) (*) ;", "a NOUN _ Case=Nom|Number=Sing", "a NOUN _ Case=Acc,Nom|Number=Sing"),
        ("ADD (Case=Acc) (*) ;", "a NOUN _ Case=Acc,Nom", "a NOUN _ Case=Acc,Nom"),
        ("ADD (Case=Nom) (*) ;", "a NOUN _ Case=Nom", "a NOUN _ Case=Nom"),
        ("ADD (NumType=Card) (*) ;", "a NUM _ Number=Sing", "a NUM _ Number=Sing|NumType=Card"),
        ("ADD (<n=1>) (*) ;", "a NOUN", "a NOUN _ _ _ _ _ Tags=<n=1>"),
        ("ADD (x y) (*) ;", "a NOUN _ _ _ _ _ A=b", "a NOUN _ _ _ _ _ A=b|Tags=x,y"),
        ("ADD (x) (*) ;", "a NOUN _ _ _ _ _ Tags=x", "a NOUN _ _ _ _ _ Tags=x"),
        ("MAP (@nsubj) (NOUN) ;", "a NOUN", "a NOUN _ _ _ nsubj"),
    ],
)
def test_changed_tags_go_back_into_their_columns(cli, write, rule, before, after):
    assert cli("run", "-g", write("a.cg3", rule), stdin=table(f"1 a {before}")).out == table(f"1 a {after}")
