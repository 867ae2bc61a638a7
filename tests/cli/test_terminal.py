"""The command on a terminal: progress, a closed pipe and completion."""

import contextlib
import fcntl
import os
import pty
import struct
import subprocess
import sys
import termios
import time

import pytest

RUN = [sys.executable, "-m", "lattice", "run"]
TEXT = b"^lo/lo<n>$ ^egin/egin<vblex>$^./.<sent>$\n" * 10_000


def on_terminal(*arguments):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    process = subprocess.Popen([*RUN, "-o", "out", *arguments], stdin=subprocess.PIPE, stderr=theirs)
    os.close(theirs)
    process.stdin.write(TEXT)
    time.sleep(0.6)
    process.stdin.write(TEXT)
    process.stdin.close()
    shown = b""
    with contextlib.suppress(OSError), open(ours, "rb", buffering=0) as terminal:
        while more := terminal.read(4096):
            shown += more
    assert process.wait() == 0
    return shown.decode()


def test_a_terminal_gets_a_bar_and_a_summary(write):
    shown = on_terminal("-j", "2")
    assert "B/s" in shown and "20,000 sentences, 60,000 words, 0 MWEs in" in shown
    assert on_terminal("-q") == ""


def test_a_closed_pipe_ends_the_workers_quietly(write):
    process = subprocess.Popen([*RUN, "-j", "2", write("a", TEXT * 3)], stdout=-1, stderr=-1)
    process.stdout.read(10)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("line", "offered"), [("acq", "acquire"), ("run --lang f", "fr"), ("run --to ap", "apertium"), ("run a.", "a.cg")]
)
def test_bash_completes(cli, write, peer, line, offered):
    script, words = write("script", cli("completion", "bash").out), f"lattice {line}"
    write("a.cg", "")
    ask = f'. ./{script}; COMP_WORDS=({words}); COMP_CWORD={words.count(" ")}; _shtab_lattice; echo "${{COMPREPLY[@]}}"'
    assert subprocess.run([peer("bash"), "-c", ask], capture_output=True, text=True).stdout.split() == [offered]


@pytest.mark.parametrize("shell", ["zsh", "fish"])
def test_other_shells_get_languages_and_formats(cli, shell):
    assert all(word in cli("completion", shell).out for word in ("eu fr", "cupt parsemetsv", "acquire"))
