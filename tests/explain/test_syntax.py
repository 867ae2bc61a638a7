"""Explanations of schemas that follow the tree, of productive entries, and of overlap."""

import pytest

from tests.gold_files import cupt

LEXICON = """\
INCLUDE ud-relations.mwe
WORDS EVENT : nap walk shower
WORDS REST : nap rest
CLASS object : , category LVC.full
    ambiguous object(1,2) else 1??2 : %, %
kick bucket : object, no passive modifier plural
take walk : object
take {EVENT} : object
take {REST} : object
take into account :
    ambiguous oblique(1,3) and 2?3 : %, -, -
machen auf :
    ambiguous connected 2+1 : VERB, -
by and large :
    ambiguous any order within 1 : -
"""
REASONS = [
    (
        "kick bucket",
        "kick>0 it:@obj>1 near>4 bucket:@obl>1",
        "schema object(1,2): no route of `object` leads from kick (1) to bucket (4), only to it (2); "
        "in the tree, bucket (4) is @obl of kick (1)\n"
        "      schema else 1??2: it does not apply, since these words are in a tree\n",
    ),
    (
        "kick bucket",
        "kick>0 it>1 bucket:@nmod>2",
        "to bucket (3); in the tree, bucket (3) is @nmod of it (2) and kick (1) is the root",
    ),
    (
        "kick bucket",
        "kick a b c bucket",
        "schema else 1??2: the gap between kick (1) and bucket (5) has 3 words, and may have 2\n"
        "      schema object(1,2): it needs a tree, and kick (1) has no head\n",
    ),
    ("kick bucket", "bucket:@nsubjpass>2 kick>0", "`no passive` bars it, as that route joins bucket (1) and kick (2)"),
    ("kick bucket", "kick bucket:NOUN,Number=Plur", "else 1??2: `no plural` bars it, as bucket (2) has that tag"),
    ("kick bucket", "kick>0 red:@amod>3 bucket:NOUN,@obj>1", "that relation leads from bucket (3) to red (2)"),
    ("take into account", "take>0 account:@obl>1 into>2", "and 2?3: account (2) comes before into (3)"),
    ("take into account", "take>0 into>5 a>5 b>5 account:@obl>1", "between into (2) and account (5) has 2 words"),
    (
        "machen auf",
        "machen:VERB>0 es>1 auf>2",
        "not one piece of the tree: machen (1) is the root and auf (3) is a dep",
    ),
    ("machen auf", "machen", "schema 2+1: no word has the form `aufmachen` or the lemma `aufmachen`"),
    ("machen auf", "aufmachen:NOUN", 'schema 2+1: aufmachen (1) does not meet `VERB`; it is "aufmachen" NOUN'),
    ("by and large", "large x by y and", "there may be 1, but the text has 2 other words"),
    ("take {EVENT}", "take a chair", "component 2: no word has the tag `EVENT`"),
    ("take chair", "take a chair:NOUN", 'component 2, chair (3), does not have the tag `EVENT`; it is "chair" NOUN'),
    ("take nap", "take a shower", "component 2: no word has the lemma `nap`"),
    ("take {EVENT}", "take a walk", "but gives way to `take walk`, by its ambiguous schema else 1??2 (l.mwe:7)"),
    ("take {EVENT}", "take a shower", "Found as A `take shower`, take … shower (1, 3): kept"),
    ("take {REST}", "take a nap", "Found as A `take nap`"),
    ("Take Nap", "take a nap", "`take {EVENT}`  (l.mwe:8)\n    Found as A `take nap`"),
]


@pytest.fixture
def explain(cli, write):
    def explain(sentence, *options, lexicon=LEXICON, rules=""):
        grammar = ["-g", write("g.cg3", rules)] if rules else []
        result = cli("explain", "-l", write("l.mwe", lexicon), *grammar, "--text", sentence, "--full", *options)
        assert result.status == 0, result.err
        return result.out

    return explain


@pytest.mark.parametrize(("name", "sentence", "reason"), REASONS)
def test_why_not(explain, name, sentence, reason):
    assert reason in explain(sentence, "--why-not", name)


def test_examples_of_productive_entries(cli, write):
    examples = "#+ [take] a [nap]\n#- take a walk\n#- take a rest\ntake {EVENT}"
    lexicon = LEXICON.replace("take {EVENT}", f"\n{examples}").replace("take {REST}", "\n#+ [take] [nap]\ntake {REST}")
    assert cli("test", "-l", write("l.mwe", lexicon)).out.endswith("4 examples: all passed\n")
    failing = cli("test", "-l", write("l.mwe", lexicon.replace("[take] a [nap]", "take nap or [take] a [chair:NOUN]")))
    assert failing.status == 1 and "chair (6), does not have the tag `EVENT`" in failing.out


def test_a_productive_match_is_no_example_of_a_listed_entry_that_bars_it(cli, write):
    lexicon = LEXICON + "kick {NOUN} : object\n"
    lexicon = lexicon.replace("kick bucket", "\n#- [kick] [bucket:NOUN,Number=Plur]\nkick bucket")
    assert cli("test", "-l", write("l.mwe", lexicon)).out.endswith("1 example: all passed\n")


GOLD = cupt(
    "nap take/take/v/1:LVC.full nap/nap/n/1",
    "shower take/take/v/* shower/shower/n/*",
    "far take/take/v/1:LVC.full a/a/x/* b/b/x/* c/c/x/* shower/shower/n/1",
    "walk take/take/v/1:LVC.full walk/walk/n/1",
)


@pytest.mark.parametrize(
    ("options", "ids"),
    [
        (["--only", "take {EVENT}"], "nap shower far"),
        (["--only", "take {REST}"], "nap"),
        (["--only", "take nap"], "nap"),
        (["--only", "take {EVENT}", "--errors"], "shower far"),
        (["--why-not", "take shower"], "shower far"),
    ],
)
def test_choosing_sentences_by_a_productive_entry(cli, write, options, ids):
    out = cli("explain", write("gold.cupt", GOLD), "-l", write("l.mwe", LEXICON), *options).out
    assert [line.split()[-1][:-1] for line in out.split("\n") if line.startswith("Sentence")] == ids.split()


def test_a_productive_entry_that_matched_is_not_listed_as_unused(cli, write):
    lexicon = write("l.mwe", LEXICON + "make {EVENT} : object\n")
    unused = cli("test", write("gold.cupt", GOLD), "-l", lexicon, "--table").out.split("Entries that never matched")[1]
    assert "make {EVENT}" in unused and "take {" not in unused


SHARING = "CLASS c : , category VID\n    ambiguous 1*2 : -, -\na b : c\na c : c, category LVC.full\n"


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        ("ADD (x) (VID) ;", "loses to A `a b`, on the tie-break; they may not share words without <overlap>"),
        ("ADD (<nest>) (VID) ;", "they may not share words without <overlap>"),
        ("ADD (<overlap:VID>) (VID) ;", "they may not share words without <overlap>"),
        ("ADD (<overlap>) (VID) ;", "on top of the path, as it may share words with A `a b` by <overlap>"),
        ("ADD (<overlap:LVC.full>) (VID) ;", "by <overlap:LVC.full>; weight 0"),
        ("ADD (<overlap>) (VID) ;", "  a b: [a] [b] c\n  a c, on top: [a] b [c]\n"),
        ("ADD (<overlap>) (VID) ; WEIGHT 2 (<mwe>) ;", "Best path: weight +4, margin 2 (at A and B)"),
        ("ADD (<overlap>) (VID) ; WEIGHT 2 (VID) ; WEIGHT -0.5 (LVC.full) ;", "its own words, by a margin of 0.5\n"),
    ],
)
def test_overlap(explain, rules, said):
    assert said in explain("a:x b:x c:x", lexicon=SHARING, rules=rules)
