"""Slips in naming files, which all the commands answer alike."""

import gzip
import json
import os
import shlex
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("line", "argument"),
    [
        ("run ''", "FILE"),
        ("run -o ''", "-o/--output"),
        ("run -l ''", "-l/--lexicon"),
        ("run -g ''", "-g/--grammar"),
        ("run --pack ''", "--pack"),
        ("run a --output-dir ''", "--output-dir"),
        ("explain ''", "FILE"),
        ("eval --gold a --analysed ''", "--analysed/--analyzed"),
        ("test --html ''", "--html"),
        ("learn a --dev '' -o b", "--dev"),
        ("lexicon stats ''", "LEXICON"),
        ("inflect a --generator ''", "--generator"),
        ("acquire --import ''", "--import"),
    ],
)
def test_an_empty_name_is_refused_with_its_argument(cli, write, line, argument):
    status, _, err = cli(*shlex.split(line))
    assert status == 2 and err.endswith(f"argument {argument}: the name is empty\n") and not os.listdir()


@pytest.mark.parametrize(
    "line",
    [
        "eval --gold - --pred -",
        "eval --gold - --analysed -",
        "eval --gold a --pred - --train -",
        "learn - --tagging --analysed - -o a",
        "inflect - --codes -",
        "acquire - --import -",
    ],
)
def test_standard_input_is_read_only_once(cli, write, line):
    status, _, err = cli(*line.split())
    assert status == 2 and "only one file can come from standard input" in err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_gzipped_file_that_is_its_own_output_stays_gzipped(cli, write, root, jobs):
    example = root / "examples/basque.conllu"
    Path("a.gz").write_bytes(gzip.compress(example.read_bytes()))
    assert cli("run", "--lang", "eu", "-j", jobs, "a.gz", "-o", "a.gz").status == 0
    assert gzip.decompress(Path("a.gz").read_bytes()).decode() == cli("run", "--lang", "eu", example).out


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere every name is Unicode")
def test_a_name_that_is_not_utf8_can_be_written_out(cli, write):
    lexicon = write(os.fsdecode(b"caf\xe9.txt"), "a b\n")
    (mwe,) = json.loads(cli("run", "-l", lexicon, "--to", "jsonl", stdin="^a/a<n>$ ^b/b<n>$").out)["mwes"]
    assert lexicon in mwe["reason"]
