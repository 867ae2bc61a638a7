"""The process of a command: its standard streams, the signals that stop it, and its end."""

from __future__ import annotations

import contextlib
import gc
import io
import os
import signal
import sys
from collections.abc import Callable
from typing import Any, NoReturn

from ..batch import memory
from ..text.errors import LatticeError

_STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_GRACE = 5  # seconds that a stopped command has to clear up


class _Stopped(BaseException):
    """Unwinds the command, so that its workers end and its partial files are removed."""


class _Stopper:
    """Stops the command at the first signal. Those that follow must not disturb the clearing up."""

    def __init__(self) -> None:
        self.status = 0  # the exit status that the signal calls for
        self.is_running = True
        for number in _STOPS:
            if number == signal.SIGTERM or signal.getsignal(number) != signal.SIG_IGN:  # as `nohup` leaves it
                signal.signal(number, self._stop)
        sys.unraisablehook = self._on_unraisable

    def _stop(self, number: int, _: object) -> None:
        if not self.is_running:
            os._exit(self.status or 128 + number)
        if not self.status:
            self.status = 128 + number
            _call_later(_GRACE, lambda *_: os._exit(self.status))
            raise _Stopped

    def _on_unraisable(self, event: Any) -> None:
        """Python drops an exception that is raised in a finaliser, so a stop that met one is made again."""
        if isinstance(event.exc_value, _Stopped):
            number, self.status = self.status - 128, 0
            _call_later(0.01, lambda _, frame: self._stop(number, frame))
        elif not (self.status or isinstance(event.exc_value, MemoryError)):
            sys.__unraisablehook__(event)


def run_and_exit(main: Callable[[], int]) -> NoReturn:
    """Run a command. The process ends without taking its caches apart, which would add a tenth to a long run."""
    gc.set_threshold(500_000, 20, 100)  # the caches are many small objects that a collection only wades through
    _prepare_streams()
    status, stopper = 2, None
    try:
        stopper = _Stopper()
        status = _flushed(_status_of(main))
        stopper.is_running = False
    except BaseException:  # an import or a library may have turned `_Stopped` into another exception
        if not (stopper and stopper.status):
            raise
    os._exit(stopper.status or status)


def say(message: object) -> None:
    """Write a line to standard error. If that fails, there is nobody left to tell."""
    with contextlib.suppress(OSError):
        print(message, file=sys.stderr, flush=True)


def say_error(error: LatticeError) -> None:
    """Report an error on standard error, after the program's name if it names no file."""
    say(error if error.place else f"lattice: {error}")


def _status_of(main: Callable[[], int]) -> int:
    try:
        with memory.watched():
            return main()
    except SystemExit as stop:  # after `--help`, `--version` or bad usage
        return int(stop.code or 0)
    except Exception as error:
        if not memory.ran_out(error):
            raise
    # The exception is gone by now, and with it the objects that filled the memory.
    say(f"lattice: out of memory\n{memory.HINT}")
    return 2


def _flushed(status: int) -> int:
    """Write out what is left of the output, and return the exit status, which a failure to do so changes."""
    try:
        sys.stdout.flush()
    except BrokenPipeError:
        status = status or 141
    except OSError as error:
        if status != 2:  # or it has been reported
            say(f"lattice: {error.strerror}")
        status = 2
    with contextlib.suppress(OSError):
        sys.stderr.flush()
    return status


def _prepare_streams() -> None:
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # the shell closed it
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(raw := sys.stdout.buffer, io.RawIOBase):  # as under PYTHONUNBUFFERED, where a write may fall short
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), sys.stdout.encoding, line_buffering=True)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for the help; results are written as UTF-8 bytes


def _call_later(seconds: float, handler: Callable[[int, Any], object]) -> None:
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, seconds)
