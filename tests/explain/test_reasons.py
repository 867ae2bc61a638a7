"""The short report, which leads with the reasons that decided."""

import pytest

LEXICON = """\
CLASS phrasal : , category VPC
    ambiguous 1??2 : -, -
take off : phrasal
off piste : phrasal
by far : , category ADV
    sure 12 : -, -
far off : phrasal

#= take:x it:x off:x piste:x by:x far:x nothing:x here:x ,:x
"""
RULES = """\
# ---- Weights

# A listed verb
# is usually meant. Annotated: 1,204 of 2,000.
#+ [take off]
#- [by far]
WEIGHT:listed 1.5 (VPC) ;
WEIGHT 0.7 (<split>) ;

# It has an object.
LIST Pronoun = "it" ;
WEIGHT:object 0.6 (VPC) IF (GAP Pronoun) ;
WEIGHT:far -0.4 (<split>) ;  # Its words are apart.
"""


@pytest.fixture
def explain(cli, write):
    def explain(rules, sentence, *options):
        result = cli(
            "explain", "-l", write("l.mwe", LEXICON), "-g", write("g.cg3", rules), "--text", sentence, *options
        )
        assert (result.status, result.err) == (0, "")
        return result.out

    return explain


def test_a_whole_report(explain):
    assert explain(RULES, "take it off") == (
        """\
Sentence 1 (<text>:1)
  take it off

✓ `take off` VPC, take … off (1, 3): kept, confidence 0.91 from 4 weights  (l.mwe:3)
    +1.5  A listed verb is usually meant.  (listed, g.cg3:7)
    +0.7  WEIGHT 0.7 (<split>) ;  (WEIGHT, g.cg3:8)
    -0.4  Its words are apart.  (far, g.cg3:13)

`--full` shows the lattice and every rule that acted.
"""
    )


def test_a_comment_reaches_past_a_set_and_the_words_of_the_context_are_named(explain):
    assert "+0.6  It has an object. Here: `it`.  (object, g.cg3:12)" in explain(
        RULES.replace("-0.4", "-0.1"), "take it off"
    )


def test_the_side_that_prevailed_comes_first(explain):
    out = explain("WEIGHT:a 2 (VPC) ; WEIGHT:b -1.2 (VPC) ; WEIGHT:c -1.3 (VPC) ;", "take off")
    assert "rejected, confidence 0.37" in out
    assert [line.split()[0] for line in out.splitlines()[4:7]] == ["-1.3", "+2", "-1.2"]


@pytest.mark.parametrize(
    ("rules", "sentence", "said"),
    [
        ("", "take off", "0  The lexicon has it, and no rule speaks for it or against it.  (l.mwe:3)"),
        ("", "by far", "confidence 1.00  (l.mwe:5)\n    ✓  Its entry is sure wherever it matches."),
        ("", "by far off", "far off (2, 3): removed. `by far` is a sure match on its words.  (l.mwe:5)"),
        ("", "nothing here", "The lexicon proposed no expression."),
        (
            "",
            "take off piste",
            "outweighed, confidence 0.50  (l.mwe:4)\n    ✗  `take off` also needs `off`, and wins the tie.",
        ),
        (
            'WEIGHT 1 ("off piste") ;',
            "take off piste",
            "✗  `off piste` also needs `off`, and has +1 against 0.  (l.mwe:4)",
        ),
        (
            "# Never.\nREMOVE:no (VPC) ;",
            "take off",
            "✗ `take off` VPC, take off (1, 2): removed. Never.  (no, g.cg3:2)",
        ),
        ('# Always.\nSELECT ("take off") ;', "take off", "✓  Always.  (SELECT, g.cg3:2)"),
        ('# Always.\nSELECT ("take off") ;', "take off piste", "removed. `take off` was selected: Always."),
        ('# Alone.\nWEIGHT 1 ("off") ;', "take off", "-1  Alone.  (WEIGHT, g.cg3:2)"),
        ("# Rare.\nWEIGHT -3 (VPC) ;", "take off", "rejected, confidence 0.04. Rare.  (WEIGHT, g.cg3:2)"),
    ],
)
def test_each_fate_has_its_reason(explain, rules, sentence, said):
    assert said in explain(rules, sentence)


def test_many_hopeless_candidates_are_counted_unless_they_are_asked_for(explain):
    sentence = "take off , , , " * 6
    out = explain("REMOVE:no (VPC) ;", sentence)
    assert out.count("removed") == 3 and "… and 3 more candidates, not kept." in out
    assert explain("REMOVE:no (VPC) ;", sentence, "--only", "take off").count("removed") == 6
    assert explain("REMOVE:no (VPC) ;", sentence, "--only", "no").count("removes") == 6


@pytest.mark.parametrize("flag", ["--full", "--steps"])
def test_the_full_report_has_every_weight_and_its_comment(explain, flag):
    out = explain(RULES, "take it off", flag)
    assert out.count("gives") == 4 and "    # It has an object.\n" in out and "`--full`" not in out


def test_the_page_leads_with_the_same_reasons(explain, reader, tmp_path):
    explain(RULES, "take it off", "--html", "page.html")
    reader.open(tmp_path / "page.html")
    assert "kept, confidence 0.91" in reader.text(".decision .headline")
    assert reader.texts(".reason")[::2] == [
        "+1.5 A listed verb is usually meant. listed, g.cg3:7",
        "-0.4 Its words are apart. far, g.cg3:13",
    ]
    assert reader.find("#decisions").rect["y"] < reader.find("#drawing").rect["y"]
    reader.click(".reason button", "far")
    assert "WEIGHT:far" in reader.text("#step")
