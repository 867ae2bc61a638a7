"""Sentences of plain text whose words come from an external analyser."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..model.sentence import Sentence, Word
from .alignment import AlignedWord
from .clitics import placed
from .sentences import layout, single_line
from .tokens import PlacedWord


def text_of(sentence: Sentence) -> str:
    """Return the input from the first word of a sentence up to the first word of the next."""
    return "".join([word.source + word.after for word in sentence.words])


def with_words(sentence: Sentence, analysed: Sequence[AlignedWord]) -> Iterator[Sentence]:
    """Yield a sentence of the segmenter with these words in the place of its own, and all its text still there.

    Where the analyser has made several trees of it, each is a sentence.
    """
    if not analysed:
        yield sentence
        return
    text, first = text_of(sentence), sentence.words[0]
    offset, line = (first.span or (0, 0))[0], first.line
    tokens = _tokens(text, analysed)
    before, words = sentence.before + text[: tokens[0].start], []
    line += text.count("\n", 0, tokens[0].start)
    for (form, own, between, start, end), (word, _, _) in zip(layout(text, tokens), analysed, strict=True):
        words.append(Word(form, word.readings, word.readings, own, between, line, static=word.static))
        words[-1].span = (offset + start, offset + end)
        line += (own + between).count("\n")
    heads = [head for _, head, _ in analysed]
    for number, (start, stop) in enumerate(pairwise([0, *_tree_starts(heads, tokens), len(words)]), 1):
        for position in range(start, stop):
            head = heads[position]
            words[position].id = position - start + 1
            words[position].head = None if head is None else 0 if head < 0 else head - start + 1
        label = sentence.id + f"-{number}" * (number > 1)
        flush = sentence.flush and stop == len(words)
        yield replace(sentence, words=words[start:stop], before=before * (number == 1), id=label, flush=flush)


def _tokens(text: str, analysed: Sequence[AlignedWord]) -> list[PlacedWord]:
    """Return the words with their places. Those that overlap the word before, or have no place, form a contraction."""
    groups: list[tuple[int, int, list[str]]] = []
    for word, _, characters in analysed:
        if groups and (not characters or characters.start < groups[-1][1]):
            start, end, forms = groups.pop()
            groups.append((start, max(end, characters.stop), [*forms, word.form]))
        else:
            groups.append((characters.start, characters.stop, [word.form]))
    return [
        PlacedWord(single_line(form) or form, start + first, start + last)
        for start, end, forms in groups
        for form, first, last in placed(text[start:end], forms)
    ]


def _tree_starts(heads: Sequence[int | None], tokens: Sequence[PlacedWord]) -> Iterator[int]:
    """Yield where each further tree starts: between two roots, at a place that no arc or contraction crosses."""
    roots = [position for position, head in enumerate(heads) if head == -1]
    arcs = [sorted((at, head)) for at, head in enumerate(heads) if head is not None and head >= 0]
    for left, right in pairwise(roots):
        crossed = {position for low, high in arcs for position in range(low + 1, high + 1)}
        free = [at for at in range(left + 1, right + 1) if at not in crossed and tokens[at].start >= tokens[at - 1].end]
        yield from free[:1]
