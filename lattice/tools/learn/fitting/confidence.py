"""The two numbers that turn the weight of an MWE into its chance of being annotated."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from .candidates import MweCandidate
from .regression import Mask, Sample, Vector, fitted

_LEAST_CANDIDATES = 30
_LOWEST = -3.0  # the score under which no candidate is ever shown, so that it need not be fitted
_PENALTY = np.array([4.0, 1.0])  # draws the slope towards 1, and the offset towards 0


def winners(candidates: Sequence[MweCandidate], scores: Vector, rows: Mask) -> Mask:
    """Return those of these rows that lose none of their words to a heavier candidate that is kept."""
    found, taken = np.zeros_like(rows), set[tuple[int, int]]()
    for row in sorted(np.flatnonzero(rows).tolist(), key=lambda row: -scores[row]):
        words = [(id(candidates[row].example), position) for position in candidates[row].mwe.positions]
        found[row] = taken.isdisjoint(words)
        taken.update(words if found[row] and scores[row] >= 0 else ())
    return found


def slope_and_offset(candidates: Sequence[MweCandidate], scores: Vector, rows: Mask) -> tuple[float, float] | None:
    """Fit the numbers of a `CONFIDENCE` statement to these rows. Return None if they are too few."""
    own = np.flatnonzero(rows & (scores > _LOWEST))
    if len(own) < _LEAST_CANDIDATES:
        return None
    right, share = np.array([(each.right, each.share) for each in candidates], float)[own].T
    design = sparse.csr_matrix(np.stack([scores[own], np.ones(len(own))], axis=1))
    tilt, offset = fitted(design, Sample(right, share, scores[own]), _PENALTY)
    return round(max(1 + float(tilt), 0.1), 2), round(float(offset), 2) + 0
