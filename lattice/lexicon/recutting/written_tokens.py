"""What the input tells of how its words were written: which were one token, and which marks stood between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ...model.converted import ConvertedWord
from ...model.sentence import RANGE_LINE, Sentence, Word, written_text
from ...text.normalisation import plain_spelling

_AFTER = attrgetter("after")
_MOST_WORDS = 4  # of one token
_CLITIC = re.compile(r"\w'\w")  # as `n't`, which takes a letter from the word before it
_STRAY_MARK = re.compile(r" *\\?([^\w\s\\\0]) *")


class CutToken(NamedTuple):
    """The positions of some words that are written as one, and their text."""

    start: int
    stop: int
    text: str


def mark_after(word: Word) -> Word | None:
    """Return the hyphen, slash or other mark that an analyser has left in the blank after a word."""
    found = word.after and _STRAY_MARK.fullmatch(word.after)
    return Word(found[1]) if found else None


def cut_tokens(sentence: Sentence) -> list[CutToken]:
    """Return the tokens that were cut between two letters, such as *can not*, or spelt anew, as *du* is in *de le*.

    A cut beside a mark, as in *d' œil*, is not among them, since the pieces of its words are those of the token.
    """
    words = sentence.words
    found = list(_ranges(sentence))
    if words and isinstance(words[0], ConvertedWord):
        found += _converted(words)
    joints = {at for at in _joints(sentence) if words[at - 1].form[-1:].isalnum() and words[at].form[:1].isalnum()}
    for start in sorted(joints):
        stop = start
        while stop in joints and stop - start < _MOST_WORDS - 1:
            stop += 1
            own = words[start - 1 : stop]
            if sentence.format != "text":
                found.append(CutToken(start - 1, stop, "".join([word.form for word in own])))
            elif own[0].source and (stop == len(words) or words[stop].source):
                found.append(CutToken(start - 1, stop, written_text(own)))
    return [token for token in found if token.start < token.stop <= len(words)]


def _ranges(sentence: Sentence) -> Iterator[CutToken]:
    """Yield the tokens of the lines such as `3-4` in CoNLL-U."""
    texts = [sentence.before, *map(_AFTER, sentence.words)]
    for position, between in enumerate(texts if "\t" in "".join(texts) else ()):
        for first, last, text, _ in RANGE_LINE.findall(between) if "\t" in between else ():
            yield CutToken(position, position + 1 + int(last) - int(first), text)


def _converted(words: Sequence[Word]) -> Iterator[CutToken]:
    """Yield the tokens that a pack's `.tagset` file has cut into words."""
    start = 0
    for token, own in groupby([word.original if isinstance(word, ConvertedWord) else word for word in words]):
        size = len(list(own))
        if size > 1:
            yield CutToken(start, start + size, token.form)
        start += size


def _joints(sentence: Sentence) -> list[int]:
    """Return the position of each word that was written with no space before it."""
    words = sentence.words
    if sentence.format == "text":  # a mark that is in no word, as in `fazê-lo`, is in the blank
        return [at for at, word in enumerate(words[:-1], 1) if len(word.after) < 2 and not word.after.isspace()]
    if words and words[0].span:
        spans = [word.span or (-1, -2) for word in words]
        found = [at for at in range(1, len(words)) if spans[at - 1][1] == spans[at][0]]
    elif sentence.format == "apertium":
        found = [at for at, word in enumerate(words[:-1], 1) if not (word.after or isinstance(word, ConvertedWord))]
    else:
        found = [at for at, word in enumerate(words[:-1], 1) if "SpaceAfter=No" in word.source]
    short = [at for at, word in enumerate(words) if len(word.form) == 3 and not word.form.isalpha()]
    return found + [at for at in short if at and _CLITIC.fullmatch(plain_spelling(words[at].form))]
