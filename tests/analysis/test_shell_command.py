"""`--analyser COMMAND`."""

import shlex
import sys

import pytest

from tests.analysis.texts import LEXICON

TEXT = "She gave it up.\r\n\r\nHe  gave\nup, too.\n"
UNITS = r"""sed -E 's/[A-Za-z]+/^&\/&<x>$/g; s/\/gave/\/give/'"""
TREES = """\
import sys
open("starts", "a").write("started\\n")
for line in filter(str.strip, sys.stdin):
    for n, form in enumerate(line.replace(".", " .").replace(",", " ,").split(), 1):
        print(n, form, form.replace("gave", "give"), "X", "_", "_", n - 1, "dep", "_", "_", sep="\\t")
    print()
"""


@pytest.fixture
def run(cli, write):
    lexicon = write("a.mwe", LEXICON)
    return lambda command, *options, text=TEXT: cli("run", "-l", lexicon, "--analyser", command, *options, stdin=text)


def test_it_is_started_once_and_its_trees_are_kept(run, write, tmp_path):
    out = run(shlex.join([sys.executable, write("trees.py", TREES)]), "--to", "conllu").out
    assert "2\tgave\tgive\tX\t_\t_\t1\tdep\t_\tSpacesAfter=\\n|TokenRange=23:27|Mwe=1:VPC.full" in out
    assert (tmp_path / "starts").read_text() == "started\n"


@pytest.mark.parametrize("command", [UNITS, f"grep -v Qzx | {UNITS}"], ids=["drops punctuation", "drops the separator"])
def test_the_text_is_whole_whatever_the_command_leaves_out(run, command):
    assert run(command, "--to", "text").out.replace("[", "").replace("]", "").split() == TEXT.split()
    assert run(command, "--to", "csv").out.count("give up") == 2


def test_several_processes_give_way_to_one(run):
    result = run(UNITS, "-j", 2)
    assert result.out == run(UNITS).out and "uses one process" in result.err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("no-such-tagger", "status 127"),
        ("echo out of memory >&2; exit 3", "out of memory"),
        ("en_core_web_sm", "write `spacy:`"),
        ("true", "gave no words"),
        ("cat", "does not look like analysed text"),
        ("printf '\\351'", "does not write UTF-8"),
        (" ", "is empty"),
        ("nowhere.analyser", "cannot read it"),
    ],
)
def test_a_command_that_fails_is_reported(run, command, message):
    result = run(command)
    assert result.status == 2 and message in result.err


def test_apertium_s_analyser(cli, peer):
    transducer = peer("/usr/share/apertium/apertium-eng-spa/eng-spa.automorf.bin")
    command = f"{peer('apertium-destxt')} -n | {peer('lt-proc')} -w {transducer}"
    text = "It costs $5 [or ^6].\n\nShe didn't give it up, and took\na walk.\n"
    out = cli("run", "--lang", "en", "--analyser", command, stdin=text).out
    assert "[give] it [up]" in out and "[took] a [walk]" in out
