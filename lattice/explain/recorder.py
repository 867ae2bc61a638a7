"""Follows the engine through each sentence, and notes every rule that acts."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ..caching.memo import Memo
from ..grammar.attempt import Attempt
from ..grammar.links import Chain
from ..grammar.rule import Rule
from ..grammar.window import Window
from ..model.lattice import Lattice
from ..model.sentence import Word
from .account import Account, Arc, Event, Evidence, Hearing
from .evidence import Trial, Witness, context_text, finding
from .ledger import Ledger
from .spelling import spelt

Trials = list[tuple[Chain, Trial]]


class _Draft(NamedTuple):
    event: Event
    targets: list[tuple[Word, ...]]
    trials: Trials


class Recorder:
    """A `Watcher`. Without `detailed` it leaves out the evidence and the margins, which take most of the time.

    The rules in `asked` are also heard at every target when their turn comes, candidates or not.
    """

    def __init__(self, detailed: bool = True, asked: Sequence[Rule] = ()) -> None:
        self.detailed = detailed
        self.passed_over: set[Lattice] = set()  # those that are run only as the context of others
        self._asked = asked
        self._witnesses = Memo(Witness)
        self._texts: Memo[Rule, str] = Memo(lambda rule: spelt(rule.node))

    def start(self, lattice: Lattice) -> None:
        self.ledger = Ledger(lattice)
        self._drafts: list[_Draft] = []
        self._heard: dict[Rule, dict[Arc, Trials | None]] = {rule: {} for rule in self._asked}
        self._turns: set[tuple[Rule, Window]] = set()

    def open(self, window: Window) -> None:
        self._idle = window.lattice in self.passed_over
        self.passed_over.discard(window.lattice)
        if self._idle:
            self._heard = {}
            return
        self.start(window.lattice)
        self._first = window
        for rule, heard in self._heard.items():
            heard.update([(arc, None) for arc, _ in self._targets(rule, window)])

    def turn(self, passed: int, window: Window) -> None:
        for rule, heard in self._heard.items():
            if rule.bit & passed and (rule, window) not in self._turns:
                self._turns.add((rule, window))
                heard.update([(arc, self._witnesses[rule].trials(at)) for arc, at in self._targets(rule, window)])

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        if self._idle:
            return rule.action.apply(rule, window, position)
        hits = rule.hits(window, position)
        if not hits and rule.action.acts_regardless:
            hits = rule.targets(window, position, starting_only=True)
        spans = list(dict.fromkeys([hit.span for hit in hits]))
        targets = [tuple([window.words[i] for i in span]) for span in spans]
        trials = self._trials(rule, window, position, hits) if hits and self.detailed else []
        aimed = [self._arc(hit) for hit in hits]
        changed = rule.action.apply(rule, window, position)
        if hits or changed:
            touched = None if rule.action.reshapes and changed else sorted({*changed, *sum(spans, ())})
            event = Event(rule.step, [], self._texts[rule], aimed=aimed)
            if self.ledger.enter(event, list(self._pieces()), window.lattice, touched):
                self._drafts.append(_Draft(event, targets, trials))
        return changed

    def account(self, lattice: Lattice) -> Account:
        """Of the sentence that the grammar has just given back."""
        ledger = self.ledger
        account = ledger.close(lattice, self.detailed)
        for event, targets, trials in self._drafts:
            event.targets = list(map(ledger.span, targets))
            event.evidence = list(dict.fromkeys(self._evidence(trials)))
        for rule, heard in self._heard.items():
            account.hearings += [
                Hearing(rule.step, arc, trials is not None, self._failure(trials or []))
                for arc, trials in heard.items()
            ]
        return account

    def _failure(self, trials: Trials) -> Evidence | None:
        return next(self._evidence([(chain, trial) for chain, trial in trials if not trial.held]), None)

    def _evidence(self, trials: Trials) -> Iterator[Evidence]:
        for chain, trial in trials:
            words, phrase = finding(trial, self.ledger.name)
            yield Evidence(context_text(chain), self.ledger.span(words), phrase)

    def _trials(self, rule: Rule, window: Window, position: int, hits: list[Attempt]) -> Trials:
        """For each stretch of words that is hit, those of the first target there whose contexts hold."""
        found: dict[tuple[int, ...], Trials] = {}
        for attempt in rule.targets(window, position, starting_only=True):
            if attempt.span not in found and (rule.redirects or any(hit.span == attempt.span for hit in hits)):
                trials = self._witnesses[rule].trials(attempt)
                if rule.action.acts_regardless or all(trial.held for _, trial in trials):
                    found[attempt.span] = trials
        return [pair for trials in found.values() for pair in trials]

    def _targets(self, rule: Rule, window: Window) -> Iterator[tuple[Arc, Attempt]]:
        """All the readings in a rule's target set, with no help from the sieve."""
        for position, word in enumerate(window.words):
            views = (window.states[position] or window.load(position)).views[rule.slot]
            for index in range(len(word.readings)):
                if rule.admits(attempt := Attempt(window, position, None, index), views[index]):
                    yield self._arc(attempt), attempt
        for mwe in window.lattice.sentence.mwes:
            if rule.admits(attempt := Attempt(window, mwe.positions[0], mwe), window.signature_of(mwe)[rule.slot]):
                yield self._arc(attempt), attempt

    def _arc(self, hit: Attempt) -> Arc:
        word = hit.window.words[hit.position]
        return self.ledger.arc_of(word, hit.mwe or word.readings[hit.active])

    def _pieces(self) -> Iterator[Lattice]:
        piece: Window | None = self._first
        while piece is not None:
            yield piece.lattice
            piece = piece.cut_off
