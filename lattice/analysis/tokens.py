"""Cutting the text between two blanks into tokens: words, numbers, addresses, punctuation and emoji."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from ..text.errors import Place
from ..text.normalisation import fold
from ..text.regexes import Searcher, searcher
from .description import AnalyserData, SourceLine

_WORD = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}\u00ad\u200c\u200d\u2060]*+"
_TOKEN = "|".join(
    [
        r"(?:(?i:https?|ftp)://|www\.)[^<>\"“”«»]*[\p{L}\p{N}/=#]",  # a web address
        r"[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+",  # a mail address
        r"(?:\p{L}\p{M}*\.){2,}(?!\p{L}{2})",  # U.S., i.e.
        # A word may hold hyphens, apostrophes and underscores, and a number its separators: 1,000.50, 2004.eko.
        rf"{_WORD}(?:(?:[-\u2010\u2011'’ʼ´·]|_++|(?<=\p{{N}})(?:[.,:/](?=\p{{N}})|\.(?=\p{{Ll}})))(?:{_WORD}))*+",
        r"\.{2,}|-{2,}|''|``|[!?]+|[*=~#_]{2,}",
        r"\X",
    ]
)
_INITIAL = re.compile(r"[^\W\d_]\.")


class PlacedWord(NamedTuple):
    """A word, and the stretch of text that it stands for. The words of a contraction all have the same stretch."""

    form: str
    start: int
    end: int


def whole_match(regex: str, line: SourceLine) -> Searcher:
    """Return the search for a user's regular expression that must match all of a token, in any letter case."""
    return searcher(f"^(?:{regex})$", True, lambda: Place(*line))


@cache
def _finder() -> Any:
    import regex

    return regex.compile(_TOKEN)


def default_spans(chunk: str) -> list[tuple[int, int]]:
    """Return the start and end of each token in a text with no blanks, as it is cut before any line of a pack acts."""
    return [found.span() for found in _finder().finditer(chunk)]


class Tokeniser:
    """Cuts a run of characters into words, and keeps abbreviations whole. `split` cuts one token into its words."""

    def __init__(self, description: AnalyserData, split: Callable[[str], list[PlacedWord]]) -> None:
        self._description = description
        self._split = split
        self._regexes = [whole_match(*each) for each in description.abbreviation_regexes]

    def tokens(self, chunk: str, ends_sentence: bool = False) -> list[PlacedWord]:
        """Return the words of a run of characters with no blank in it.

        At the end of a sentence, the full stop after an initial or an ordinal is taken to be the sentence's own.
        """
        if chunk.isalpha():
            return self._split(chunk)
        size = len(chunk)
        is_before_comma = chunk[-1] == "," and chunk[:-1].isalpha()  # the commonest case, which needs no search
        spans = [(0, size - 1), (size - 1, size)] if is_before_comma else self._spans(chunk, ends_sentence)
        return [
            PlacedWord(form, start + first, start + last)
            for start, end in spans
            for form, first, last in self._split(chunk[start:end])
        ]

    def _spans(self, chunk: str, ends_sentence: bool) -> list[tuple[int, int]]:
        spans, at = default_spans(chunk), 0
        while at + 1 < len(spans):
            start, size = spans[at][0], 1
            for count in (6, 4, 2):  # an abbreviation may have stops inside it: m.in., J.-C.
                text = chunk[start : spans[at : at + count][-1][1]]
                if text.endswith(".") and self._is_abbreviation(text, ends_sentence):
                    size = count
                    break
            if size == 1 and fold(chunk[start : spans[at + 1][1]]) in self._description.whole:
                size = 2  # a word with a mark at one end, which nothing joins to another: l'(…), 'em, R$
            spans[at : at + size] = [(start, spans[at : at + size][-1][1])]
            at += 1
        return spans

    def _is_abbreviation(self, text: str, ends_sentence: bool) -> bool:
        if fold(text) in self._description.abbreviations:
            return True
        is_initial = text[0].isupper() and _INITIAL.fullmatch(text)
        return not ends_sentence and bool(is_initial or any(search(text) for search in self._regexes))
