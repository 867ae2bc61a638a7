"""Tests on the tags of a reading, which both a grammar's sets and a lexicon's conditions are made of.

A test sees a reading as a list of texts: its word form as `"<form>"`, its lemma as `"lemma"`, and each of its tags.
`find` tries one test on one text, and gives what a regex captures. `TagIndex` tries many tests on one text at once.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from enum import Enum, auto
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

from ..caching.memo import Memo
from ..text.normalisation import composed, plain_spelling, usual_spellings
from ..text.regexes import RegexSet, Searcher, literal_start

_NUMBER = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_COMPARISON = re.compile(rf"<([^<>=:!]+)([<>!=:][=:]|[=:][<>]|<>|[<>=:])({_NUMBER}|MIN|MAX)>")
_OPERATORS = {"<>": "!=", "==": "=", "=<": "<=", "=>": ">="}  # after each `:` is read as `=`
_MARK_BY_NAME = re.compile(r"\\(?:[uxUNX]|p\{[^}]*M)|\[:M")
_ANY_LEMMA = '".*"r'  # as in CG-3, this regex matches no word form


class Kind(Enum):
    """The kinds of test, each with an example in the notation of a grammar."""

    PLAIN = auto()  # noun, "word"
    ANY = auto()  # *
    CASELESS = auto()  # "word"i
    REGEX = auto()  # "w.*"r, /w/r
    NUMERIC = auto()  # <gap>3>
    META = auto()  # META:/-/r, on the text after a word
    VARIABLE = auto()  # "$1"v
    COHORT = auto()  # _TARGET_, _MARK_, _ATTACHTO_, _SAME_BASIC_


class Comparison(NamedTuple):
    """A numeric tag such as `<gap>3>`, which stands for all the numbers that meet it."""

    name: str
    operator: str
    value: float | str  # a number, or else `MIN` or `MAX`, which mean the extremes in the cohort


class Tag(NamedTuple):
    """A tag of a grammar or lexicon, which is a test on one text of a reading."""

    spelling: str  # with its modifiers, which makes it the tag's identity
    kind: Kind
    text: str  # without its modifiers
    fail_fast: bool = False  # it is written with `^`, so a reading that has it is not in the set
    search: Searcher | None = None
    comparison: Comparison | None = None
    canonical_only: bool = False  # this lemma does not match the citation form of an MWE
    # A second test that is as good as this one: the tag without the odd spaces and invisible characters that a word
    # processor left in it. This mends the grammar, so it holds even where the text's words are compared exactly.
    meant: Tag | None = None


def find(tag: Tag, text: str, exactly: bool = True) -> tuple[str, ...] | None:
    """Return the groups that a tag captures in one text of a reading, or None if the text does not pass.

    The groups are spelt as in the reading, if possible. Unless words are compared `exactly`, a lemma or a word form
    also passes in its other spellings.
    """
    spellings = [text] if text.isascii() else [text, composed(text)]
    if not exactly and text[:1] == '"':
        spellings += _spellings(text, [tag.text] if plain_spelling(tag.text) == plain_spelling(text) else [])
    for spelling in dict.fromkeys(spellings):
        if (found := _find_in_spelling(tag, spelling)) is not None:
            return found
    return tag.meant and find(tag.meant, text, exactly)


def _find_in_spelling(tag: Tag, text: str) -> tuple[str, ...] | None:
    if tag.search is not None:
        if tag.spelling == _ANY_LEMMA and is_word_form(text):
            return None
        found = tag.search(text)
        return found.groups("") if found else None
    if tag.comparison is not None:
        given = comparison(text)
        return () if given and given.name == tag.comparison.name and overlap(tag.comparison, given) else None
    same = tag.text.casefold() == text.casefold() if tag.kind is Kind.CASELESS else tag.text == text
    return () if same or tag.kind is Kind.ANY else None


def _spellings(word: str, in_tags: Iterable[str]) -> list[str]:
    """Return the spellings that count as this word: the usual ones, and those that it has `in_tags`.

    So `"d'"` finds *d’*, and the reverse. Quotation marks, which have no letter, stay apart.
    """
    return [*usual_spellings(word), *in_tags] if any(map(str.isalnum, word)) else [word]


class TagIndex:
    """Many tags, filed so that a few look-ups find all those that a text passes.

    Each tag is added with a number of the caller's choice. An answer is a bit mask, which joins the bits that
    `bits_of` gives for the numbers of the tags that pass. By default a tag's number is its bit.
    """

    def __init__(self, bits_of: Callable[[int], int] = int) -> None:
        self._bits_of = bits_of
        self._plain: dict[str, int] = {}
        self._canonical_only: dict[str, int] = {}
        self._caseless: dict[str, list[int]] = {}
        self._numeric: dict[str, list[tuple[Tag, int]]] = {}  # by the name that they compare
        self._regexes: list[tuple[Tag, int]] = []
        self._regexes_by_start = Memo(self._regexes_for)
        self._odd_spellings: dict[str, list[str]] = {}  # the texts that are not in their plain spelling, by that

    def add(self, tag: Tag, number: int) -> None:
        """File a plain, caseless, numeric or regex tag. The caller adds its `meant` tag, if it has one."""
        if (plain := plain_spelling(tag.text)) != tag.text:
            self._odd_spellings.setdefault(plain, []).append(tag.text)
        if tag.kind is Kind.PLAIN:
            (self._canonical_only if tag.canonical_only else self._plain)[tag.text] = number
        elif tag.kind is Kind.CASELESS:
            self._caseless.setdefault(tag.text.casefold(), []).append(number)
        elif tag.comparison is not None:
            self._numeric.setdefault(tag.comparison.name, []).append((tag, number))
        else:
            self._regexes.append((tag, number))
            self._regexes_by_start.clear()

    def passed(self, text: str, is_citation: bool = False) -> int:
        """Return the bits of the tags that one text of a reading passes, or the citation form of an MWE in quotes."""
        bits_of, given = self._bits_of, text
        text = text if text.isascii() else composed(text)
        bits = bits_of(self._plain[text]) if text in self._plain else 0
        for tag, number in self._regexes if text != given else ():
            bits |= bits_of(number) if _names_accents(tag) and find(tag, given) is not None else 0
        if text in self._canonical_only and not is_citation:
            bits |= bits_of(self._canonical_only[text])
        for number in self._caseless.get(text.casefold(), ()) if self._caseless else ():
            bits |= bits_of(number)
        if self._regexes:
            bits |= self._regexes_by_start[text[:2] if text[:2] in ('"<', '"*') else text[:1]].matching(text)
        if self._numeric and text[:1] == "<" and (numeric := comparison(text)):
            for tag, number in self._numeric.get(numeric.name, ()):
                bits |= bits_of(number) if tag.comparison and overlap(tag.comparison, numeric) else 0
        return bits

    def passed_in_any_spelling(self, word: str, is_citation: bool = False) -> int:
        """Return the bits of the tags that a lemma or a word form in quotes passes, however the tags spell it."""
        if word.isascii() and "'" not in word and word not in self._odd_spellings:
            return self.passed(word, is_citation)
        spellings = _spellings(word, self._odd_spellings.get(plain_spelling(word), ()))
        return reduce(or_, [self.passed(spelling, is_citation) for spelling in spellings])

    def _regexes_for(self, start: str) -> RegexSet:
        """Return the regexes that could match a text that starts with these marks, and with no further ones."""
        regexes = RegexSet()
        for tag, number in self._regexes:
            possible = tag.text[0] == "/" or start.startswith(literal_start(tag.text))
            if tag.search and possible and not (tag.spelling == _ANY_LEMMA and start == '"<'):
                regexes.add(tag.search, self._bits_of(number))
        return regexes


@lru_cache(maxsize=4096)
def _names_accents(tag: Tag) -> bool:
    """Return whether a regex may be looking for a combining accent, which a composed text does not show."""
    return bool(_MARK_BY_NAME.search(tag.text)) or any(map(unicodedata.combining, tag.text))


def comparison(text: str) -> Comparison | None:
    """Return what a numeric tag says, or None if the text is not one."""
    found = _COMPARISON.fullmatch(text)
    if found is None:
        return None
    name, operator, value = found[1], found[2].replace(":", "="), found[3]
    return Comparison(name, _OPERATORS.get(operator, operator), value if value[0] == "M" else float(value))


def overlap(wanted: Comparison, given: Comparison) -> bool:
    """Return whether some number meets both comparisons. As in CG-3, two `!=` must name the same number."""
    a, b = wanted.value, given.value
    if isinstance(a, str) or isinstance(b, str):
        return False
    if wanted.operator == given.operator == "!=":
        return a == b
    numbers = (min(a, b) - 1, a, (a + b) / 2, b, max(a, b) + 1)
    return any(_meets(x, wanted.operator, a) and _meets(x, given.operator, b) for x in numbers)


def _meets(number: float, operator: str, value: float) -> bool:
    if operator == "!=":
        return number != value
    return ("=" if number == value else "<" if number < value else ">") in operator


def is_word_form(text: str) -> bool:
    """Return whether a text is written as a word form is: `"<form>"`."""
    return text.startswith('"<') and text.endswith('>"')


def is_lemma(text: str) -> bool:
    """Return whether a text is written as a lemma is: `"lemma"`."""
    return len(text) > 1 and text[0] == text[-1] == '"' and not is_word_form(text)
