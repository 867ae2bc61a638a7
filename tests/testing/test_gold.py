"""Gold files, the baseline, the table of rules, and watching."""

import json
import os
import re
import signal
import subprocess
import sys

import pytest

from lattice.explain.explainer import accounts
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.text.sources import Source
from lattice.tools.testing.corpus import GoldFile
from tests.gold_files import cupt

LEXICON = "CLASS phrasal : , category VPC\n    ambiguous 1??2 : %, -\ntake off : phrasal\ngive up : phrasal\n"
PLAIN = "plain took/take/v/1:VPC off/off/adv/1"
SPLIT = "split took/take/v/1:VPC it/it/prn/* off/off/adv/1"
FALSE = "false took/take/v/* it/it/prn/* off/off/adv/* the/the/det/* shelf/shelf/n/*"
GOOD, BAD = "REMOVE:good (<mwe>) IF (1 (det)) ;\n", "REMOVE:bad (<split>) ;\n"


@pytest.fixture
def tested(cli, write):
    write("pack/l.mwe", LEXICON), write("gold.cupt", cupt(PLAIN, SPLIT, FALSE))

    def tested(rules, *options, gold="gold.cupt"):
        write("pack/g.cg3", f"SECTION\n{rules}")
        return cli("test", "--pack", "pack", *[gold] * bool(gold), *options)

    return tested


def verdicts(result):
    return result.status, re.findall(r"^([A-Z]{4,5}) \S+ (?:sentence )?(\S+)", result.out, re.M)


def test_any_mismatch_fails_with_its_cause(tested):
    assert tested(GOOD).status == 0
    assert tested(BAD) == (
        1,
        """\
FAIL gold.cupt:7: sentence 2
  [took] it [off]
  missed `take off`, took … off (1, 3): removed by REMOVE:bad (pack/g.cg3:2)

no examples
gold.cupt: P 1.0000  R 0.5000  F 0.6667; 1 right, 1 missed, 0 false
""",
        "",
    )


def test_only_the_faults_in_which_a_rule_or_expression_has_a_part(tested):
    rules = "REMOVE:plain (<gap:0>) ;\nWEIGHT:long 1 (<split>) ;"
    assert verdicts(tested(rules, "--only", "plain")) == (1, [("FAIL", "1")])
    assert verdicts(tested(rules, "--only", "long")) == (1, [("FAIL", "3")])
    assert verdicts(tested(rules, "--only", "l.mwe")) == (1, [("FAIL", "1"), ("FAIL", "3")])
    assert verdicts(tested(rules, "--only", "give up")) == (0, [])


def test_with_a_baseline_only_what_broke_fails(tested):
    assert verdicts(tested("", "--accept")) == (0, [])
    assert verdicts(tested("")) == (0, [])
    assert verdicts(tested("", "--all")) == (0, [("KNOWN", "3")])
    assert verdicts(result := tested(GOOD)) == (0, [("FIXED", "3")])
    assert "[took] it [off] {the} shelf\n" in result.out and "    (1 (det)): the (4)\n" in result.out
    result = tested(BAD)
    assert verdicts(result) == (1, [("FIXED", "3"), ("BROKE", "2")])
    assert "no longer found `take off`, took … off (1, 3): removed by REMOVE:bad" in result.out
    assert "F 0.6667 (was 0.8000)" in result.out and "1 fixed, 1 broke, 0 still wrong" in result.out
    assert tested(BAD, "--accept").status == 0
    assert verdicts(tested(BAD)) == (0, [])
    assert verdicts(tested("")) == (1, [("FIXED", "2"), ("BROKE", "3")])


def test_a_baseline_knows_failing_examples_wherever_they_move(tested):
    example = "#+ [took/take off]\n"
    assert tested(example + GOOD, "--accept", gold=None).status == 0
    assert verdicts(tested(BAD + "\n" + example + GOOD, gold=None)) == (0, [])
    assert verdicts(tested(example + "REMOVE:good (<mwe>) ;", gold=None)) == (0, [("FIXED", "REMOVE:good")])
    assert verdicts(tested(example + "#+ x\n" + GOOD, gold=None)) == (1, [("BROKE", "REMOVE:good")])


def test_a_baseline_outlasts_new_sentences_other_files_and_another_folder(tested, write, cli, tmp_path, monkeypatch):
    tested("", "--accept", "--baseline", "pack/known.json")
    tested("", "--accept", "--baseline", "pack/known.json", gold=write("other.cupt", cupt(FALSE, FALSE)))
    assert "took" not in (tmp_path / "pack/known.json").read_text()
    write("gold.cupt", cupt(FALSE, "new x/x/n/*", SPLIT, FALSE))
    monkeypatch.chdir("pack")
    result = cli("test", "--pack", ".", "../gold.cupt", "../other.cupt", "--baseline", "known.json")
    assert verdicts(result) == (1, [("BROKE", "4")])


def test_a_baseline_says_when_it_does_not_fit_the_run(tested, write):
    tested("", "--accept")
    assert "new.cupt is not in the baseline" in tested("", gold=write("new.cupt", cupt(FALSE))).out
    assert "this baseline was saved without `--categories`" in tested("", "--categories", "VPC").err
    assert tested("", "--categories", "VPC", "--accept").status == tested("", "--categories", "VPC").status == 0
    assert "this baseline was saved with `--categories VPC`" in tested("").err


def test_a_baseline_of_version_1(tested, write):
    gold = {"gold.cupt": {"correct": 2, "predicted": 3, "gold": 2, "faults": ["32097f7ccd27 false 1,3"]}}
    write(
        "lattice-baseline.json", json.dumps({"format": "lattice baseline", "version": 1, "examples": [], "gold": gold})
    )
    assert verdicts(tested(GOOD)) == (0, [("FIXED", "3")])


HEAD = '{"format": "lattice baseline", "version": '


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{\n<<<<<<< HEAD\n", "lattice-baseline.json:2:1: this is not a baseline"),
        ("[]", "this is not a baseline of"),
        (HEAD + "2}", "from a later release"),
        (HEAD + '1, "examples": [], "gold": {"a": {"faults": ["x"]}}}', "this is not a baseline of"),
    ],
)
def test_a_damaged_baseline_is_refused_and_left_alone(tested, write, tmp_path, content, message):
    write("lattice-baseline.json", content)
    result = tested("", "--accept")
    assert result.status == 2 and message in result.err
    assert (tmp_path / "lattice-baseline.json").read_text() == content


@pytest.mark.parametrize(
    ("gold", "options", "message"),
    [
        (cupt("blind a/a/n/_"), [], "this file has no gold annotation"),
        ('"<a>"\n\t"a" n\n', [], "this file has no gold annotation"),
        (cupt("bad a/a/n/one"), [], "bad:3:21: `one` is not an MWE label"),
        (cupt(PLAIN), ["--baseline", "none.json"], "Add `--accept`"),
    ],
)
def test_bad_gold(tested, write, gold, options, message):
    result = tested("", *options, gold=write("bad", gold))
    assert result.status == 2 and message in result.err


def test_the_output_of_a_run_serves_as_gold(tested, cli):
    tested(GOOD)
    cli("run", "--pack", "pack", "gold.cupt", "--to", "conllu", "-o", "gold.conllu")
    assert [tested(rules, gold="gold.conllu").status for rules in (GOOD, BAD, "")] == [0, 1, 1]


MARKED = '"<the>"\n\t"the" det\n"<book>"\n\t"book" v\n\t"book" n <Correct!>\n"<fly>"\n\t"fly" v <Correct!>\n\t"fly" n\n'


def test_marked_readings_are_gold_that_no_rule_sees(tested, write):
    gold = write("gold.cg", MARKED)
    result = tested("SELECT (<Correct!>) ;", gold=gold)
    assert result.status == 1 and "accuracy 0.5000; 1 wrong of 2 marked words" in result.out
    assert tested("REMOVE (v) IF (-1 (det)) ;\nADD (@x) (*) - (@x) ;", gold=gold).status == 0
    assert re.search(r"REMOVE:verb +2 +1 +1 +0 ", tested("REMOVE:verb (v) ;", "--table", gold=gold).out)


def test_words_that_rules_add_or_remove_do_not_shift_the_gold(tested):
    rules = 'BEFORE-SECTIONS\nADDCOHORT ("<x>" "x" x) BEFORE ("<took>") - (<mwe>) ;\nREMCOHORT (prn) ;\n'
    result = tested(rules)
    assert verdicts(result) == (1, [("FAIL", "3")]) and "false find `take off`" in result.out


def test_the_table_of_rules(tested):
    result = tested(f"{GOOD}WEIGHT 1 (<mwe>) ;\n{BAD}REMOVE:dead (q) ;\n", "--table")
    assert result.out.startswith(
        """\
rule         fired  rightly  wrongly  ΔF without  where
REMOVE:good      1        1        0           0  pack/g.cg3:2
WEIGHT           2        2        0           0  pack/g.cg3:3
REMOVE:bad       1        0        1     +0.3333  pack/g.cg3:4

Faults by cause
      1  missed: removed by REMOVE:bad (pack/g.cg3:4)

Rules that never fired (1 of 4)
  pack/g.cg3
    dead

Entries that never matched (1 of 2)
  pack/l.mwe
    give up

"""
    )


def test_selecting_one_of_two_nested_gold_mwes_is_right(tested, write):
    write("pack/more.txt", "take off work\n")
    gold = write("nested.cupt", cupt("nested took/take/v/1:VPC;2:VID off/off/adv/1;2 work/work/n/2"))
    assert re.search(r"SELECT +1 +1 +0 ", tested('SELECT ("take off work") ;', "--table", gold=gold).out)


def test_on_a_corpus_the_scores_are_evals_and_the_faults_are_explains(cli, shared, tmp_path):
    gold, pack = shared / "parseme/eu/dev.cupt", load_files(read_files("eu", None, [], []))
    cli("run", "--lang", "eu", gold, "-o", tmp_path / "run.cupt")
    scores = json.loads(cli("eval", "--gold", gold, "--pred", tmp_path / "run.cupt", "--json").out)["global"]["mwe"]
    rates = "P {precision:.4f}  R {recall:.4f}  F {f:.4f}; {correct} right".format(**scores)
    assert rates in cli("test", "--lang", "eu", gold).out
    corpus = GoldFile(Source.open(gold), None, pack)
    told = accounts(pack, corpus.cases, detailed=False)
    for outcome, (_, account) in zip(corpus.score(pack).values(), told, strict=True):
        assert sorted(outcome.faults) == sorted(mistake[:2] for mistake in account.mistakes)


def test_the_change_in_f_is_what_deleting_the_rule_gives(cli, write, shared, root):
    write("lists.cg3", (root / "rules/lists.cg3").read_text("utf-8"))
    files = [file for folder in ("lexicon", "rules") for file in root.glob(f"{folder}/eu/*") if file.stem != "learned"]
    gold = write(
        "gold.cupt", "".join(re.findall(r"(?s).*?\n\n", (shared / "parseme/eu/dev.cupt").read_text("utf-8"))[:500])
    )

    def run(name, *options):
        for file in files:
            write(f"pack/{file.name}", re.sub(rf"(?m)^\w+:{name} [^;]*;", "", file.read_text("utf-8")))
        out = cli("test", "--pack", "pack", gold, *options).out
        right, missed, false = map(int, re.search(r"(\d+) right, (\d+) missed, (\d+) false", out).groups())
        return out, 2 * right / (2 * right + missed + false)

    table, whole = run("none", "--table")
    for name in "izan-follows", "have":
        assert re.search(rf":{name} .* (\S+)  pack/", table)[1] == f"{run(name)[1] - whole:+.4f}"


@pytest.mark.skipif(os.name != "posix", reason="it is ended by a signal")
def test_watching(write):
    write("pack/l.mwe", LEXICON), write("gold.cupt", cupt(PLAIN, SPLIT, FALSE)), write("more.cg3", "")
    write("pack/g.cg3", "INCLUDE ../more.cg3 ;\n")
    command = [sys.executable, "-m", "lattice", "test", "--pack", "pack", "gold.cupt", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as process:

        def after(name=None, text=None):
            if name:
                os.replace(write("draft", text), name)
            lines = []
            while "waiting" not in (line := process.stdout.readline()):
                assert line, lines
                lines.append(line)
            return "".join(lines)

        try:
            assert "F 0.8000" in after()
            assert "FIXED gold.cupt:12" in after("more.cg3", GOOD)
            assert "more.cg3:1:8: the set `Typo` is not defined" in after("more.cg3", "REMOVE Typo ;")
            assert "since the last run: 0 fixed, 1 broke" in after("more.cg3", BAD)
            assert "F 1.0000 (was 0.6667)" in after("gold.cupt", cupt(PLAIN, FALSE))
            assert "false find `the shelf`" in after("pack/new.txt", "the shelf\n")
            assert "there is no file" in after("pack/g.cg3", "INCLUDE ../later.cg3 ;\n")
            assert "since the last run" in after("later.cg3", GOOD)
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 130
        finally:
            process.kill()
