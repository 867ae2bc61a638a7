"""Fitting: from the candidates to weighted conjunctions of predictors, and a weight for each expression and word."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....lexicon.naming.slots import PRODUCTIVE
from ..corpus import WHOLE, TrainingExample
from .candidates import MweCandidate
from .predictors import PARSED
from .regression import Mask, Sample, Vector, fitted, shifts
from .rule_search import RuleCosts, RuleSearch
from .statistics import ATTESTED, Statistics
from .table import Conjunction, PredictorTable

_LEAST_SUPPORT = 8  # the candidates that a predictor must hold of
_CONTEXT_PENALTY, _ENTRY_PENALTY, _MEASURE_PENALTY, _SMOOTH_PENALTY, _DEV_PENALTY = 40.0, 1.0, 0.3, 12.0, 4.0
_SMOOTHING = 0.8  # how far the rules are fitted to the smooth model's predictions, and not to the annotation
_MORE_ERRORS = 1.4  # how many errors are expected in text with no tree, for each one in the corpus
_LEAST_FOR_CONFIDENCE = 30  # candidates
_LOWEST_SHOWN = -3.0  # the score under which no candidate is ever shown, so that its confidence need not be fitted
_CONFIDENCE_PENALTY = np.array([4.0, 1.0])  # draws the slope towards 1, and the offset towards 0
_COSTS = RuleCosts(rule=0.4, term=1.5, penalty=2.5)
_SLOTTED = f"({PRODUCTIVE})"
_GROUPS: list[Conjunction] = [
    ((ATTESTED, True),),
    ((ATTESTED, False), (_SLOTTED, False)),
    ((ATTESTED, False), (_SLOTTED, True)),
]


class RuleSection(NamedTuple):
    """The rules for the candidates that have a tree, or for those that have none."""

    scope: Conjunction
    start: float
    rules: list[tuple[Conjunction, float]]


def sample_of(candidates: Sequence[MweCandidate]) -> Sample:
    """Return the labels, weights and offsets of these candidates for a regression.

    A few false candidates that each stand for 4 or 5 would decide too much. So each weighs the square root of that
    number, and an offset makes up for the rest.
    """
    right, share = np.array([c.right for c in candidates], float), np.array([c.share for c in candidates], float)
    false_weight = np.array([candidate.example.false_weight for candidate in candidates], float)
    return Sample(right, np.sqrt(share), 0.35 * np.log(false_weight))


class MweModel:
    """The weights, fitted to the `seen` candidates. `stripped` are some of them with no tree; `held` only calibrate.

    With `of_senses`, the annotation tells figurative uses from literal ones, so none is exempt from the weights.
    """

    def __init__(
        self,
        seen: list[MweCandidate],
        stripped: list[MweCandidate],
        held: list[MweCandidate],
        most: int,
        of_senses: bool = False,
    ) -> None:
        self.of_senses = of_senses
        self.candidates = candidates = seen + stripped + held
        self.table = PredictorTable.of([candidate.predictors for candidate in candidates], _LEAST_SUPPORT)
        self.sample = sample_of(candidates)
        self.is_seen = np.arange(len(candidates)) < len(seen)
        self.is_out_of_fold = np.array([c.is_out_of_fold for c in candidates], bool)
        # A candidate is free if learned weights decide on it, and so it is one to fit them to.
        self._is_free = self.is_out_of_fold & ~np.array([c.forced for c in candidates], bool)
        self.statistics = self._statistics(seen)
        self.is_exempt = self.statistics.exempt(candidates) & (not of_senses)
        self._is_free &= ~self.is_exempt
        self._predictors = self.table.beside(self.statistics.predictors(candidates, self.table))
        self.scores = np.array([candidate.written for candidate in candidates], float)  # each without its own fold
        self.sections: list[RuleSection] = []
        self.confidence: dict[bool, tuple[float, float]] = {}  # by whether the candidates are exempt
        self.corrections: list[tuple[Conjunction, float]] = []
        training = self._is_free & np.array([candidate.example.fold != WHOLE for candidate in candidates], bool)
        parsed, measures = self.table.holding([(PARSED, True)]), self.statistics.measures(candidates)
        measures *= ~self.is_exempt[:, None]
        measures = measures[:, : self.statistics.of_entries.shape[-1]] if of_senses else measures
        if (parsed & self.is_seen).sum() * 2 < len(seen) or not stripped:
            self.coefficients = self._fit((), training & self.is_seen, measures, most)
        else:
            self.coefficients = self._fit(((PARSED, True),), training, measures, most)
            self._fit(((PARSED, False),), training, measures[:, :0], most // 2)

    def calibrate(self, examples: Sequence[TrainingExample], gold: int, correcting: bool) -> None:
        """Set the threshold and the confidence by these examples, in which there are `gold` MWEs to find.

        With `correcting`, each group of candidates also moves to the rate at which it is annotated there.
        """
        rows, design = self._rows_of(examples), self._predictors.design(_GROUPS)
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
            self.shift_start(math.log(2 / min(max(expected, 0.4), 1) - 1), number)
        self.fit_confidence(examples)

    def shift_start(self, amount: float, number: int = 0) -> None:
        """Add an amount to the weight with which the candidates of a section start."""
        section = self.sections[number]
        self.sections[number] = section._replace(start=section.start + amount)
        self.scores += amount * (self._predictors.holding(section.scope) & ~self.is_exempt)

    def fit_confidence(self, examples: Sequence[TrainingExample]) -> None:
        """Find the slope and the offset that turn the scores in these examples into chances of being annotated."""
        rows = self._winners(self._rows_of(examples)) & (self.scores > _LOWEST_SHOWN)
        sample = Sample(self.sample.right, np.array([c.share for c in self.candidates], float), self.scores)
        for is_exempt in (False, True):
            own = sample.where(rows & (self.is_exempt == is_exempt))
            if len(own.right) >= _LEAST_FOR_CONFIDENCE:
                design = sparse.csr_matrix(np.stack([own.offset, np.ones(len(own.right))], axis=1))
                tilt, offset = fitted(design, own, _CONFIDENCE_PENALTY).tolist()
                self.confidence[is_exempt] = round(max(1 + tilt, 0.1), 2), round(offset, 2) + 0

    def judged(self, terms: Conjunction, rows: Mask) -> list[MweCandidate]:
        """Return the candidates of these rows that meet these terms out of fold, as they did in the fitting."""
        rows = rows & self.is_out_of_fold & ~self.is_exempt
        return list(compress(self.candidates, rows & self._predictors.holding(terms)))

    def _rows_of(self, examples: Sequence[TrainingExample]) -> Mask:
        """Return the candidates that these examples have out of fold, without the stripped copies."""
        own = set(examples)
        return np.array([c.example in own and c.tree and c.is_out_of_fold for c in self.candidates], bool)

    def _winners(self, rows: Mask) -> Mask:
        """Return the rows that lose none of their words to a heavier one that is kept."""
        found, taken = np.zeros_like(rows), set[tuple[TrainingExample, int]]()
        for row in sorted(np.flatnonzero(rows).tolist(), key=lambda row: -self.scores[row]):
            words = [(self.candidates[row].example, position) for position in self.candidates[row].mwe.positions]
            found[row] = taken.isdisjoint(words)
            taken.update(words if found[row] and self.scores[row] >= 0 else ())
        return found

    def _statistics(self, seen: Sequence[MweCandidate]) -> Statistics:
        """Return the statistics, which judge an expression against what its contexts predict."""
        table, sample = self.table.where(self.is_seen), self.sample.where(self.is_seen)
        rows = self._is_free[self.is_seen]
        names = PredictorTable.of([[candidate.name] for candidate in seen])
        penalty = np.repeat([_CONTEXT_PENALTY, _ENTRY_PENALTY], [len(table.names), len(names.names)])
        weights = fitted(table.beside(names).matrix[rows], sample.where(rows), penalty)
        return Statistics(seen, table, sample.shifted(table.matrix @ weights[: len(table.names)]))

    def _fit(self, scope: Conjunction, training: Mask, measures: Vector, most: int) -> Vector:
        """Add a section, and return the weights of the measures, which hold outside its scope too.

        A small weight on every predictor predicts better than a few rules fitted to the labels, but cannot be read.
        So the rules are fitted mostly to its predictions.
        """
        inside = self._predictors.holding(scope) & ~self.is_exempt
        rows = training & inside
        table, sample = self._predictors.where(rows, _LEAST_SUPPORT), self.sample.shifted(self.scores).where(rows)
        # A predictor that cannot hold in this scope, such as one on the tree where there is none, says nothing.
        table = table.without({n.predictor for n in self.statistics.novelties if n.term[0] not in table.columns})
        given = sparse.csr_matrix(np.hstack([np.ones((len(rows), 1)), measures])[rows])
        penalty = np.full(given.shape[1], _MEASURE_PENALTY)
        everything = sparse.hstack([given, table.matrix], "csr")
        smooth = fitted(everything, sample, np.append(penalty, [_SMOOTH_PENALTY] * len(table.names)))
        aims = _SMOOTHING * sample.chances(everything @ smooth) + (1 - _SMOOTHING) * sample.right
        search = RuleSearch(table, sample._replace(right=aims), given, penalty, _COSTS)
        search.grow(most)
        start, coefficients, weights = np.split(search.weights, [1, given.shape[1]])
        rules = list(zip(search.rules, map(float, weights), strict=True))
        self.sections.append(RuleSection(scope, float(start[0]), rules))
        self.scores += measures @ coefficients + inside * (start + self._predictors.design(search.rules) @ weights)
        return np.asarray(coefficients)
