"""The results of a run as text for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...explain.spelling import counted, listed
from ...explain.text import indented, printable
from .baseline import Baseline, Score, example_key
from .changes import FIXED, KNOWN, NEW, Change
from .corpus import Corpus, Outcome, total
from .examples import lacking
from .suite import Results
from .verdicts import inquiry

_COLOURS = {FIXED: 32, NEW: 31, KNOWN: 33}


def details(changes: Sequence[Change], compared: bool, colour: bool) -> Iterator[str]:
    """What broke comes last, where the eye rests."""
    labels = {FIXED: "FIXED", KNOWN: "KNOWN", NEW: "BROKE" if compared else "FAIL"}
    for state, label in labels.items():
        label = f"\x1b[1;{_COLOURS[state]}m{label}\x1b[0m" if colour else label
        for change in changes:
            if change.state == state and change.lines:
                heading, *rest = map(printable, [f"{change.place}: {change.lines[0]}", *change.lines[1:]])
                yield from [f"{label} {heading}", *indented(rest), ""]


def passes(results: Results) -> Iterator[str]:
    """What decided each example that passed, which shows whether it tests what its writer meant."""
    failed = {failure.example.place for failure in results.failures}
    for example, sentence in zip(results.examples, results.sentences, strict=True):
        if example.place not in failed:
            reasons = inquiry(example, sentence, results.loaded)[1][1:]
            yield from map(printable, [f"PASS {example.place}: {example_key(example)}", *reasons, ""])


def gaps(results: Results) -> Iterator[str]:
    for rule, signs in lacking(results.examples, results.loaded):
        step, kinds = rule.step, listed([f"`#{sign}`" for sign in signs], "or")
        yield printable(f"{step.where}: {step.name or step.keyword} has no {kinds}")


def summary(results: Results, baseline: Baseline | None) -> Iterator[str]:
    failed, bare = len(results.failures), 0 if results.only else len(lacking(results.examples, results.loaded))
    line = f"{counted(len(results.examples), 'example')}: " + (f"{failed:,} failed" if failed else "all passed")
    lack = f"; {counted(bare, 'rule')} lack{'s' * (bare == 1)} a `#+` or a `#-`" if bare else ""
    yield line + lack if results.examples else "no examples"
    for corpus, outcomes in results.scores.items():
        yield printable(_score(corpus, list(outcomes.values()), baseline.score_of(corpus) if baseline else None))


def balance(changes: Sequence[Change], since: str) -> str:
    states = Counter([change.state for change in changes])
    return f"since {since}: {states[FIXED]:,} fixed, {states[NEW]:,} broke, {states[KNOWN]:,} still wrong"


def _score(corpus: Corpus, outcomes: list[Outcome], before: Score | None) -> str:
    counts, kinds = total(outcomes), Counter([kind for outcome in outcomes for kind, _ in outcome.faults])
    was = f" (was {before.counts.f:.4f})" if before and f"{before.counts.f:.4f}" != f"{counts.f:.4f}" else ""
    if not corpus.has_mwes:
        return (
            f"{corpus.name}: accuracy {counts.f:.4f}{was}; {kinds['reading']:,} wrong of {counts.gold:,} marked words"
        )
    rates = f"P {counts.precision:.4f}  R {counts.recall:.4f}  F {counts.f:.4f}{was}"
    return f"{corpus.name}: {rates}; {counts.correct:,} right, {kinds['missed']:,} missed, {kinds['false']:,} false"
