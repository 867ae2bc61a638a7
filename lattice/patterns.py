"""Users' regular expressions, which are written in ICU's dialect, as CG-3's are."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable

from .errors import LatticeError, Place

Searcher = Callable[[str], re.Match[str] | None]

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
    """Marks of punctuation with which every match must begin; empty if there are none, or if in doubt."""
    found = re.match(r"""(?:(?:["<]|\\[<*])(?![?*{]))*""", pattern)
    return found[0].replace("\\", "") if found and "|" not in pattern else ""
