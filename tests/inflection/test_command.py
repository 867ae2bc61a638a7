"""`lattice inflect`: its files, its output and its exit status."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

MIXED = "ami(ami.N:ms) x,NC+Hum/note\nbroken\nzzz(zzz.N:ms) x,NC\n"
PATH, GOOD = "$1[Nb=p] $2 $3 : Nb=p", "amis x,ami x.N+Hum:p/note\n"


def test_the_english_examples_of_the_paper(cli, root):
    folder = root / "examples/inflection/english"
    lines = cli("inflect", folder / "compounds.dic", "--simple", folder / "words.dic").out.splitlines()
    assert [line.partition(",")[0] + line[-2:] for line in lines[:9]] == [
        *["battle royal:s", "battles royal:p", "battle royals:p"],
        *[f"{first} {last}" for first in ("student", "students", "students'") for last in ("union:s", "unions:p")],
    ]


def test_every_faulty_entry_is_reported_and_the_rest_written(inflect):
    status, out, err = inflect(MIXED, PATH)
    assert (status, out) == (2, GOOD) and "c.dic:2:" in err and "c.dic:3:" in err and "2 entries yield no form" in err


def test_a_file_appears_only_when_it_is_whole(inflect, write):
    write("out.dic", "old")
    assert inflect(MIXED, PATH, options=["-o", "out.dic"]).status == 2
    assert Path("out.dic").read_text() == "old"
    assert inflect(MIXED, PATH, options=["-o", "out.dic", "--keep-going", "--utf16"]).status == 0
    assert Path("out.dic").read_bytes() == b"\xff\xfe" + GOOD.replace("\n", "\r\n").encode("utf-16-le")


@pytest.mark.parametrize("name", ["Morphology.txt", "Equivalences.txt"])
def test_settings_may_stand_beside_the_delac(inflect, name):
    os.rename(f"g/{name}", name.lower())
    assert inflect(MIXED, PATH).out == GOOD
    os.remove(name.lower())
    assert f"there is no {name}" in inflect(MIXED, PATH).err


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["-"], "<stdin>:1: this entry needs the forms of simple words"),
        (["-", "--graphs", "nowhere"], "nowhere: cannot read this folder"),
        (["-", "--simple", "-"], "only one file"),
        (["-", "--simple", "dela.bin"], "--generator"),
        (["-", "--tags", "t.txt"], "is for a generator"),
        (["absent.dic"], "absent.dic: cannot read it"),
    ],
)
def test_bad_usage(cli, language, arguments, message):
    status, _, err = cli("inflect", *arguments, stdin="ami(N) x,N")
    assert status == 2 and message in err


def test_the_command_is_imported_late():
    code = "import sys, lattice.cli; sys.exit('lattice.inflection.inflector' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("name", ["c.dic", "./words.dic"])
def test_a_dictionary_that_is_read_is_not_overwritten(inflect, name):
    status, _, err = inflect("ami(N) x,N", options=["-o", name])
    assert status == 2 and "cannot be written too" in err and "ami x" not in Path(name).read_text(encoding="utf-8")


def test_a_word_that_a_delaf_lacks_brings_no_advice_on_generators(inflect):
    assert "The simple words have no word `zzz` (N).\n" in inflect("zzz(N) x,N").err
