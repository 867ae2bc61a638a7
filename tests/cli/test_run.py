"""The options of `lattice run`, and how the command behaves as a process."""

import json
import subprocess
import sys

import pytest

import lattice

TEXT = "^Hala/hala<adv>$ ^ere/ere<cnjadv>$ ^lo/lo<n>$ ^egin/egin<vblex><pp>$ ^zuen/ukan<vbsint><pii>$\n"
COMMAND = [sys.executable, "-m", "lattice"]


def lemmas(result):
    return [mwe["lemma"] for line in result.out.splitlines() for mwe in json.loads(line)["mwes"]]


def labels(result):
    return [line.rpartition("\t")[2].partition(":")[0] for line in result.out.splitlines() if line[:1].isdigit()]


def test_version_and_help(cli):
    assert cli("--version") == (0, f"lattice {lattice.__version__}\n", "")
    assert "examples:" in cli("run", "--help").out


@pytest.mark.parametrize(
    ("options", "found"),
    [((), ["hala ere", "lo egin"]), (("--categories", "LVC"), ["lo egin"]), (("--categories", "VID, LVC.cause"), [])],
)
def test_categories_limit_the_output(cli, options, found):
    assert lemmas(cli("run", "--lang", "eu", "--to", "jsonl", *options, stdin=TEXT)) == found


def test_a_hidden_mwe_gives_its_words_their_analyses_back(cli):
    assert cli("run", "--lang", "eu", "--categories", "LVC", stdin=TEXT).out.startswith(
        "^Hala/hala<adv>$ ^ere/ere<cnjadv>$"
    )


def test_cupt_has_only_the_verbal_mwes_of_a_shipped_pack_unless_asked(cli, write):
    options = "run", "--lang", "eu", "--to", "cupt"
    assert labels(cli(*options, stdin=TEXT)) == list("**11*")
    assert labels(cli(*options, "--categories", "all", stdin=TEXT)) == list("1122*")
    own = "-l", write("own.txt", "bai bai\n")
    assert labels(cli(*options, *own, stdin="^bai/bai<x>$ ^bai/bai<x>$ " + TEXT)) == list("11**22*")


def test_an_unknown_category_is_answered_with_the_nearest(cli):
    assert "Did you mean `LVC.full`?" in cli("run", "--lang", "eu", "--categories", "LVC.ful", stdin=TEXT).err


def test_n_best(cli, write):
    record = json.loads(cli("run", "-l", write("a.txt", "lo egin\n"), "--n-best", "3", stdin=TEXT).out)
    assert [len(path["mwes"]) for path in record["paths"]] == [1, 0]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((), "required"),
        (("run", "--to", "conlu"), "Did you mean `conllu`?"),
        (("run", "--from", "dot"), "not a format that can be read"),
        (("run", "--lang", "xx"), "The shipped packs are: "),
        (("run", "--lang", "eu", "--pack", "."), "not allowed with"),
        (("run", "nowhere.conllu"), "nowhere.conllu: cannot read it"),
        (("run", "-g", "."), "cannot read it"),
        (("run", "--n-best", "2", "--to", "cg"), "JSON Lines only"),
        (("run", "-o", "nowhere/out"), "cannot write it"),
        (("eval", "--gold", "a"), "--pred"),
    ],
)
def test_bad_usage(cli, write, arguments, said):
    result = cli(*arguments, stdin=TEXT)
    assert (result.status, result.out) == (2, "") and said in result.err


def test_a_closed_pipe_ends_quietly(write):
    process = subprocess.Popen([*COMMAND, "run", write("a.ap", TEXT * 20_000)], stdout=-1, stderr=-1)
    process.stdout.read(10)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_output_is_utf8_whatever_the_locale(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    text = "^ñ/ñ<n>$".encode()
    assert subprocess.run([*COMMAND, "run"], input=text, capture_output=True).stdout == text


def test_a_run_with_a_cached_pack_loads_neither_lark_nor_networkx(write):
    script = "import sys, lattice; lattice.load('eu').run_words([]); print({'lark', 'networkx'} & set(sys.modules))"
    runs = [subprocess.run([sys.executable, "-c", script], capture_output=True, text=True) for _ in range(2)]
    assert runs[1].stdout == "set()\n"
