"""`lattice explain`, as its users read it."""

import pytest

from tests.gold_files import cupt

LEXICON = """\
CLASS phrasal : , category VPC, inflects 1
    ambiguous 1??2 : v and not pass, -
take off : phrasal
take on : phrasal
off piste : , category ADV
    sure 12 : -, -
"""
GLOSSARY = "#= he:prn took/take:v,past the:det a:det book:n/:v off:adv/:pr shelf:n old:adj ,:cm\n"


@pytest.fixture
def explain(cli, write):
    def explain(rules, sentence, *options):
        files = ["-l", write("l.mwe", LEXICON), "-g", write("g.cg3", f"{rules}\n\n{GLOSSARY}")]
        result = cli("explain", *files, "--text", sentence, "--full", *options)
        assert (result.status, result.err) == (0, "")
        return result.out

    return explain


def test_a_whole_report(explain):
    rules = "REMOVE:no-verb (v) IF (-1 (det)) ;\nWEIGHT:split -0.5 (<split>) IF (GAP (n)) ;"
    assert explain(rules, "he took the book off") == (
        """\
Sentence 1 (<text>:1)

    1 he    ✓ "he" prn
  ○ 2 took  ✓ "take" v past
  │         · A: take off (2, 5)  -0.5
  │ 3 the   ✓ "the" det
  │ 4 book  ✓ "book" n
  │         ✗ "book" v  REMOVE:no-verb
  ○ 5 off   ✓ "off" adv
            · "off" pr

  ✓ ● on the best path   · ○ left standing   ✗ × removed

Candidates
  A: took … off (2, 5)  "take off" VPC v past <mwe> <gap:2> <order:12> <split>
    ambiguous schema 1??2 (l.mwe:3)
    weight -0.5 (split -0.5); loses to its own words, by a margin of 0.5
    confidence 0.37

Rules, each with its [target] and the {words} that decided it
  1. REMOVE:no-verb (g.cg3:1)
    he took {the} [book] off
    (-1 (det)): the (3)
    removes "book" v of book (4)
  2. WEIGHT:split (g.cg3:2)
    he [took] the {book} [off]
    (GAP (n)): book (4)
    gives -0.5 to A `take off`

Best path: weight 0, margin 0.5
  no MWE
"""
    )


@pytest.mark.parametrize(
    ("context", "finding"),
    [
        ("-1 (prn)", "he (1)"),
        ("1* (n)", "shelf (8)"),
        ("1* (adj) LINK 1 (n)", "old (7) → shelf (8)"),
        ("GAPC (det) OR (n)", "the (3), book (4)"),
        ("NOT GAP (cm)", "no (cm)"),
        ("NOT 1 (n)", "the (6) is not (n)"),
        ("PART 1 (past) LINK 1 (det)", "took (2) → the (3)"),
        ("(1 (n)) OR (2 (adj))", "old (7)"),
        ("NEGATE 1 (det) LINK 1 (n)", "holds, as from the (6), `1 (n)` fails: old (7) is not (n)"),
        ("-2 (>>>)", "the start"),
    ],
)
def test_the_words_that_satisfied_a_context(explain, context, finding):
    out = explain(f"REMOVE (<mwe>) IF ({context}) ;", "he took the book off the old shelf")
    assert f"    ({context}): {finding}\n" in out


@pytest.mark.parametrize(
    ("contexts", "verdict"),
    [
        ("(-1 (prn)) (1 (n)) (2 (v))", "(1 (n)) fails: the (6) is not (n)"),
        ("(9 (n))", "there is no word there"),
        ("(1* (v))", "no word to the right is (v)"),
        ("(1* (n) BARRIER (adj))", "the scan meets its barrier at old (7) before any (n)"),
        ("(PART 1 (v) LINK 2C (n))", "from took (2), `2C (n)` fails: book (4) also has readings that are not (n)"),
        ("(NOT GAP (det))", "the (3) is (det)"),
        ("(GAP (cm))", "the (3) and book (4) are not (cm)"),
        ("(GAPC (det))", "book (4) is not (det)"),
        ("(PART 3 (n))", "there is no such component"),
        ("(NEGATE 1 (det) LINK 1 (adj))", "what it denies is there: the (6) → old (7)"),
        ("(p (v))", "the tree has no such word"),
    ],
)
def test_why_a_rule_did_not_act(explain, contexts, verdict):
    out = explain(f"REMOVE:it (<mwe>) IF {contexts} ;", "he took the book off the old shelf", "--why-not", "it")
    assert "Not on A `take off`:" in out and out.endswith(f"{verdict}\n")


@pytest.mark.parametrize(
    ("rules", "name", "answer"),
    [
        ("REMOVE:first (<mwe>) ;\nSELECT (<mwe>) ;", "g.cg3:2", "before its turn, this was removed by REMOVE:first"),
        ("SELECT:it (prn) ;", "SELECT:it", "its contexts hold, but there was no rival left to remove"),
        ("REMOVE:it (prn) ;", "1", "a word keeps its last readings"),
        ("SUBSTITUTE (x) (y) (prn) ;", "1", "the reading lacks the tags that are to be replaced"),
        ("MAP (@a) (prn) ;\nMAP (@b) (prn) ;", "2", '(g.cg3:2)\n    Not on "he" prn @a of he (1):'),
        ("REMOVE:it (<split>) ;", "it", "No reading is in its target set, (<split>)."),
        ("REMOVE:it (<mwe>) ;", "it", "It acts:"),
        ("REMOVE:it (<mwe>) IF (-1 (prn)) ;", "Take  Off", "removed by REMOVE:it (g.cg3:1)\n      {he} [took] [off]"),
        ("", "take off", "Found as A, took off (2, 3): kept"),
    ],
)
def test_other_answers(explain, rules, name, answer):
    assert answer in explain(rules, "he took off", "--why-not", name)


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("he took the book", "component 2: no word has the form `off` or the lemma `off`"),
        ("off he took", "schema 1??2: the words come in the order 21"),
        ("took the old book off", "the gap between took (1) and off (5) has 3 words, and may have 2"),
        ("taken/take:v,pass off", 'component 1, taken (1), does not meet `v and not pass`; it is "take" v pass'),
        ("take/took:v off", "component 1, take (1), has the lemma `took`, not `take`"),
    ],
)
def test_why_an_entry_did_not_match(explain, sentence, reason):
    assert reason in explain("", sentence, "--why-not", "take off")


def test_a_sure_match_and_a_refusal_are_told(explain):
    out = explain("REMOVE:it (ADV) ;", "he took off piste:n")
    assert "left on no complete path by a sure match" in out
    assert "refused, as no complete path would remain" in out


def test_a_unified_set_is_shown_with_its_value(explain):
    rules = "LIST Number = sg pl ;\nREMOVE:it (n) + $$Number IF (-1 $$Number) ;"
    out = explain(rules, "these:det,pl run:n,sg/:v", "--why-not", "it")
    assert "these (1) is not $$Number, with $$Number as sg" in out


def test_two_analyses_of_one_expression_are_told_apart(explain):
    out = explain("REMOVE:it (<mwe> inf) ;", "take:v,inf/:v,pres off")
    assert "removes A `take off` (inf)" in out


def test_a_retagged_mwe_stays_one_candidate(explain):
    out = explain("WEIGHT:w 2 (<mwe>) ;\nADD:tag (x) (<mwe>) ;\nSUBSTITUTE (prn) (p) (prn) ;", "he took off")
    assert 'changes A `take off` to "take off" VPC v past x <mwe>' in out and "B:" not in out
    assert "kept; weight +2 (w +2)" in out and '1 he    ✓ "he" p\n' in out and "✗ " not in out.split("✓ ●")[0]


def test_steps_draw_the_lattice_after_each_rule(explain):
    out = explain("REMOVE:one (pr) ;\nREMOVE:two (<mwe>) ;", "took off", "--steps")
    first, second = out.split("1. REMOVE:one")[1].split("2. REMOVE:two")
    assert '✗ "off" pr' in first and "· A: take off" in first
    assert '"off" pr' not in second and "✗ A: take off" in second


def test_control_characters_do_not_reach_the_terminal(explain):
    assert "a\ufffd[2Jb" in explain("", "a\x1b\\[2Jb:n")


GOLD = cupt(
    "right took/take/v/1:VPC off/off/adv/1",
    "false took/take/v/* on/on/pr/*",
    "unlisted took/take/v/1:VPC up/up/adv/1",
    "far took/take/v/1:VPC a/a/det/* b/b/n/* c/c/n/* off/off/adv/1",
)


@pytest.mark.parametrize(
    ("options", "ids"),
    [
        ([], "right false unlisted far"),
        (["--sentence", "2"], "false"),
        (["-s", "3-9", "-s", "right"], "right unlisted far"),
        (["--errors"], "false unlisted far"),
        (["--only", "take off"], "right far"),
        (["--errors", "--only", "take off"], "far"),
        (["--why-not", "take on"], "false"),
    ],
)
def test_choosing_sentences(cli, write, options, ids):
    out = cli("explain", write("gold.cupt", GOLD), "-l", write("l.mwe", LEXICON), *options).out
    assert [line.split()[-1][:-1] for line in out.split("\n") if line.startswith("Sentence")] == ids.split()


def test_each_difference_from_the_gold_has_its_cause(cli, write):
    out = cli("explain", "-l", write("l.mwe", LEXICON), stdin=GOLD).out
    assert "This agrees with the gold." in out
    assert "false find `take on`, took on (1, 2): kept, as no rule removed it" in out
    assert "missed `take up`, took up (1, 2): no entry has these words" in out
    assert "missed `take off`, took … off (1, 5): schema 1??2: the gap between took (1) and off (5) has 3" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["gold.cupt", "-s", "5"], "there is no sentence `5`\nThere are 4."),
        (["gold.cupt", "-s", "rihgt"], "Did you mean `right`?"),
        (["gold.cupt", "--why-not", "take of"], "Did you mean `take off`?"),
        (["--text", "took:v", "--errors"], "needs gold annotation"),
        (["--text", "[took"], "<text>:1:1: this `[` is not closed"),
        (["gold.cupt", "-s", "5", "--html", "page.html"], "there is no sentence `5`"),
        (["gold.cupt", "-s", "0"], "They count from 1"),
        (["gold.cupt", "--html", "gold.cupt"], "would overwrite"),
        (["missing.cupt"], "missing.cupt"),
    ],
)
def test_bad_usage(cli, write, tmp_path, arguments, message):
    write("gold.cupt", GOLD)
    result = cli("explain", "-l", write("l.mwe", LEXICON), *arguments)
    assert result.status == 2 and message in result.err
    assert not list(tmp_path.glob("page*"))


def test_an_analyser_is_not_used_on_analysed_text(cli, write):
    result = cli("explain", "-l", write("l.mwe", LEXICON), write("gold.cupt", GOLD), "--analyser", "cat")
    assert result.status == 0 and "`--analyser` is not used" in result.err
