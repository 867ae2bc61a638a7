"""A greedy search for the conjunctions of predictors that are worth a rule."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .regression import Sample, Vector, fitted
from .table import COMPOUND, Conjunction, PredictorTable

_PER_ROUND = 15
_SETTLED = 0.005  # a candidate whose slope is less than this has no say in which rule comes next


class RuleCosts(NamedTuple):
    """What a rule must gain in log likelihood."""

    rule: float
    term: float  # for each predictor after the first
    penalty: float  # draws its weight towards 0


class RuleSearch:
    """Adds the conjunctions of up to three predictors that most lower the loss, beside the `given` columns."""

    def __init__(
        self, table: PredictorTable, sample: Sample, given: sparse.csr_matrix, penalty: Vector, costs: RuleCosts
    ) -> None:
        self.rules: list[Conjunction] = []
        self.weights = fitted(given, sample, penalty)  # of the given columns, then of the rules
        self._table, self._sample, self._costs = table, sample, costs
        self._given, self._given_penalty = given, penalty
        self._scores = given @ self.weights
        self._unnegated = [column for column, name in enumerate(table.names) if name.startswith(COMPOUND)]

    def grow(self, most: int) -> None:
        """Add, refit and prune rules in rounds until they stay the same, keeping at most `most`."""
        for _ in range(2 * most // _PER_ROUND + 2 if most and self._table.names else 0):
            before = set(self.rules)
            self._add()
            self._refit()
            self._prune(most)
            if set(self.rules) == before:
                break

    def _add(self) -> None:
        """Add the most promising rules. Each is judged again after those before it, as the best few often agree."""
        chosen, limit = [set(rule) for rule in self.rules], len(self.rules) + _PER_ROUND
        slopes, curvatures = self._sample.derivatives(self._scores)
        for promised, rule in self._promising(slopes, curvatures):
            if len(chosen) < limit and set(rule) not in chosen:
                mask = self._table.holding(rule)
                slope, curvature = slopes[mask].sum(), curvatures[mask].sum()
                if self._gain(slope, curvature, len(rule)) >= max(self._costs.rule, promised / 2):
                    step = np.clip(slope / (curvature + self._costs.penalty), -2, 2)
                    self.rules.append(rule)
                    chosen.append(set(rule))
                    self.weights, self._scores = np.append(self.weights, step), self._scores + step * mask
                    slopes, curvatures = self._sample.derivatives(self._scores)

    def _gain(self, slope: Vector, curvature: Vector, size: int) -> Vector:
        """Return the log likelihood that one Newton step would gain by a rule of `size` terms, less their cost."""
        return slope * slope / (curvature + self._costs.penalty) / 2 - self._costs.term * (size - 1)

    def _promising(self, slope: Vector, curvature: Vector) -> list[tuple[float, Conjunction]]:
        """Return the best new rules with their gains. Each is one predictor, alone or added to a part of a rule."""
        rows, table = np.abs(slope) > _SETTLED, self._table
        stems = sorted({stem for rule in self.rules for stem in _stems(rule)} | {()})
        masks, matrix, found = table.design(stems)[rows].T.tocsr(), table.matrix[rows], []
        slopes, curvatures = ((masks.multiply(each[rows]).tocsr() @ matrix).toarray() for each in (slope, curvature))
        total_slopes, total_curvatures = masks @ slope[rows], masks @ curvature[rows]
        for at, stem in enumerate(stems):
            present = self._gain(slopes[at], curvatures[at], len(stem) + 1)
            absent = self._gain(total_slopes[at] - slopes[at], total_curvatures[at] - curvatures[at], len(stem) + 1)
            # A predictor that is absent reads worse than one that is there, so it must be clearly better.
            for wanted, gains in (True, np.round(present, 6)), (False, np.round(absent * 0.9, 6)):
                gains[self._unnegated if not wanted else []] = 0
                gains[[table.columns[name] for name, _ in stem]] = 0
                best = np.argsort(-gains, kind="stable")[: 3 if stem else 60]
                found += [(gains[n], (*stem, (table.names[n], wanted))) for n in best if gains[n] >= self._costs.rule]
        return sorted(found, key=lambda pair: (-pair[0], pair[1]))[:300]

    def _design(self) -> sparse.csr_matrix:
        return sparse.hstack([self._given, self._table.design(self.rules)], "csr")

    def _penalties(self) -> Vector:
        return np.append(self._given_penalty, [self._costs.penalty] * len(self.rules))

    def _refit(self) -> None:
        design = self._design()
        self.weights = fitted(design, self._sample, self._penalties(), self.weights)
        self._scores = design @ self.weights

    def _prune(self, most: int) -> None:
        """Drop the rules whose work the others can take over, as far as the loss is quadratic."""
        design, given = self._design(), self._given.shape[1]
        hessian = (design.T @ design.multiply(self._sample.derivatives(self._scores)[1][:, None])).toarray()
        covariance, weights = np.linalg.inv(hessian + np.diag(self._penalties())), self.weights.copy()
        costs = [0.0] * given + [self._costs.term * (len(rule) - 1) for rule in self.rules]
        kept = list(range(given, len(weights)))
        while kept:
            losses = [weights[n] ** 2 / covariance[n, n] / 2 - costs[n] for n in kept]
            if len(kept) <= most and min(losses) >= self._costs.rule:
                break
            worst = kept.pop(int(np.argmin(np.round(losses, 6))))
            column = covariance[:, worst].copy()
            weights -= column * weights[worst] / column[worst]
            covariance -= np.outer(column, column) / column[worst]
        if len(kept) < len(self.rules):
            self.rules, self.weights = [self.rules[n - given] for n in kept], weights[[*range(given), *kept]]
            self._refit()


def _stems(rule: Conjunction) -> Iterator[Conjunction]:
    """Yield the parts of a rule that one more predictor may extend."""
    yield from [(term,) for term in rule]
    yield from [(rule[0], term) for term in rule[1:]]
