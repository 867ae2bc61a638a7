"""The guard that keeps a command from writing to a file that it reads.

Whatever opens a file calls `note_input` or `note_output`, and the second of the two calls for one file stops the
command. Files are compared by device and inode, so links and other spellings of a name make no difference.
Outside `guarded`, as in the library, which writes no files, nothing is noted.
"""

from __future__ import annotations

import contextlib
import os
import stat
import sys
from collections.abc import Iterator
from contextvars import ContextVar
from typing import IO, Any, NamedTuple

from .errors import LatticeError, Place

_Identity = tuple[int, int]


class _FileUse(NamedTuple):
    """One reading or writing of a file."""

    name: str  # for messages
    file: str | int  # a path, or the descriptor of a standard stream
    is_written: bool = False


class _Conflict(Exception):
    """This is no `LatticeError`, so that the commands that report an error and go on do not pass over it."""


_uses: ContextVar[dict[_Identity, list[_FileUse]] | None] = ContextVar("uses", default=None)


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """Raise `LatticeError` if the block reads a file that it writes. Standard output and error count as written."""
    token = _uses.set({})
    try:
        _note(_FileUse("standard output", _descriptor(sys.stdout), is_written=True))
        _note(_FileUse("standard error", _descriptor(sys.stderr), is_written=True))
        yield
    except _Conflict as conflict:
        raise _refusal(*conflict.args) from None
    finally:
        _uses.reset(token)


def note_input(path: str, name: str | None = None) -> None:
    """Note that this file is read, or standard input for `-`. `name` is what messages call it."""
    _note(_FileUse(name or path, _input_file(path)))


def note_output(path: str | None) -> None:
    """Note that this file is to be written. A command may do so early, to be stopped before its work."""
    if path and path != "-":
        _note(_FileUse(path, path, is_written=True))


def allow_replacing(path: str, if_read_once: bool = False) -> None:
    """Let an output replace this file, which has been read, since its contents go into that output.

    With `if_read_once`, a file that was read for a second purpose too stays guarded.
    """
    uses, identity = _uses.get(), _identity(_input_file(path))
    if uses and identity and identity in uses:
        written = [use for use in uses[identity] if use.is_written]
        if not if_read_once or len(uses[identity]) == len(written) + 1:
            uses[identity] = written


def is_same_file(read: str, written: str) -> bool:
    """Return whether these two paths lead to one file. `read` may be `-`, for standard input."""
    identity = _identity(written)
    return identity is not None and identity == _identity(_input_file(read))


def _note(use: _FileUse) -> None:
    """Add a use, and raise if its file is both read and written. Each is looked up again, since inodes are reused."""
    if (uses := _uses.get()) is None or not (identity := _identity(use.file)):
        return
    own = uses.setdefault(identity, [])
    own.append(use)
    for written in [each for each in own if each.is_written]:
        for read in [each for each in own if not each.is_written]:
            if _identity(read.file) == identity == _identity(written.file):
                raise _Conflict(read, written)


def _refusal(read: _FileUse, written: _FileUse) -> LatticeError:
    hint = "Write to another file, outside any folder that is read."
    if isinstance(written.file, str):
        alias = f" as `{read.name}`" * (read.name != written.name)
        return LatticeError(f"this file is read{alias}, so it cannot be written too", Place(written.name), hint)
    if not os.fstat(written.file).st_size:
        hint += " The shell's `>` empties a file before the command starts."
    elif _identity(_descriptor(sys.stderr)) == _identity(read.file):
        _divert_errors()
    return LatticeError(f"this file is read, so it cannot be {written.name} too", Place(read.name), hint)


def _divert_errors() -> None:
    """Send standard error to the terminal, or else nowhere, since the refusal itself would spoil the file."""
    for device in os.devnull, "/dev/tty":
        with contextlib.suppress(OSError), open(device, "r+b", buffering=0) as file:
            os.dup2(file.fileno(), sys.stderr.fileno())


def _input_file(path: str) -> str | int:
    return _descriptor(sys.stdin) if path == "-" else path


def _descriptor(stream: IO[Any]) -> int:
    try:
        return stream.fileno()
    except (AttributeError, OSError, ValueError):
        return -1


def _identity(file: str | int) -> _Identity | None:
    """Return None if there is no such file, or if it is a terminal, device or socket, which may serve both ways."""
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return None
    is_guarded = stat.S_ISREG(status.st_mode) or stat.S_ISFIFO(status.st_mode)
    return (status.st_dev, status.st_ino) if is_guarded and status.st_ino else None
