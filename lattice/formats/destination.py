"""Where an output goes: to standard output, or to a file that is never left half written.

A file is written under another name until it is whole, and its process holds a lock on that partial file. So one with
no lock was left by a killed process, and one with a lock belongs to a run that is still going.
"""

from __future__ import annotations

import contextlib
import os
import re
import stat
import sys
from collections.abc import Collection, Iterable, Iterator
from typing import BinaryIO, cast

from ..text.errors import LatticeError, Place
from ..text.overwriting import note_output

_PARTIAL = re.compile(r"(.*)\.[0-9a-f]{8}\.part", re.DOTALL)
_DESCRIPTOR = re.compile(r"/dev/std(?:out|err)|/(?:dev|proc/self)/fd/\d+")


@contextlib.contextmanager
def destination(path: str | None) -> Iterator[BinaryIO]:
    """Yield standard output, or a file that takes its name only once it is whole."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    note_output(path)
    try:
        # A pipe or a device cannot be replaced, and a file that the shell has opened must not be.
        if (os.path.exists(path) and not os.path.isfile(path)) or _DESCRIPTOR.fullmatch(os.path.abspath(path)):
            with open(path, "ab") as file:
                yield file
            return
        with _replacing(path) as partial, _compressed(partial, path) as packed:
            yield packed
    except OSError as error:
        raise LatticeError(f"cannot write it: {error.strerror}", Place(path)) from None


def write_text(path: str | None, pieces: Iterable[str]) -> None:
    """Write a text to its `destination` in UTF-8, whatever the encoding of standard output is."""
    with destination(path) as output:
        for piece in pieces:
            output.write(piece.encode(errors="backslashreplace"))  # a file's name may be no UTF-8


def print_lines(lines: Iterable[str]) -> None:
    """Write these lines to standard output."""
    write_text(None, ["".join([f"{line}\n" for line in lines])])


def _compressed(file: BinaryIO, name: str) -> contextlib.AbstractContextManager[BinaryIO]:
    """Return the file, gzipped if its name says so. No name or time goes in, so a text always gives the same bytes."""
    if not name.lower().endswith(".gz"):
        return contextlib.nullcontext(file)
    import gzip

    return cast(BinaryIO, gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0))


@contextlib.contextmanager
def _replacing(path: str) -> Iterator[BinaryIO]:
    """Yield a partial file, which replaces the file at `path` if the block ends well, and is removed otherwise."""
    target = os.path.realpath(path)
    while True:
        partial = f"{target}.{os.urandom(4).hex()}.part"  # two machines that share a disk may have one process id
        try:
            with contextlib.ExitStack() as lock:
                with open(partial, "xb") as file:
                    if not (lock.enter_context(_locked(file)) and os.path.exists(partial)):
                        continue  # another run took it for a stale one, in the moment before it was locked
                    yield file
                if os.path.exists(target):
                    os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
                os.replace(partial, target)
                return
        finally:
            with contextlib.suppress(FileNotFoundError):
                os.remove(partial)


def remove_partial_files(folder: str, names: Collection[str]) -> None:
    """Remove the partial files for these names that no process is writing."""
    with contextlib.suppress(OSError):
        for name in os.listdir(folder):
            if (partial := _PARTIAL.fullmatch(name)) and partial[1] in names:
                path = os.path.join(folder, name)
                with contextlib.suppress(OSError), open(path, "r+b") as file, _locked(file) as is_ours:
                    if is_ours:
                        file.close()
                        os.remove(path)


@contextlib.contextmanager
def _locked(file: BinaryIO) -> Iterator[bool]:
    """Hold a lock on a file, even once that is closed. Yield False if another process holds one."""
    if sys.platform == "win32":  # where an open file cannot be removed anyway
        yield True
        return
    import fcntl

    with open(os.dup(file.fileno()), "wb", buffering=0) as holder:
        is_ours = True
        try:
            fcntl.flock(holder, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:  # any other error means that this file system has no locks
            is_ours = not isinstance(error, BlockingIOError)
        yield is_ours
