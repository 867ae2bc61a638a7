"""The text between words, as it is carried from one format into another.

CG, Apertium and JSON Lines have no place of their own for the comments, ranges and empty nodes of CoNLL-U, so they
carry these as text: on lines between cohorts, in a superblank, or in `before` and `after`.
"""

from __future__ import annotations

import re
from itertools import pairwise

from ..model.sentence import Sentence
from .streams.boundaries import SUPERBLANK, opens_with_comments

_ROW = re.compile(r"[0-9]{1,9}[-.][0-9]{1,9}\t")  # the start of a range or an empty node

_OWN_LINES = re.compile(
    r'^(?:</?lattice(?: id=".*")?>|<STREAMCMD:FLUSH>|# *global\.columns.*)\r?$\n?', flags=re.MULTILINE
)
_CARRIED_RANGE = re.compile(r"^:?[0-9]{1,9}-[0-9]{1,9}\t.*\n?", re.MULTILINE)
_COLON_LINE = re.compile(r"^:(.*?)\r?$\n?", re.MULTILINE)
_BLANK_LINE = re.compile(r"^:(?:[^\S\n]|\\n)*$\n?", re.MULTILINE)
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_LINE_FEED = re.compile(r"\\([n\\])")


def portable_text(text: str, sentence: Sentence) -> str:
    """Return text between words without its format's own marks: NULs, sentence marks, column names and colons."""
    if not text or text.isspace():
        return ""
    text = text.replace("\0", "")
    if sentence.format == "apertium":
        text = SUPERBLANK.sub(lambda found: f"\n{lines}\n" if (lines := _table_lines(found)) else found[0], text)
    else:
        text = _OWN_LINES.sub("", text)
    if sentence.format == "cg":
        text = _COLON_LINE.sub(lambda found: _unescaped(found[1]) + "\n", _BLANK_LINE.sub("", text))
    return text if text.strip() else ""


def has_table_lines(blank: str) -> bool:
    """Return whether a blank of an Apertium stream carries comments or rows of CoNLL-U."""
    return any(map(_table_lines, SUPERBLANK.finditer(blank)))


def without_table_lines(blank: str) -> str:
    """Return a blank of an Apertium stream without the superblanks that carry comments or rows of CoNLL-U."""
    return SUPERBLANK.sub(lambda found: "" if _table_lines(found) else found[0], blank)


def without_ranges(text: str, sentence: Sentence) -> str:
    """Return the input between two words without the rows of ranges."""

    def rest(found: re.Match[str]) -> str:
        if not _table_lines(found):
            return found[0]
        lines = _CARRIED_RANGE.sub("", found[1]).rstrip("\n")
        return lines and f"[{lines}]"

    if "\t" not in text:
        return text
    return SUPERBLANK.sub(rest, text) if sentence.format == "apertium" else _CARRIED_RANGE.sub("", text)


def _table_lines(superblank: re.Match[str]) -> str:
    text = superblank[1] or ""
    is_table = opens_with_comments(superblank[0]) or _ROW.match(text)
    return without_escapes(text) if is_table else ""


def without_escapes(text: str) -> str:
    """Return a piece of an Apertium stream without the backslashes that make its characters plain."""
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text


def _unescaped(line: str) -> str:
    return line if _ROW.match(line) else _LINE_FEED.sub(lambda found: "\n" if found[1] == "n" else "\\", line)


def colon_line(text: str) -> str:
    """Return any text as one line of a CG stream, in the way that `hfst-tokenise` writes a blank."""
    escaped = text if _ROW.match(text) else re.sub(r"\\(?=[n\\\n])", r"\\\\", text)
    return ":" + escaped.replace("\n", "\\n") + "\n"


def is_converted_cg(sentence: Sentence) -> bool:
    """Return whether a sentence of a CG stream was written there from another format."""
    return "<lattice" in sentence.before


def _blank_lines(sentence: Sentence) -> re.Pattern[str]:
    """Return the regex for lines that are blanks. In a sentence from another format, only spaces count as such."""
    return _BLANK_LINE if is_converted_cg(sentence) else _COLON_LINE


def without_cg_blanks(text: str, sentence: Sentence) -> str:
    """Return the text between two cohorts without the lines that only spell a blank."""
    return _blank_lines(sentence).sub("", text)


def cg_blanks(sentence: Sentence) -> list[str | None]:
    """Return the running text after each word of a CG sentence, or None where the stream does not tell it.

    `hfst-tokenise` writes each blank on a line that starts with `:`, so in its streams no such line means no blank.
    """
    words, pattern = sentence.words, _blank_lines(sentence)
    lines = [[line[0].rstrip("\r\n")[1:] for line in pattern.finditer(word.after)] for word in words]
    blanks = ["".join(map(_unescaped, own)) if own else None for own in lines]
    # A stray colon must not run all the other words of an ordinary stream together.
    votes = [
        1 if blank else -1
        for (word, following), blank in zip(pairwise(words), blanks, strict=False)
        if blank or (word.form[-1:].isalpha() and following.form[:1].isalpha())
    ]
    if is_converted_cg(sentence) or not any(blanks) or sum(votes) < 0:
        return blanks
    return [*[blank or "" for blank in blanks[:-1]], blanks[-1]]
