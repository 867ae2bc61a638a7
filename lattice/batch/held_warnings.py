"""Warnings as data, so that one process can give them all, in the order of a serial run."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from ..text.errors import LatticeError, LatticeWarning, Place, warn

T = TypeVar("T")


class HeldWarning(NamedTuple):
    """A warning that has not been given yet, as the arguments of `warn`."""

    message: str
    place: Place | None
    hint: str


@contextlib.contextmanager
def diverted(keep: Callable[[HeldWarning], None]) -> Iterator[None]:
    """Pass the warnings of the block to `keep`, and show none."""

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if isinstance(message, LatticeWarning):
            keep(HeldWarning(*message.parts))

    with warnings.catch_warnings():
        warnings.simplefilter("always", LatticeWarning)
        warnings.showwarning = show
        yield


@contextlib.contextmanager
def recorded(keep: Callable[[HeldWarning | LatticeError], None]) -> Iterator[None]:
    """Pass the warnings of the block to `keep`, and then any error, which ends the block and is not raised."""
    with diverted(keep):
        try:
            yield
        except LatticeError as error:
            keep(error)


def replayed(events: Iterable[T | HeldWarning | LatticeError]) -> Iterator[T]:
    """Yield the items among these events, and give each warning and raise the error when its turn comes."""
    for event in events:
        if isinstance(event, HeldWarning):
            warn(*event)
        elif isinstance(event, LatticeError):
            raise event
        else:
            yield event
