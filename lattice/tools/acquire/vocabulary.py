"""The simple words of the corpus, which give a candidate the forms that it was not seen in."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property

from ...model.sentence import fold
from ...model.stems import stem_length
from .agreement import DelaAnalysis, Features

_ENDING = 4  # the most letters by which lemmas are alike


class SimpleWordCounts:
    def __init__(self) -> None:
        self._lexemes: defaultdict[tuple[str, str], Counter[tuple[Features, str]]] = defaultdict(Counter)

    def add(self, form: str, analysis: DelaAnalysis) -> None:
        if not form.endswith("."):  # an abbreviation has its whole word's lemma
            self._lexemes[fold(analysis.lemma), analysis.code][analysis.features, fold(form)] += 1

    def count(self, analysis: DelaAnalysis, features: Features = ()) -> int:
        """The occurrences of this lemma that have all these features."""
        counts = self._lexemes[fold(analysis.lemma), analysis.code]
        return sum([count for (own, _), count in counts.items() if {*features} <= {*own}])

    def form(self, wanted: DelaAnalysis) -> str | None:
        """The commonest with these features, or else one made as most lemmas with the same ending make it."""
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
        changes: defaultdict[tuple[str, Features, str], Counter[tuple[str, str]]] = defaultdict(Counter)
        for (lemma, code), counts in self._lexemes.items():
            for features, form in counts:
                stem = stem_length(lemma, form)
                for size in range(max(len(lemma) - stem, 1), min(_ENDING, len(lemma)) + 1):
                    changes[code, features, lemma[-size:]][lemma[stem:], form[stem:]] += 1
        return changes
