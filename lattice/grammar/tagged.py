"""Running the rules over tagged text, where only the MWEs are in doubt.

If no rule aims at a word's own readings, however many it has, MWEs can only be weighed, removed or retagged. That
seldom changes what a context sees. So each MWE gets one verdict on all the rules from the `Ballot`, and those that hold
are applied in CG-3's order. The outcome is that of `engine`, which takes every other window. It also takes this one,
from its start, if a rule comes to do more to an MWE than to add tags to it.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import reduce
from operator import or_

from ..model.sentence import MweArc
from .actions.choose import Select
from .actions.editor import Editor
from .actions.retag import Add
from .attempt import Attempt
from .ballot import Ballot, Poll
from .engine import Engine
from .rule import Rule
from .window import Window


def run_tagged(window: Window, engine: Engine, ballot: Ballot) -> bool:
    """False, with nothing changed, if the window is not of this kind."""
    lattice = window.lattice
    if not _is_simple(window):
        return False
    busy = [position for position in window.cohorts.busy(lattice.sentence) if window.words[position].readings]
    if any(len(window.words[position].readings) == 1 for position in busy):  # a rule may rewrite it
        return False
    poll, targets = Poll(window, ballot), {}
    for mwe in lattice.sentence.mwes:
        rules = targets[mwe] = ballot.targets(mwe, window)
        if rules & ballot.foreign or mwe.reading.sub or mwe.reading.steps:
            return False
    for position in {*lattice.over, *busy}:
        if ballot.aims_at_word(position, poll):
            return False
    run = _Run(poll, ballot, targets, engine.rules)
    restore = lattice.checkpoint() if any(rules & ballot.retagging for rules in targets.values()) else None
    try:
        for stage in engine.stages:
            while run.sweep(stage.rules) and stage.repeats:
                pass
    except _Retagging:
        assert restore is not None
        restore()
        window.reset()
        return False
    return True


class _Retagging(Exception):
    """A rule has retagged an MWE, or would, in a way that only the engine can follow."""


def _is_simple(window: Window) -> bool:
    sentence, words = window.lattice.sentence, window.words
    if window.cohorts.network.extremes:
        return False
    return sentence.inventory is not None or not any(w.static or any(r.sub for r in w.readings) for w in words)


class _Run:
    def __init__(self, poll: Poll, ballot: Ballot, targets: dict[MweArc, int], rules: dict[int, Rule]) -> None:
        self._poll = poll
        self._window = poll.window
        self._ballot = ballot
        self._targets = targets  # without the WEIGHT rules that have counted
        self._counted: dict[MweArc, int] = dict.fromkeys(targets, 0)  # those WEIGHT rules
        self._rules = rules
        self._verdicts = dict.fromkeys(targets, 0)
        self._waiting = ballot.weighing  # WEIGHT rules wait for their turn, since many an MWE is removed before it
        self._enter(~self._waiting)

    def _enter(self, rules: int) -> None:
        verdict, poll, targets = self._ballot.verdict, self._poll, self._targets
        for mwe in self._verdicts:
            if asked := targets[mwe] & rules:
                self._verdicts[mwe] |= verdict(mwe, asked, poll)

    def sweep(self, active: int) -> bool:
        """Run each active rule once over the window. True if one removed something."""
        fired = False
        while True:
            due = reduce(or_, self._verdicts.values(), 0) & active
            if self._waiting & active > due:
                self._enter(self._waiting)
                self._waiting = 0
            elif not due:
                return fired
            elif (rule := self._rules[due.bit_length()]).block:
                self._weigh(due & rule.block)
                active &= (rule.block & -rule.block) - 1
            else:
                fired |= self._apply(rule) and rule.iterates
                active &= rule.bit - 1

    def _weigh(self, block: int) -> None:
        for mwe, verdict in self._verdicts.items():
            rules = verdict & block
            unsure = rules & self._ballot.unsure
            while unsure:
                rule = self._rules[unsure.bit_length()]
                unsure ^= rule.bit
                if self._hit(rule, mwe) is None:
                    rules ^= rule.bit
            if rules:
                mwe.reading = mwe.reading.weighed_anew(self._ballot.steps[rules])
                self._verdicts[mwe] ^= rules
                self._targets[mwe] ^= rules
                self._counted[mwe] |= rules

    def _apply(self, rule: Rule) -> bool:
        """Run a rule that is no WEIGHT rule over the window, and return whether it changed something.

        If a change puts the verdicts on this rule out of date, it is judged anew at each MWE that it comes to. Other
        rules are judged anew only at the end, so that a long sentence is not polled whole after each change.
        """
        window, fired, stale = self._window, False, 0
        starts = self._starts(rule, self._verdicts, -1)
        while starts:
            position = starts.pop()
            hits = self._hits(rule, position, bool(stale & rule.bit))
            if hits and (changed := self._act(rule, hits)):
                fired = True
                affected = self._poll.refresh(changed)
                if affected & rule.bit & ~stale:
                    starts = self._starts(rule, self._targets, position)
                stale |= affected
                if rule.bit & self._ballot.retagging:
                    self._take_new_tags(hits, changed)
        if fired:
            current = ~stale
            self._verdicts = {mwe: self._verdicts[mwe] & current for mwe in window.lattice.sentence.mwes}
            self._enter(stale & ~self._waiting)
        return fired

    def _act(self, rule: Rule, hits: list[Attempt]) -> Collection[int]:
        window, action = self._window, rule.action
        if rule.bit & self._ballot.retagging and not isinstance(action, Add):
            raise _Retagging
        before, editor = len(window.lattice.sentence.mwes), Editor(window, rule.step)
        action.act(hits, editor)
        changed = editor.changed
        if len(window.lattice.sentence.mwes) > before:  # several mapping tags have split a reading
            raise _Retagging
        return changed

    def _take_new_tags(self, hits: list[Attempt], changed: Collection[int]) -> None:
        """Find the rules whose target each of these MWEs now is, and their verdicts."""
        ballot, poll = self._ballot, self._poll
        for mwe in [hit.mwe for hit in hits if hit.mwe]:
            rules = self._targets[mwe] = ballot.targets(mwe, self._window) & ~self._counted[mwe]
            if rules & ballot.foreign:
                raise _Retagging
            self._verdicts[mwe] = ballot.verdict(mwe, rules & ~self._waiting, poll)
        if any(ballot.aims_at_word(position, poll) for position in changed):
            raise _Retagging

    def _starts(self, rule: Rule, among: dict[MweArc, int], after: int) -> list[int]:
        """The first words of the MWEs that have the rule's bit in `among`, from right to left."""
        due = {mwe.positions[0] for mwe, rules in among.items() if rules & rule.bit}
        return sorted([position for position in due if position > after], reverse=True)

    def _hits(self, rule: Rule, position: int, is_stale: bool) -> list[Attempt]:
        """One of them must start here. SELECT also spares those that began earlier."""
        hits, starts, selects = [], False, isinstance(rule.action, Select)
        for mwe in self._window.lattice.over.get(position, ()):
            here = mwe.positions[0] == position
            if not (here or selects):
                continue
            due = (self._targets if is_stale else self._verdicts)[mwe] & rule.bit
            if due and (not is_stale or self._ballot.verdict(mwe, due, self._poll)) and (hit := self._hit(rule, mwe)):
                hits.append(hit)
                starts |= here
        return hits if starts else []

    def _hit(self, rule: Rule, mwe: MweArc) -> Attempt | None:
        """Where the verdict is for the rule."""
        attempt = rule.mwe_target(self._window, mwe)
        return attempt if attempt and (not rule.bit & self._ballot.unsure or rule.contexts_hold(attempt)) else None
