"""Several files in a run, `-o`, `-z`, and where sentences end."""

import os
import select
import subprocess
import sys

import conllu
import pytest

import lattice
from lattice.formats.streams.windows import HARD_LIMIT, SOFT_LIMIT
from tests.formats.samples import FOUND, LEXICON, READABLE, each_format, found, sample


@each_format
def test_files_without_a_last_line_end_stay_apart(cli, write, format):
    name = write("a", "\ufeff" + sample(format).rstrip("\n"))
    out = cli("run", name, write("empty", ""), name).out
    assert out.count("\ufeff") == out.startswith("\ufeff")
    assert found(lattice.load(lexicons=[write("a.mwe", LEXICON)]).run_text(out)) == FOUND * 2


@pytest.mark.parametrize("first", READABLE)
def test_files_of_mixed_formats_come_out_in_that_of_the_first(cli, write, first):
    out = cli("run", *[write(format, sample(format)) for format in [first, *READABLE]]).out
    assert found(lattice.load(lexicons=[write("a.mwe", LEXICON)]).run_text(out, format=first)) == FOUND * 6


def test_cupt_has_one_header(cli, write):
    files = [write(format, sample(format)) for format in ("conllu", "cupt")]
    out = cli("run", *files, *files, "--to", "cupt").out
    assert out.count("global.columns") == 1
    assert len(conllu.parse(out)) == 8


def test_output_may_replace_the_input(cli, write, tmp_path):
    name, lexicon = write("a.conllu", sample("conllu")), write("a.mwe", LEXICON)
    os.chmod(name, 0o640)
    expected = cli("run", "-l", lexicon, name).out
    assert cli("run", "-l", lexicon, name, "-o", name) == (0, "", "")
    assert (tmp_path / name).read_bytes().decode() == expected
    assert os.stat(name).st_mode & 0o777 == 0o640


@pytest.mark.parametrize("target", ["new", "old"])
def test_an_error_leaves_no_half_written_output(cli, write, tmp_path, target):
    write("old", "earlier")
    assert cli("run", write("bad", sample("conllu") * 500 + "oops\n"), "-o", target).status == 2
    assert sorted(os.listdir()) == ["bad", "old"]
    assert (tmp_path / "old").read_text() == "earlier"


@pytest.mark.parametrize("target", ["no/folder", "."])
def test_an_output_that_cannot_be_written_is_named(cli, write, target):
    result = cli("run", write("a", sample("cg")), "-o", target)
    assert result.status == 2
    assert result.err.startswith(f"{target}: cannot write it: ")


def answer(process, request):
    process.stdin.write(request.encode() + b"\0")
    data = b""
    while not data.endswith(b"\0"):
        assert select.select([process.stdout], [], [], 30)[0], "no answer came"
        block = process.stdout.read(1 << 16)
        assert block, "the process ended"
        data += block
    return data.decode()


@each_format
def test_each_request_is_answered_while_the_pipe_stays_open(write, format):
    grammar = write("a.cg3", 'DELIMITERS = "<.>" ; REMOVE (<mwe>) IF (1*> ("never")) ;')
    command = [sys.executable, "-m", "lattice", "run", "-z", "-l", write("a.mwe", LEXICON), "-g", grammar]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        for request in [sample(format), sample(format).rstrip("\n"), "", sample(format)]:
            text = answer(process, request)
            assert (text.count("\0"), text.count("VPC.full") > 0) == (1, bool(request))
    assert process.returncode == 0


@each_format
@pytest.mark.parametrize("to", [*READABLE, "dot"])
def test_one_null_comes_out_for_each_that_went_in(cli, format, to):
    text = sample(format) + "\0\0" + sample(format).rstrip("\n") + "\0"
    first, second, third, rest = cli("run", "-z", "--to", to, stdin=text).out.split("\0")
    assert ("crème" in first, second, "crème" in third, rest) == (True, "", True, "")
    assert "u0000" not in first + third


def test_sentence_marks_count_after_a_null(cli):
    request = '<lattice id="a">\n"<.>"\n"<b>"\n</lattice>\n\0'
    assert [(analysis.id, len(analysis.words)) for analysis in lattice.load().run_text(request * 2)] == [("a", 2)] * 2


@pytest.mark.parametrize("format", ["cg", "apertium"])
@pytest.mark.parametrize(
    ("grammar", "forms", "sizes"),
    [
        (None, "a . b ? c ! d", [2, 2, 2, 1]),
        (None, "a " * (HARD_LIMIT + 1), [HARD_LIMIT, 1]),
        ('DELIMITERS = "<;>" ;', "a . b ; c", [4, 1]),
        ('SOFT-DELIMITERS = "<,>" ;', "a , a , a", [5]),
        ('SOFT-DELIMITERS = "<,>" ;', "a , a , " + "a " * (SOFT_LIMIT - 4), [4, SOFT_LIMIT - 4]),
    ],
    ids=["stops", "hard limit", "delimiters", "short", "soft limit"],
)
def test_where_sentences_end(write, format, grammar, forms, sizes):
    pack = lattice.load(grammars=[write("a.cg3", grammar)] if grammar else [])
    text = sample(format, [" ".join(f"{form}/{form}/X" for form in forms.split())])
    assert [len(analysis.words) for analysis in pack.run_text(text)] == sizes
