"""Matching entries against the tokens of plain text as they were written, before the analyser cut them into words.

An entry may say *zur Welt* or *tout à l'heure*, where the analyser gives *zu der Welt* and *tout à l' heure*. So a
sentence with such a token is matched a second time with the token whole, and the matches are moved back to its words.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..model.sentence import MweArc, Part, Sentence, Word, written_text

_MOST_WORDS = 4  # of one token


class CutToken(NamedTuple):
    """The positions of some words that are written as one, and their text."""

    start: int
    stop: int
    text: str


def cut_tokens(sentence: Sentence) -> Iterator[CutToken]:
    """Yield every run of words in a plain text that has no blank in it, the longest first from each word."""
    words = sentence.words if sentence.format == "text" else []
    joined = {at for at, word in enumerate(words[:-1]) if len(word.after) < 2 and not word.after.isspace()}
    for start in sorted(joined):
        if words[start].source[:1].isalpha():
            stop = start + 1
            while stop - 1 in joined and stop - start < _MOST_WORDS:
                stop += 1
            for end in range(stop, start + 1, -1):
                if end == len(words) or words[end].source:
                    yield CutToken(start, end, written_text(words[start:end]).replace("’", "'"))


def matches_as_written(
    sentence: Sentence, is_listed: Callable[[str], object], match: Callable[[Sentence], list[MweArc]]
) -> list[MweArc]:
    """Return the matches that take a cut token whole. `is_listed` tells whether any entry has a word spelt so."""
    tokens: list[CutToken] = []
    for token in cut_tokens(sentence):
        if (not tokens or token.start >= tokens[-1].stop) and is_listed(token.text):
            tokens.append(token)
    if not tokens:
        return []
    words, groups = list(sentence.words), [[position] for position in range(len(sentence.words))]
    for start, stop, text in reversed(tokens):
        main = _main_word(words, start, stop)
        whole = words[main].with_readings(words[main].readings)
        whole.form = text
        words[start:stop], groups[start:stop] = [whole], [[main, *[at for at in range(start, stop) if at != main]]]
    arcs = [mwe for mwe in match(Sentence(words)) if any(len(groups[at]) > 1 for at in mwe.positions)]
    for mwe in arcs:
        # The other words of a token come last, so that each component keeps its number for the rules.
        others = [Part(at, sentence.words[at].readings) for position in mwe.positions for at in groups[position][1:]]
        mwe.move((*[Part(groups[position][0], readings) for position, readings in mwe.parts], *others))
    return arcs


def _main_word(words: list[Word], start: int, stop: int) -> int:
    """Return the position of the word that stands for a token in the tree: the first whose head is outside it."""
    ids = {word.id for word in words[start:stop]}
    return next((at for at in range(start, stop) if words[at].head not in ids), start)
