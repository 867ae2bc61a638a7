"""Passages into one output for people: a table, a spreadsheet, a page or the running text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from . import PRESENTERS
from .reports.display import Display
from .reports.passages import Passage, numbered


def presented(passages: Iterable[Passage], format: str, display: Display, by_request: bool) -> Iterator[str]:
    """With `by_request`, each request on a pipe gets a whole table or page of its own, and a NUL after it."""
    write, rest = PRESENTERS[format].write, numbered(passages)
    if not by_request or format == "text":  # running text has no frame, and keeps the NULs of its input
        yield from write(rest, display)
        return
    for first in rest:
        if first.has_words or first.is_malformed or first.ends_request:
            request = _Request(first, rest)
            yield "".join(write(request, display)) + "\0" * request.last.ends_request


class _Request:
    """The passages up to a NUL. It reads nothing after that, since the sender is waiting for its answer."""

    def __init__(self, first: Passage, rest: Iterator[Passage]) -> None:
        self.last = first
        self._rest = rest

    def __iter__(self) -> Iterator[Passage]:
        yield self.last
        while not self.last.ends_request and (following := next(self._rest, None)) is not None:
            self.last = following
            yield following
