"""`-j` gives what a serial run gives, and `--pass-malformed` loses nothing."""

import gzip
import os
import random
import signal

import pytest

from lattice import formats
from lattice.analysis.analyser import Analyser
from lattice.batch import chunks, parallel
from lattice.batch.job import Job
from lattice.formats.options import FormatOptions
from lattice.text.sources import Source

every_format = pytest.mark.parametrize("format", formats.names(readable=True))
analysed_formats = pytest.mark.parametrize("format", [name for name in formats.names(readable=True) if name != "text"])
FAULTS = {"cg": '"<open\n\t"a" b\n', "apertium": "^open ", "jsonl": "{open\n"}


@pytest.fixture
def alike(cli, pack):
    def alike(*arguments, stdin=""):
        serial = cli("run", *pack, *arguments, stdin=stdin)
        assert cli("run", *pack, "-j", 2, *arguments, stdin=stdin) == serial
        return serial

    return alike


def spoilt(text, format):
    at = text.index('\n"<' if format == "cg" else "\n", len(text) // 2) + 1
    return text[:at] + FAULTS.get(format, "open\n") + text[at:]


@every_format
def test_every_format_is_really_cut(text, format):
    given = text(format, 100)
    parts = list(chunks.chunks([Source("a", [given])], Job(None), FormatOptions(cut_text=Analyser().cut)))
    assert len(parts) > 2 and "".join([part.text for part in parts]) == given


@every_format
def test_options_marks_and_several_files(alike, text, write, format):
    plain = text(format)
    for options in ["--merge", "--to", "cupt"], ["--trace", "--keep-ambiguous"]:
        assert alike(*options, stdin=plain).status == 0
    marked = write("a", "\ufeff" + plain.replace("\n", "\r\n"))
    rest = write("b.gz", gzip.compress(plain.rstrip().encode())), write("c", text("cupt"))
    assert alike(write("empty", ""), marked, *rest, "-", stdin="\0".join([plain] * 3)).status == 0
    assert alike(marked, write("d", plain.encode() + b"\xff")).status == alike(marked, "nowhere").status == 2


@every_format
def test_damaged_text(alike, text, format):
    chance, plain = random.Random(0), text(format)
    for _ in range(3):
        damaged = plain
        for _ in range(4):
            at = chance.randrange(len(damaged))
            damaged = damaged[:at] + chance.choice(["\0", "\n", "\t", "^", "<", "\n\n", "$"]) + damaged[at:]
        serial = alike("--from", format, "--pass-malformed", stdin=damaged)
        assert serial.status == 0
        alike("--from", format, stdin=damaged)


@analysed_formats
def test_a_malformed_sentence_passes(alike, cli, text, format):
    given = spoilt(text(format), format)
    stopped, passed = alike(stdin=given), alike("--pass-malformed", stdin=given)
    assert stopped.status == 2 and passed.status == 0 and stopped.err.partition("\n")[0] in passed.err
    assert passed.err.endswith("1 malformed sentence passed untouched\n")
    assert format == "jsonl" or cli("run", "--pass-malformed", "--keep-ambiguous", stdin=given).out == given
    for other in [*formats.names(readable=True), "dot"]:
        out = cli("run", "--pass-malformed", "--to", other, stdin=given).out
        assert "open" in out and (other in (format, "dot", "text") or cli("run", stdin=out).status == 0)


def test_a_limit_on_warnings_holds_for_the_whole_file(alike, text, write):
    name = write("a", text("cg").replace('"<asko>"', '  stray\n"<asko>"'))
    assert alike(name, name).err.count("no reading") == 2


def test_coreference_is_cut_between_documents():
    document = "# newdoc\n# global.Entity = eid\n" + "1\ta\ta\tX\t_\t_\t0\troot\t_\tEntity=(e1)\n\n" * 30
    parts = list(chunks.chunks([Source("a", [document * 5])], Job(None), FormatOptions()))
    assert [part.text for part in parts] == [document] * 5


def test_what_cannot_be_cut_runs_in_one_process(cli, write, text, monkeypatch):
    monkeypatch.setattr(chunks, "LONGEST", 2000)
    for arguments in [
        (write("a", text("cg")), "-g", write("span.cg3", 'DELIMITERS = "<.>" ; REMOVE (n) IF (-1*< (num)) ;')),
        ("a", "-g", write("endless.cg3", "REMOVE (n) ;")),
        (write("b", text("parsemetsv")), "--analyses", write("c", text("conllu"))),
        ("a", "-z"),
    ]:
        shared = cli("run", "-j", 2, *arguments)
        assert shared[:2] == cli("run", *arguments)[:2] and "one process" in shared.err


@pytest.mark.parametrize(
    ("end", "said"), [(lambda *_: os.kill(os.getpid(), signal.SIGKILL), "killed by signal 9"), (divmod, "TypeError")]
)
def test_a_lost_worker_leaves_the_output_as_it_was(cli, write, text, monkeypatch, tmp_path, end, said):
    name = write("a", text("conllu"))
    monkeypatch.setattr(parallel, "_run_chunk", end)
    result = cli("run", "-j", 2, name, "-o", name)
    assert result.status == 2 and said in result.err
    assert os.listdir() == [name] and (tmp_path / name).read_text() == text("conllu")


def test_the_output_may_be_the_input(cli, write, text, pack, tmp_path):
    wanted = cli("run", *pack, write("a", text("conllu", 500))).out
    assert cli("run", *pack, "-j", 2, "a", "-o", "a").status == 0 and (tmp_path / "a").read_text() == wanted


def test_a_worker_that_cannot_start_is_not_blamed_on_the_output(cli, text, monkeypatch):
    def start(process):
        raise OSError(24, "Too many open files")

    monkeypatch.setattr("multiprocessing.process.BaseProcess.start", start)
    err = cli("run", "-j", 2, "-o", os.devnull, stdin=text("cg")).err
    assert err == "lattice: cannot start a worker: Too many open files\nTry a smaller `-j`.\n"
