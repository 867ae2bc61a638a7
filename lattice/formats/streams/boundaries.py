"""The marks by which the text between two words of a CG or Apertium stream ends a sentence."""

from __future__ import annotations

import re

_ELEMENTS = "s|se|sentence|p|para|paragraph|head|title|h[1-6]|li|td|tr|div|body|text|doc|document|corpus"
_TAG = re.compile(rf"<(\\?/)?(?:{_ELEMENTS})(?:\s[^<>]*|\\?/)?\\?>", re.IGNORECASE)
_SENTENCE_COMMENT = r"# ?(?:(?:source_)?sent_?id ?[=:]|text ?=|new(?:doc|par)\b)"
_COMMENTS = re.compile(rf"(?:#.*\n)*?{_SENTENCE_COMMENT}")
SUPERBLANK = re.compile(r"\\.|\[((?:[^\\\]]|\\.)*)\]", re.DOTALL)  # or an escaped character, which opens none
_FIRST_RANGE = re.compile(r"(?:#.*\n)*1-[0-9]+\t")


def in_lines(text: str) -> int | None:
    """Return where the next sentence's share of these text lines of a CG stream starts, if they end a sentence.

    A tag such as `</s>` stays with the sentence that it closes. `<s>` and CoNLL-U's comments open the next.
    """
    if "<" not in text and "#" not in text:
        return None
    start, is_closed, comments = 0, False, None
    for line in text.split("\n"):
        comments = (start if comments is None else comments) if line.startswith("#") else None
        if comments is not None and _COMMENTS.match(line):
            return comments
        if not line.startswith(("#", ";")) and (tag := _TAG.search(line)):
            if not tag[1]:
                return start
            is_closed = True
        start += len(line) + 1
    return len(text) if is_closed else None


def in_blank(blank: str) -> int | None:
    """Return where the next sentence's share of a blank of an Apertium stream starts, if it ends a sentence."""
    is_closed = False
    for found in SUPERBLANK.finditer(blank):
        if found[0][0] == "\\" or found[0].startswith("[["):
            continue
        if opens_with_comments(found[0]) or _FIRST_RANGE.match(found[0], 1):
            return found.start()
        if tag := _TAG.search(found[0]):
            if not tag[1]:
                return found.start()
            is_closed = True
    return len(blank) if is_closed else None


def opens_with_comments(blank: str) -> bool:
    """Return whether a blank starts with the superblank in which a sentence from CoNLL-U has its comments."""
    return blank.startswith("[#") and bool(_COMMENTS.match(blank, 1))
