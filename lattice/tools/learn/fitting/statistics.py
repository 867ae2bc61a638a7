"""What the corpus says of each expression and of each word in it.

In learning, a candidate must look as it would in new text, so it is told only what the other folds say. The pack that
is written is told what they all say.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ..corpus import FOLDS, WHOLE
from .candidates import MweCandidate
from .plain_uses import LEAST_OMISSIONS, is_plain, omissions
from .regression import Ids, Mask, Sample, Vector, shifts
from .table import COMPOUND, PredictorTable, Term

K = TypeVar("K", bound=Hashable)
ATTESTED, FREQUENT = "Attested", "Frequent"
OFTEN = 3  # annotations that make an expression frequent
WORD_PARTS = 2  # the components whose lemmas get weights of their own
_ENTRY_PENALTY, _WORD_PENALTY = 0.7, 1.5
_LEAST_VARIANTS = 15  # annotated MWEs with a predictor, and without it, for it to count as a variation
_VARYING = re.compile(r"\(<(?:order:\d|inflected|split|apart>0|head)|\(PART \d \((?:\*\) LINK c \()?(?:@|[A-Z]+[=)])")
_LEFT_OUT = [*range(FOLDS), WHOLE]  # so that `WHOLE`, which is -1, is the last row


class Novelty(NamedTuple):
    """A variation that a candidate shows, though none of its expression's `least` or more annotated uses does."""

    term: Term
    least: int

    @property
    def predictor(self) -> str:
        """The name of its column in the table of predictors."""
        return f"{COMPOUND} {self.least} {self.term}"


class WordKey(NamedTuple):
    """A lemma as a certain component of the MWEs of a family of categories."""

    family: str  # of categories
    part: int
    lemma: str


def family(category: str) -> str:
    """Return a category without its subtype, such as `LVC` for `LVC.full`."""
    return category.partition(".")[0]


class Statistics:
    """The measures of expressions and words, with a row for each fold left out. The last column is for unknown ones."""

    def __init__(self, seen: Sequence[MweCandidate], table: PredictorTable, sample: Sample) -> None:
        """Count the candidates. The sample's offsets are the scores that they have from their contexts alone."""
        self.names = _numbered(candidate.name for candidate in seen)
        self.words = _numbered(key for candidate in seen for key in word_keys(candidate))
        self._sample, self._table, self._size = sample, table, len(self.names) + 1
        self._ids = self._expression_ids(seen)
        self._rows = [np.array([fold in c.folds and fold != c.example.fold for c in seen], bool) for fold in _LEFT_OUT]
        self.hits = self._sums(sample.right)
        self.omissions = self._sums(np.array([omissions(c.mwe, c.example.gold) * (not c.right) for c in seen], float))
        known = self.hits > 0
        misses = np.log1p(self._sums((1 - sample.right) * sample.chances(np.full(len(seen), 2.0))))
        # The surplus is how much more often it is annotated than its contexts promise, in log odds.
        surplus = self._by_fold(lambda rows: shifts(self._ids[rows], self._size, sample.where(rows), _ENTRY_PENALTY))
        of_attested = [known, np.log(np.maximum(self.hits, 1)), surplus * known, misses * known]
        self.of_entries = np.stack([*of_attested, surplus * ~known, misses * ~known], axis=-1)
        new = np.array([candidate.is_out_of_fold for candidate in seen], bool)
        self.of_words = np.sum([self._of_words(ids, new) for ids in self._word_ids(seen)], axis=0)
        self.variants = {term: self._sums(sample.right * table.holding([term])) > 0 for term in self._varying(new)}
        self.novelties = [Novelty(term, least) for term in self.variants for least in (1, OFTEN)]

    def measures(self, candidates: Sequence[MweCandidate]) -> Vector:
        """Return a row for each candidate: its expression's measures, and its words' if that is never annotated."""
        folds, entries = _folds(candidates), self._expression_ids(candidates)
        new = (self.hits[folds, entries] == 0)[:, None]
        of_words = [self.of_words[folds, ids] * new for ids in self._word_ids(candidates)]
        return np.hstack([self.of_entries[folds, entries], *of_words])

    def exempt(self, candidates: Sequence[MweCandidate], fold: int | None = None) -> Mask:
        """Return which candidates are plain uses that learned weights leave alone, each without its own fold."""
        at = _folds(candidates) if fold is None else fold, self._expression_ids(candidates)
        plain = np.array([is_plain(candidate.mwe) for candidate in candidates], bool)
        return np.asarray(plain & (self.hits[at] == 0) & (self.omissions[at] < LEAST_OMISSIONS))

    def predictors(self, candidates: Sequence[MweCandidate], table: PredictorTable) -> PredictorTable:
        """Return the table of the predictors that depend on these counts. `table` has the candidates' other ones."""
        folds, entries = _folds(candidates), self._expression_ids(candidates)
        hits = self.hits[folds, entries]
        masks = {ATTESTED: hits > 0, FREQUENT: hits >= OFTEN}
        for novelty in self.novelties:
            unseen = ~self.variants[novelty.term][folds, entries]
            masks[novelty.predictor] = table.holding([novelty.term]) & unseen & (hits >= novelty.least)
        return PredictorTable.of_masks(masks, len(candidates))

    def entry_weights(self, coefficients: Vector) -> Vector:
        """Return the weight of each expression, given the coefficients of the measures."""
        return np.asarray(self.of_entries[WHOLE] @ coefficients[: self.of_entries.shape[-1]])

    def word_weights(self, coefficients: Vector) -> dict[WordKey, float]:
        """Return the weight of each word in an unannotated expression, given the coefficients of the measures."""
        by_part = self.of_words[WHOLE] @ coefficients[self.of_entries.shape[-1] :].reshape(WORD_PARTS, -1).T
        return {key: float(by_part[number, key.part - 1]) for key, number in self.words.items()}

    def _by_fold(self, measure: Callable[[Mask], Vector]) -> Vector:
        return np.array([measure(rows) for rows in self._rows])

    def _sums(self, values: Vector) -> Vector:
        return self._by_fold(lambda rows: np.bincount(self._ids[rows], values[rows], self._size).astype(float))

    def _of_words(self, ids: Ids, new: Mask) -> Vector:
        """Return in how many annotated expressions each word is, and how it fares in those annotated nowhere else."""
        size, sample = len(self.words) + 1, self._sample

        def types(rows: Mask) -> Vector:
            pairs = np.unique(np.stack([ids, self._ids])[:, rows & (sample.right > 0)], axis=1)
            return np.bincount(pairs[0], minlength=size).astype(float)

        def surplus(rows: Mask) -> Vector:
            hits = np.bincount(self._ids[rows], sample.right[rows], self._size)
            rows = rows & new & (hits[self._ids] <= sample.right)
            level = shifts(np.zeros(rows.sum(), np.intp), 1, sample.where(rows), 1)
            return shifts(ids[rows], size, sample.where(rows).shifted(level), _WORD_PENALTY)

        counts = self._by_fold(types)
        measures = np.stack([np.log1p(counts), counts > 0, self._by_fold(surplus)], axis=-1)
        measures[:, -1] = 0
        return measures

    def _varying(self, new: Mask) -> Iterable[Term]:
        """Yield the terms on order, inflection and dependents in which the annotated MWEs often differ."""
        rows = new & (self._sample.right > 0)
        for name, count in zip(self._table.names, self._table.matrix[rows].getnnz(axis=0), strict=True):
            if _LEAST_VARIANTS <= count <= rows.sum() - _LEAST_VARIANTS and _VARYING.match(name):
                yield from [(name, True), (name, False)]

    def _expression_ids(self, candidates: Sequence[MweCandidate]) -> Ids:
        return np.array([self.names.get(candidate.name, len(self.names)) for candidate in candidates], np.intp)

    def _word_ids(self, candidates: Sequence[MweCandidate]) -> Ids:
        ids = np.full((WORD_PARTS, len(candidates)), len(self.words), np.intp)
        for row, candidate in enumerate(candidates):
            for key in word_keys(candidate):
                ids[key.part - 1, row] = self.words.get(key, len(self.words))
        return ids


def word_keys(candidate: MweCandidate) -> list[WordKey]:
    """Return the keys of those words of a candidate that get weights of their own."""
    parts = enumerate(candidate.mwe.parts[:WORD_PARTS], 1)
    return [WordKey(family(candidate.mwe.category), number, part.readings[0].lemma) for number, part in parts]


def _folds(candidates: Sequence[MweCandidate]) -> Ids:
    return np.array([candidate.example.fold for candidate in candidates], np.intp)


def _numbered(keys: Iterable[K]) -> dict[K, int]:
    return {key: number for number, key in enumerate(dict.fromkeys(keys))}
