"""The analyser that a pack brings along in its `.analyser` files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..caching.memo import Memo
from ..model.sentence import Reading, Sentence, Word
from ..text.normalisation import fold
from .clitics import CliticSplitter, placed
from .description import CONTRACTED, AnalyserData
from .sentences import Segmenter, layout
from .tagger import Tagger
from .tokens import Tokeniser


class Embedded:
    """The segmenter and the tagger that a pack's `.analyser` files describe."""

    def __init__(self, description: AnalyserData) -> None:
        self.description = description
        self.tagger = Tagger(description)
        self.splitter = CliticSplitter(description, self.tagger)
        self.segmenter = Segmenter(description, Tokeniser(description, Memo(self.splitter.words, 8_000).__getitem__))
        self._inventory = {tag for tags in description.tags for tag in tags.split("|")}

    def readings(self, forms: Sequence[str]) -> list[tuple[Reading, ...]]:
        """Return the readings of words that must stay as they are. A contraction gets those of its first word."""
        found = self.tagger.readings([form or "_" for form in forms])
        return [
            self.tagger.alone(self.description.doubtful_splits[fold(form)][0]) if _is_contracted(own) else own
            for form, own in zip(forms, found, strict=True)
        ]

    def analysed(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Give the words of the segmenter's sentences their readings."""
        for sentence in sentences:
            readings = self.tagger.readings([word.form for word in sentence.words])
            for word, own in zip(sentence.words, readings, strict=True):
                word.readings = word.given = own
            if self.description.doubtful_splits:
                sentence.words = [each for word in sentence.words for each in self._expanded(word)]
            if max(map(len, readings), default=0) == 1:
                sentence.inventory = self._inventory
            yield sentence

    def _expanded(self, word: Word) -> list[Word]:
        """Return the words of a token that the tagger took for a contraction, or else the token itself."""
        if not _is_contracted(word.readings) or word.span is None:
            return [word]
        tokens = placed(word.form, self.description.doubtful_splits[fold(word.form)])
        words: list[Word] = []
        for form, text, between, start, end in layout(word.form, tokens):
            readings = self.tagger.alone(form)
            own = replace(word, form=form, readings=readings, given=readings, source=text, after=between)
            own.span = (word.span[0] + start, word.span[0] + end)
            if word.source != word.form:  # the token is itself part of a contraction
                own.source, own.span = "" if words else word.source, word.span
            words.append(own)
        words[-1].after = word.after
        return words


def _is_contracted(readings: tuple[Reading, ...]) -> bool:
    return readings[0].tags == (CONTRACTED,)
