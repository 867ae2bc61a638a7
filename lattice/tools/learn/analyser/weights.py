"""Learning the weights of the tagger's clues, by a logistic regression whose penalty leaves most of them at nothing.

The method is FTRL (McMahan and others, 2013), on small batches. In each pass some words are shown without their
neighbours, since the tagger also judges words alone, and some rare words without their own spelling, as if unknown.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from ....analysis.analyser_file import escaped
from ....analysis.clues import BEYOND, EDGE, KINDS, WordClues, first_word, joint_clues, tag_clues, word_clues
from ....analysis.description import AnalyserData
from ....analysis.dictionary import LemmaDictionary
from ....analysis.tagger import possible_tags
from .corpus import TaggedWord

_PASSES = 8
_LEAST_STEPS = 400  # a small corpus gets more passes
_BATCH = 128
_RATE, _DAMPING = 0.25, 0.5  # of the steps, which shrink for each weight as its gradients add up
_L1, _L2 = 0.6, 0.05  # for each pass
_SMALLEST = 0.05  # weight that is written
_WITHOUT_CONTEXT, _WITHOUT_SPELLING = 0.1, 0.3
_RARE = 5
_LEAST_USES = 3  # of a clue from the context
_OWN, _SPELLING, _CONTEXT = range(3)


def clue_lines(
    sentences: Sequence[list[TaggedWord]], description: AnalyserData, dictionary: LemmaDictionary
) -> list[str]:
    """Return the `CLUE` lines that tag these sentences best, given the `FORM` lines of the description."""
    tags = sorted({*description.tags, *[word.tag for sentence in sentences for word in sentence if word.tag]})
    description = description._replace(tags=tags)
    numbers: dict[str, int] = {}
    columns, kinds, ends, allowed, right = list[int](), list[int](), [0], list[list[bool]](), list[int]()
    for clues, possible, tag in _choices(sentences, description, dictionary):
        columns += [numbers.setdefault(clue, len(numbers)) for clue, _ in clues]
        kinds += [kind for _, kind in clues]
        ends.append(len(columns))
        allowed.append([each in possible for each in tags])
        right.append(tags.index(tag))
    if not right:
        return []
    rows = csr_matrix((np.array(kinds, np.float32) + 1, columns, ends), (len(right), len(numbers)))
    rows.data[(rows.data == _CONTEXT + 1) & (np.bincount(rows.indices)[rows.indices] < _LEAST_USES)] = 0
    rows.eliminate_zeros()
    weights = _fitted(rows, np.array(allowed), np.array(right))
    lines = []
    for clue in sorted(numbers, key=lambda clue: (list(KINDS).index(clue.partition(" ")[0]), clue)):
        own = sorted([(-w, tag) for tag, w in zip(tags, weights[numbers[clue]].tolist(), strict=True) if w])
        if pairs := [f"{escaped(tag)} {-weight:.2f}" for weight, tag in own if abs(weight) >= _SMALLEST]:
            lines.append(f"CLUE {' '.join(map(escaped, clue.split(' ')))} : {' '.join(pairs)}")
    return lines


def _choices(
    sentences: Sequence[list[TaggedWord]], description: AnalyserData, dictionary: LemmaDictionary
) -> Iterator[tuple[list[tuple[str, int]], Sequence[str], str]]:
    """Yield the clues, the possible tags and the right tag of each word that the tagger would have to decide."""

    @cache
    def clues_of(form: str, opens: bool) -> WordClues:
        return word_clues(form, opens, description, dictionary)

    counts = Counter([word.form.lower() for sentence in sentences for word in sentence])
    for sentence in sentences:
        first = first_word([word.form for word in sentence])
        row = [BEYOND, BEYOND, *[clues_of(word.form, at == first) for at, word in enumerate(sentence)], BEYOND, BEYOND]
        tags = [EDGE, EDGE, *[word.tag or EDGE for word in sentence]]
        for at, (form, _, tag) in enumerate(sentence):
            far_left, left, word, right, far_right = row[at : at + 5]
            possible = possible_tags(word.key, description)
            if tag in possible and len(possible) > 1:
                context = [*left.as_last, *far_left.as_second_last, *right.as_next, *far_right.as_second_next]
                context += tag_clues(tags[at], tags[at + 1], right.word_class)
                context += joint_clues(tags[at + 1], word.key, word.word_class, right.word_class)
                spelt = ("word ", "lemma ", "beginning ") if counts[form.lower()] < _RARE else ()
                own = [(clue, _SPELLING if clue.startswith(spelt) else _OWN) for clue in word.own]
                yield [*own, *[(clue, _CONTEXT) for clue in context]], possible, tag


def _fitted(rows: csr_matrix, allowed: NDArray[np.bool_], right: NDArray[np.intp]) -> NDArray[np.float32]:
    """Return the weight of each clue for each tag. A cell of `rows` holds the kind of its clue, plus one."""
    size, random = len(right), np.random.default_rng(0)
    sums, squares = np.zeros((2, rows.shape[1], allowed.shape[1]), np.float32)
    passes = max(_PASSES, _LEAST_STEPS * _BATCH // max(size, 1000))

    def weights(clues: NDArray[np.intp] | slice, done: float) -> NDArray[np.float32]:
        total = sums[clues]
        shrunk = np.sign(total) * np.maximum(np.abs(total) - _L1 * done, 0)
        return np.asarray(-shrunk / ((_DAMPING + np.sqrt(squares[clues])) / _RATE + _L2 * done), np.float32)

    for number in range(1, passes + 1):
        done, order = number * _PASSES / passes, random.permutation(size)
        shown = rows[order]
        hidden = random.random((size, 3)) < [0, _WITHOUT_SPELLING, _WITHOUT_CONTEXT]
        owners = np.repeat(np.arange(size), np.diff(shown.indptr))
        shown.data = (~hidden[owners, shown.data.astype(int) - 1]).astype(np.float32)
        for start in range(0, size, _BATCH):
            batch, words = shown[start : start + _BATCH], order[start : start + _BATCH]
            clues, local = np.unique(batch.indices, return_inverse=True)
            batch, current = csr_matrix((batch.data, local, batch.indptr)), weights(clues, done)
            scores = np.where(allowed[words], batch @ current, -np.inf)
            errors = np.exp(scores - scores.max(axis=1, keepdims=True))
            errors /= errors.sum(axis=1, keepdims=True)
            errors[np.arange(len(words)), right[words]] -= 1
            gradient, before = batch.T @ errors, squares[clues]
            squares[clues] = after = before + batch.T @ errors**2
            sums[clues] += gradient - (np.sqrt(after) - np.sqrt(before)) / _RATE * current
    return weights(slice(None), _PASSES)
