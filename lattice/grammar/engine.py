"""The engine's main loop, which runs the rules of a grammar over one window.

The order is CG-3's. The stages run one after another. A *sweep* takes the rules of a stage in their order, and tries
each at every word from left to right. A section is swept again until no rule that iterates has changed anything.

Most of those attempts would fail, so the engine makes only the ones that the filter leaves. An `_Agenda` hands them out
in that same order. When a rule changes a cohort, the filter looks again at the words around it, and the agenda gets
those of their candidates whose turn is still to come.

Rules are passed around as bit masks. The first rule of the grammar has the highest bit and the last has the bit 1. So
the next rule to run is a mask's highest bit, and `rule.bit - 1` is the mask of all the rules after `rule`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from heapq import heappop, heappush
from itertools import compress, count
from operator import or_
from typing import NamedTuple

from .applying import apply_rule, weigh_together
from .cohorts.rule_filter import RuleFilter
from .events import RulesPassed
from .filtering.candidates import candidate_rules, left_at_mwe
from .loops import LoopGuard
from .rule import Rule
from .windows.window import Window


class Stage(NamedTuple):
    """Rules that run together, as a bit mask. Those of a section are swept again until nothing changes."""

    mask: int
    repeats: bool


class Engine(NamedTuple):
    """Runs rules over windows. `rules` are in their order, so the rule with the bit `b` is `rules[-b.bit_length()]`."""

    rules: Sequence[Rule]
    stages: Sequence[Stage]
    rule_filter: RuleFilter

    def run(self, window: Window) -> None:
        """Run all the stages over a window, which they change in place."""
        while not _WindowRun(self, window).run_stages():
            pass  # DELIMIT has shortened the window, so the rules start over


class _Agenda:
    """The attempts that are still to come in one sweep, which are handed out by rule and then from left to right."""

    def __init__(self, candidates: list[int], mask: int) -> None:
        self._masks = [0] * len(candidates)  # at each position
        self._heap: list[tuple[int, int]] = []  # for each position, minus the length of the bit of its first rule
        for position in compress(count(), candidates):
            if own := candidates[position] & mask:
                self._masks[position] = own
                self._heap.append((-own.bit_length(), position))
        self._heap.sort()

    def put(self, position: int, mask: int) -> None:
        """Replace the rules that are still to be tried at a position."""
        self._masks[position] = mask
        if mask:
            heappush(self._heap, (-mask.bit_length(), position))

    def update(self, positions: Iterable[int], candidates: list[int], later: int, rule: int, reached: int) -> None:
        """Take the new candidates at some positions: the `later` rules, and the present one beyond where it is."""
        masks, heap = self._masks, self._heap
        for position in positions:
            mask = masks[position] = candidates[position] & (later | rule if position > reached else later)
            if mask:
                heappush(heap, (-mask.bit_length(), position))

    def clear(self, size: int) -> None:
        """Drop all attempts, for a window that now has this many words."""
        self._masks, self._heap = [0] * size, []

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        """Yield the index of the next rule, its position, and all the rules that are still to be tried there."""
        while self._heap:
            index, position = heappop(self._heap)
            if (mask := self._masks[position]).bit_length() == -index:  # or else `put` has replaced them since
                yield index, position, mask


class _WindowRun:
    """One run of the rules over one window."""

    def __init__(self, engine: Engine, window: Window) -> None:
        self._engine = engine
        self._window = window
        self._listener = window.lattice.listener
        self._followed = self._listener.followed if self._listener else 0
        self._reports_turns = self._listener is not None and self._listener.wants_trials
        self._candidates = candidate_rules(window, engine.rule_filter)
        only_removes = engine.rule_filter.needs_rivals == engine.rule_filter.all_rules
        self._guard = None if only_removes else LoopGuard(window)  # removals always come to an end
        # At each position, the rules that have failed for a reason that the filter cannot see. Any change revives them.
        self._dormant: dict[int, int] = {}

    def run_stages(self) -> bool:
        """Run every stage, and return True. If a rule cuts the window, stop and return False."""
        due = None  # the rules that are candidates anywhere in the window, unless a stage has run since
        for stage in self._engine.stages if self._candidates or self._reports_turns else ():
            if due is None:
                due = reduce(or_, filter(None, self._candidates.bits), 0) if self._candidates else 0
            if stage.mask & due:
                if not self._run_stage(stage):
                    return False
                due = None
            if self._reports_turns:
                self._report_passed(stage.mask)
        return True

    def _run_stage(self, stage: Stage) -> bool:
        """Sweep a stage for as long as it calls for that, and return True. Return False if a rule cuts the window."""
        if self._guard:
            self._guard.start_section()
        while fired := self._sweep(stage.mask):
            if fired[-1].action.restarts:
                return False
            if not (stage.repeats and any(rule.iterates for rule in fired)):
                break
            if self._guard and self._guard.is_looping(fired):
                break
        return True

    def _sweep(self, active: int) -> list[Rule]:
        """Try each of the active rules at every word, and return a rule for each time that it changed something."""
        fired: list[Rule] = []
        remaining = active
        while remaining and self._candidates:
            remaining = self._try_rules(_Agenda(self._candidates.bits, remaining), active, fired)
        return fired

    def _try_rules(self, agenda: _Agenda, active: int, fired: list[Rule]) -> int:
        """Make the attempts of an agenda, and add the rules that fire to `fired`.

        If a rule with REPEAT has fired, stop when it has been over the window. Return it and the rules after it, which
        must then run from the start of the window. Otherwise return 0.
        """
        rules, repeated = self._engine.rules, 0  # the bit of the rule with REPEAT
        for index, position, due in agenda:
            rule = rules[index]
            if rule.bit < repeated:  # this is a later rule
                break
            tried, changed = self._attempt(rule, position, due, active)
            if not changed:
                self._set_aside(tried, position)
                agenda.put(position, due ^ tried)
                continue
            fired.append(rule)
            if self._guard and not rule.action.only_narrows:
                self._guard.check_growth(fired, position)
            if rule.flags and "REPEAT" in rule.flags and not (self._guard and self._guard.is_repeating(fired)):
                repeated = rule.bit
            if rule.action.reshapes:
                position, concerned = max(changed), self._start_afresh(agenda)
            else:
                concerned = self._filter_again(position, changed, rule.action.only_narrows)
            if self._candidates is None or rule.action.restarts:
                return 0
            agenda.update(concerned, self._candidates.bits, active & (rule.bit - 1), rule.bit, position)
        return active & (repeated | repeated - 1) if repeated else 0

    def _attempt(self, rule: Rule, position: int, due: int, active: int) -> tuple[int, Collection[int]]:
        """Try a rule at a position. Return the rules that were tried, and the positions whose cohorts changed.

        `due` has all the rules that are still to be tried there.
        """
        if self._reports_turns:
            self._report_passed(active & ~(rule.bit | rule.bit - 1))  # the active rules before this one
        if rule.weight_run and position in self._window.lattice.over:
            done = self._weigh(due & rule.weight_run, position)
            if done & rule.bit:
                return done, ()
        return rule.bit, apply_rule(rule, self._window, position)

    def _report_passed(self, mask: int) -> None:
        assert self._listener is not None
        self._listener(RulesPassed(self._window, mask), self._window.lattice.sentence)

    def _weigh(self, mask: int, position: int) -> int:
        """Filter a run of WEIGHT rules at the MWEs that start at a position, and return the rules that are done with.

        No rule sees a weight, so each MWE takes all its weights at once. But if one of the rules aims at the word's own
        readings, all that the filter leaves must be tried one by one. A rule that a listener follows must be too, so
        the rules after it have to wait.
        """
        window = self._window
        left = window.word_rules[position]
        one_by_one = mask & left
        for mwe in window.lattice.over[position]:
            if mwe.positions[0] == position and (own := window.mwe_rules[mwe] & mask):
                own = left_at_mwe(own, mwe, window, self._engine.rule_filter)
                from_first_followed = (1 << (own & self._followed).bit_length()) - 1
                waiting = own if one_by_one else own & from_first_followed
                left |= waiting
                if own != waiting:
                    weigh_together(self._engine.rules, own ^ waiting, mwe, window)
        return mask & ~left

    def _set_aside(self, mask: int, position: int) -> None:
        """Take rules that have changed nothing off the candidates at a position, until a change could help them."""
        assert self._candidates is not None
        self._candidates.bits[position] ^= mask
        if mask & self._engine.rule_filter.local != mask or position in self._window.lattice.over:
            self._dormant[position] = self._dormant.get(position, 0) | mask

    def _filter_again(self, position: int, changed: Collection[int], removal: bool) -> Iterable[int]:
        """Bring the candidates up to date after a change, and return the positions at which they may differ."""
        assert self._candidates is not None
        self._window.note_changes(changed)
        if not self._dormant and position in changed:
            return self._candidates.refresh(changed, removal)
        dormant, self._dormant = self._dormant, {}
        for other, mask in dormant.items():
            self._candidates.bits[other] |= mask
        return {position, *dormant, *self._candidates.refresh(changed, removal)}

    def _start_afresh(self, agenda: _Agenda) -> Iterable[int]:
        """Work out all the candidates anew, as words have come or gone, and return all the positions."""
        self._dormant.clear()
        self._window.reset()
        self._candidates = candidate_rules(self._window, self._engine.rule_filter)
        agenda.clear(self._window.size)
        return range(self._window.size)
