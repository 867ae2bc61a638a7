"""Listens to the events of one sentence, and makes its account of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..grammar.attempt import Attempt
from ..grammar.contexts.trials import ReportedAttempt
from ..grammar.events import RuleMatched, RulesPassed, WindowOpened
from ..grammar.rule import Rule
from ..grammar.windows.window import Window
from ..model.events import Event, LatticeChange
from ..model.lattice import Lattice
from ..model.sentence import Sentence, Word
from .account import Account, Arc, Evidence, Firing, Span, TargetCheck
from .best_path import enter_best_path
from .change_log import ChangeLog
from .evidence import TriedContext, finding, tried_contexts


class Recorder:
    """The listener of one lattice. It notes where each rule acts and why, and hands the changes to a `ChangeLog`.

    With `detailed`, it follows every rule, and checks those in `asked` at each of their targets, whether or not the
    engine tries them there. Without, it saves most of the time: it has no evidence, no margins, nothing that a sure
    match removed, and of the WEIGHT rules only those in `asked`.
    """

    _log: ChangeLog  # once the rules have begun

    def __init__(self, detailed: bool, asked: Sequence[Rule]) -> None:
        self.followed = -1 if detailed else sum([rule.bit for rule in asked])
        self.wants_trials = self._detailed = detailed
        self._checks: dict[Rule, dict[Arc, list[TriedContext] | None]] = {rule: {} for rule in asked if detailed}
        self._checked: set[tuple[Rule, Sentence]] = set()
        self._contexts: dict[Firing, list[TriedContext]] = {}
        self._replaced: list[LatticeChange] = []  # what sure matches remove before the rules begin
        self._has_begun = False

    def __call__(self, event: Event, sentence: Sentence) -> None:
        match event:
            case RulesPassed():
                self._check_asked(event.rules, event.window)
            case RuleMatched():
                self._log.current = Firing(event.rule.step, hits=list(map(self._arc, event.hits)))
                if self._detailed:
                    self._contexts[self._log.current] = _deciding_contexts(event)
            case WindowOpened():
                self._log, self._has_begun = ChangeLog(sentence, self._replaced), True
                for rule, checks in self._checks.items():
                    checks.update([(self._arc(target), None) for target in _all_targets(rule, event.window)])
            case LatticeChange() if self._has_begun:
                self._log.enter(event, sentence)
            case LatticeChange() if self._detailed:
                self._replaced.append(event)

    def account(self, lattice: Lattice, with_best_path: bool) -> Account:
        """Return the account, given the lattice that the grammar gave back.

        That may be a copy of the one that was listened to, with the same words and MWEs in the same order.
        """
        if not self._has_begun:  # There is no grammar.
            self._log = ChangeLog(lattice.sentence, self._replaced)
        account = self._log.close(lattice)
        for firing in account.firings:
            if contexts := self._contexts.get(firing):
                firing.evidence = list(dict.fromkeys(map(self._evidence, contexts)))
        for rule, checks in self._checks.items():
            for arc, tried in checks.items():
                failures = [self._evidence(context) for context in tried or () if not context.trial.held]
                account.checks.append(TargetCheck(rule.step, arc, tried is not None, next(iter(failures), None)))
        if with_best_path:
            enter_best_path(account, lattice, *self._log.live_arcs(), margins=self._detailed)
        return account

    def _check_asked(self, passed: int, window: Window) -> None:
        """Try the contexts of each asked rule at all its targets, the first time that its turn has passed."""
        for rule, checks in self._checks.items():
            if rule.bit & passed and (rule, window.lattice.sentence) not in self._checked:
                self._checked.add((rule, window.lattice.sentence))
                for attempt in map(ReportedAttempt, _all_targets(rule, window)):
                    rule.contexts_hold(attempt)
                    checks[self._arc(attempt)] = tried_contexts(rule, attempt)

    def _arc(self, hit: Attempt) -> Arc:
        word = hit.window.words[hit.position]
        return self._log.arc(word, hit.mwe or word.readings[hit.index])

    def _evidence(self, context: TriedContext) -> Evidence:
        words, phrase = finding(context, self._name)
        positions = self._log.positions
        return Evidence(context.text, tuple([positions[word] for word in words if word in positions]), phrase)

    def _name(self, word: Word | None) -> str:
        if word is None:
            return "the start"
        position = self._log.positions.get(word)
        return f"{word.form} ({'in another sentence' if position is None else position + 1})"


def _deciding_contexts(match: RuleMatched) -> list[TriedContext]:
    """Return, for each stretch of words that is hit, the contexts as they ran at the first target there that passed."""
    rule, found = match.rule, dict[Span, list[TriedContext]]()
    for attempt in match.targets:
        is_hit = rule.redirects or any(hit.span == attempt.span for hit in match.hits)
        if not (is_hit and isinstance(attempt, ReportedAttempt) and attempt.trials):
            continue
        if rule.action.acts_regardless or attempt.trials[-1].held:
            found.setdefault(attempt.span, tried_contexts(rule, attempt))
    return [context for tried in found.values() for context in tried]


def _all_targets(rule: Rule, window: Window) -> Iterator[Attempt]:
    """Yield all the readings in a rule's target set, also where the engine can tell that the rule would fail."""
    for position, word in enumerate(window.words):
        sets = (window.states[position] or window.load(position)).sets_at(rule.slot)
        for index in range(len(word.readings)):
            if rule.admits(attempt := Attempt(window, position, None, index), sets[index]):
                yield attempt
    for mwe in window.lattice.sentence.mwes:
        if rule.admits(attempt := Attempt(window, mwe.positions[0], mwe), window.signature_of(mwe).sets[rule.slot]):
            yield attempt
