"""The stretches of a sentence that fit a pattern."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...caching.memo import Memo
from ...inflection.inflector import PARTS_OF_SPEECH
from ...model.sentence import Sentence
from .patterns import Pattern, Patterns, Slot

Features = tuple[tuple[str, str], ...]


class Analysis(NamedTuple):
    lemma: str
    code: str  # its part of speech in a DELAC; empty if no `TAG` line gives it one
    features: Features  # those that agreement or citation asks about


Cohort = list[tuple[int, Analysis]]  # each analysis of a word, with its facts


class Match(NamedTuple):
    span: range
    inflecting: dict[int, Analysis]  # by position


class Matcher:
    def __init__(self, patterns: Patterns) -> None:
        self._tagset = patterns.tagset
        self._wanted = {*patterns.cited, *[name for pattern in patterns.chosen for name in pattern.agreeing]}
        self._described = Memo(self._describe)
        self.features_seen: set[str] = set()

    def cohorts(self, sentence: Sentence) -> list[Cohort]:
        cohorts = []
        for position, word in enumerate(sentence.words):
            cohort = []
            for reading in sentence.analyses(position):
                lemma = unicodedata.normalize("NFC", word.name(reading))
                tags = reading.tags + self._tagset.mapped_tags(word.form, reading)
                cohort.append((self._tagset.facts(word.form, reading), Analysis(lemma, *self._described[tags])))
            cohorts.append(cohort)
        return cohorts

    def _describe(self, tags: tuple[str, ...]) -> tuple[str, Features]:
        codes = [tag for tag in tags if tag in PARTS_OF_SPEECH]
        pairs = [tag.split("=", 1) for tag in tags if "=" in tag]
        self.features_seen.update([name for name, _ in pairs])
        features = {name: value for name, value in pairs if name in self._wanted}
        # Mapped tags come last, so UD's `ADJ` gives way to `A`.
        return codes[-1] if codes else "", tuple(sorted(features.items()))


def matches(pattern: Pattern, cohorts: Sequence[Cohort]) -> Iterator[Match]:
    """One for each stretch, with the first analyses that fit it."""
    for start in range(len(cohorts)):
        sizes = set()
        for row in pattern.rows:
            span = range(start, start + len(row))
            if span.stop <= len(cohorts) and len(row) not in sizes:
                found = _fitted(row, span, cohorts, pattern.agreeing)
                if found is not None:
                    sizes.add(len(row))
                    yield Match(span, found)


def _fitted(
    row: Sequence[Slot], span: range, cohorts: Sequence[Cohort], agreeing: Sequence[str]
) -> dict[int, Analysis] | None:
    """Choices that leave the same values open are alike from there on, so ambiguous words do not multiply."""
    ways: dict[tuple[frozenset[str], ...], dict[int, Analysis]] = {(frozenset(),) * len(agreeing): {}}
    for slot, position in zip(row, span, strict=True):
        fitting = [analysis for facts, analysis in cohorts[position] if slot.condition(facts)]
        if fitting and slot.inflects:
            earlier, ways = ways, {}
            for values, chosen in earlier.items():
                for analysis in fitting:
                    if (shared := _shared(values, analysis, agreeing)) is not None:
                        ways.setdefault(shared, {**chosen, position: analysis})
        if not (fitting and ways):
            return None
    return next(iter(ways.values()))


def _shared(
    values: tuple[frozenset[str], ...], analysis: Analysis, agreeing: Sequence[str]
) -> tuple[frozenset[str], ...] | None:
    """A word that lacks a feature agrees with any value, as *artista* does in gender."""
    features, shared = dict(analysis.features), []
    for name, before in zip(agreeing, values, strict=True):
        own = frozenset(features[name].split(",") if name in features else ())
        if before and own and not before & own:
            return None
        shared.append(before & own or before or own)
    return tuple(shared)
