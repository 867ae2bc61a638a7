"""A conditional random field over runs of ambiguous words, in which several analyses of a word may count as right."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

from ..fitting.regression import Vector

_ROUNDS = 200
_WRONG = -1e4


class CrfNode(NamedTuple):
    """An analysis of a word."""

    features: Sequence[int]
    sides: Sequence[int]  # the sets that transitions see
    right: bool


Run = Sequence[Sequence[CrfNode]]  # words, of which the first and the last have one analysis


class ChainCrf:
    """The field over some runs. `columns` has each weight's feature number, or `features + left * sides + right`."""

    def __init__(self, runs: Sequence[Run], features: int, sides: int) -> None:
        nodes, edges, ends = list[CrfNode](), list[tuple[int, int, int]](), []
        for run in runs:
            first, before = len(nodes), range(0)
            for depth, word in enumerate(run):
                own = range(len(nodes), len(nodes) + len(word))
                edges += [(depth, left, right) for left in before for right in own]
                nodes += word
                before = own
            ends.append((first, len(nodes) - 1))
        edges.sort()
        self._depths, self._left, self._right = np.array(edges).T
        self._first, self._last = np.array(ends).T
        self._run = np.repeat(np.arange(len(ends)), self._last - self._first + 1)
        self._barred = np.array([0 if node.right else _WRONG for node in nodes])
        # An edge has the features of the analysis that it leads to, and each pair of sides that it joins.
        seen = [np.array(node.sides, int) for node in nodes]
        cells = [
            np.append(np.add.outer(seen[left] * sides + features, seen[right]), nodes[right].features).astype(int)
            for _, left, right in edges
        ]
        self.columns, numbers = np.unique(np.concatenate(cells), return_inverse=True)
        starts = np.cumsum([0, *map(len, cells)])
        self._design = sparse.csr_matrix((np.ones(len(numbers)), numbers, starts), (len(edges), len(self.columns)))

    def fit(self, sparseness: float, smoothness: float) -> tuple[Vector, Vector]:
        """Return the weights, most of which the L1 penalty leaves at 0, and how often each is on a right path."""
        self._drop_useless(sparseness / 2)
        size = len(self.columns)
        if not size:
            return np.zeros(0), np.zeros(0)

        def loss(halves: Vector) -> tuple[float, Vector]:
            weights = halves[:size] - halves[size:]
            (everything, expected), (right, counts) = (self._expect(weights, only) for only in (False, True))
            slope = expected - counts + smoothness * weights
            value = everything - right + smoothness * weights @ weights / 2 + sparseness * halves.sum()
            return float(value), np.concatenate([slope, -slope]) + sparseness

        bounds, options = optimize.Bounds(0, np.inf), {"maxiter": _ROUNDS, "ftol": 1e-6}
        halves = optimize.minimize(
            loss, np.zeros(2 * size), jac=True, method="L-BFGS-B", bounds=bounds, options=options
        ).x
        weights = halves[:size] - halves[size:]
        return weights, self._expect(weights, True)[1]

    def _drop_useless(self, least: float) -> None:
        """Drop the columns whose slope is slight at the start. Of those that always hold together, keep the first."""
        zeros = np.zeros(len(self.columns))
        steep = np.flatnonzero(np.abs(self._expect(zeros, True)[1] - self._expect(zeros, False)[1]) >= least)
        hashes = np.random.default_rng(0).integers(1 << 30, size=self._design.shape[0]) @ self._design
        kept = steep[np.sort(np.unique(hashes[steep], return_index=True)[1])]
        self.columns, self._design = self.columns[kept], self._design[:, kept]

    def _expect(self, weights: Vector, only_right: bool) -> tuple[float, Vector]:
        """Return the log of the sum over the paths, and how often each weight is expected on them."""
        edges = self._design @ weights + self._barred[self._right] * only_right
        forward, backward = np.full((2, len(self._barred)), -np.inf)
        forward[self._first] = backward[self._last] = 0
        steps = [slice(*pair) for pair in pairwise(np.searchsorted(self._depths, np.arange(1, self._depths[-1] + 2)))]
        for step in steps:
            np.logaddexp.at(forward, self._right[step], forward[self._left[step]] + edges[step])
        for step in reversed(steps):
            np.logaddexp.at(backward, self._left[step], backward[self._right[step]] + edges[step])
        totals = forward[self._last]
        chances = np.exp(forward[self._left] + edges + backward[self._right] - totals[self._run[self._left]])
        return float(totals.sum()), chances @ self._design
