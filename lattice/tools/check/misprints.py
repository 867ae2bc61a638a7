"""Entries and tags that load, but are typed in a way that no text will match."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from ...lexicon.entry import Entry
from ...lexicon.file_kinds import SHEETS, suffix
from ...lexicon.patterns.pattern import LETTERS
from ...model.tags import Kind, Tag
from ...text.normalisation import plain_spelling
from ...text.trees import tokens
from .checked_pack import CheckedPack
from .finding import Finding
from .statements import conditions

Fault = tuple[str, str]  # what is wrong, and how to mend it

_LOOKALIKES = frozenset(["LATIN", "CYRILLIC", "GREEK"])
_RUN = re.compile(LETTERS)
_FIRST_BYTE = re.compile("[ÂÃÄÅÎÏÐÑ]|â€")  # of a European letter or a mark; the Sámi `ášš` is valid UTF-8 by chance
_ELSEWHERE = "Put it in a column of its own, or after ` #`."
# What a list brings along from the page that it was copied from.
_LEFTOVERS = [
    (r"^(?:[0-9]{1,4}[.)]|[-–—•·*▪►])(?= )", "starts with the bullet or number", "Delete it."),
    (r"&(?:[a-z]{2,8}|#[0-9]{1,6}|#x[0-9a-f]{1,5});|</?[a-z]+/?>|\*\*|''|\[\[|%20", "has the markup", "Delete it."),
    (r"(?<= )(?:=|=>|->|→|\|)(?= )|(?<=\w)\|(?=\w)", "goes on to a note after", _ELSEWHERE),
    (r"\[[^][]*\]|\{[^{}]*\}|<[^<>]*>", "has the label", f"Optional words go in round brackets. {_ELSEWHERE}"),
    (r"(?<![^ ])~(?![^ ])", "stands in for its headword by", "Write the word out."),
    (r'^["“„«](?=[^"“”„«»]*["“”»]$)', "stands in quotation marks, from", "Delete them."),
]
_MISPLACED_ANCHOR = re.compile(r'^"<?\^(?![*?])|(?<!\\)\$>?"$')
_SINGLY_QUOTED = re.compile(r"'<?\w+>?'")
_UNKNOWN_MODIFIER = re.compile(r'".+"([A-Za-z]{1,3})')


def misprinted_entries(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each entry with a character that is damaged, or with something that is no part of it."""
    for entry in pack.lexicon.entries:
        if fault := _damage(entry.form) or _leftover(entry):
            yield Finding("never-matches", f"`{entry.form}` {fault[0]}", entry.place, fault[1])


def misprinted_conditions(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each quoted term in a lexicon's conditions that no lemma or word form will match."""
    for statement, document in pack.lexicon_log.statements:
        for token in [token for condition in conditions(statement) for token in tokens(condition)]:
            text = token.text
            if text[:1] == '"' and (fault := _fault_of_regex(text[:-1]) if text[-1] == "r" else _damage(text)):
                yield Finding("never-matches", f"`{text}` {fault[0]}", document.place(token), fault[1])


def misprinted_tags(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each quoted tag of a rule, or of its sets, that no lemma or word form will match."""
    for tag, token, document in pack.loader.used_tags:
        if tag.text[:1] in ('"', "'") and (fault := _fault_of_tag(tag)):
            yield Finding("never-matches", f"`{tag.spelling}` {fault[0]}", document.place(token), fault[1])


def _fault_of_tag(tag: Tag) -> Fault | None:
    if tag.kind is Kind.REGEX:
        return _fault_of_regex(tag.text)
    if tag.text[0] == "'":
        return ("has single quotes", 'A lemma is written `"so"`.') if _SINGLY_QUOTED.fullmatch(tag.text) else None
    if tag.kind is Kind.PLAIN and (modifier := _UNKNOWN_MODIFIER.fullmatch(tag.text)):
        return f"ends in `{modifier[1]}`, which is no modifier", "Write `i` for any letter case, or `r` for a pattern."
    return _damage(tag.text)


def _fault_of_regex(quoted: str) -> Fault | None:
    if "|" in quoted or not (anchor := _MISPLACED_ANCHOR.search(quoted)):
        return None
    sign = "^" if "^" in anchor[0] else "$"
    return f"has a `{sign}` inside its quotes", "Delete it. A pattern must match the whole word in any case."


def _damage(text: str) -> Fault | None:
    """Return the fault of a text that was saved in the wrong encoding, or typed on two keyboards."""
    if text.isascii():
        return None
    if "\ufffd" in text:
        return "has lost a character, which shows as `\ufffd`", "Type the word again."
    if meant := _decoded_again(text):
        return "was saved in the wrong encoding", f"Did you mean `{meant}`?"
    for word in _RUN.findall(plain_spelling(text)):
        scripts = list(map(_script, word))
        if len(mixed := _LOOKALIKES.intersection(scripts)) > 1 and len(word) > 2:
            stray = min(sorted(mixed), key=scripts.count)
            letter = word[scripts.index(stray)]
            return f"has a {stray.title()} `{letter}` in a word of another alphabet", "Type the word again."
    return None


def _decoded_again(text: str) -> str | None:
    """Return what a text means if it is UTF-8 that was read as a Western code page."""
    for encoding in ("cp1252", "latin-1") if _FIRST_BYTE.search(text) else ():
        try:
            return text.encode(encoding).decode("utf-8")
        except UnicodeError:
            continue
    return None


@lru_cache(maxsize=4096)
def _script(letter: str) -> str:
    """Return the alphabet of a letter. A Greek one that is a symbol in science, as in *βcell*, has none."""
    return "" if letter in "αβγδεθκλμπσφωΔΩ" else unicodedata.name(letter, "").partition(" ")[0]


def _leftover(entry: Entry) -> Fault | None:
    """Return the fault of a line of a list that has more than an expression. Other lexicons escape what they mean."""
    if suffix(entry.place.file) not in (".txt", *SHEETS) or entry.is_productive:
        return None
    for regex, what, hint in _LEFTOVERS if not entry.form.replace(" ", "").isalpha() else ():
        if found := re.search(regex, entry.form):
            return f"{what} `{found[0]}`", hint
    return None
