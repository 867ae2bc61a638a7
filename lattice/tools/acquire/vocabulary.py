"""The simple words of the corpus, which give a candidate the forms that it was not seen in."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property

from ...model.sentence import fold
from ...model.stems import stem_length
from .agreement import DelaAnalysis, Features

_ENDING = 4  # the most letters by which lemmas are alike


class SimpleWordCounts:
    """How often each lemma of a corpus has each form and set of features."""

    def __init__(self) -> None:
        self._lexemes: defaultdict[tuple[str, str], Counter[tuple[Features, str]]] = defaultdict(Counter)

    def add(self, form: str, analysis: DelaAnalysis) -> None:
        """Count one occurrence of a word."""
        if not form.endswith("."):  # an abbreviation has its whole word's lemma
            self._lexemes[fold(analysis.lemma), analysis.code][analysis.features, fold(form)] += 1

    def count(self, analysis: DelaAnalysis, features: Features = ()) -> int:
        """Return the number of occurrences of an analysis's lemma that have all these features."""
        counts = self._lexemes[fold(analysis.lemma), analysis.code]
        return sum([count for (own, _), count in counts.items() if {*features} <= {*own}])

    def form(self, wanted: DelaAnalysis) -> str | None:
        """Return the commonest form of an analysis, or else one made as most lemmas with the same ending make it."""
        lemma = fold(wanted.lemma)
        counts = self._lexemes[lemma, wanted.code]
        if seen := [(-count, form) for (own, form), count in counts.items() if own == wanted.features]:
            return min(seen)[1]
        for size in range(_ENDING, 0, -1):
            if changes := self._changes.get((wanted.code, wanted.features, lemma[-size:])):
                lost, gained = min(changes, key=lambda change: (-changes[change], change))
                return lemma.removesuffix(lost) + gained
        return None

    @cached_property
    def _changes(self) -> dict[tuple[str, Features, str], Counter[tuple[str, str]]]:
        """For each part of speech, features and end of a lemma, how often one ending gives way to another."""
        changes: defaultdict[tuple[str, Features, str], Counter[tuple[str, str]]] = defaultdict(Counter)
        for (lemma, code), counts in self._lexemes.items():
            for features, form in counts:
                stem = stem_length(lemma, form)
                for size in range(max(len(lemma) - stem, 1), min(_ENDING, len(lemma)) + 1):
                    changes[code, features, lemma[-size:]][lemma[stem:], form[stem:]] += 1
        return changes
