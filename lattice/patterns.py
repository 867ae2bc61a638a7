"""Users' regular expressions, which are written in ICU's dialect, as CG-3's are."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from typing import Generic, TypeVar

from .errors import LatticeError, Place

Searcher = Callable[[str], re.Match[str] | None]

T = TypeVar("T")

_JOIN_AFTER = 300  # texts
_ICU_ONLY = re.compile(r"\\[pPXhRG]|\[:|&&|--\[|[*+?}]\+|\(\?>|\(\?<[A-Za-z]")
_ESCAPE = re.compile(r"\\Q(.*?)(?:\\E|\Z)|\\x\{([0-9A-Fa-f]{1,6})\}|\\.", re.DOTALL)


def searcher(pattern: str, ignore_case: bool, place: Callable[[], Place]) -> Searcher:
    """The `search` of a compiled pattern. The `regex` library is loaded only for what `re` lacks."""
    pattern = _ESCAPE.sub(_translate, pattern)
    if not _ICU_ONLY.search(pattern):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")  # such as a nested set, which `re` would misread
                return re.compile(pattern, re.IGNORECASE if ignore_case else 0).search
        except (re.error, Warning, OverflowError, RecursionError):
            pass
    import regex

    try:
        return regex.compile(pattern, regex.V1 | (regex.IGNORECASE if ignore_case else 0)).search  # type: ignore[return-value]
    except (regex.error, OverflowError, RecursionError) as error:
        raise LatticeError(f"bad regular expression: {getattr(error, 'msg', error)}", place()) from None


def _translate(escape: re.Match[str]) -> str:
    if escape[1] is not None:
        return re.escape(escape[1])
    if escape[2]:
        return f"\\U{int(escape[2], 16):08x}"
    return "\\Z" if escape[0] == "\\z" else escape[0]


def literal_start(pattern: str) -> str:
    """How every match must begin, if that is `"`, `"<` or `"*`; empty otherwise, or if in doubt."""
    found = re.match(r'"(?![?*{])(?:(?:<|\\[<*])(?![?*{]))?', pattern)
    return found[0].replace("\\", "") if found and "|" not in pattern else ""


class Patterns(Generic[T]):
    """Many patterns, each with a value, to be tried on many texts.

    Once they have been tried often enough to repay it, those that allow it are joined into one expression of
    optional lookaheads, which answers for all of them in a single call.
    """

    def __init__(self) -> None:
        self._separate: list[tuple[Searcher, T]] = []
        self._joined: re.Pattern[str] | None = None
        self._markers: list[tuple[int, T]] = []
        self._tries = 0

    def add(self, search: Searcher, value: T) -> None:
        self._separate.append((search, value))

    def matching(self, text: str) -> list[T]:
        self._tries += 1
        if self._tries == _JOIN_AFTER:
            self._join()
        values = [value for search, value in self._separate if search(text)] if self._separate else []
        if self._joined and (found := self._joined.match(text)) and found.lastindex:
            groups = found.groups()
            values += [value for group, value in self._markers if groups[group] is not None]
        return values

    def _join(self) -> None:
        pieces, separate, groups = [], [], 0
        for search, value in self._separate:
            compiled = getattr(search, "__self__", None)
            if not isinstance(compiled, re.Pattern) or not _is_joinable(compiled.pattern):
                separate.append((search, value))
                continue
            pieces.append(f"(?:(?=(?{'i' if compiled.flags & re.IGNORECASE else ''}:{compiled.pattern})())|)")
            groups += compiled.groups + 1
            self._markers.append((groups - 1, value))
        self._joined, self._separate = re.compile("".join(pieces)), separate


def _is_joinable(pattern: str) -> bool:
    """It is anchored throughout, and has no flags, names or references that its neighbours could disturb."""
    if not pattern.startswith("^") or re.search(r"\\[1-9]|\(\?[^:=!]", pattern):
        return False
    outside = re.sub(r"\\.|\[\^?\]?(?:[^\]\\]|\\.)*\]", "", pattern)
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return "|" not in outside
