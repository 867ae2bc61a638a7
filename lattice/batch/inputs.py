"""The files of a corpus, of which a user may name only the folders."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, NoReturn

from .. import formats
from ..formats.reports.display import one_line
from ..lexicon.file_kinds import suffix
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source, open_corpus

_NO_PART_OF_A_CORPUS = re.compile(r"\.|(?:README|LICEN[CS]E|COPYING)\b")


class Input(NamedTuple):
    """A file to read."""

    path: str
    name: str  # its path from the folder that was named; or its base name, if the file itself was named


def inputs_of(paths: Iterable[str], output: str | None = None) -> list[Input]:
    """Replace each folder by the files in it and below it, in the order of their names.

    `output` is the file or folder that the run writes, which must not be taken for a part of the corpus.
    """
    written = None if output in (None, "-") else os.path.realpath(str(output))
    inputs: list[Input] = []
    for path in paths:
        if path != "-" and os.path.isdir(path):
            inputs += [Input(file, os.path.relpath(file, path)) for file in _in_folder(path, written)]
        else:
            inputs.append(Input(path, os.path.basename(path)))
    return inputs


def _in_folder(folder: str, output: str | None) -> list[str]:
    names = dict.fromkeys(["text", *formats.names(readable=True)])
    suffixes = [each for name in names for each in formats.get(name).read_from]
    endings = ", ".join(suffixes)
    hint = f"A folder gives the files whose names end in {endings}, or have no ending. Name others yourself."
    taken, others = list[str](), list[str]()
    for path in sorted(_walk(folder, output)):
        is_text = suffix(path) in ("", *suffixes) and os.path.isfile(path)
        if is_text:  # even if it is the output, which is then refused, since it may be one of the user's texts
            taken.append(path)
        elif os.path.realpath(path) != output:
            others.append(path)
    if not taken:
        raise LatticeError("this folder holds no text", Place(folder), hint)
    if others:
        more = f" and {len(others) - 1:,} more" * (len(others) > 1)
        warn(f"files of another kind are left out: `{one_line(others[0])}`{more}", Place(folder), hint)
    return taken


def _walk(folder: str, output: str | None) -> Iterator[str]:
    for parent, folders, names in os.walk(folder, onerror=_refuse):
        folders[:] = [
            name for name in folders if name[0] != "." and os.path.realpath(os.path.join(parent, name)) != output
        ]
        yield from [os.path.join(parent, name) for name in names if not _NO_PART_OF_A_CORPUS.match(name)]


def _refuse(error: OSError) -> NoReturn:
    raise LatticeError(f"cannot read it: {error.strerror}", Place(error.filename))


def paired(paths: Sequence[str], analyses: Sequence[str]) -> list[tuple[str, str | None]]:
    """Return each corpus with its file of analyses, or with None if no such files are named."""
    if analyses and len(analyses) != len(paths):
        counts = f"{len(analyses)} file{'s' * (len(analyses) != 1)} of analyses for {len(paths)} of text"
        raise LatticeError(f"`--analyses` names {counts}", hint="Give it once for each corpus, in the same order.")
    return [(path, analyses[number] if analyses else None) for number, path in enumerate(paths)]


def open_corpora(paths: Sequence[str], analyses: Sequence[str], encoding: str | None) -> list[Source]:
    """Open each corpus, together with its file of analyses if such files are named."""
    return [open_corpus(path, encoding, own) for path, own in paired(paths, analyses)]
