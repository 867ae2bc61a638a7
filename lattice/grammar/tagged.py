"""Running the rules over tagged text, where only the MWEs are in doubt.

If no rule aims at a word's own readings, however many it has, all that can happen is that MWEs are weighed or removed.
Neither changes whose target an MWE is, and a removal seldom changes what a context sees. So each MWE gets one verdict
on all the rules from the `Ballot`, and those that hold are applied in CG-3's order. The outcome is that of `engine`,
which takes every other window. It also takes this one, from its start, if a rule that would retag an MWE comes to hold.
"""

from __future__ import annotations

from functools import reduce
from operator import or_

from ..model.sentence import MweArc
from .actions.choose import Select, remove, select
from .attempt import Attempt
from .ballot import Ballot, Poll
from .engine import Engine
from .rule import Rule
from .window import Window

_MOST_MWES = 300  # in a window; a removal that a context sees makes all of them be polled again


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
    """A rule would change whose target an MWE is."""


def _is_simple(window: Window) -> bool:
    sentence, words = window.lattice.sentence, window.words
    if window.cohorts.network.extremes or len(sentence.mwes) > _MOST_MWES:
        return False
    return sentence.inventory is not None or not any(w.static or any(r.sub for r in w.readings) for w in words)


class _Run:
    def __init__(self, poll: Poll, ballot: Ballot, targets: dict[MweArc, int], rules: dict[int, Rule]) -> None:
        self._poll = poll
        self._window = poll.window
        self._ballot = ballot
        self._targets = targets  # without the WEIGHT rules that have counted
        self._rules = rules
        self._judge()

    def _judge(self) -> None:
        """WEIGHT rules wait for their turn, since many an MWE is removed before it."""
        self._verdicts = dict.fromkeys(self._window.lattice.sentence.mwes, 0)
        self._waiting = self._ballot.weighing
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
                fired |= self._choose(rule)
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

    def _choose(self, rule: Rule) -> bool:
        window, selects, fired = self._window, isinstance(rule.action, Select), False
        starts = self._starts(rule, -1)
        while starts:
            position = starts.pop()
            hits = self._hits(rule, position, selects)
            if hits and rule.bit & self._ballot.retagging:
                raise _Retagging
            if hits and (changed := (select if selects else remove)(rule, window, hits)):
                fired = True
                if self._poll.refresh(changed):
                    self._judge()
                    starts = self._starts(rule, position)
                else:
                    self._verdicts = {mwe: self._verdicts[mwe] for mwe in window.lattice.sentence.mwes}
        return fired

    def _starts(self, rule: Rule, after: int) -> list[int]:
        """The first words of the MWEs at which a rule may hold, from right to left."""
        due = {mwe.positions[0] for mwe, rules in self._verdicts.items() if rules & rule.bit}
        return sorted([position for position in due if position > after], reverse=True)

    def _hits(self, rule: Rule, position: int, selects: bool) -> list[Attempt]:
        """One of them must start here. SELECT also spares those that began earlier."""
        hits, starts = [], False
        for mwe in self._window.lattice.over.get(position, ()):
            here = mwe.positions[0] == position
            if self._verdicts[mwe] & rule.bit and (here or selects) and (hit := self._hit(rule, mwe)):
                hits.append(hit)
                starts |= here
        return hits if starts else []

    def _hit(self, rule: Rule, mwe: MweArc) -> Attempt | None:
        """Where the verdict is for the rule."""
        attempt = rule.mwe_target(self._window, mwe)
        return attempt if attempt and (not rule.bit & self._ballot.unsure or rule.contexts_hold(attempt)) else None
