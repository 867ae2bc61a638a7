"""The files of a corpus, of which a user may name only the folders."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from typing import NoReturn

from ..errors import LatticeError, Place, warn
from ..explain.spelling import counted
from ..formats.display import one_line

SUFFIXES = (".txt", ".text", ".md", ".conllu", ".conll", ".cupt", ".parsemetsv", ".cg", ".apertium", ".jsonl")
_NO_PART_OF_IT = re.compile(r"\.|(?:README|LICEN[CS]E|COPYING)\b")


def files_of(paths: Iterable[str]) -> list[str]:
    """Replace each folder by the files in it and below it. A file that is named twice is taken once."""
    files: dict[str, str] = {}
    for path in paths:
        for file in _in_folder(path) if os.path.isdir(path) else [path]:
            files.setdefault(os.path.realpath(file), file)
    return list(files.values())


def _in_folder(folder: str) -> list[str]:
    taken, others = list[str](), list[str]()
    for path in sorted(_walk(folder)):
        suffix = os.path.splitext(path.lower().removesuffix(".gz"))[1]
        (taken if suffix in ("", *SUFFIXES) and os.path.isfile(path) else others).append(path)
    hint = (
        f"A folder gives the files whose names end in {', '.join(SUFFIXES)}, or have no ending. Name others yourself."
    )
    if not taken:
        raise LatticeError("this folder holds no text to count", Place(folder), hint)
    if others:
        warn(
            f"left out {counted(len(others), 'file')} of another kind, such as `{one_line(others[0])}`",
            Place(folder),
            hint,
        )
    return taken


def _walk(folder: str) -> Iterator[str]:
    for parent, folders, names in os.walk(folder, onerror=_refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from [os.path.join(parent, name) for name in names if not _NO_PART_OF_IT.match(name)]


def _refuse(error: OSError) -> NoReturn:
    raise LatticeError(f"cannot read it: {error.strerror}", Place(error.filename))
