"""Running files on the workers of a Dask scheduler. They share a disk for the corpus, and the pack is sent to them."""

from __future__ import annotations

import logging
import pickle
import threading
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from functools import lru_cache
from typing import Any

from ..text.errors import LatticeError, Place, warn
from ..version import __version__
from .job import RunCounts, Runner
from .task import FileOutcome, FileTask, run_file

_ONE_AT_A_TIME = threading.Lock()  # a pack's caches and the filter of warnings belong to the whole process


def on_cluster(address: str, runner: Runner, tasks: Sequence[FileTask]) -> Iterator[FileOutcome]:
    """Run the tasks by way of the scheduler at this address, and yield their outcomes in order."""
    with _connect(address) as client:
        if not client.nthreads():
            warn(f"the scheduler at {address} has no workers yet; the run waits for one")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # As a task's result, the pack is sent once, and is made again if the worker that has it dies.
            pack = client.submit(bytes, pickle.dumps(runner), pure=False)
        futures = client.map(_perform, list(map(_WrappedTask, tasks)), pack=pack, version=__version__, pure=False)
        for task, future in zip(tasks, futures, strict=True):
            try:
                yield future.result()
            except (Exception, CancelledError) as error:
                if client.status != "running" or isinstance(error, CancelledError):
                    hint = "Run the same command again: finished files are skipped."
                    raise LatticeError(f"the scheduler at {address} was lost", hint=hint) from None
                message = f"the cluster could not run this file: {type(error).__name__}: {error}"
                yield FileOutcome(RunCounts(), error=LatticeError(message, Place(task.path)))


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise LatticeError("`--scheduler` needs Dask", hint="Install `mwe-lattice[dask]`.") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # what goes wrong is reported once, by us
    connect: Any = distributed.Client
    try:
        return connect(address, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        hint = "Give the address that `dask scheduler` printed, as `tcp://HOST:PORT`."
        raise LatticeError(f"cannot reach the scheduler at {address}: {error}", hint=hint) from None


class _WrappedTask:
    """Hides a task from Dask, which would search a tuple for the names of other tasks."""

    def __init__(self, task: FileTask) -> None:
        self.task = task


def _perform(wrapped: _WrappedTask, pack: bytes, version: str) -> FileOutcome:
    if version != __version__:
        error = LatticeError(f"a worker has lattice {__version__}, and this is {version}")
        return FileOutcome(RunCounts(), error=error)
    with _ONE_AT_A_TIME:
        return run_file(_loaded(pack), wrapped.task)


@lru_cache(maxsize=1)
def _loaded(pack: bytes) -> Runner:
    runner: Runner = pickle.loads(pack)
    return runner
