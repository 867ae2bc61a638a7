"""Running out of memory in good order.

Python needs a little memory to unwind an exception, and with none left it may loop for ever, deaf to signals. So under
a limit such as `ulimit -v`, a timer raises `MemoryError` shortly before the limit is reached.
"""

from __future__ import annotations

import contextlib
import errno
import os
import signal
import sys
from collections.abc import Iterator

HINT = "Try a smaller `-j`, or smaller lexicons. docs/performance.md says how much memory a run needs."
_SIZES = "/proc/self/statm"  # in pages
_SPARE = 8 << 20  # bytes
_INTERVAL = 0.004  # seconds of processor time, in which small objects fill much less than is spare


@contextlib.contextmanager
def watched() -> Iterator[None]:
    """Raise `MemoryError` in the block when it nears a limit on the process's memory. With no limit, do nothing."""
    if not (limits := _limits()):
        yield
        return

    def check(*_: object) -> None:
        if _room(limits) < _SPARE:
            signal.setitimer(signal.ITIMER_VIRTUAL, 100 * _INTERVAL, _INTERVAL)  # which leaves time to unwind
            raise MemoryError

    signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _INTERVAL, _INTERVAL)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def ran_out(error: BaseException | None) -> bool:
    """Return whether this error, or one that led to it, says that there is no memory left."""
    while error is not None:
        if isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM):
            return True
        if isinstance(error, ImportError) and "failed to map segment" in str(error):
            return True
        error = error.__cause__ or error.__context__
    return False


def _limits() -> dict[int, int]:
    """Return each limit in bytes, by the column of `_SIZES` that it bounds. Only Linux has that file."""
    if sys.platform != "linux":
        return {}
    import resource

    limits = {0: resource.getrlimit(resource.RLIMIT_AS)[0], 5: resource.getrlimit(resource.RLIMIT_DATA)[0]}
    return {column: limit for column, limit in limits.items() if limit != resource.RLIM_INFINITY}


def _room(limits: dict[int, int]) -> int:
    """Return the bytes that are left under the nearest limit."""
    try:
        with open(_SIZES, "rb", buffering=0) as file:
            sizes = file.read(200).split()
    except OSError:
        return _SPARE
    return min([limit - int(sizes[column]) * os.sysconf("SC_PAGE_SIZE") for column, limit in limits.items()])
