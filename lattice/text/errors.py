"""The one error and the one warning that reach users, and how they point at a file."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

_SHOWN = 100  # characters of a long line that are shown on either side of the fault


class Place(NamedTuple):
    """A spot in a file. Lines and columns count from 1; 0 means that they are not known."""

    file: str
    line: int = 0
    column: int = 0
    text: str = ""  # the whole line
    width: int = 1
    table: str = ""  # in a database, where `line` is the rowid

    def __str__(self) -> str:
        file = f"{self.file}:{self.table}" if self.table else self.file
        return f"{file}:{self.line}" if self.line else file

    def at(self, column: int, width: int = 1) -> Place:
        """Return the place of some characters on the same line."""
        return self._replace(column=column, width=width)


class LatticeError(Exception):
    """Bad input, a bad grammar or lexicon, or bad usage. `str(error)` is the full report."""

    def __init__(self, message: str, place: Place | None = None, hint: str = "") -> None:
        super().__init__(message, place, hint)
        self.message = message
        self.hint = hint
        self.place = place
        self.file = place.file if place else None
        self.line = (place.line or None) if place else None
        self.column = (place.column or None) if place else None

    def __str__(self) -> str:
        return _report(self.message, self.place, self.hint)


class UndefinedError(LatticeError):
    """A file of a pack uses a name that nothing defines, perhaps because the defining file is switched off."""

    def __init__(self, message: str, place: Place | None = None, hint: str = "", name: str = "") -> None:
        super().__init__(message, place, hint)
        self.name = name


class LatticeWarning(UserWarning):
    """Something that a user should know of, though the run goes on."""

    def __init__(self, message: str = "", place: Place | None = None, hint: str = "") -> None:
        super().__init__(_report(message, place, hint))
        self.parts = message, place, hint


class Once(str):
    """The message of a warning that a command gives only once, however many files and processes meet its cause."""


def warn(message: str, place: Place | None = None, hint: str = "") -> None:
    """Issue a `LatticeWarning`, which is laid out as an error is."""
    warnings.warn(LatticeWarning(message, place, hint), stacklevel=2)


@contextlib.contextmanager
def diverted(keep: Callable[[LatticeWarning], None] = lambda warning: None) -> Iterator[None]:
    """Show none of the warnings of the block. Each `LatticeWarning` is passed to `keep`, which by default drops it."""

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if isinstance(message, LatticeWarning):
            keep(message)

    with warnings.catch_warnings():
        warnings.simplefilter("always", LatticeWarning)
        warnings.showwarning = show
        yield


def closest(word: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    """Return the known word that `word` is most likely a misspelling of, if any is like it."""
    import difflib

    by_lower = {name.lower(): name for name in known}
    found = difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=likeness)
    return by_lower[found[0]] if found else None


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """Return a hint that names the known word closest to `word`, or `otherwise` if none is close."""
    match = closest(word, known)
    return f"Did you mean `{match}`?" if match else otherwise


def suggestion_and_list(word: str, known: Collection[str], opening: str) -> str:
    """Return any `suggestion`, and then a sentence with this opening that lists all the known words."""
    return f"{suggestion(word, known)} {opening} {', '.join(known)}.".strip()


def _report(message: str, place: Place | None, hint: str) -> str:
    lines = [message]
    if place is not None:
        lines = [f"{place}:{place.column}: {message}" if place.column else f"{place}: {message}"]
        if place.text.strip():
            lines += _excerpt(place)
    return "\n".join([*lines, hint] if hint else lines)


def _excerpt(place: Place) -> list[str]:
    text = "".join(c if c.isprintable() else " " for c in place.text.rstrip("\r\n"))
    offset = max(place.column - 1, 0)
    if len(text) > offset + _SHOWN:
        text = text[: offset + _SHOWN] + "…"
    if offset > _SHOWN:
        text, offset = "…" + text[offset - _SHOWN :], _SHOWN + 1
    number = f"{place.line:>5}"
    lines = [f"{number} | {text}"]
    if place.column:
        carets = "^" * max(1, min(place.width, len(text) - offset))
        lines.append(f"{' ' * len(number)} | {' ' * offset}{carets}")
    return lines
