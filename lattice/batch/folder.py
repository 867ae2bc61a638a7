"""A folder with one output file for each input."""

from __future__ import annotations

import os
import re
from collections.abc import Generator, Sequence
from functools import partial

from ..errors import LatticeError, Place
from ..formats.output import remove_drafts
from . import receipts
from .job import Job, Run
from .pack import paths_of
from .task import Outcome, Task, perform
from .workers import Workers

Inputs = Sequence[tuple[str, str | None]]  # each corpus with its analyses


def fill(
    folder: str, inputs: Inputs, run: Run, processes: int, scheduler: str | None
) -> Generator[Outcome, None, None]:
    """The outcomes come in the order of the inputs. A fault in one file does not stop the others."""
    names, key = _output_names(folder, inputs, run.job), receipts.job_key(run.job)
    tasks = [Task(os.getcwd(), *pair, os.path.join(folder, name), key) for name, pair in names.items()]
    try:
        os.makedirs(os.path.join(folder, receipts.FOLDER), exist_ok=True)
    except OSError as error:
        raise LatticeError(f"cannot write there: {error.strerror}", Place(folder)) from None
    try:
        if scheduler is not None:
            from .cluster import on_cluster

            yield from on_cluster(scheduler, run, tasks)
        elif processes == 1 or len(tasks) == 1:
            yield from (perform(run, task, processes) for task in tasks)
        else:
            with Workers(partial(perform, run), processes) as workers:
                yield from workers.map(tasks, len(tasks))
    finally:
        for each in folder, os.path.join(folder, receipts.FOLDER):
            remove_drafts(each, names)


def _output_names(folder: str, inputs: Inputs, job: Job) -> dict[str, tuple[str, str | None]]:
    """A name depends on its input alone, so that it stays the same when files are added to the run."""
    paths = [path for pair in inputs for path in pair if path is not None]
    for path in paths:
        if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            hint = "Name the files themselves, or use `-o`."
            raise LatticeError("`--output-dir` takes files, and no folder, pipe or standard input", hint=hint)
    read = {os.path.realpath(path) for path in [*paths, *paths_of(job.files)]}
    names: dict[str, tuple[str, str | None]] = {}
    for path, analyses in inputs:
        name = re.sub(r"(?i)(?<=.)\.gz$", "", os.path.basename(path))
        name = f"{os.path.splitext(name)[0]}.{'txt' if job.target == 'text' else job.target}" if job.target else name
        output = os.path.join(folder, name)
        if name in names:
            message = f"`{names[name][0]}` and `{path}` would both be written to `{output}`"
            raise LatticeError(message, hint="Rename one, or run them into different folders.")
        if os.path.realpath(output) in read:
            raise LatticeError(f"the output would replace the input `{output}`", hint="Name another folder.")
        names[name] = path, analyses
    return names
