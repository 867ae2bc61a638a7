"""What a run has fixed and broken since its baseline."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...explain import text
from ...explain.account import Account, Mistake, Span
from ...explain.explainer import accounts
from ...explain.mistakes import mistake_at
from ...explain.subjects import is_among
from ...pack.loading import Loaded
from ...text.errors import Place
from .baseline import Baseline, example_key, fault_key, fault_of
from .corpus import GoldFile, SentenceScore
from .examples import PackExample
from .suite import SuiteResults

FIXED, NEW, KNOWN = "fixed", "new", "known"
_MENDED = {"missed": "now found", "false": "no longer found", "reading": "now right"}


class Difference(NamedTuple):
    """An example or a gold fault, with its `state` against the baseline: `FIXED`, `NEW` or `KNOWN`."""

    state: str
    place: Place
    lines: list[str]  # the first goes beside the place; none if this state was not to be described
    account: Account | None = None
    example: PackExample | None = None


def changes(results: SuiteResults, baseline: Baseline, described: Collection[str]) -> Iterator[Difference]:
    """Yield all that is wrong in the results or was wrong in the baseline.

    An account costs time, so a fault in a gold file gets one, and its lines, only if its state is in `described`.
    """
    failing = {failure.example.place: failure for failure in results.failures}
    for example in results.examples:
        known = example_key(example) in baseline.examples
        if failure := failing.get(example.place):
            yield Difference(KNOWN if known else NEW, example.place, failure.lines, failure.account, example)
        elif known:
            yield Difference(FIXED, example.place, [example_key(example)], None, example)
    for corpus, outcomes in results.scores.items():
        states = _states(corpus, outcomes, baseline)
        needed = {index for index, _, _, state in states if state in described or results.only}
        told = _accounts(corpus, needed, results.loaded)
        for index, kind, positions, state in states:
            if results.only and not is_among(results.only, _mistake(told[index], kind, positions)):
                continue
            if state in described:
                yield Difference(state, told[index].place, _lines(told[index], kind, positions, state), told[index])
            else:
                yield Difference(state, Place(corpus.name), [])


def _states(
    corpus: GoldFile, outcomes: dict[int, SentenceScore], baseline: Baseline
) -> list[tuple[int, str, Span, str]]:
    """Return the index of the sentence, the kind, the positions and the state of each fault, in text order."""
    score = baseline.score_of(corpus)
    known = score.faults if score else frozenset()
    now = {fault_key(corpus, index, *fault): (index, *fault) for index, o in outcomes.items() for fault in o.faults}
    states = [(*fault, KNOWN if key in known else NEW) for key, fault in now.items()]
    indexes = {corpus.digests[index]: index for index in outcomes}
    for digest, kind, positions in map(fault_of, known.difference(now)):
        if digest in indexes and kind in _MENDED and max(positions) < len(corpus.cases[indexes[digest]].sentence.words):
            states.append((indexes[digest], kind, positions, FIXED))
    return sorted(states, key=lambda state: (state[0], state[2], state[1]))


def _accounts(corpus: GoldFile, indexes: set[int], loaded: Loaded) -> dict[int, Account]:
    run = accounts(loaded, corpus.cases, lambda case: case.number - 1 in indexes, corpus.shown)
    return {case.number - 1: account for case, account in run} if indexes else {}


def _mistake(account: Account, kind: str, as_read: Span) -> Mistake:
    """Return the mistake at these words. For a fault that has been fixed, describe what became of its candidate."""
    positions = account.span(as_read)
    found = next((m for m in account.mistakes if (m.kind, m.positions) == (kind, positions)), None)
    arcs = [s[-1] for s in account.histories if s[0].positions == positions and s[0].is_mwe == (kind != "reading")]
    if found is None and arcs:
        return mistake_at(kind, arcs, account)
    return found or Mistake(kind, positions, account.forms(positions), "the lexicon does not propose it", [])


def _lines(account: Account, kind: str, as_read: Span, state: str) -> list[str]:
    mistake = _mistake(account, kind, as_read)
    finding = text.mistake_line(mistake, account, _MENDED[kind] if state == FIXED else "")
    evidence = mistake.decisive.evidence if mistake.decisive else []
    sentence = text.marked(account, mistake.positions, [position for each in evidence for position in each.positions])
    contexts = [f"  {each.context}: {each.finding}" for each in evidence]
    return [f"sentence {account.number}", sentence, finding, *contexts]
