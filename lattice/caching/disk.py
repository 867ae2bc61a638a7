"""Parsed grammars and lexicons kept on disk, so that a second run starts without Lark.

An entry is keyed by the text that was parsed and by the code that parsed it. It holds plain data (tuples,
strings, numbers) in `marshal` form. Nothing in it is run, but a forged entry could change results; so one is read
only from a folder that belongs to the user and that nobody else can write to.
"""

from __future__ import annotations

import contextlib
import hashlib
import marshal
import os
import re
import sys
import time
from collections.abc import Callable, Iterable
from itertools import count
from typing import Any

_MOST_ENTRIES = 3_000
_MOST_BYTES = 256_000_000
_SWEEP_AFTER = 100  # entries that one process stores, since a sweep asks for the age of every file
_LARGE = 100_000  # bytes; storing a larger entry always calls for a sweep
_DRAFT_LIFE = 60  # seconds; an older draft was left by a process that was killed
_FILE = re.compile(r"[0-9a-f]{64}\.parsed(?P<draft>\.\d+)?")
_stored = count()


def remembered(key: Iterable[str], compute: Callable[[], Any]) -> Any:
    """Return `compute()`, or what it gave for the same key before. The value must be plain data."""
    folder = _private_folder()
    if folder is None:
        return compute()
    named = "\0".join([sys.version, *key]).encode("utf-8", "surrogatepass")
    path = os.path.join(folder, hashlib.sha256(named).hexdigest() + ".parsed")
    with contextlib.suppress(OSError), open(path, "rb", buffering=0) as file:
        digest, stored = file.read(32), file.read()
        if _is_private(os.fstat(file.fileno())) and hashlib.sha256(stored).digest() == digest:
            with contextlib.suppress(OSError):
                os.utime(path)  # so that what is in use is the last to be forgotten
            return marshal.loads(stored)
    value = compute()
    with contextlib.suppress(OSError, ValueError):  # a full disk only makes the next start slower
        _store(path, marshal.dumps(value))
    return value


def file_digest(path: str) -> str:
    """Return a hash of a file's contents."""
    digest = hashlib.sha256()
    with open(path, "rb", buffering=0) as file:
        while block := file.read(1 << 16):  # a database may be larger than all else that a run holds
            digest.update(block)
    return digest.hexdigest()


def code_fingerprint(*folders: str) -> str:
    """Return a key for the code in these folders of the package, so that editing it makes their cached results stale.

    Call it when a module is imported, since the files may change under a process that is running.
    """
    package = os.path.dirname(os.path.dirname(__file__))
    paths = []
    for folder in folders:
        for parent, children, names in os.walk(os.path.join(package, folder)):
            children[:] = [child for child in children if child != "__pycache__"]
            paths += [os.path.join(parent, name) for name in names]
    return hashlib.sha256("".join(map(file_digest, sorted(paths))).encode()).hexdigest()


def _private_folder() -> str | None:
    folder = os.environ.get("LATTICE_CACHE")
    if folder is None:
        base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        folder = os.path.join(base, "lattice")
    if folder in ("", "off"):
        return None
    try:
        os.makedirs(folder, mode=0o700, exist_ok=True)
        return folder if _is_private(os.stat(folder)) else None
    except OSError:
        return None


def _is_private(status: os.stat_result) -> bool:
    return hasattr(os, "getuid") and status.st_uid == os.getuid() and not status.st_mode & 0o022


def _store(path: str, data: bytes) -> None:
    if len(data) > _MOST_BYTES:
        return
    draft = f"{path}.{os.getpid()}"
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
            file.writelines([hashlib.sha256(data).digest(), data])
        os.replace(draft, path)
    finally:
        _remove(draft)
        if next(_stored) % _SWEEP_AFTER == 0 or len(data) > _LARGE:
            _sweep(os.path.dirname(path))


def _sweep(folder: str) -> None:
    """Remove the stale drafts, and the entries that were used longest ago, until the rest are within the bounds."""
    entries = []
    with os.scandir(folder) as files:
        for file in files:
            with contextlib.suppress(OSError):  # another process may be sweeping too
                if not (found := _FILE.fullmatch(file.name)):
                    continue
                if not found["draft"]:
                    entries.append((file.stat().st_mtime, file.stat().st_size, file.path))
                elif time.time() - file.stat().st_mtime > _DRAFT_LIFE:
                    _remove(file.path)
    total = 0
    for number, (_, size, path) in enumerate(sorted(entries, reverse=True)):
        total += size
        if number >= _MOST_ENTRIES or total > _MOST_BYTES:
            _remove(path)


def _remove(path: str) -> None:
    with contextlib.suppress(OSError):
        os.remove(path)
