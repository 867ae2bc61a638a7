"""Warnings as data, so that one process can give them all, in the order of a serial run."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..text.errors import LatticeError, LatticeWarning, Place


class Notice(NamedTuple):
    message: str
    place: Place | None
    hint: str


@contextlib.contextmanager
def diverted(keep: Callable[[Notice], None]) -> Iterator[None]:
    def show(message: Warning | str, *_: object, **__: object) -> None:
        if isinstance(message, LatticeWarning):
            keep(Notice(*message.parts))

    with warnings.catch_warnings():
        warnings.simplefilter("always", LatticeWarning)
        warnings.showwarning = show
        yield


@contextlib.contextmanager
def recorded(keep: Callable[[Notice | LatticeError], None]) -> Iterator[None]:
    """An error, which ends the block, is kept after the warnings that came before it."""
    with diverted(keep):
        try:
            yield
        except LatticeError as error:
            keep(error)
