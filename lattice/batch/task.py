"""One input file into one output file, wherever that is done."""

from __future__ import annotations

import os
from typing import NamedTuple

from ..text.errors import LatticeError
from ..text.sources import open_corpus
from .checksums import Receipt
from .held_warnings import Notice, diverted
from .job import Run, Tally

_MOST_NOTICES = 10_000  # of one file, since they are held until it ends


class Task(NamedTuple):
    folder: str  # from which the paths count, since a worker has a working folder of its own
    path: str
    analyses: str | None
    output: str
    key: str  # of the job


class Outcome(NamedTuple):
    tally: Tally
    notices: tuple[Notice, ...] = ()
    error: LatticeError | None = None
    skipped: bool = False


def perform(run: Run, task: Task, processes: int = 1) -> Outcome:
    notices: list[Notice] = []

    def keep(notice: Notice) -> None:
        if len(notices) < _MOST_NOTICES:
            notices.append(notice)
        elif len(notices) == _MOST_NOTICES:
            notices.append(Notice(f"any further warnings on `{task.path}` pass in silence", None, ""))

    tally, output = Tally(), os.path.join(task.folder, task.output)
    inputs = [os.path.join(task.folder, path) for path in (task.path, task.analyses) if path]
    try:
        receipt = Receipt(output, task.key, inputs)
        if receipt.holds():
            return Outcome(tally, skipped=True)
        with diverted(keep):
            source = open_corpus(task.path, run.job.files.encoding, task.analyses, task.folder)
            run.write([source], output, tally, processes, on_write=receipt.add)
        receipt.write()
    except LatticeError as error:
        return Outcome(Tally(), tuple(notices), _as_named(error, task))
    return Outcome(tally, tuple(notices))


def _as_named(error: LatticeError, task: Task) -> LatticeError:
    """A file is opened by its full path, and reported under the name that the user knows."""
    for path in filter(None, (task.path, task.analyses, task.output)):
        if error.place and error.file == os.path.join(task.folder, path):
            return LatticeError(error.message, error.place._replace(file=path), error.hint)
    return error
