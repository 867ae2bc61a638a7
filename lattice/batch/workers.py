"""Processes on this machine that answer tasks in order.

Each has a pipe of its own. The pools of the standard library share one, and wait for ever if a worker is killed
halfway through an answer.
"""

from __future__ import annotations

import gc
import multiprocessing
import signal
import sys
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, Generic, TypeVar

from ..text.errors import LatticeError
from . import memory

Task = TypeVar("Task")
Answer = TypeVar("Answer")

_FORKS = sys.platform == "linux"  # a fork has the pack loaded already; elsewhere forking is not safe


class Workers(Generic[Task, Answer]):
    """A context with up to `most` processes that apply `work` to tasks. Each starts when there is a task for it."""

    def __init__(self, work: Callable[[Task], Answer], most: int) -> None:
        self._work = work
        self._most = most
        self._processes: dict[Connection, BaseProcess] = {}

    def __enter__(self) -> Workers[Task, Answer]:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.kill()
        for pipe, process in self._processes.items():
            process.join()
            pipe.close()

    def map(self, tasks: Iterable[Task], ahead: int) -> Iterator[Answer]:
        """Yield the answers in order. At most `ahead` tasks are begun and not yet yielded, which bounds the memory."""
        waiting = iter(tasks)
        task = next(waiting, None)
        busy: dict[Connection, int] = {}
        answers: dict[int, Answer] = {}
        begun = due = 0
        while task is not None or due < begun:
            while task is not None and len(busy) < self._most and begun - due < ahead:
                pipe = self._send(task, next((pipe for pipe in self._processes if pipe not in busy), None))
                busy[pipe], begun, task = begun, begun + 1, next(waiting, None)
            if due in answers:
                yield answers.pop(due)
                due += 1
            ready = wait(list(busy), 0 if due in answers else None) if busy else []
            for pipe in [pipe for pipe in busy if pipe in ready]:
                answers[busy.pop(pipe)] = self._receive(pipe)

    def _send(self, task: Task, pipe: Connection | None) -> Connection:
        """Give a task to the idle worker with this pipe, or else to a new one. Return the worker's pipe."""
        try:
            pipe = pipe or self._start()
            pipe.send(task)
        except OSError as error:
            if pipe is not None:
                raise self._lost(pipe) from None
            raise LatticeError(f"cannot start a worker: {error.strerror}", hint="Try a smaller `-j`.") from None
        return pipe

    def _start(self) -> Connection:
        context: Any = multiprocessing.get_context("fork" if _FORKS else "spawn")
        ours, theirs = context.Pipe()
        inherited = [ours, *self._processes] if _FORKS else []
        process = context.Process(target=_serve, args=(self._work, theirs, inherited, gc.get_threshold()), daemon=True)
        # A signal may reach the whole group, and must wait until the worker has put the parent's handlers aside.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, _stops()) if _FORKS else None
        try:
            with warnings.catch_warnings():
                # We start no thread. Those of a model's numerical library are idle, and are made anew after a fork.
                warnings.filterwarnings("ignore", ".*multi-threaded, use of fork", DeprecationWarning)
                process.start()
            self._processes[ours] = process
        finally:
            theirs.close()
            if mask is not None:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        pipe: Connection = ours
        return pipe

    def _receive(self, pipe: Connection) -> Answer:
        answer: Answer
        try:
            answer, failure = pipe.recv()
        except (EOFError, OSError):
            raise self._lost(pipe) from None
        if failure:
            raise failure
        return answer

    def _lost(self, pipe: Connection) -> LatticeError:
        process = self._processes[pipe]
        process.join(5)
        status = process.exitcode or 0
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return LatticeError(f"a worker {how}", hint="If memory ran out, try a smaller `-j`.")


def _stops() -> list[int]:
    return [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]


def _serve(
    work: Callable[[Any], object], pipe: Connection, inherited: Sequence[Connection], thresholds: tuple[int, int, int]
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # as with Ctrl-C, the parent ends its workers
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _stops())
    gc.set_threshold(*thresholds)
    for other in inherited:
        other.close()  # or the death of the parent would close no pipe, and leave us waiting
    try:
        while True:
            pipe.send(_reply(work, pipe.recv()))
    except (EOFError, OSError, MemoryError):  # the parent is gone, or will report that we are
        return


def _reply(work: Callable[[Any], object], task: object) -> tuple[object, Exception | None]:
    """Return the answer to a task, or else the error that the parent is to raise."""
    try:
        with memory.watched():
            return work(task), None
    except Exception as error:
        if memory.ran_out(error):
            return None, MemoryError()
        return None, LatticeError("a worker failed", hint=traceback.format_exc().rstrip())
