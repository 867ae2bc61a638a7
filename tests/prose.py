"""A small pack for plain text, and a way to run the command at a terminal."""

import contextlib
import fcntl
import os
import pty
import struct
import subprocess
import sys
import termios

LEXICON = """\
HIDDEN FIXED
CLASS loose : , category VPC.full
    ambiguous 1*2 : -, -
give up : loose
take off : loose
by the way : , category FIXED
    sure in order : -
"""


def write_pack(write):
    """Write a pack in which each word is its own lemma, and return the options that name it."""
    write("pack/a.mwe", LEXICON)
    write("pack/a.analyser", "# No word needs more than the general rules.\n")
    return "--pack", "pack"


def at_terminal(*arguments, columns=100, **environment):
    """Return all that the command shows on a terminal of this width."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
    inherited = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS", "LINES")}
    command, env = [sys.executable, "-m", "lattice", *arguments], inherited | {"TERM": "xterm"} | environment
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs, env=env)
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError), open(ours, "rb", buffering=0) as terminal:
        while more := terminal.read(4096):
            shown += more
    assert process.wait() == 0, shown
    return shown.decode().replace("\r\n", "\n")
