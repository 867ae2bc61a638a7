"""A sentence as a person is to see it: its running text, and where each MWE lies in that text.

A passage is small and plain, so it can come from a worker process. Tables, pages and counts are all made from passages.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...model.sentence import MweArc, Sentence
from ..running_text import RunningText, Span, running_text_of


class FoundMwe(NamedTuple):
    """One occurrence of an MWE."""

    lemma: str  # the citation form
    category: str
    value: str | None
    is_split: bool
    parts: tuple[Span, ...]  # in the passage's text: one for each stretch of its words that no other word interrupts
    offsets: tuple[Span, ...] = ()  # of the same parts in the original text, if they are known
    line: int = 0  # of the input, where its first word stands
    confidence: float | None = None  # if it was asked for

    @property
    def start(self) -> int:
        """Where its first part starts in the passage's text."""
        return self.parts[0][0]

    @property
    def end(self) -> int:
        """Where its last part ends in the passage's text."""
        return self.parts[-1][1]


class Passage(NamedTuple):
    """The running text of one sentence, with the MWEs that were found in it."""

    text: str
    finds: tuple[FoundMwe, ...] = ()  # in the order of the text
    file: str = ""
    id: str = ""  # the sentence's id in the input; `numbered` gives it a number if it has none
    has_words: bool = True
    opens_paragraph: bool = False  # as in `RunningText`
    is_spaced: bool = True  # as in `RunningText`
    is_malformed: bool = False  # its text is the input that could not be read
    ends_request: bool = False  # a NUL followed it in the input


def passage_if_found(sentence: Sentence) -> Passage:
    """Return a passage for a list of MWEs. A sentence that has none gets no text, which saves time."""
    if sentence.mwes or not sentence.words:
        return passage_of(sentence)
    return Passage("", file=sentence.file, ends_request=sentence.ends_in_null)


def passage_of(sentence: Sentence) -> Passage:
    """Return the passage of a sentence."""
    file, ends = sentence.file, sentence.ends_in_null
    if sentence.fault:
        text = sentence.before.removesuffix("\0")
        return Passage(text, (), file, sentence.id, False, is_malformed=True, ends_request=ends)
    running = running_text_of(sentence)
    finds = [found_mwe(mwe, sentence, running) for mwe in sorted(sentence.mwes, key=MweArc.precedence)]
    finds = finds if len(finds) < 2 else _distinct(finds)
    layout = running.opens_paragraph, running.is_spaced
    return Passage(running.text, tuple(finds), file, sentence.id, bool(sentence.words), *layout, ends_request=ends)


def _distinct(finds: list[FoundMwe]) -> list[FoundMwe]:
    """Return the most confident of the MWEs that look alike, as the arcs for several analyses of one MWE do."""
    kept: dict[object, FoundMwe] = {}
    for find in finds:
        if (find.confidence or 0) > (kept.setdefault(find[:-1], find).confidence or 0):
            kept[find[:-1]] = find
    return list(kept.values())


def found_mwe(mwe: MweArc, sentence: Sentence, running: RunningText) -> FoundMwe:
    """Return an MWE with its place in the running text of its sentence."""
    is_split = mwe.gap > mwe.blanks  # a token that is only space parts no expression
    positions = mwe.positions if is_split else range(mwe.positions[0], mwe.positions[-1] + 1)
    known = [span for position in positions if (span := running.offsets[position])]
    parts = stretches(positions, [running.spans[position] for position in positions])
    offsets = stretches(positions, known) if len(known) == len(positions) else ()
    line = sentence.words[mwe.positions[0]].line
    return FoundMwe(mwe.reading.lemma, mwe.category, mwe.value, is_split, parts, offsets, line, mwe.confidence)


def stretches(positions: Sequence[int], spans: Sequence[Span]) -> tuple[Span, ...]:
    """Join the spans of words that stand side by side. `spans` has one for each of the `positions`."""
    joined: list[Span] = []
    for index, (start, end) in enumerate(spans):
        if joined and (positions[index] == positions[index - 1] + 1 or start < joined[-1][1]):
            start = joined.pop()[0]
        joined.append((start, end))
    return tuple(joined)


def numbered(passages: Iterable[Passage]) -> Iterator[Passage]:
    """Give each sentence that has no id its number in its file, counting from 1."""
    file, number = None, 0
    for passage in passages:
        number = number * (passage.file == file) + (passage.has_words or passage.is_malformed)
        file = passage.file
        yield passage if passage.id or not passage.finds else passage._replace(id=str(number))


def requests(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    """Yield the passages of each request on a pipe as soon as its NUL has come, since the sender is waiting."""
    request: list[Passage] = []
    for passage in passages:
        if request or passage.has_words or passage.is_malformed or passage.ends_request:
            request.append(passage)
        if passage.ends_request:
            yield request
            request = []
    if request:
        yield request
