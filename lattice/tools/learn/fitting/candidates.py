"""The MWEs that a pack proposes in the corpus and that its rules leave, each with its label and its predictors."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ....lexicon.matching.precedence import priority
from ....model.lattice import Lattice
from ....model.sentence import MweArc, heaviest
from ....pack.loading import Loaded
from ....text.errors import diverted
from ..corpus import FOLDS, WHOLE, TrainingExample
from ..entries.lexicon import LearnedEntry
from .predictors import Predictors

_ALL_FOLDS = frozenset([WHOLE, *range(FOLDS)])


@dataclass(eq=False, slots=True)
class MweCandidate:
    """One match in a training example, which is one row of the regression."""

    example: TrainingExample
    mwe: MweArc
    entry: LearnedEntry | None  # None if its entry is a written one
    predictors: list[str]
    tree: bool  # false if its sentence has been stripped of its tree and features
    written: float  # by how much it outweighs its words under the written rules
    forced: bool  # a rule has selected it, so no weight matters
    right: bool  # the corpus annotates it
    share: float  # how many candidates of whole text it stands for
    # The folds without which the lexicon would propose it, rather than nothing or another entry on its words.
    # `WHOLE` stands for the lexicon that is learned from them all.
    folds: frozenset[int]

    @property
    def is_out_of_fold(self) -> bool:
        """Whether it is proposed without the help of its own fold, as it would be in new text."""
        return self.example.fold in self.folds

    @property
    def name(self) -> str:
        """The citation form, by which entries count as one expression."""
        return self.mwe.reading.lemma


def lattices(
    loaded: Loaded, examples: Sequence[TrainingExample], tree: bool = True, yielding: bool = True
) -> Iterator[Lattice]:
    """Yield each example's lattice after the rules. It has no MWE if a rule shifted its words against the gold."""

    def expanded(example: TrainingExample) -> Lattice:
        lattice = Lattice(example.fresh(tree))
        if loaded.lexicon:
            loaded.lexicon.expand(lattice, yielding)
        return lattice

    with diverted():
        proposed = map(expanded, examples)
        found = list(loaded.grammar.disambiguate(proposed) if loaded.grammar else proposed)
    for example, lattice in zip(examples, found, strict=True):
        yield Lattice(example.fresh(tree)) if lattice.sentence.reshaped else lattice


def candidates(
    loaded: Loaded,
    examples: Sequence[TrainingExample],
    learned: Mapping[str, LearnedEntry],
    predictors: Predictors,
    categories: Container[str],
    tree: bool = True,
) -> list[MweCandidate]:
    """Return the candidates of these categories. `learned` has the learned entries by their file and line."""
    found = []
    for example, lattice in zip(examples, lattices(loaded, examples, tree, yielding=False), strict=True):
        heads, spans = lattice.sentence.heads() if lattice.over else [], dict[tuple[int, ...], list[MweArc]]()
        for mwe in sorted(lattice.sentence.mwes, key=lambda mwe: (priority(mwe), -mwe.reading.weight)):
            if example.judges(mwe.positions):
                spans.setdefault(mwe.positions, []).append(mwe)
        for span, mwes in spans.items():
            cohorts, right = [lattice.words[position].readings for position in span], example.marks(span)
            of_words, forced = sum([heaviest(readings).weight for readings in cohorts if readings]), not all(cohorts)
            # A candidate that overlaps an annotated MWE is kept by any corpus that has it, so it stands for itself.
            share = 1.0 if any(not set(span).isdisjoint(gold) for gold in example.gold) else example.false_weight
            open_folds = _ALL_FOLDS
            for mwe in mwes:
                entry = learned.get(mwe.origin.where)
                folds = open_folds - entry.folds if entry else open_folds
                if folds and mwe.category in categories:
                    own, written = predictors.of(mwe, lattice, heads), mwe.reading.weight - of_words
                    found.append(MweCandidate(example, mwe, entry, own, tree, written, forced, right, share, folds))
                open_folds -= folds
    return found
