"""Work on a pack as it stands: new numbers for its WEIGHT rules, and rules for its errors."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...model.sentence import Step
from ...pack.files import Files
from ...pack.loading import load_files
from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.trees import tokens
from ...text.wording import listed
from .base_pack import BasePack
from .corpus import TrainingExample
from .fitting.candidates import MweCandidate, candidates
from .fitting.model import sample_of
from .fitting.predictors import naming
from .fitting.regression import fitted
from .fitting.rule_search import RuleCosts, RuleSearch
from .fitting.table import PredictorTable
from .rules.examples import add_examples
from .rules.grammar import RuleFile
from .rules.rule import gloss, make_names_unique

_PENALTY = 3.0  # draws a weight towards the one that was written
_COSTS = RuleCosts(rule=3, term=3, penalty=3)
_LEAST_SUPPORT = 4
_SUGGESTED = "Suggested rules, the most useful first"


def _weighed_candidates(base: BasePack, examples: Sequence[TrainingExample]) -> list[MweCandidate]:
    """Return the pack's candidates on which weights decide, since no rule has selected them."""
    loaded = base.loaded()
    if loaded.lexicon is None:
        raise LatticeError("there is no lexicon to propose MWEs", hint="Name one with `--lang`, `--pack` or `-l`.")
    found = candidates(loaded, examples, {}, base.predictors(loaded), base.categories)
    return [candidate for candidate in found if not candidate.forced]


def refit(files: Files, examples: Sequence[TrainingExample]) -> tuple[dict[str, str], list[str]]:
    """Fit the numbers of the WEIGHT rules to the corpus. Return each changed grammar by its path, and a report."""
    grammar = load_files(files).grammar
    if grammar is None or not any(rule.step.keyword == "WEIGHT" for rule in grammar.rules):
        return {}, []
    found = _weighed_candidates(BasePack(files, examples), examples)
    table = PredictorTable.of([[_key(step) for step in c.mwe.reading.steps if step.keyword == "WEIGHT"] for c in found])
    sample = sample_of(found).shifted(np.array([candidate.written for candidate in found], float))
    moves = fitted(table.matrix, sample, np.full(len(table.names), _PENALTY))
    documents = {document.name: document for document in grammar.documents}
    edits, changes = dict[Document, dict[tuple[int, int], float]](), []
    for rule in grammar.rules:
        if (key := _key(rule.step)) in table.columns:
            met, weight = table.holding([(key, True)]), round(rule.step.amount + moves[table.columns[key]], 2) + 0
            *_, (_, number, offset) = tokens(rule.node.head)
            edits.setdefault(documents[rule.step.file], {})[offset, offset + len(number)] = weight
            counts = f"annotated: {int(sample.right[met].sum())} of {met.sum()}"
            changes.append(f"{rule.step.where}: {rule.step.title} {rule.step.amount:g} -> {weight:g}  ({counts})")
    return {document.path: _edited(document.text, own) for document, own in edits.items()}, changes


def _key(step: Step) -> str:
    return f"{step.where}:{step.column}"


def _edited(text: str, numbers: dict[tuple[int, int], float]) -> str:
    for (start, stop), weight in sorted(numbers.items(), reverse=True):
        text = f"{text[:start]}{weight:g}{text[stop:]}"
    return text


def suggest(files: Files, examples: Sequence[TrainingExample], most: int) -> list[str]:
    """Return the lines of a grammar in which each rule, added alone, mends more of the pack's errors than it makes."""
    base = BasePack(files, examples)
    found = _weighed_candidates(base, examples)
    table = PredictorTable.of([[*c.predictors, *naming(c.mwe)] for c in found], _LEAST_SUPPORT)
    scores = np.array([candidate.written for candidate in found], float)
    sample = sample_of(found)
    search = RuleSearch(table, sample.shifted(scores), table.design([]), np.zeros(0), _COSTS)
    search.grow(3 * most)
    useful = []
    for terms, weight in zip(search.rules, np.round(search.weights, 2), strict=True):
        after = scores + weight * table.holding(terms) >= 0
        flipped = after != (scores >= 0)
        mended = int((flipped & (after == sample.right)).sum())
        if mended > (broken := int(flipped.sum()) - mended):
            useful.append((broken - mended, terms, float(weight), f"; mends {mended}, breaks {broken}"))
    grammar, loaded = RuleFile(found, table, base.categories), base.loaded()
    for _, terms, weight, effect in sorted(useful)[:most]:
        names, phrases = zip(*map(gloss, terms), strict=True)
        grammar.add(_SUGGESTED, "+".join(names), listed(list(phrases)) + effect, terms, weight)
    if grammar.rules:
        make_names_unique(grammar.rules, loaded)
        add_examples(grammar.rules, base.loaded(grammar="\n".join(grammar.lines())), base.predictors(loaded))
    return list(grammar.lines())[1:]
