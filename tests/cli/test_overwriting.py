"""No command writes to a file that it reads, except where the docs promise that."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CONLLU = "1\tred\tred\tADJ\t_\t_\t2\tamod\t_\t_\n2\ttape\ttape\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
COLUMNS = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
CUPT = COLUMNS + CONLLU.replace("amod\t_\t_", "amod\t_\t_\t1:NID").replace("root\t_\t_", "root\t_\t_\t1")
FILES = {
    "t.conllu": CONLLU,
    "t.cupt": CUPT,
    "u.cupt": CUPT,
    "t.parsemetsv": "1\tred\t_\t1:ID\n2\ttape\t_\t1\n\n",
    "t.txt": "red tape\n",
    "t.html": "red tape\n",
    "texts/a.conllu": CONLLU,
    "l.txt": "red tape\tNID\n",
    "l.mwe": "INCLUDE more.txt\n",
    "more.txt": "by far\n",
    "g.cg3": "INCLUDE more.cg3 ;\n",
    "more.cg3": "LIST N = NOUN ;\n",
    "pack/a.txt": "red tape\tNID\n",
    "pack/off.txt": "by far\n",
    "pack/r.cg3": 'WEIGHT 1 ("red tape") ;\n',
    "tagger.sh": "cat t.conllu\n",
}
# A command line that ends where the name of its output goes, and the files that it reads.
READ = {
    "run -l l.mwe -g g.cg3 -w tagging.weights t.conllu -o": "l.mwe more.txt g.cg3 more.cg3 tagging.weights",
    "run -l lexicon.db -l lexicon.csv -l scheme.tagset t.conllu -o": "lexicon.db lexicon.csv scheme.tagset",
    "run --pack pack --without off.txt t.conllu -o": "pack/a.txt pack/off.txt pack/r.cg3",
    "run t.parsemetsv --analyses t.conllu -o": "t.conllu",
    "run t.conllu --analyses t.conllu -o": "t.conllu",
    "run t.conllu --to dot -o": "t.conllu",
    "run t.conllu --to table -o": "t.conllu",
    "run t.conllu t.txt -j 2 -o": "t.txt",
    "run texts -o": "texts/a.conllu",
    "run t.txt --analyser words.analyser -o": "words.analyser",
    "run t.txt --analyser 'sh tagger.sh' -o": "tagger.sh",
    "count -l l.txt t.parsemetsv --analyses t.conllu -o": "l.txt t.parsemetsv t.conllu",
    "explain -l l.txt t.html --html": "t.html",
    "test -l l.txt t.html --html": "t.html",
    "lexicon convert l.mwe --alone --to mwe -o": "more.txt",
    "inflect compounds.dic --simple words.dic --keep-going -o": "compounds.dic words.dic NC_drawn.grf paradigms.mwe "
    "Morphology.txt Equivalences.txt Codes.txt Alphabet.txt",
    "acquire t.conllu -p NA -l l.mwe --report": "more.txt",
    "acquire t.html -p NA --report": "t.html",
}
PRINTED = {
    "run -l l.mwe -g g.cg3 t.cupt": "t.cupt more.txt more.cg3",
    "count -l l.txt t.parsemetsv --analyses t.conllu": "t.conllu",
    "explain -l l.txt t.conllu": "t.conllu l.txt",
    "test -l l.txt t.cupt --baseline baseline.json": "t.cupt baseline.json",
    "check -g g.cg3 -l l.mwe t.conllu": "g.cg3 more.cg3 more.txt t.conllu",
    "eval --gold t.cupt --pred u.cupt --train t.parsemetsv": "t.cupt u.cupt t.parsemetsv",
    "learn t.cupt --pack pack --suggest": "t.cupt pack/r.cg3",
    "lexicon convert l.txt --to mwe": "l.txt",
    "lexicon stats lexicon.db": "lexicon.db",
    "lexicon lookup l.mwe far": "more.txt",
    "inflect compounds.dic --simple words.dic --keep-going": "compounds.dic NC_drawn.grf",
    "acquire t.conllu -p NA": "t.conllu",
}


def cases(table):
    return pytest.mark.parametrize(("line", "name"), [(line, name) for line in table for name in table[line].split()])


@pytest.fixture(autouse=True)
def folder(write, root):
    shutil.copytree(root / "tests/fuzz/samples", ".", dirs_exist_ok=True)
    for name in "lexicon.db", "baseline.json":
        shutil.copy(root / "tests/released/e07ad01" / name, name)
    for name, text in FILES.items():
        write(name, text)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def in_shell(line):
    return subprocess.run(
        f"{shlex.quote(sys.executable)} -m lattice {line}", shell=True, capture_output=True, start_new_session=True
    )


@cases(READ)
def test_an_option_cannot_name_a_file_that_is_read(cli, line, name):
    os.link(name, alias := "alias.mwe" if line.startswith("lexicon") else f"alias{Path(name).suffix}")
    before = contents()
    status, _, err = cli(*shlex.split(line), alias)
    assert status == 2 and f"{alias}: this file is read as `" in err and contents() == before


@cases(PRINTED)
def test_standard_output_cannot_be_a_file_that_is_read(cli, monkeypatch, line, name):
    before = contents()
    with open(name, "a") as file, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", file)
        status, _, err = cli(*shlex.split(line))
    assert status == 2 and f"{name}: this file is read, so it cannot be standard output" in err and contents() == before


@pytest.mark.parametrize(
    "line",
    [
        "run t.txt -o ./texts/../t.txt",
        "run t.txt -o link/t.txt",
        "run link/t.txt -o t.txt",
        "run texts/a.conllu --output-dir link/texts",
        "run t.parsemetsv --analyses t.conllu --to conllu --output-dir .",
        "learn t.cupt --pack pack --refit -o link/pack",
    ],
)
def test_another_spelling_is_the_same_file(cli, line):
    os.symlink(".", "link")
    before = contents()
    status, _, err = cli(*line.split())
    assert status == 2 and "cannot be written too" in err and contents() == before


@pytest.mark.parametrize(
    "line",
    [
        "run t.cupt >> t.cupt",
        "run < t.cupt >> t.cupt",
        "run t.cupt >> t.cupt 2>&1",
        "run t.cupt -o /dev/stdout >> t.cupt",
        "run t.parsemetsv --analyses - -o t.conllu < t.conllu",
    ],
)
def test_the_shell_cannot_redirect_into_a_file_that_is_read(line):
    before = contents()
    assert in_shell(line).returncode == 2 and contents() == before


def test_an_input_that_the_shell_has_emptied_is_reported():
    done = in_shell("run t.cupt > t.cupt")
    assert done.returncode == 2 and b"empties a file" in done.stderr


def test_a_named_standard_output_is_appended_to():
    assert in_shell("run t.conllu -o /dev/stdout >> u.cupt").returncode == 0
    assert Path("u.cupt").read_text() == CUPT + CONLLU


@pytest.mark.parametrize(
    ("line", "name", "written"),
    [
        ("run -l l.txt t.conllu -o t.conllu", "t.conllu", b"MweLemma=red tape"),
        ("run -l l.txt t.parsemetsv --analyses t.conllu -o t.parsemetsv", "t.parsemetsv", b"1:NID"),
        ("lexicon convert l.mwe l.txt -o l.mwe", "l.mwe", b"red tape"),
        ("lexicon convert lexicon.db more.txt -o lexicon.db", "lexicon.db", b"by far"),
        ("test -l l.txt t.cupt --baseline baseline.json --accept", "baseline.json", b"t.cupt"),
    ],
)
def test_the_promised_replacements_are_made(cli, line, name, written):
    assert written not in Path(name).read_bytes()
    assert cli(*line.split()).status == 0 and written in Path(name).read_bytes()
