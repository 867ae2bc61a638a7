"""The results of a run as text for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...explain.text import indented, printable
from ...text.wording import counted, listed
from .baseline import AcceptedScore, Baseline, example_key
from .changes import FIXED, KNOWN, NEW, Difference
from .corpus import GoldFile, SentenceScore, total
from .examples import lacking
from .suite import SuiteResults
from .verdicts import why

_COLOURS = {FIXED: 32, NEW: 31, KNOWN: 33}


def details(changes: Sequence[Difference], compared: bool, colour: bool) -> Iterator[str]:
    """Yield a paragraph for each difference that has lines. What broke comes last, where the eye rests."""
    labels = {FIXED: "FIXED", KNOWN: "KNOWN", NEW: "BROKE" if compared else "FAIL"}
    for state, label in labels.items():
        label = f"\x1b[1;{_COLOURS[state]}m{label}\x1b[0m" if colour else label
        for change in changes:
            if change.state == state and change.lines:
                heading, *rest = map(printable, [f"{change.place}: {change.lines[0]}", *change.lines[1:]])
                yield from [f"{label} {heading}", *indented(rest), ""]


def passes(results: SuiteResults) -> Iterator[str]:
    """Yield what decided each example that passed, which shows whether it tests what its writer meant."""
    failed = {failure.example.place for failure in results.failures}
    for example, sentence in zip(results.examples, results.sentences, strict=True):
        if example.place not in failed:
            reasons = why(example, sentence, results.loaded)[1][1:]
            yield from map(printable, [f"PASS {example.place}: {example_key(example)}", *reasons, ""])


def missing_examples(results: SuiteResults) -> Iterator[str]:
    """Yield a line for each rule that lacks a positive or a negative example."""
    for rule, signs in lacking(results.examples, results.loaded):
        step, kinds = rule.step, listed([f"`#{sign}`" for sign in signs], "or")
        yield printable(f"{step.where}: {step.name or step.keyword} has no {kinds}")


def summary(results: SuiteResults, baseline: Baseline | None) -> Iterator[str]:
    """Yield a line on the examples, and one with the score of each gold file."""
    failed, bare = len(results.failures), 0 if results.only else len(lacking(results.examples, results.loaded))
    line = f"{counted(len(results.examples), 'example')}: " + (f"{failed:,} failed" if failed else "all passed")
    lack = f"; {counted(bare, 'rule')} lack{'s' * (bare == 1)} a `#+` or a `#-`" if bare else ""
    yield line + lack if results.examples else "no examples"
    for corpus, outcomes in results.scores.items():
        yield printable(_score(corpus, list(outcomes.values()), baseline.score_of(corpus) if baseline else None))


def difference_counts(changes: Sequence[Difference], since: str) -> str:
    """Return a line with the numbers of faults that are fixed, new and known `since` a baseline."""
    states = Counter([change.state for change in changes])
    return f"since {since}: {states[FIXED]:,} fixed, {states[NEW]:,} broke, {states[KNOWN]:,} still wrong"


def _score(corpus: GoldFile, outcomes: list[SentenceScore], before: AcceptedScore | None) -> str:
    counts, kinds = total(outcomes), Counter([kind for outcome in outcomes for kind, _ in outcome.faults])
    was = f" (was {before.counts.f:.4f})" if before and f"{before.counts.f:.4f}" != f"{counts.f:.4f}" else ""
    if not corpus.has_mwes:
        wrong = f"{kinds['reading']:,} wrong of {counts.gold:,} marked words"
        return f"{corpus.name}: accuracy {counts.f:.4f}{was}; {wrong}"
    rates = f"P {counts.precision:.4f}  R {counts.recall:.4f}  F {counts.f:.4f}{was}"
    return f"{corpus.name}: {rates}; {counts.correct:,} right, {kinds['missed']:,} missed, {kinds['false']:,} false"
