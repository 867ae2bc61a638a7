"""The results of a run as text for the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ..explain.spelling import counted
from ..explain.text import indented, printable
from ..grammar.rule import Rule
from .baseline import Baseline, Score
from .changes import FIXED, KNOWN, NEW, Change
from .corpus import Corpus, Outcome, total
from .suite import Results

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


def summary(results: Results, baseline: Baseline | None) -> Iterator[str]:
    failed, grammar = len(results.failures), results.loaded.grammar
    covered = {example.subject for example in results.examples if isinstance(example.subject, Rule)}
    bare = len(grammar.rules) - len(covered) if grammar else 0
    line = f"{counted(len(results.examples), 'example')}: " + (f"{failed:,} failed" if failed else "all passed")
    lacking = f"; {counted(bare, 'rule')} {'has' if bare == 1 else 'have'} none" if bare else ""
    yield line + lacking if results.examples else "no examples"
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
