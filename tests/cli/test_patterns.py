"""Patterns through the commands: the outputs, rules, explanations, examples, checks and tables."""

import json
import re

import pytest

LEXICON = """PATTERN sum : category NUMBER, inflects last  # the top
    <digit>... = digit
    # Unlucky.
    one three = none; "#" <digit> = none
    #+ [one two] = 3
    #- two

PATTERN digit :
    one = 1; two = 2
"""
LONG = " ".join(["^two/two<num>$"] * 12) + "\n"


@pytest.fixture
def run(cli, write):
    write("a.mwe", LEXICON)
    return lambda *arguments, stdin=LONG: cli(*arguments, "-l", "a.mwe", stdin=stdin)


def test_the_value_reaches_every_output(run):
    assert "|MweValue=24\n" in run("run", "--to", "conllu").out
    assert "<value:24>" in run("run", "--to", "cg").out
    assert " two><mwe:1=24>$" in run("run").out
    assert json.loads(run("run", "--to", "jsonl").out)["mwes"][0]["value"] == "24"


@pytest.mark.parametrize("format", ["conllu", "cg", "apertium"])
def test_a_second_run_replaces_the_labels(run, format):
    once = run("run", "--to", format).out
    assert run("run", stdin=once).out == once


@pytest.mark.parametrize("format", ["cg", "jsonl"])
def test_a_lattice_with_a_long_match_reads_back(run, cli, format):
    saved = run("run", "--to", format, "--keep-ambiguous").out
    for result in (cli("run", "--to", "jsonl", stdin=saved), run("run", "--to", "jsonl", stdin=saved)):
        (mwe,) = json.loads(result.out)["mwes"]
        assert (mwe["value"], mwe["positions"], mwe["inflecting"]) == ("24", list(range(12)), 11)


def test_rules_see_the_value_and_every_part(run, write):
    rules = """ADD (big) (NUMBER <value>20>) IF (PART 12 ("two")) ;
ADD (small) (NUMBER <value<20>) ;
ADD (longer) (NUMBER) IF (PART 13 (*)) ;
ADD (named) (<mwe> "one two" <order:12>) ;
"""
    tags = json.loads(run("run", "-g", write("a.cg3", rules), "--to", "jsonl").out)["mwes"][0]["tags"]
    assert {"big", "small", "longer", "named"}.intersection(tags) == {"big"}
    assert run("check", "-g", "a.cg3").out == "no findings\n"
    assert run("check", write("a.txt", LONG), "-g", "a.cg3").out == "no findings\n"


def test_a_lemma_that_no_pattern_could_give_is_still_a_finding(run, write):
    write("b.mwe", "lo egin :\n    ambiguous 12 : %, %")
    assert "[unknown-lemma]" in run("check", "-l", "b.mwe", "-g", write("a.cg3", 'REMOVE (<mwe> "lo egn") ;')).out


def test_check_reports_each_fault_once(cli, write):
    text = """PATTERN a : category X
    x <misspelt>
    x <ring> <broken>
PATTERN mispelt :
    x
PATTERN ring :
    x <ring>
PATTERN broken :
    (<used>
PATTERN used :
    {NOUN and not NOUN} {LISTED}
PATTERN idle :
    x
WORDS LISTED : x
"""
    found = re.findall(r"^a.mwe:(\d+):.*\[(.+)\]$", cli("check", "-l", write("a.mwe", text)).out, re.M)
    codes = ["undefined-pattern", "recursive-pattern", "syntax", "never-matches", "unused-pattern"]
    assert found == list(zip(["2", "7", "9", "11", "12"], codes, strict=True))


@pytest.mark.parametrize(
    ("name", "text", "answer"),
    [
        ("sum", "one two", "Found as A with the value 3"),
        ("sum", "one three", "the value is `none`, as that of an impossible date is (a.mwe:4)"),
        ("sum", "two", "a lone word is no MWE"),
        ("sum", "four", "None of its alternatives"),
        ("digit", "two", "as 2 (a.mwe:9), but has no category"),
    ],
)
def test_why_not(run, name, text, answer):
    stream = " ".join(f"^{word}/{word}<num>$" for word in text.split())
    assert answer in run("explain", "-", "--why-not", name, stdin=stream).out


def test_an_explanation_names_the_alternative(run, tmp_path):
    assert "pattern sum (a.mwe:2)" in run("explain", "-", "--full").out
    assert run("explain", "-", "--html", tmp_path / "a.html").status == 0


def test_examples_hold_the_value(run, write):
    assert "2 examples: all passed" in run("test", "--only", "sum").out
    write("a.mwe", LEXICON.replace("] = 3", "] = 4"))
    result = run("test")
    assert result.status == 1 and "a.mwe:5: `sum` should give 4" in result.out and "the value 3" in result.out


@pytest.mark.parametrize("table", ["a.db", "a.csv"])
def test_through_a_table_and_back(run, cli, tmp_path, table):
    assert cli("lexicon", "convert", "a.mwe", "-o", table).status == 0
    assert cli("run", "-l", table, stdin=LONG).out == run("run").out
    assert "2 examples: all passed" in cli("test", "-l", table).out
    assert cli("lexicon", "convert", table, "-o", "b.mwe").status == 0
    assert (tmp_path / "b.mwe").read_text().split() == LEXICON.split()
