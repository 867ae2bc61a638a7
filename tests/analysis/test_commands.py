"""Every command that reads text reads plain text, and takes `--analyser`."""

import shlex
import sys

import pytest

from tests.analysis.texts import LEXICON

TAGGER = """\
import re, sys
for form in re.findall(r"\\w+|\\S", sys.stdin.read()):
    lemma, tag = {"guv": ("give", "VERB"), "up": ("up", "ADP"), "red": ("red", "ADJ")}.get(form, (form, "NOUN"))
    print(f"^{form}/{lemma}<{tag}>$", end=" ")
"""
OWN = "FORM guv : give/VERB\nFORM up : up/ADP\nFORM red : red/ADJ\nFORM tape : tape/NOUN\n"
TEXT = "She guv it up. So much red tape.\n" * 5


@pytest.fixture(params=["file", "command"])
def options(request, write):
    write("in.txt", TEXT)
    command = shlex.join([sys.executable, write("tagger.py", TAGGER)])
    return (
        "-l",
        write("a.mwe", LEXICON),
        "--analyser",
        command if request.param == "command" else write("a.analyser", OWN),
    )


@pytest.mark.parametrize(
    "arguments", [("run", "in.txt"), ("count", "in.txt"), ("explain", "in.txt"), ("explain", "--text", "She guv up.")]
)
def test_the_analyser_gives_the_lemma(cli, options, arguments):
    result = cli(*arguments, *options)
    assert result.status == 0 and "give up" in result.out


def test_examples_are_analysed(cli, write, options):
    grammar = write("a.cg3", '#+ She [guv] it [up].\nWEIGHT 1 (<mwe> "give up") ;\n')
    assert cli("test", "-g", grammar, *options).status == 0
    assert cli("test", "-g", grammar, *options[:2]).status != 0


def test_a_pack_is_checked_against_what_the_analyser_gives(cli, write, options):
    grammar = write("a.cg3", "REMOVE (<mwe>) IF (1 (ADJ)) ;\nREMOVE (<mwe>) IF (1 (ADJJ)) ;\n")
    result = cli("check", "-g", grammar, "in.txt", *options)
    assert "ADJJ" in result.out and "a.cg3:1:" not in result.out


def test_compounds_are_acquired(cli, options):
    result = cli("acquire", "in.txt", "--pattern", "AN : {ADJ} {NOUN}", *options)
    assert result.status == 0 and "red tape" in result.out


def test_text_with_no_analyser_is_matched_as_written_with_a_warning(cli, write):
    result = cli("run", "-l", write("a.txt", "red tape\n"), stdin="Red tape.")
    assert "[Red tape]" in result.out and "nothing analyses this plain text" in result.err


def test_an_analyser_for_analysed_text_gets_a_warning(cli, options):
    assert "`--analyser` is not used" in cli("run", *options, stdin="^a/a<n>$").err
