"""CoNLL-U after rules have changed readings, or added and removed words."""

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
        1 x x X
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
        3 x x X
        4 mar mar NOUN _ _ 0 root 0:root
        4.1 f f X _ _ _ _ 2.1:dep
        5 ya ya ADV _ _ 4 advmod 4.1:advmod
        6 x x X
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
        1 a a ADP _ _ 0 case
        2 el el DET _ _ 0 det
        2.1 e e X
        2.2 f f X _ _ _ _ 2.1:dep
        3 ya ya ADV _ _ 0 advmod 2.2:advmod
    """,
}


@pytest.mark.parametrize(("rule", "expected"), RESHAPED.items(), ids=RESHAPED)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_numbers_follow_added_and_removed_words(cli, write, rule, expected, newline):
    text = (table(TREE) * 2).replace("\n", newline).rstrip()
    assert cli("run", "-g", write("a.cg3", rule), stdin=text).out == table(expected).replace("\n", newline) * 2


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
        ("ADD (x y) (*) ;", "a NOUN _ _ _ _ _ A=b", "a NOUN _ _ _ _ _ A=b|Tags=x,y"),
        ("ADD (x) (*) ;", "a NOUN _ _ _ _ _ Tags=x", "a NOUN _ _ _ _ _ Tags=x"),
        ("MAP (@nsubj) (NOUN) ;", "a NOUN", "a NOUN _ _ _ nsubj"),
    ],
)
def test_changed_tags_go_back_into_their_columns(cli, write, rule, before, after):
    assert cli("run", "-g", write("a.cg3", rule), stdin=table(f"1 a {before}")).out == table(f"1 a {after}")
