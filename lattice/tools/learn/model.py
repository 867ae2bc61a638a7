"""Fitting: from the candidates to weighted conjunctions of clues, and to a weight for each expression and word."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...lexicon.naming.slots import PRODUCTIVE
from .calibration import slope_and_offset, unbeaten
from .candidates import Candidate
from .clues import PARSED
from .corpus import WHOLE
from .history import ATTESTED, History
from .regression import Mask, Sample, Vector, fitted, shifts
from .search import Price, Search
from .table import Conjunction, Table

_LEAST_SUPPORT = 8  # candidates, for a clue
_CONTEXT_PENALTY, _ENTRY_PENALTY, _MEASURE_PENALTY, _SMOOTH_PENALTY, _DEV_PENALTY = 40.0, 1.0, 0.3, 12.0, 4.0
_SMOOTHING = 0.8  # how far the rules are fitted to the smooth model's predictions, and not to the annotation
_MORE_ERRORS = 1.4  # how many errors are expected in text with no tree, for each one in the corpus
_PRICE = Price(rule=0.4, term=1.5, penalty=2.5)
_SLOTTED = f"({PRODUCTIVE})"
_GROUPS: list[Conjunction] = [
    ((ATTESTED, True),),
    ((ATTESTED, False), (_SLOTTED, False)),
    ((ATTESTED, False), (_SLOTTED, True)),
]


class Section(NamedTuple):
    """The rules for the candidates that have a tree, or for those that have none."""

    scope: Conjunction
    start: float
    rules: list[tuple[Conjunction, float]]


def sample_of(candidates: Sequence[Candidate]) -> Sample:
    """Shares of 4 or 5 would make a few false candidates decide too much. So they count as their square roots, and an
    offset does the rest."""
    right, share = np.array([c.right for c in candidates], float), np.array([c.share for c in candidates], float)
    scarcity = np.array([candidate.example.scarcity for candidate in candidates], float)
    return Sample(right, np.sqrt(share), 0.35 * np.log(scarcity))


class Model:
    """Fitted to the `seen` candidates. `stripped` are some of them again with no tree; `held` only calibrate.

    With `of_sense`, the annotation tells figurative uses from literal ones, so none is exempt from the weights.
    """

    def __init__(
        self, seen: list[Candidate], stripped: list[Candidate], held: list[Candidate], most: int, of_sense: bool = False
    ) -> None:
        self.of_sense = of_sense
        self.candidates = candidates = seen + stripped + held
        self.table = Table.of([candidate.clues for candidate in candidates], _LEAST_SUPPORT)
        self.sample = sample_of(candidates)
        self.is_seen = np.arange(len(candidates)) < len(seen)
        self.is_fair = np.array([c.fair for c in candidates], bool)
        self._is_free = self.is_fair & ~np.array([c.forced for c in candidates], bool)
        self.history = self._history(seen)
        self.is_exempt = self.history.exempt(candidates) & (not of_sense)
        self._is_free &= ~self.is_exempt
        self._clues = self.table.beside(self.history.clues(candidates, self.table))
        self.scores = np.array([candidate.written for candidate in candidates], float)  # each without its own fold
        self.sections: list[Section] = []
        self.confidence: dict[bool, tuple[float, float] | None] = {}  # by whether the candidates are exempt
        self.corrections: list[tuple[Conjunction, float]] = []
        training = self._is_free & np.array([candidate.example.fold != WHOLE for candidate in candidates], bool)
        parsed, measures = self.table.holding([(PARSED, True)]), self.history.measures(candidates)
        measures *= ~self.is_exempt[:, None]
        measures = measures[:, : self.history.of_entries.shape[-1]] if of_sense else measures
        if (parsed & self.is_seen).sum() * 2 < len(seen) or not stripped:
            self.coefficients = self._fit((), training & self.is_seen, measures, most)
        else:
            self.coefficients = self._fit(((PARSED, True),), training, measures, most)
            self._fit(((PARSED, False),), training, measures[:, :0], most // 2)

    def calibrate(self, rows: Mask, gold: int, correcting: bool) -> None:
        """Set the threshold by these candidates, in whose text `gold` MWEs are annotated.

        With `correcting`, each group of candidates also moves to the rate at which it is annotated there.
        """
        rows, design = rows & self.is_fair, self._clues.design(_GROUPS)
        if correcting:
            groups, own = np.asarray(design @ np.arange(len(_GROUPS)), np.intp), rows & self._is_free
            moves = shifts(groups[own], len(_GROUPS), self.sample.shifted(self.scores).where(own), _DEV_PENALTY)
            self.corrections = list(zip(_GROUPS, map(float, moves), strict=True))
            self.scores += design @ moves * ~self.is_exempt
        kept = rows & (self.scores >= 0)
        f_score = 2 * self.sample.right[kept].sum() / (np.square(self.sample.share[kept]).sum() + gold)
        for number, section in enumerate(self.sections):
            expected = 1 - (1 - f_score) * (_MORE_ERRORS if (PARSED, False) in section.scope else 1)
            # F is highest when every candidate is kept whose chance of being right is over half of that F.
            self.lean(math.log(2 / min(max(expected, 0.4), 1) - 1), number)
        self.fit_confidence(rows)

    def lean(self, amount: float, number: int = 0) -> None:
        """Add this much to where the candidates of a section start."""
        section = self.sections[number]
        self.sections[number] = section._replace(start=section.start + amount)
        self.scores += amount * (self._clues.holding(section.scope) & ~self.is_exempt)

    def fit_confidence(self, rows: Mask) -> None:
        """Find the numbers that turn the scores of these candidates into their chances of being annotated."""
        rows = unbeaten(self.candidates, self.scores, rows & self.is_fair)
        for side in (False, True):
            self.confidence[side] = slope_and_offset(self.candidates, self.scores, rows & (self.is_exempt == side))

    def judged(self, terms: Conjunction, rows: Mask) -> list[Candidate]:
        """The candidates of these rows that meet these terms out of fold, as they did in the fitting."""
        return list(compress(self.candidates, self._clues.holding(terms) & self.is_fair & ~self.is_exempt & rows))

    def _history(self, seen: Sequence[Candidate]) -> History:
        """An expression is judged against what its candidates' contexts lead one to expect."""
        table, sample, rows = (
            self.table.where(self.is_seen),
            self.sample.where(self.is_seen),
            self._is_free[self.is_seen],
        )
        names = Table.of([[candidate.name] for candidate in seen])
        penalty = np.repeat([_CONTEXT_PENALTY, _ENTRY_PENALTY], [len(table.names), len(names.names)])
        weights = fitted(table.beside(names).matrix[rows], sample.where(rows), penalty)
        return History(seen, table, sample.shifted(table.matrix @ weights[: len(table.names)]))

    def _fit(self, scope: Conjunction, training: Mask, measures: Vector, most: int) -> Vector:
        """Add a section, and return the weights of the measures, which hold outside its scope too.

        A small weight on every clue predicts better than any few rules fitted to the annotation, and cannot be read.
        So the rules are fitted mostly to its predictions.
        """
        inside = self._clues.holding(scope) & ~self.is_exempt
        rows = training & inside
        table, sample = self._clues.where(rows, _LEAST_SUPPORT), self.sample.shifted(self.scores).where(rows)
        # That a clue fails says nothing where it could not hold, as one about the tree with no tree.
        table = table.without({each.clue for each in self.history.novelties if each.term[0] not in table.columns})
        given = sparse.csr_matrix(np.hstack([np.ones((len(rows), 1)), measures])[rows])
        penalty = np.full(given.shape[1], _MEASURE_PENALTY)
        everything = sparse.hstack([given, table.matrix], "csr")
        smooth = fitted(everything, sample, np.append(penalty, [_SMOOTH_PENALTY] * len(table.names)))
        aims = _SMOOTHING * sample.chances(everything @ smooth) + (1 - _SMOOTHING) * sample.right
        search = Search(table, sample._replace(right=aims), given, penalty, _PRICE)
        search.grow(most)
        start, coefficients, weights = np.split(search.weights, [1, given.shape[1]])
        self.sections.append(Section(scope, float(start[0]), list(zip(search.rules, map(float, weights), strict=True))))
        self.scores += measures @ coefficients + inside * (start + self._clues.design(search.rules) @ weights)
        return np.asarray(coefficients)
