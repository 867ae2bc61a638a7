"""The tags that a corpus has."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ...model.sentence import Sentence
from ...model.tagset import Tagset


class CorpusTags:
    """The number of `words` in a corpus, its `tags`, and the tags that are `mapped` onto it by `TAG` lines."""

    def __init__(self, sentences: Iterable[Sentence], tagset: Tagset) -> None:
        rows: set[tuple[str, ...]] = set()
        facts: set[int] = set()
        maps = bool(tagset.mapped)
        self.words = 0
        for sentence in sentences:
            self.words += len(sentence.words)
            rows.update([level.tags for mwe in sentence.mwes for level in mwe.reading.levels()])
            for position, word in enumerate(sentence.words):
                rows.add(word.static)
                for reading in sentence.analyses(position):
                    rows.update([level.tags for level in reading.levels()])
                    if maps:
                        facts.add(tagset.own_facts(word.form, reading))
        self.tags = {unicodedata.normalize("NFC", tag) for tag in set().union(*rows)}
        self.mapped = {tag for each in facts for tag in tagset.tags_of(each)}
