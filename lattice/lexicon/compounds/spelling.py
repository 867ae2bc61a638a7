"""A sentence as pieces of text, so that it does not matter where a tokeniser has cut it.

Where words have another spelling, as `de` + `le` has `du`, both lead from the same word boundary.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping

from ...memo import Memo
from ...model.sentence import Sentence, fold
from ..patterns.pattern import PIECE, VARIANTS
from ..patterns.pieces import mark_after
from ..written_tokens import cut_tokens

Stretch = tuple[int, str, str]  # the position after its last word, its key, and its text as written

_RANGE = re.compile(r"^([0-9]{1,9})-([0-9]{1,9})\t([^\t]+)", re.MULTILINE)
_CLITIC = re.compile(r"\w['’]\w")  # as `n't`, which takes a letter from the word before it


def pieces(text: str) -> list[str]:
    return PIECE.findall(text if text.isascii() else unicodedata.normalize("NFC", text).translate(VARIANTS))


def key_of(text: str) -> str:
    """Its pieces in lower case, with a space between any two."""
    text = text.lower()
    if text.replace(" ", "").isalpha() and "\u02bc" not in text and unicodedata.is_normalized("NFC", text):
        return " ".join(text.split())  # the same, much sooner
    return " ".join(pieces(text))


keys = Memo(key_of, 100_000)


def has_capitals_of(model: str, text: str) -> bool:
    """As in Unitex, a small letter stands for its capital too, and a capital only for itself."""
    pairs = zip("".join(pieces(model)), "".join(pieces(text)), strict=False)
    return model.islower() or not any(wanted.isupper() and given.islower() for wanted, given in pairs)


class Spelling:
    """`variants` are those of `SPELLING` lines."""

    def __init__(self, sentence: Sentence, variants: Mapping[str, tuple[str, ...]]) -> None:
        self.words = words = sentence.words
        # From each position. The word itself comes first. One with no readings left is already settled.
        self.stretches: list[list[Stretch]] = [
            [(stop, keys[word.form], word.form)] if word.readings else [] for stop, word in enumerate(words, 1)
        ]
        self.stretches.append([])
        # By the position that follows: a hyphen or the like, which an analyser left in the blank.
        self.marks = {stop: m.form for stop, word in enumerate(words, 1) if word.after and (m := mark_after(word))}
        for start, stop, text in [*_contractions(sentence), *(_respellings(sentence, variants) if variants else ())]:
            if start < stop <= len(words) and all(word.readings for word in words[start:stop]):
                self.stretches[start].append((stop, keys[text], text))


def _contractions(sentence: Sentence) -> Iterator[tuple[int, int, str]]:
    yield from cut_tokens(sentence)
    between, last, is_glued = sentence.before, "", False
    for position, word in enumerate(sentence.words):
        form = word.form
        if "\t" in between:
            for first, final, text in _RANGE.findall(between):
                yield position, position + 1 + int(final) - int(first), text
        if (is_glued or (len(form) == 3 and _CLITIC.match(form))) and form[:1].isalpha() and last[-1:].isalpha():
            yield position - 1, position + 1, last + form
        between, last, is_glued = word.after, form, "SpaceAfter=No" in word.source


def _respellings(sentence: Sentence, variants: Mapping[str, tuple[str, ...]]) -> Iterator[tuple[int, int, str]]:
    forms = [word.form for word in sentence.words]
    for start in range(len(forms)):
        for stop in (start + 1, start + 2):
            for variant in variants.get(fold(" ".join(forms[start:stop])), ()):
                yield start, stop, variant.capitalize() if forms[start][:1].isupper() else variant
