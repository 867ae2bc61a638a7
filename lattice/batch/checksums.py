"""Checksums that show an output file to be finished, and to come from this input, this pack and these options."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator

from ..caching.disk import file_digest
from ..formats.destination import write_text
from ..text.documents import Document
from ..text.errors import LatticeError, Place
from ..version import __version__
from .job import Job

FOLDER = ".lattice"


def job_key(job: Job) -> str:
    """Return a hash of a job. Its pack must have been loaded, so that its grammars know what they include."""
    files = job.files
    kinds = files.lexicons, files.grammars, files.weights, files.analysers, files.tagsets
    texts = [[(each.name, each.key) for each in _with_included(kind)] for kind in kinds]
    options = files.encoding, files.analyser, files.min_confidence, sorted(files.own), job[1:]
    return hashlib.sha256(ascii((__version__, texts, options)).encode()).hexdigest()


def _with_included(documents: Iterable[Document]) -> Iterator[Document]:
    for document in documents:
        yield document
        yield from _with_included(document.included.values())


def path_of(output: str) -> str:
    """Return the path of the file that holds the checksums for this output file."""
    return os.path.join(os.path.dirname(output), FOLDER, os.path.basename(output))


class Checksums:
    """The checksums of one output file, of its inputs and of its job.

    The inputs are hashed first, so that one that changes during the run is run again. The output is hashed as it is
    written, since another run into the same folder may replace it at any time.
    """

    def __init__(self, output: str, key: str, inputs: Iterable[str]) -> None:
        self._output = output
        self._path = path_of(output)
        self._origin = [key, *map(_digest, inputs)]
        self._written = hashlib.sha256()

    def are_current(self) -> bool:
        """Return whether the saved checksums are those of the job, the inputs and the output as they are."""
        try:
            with open(self._path, "rb") as file:
                return file.read() == self._text(_digest(self._output)).encode()
        except (OSError, LatticeError):
            return False

    def add(self, data: bytes) -> None:
        """Take in the next bytes of the output."""
        self._written.update(data)

    def write(self) -> None:
        """Save the checksums, once the whole output has been added."""
        write_text(self._path, [self._text(self._written.hexdigest())])

    def _text(self, output_digest: str) -> str:
        return "".join([line + "\n" for line in [*self._origin, output_digest]])


def _digest(path: str) -> str:
    try:
        return file_digest(path)
    except OSError as error:
        raise LatticeError(f"cannot read it: {error.strerror}", Place(path)) from None
