"""Writing a folder with one output file for each input, for `--output-dir`."""

from __future__ import annotations

import os
import re
from collections.abc import Generator, Sequence
from functools import partial

from .. import formats
from ..formats.destination import remove_partial_files
from ..text.errors import LatticeError, Place
from ..text.overwriting import note_input, note_output
from . import checksums
from .inputs import Input
from .job import Job, Runner
from .task import FileOutcome, FileTask, run_file
from .workers import Workers


def run_into_folder(
    folder: str,
    inputs: Sequence[Input],
    analyses: Sequence[str | None],
    runner: Runner,
    processes: int,
    scheduler: str | None,
) -> Generator[FileOutcome, None, None]:
    """Run each input into its file, and yield the outcomes in order. A fault in one file does not stop the others."""
    outputs, key = _outputs(folder, inputs, analyses, runner.job), checksums.job_key(runner.job)
    tasks = [FileTask(os.getcwd(), *pair, output, key) for output, pair in outputs.items()]
    names: dict[str, set[str]] = {}  # of the outputs in each folder
    for parent, name in map(os.path.split, outputs):
        names.setdefault(parent, set()).add(name)
    try:
        for parent in names:
            os.makedirs(os.path.join(parent, checksums.FOLDER), exist_ok=True)
    except OSError as error:
        raise LatticeError(f"cannot write there: {error.strerror}", Place(parent)) from None
    try:
        if scheduler is not None:
            from .cluster import on_cluster

            yield from on_cluster(scheduler, runner, tasks)
        elif processes == 1 or len(tasks) == 1:
            yield from (run_file(runner, task, processes) for task in tasks)
        else:
            with Workers(partial(run_file, runner), processes) as workers:
                yield from workers.map(tasks, len(tasks))
    finally:
        for parent, own in names.items():
            remove_partial_files(parent, own)
            remove_partial_files(os.path.join(parent, checksums.FOLDER), own)


def _outputs(
    folder: str, inputs: Sequence[Input], analyses: Sequence[str | None], job: Job
) -> dict[str, tuple[str, str | None]]:
    """Return the path of each output, with its corpus and that corpus's analyses.

    A name depends on its input alone, so that it stays the same when files are added to the run.
    """
    paths = [*[each.path for each in inputs], *filter(None, analyses)]
    for path in paths:
        if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            hint = "Name the files themselves, or use `-o`."
            raise LatticeError("`--output-dir` takes files and folders, and no pipe or standard input", hint=hint)
        note_input(path)
    suffix = job.target and formats.get(job.target).written_to[0]
    outputs: dict[str, tuple[str, str | None]] = {}
    for (path, name), own_analyses in zip(inputs, analyses, strict=True):
        name = re.sub(r"(?i)(?<=[^/])(?:\.gz)+$", "", name)
        output = os.path.join(folder, os.path.splitext(name)[0] + suffix if suffix else name)
        if output in outputs:
            message = f"`{outputs[output][0]}` and `{path}` would both be written to `{output}`"
            raise LatticeError(message, hint="Rename one, or run them into different folders.")
        note_output(output)
        note_output(checksums.path_of(output))
        outputs[output] = path, own_analyses
    return outputs
