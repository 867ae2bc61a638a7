"""The command as a process: signals, a full disk, too little memory, and a standard output that is not UTF-8."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.formats.samples import HEADER

LATTICE = [sys.executable, "-m", "lattice"]
TEXT = b"^lo/lo<n>$ ^egin/egin<vblex>$^./.<sent>$\n" * 10_000
STOPS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]
linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full or /proc")


def started(*arguments, **options):
    return subprocess.Popen([*LATTICE, *arguments], stdin=-1, stderr=-1, start_new_session=True, **options)


def after(code, *arguments, **options):
    """Runs the command in a process that has run this code first."""
    script = f"import os, sys\n{code}\nfrom lattice.cli import command\ncommand()"
    return subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, timeout=60, **options)


def ending(process):
    with process:
        return process.stderr.read(), process.wait()


@pytest.mark.parametrize(("jobs", "sent"), [("1", signal.SIGHUP), *[("2", sent) for sent in STOPS]])
def test_a_signal_ends_quietly_and_leaves_no_file_even_if_it_is_repeated(write, jobs, sent):
    process = started("run", "-j", jobs, "-o", "out", bufsize=0)
    process.stdin.write(TEXT)
    for _ in range(20):
        os.killpg(process.pid, sent)
    assert (*ending(process), os.listdir()) == (b"", 128 + sent, [])


def test_a_signal_leaves_no_draft_in_a_folder(write):
    process = started("run", "-j", "2", write("a", TEXT * 20), write("b", TEXT * 20), "--output-dir", "out")
    while not list(Path("out").glob("*.part")):
        assert process.poll() is None
        time.sleep(0.002)
    process.send_signal(signal.SIGHUP)
    assert (*ending(process), os.listdir("out")) == (b"", 129, [".lattice"])


def test_a_signal_that_reaches_a_worker_as_it_starts_is_quiet(write):
    code = "os.register_at_fork(after_in_child=lambda: os.killpg(0, 15))"
    done = after(code, "run", "-j", "2", write("a", TEXT), "-o", "out", start_new_session=True)
    assert (done.stderr, done.returncode, os.listdir()) == (b"", 143, ["a"])


def test_under_nohup_a_hangup_is_ignored(write):
    process = started("run", "-j", "2", "-o", "out", preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    process.stdin.write(TEXT)
    os.killpg(process.pid, signal.SIGHUP)
    process.stdin.close()
    assert ending(process) == (b"", 0) and Path("out").read_bytes() == TEXT


@pytest.mark.parametrize("module", ["lattice.cli.process", "argparse", "lattice.formats"])
def test_an_interrupt_during_the_imports_is_quiet(module):
    code = f"sys.addaudithook(lambda event, given: event == 'import' and given[0] == {module!r} and os.kill(0, 2))"
    done = after(code, "run", input=b"", start_new_session=True)
    assert (done.stderr, done.returncode) == (b"", 130)


def test_a_signal_that_meets_a_finaliser_is_not_lost():
    code = "import lattice.cli, time\nclass Garbage:\n def __del__(self): os.kill(os.getpid(), 15); time.sleep(1)\n"
    done = after(code + "lattice.cli.main = lambda: [bool(Garbage()), time.sleep(30)]")
    assert (done.stderr, done.returncode) == (b"", 143)


@linux
@pytest.mark.parametrize(
    ("line", "unbuffered"), [("--version", ""), ("run --help", "1"), ("run a", "1"), ("lexicon stats l.txt", "")]
)
def test_a_full_disk_is_reported_once(write, monkeypatch, line, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    write("a", TEXT[:41]), write("l.txt", "a b\n")
    with open("/dev/full", "w") as full:
        assert ending(started(*line.split(), stdout=full)) == (b"lattice: No space left on device\n", 2)


@linux
def test_an_error_that_cannot_be_written_still_gives_its_status():
    with open("/dev/full", "w") as full:
        assert subprocess.run([*LATTICE, "run", "/no/such/file"], stderr=full).returncode == 2


@linux
@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_running_out_of_memory_is_reported(write, limit):
    write("l.txt", "".join(f"a{number} b{number} c{number}\n" for number in range(300_000)))
    code = "import resource, lattice.cli.run\nsizes = open('/proc/self/statm').read().split()\n"
    code += f"size = int(sizes[{5 * (limit == 'RLIMIT_DATA')}]) * resource.getpagesize() + 50_000_000\n"
    done = after(
        code + f"resource.setrlimit(resource.{limit}, (size, size))", "run", "-l", "l.txt", "-o", "a", input=TEXT
    )
    assert done.stderr.startswith(b"lattice: out of memory\n") and (done.returncode, os.listdir()) == (2, ["l.txt"])


def test_a_worker_that_runs_out_of_memory_is_reported(write):
    code = "import lattice.batch.parallel as parallel\nparallel._run_chunk = lambda *_: bytes(1 << 60)"
    done = after(code, "run", "-j", "2", input=TEXT)
    assert done.stderr.startswith(b"lattice: out of memory\n") and done.returncode == 2


@pytest.mark.parametrize(
    "line",
    [
        "run a.cupt",
        "eval --gold a.cupt --pred a.cupt",
        "lexicon lookup l.txt да",
    ],
)
def test_results_are_utf8_whatever_the_encoding_of_standard_output(cli, write, monkeypatch, line):
    rows = [f"{id}\tда\tда\tX\t_\t_\t_\t_\t_\t_\t{label}\n" for id, label in [(1, "1:ИДИОМА"), (2, "1")]]
    write("a.cupt", HEADER + "".join(rows) + "\n"), write("l.txt", "да да\tИДИОМА\n")
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    done = subprocess.run([*LATTICE, *line.split()], capture_output=True)
    assert (done.returncode, done.stdout.decode()) == cli(*line.split())[:2] and not done.stdout.isascii()
