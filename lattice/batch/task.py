"""Running one input file into one output file, in this process or in a worker."""

from __future__ import annotations

import os
from typing import NamedTuple

from ..text.errors import LatticeError, LatticeWarning, diverted
from ..text.sources import open_corpus
from .checksums import Checksums
from .job import RunCounts, Runner
from .output import write_output

_MOST_WARNINGS = 10_000  # of one file, since they are held until it ends


class FileTask(NamedTuple):
    """One input file, and the output file to write for it."""

    folder: str  # from which the paths count, since a worker has a working folder of its own
    path: str
    analyses: str | None
    output: str
    key: str  # of the job


class FileOutcome(NamedTuple):
    """How a task ended: its counts, its warnings, and any error. It is `skipped` if it was finished before."""

    counts: RunCounts
    warnings: tuple[LatticeWarning, ...] = ()
    error: LatticeError | None = None
    skipped: bool = False


def run_file(runner: Runner, task: FileTask, processes: int = 1) -> FileOutcome:
    """Do a task unless its output is up to date, and return the outcome. A `LatticeError` is part of that."""
    warnings: list[LatticeWarning] = []

    def keep(warning: LatticeWarning) -> None:
        if len(warnings) < _MOST_WARNINGS:
            warnings.append(warning)
        elif len(warnings) == _MOST_WARNINGS:
            warnings.append(LatticeWarning(f"any further warnings on `{task.path}` pass in silence"))

    counts, output = RunCounts(), os.path.join(task.folder, task.output)
    inputs = [os.path.join(task.folder, path) for path in (task.path, task.analyses) if path]
    try:
        checksums = Checksums(output, task.key, inputs)
        if checksums.are_current():
            return FileOutcome(counts, skipped=True)
        with diverted(keep):
            source = open_corpus(task.path, runner.job.files.encoding, task.analyses, task.folder)
            write_output(runner, [source], output, counts, processes, on_write=checksums.add)
        checksums.write()
    except LatticeError as error:
        return FileOutcome(RunCounts(), tuple(warnings), _as_named(error, task))
    return FileOutcome(counts, tuple(warnings))


def _as_named(error: LatticeError, task: FileTask) -> LatticeError:
    """Return the error with the file's name as the user gave it, since the file was opened by its full path."""
    for path in filter(None, (task.path, task.analyses, task.output)):
        if error.place and error.file == os.path.join(task.folder, path):
            return LatticeError(error.message, error.place._replace(file=path), error.hint)
    return error
