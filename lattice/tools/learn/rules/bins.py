"""Bins of expressions and words of like weight, and what the learned grammar calls them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np

_FINEST = 0.5  # step between bins
_ROUNDS = 5
WORD_BINS = 4  # the most bins for the lemmas of one component
# The bins of expressions, the heaviest first: the name of each set, and what its rule says.
ANNOTATED = {
    "Surest": "it is among the expressions that the corpus marks most surely",
    "NearlySure": "the corpus marks this expression nearly every time",
    "VeryLikely": "the corpus marks this expression far more often than its contexts promise",
    "Likely": "the corpus marks this expression more often than its contexts promise",
    "Fair": "the corpus marks this expression about as often as its contexts promise",
    "Uncertain": "the corpus marks this expression, but also passes over some of its uses",
    "Unlikely": "the corpus passes over many uses of this expression",
    "Rare": "the corpus passes over most uses of this expression",
}
UNANNOTATED = {
    "SeldomMet": "the corpus has these words, though hardly in a place where it would mark them",
    "PassedOver": "the corpus has these words, and passes them over",
    "OftenPassedOver": "the corpus has these words several times, and passes them over",
    "AlwaysPassedOver": "the corpus has these words often, and always passes them over",
}
SENSES = {
    "AlwaysFigurative": "this idiom is all but always meant figuratively",
    "NearlyAlwaysFigurative": "this idiom is nearly always meant figuratively",
    "MostlyFigurative": "this idiom is mostly meant figuratively",
    "OftenFigurative": "this idiom is more often figurative than its contexts promise",
    "SometimesLiteral": "the words of this idiom are sometimes meant literally",
    "OftenLiteral": "the words of this idiom are often meant literally",
    "MostlyLiteral": "the words of this idiom are mostly meant literally",
    "NearlyAlwaysLiteral": "the words of this idiom are nearly always meant literally",
}
ONLY_LITERAL = {
    "OnceLiteral": "the few labelled uses of these words are literal",
    "AlwaysLiteral": "all the labelled uses of these words are literal",
}


def spread(names: Mapping[str, str], count: int) -> list[tuple[str, str]]:
    """Return so many of these names and reasons, evenly from the first to the last."""
    items = list(names.items())
    return [items[round(at * (len(items) - 1) / (count - 1)) if count > 1 else len(items) // 2] for at in range(count)]


def grades(weights: Sequence[float]) -> list[str]:
    """Return an adjective for each bin of lemmas, the heaviest first."""
    good = sum([weight > 0 for weight in weights])
    typical = ["unfailing", "most typical", "very typical", "typical"][WORD_BINS - good :]
    return typical + ["untypical", "very untypical", "most untypical", "unheard of"][: len(weights) - good]


def in_bins(weights: Mapping[str, float], most: int, keeping_all: bool = False) -> list[tuple[float, list[str]]]:
    """Return bins of names with their weights, heaviest first, by k-means. Only `keeping_all` keeps those near 0."""
    names = [name for name, weight in weights.items() if keeping_all or abs(weight) >= _FINEST / 2]
    if not names:
        return []
    values = np.array([weights[name] for name in names])
    low, high = np.quantile(values, [0.005, 0.995])
    levels = np.linspace(high, low, min(most, int((high - low) / _FINEST) + 1))
    for _ in range(_ROUNDS):
        nearest = np.abs(values[:, None] - levels).argmin(axis=1)
        levels = np.array([values[nearest == number].mean() for number in np.unique(nearest)])
    members = [list(compress(names, nearest == number)) for number in np.unique(nearest)]
    return [(round(float(level), 1), own) for level, own in zip(levels, members, strict=True)]
