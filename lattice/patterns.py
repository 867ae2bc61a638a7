"""Users' regular expressions, which are written in ICU's dialect, as CG-3's are."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from functools import reduce
from operator import or_

from .errors import LatticeError, Place
from .memo import Memo

Searcher = Callable[[str], re.Match[str] | None]

_JOIN_AFTER = 300  # texts
_ATOMIC = r"\\.|\[\^?\]?(?:[^\]\\]|\\.)*\]"  # an escape or a class, in which brackets are plain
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


class Patterns:
    """Many patterns, each with some bits, to be tried on many texts.

    Once they have been tried often enough to repay it, those that allow it are joined into one expression of
    optional lookaheads, which answers for all of them in a single call.
    """

    def __init__(self) -> None:
        self._separate: list[tuple[Searcher, int]] = []
        self._joined: Searcher | None = None
        self._markers: list[int] = []  # the bits of each group of the joined expression
        self._outcomes = Memo(self._outcome)
        self._tries = 0

    def add(self, search: Searcher, bits: int) -> None:
        self._separate.append((search, bits))

    def matching(self, text: str) -> int:
        """The bits of all the patterns that match."""
        found = self._joined and self._joined(text)
        bits = self._outcomes[found.groups()] if found and found.lastindex else 0
        if self._separate:
            for search, own in self._separate:
                if search(text):
                    bits |= own
            self._tries += 1
            if self._tries == _JOIN_AFTER:
                self._join()
        return bits

    def _outcome(self, groups: tuple[str | None, ...]) -> int:
        return reduce(or_, [bits for bits, group in zip(self._markers, groups, strict=True) if group is not None])

    def _join(self) -> None:
        pieces, separate = [], []
        for search, bits in self._separate:
            compiled = getattr(search, "__self__", None)
            if not isinstance(compiled, re.Pattern) or not _is_joinable(compiled.pattern):
                separate.append((search, bits))
                continue
            pattern = re.sub(rf"({_ATOMIC})|\((?!\?)", lambda found: found[1] or "(?:", compiled.pattern)
            pieces.append(f"(?:(?=(?{'i' if compiled.flags & re.IGNORECASE else ''}:{pattern}))()|)")
            self._markers.append(bits)
        self._joined, self._separate = re.compile("".join(pieces)).match, separate


def _is_joinable(pattern: str) -> bool:
    """It is anchored throughout, and has no flags, names or references that its neighbours could disturb."""
    if not pattern.startswith("^") or re.search(r"\\[1-9]|\(\?[^:=!]", pattern):
        return False
    outside = re.sub(_ATOMIC, "", pattern)
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return "|" not in outside
