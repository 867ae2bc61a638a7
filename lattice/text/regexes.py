"""Users' regular expressions, which are written in ICU's dialect, as CG-3's are.

`re` is quick to load and to run, but cannot be interrupted, and reads some expressions and letters otherwise than ICU.
So it gets only the searches that are bound to be short and to have ICU's result. The others are translated for the
`regex` library, which gives up after a time.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from ..caching.memo import Memo
from .backtracking import ATOMIC, work
from .errors import LatticeError, Place

Search = Callable[[str], re.Match[str] | None]

MOST_SECONDS = 1.0  # of processor time, for one search
LARGEST = 100_000  # with its counted repeats written out, as `regex` does in compiling it

_MOST_STEPS = 200_000_000  # of a search that is not timed
_SHORT = 63  # characters, which nearly every word and tag stays within
_JOIN_AFTER = 300  # texts
_READ_OTHERWISE = re.compile(  # syntax that `re` accepts, and may not read as ICU does
    r"\\[vzcpPBQ0]|\\x\{|\\u[dD][89abAB]|\[:|&&|--|[*+?}]\+|\(\?(?![:=!]|<[=!])|\[\^?\]?(?:[^\]\\]|\\.)*(?:\[|\\b)"
)
_CASED_OTHERWISE = re.compile(r"\\[xuUN1-9]|[\0-\u0131]-[^\0-\u012f]")  # these could take in `ı` or `ß`
_READS_LETTERS = re.compile(r"\\[wWbBdDsSZ]")
_STRAIGHT = re.compile(r"(?:\\[pP]\{\w+\}|[^*+?{(])*")  # no repeat and no group, so no second way through it

# The characters on which `re` and ICU may disagree. For any expression, those are the line ends other than `\n`.
# Where it ignores case or asks what a letter is, they are all but the usual ones of a few scripts.
_OTHER_LINE_END = re.compile(r"[\v-\r\x85\u2028\u2029]")
_UNUSUAL = re.compile(r"[^\t -~\xa0-¬®-±´-¸º»¿-Þà-įĲ-ňŊ-žȘ-țΆ-ΏΑ-ΡΣ-ία-ώЀ-ҁҐ-ӿ‐-‧‰-‾€]")


@dataclass(unsafe_hash=True)
class Searcher:
    """A compiled regex. Calling it searches a text, and raises an error if that takes too long."""

    source: str
    ignore_case: bool
    place: Callable[[], Place] = field(compare=False)
    plain: re.Pattern[str] | None = field(default=None, compare=False)
    doubtful: re.Pattern[str] = field(default=_OTHER_LINE_END, compare=False)  # finds what `plain` must not be given
    _timed: Any = field(default=None, compare=False)

    def __call__(self, text: str) -> re.Match[str] | None:
        rounded = (1 << len(text).bit_length()) - 1  # so that few lengths are cached
        if self.plain and self.is_quick(rounded) and not self.doubtful.search(text):
            return self.plain.search(text)
        try:
            return self.timed().search(text, timeout=MOST_SECONDS)  # type: ignore[no-any-return]
        except (TimeoutError, MemoryError, RuntimeError):
            message = f"the regular expression `{self.source[:200]}` takes too long on `{text[:60]}`"
            hint = "Let it match a text in one way only: avoid a repeat inside a repeat, as in `(a+)+`."
            raise self.error(message, hint) from None

    def for_short_texts(self) -> Search:
        """Return a search that does not read the clock, where that is safe for a short text.

        Reading the clock costs several times as much as a short search.
        """
        if self.plain:
            search, is_doubtful = self.plain.search, self.doubtful.search
            return (lambda text: self(text) if is_doubtful(text) else search(text)) if self.is_quick(_SHORT) else self
        straight = _STRAIGHT.fullmatch(self.source) and not self.ignore_case  # `ss` can be matched in two ways
        return self.timed().search if straight else self

    def is_quick(self, length: int) -> bool:
        """Return whether a search of any text of this length is sure to be short."""
        ways, size = work(self.source, length)
        starts = 1 if self.source.startswith("^") and "|" not in self.source else length + 1
        return starts * ways * size <= _MOST_STEPS

    def timed(self) -> Any:
        """Return the regex as the `regex` library compiles it, whose searches can be given a timeout."""
        if self._timed is None:
            import regex

            from .icu import translated

            try:
                source = translated(self.source, self.ignore_case)
                self.check_size(source)
                self._timed = regex.compile(source, regex.V1)
            except LatticeError:
                raise
            except Exception as error:  # its parser lets errors of many types out
                raise self.error(f"bad regular expression: {getattr(error, 'msg', error)}") from None
        return self._timed

    def check_size(self, source: str) -> None:
        """Raise an error if a regex would be too large with its counted repeats written out."""
        if "{" in source and work(source, _SHORT).size > LARGEST:
            message = f"this regular expression has more than {LARGEST:,} parts when its repeats are written out"
            raise self.error(message, "Write `+` or `*` for the large numbers.")

    def error(self, message: str, hint: str = "") -> LatticeError:
        """Return an error that points to where the regex was written."""
        place = self.place()
        return LatticeError(message, place if place.file else None, hint)


def searcher(source: str, ignore_case: bool, place: Callable[[], Place]) -> Searcher:
    """Compile an expression. `place` tells where it was written, and is called only for an error."""
    search = Searcher(source, ignore_case, place)
    if ignore_case or _READS_LETTERS.search(source):
        search.doubtful = _UNUSUAL
    is_cased_otherwise = ignore_case and (_CASED_OTHERWISE.search(source) or _UNUSUAL.search(source))
    if not (is_cased_otherwise or _READ_OTHERWISE.search(source)):
        search.check_size(source)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")  # such as a nested set, which `re` would misread
                search.plain = re.compile(source, re.IGNORECASE if ignore_case else 0)
                return search
        except (re.error, Warning, OverflowError, RecursionError, ValueError):
            pass
    search.timed()
    return search


def literal_start(source: str) -> str:
    """Return how every match must begin, if that is `"`, `"<` or `"*`, and otherwise or in doubt nothing."""
    found = re.match(r'"(?![?*{])(?:(?:<|\\[<*])(?![?*{]))?', source)
    return found[0].replace("\\", "") if found and "|" not in source else ""


class RegexSet:
    """Many regexes, each with a bit mask, to be tried on many texts.

    Once they have been tried often enough to repay it, those that allow it are joined into one expression of
    optional lookaheads, which answers for all of them in a single call.
    """

    def __init__(self) -> None:
        self._all: list[tuple[Searcher, int]] = []
        self._separate: list[tuple[Search, int]] = []  # this and the joined expression are for short texts
        self._joined: Search | None = None
        self._markers: list[int] = []  # the bits of each group of the joined expression
        self._outcomes = Memo(self._outcome)
        self._tries = 0
        self._doubtful = _OTHER_LINE_END  # finds the texts that must go to each regex's own searcher

    def add(self, search: Searcher, bits: int) -> None:
        """Add a regex, with the bits that `matching` is to give for it."""
        self._all.append((search, bits))
        if search.plain and search.is_quick(_SHORT):
            self._separate.append((search.plain.search, bits))
            self._doubtful = _UNUSUAL if search.doubtful is _UNUSUAL else self._doubtful
        else:
            self._separate.append((search.for_short_texts(), bits))

    def matching(self, text: str) -> int:
        """Return the bits of all the regexes that match a text."""
        if len(text) > _SHORT or self._doubtful.search(text):
            return reduce(or_, [own for search, own in self._all if search(text)], 0)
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
            source = re.sub(rf"({ATOMIC})|\((?!\?)", lambda found: found[1] or "(?:", compiled.pattern)
            pieces.append(f"(?:(?=(?{'i' if compiled.flags & re.IGNORECASE else ''}:{source}))()|)")
            self._markers.append(bits)
        self._joined, self._separate = re.compile("".join(pieces)).match, separate


def _is_joinable(source: str) -> bool:
    """Return whether a regex is anchored throughout, and has no flags, names or references that others disturb."""
    if not source.startswith("^") or re.search(r"\\[1-9]|\(\?[^:=!]", source):
        return False
    outside = re.sub(ATOMIC, "", source)
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return "|" not in outside
