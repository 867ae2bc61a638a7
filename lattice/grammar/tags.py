"""The tags of a grammar: plain ones, patterns, comparisons, and those that depend on the rule's run."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ..text.errors import LatticeError, Place
from ..text.normalisation import composed, plain_spelling, usual_spellings
from ..text.regexes import Searcher, searcher
from .typography import as_meant, has_lone_quote


class Kind(Enum):
    PLAIN = auto()
    ANY = auto()  # *
    CASELESS = auto()  # "word"i
    PATTERN = auto()  # "w.*"r, /w/r
    NUMERIC = auto()  # <gap>3>
    META = auto()  # META:/-/r, on the text after a word
    VARIABLE = auto()  # "$1"v
    COHORT = auto()  # _TARGET_, _MARK_, _ATTACHTO_, _SAME_BASIC_


class Comparison(NamedTuple):
    name: str
    operator: str
    value: float | str  # or MIN or MAX, of the cohort


class Tag(NamedTuple):
    spelling: str  # with its modifiers, which makes it the tag's identity
    kind: Kind
    text: str  # without them
    fail_fast: bool = False
    search: Searcher | None = None
    comparison: Comparison | None = None
    canonical_only: bool = False  # this lemma does not match the citation form of an MWE; see `entry_names`
    meant: Tag | None = None  # the tag without its odd spaces and invisible characters, which it matches as well


WILDCARDS = ('".*"r', '"<.*>"r', "<.*>r")  # these unify on the tag that they match

_ESCAPE = re.compile(r"\\(?:u\{([0-9A-Fa-f]{1,8})\}|u([0-9A-Fa-f]{4})|(.))")
_MODIFIED = re.compile(r'(".*"|<.*>|/.*/|(?<=:)")([irvlp]{1,3})', re.DOTALL)  # vislcg3 itself writes `META:"r`
_NUMBER = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_COMPARISON = re.compile(rf"<([^<>=:!]+)([<>!=:][=:]|[=:][<>]|<>|[<>=:])({_NUMBER}|MIN|MAX)>")
_OPERATORS = {"<>": "!=", "==": "=", "=<": "<=", "=>": ">="}  # after each `:` is read as `=`
_MARK_BY_NAME = re.compile(r"\\(?:[uxUNX]|p\{[^}]*M)|\[:M")
_COHORT_TAGS = ("_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_")
_REFUSED = re.compile(r"(?:VSTR:)?(?:VAR|LVAR|PSTR|SET):|_(?:LEFT|RIGHT|PAREN|ENCL|C[1-9])_\Z")


def parse_tag(written: str, place: Callable[[], Place]) -> Tag:
    """Return the tag that is written so in a grammar."""
    tag = _parsed(written, place)
    if written.isascii() or (meant := as_meant(written, is_pattern=tag.search is not None)) == written:
        return tag
    other = _parsed(meant, place)
    return other if other.kind is not tag.kind or tag.kind is Kind.VARIABLE else tag._replace(meant=other)


def _parsed(written: str, place: Callable[[], Place]) -> Tag:
    if written[0] not in '^*_"</MVLP' and "\\" not in written:
        return Tag(written, Kind.PLAIN, written)
    if written[0] == written[-1] == '"' and "\\" not in written:
        return Tag(written, Kind.PLAIN, written)
    fail_fast = written[0] == "^" and len(written) > 1
    text = composed(_ESCAPE.sub(_unescape, written[fail_fast:])) if "\\" in written else written[fail_fast:]
    return classify(text, place)._replace(fail_fast=True) if fail_fast else classify(text, place)


def classify(text: str, place: Callable[[], Place]) -> Tag:
    """The tag that this text spells, once its escapes are resolved."""
    if refused := _REFUSED.match(text):
        raise LatticeError(f"`{refused[0]}` tags are not supported", place())
    if text == "*":
        return Tag(text, Kind.ANY, text)
    if text in _COHORT_TAGS:
        return Tag(text, Kind.COHORT, text)
    if text.startswith("VSTR:"):
        return Tag(text, Kind.VARIABLE, text[5:])
    meta = text.startswith("META:")
    modified = _MODIFIED.fullmatch(text, 5 if meta else 0)
    if modified is None or len(set(modified[2])) < len(modified[2]):
        found = comparison(text)
        return Tag(text, Kind.NUMERIC if found else Kind.PLAIN, text, comparison=found)
    body, modifiers = modified.groups()
    if unknown := set(modifiers) & set("lp"):
        raise LatticeError(f"the tag modifier `{unknown.pop()}` is not supported", place())
    if "v" in modifiers:
        # vislcg3 resolves the escapes of such a string twice, so that `"\\*$1"v` writes no backslash.
        resolved = body if "r" in modifiers else re.sub(r"\\(.)", r"\1", body)
        return Tag(text, Kind.VARIABLE, resolved + modifiers.replace("v", ""))
    if ("r" in modifiers or meta) and not _is_caseless_wildcard(text):
        pattern = body[1:-1] if body[0] == "/" else f"^{body}$"
        return Tag(text, Kind.META if meta else Kind.PATTERN, body, search=searcher(pattern, "i" in modifiers, place))
    return Tag(text, Kind.CASELESS, body[1:-1] if body[0] == "/" else body)


def _is_caseless_wildcard(text: str) -> bool:
    return text.endswith(("ri", "ir")) and f"{text[:-2]}r" in WILDCARDS


def doubt_about(tag: Tag) -> tuple[str, str] | None:
    """Return a warning and its hint, for a tag that vislcg3 accepts though it cannot match what it seems to."""
    if tag.kind is Kind.PLAIN and tag.text.startswith("META:"):
        return "this `META:` tag has no regular expression, so it never matches", "Write `META:/…/r`."
    if not tag.text.isascii() and has_lone_quote(tag.text):
        return "this curly quote has no partner, so it is a part of the tag", 'Write a lemma as `"lemma"`.'
    if tag.kind is Kind.CASELESS and _is_caseless_wildcard(tag.spelling):
        return f"as in vislcg3, `{tag.spelling}` matches only the very text `{tag.text}`", f"Write `{tag.text}r`."
    return None


@lru_cache(maxsize=4096)
def names_accents(tag: Tag) -> bool:
    """Return whether a pattern may be looking for a combining accent, which a composed text no longer shows."""
    return bool(_MARK_BY_NAME.search(tag.text)) or any(map(unicodedata.combining, tag.text))


def _unescape(found: re.Match[str]) -> str:
    code = int(found[1] or found[2] or "0", 16)
    return found[3] or (chr(code) if code < 0xD800 or 0xE000 <= code <= 0x10FFFF else "\ufffd")


def comparison(text: str) -> Comparison | None:
    found = _COMPARISON.fullmatch(text)
    if found is None:
        return None
    name, operator, value = found[1], found[2].replace(":", "="), found[3]
    return Comparison(name, _OPERATORS.get(operator, operator), value if value[0] == "M" else float(value))


def overlap(wanted: Comparison, given: Comparison) -> bool:
    """Whether some number meets both comparisons; but two `!=` must name the same number."""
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


def find(tag: Tag, text: str, exactly: bool = True) -> tuple[str, ...] | None:
    """If a reading's tag matches this one, return the groups that it captures, spelt as in the reading if possible.

    Unless they are compared `exactly`, a lemma or a word form also matches in its other usual spellings.
    """
    spellings = [text] if text.isascii() else [text, composed(text)]
    if not exactly and text[:1] == '"' and any(map(str.isalnum, text)):
        spellings += usual_spellings(text)
        spellings += [tag.text] * (plain_spelling(tag.text) == plain_spelling(text))
    for spelling in dict.fromkeys(spellings):
        if (found := _find_in_spelling(tag, spelling)) is not None:
            return found
    return tag.meant and find(tag.meant, text, exactly)


def _find_in_spelling(tag: Tag, text: str) -> tuple[str, ...] | None:
    if tag.search is not None:
        if tag.spelling == '".*"r' and is_word_form(text):
            return None
        found = tag.search(text)
        return found.groups("") if found else None
    if tag.comparison is not None:
        given = comparison(text)
        return () if given and given.name == tag.comparison.name and overlap(tag.comparison, given) else None
    same = tag.text.casefold() == text.casefold() if tag.kind is Kind.CASELESS else tag.text == text
    return () if same or tag.kind is Kind.ANY else None


def is_word_form(text: str) -> bool:
    return text.startswith('"<') and text.endswith('>"')


def is_lemma(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] == '"' and not is_word_form(text)
