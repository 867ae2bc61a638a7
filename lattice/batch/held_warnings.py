"""Holding warnings and errors back among the results of a stage, so that they come in the order of a serial run."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ..text.errors import LatticeError, LatticeWarning, diverted, warn

T = TypeVar("T")


@contextlib.contextmanager
def recorded(keep: Callable[[LatticeWarning | LatticeError], None]) -> Iterator[None]:
    """Pass the warnings of the block to `keep`, and then any error, which ends the block and is not raised."""
    with diverted(keep):
        try:
            yield
        except LatticeError as error:
            keep(error)


def replayed(events: Iterable[T | LatticeWarning | LatticeError]) -> Iterator[T]:
    """Yield the items among these events, and give each warning and raise the error when its turn comes."""
    for event in events:
        if isinstance(event, LatticeWarning):
            warn(*event.parts)
        elif isinstance(event, LatticeError):
            raise event
        else:
            yield event
