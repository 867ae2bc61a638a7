"""Counting matches, for all MWEs and for each kind of MWE."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import zip_longest

from ..model.sentence import Sentence
from ..text.errors import LatticeError, Place, warn
from .labels import Labelled, place_of

Span = frozenset[int]


@dataclass
class Counts:
    """The numbers of right finds, of all finds and of gold items."""

    correct: int = 0
    predicted: int = 0
    gold: int = 0

    def add(self, correct: int, predicted: int, gold: int) -> None:
        """Add to the three numbers."""
        self.correct += correct
        self.predicted += predicted
        self.gold += gold

    @property
    def precision(self) -> float:
        """The share of the finds that are right, or 0 if there is none."""
        return self.correct / self.predicted if self.predicted else 0.0

    @property
    def recall(self) -> float:
        """The share of the gold items that are found, or 0 if there is none."""
        return self.correct / self.gold if self.gold else 0.0

    @property
    def f(self) -> float:
        """The harmonic mean of precision and recall."""
        return 2 * self.correct / (self.predicted + self.gold) if self.correct else 0.0


@dataclass
class Score:
    """The counts of whole MWEs, and of their tokens."""

    mwes: Counts = field(default_factory=Counts)
    tokens: Counts = field(default_factory=Counts)

    def add(self, gold: list[Span], predicted: list[Span]) -> None:
        """Count the gold and predicted MWEs of one sentence."""
        self.mwes.add(len(set(gold) & set(predicted)), len(predicted), len(gold))
        self.tokens.add(_best_overlap(gold, predicted), sum(map(len, predicted)), sum(map(len, gold)))


@dataclass
class Scores:
    """The score of all MWEs, and that of each category and kind."""

    overall: Score = field(default_factory=Score)
    categories: dict[str, Score] = field(default_factory=dict)
    kinds: dict[str, Score] = field(default_factory=dict)  # continuous, seen, and so on


def score(gold: Iterable[Labelled], predicted: Iterable[Labelled], train: Iterable[Labelled] | None) -> Scores:
    """Return the scores of the predicted sentences. With `train`, seen and unseen MWEs are also scored apart."""
    gold, predicted = map(Labelled.on_tokens, gold), map(Labelled.on_tokens, predicted)
    known = None if train is None else _Training(map(Labelled.on_tokens, train))
    kinds = ["continuous", "discontinuous", "multi_token", "single_token"]
    kinds += ["seen", "unseen", "variant", "identical"] if known else []
    scores = Scores(kinds={kind: Score() for kind in kinds})
    for right, found in zip_longest(gold, predicted):
        _check_same_text(right, found)
        scores.overall.add(list(right.mwes), list(found.mwes))
        for category in {*right.mwes.values(), *found.mwes.values()}:
            spans = [[span for span, name in side.mwes.items() if name == category] for side in (right, found)]
            scores.categories.setdefault(category, Score()).add(*spans)
        traits = {span: _traits(span, right.sentence, known) for span in [*right.mwes, *found.mwes]}
        for kind in set().union(*traits.values()):
            scores.kinds[kind].add(*[[span for span in side.mwes if kind in traits[span]] for side in (right, found)])
    if scores.overall.mwes.predicted and not scores.overall.mwes.gold:
        warn("the gold file has no MWE", hint="Is it a blind copy, with `_` in its last column?")
    return scores


class _Training:
    """An MWE is seen if one in training has its lemmas, and identical if one has its forms, gaps included."""

    def __init__(self, train: Iterable[Labelled]) -> None:
        keys = [self.keys(span, sentence) for sentence, mwes in train for span in mwes]
        self.lemmas = {lemmas for lemmas, _ in keys}
        self.surfaces = {surface for _, surface in keys}

    @staticmethod
    def keys(span: Span, sentence: Sentence) -> tuple[tuple[str, ...], tuple[str, ...]]:
        words = [(sentence.words[position], sentence.words[position].readings[0]) for position in span]
        lemmas = sorted([word.name(level) for word, reading in words for level in (reading.sub or reading).levels()])
        return tuple(lemmas), tuple([word.form for word in sentence.words[min(span) : max(span) + 1]])


def _traits(span: Span, sentence: Sentence, known: _Training | None) -> set[str]:
    traits = {
        "continuous" if max(span) - min(span) + 1 == len(span) else "discontinuous",
        "multi_token" if len(span) > 1 else "single_token",
    }
    if known is None:
        return traits
    lemmas, surface = known.keys(span, sentence)
    if lemmas not in known.lemmas:
        return traits | {"unseen"}
    return traits | {"seen", "identical" if surface in known.surfaces else "variant"}


def _best_overlap(gold: list[Span], predicted: list[Span]) -> int:
    """Return the most words in common when each gold MWE is paired with at most one predicted MWE."""
    pairs = [(g, p, len(gold[g] & predicted[p])) for g in range(len(gold)) for p in range(len(predicted))]
    pairs = [pair for pair in pairs if pair[2]]
    if len({g for g, _, _ in pairs}) < len(pairs) or len({p for _, p, _ in pairs}) < len(pairs):
        import networkx

        graph: networkx.Graph[int] = networkx.Graph()
        graph.add_weighted_edges_from([(g, ~p, shared) for g, p, shared in pairs])
        return sum([graph.edges[edge]["weight"] for edge in networkx.max_weight_matching(graph)])
    return sum([shared for _, _, shared in pairs])


def _check_same_text(right: Labelled | None, found: Labelled | None) -> None:
    hint = "The gold and predicted files must have the same sentences and words."
    if right is None or found is None:
        sentence, other = (right.sentence, "predicted") if right else (found.sentence, "gold")  # type: ignore[union-attr]
        place = place_of(sentence.words[0], sentence, 0)
        raise LatticeError(f"the {other} file ends before this sentence", place, hint)
    for expected, word in zip_longest(right.sentence.words, found.sentence.words):
        if word is None or expected is None:
            sizes = f"{len(found.sentence.words)} words, and {len(right.sentence.words)} in the gold file"
            raise LatticeError(f"this sentence has {sizes}", place_of(found.sentence.words[0], found.sentence, 0), hint)
        if expected.form != word.form and len({unicodedata.normalize("NFC", w.form) for w in (expected, word)}) > 1:
            message = f"this word is `{expected.form}` in {Place(right.sentence.file, expected.line)}"
            raise LatticeError(message, place_of(word, found.sentence, 1), hint)
