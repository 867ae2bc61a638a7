"""The matches of a candidate pattern in a sentence: those of the lexicon's matcher in which the words agree."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...caching.memo import Memo
from ...inflection.inflector import PARTS_OF_SPEECH
from ...lexicon.patterns.chart import Chart, Mark
from ...lexicon.patterns.pattern import PatternSet
from ...lexicon.patterns.pieces import WordCutter, WordPieces
from ...model.sentence import Reading, Word
from .reader import MOST_WAYS, CandidatePattern, CandidatePatterns

Features = tuple[tuple[str, str], ...]


class DelaAnalysis(NamedTuple):
    """A reading in the terms of a DELA dictionary."""

    lemma: str
    code: str  # its part of speech in a DELAC; empty if no `TAG` line gives it one
    features: Features  # those that agreement or citation asks about


class CandidateMatch(NamedTuple):
    """Some neighbouring words that fit a pattern, with the analysis of each that inflects."""

    span: range
    inflecting: dict[int, DelaAnalysis]  # by position


class AgreementMatcher:
    """Matches the chosen patterns. `features_seen` collects the names of all the features that the corpus has."""

    def __init__(self, patterns: CandidatePatterns) -> None:
        self._tagset, self._set = patterns.tagset, PatternSet.of([], patterns.leaves, {})  # there is none to refer to
        self._cutter = WordCutter(patterns.leaves, patterns.tagset)
        self._wanted = {*patterns.cited, *[name for pattern in patterns.chosen for name in pattern.agreeing]}
        self._described = Memo(self._describe)
        self._cuts = Memo(self._cut, 5_000)
        self.features_seen: set[str] = set()

    def analysis(self, word: Word, reading: Reading) -> DelaAnalysis:
        """Return a word's reading in the terms of a DELA dictionary."""
        tags = reading.tags + self._tagset.mapped_tags(word.form, reading)
        return DelaAnalysis(unicodedata.normalize("NFC", word.name(reading)), *self._described[tags])

    def chart(self, words: Sequence[Word]) -> Chart:
        """Return the chart over a sentence's words, which all the patterns share."""
        cuts = [self._cuts[word.form, word.readings] for word in words]
        return Chart(self._set, self._cutter, words, cuts, MOST_WAYS)

    def matches(self, pattern: CandidatePattern, chart: Chart) -> Iterator[CandidateMatch]:
        """Yield a match for each stretch of words that fits a pattern, with the first analyses that agree."""
        found = set()
        for start, offset in enumerate(chart.bounds[:-1]):
            for end, _, marks in chart.ways_of(pattern.alternative, offset):
                if (start, end) not in found and (chosen := self._agreeing(pattern, marks, chart.words)) is not None:
                    found.add((start, end))
                    yield CandidateMatch(range(start, chart.word_at[end]), chosen)

    def _agreeing(
        self, pattern: CandidatePattern, marks: Sequence[Mark], words: Sequence[Word]
    ) -> dict[int, DelaAnalysis] | None:
        """Return the first analyses of a match's inflecting words that agree, or None if none do.

        Choices that leave the same values open are alike from there on, so ambiguous words do not multiply.
        """
        ways: dict[tuple[frozenset[str], ...], dict[int, DelaAnalysis]] = {(frozenset(),) * len(pattern.agreeing): {}}
        for position, leaf, readings in [mark for mark in marks if not isinstance(mark, str)]:
            if leaf & pattern.inflecting:
                earlier, ways = ways, {}
                for values, chosen in earlier.items():
                    for analysis in [self.analysis(words[position], reading) for reading in readings]:
                        if (shared := _shared(values, analysis, pattern.agreeing)) is not None:
                            ways.setdefault(shared, {**chosen, position: analysis})
        return next(iter(ways.values()), None)

    def _cut(self, form_and_readings: tuple[str, tuple[Reading, ...]]) -> WordPieces:
        word = Word(*form_and_readings)
        return self._cutter.of_word(word) or WordPieces(word.form + " ", (0,), {}, {})

    def _describe(self, tags: tuple[str, ...]) -> tuple[str, Features]:
        codes = [tag for tag in tags if tag in PARTS_OF_SPEECH]
        pairs = [tag.split("=", 1) for tag in tags if "=" in tag]
        self.features_seen.update([name for name, _ in pairs])
        features = {name: value for name, value in pairs if name in self._wanted}
        # Mapped tags come last, so UD's `ADJ` gives way to `A`.
        return codes[-1] if codes else "", tuple(sorted(features.items()))


def _shared(
    values: tuple[frozenset[str], ...], analysis: DelaAnalysis, agreeing: Sequence[str]
) -> tuple[frozenset[str], ...] | None:
    """Return the values of each feature that are still open after one more word, or None if it does not agree.

    A word that lacks a feature agrees with any value, as *artista* does in gender.
    """
    features, shared = dict(analysis.features), []
    for name, before in zip(agreeing, values, strict=True):
        own = frozenset(features[name].split(",") if name in features else ())
        if before and own and not before & own:
            return None
        shared.append(before & own or before or own)
    return tuple(shared)
