"""Waits for a file to be saved."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable

Stamp = tuple[int, int, int] | None

_INTERVAL = 0.02  # seconds between looks
_SETTLING = 0.01  # an editor may save in several steps


def stamp(path: str) -> Stamp:
    """Return a value that changes whenever the file is saved, or None if there is no such file."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


class Watch:
    """Polls files for changes. `paths` is asked again each time, since a pack's folder may gain a file."""

    def __init__(self, paths: Callable[[], Iterable[str]]) -> None:
        self._paths = paths
        self._others: set[str] = set()
        self._seen = self._look()

    def add(self, paths: Iterable[str]) -> None:
        """Also watch these files, which came to light in a run, such as those that a grammar includes."""
        for path in set(paths).difference(self._seen):
            self._others.add(path)
            self._seen[path] = stamp(path)

    def wait(self) -> list[str]:
        """Wait for a save, and return the files that have changed since the last wait, even during a run."""
        while (now := self._look()) == self._seen:
            time.sleep(_INTERVAL)
        while True:
            time.sleep(_SETTLING)
            if now == (now := self._look()):
                break
        before, self._seen = self._seen, now
        return [path for path in sorted({*before, *now}) if before.get(path) != now.get(path)]

    def _look(self) -> dict[str, Stamp]:
        return {path: stamp(path) for path in [*self._paths(), *self._others]}
