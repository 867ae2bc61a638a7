"""The design matrix, which says which predictors hold of which candidates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import chain

import numpy as np
from scipy import sparse

from .regression import Mask

Term = tuple[str, bool]  # a predictor, and whether it must hold or fail
Conjunction = tuple[Term, ...]
COMPOUND = "&"  # starts a predictor that stands for several terms, and so cannot be negated in one rule


class PredictorTable:
    """A row for each candidate, with a 1 in the column of each of its predictors."""

    def __init__(self, names: list[str], matrix: sparse.csr_matrix) -> None:
        self.names = names
        self.matrix = matrix
        self.columns = {name: column for column, name in enumerate(names)}

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], least: int = 1) -> PredictorTable:
        """Return the table of these rows of predictors, without those that are in fewer than `least` rows."""
        names = sorted([name for name, count in Counter(chain.from_iterable(rows)).items() if count >= least])
        columns = {name: column for column, name in enumerate(names)}
        own = [[columns[name] for name in row if name in columns] for row in rows]
        starts = np.cumsum([0, *map(len, own)])
        cells = np.fromiter(chain.from_iterable(own), np.int32, starts[-1])
        return cls(names, sparse.csr_matrix((np.ones(len(cells)), cells, starts), shape=(len(rows), len(names))))

    @classmethod
    def of_masks(cls, masks: dict[str, Mask], size: int) -> PredictorTable:
        """Return a table of `size` rows with a column for each named mask."""
        rows = [np.flatnonzero(mask) for mask in masks.values()]
        cells, starts = np.concatenate([np.zeros(0, int), *rows]), np.cumsum([0, *map(len, rows)])
        return cls(list(masks), sparse.csc_matrix((np.ones(len(cells)), cells, starts), (size, len(masks))).tocsr())

    def where(self, rows: Mask, least: int = 0) -> PredictorTable:
        """Return these rows, with the columns that hold in at least `least` of them."""
        matrix = self.matrix[rows]
        kept = np.flatnonzero(matrix.getnnz(axis=0) >= least)
        return PredictorTable([self.names[column] for column in kept], matrix[:, kept])

    def without(self, names: Collection[str]) -> PredictorTable:
        """Return the table without the columns of these names."""
        kept = [column for column, name in enumerate(self.names) if name not in names]
        return PredictorTable([self.names[column] for column in kept], self.matrix[:, kept])

    def beside(self, other: PredictorTable) -> PredictorTable:
        """Return a table with the columns of both."""
        return PredictorTable(self.names + other.names, sparse.hstack([self.matrix, other.matrix], "csr"))

    def holding(self, terms: Iterable[Term]) -> Mask:
        """Return the mask of the rows that meet all these terms."""
        found, by_column = np.ones(self.matrix.shape[0], bool), self._by_column
        for name, wanted in terms:
            has = np.zeros_like(found)
            if (column := self.columns.get(name)) is not None:
                has[by_column.indices[by_column.indptr[column] : by_column.indptr[column + 1]]] = True
            found &= has == wanted
        return found

    def design(self, rules: Sequence[Conjunction]) -> sparse.csr_matrix:
        """Return a matrix with a column for each rule, which has a 1 in the rows that meet it."""
        masks = {str(number): self.holding(rule) for number, rule in enumerate(rules)}
        return PredictorTable.of_masks(masks, self.matrix.shape[0]).matrix

    @cached_property
    def _by_column(self) -> sparse.csc_matrix:
        return self.matrix.tocsc()
