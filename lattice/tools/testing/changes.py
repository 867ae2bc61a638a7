"""What a run has fixed and broken since its baseline."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...explain import text
from ...explain.account import Account, Mistake, Span
from ...explain.explainer import accounts
from ...explain.fates import mistake_at
from ...explain.subjects import is_among
from ...pack.loading import Loaded
from ...text.errors import Place
from .baseline import Baseline, example_key, fault_key, fault_of
from .corpus import Corpus, Outcome
from .examples import Example
from .suite import Results

FIXED, NEW, KNOWN = "fixed", "new", "known"
_MENDED = {"missed": "now found", "false": "no longer found", "reading": "now right"}


class Change(NamedTuple):
    state: str
    place: Place
    lines: list[str]  # the first goes beside the place; none if this state was not to be described
    account: Account | None = None
    example: Example | None = None


def changes(results: Results, baseline: Baseline, described: Collection[str]) -> Iterator[Change]:
    """An account costs time, so of gold faults only those in the `described` states get one."""
    failing = {failure.example.place: failure for failure in results.failures}
    for example in results.examples:
        known = example_key(example) in baseline.examples
        if failure := failing.get(example.place):
            yield Change(KNOWN if known else NEW, example.place, failure.lines, failure.account, example)
        elif known:
            yield Change(FIXED, example.place, [example_key(example)], None, example)
    for corpus, outcomes in results.scores.items():
        states = list(_states(corpus, outcomes, baseline))
        needed = {index for index, _, _, state in states if state in described or results.only}
        told = _accounts(corpus, needed, results.loaded)
        for index, kind, positions, state in states:
            if results.only and not is_among(results.only, _mistake(told[index], kind, positions)):
                continue
            if state in described:
                yield Change(state, told[index].place, _lines(told[index], kind, positions, state), told[index])
            else:
                yield Change(state, Place(corpus.name), [])


def _states(corpus: Corpus, outcomes: dict[int, Outcome], baseline: Baseline) -> list[tuple[int, str, Span, str]]:
    score = baseline.score_of(corpus)
    known = score.faults if score else frozenset()
    now = {fault_key(corpus, index, *fault): (index, *fault) for index, o in outcomes.items() for fault in o.faults}
    states = [(*fault, KNOWN if key in known else NEW) for key, fault in now.items()]
    indexes = {corpus.digests[index]: index for index in outcomes}
    for digest, kind, positions in map(fault_of, known.difference(now)):
        if digest in indexes and kind in _MENDED and max(positions) < len(corpus.cases[indexes[digest]].sentence.words):
            states.append((indexes[digest], kind, positions, FIXED))
    return sorted(states, key=lambda state: (state[0], state[2], state[1]))


def _accounts(corpus: Corpus, indexes: set[int], loaded: Loaded) -> dict[int, Account]:
    run = accounts(loaded, corpus.cases, lambda case: case.number - 1 in indexes, corpus.shown)
    return {case.number - 1: account for case, account in run} if indexes else {}


def _mistake(account: Account, kind: str, as_read: Span) -> Mistake:
    """Of one that has been fixed, what became of its candidate."""
    positions = account.span(as_read)
    found = next((m for m in account.mistakes if (m.kind, m.positions) == (kind, positions)), None)
    arcs = [s[-1] for s in account.strands if s[0].positions == positions and s[0].is_mwe == (kind != "reading")]
    if found is None and arcs:
        return mistake_at(kind, arcs, account)
    return found or Mistake(kind, positions, account.forms(positions), "the lexicon does not propose it", [])


def _lines(account: Account, kind: str, as_read: Span, state: str) -> list[str]:
    mistake = _mistake(account, kind, as_read)
    finding = text.mistake_line(mistake, account, _MENDED[kind] if state == FIXED else "")
    evidence = mistake.decisive.evidence if mistake.decisive else []
    sentence = text.marked(account, mistake.positions, [position for each in evidence for position in each.positions])
    return [
        f"sentence {account.number}",
        sentence,
        finding,
        *[f"  {each.context}: {each.finding}" for each in evidence],
    ]
