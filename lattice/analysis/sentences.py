"""Cutting a stream of plain text into sentences of words that have no readings yet.

A *chunk* is a run of characters between two blanks. Whether a sentence ends after a chunk depends on that chunk, the
blank and the next chunk alone, unless the sentence has grown too long or is an item of a list. So a text can be cut at
such an end, and its two parts read apart.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from ..caching.memo import Memo
from ..formats.reports.display import harmless
from ..formats.streams.windows import HARD_LIMIT, SOFT_LIMIT
from ..model.sentence import NO_READING, Sentence, Word
from ..text.normalisation import fold
from ..text.sources import Source
from .description import AnalyserData
from .tokens import PlacedWord, Tokeniser

_FORMAT = "text"

# Blanks are spaces, control characters, the invisible marks of direction and of byte order, and a terminal's colours.
_SPACES = r"\s\x01-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff"
_BLANK = rf"(?:\x1b(?:\[[0-9;]{{0,40}}[mK]|\(B)|[{_SPACES}])"
_UNFINISHED_COLOUR = re.compile(r"\x1b(?:\[[0-9;]{0,40}|\()?\Z")
_LONGEST_CHUNK = 2000
_CHUNK = re.compile(rf"([^{_SPACES}\0。！？]{{1,{_LONGEST_CHUNK}}}[。！？]?|[。！？\0])({_BLANK}*)")
_OPENING_BLANK = re.compile(f"{_BLANK}*")
_BLANKS = re.compile(f"{_BLANK}+")
_BREAK = r"(?:\r\n|\r(?!\n)|[\n\x85\u2028])"
_BLANK_LINE = re.compile(rf"{_BREAK}[^\r\n]*?{_BREAK}|[\f\u2029]|{_BREAK}\ufeff")  # a byte-order mark opens a file
_CLOSERS = "\"'’”“»«›)]}*_"
_MARKS = frozenset("!?…。！？؟।‼⁇")
_BULLETS = frozenset("•‣◦▪●")
_ITEM = re.compile(r"[-*–+]|[0-9]{1,2}[.)]")
_HEADING = re.compile("#{1,6}")
_LABELS = ("No.", "no.", "Nos.", "N°.")  # before a number these are abbreviations, in many languages
_SHORT = 3  # letters of a word that may be an abbreviation which no line lists
_UNREAD = (NO_READING,)


class _Stop(IntEnum):
    """How a chunk ends."""

    NONE = 0
    ABBREVIATION = 1  # the sentence ends if one of the `OPENERS` follows
    MARK = 2  # it ends unless a word in lower case follows
    FULL = 3  # it ends


class _ChunkWords(NamedTuple):
    # For each word: its form, its text, the text between it and the next word, and its start and end in the chunk.
    words: list[tuple[str, str, str, int, int]]
    stop: _Stop


def single_line(text: str) -> str:
    """Return a text with one space in the place of each run of blanks, and none at its ends."""
    return _BLANKS.sub(" ", text).strip()


def layout(text: str, tokens: Iterable[PlacedWord]) -> list[tuple[str, str, str, int, int]]:
    """Share a text out among its words: return each one's form, own text, following text, start and end.

    A word that shares its stretch with the word before it has no text of its own.
    """
    words, done = [], 0
    for (form, start, end), following in pairwise([*tokens, PlacedWord("", len(text), len(text))]):
        words.append((form, text[max(start, done) : end], text[max(end, done) : following.start], start, end))
        done = max(done, end, following.start)
    return words


class Segmenter:
    """Finds the sentences and words of plain text."""

    def __init__(self, description: AnalyserData, tokeniser: Tokeniser) -> None:
        self._openers = description.openers
        self._tokeniser = tokeniser
        self._chunks = Memo(self._chunk, 24_000)

    def sentences(self, source: Source) -> Iterator[Sentence]:
        """Yield the sentences of a source. Their `before`, and their words' `source` and `after`, are all its text."""
        name = "_".join(harmless(os.path.basename(source.name)).strip("<>").split())
        line, offset = source.start.line, source.start.offset
        line_start = offset - source.start.column
        chunks, words, before, label = self._chunks, list[Word](), "", ""
        for chunk, blank, following in _with_following(source.pieces()):
            if chunk == "\0":
                yield Sentence(words, before, _FORMAT, file=source.name, id=label, flush=True, mappings=False)
                words, before = [], ""
            if chunk in ("", "\0"):
                before += blank
            else:
                if not words:
                    label = f"{name}:{line}:{offset - line_start + 1}"
                own, stop = chunks[chunk]
                is_usual = blank == " " and not stop and len(words) < SOFT_LIMIT and following
                ends = not is_usual and self._ends(chunk, stop, blank, following, words)
                if ends and stop is _Stop.ABBREVIATION:
                    own = layout(chunk, self._tokeniser.tokens(chunk, ends_sentence=True))
                for form, text, between, start, end in own:
                    word = Word(form, _UNREAD, None, text, between, line)
                    word.span = (offset + start, offset + end)
                    words.append(word)
                words[-1].after += blank
                if ends and following != "\0":
                    yield Sentence(words, before, _FORMAT, file=source.name, id=label, mappings=False)
                    words, before = [], ""
            offset += len(chunk) + len(blank)
            if "\n" in blank:
                line += blank.count("\n")
                line_start = offset - len(blank) + blank.rindex("\n") + 1
        if words or before:
            yield Sentence(words, before, _FORMAT, file=source.name, id=label, mappings=False)

    def cut(self, text: str, start: int) -> int | None:
        """Return the first place after `start` where a sentence begins, whatever came before; or None."""
        found = _BLANKS.search(text, start)
        for this, following in pairwise(_CHUNK.finditer(text, found.end()) if found else ()):
            if following.end() == len(text):  # this chunk may go on
                break
            if "\0" in (this[1], following[1]):
                continue
            stop = _Stop.NONE if _ITEM.fullmatch(this[1]) else self._chunks[this[1]].stop  # it may open an item
            if _BLANK_LINE.search(this[2]) or self._stops(this[1], stop, following[1]):
                return following.start()
        return None

    def _ends(self, chunk: str, stop: _Stop, blank: str, following: str, words: list[Word]) -> bool:
        """Return whether the sentence ends after this chunk. `words` are those before the chunk."""
        if following in ("", "\0") or _BLANK_LINE.search(blank):
            return True
        if self._stops(chunk, stop, following) and (words or not _ITEM.fullmatch(chunk)):
            return True
        if len(words) >= (SOFT_LIMIT if chunk[-1] in ",;:" else HARD_LIMIT):
            return True
        if "\n" not in blank and "\r" not in blank:
            return False
        first = _first_chunk(words) or chunk
        in_list = chunk[-1] == ":" or _ITEM.fullmatch(first)
        has_heading = _HEADING.fullmatch(first) or _HEADING.fullmatch(following)
        return bool(following[0] in _BULLETS or has_heading or (in_list and _ITEM.fullmatch(following)))

    def _stops(self, chunk: str, stop: _Stop, following: str) -> bool:
        """Return whether the punctuation of this chunk ends a sentence before the following one."""
        if not stop or following in ("»", "”", ")", "]") or following[0] in ",;:.!?":
            return False
        start = following.lstrip(_CLOSERS + "([„¿¡‘—–-")
        if stop is _Stop.ABBREVIATION:
            return start[:1].isupper() and fold(start.rstrip(",")) in self._openers
        is_label = chunk in _LABELS and start[:1].isdigit()
        return stop is _Stop.FULL or not (start[:1].islower() or is_label)

    def _chunk(self, chunk: str) -> _ChunkWords:
        tokens = self._tokeniser.tokens(chunk)
        if len(tokens) == 1 and chunk.isalpha():
            return _ChunkWords([(chunk, chunk, "", 0, len(chunk))], _Stop.NONE)
        forms = [token.form for token in tokens]
        while len(forms) > 1 and not forms[-1].strip(_CLOSERS):
            forms.pop()
        stop = _Stop.NONE
        if forms[-1] == ".":
            is_word = len(forms) == len(tokens) > 1 and forms[-2].isalpha() and len(forms[-2]) > _SHORT
            stop = _Stop.FULL if is_word and not forms[-2].isupper() else _Stop.MARK
        elif forms[-1][-1] in _MARKS or forms[-1].endswith("..") or chunk in ("»", "”"):
            stop = _Stop.MARK
        elif forms[-1].endswith("."):
            stop = _Stop.ABBREVIATION
        return _ChunkWords(layout(chunk, tokens), stop)


def _first_chunk(words: list[Word]) -> str:
    """Return the text of a sentence up to its first blank, or as much of it as the mark of an item can be."""
    return single_line("".join([word.source + word.after for word in words[:3]])).partition(" ")[0]


def _with_whole_colours(pieces: Iterable[str]) -> Iterator[str]:
    """Yield the same text in pieces that do not end inside a colour code."""
    held = ""
    for piece in pieces:
        text = held + piece
        found = _UNFINISHED_COLOUR.search(text[-50:])
        held = found[0] if found else ""
        yield text.removesuffix(held)
    yield held


def _with_following(pieces: Iterable[str]) -> Iterator[tuple[str, str, str]]:
    """Yield each chunk with the blank after it and the next chunk, which is empty at the end of the text.

    Blanks that open the text come as an empty chunk. A NUL is a chunk, and is yielded without waiting for more text.
    """
    rest = ""
    for piece in _with_whole_colours(pieces):
        text = rest + piece
        opening = _OPENING_BLANK.match(text)
        assert opening is not None
        if opening[0]:
            yield "", opening[0], ""
        found = _CHUNK.findall(text, opening.end())
        # The last chunk may go on in the next piece, and the one before it needs to see it whole.
        ready = len(found) - min([2, *[back for back, (chunk, _) in enumerate(found[:-3:-1]) if chunk == "\0"]])
        for (chunk, blank), (following, _) in zip(found[: max(ready, 0)], [*found[1:], ("", "")], strict=False):
            yield chunk, blank, following
        rest = "".join([chunk + blank for chunk, blank in found[max(ready, 0) :]])
    for (chunk, blank), (following, _) in pairwise([*_CHUNK.findall(rest), ("", "")]):
        yield chunk, blank, following
