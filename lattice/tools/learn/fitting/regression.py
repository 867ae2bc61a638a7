"""Logistic regression over the candidates."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse, special

Vector = NDArray[np.float64]
Mask = NDArray[np.bool_]
Ids = NDArray[np.intp]


class Sample(NamedTuple):
    """For each candidate: whether it is annotated, how many it stands for, and the score that is not being fitted."""

    right: Vector
    share: Vector
    offset: Vector

    def where(self, rows: Mask) -> Sample:
        """Return the sample of these rows."""
        return Sample(self.right[rows], self.share[rows], self.offset[rows])

    def shifted(self, scores: Vector) -> Sample:
        """Return the sample with these scores added to its offsets."""
        return self._replace(offset=self.offset + scores)

    def chances(self, scores: Vector) -> Vector:
        """Return each candidate's probability of being annotated, with these scores on top of the offsets."""
        return np.asarray(special.expit(scores + self.offset))

    def derivatives(self, scores: Vector) -> tuple[Vector, Vector]:
        """Return the slope of each candidate's log likelihood, and its curvature: minus the second derivative."""
        chances = self.chances(scores)
        return self.share * (self.right - chances), self.share * chances * (1 - chances)


def fitted(design: sparse.csr_matrix, sample: Sample, penalty: Vector, start: Vector | None = None) -> Vector:
    """Return the most likely weights of the columns, each of which an L2 penalty draws towards 0."""
    if not design.shape[1]:
        return np.zeros(0)
    transposed = design.T.tocsr()
    scale = 1 / np.sqrt(transposed.power(2) @ sample.share / 8 + penalty)  # so that all columns converge alike

    def loss(scaled: Vector) -> tuple[float, Vector]:
        weights = scaled * scale
        scores = design @ weights + sample.offset
        errors = sample.share * (np.logaddexp(0, scores) - sample.right * scores)
        slope = transposed @ (sample.share * (special.expit(scores) - sample.right)) + penalty * weights
        return float(errors.sum() + (penalty * weights * weights).sum() / 2), slope * scale

    first = np.zeros(design.shape[1]) if start is None else start / scale
    found = optimize.minimize(loss, first, jac=True, method="L-BFGS-B", options={"maxiter": 150, "ftol": 1e-7})
    return np.asarray(found.x * scale)


def shifts(groups: Ids, size: int, sample: Sample, penalty: float) -> Vector:
    """Return the best weight for each group on top of the offsets. Groups are disjoint, so each is fitted alone."""
    weights = np.zeros(size)
    for _ in range(8):
        slope, curvature = (np.bincount(groups, each, size) for each in sample.derivatives(weights[groups]))
        weights += np.clip((slope - penalty * weights) / (curvature + penalty), -1, 1)
    return weights
