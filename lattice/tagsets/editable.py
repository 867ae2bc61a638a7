"""A sentence while it is being converted: its words, their readings and its tree, all of which may still change."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..model.converted import ConvertedWord
from ..model.sentence import Reading, Sentence, Word
from .tagset_file import RELATION

Derived = tuple[Reading, int]
"""A converted reading, and the index of the input word's reading from which it was made."""


@dataclass(slots=True)
class EditableWord:
    """A word of the input, or a piece of one."""

    form: str
    readings: list[Derived]
    original: Word
    clitics: int = 0  # how many of the next words were joined to it, as long as its form follows from theirs
    joined_form: str = ""  # its form with those words


def relation_of(reading: Reading) -> str:
    """Return the tag that holds a reading's relation, or an empty string if it has none."""
    return next((tag for tag in reversed(reading.tags) if tag.startswith(RELATION)), "")


def with_relation(reading: Reading, relation: str) -> Reading:
    """Return the reading with this relation in the place of its own, or with none for an empty string."""
    old = relation_of(reading)
    return reading._replace(tags=(*[tag for tag in reading.tags if tag != old], *[relation] * bool(relation)))


class EditableSentence:
    """A sentence under conversion. `heads` has the position of each word's head: -1 for the root, or None."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.words = [
            EditableWord(w.form, [(r, index) for index, r in enumerate(w.readings)], w) for w in sentence.words
        ]
        self.heads = sentence.heads()

    @property
    def has_heads(self) -> bool:
        """Whether any word has a head."""
        return self.heads.count(None) < len(self.heads)

    def set_tree_aside(self, is_misleading: Callable[[str], bool]) -> None:
        """Take away the heads, and those relations by which rules would believe that there is a tree."""
        self.heads = [None] * len(self.words)
        for word in self.words:
            word.readings = [
                (with_relation(reading, "") if is_misleading(relation_of(reading)) else reading, index)
                for reading, index in word.readings
            ]

    def finished(self, is_kept: Callable[[str], bool]) -> Sentence:
        """Return the converted sentence. A word keeps its old relation beside its new one, where `is_kept` says so."""
        words: list[Word] = []
        for position, word in enumerate(self.words):
            is_first = position == 0 or self.words[position - 1].original is not word.original
            is_last = position + 1 == len(self.words) or self.words[position + 1].original is not word.original
            original, origins = word.original, _origins(word.readings, word.original.readings, is_kept)
            head, readings = self.heads[position], tuple(origins)
            words.append(
                ConvertedWord(
                    word.form,
                    readings,
                    readings,
                    original.source,
                    original.after if is_last else "",
                    original.line,
                    original.id,
                    None if head is None else 0 if head < 0 else self.words[head].original.id,
                    original.static,
                    row=original.row,
                    tokens=original.tokens,
                    span=original.span,
                    original=original,
                    origins=origins,
                    is_piece=not (is_first and is_last),
                    input_words=self.sentence.words,
                )
            )
        is_simple = all(len(word.readings) == 1 and not (word.readings[0].sub or word.static) for word in words)
        inventory = {tag for word in words for tag in word.readings[0].tags}
        return replace(
            self.sentence,
            words=words,
            inventory=inventory if is_simple and self.sentence.inventory is not None else None,
            coreference=self.sentence.coreference if len(words) == len(self.sentence.words) else None,
            # Rules would take a word's two relations for mapping tags, and make a reading of each.
            mappings=self.sentence.mappings and not self.has_heads,
        )


def _origins(
    readings: list[Derived], given: Sequence[Reading], is_kept: Callable[[str], bool]
) -> dict[Reading, list[int]]:
    origins: dict[Reading, list[int]] = {}
    for reading, index in readings:
        if reading is not given[index]:
            label = relation_of(given[index])
            if label and label not in reading.tags and is_kept(label):
                reading = reading._replace(tags=(*reading.tags[:-1], label, *reading.tags[-1:]))
        origins.setdefault(reading, []).append(index)
    return origins
