"""Running the rules over one window, in CG-3's order: rule by rule, and each from left to right.

A heap of (rule, position) keeps that order while visiting only the candidates.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from heapq import heappop, heappush
from itertools import compress, count
from typing import NamedTuple

from ..caching.memo import Memo
from .applying import apply_rule, weigh_together
from .candidates import candidates_of
from .events import RulesPassed
from .loops import LoopGuard
from .rule import Rule
from .sieve import Sieve
from .window import Window

_NOWHERE: Collection[int] = ()


class Stage(NamedTuple):
    """Rules that run together: once, or again and again until none removes anything."""

    rules: int  # a bit for each, as in the sieve
    repeats: bool


class Engine:
    def __init__(self, rules: Sequence[Rule], stages: Sequence[Stage], sieve: Sieve) -> None:
        self.rules = {rule.bit.bit_length(): rule for rule in rules}
        self.unpacked = Memo(self._unpack, 5000)
        self.stages = stages
        self.sieve = sieve

    def run(self, window: Window) -> None:
        while not _Run(self, window).finish():
            pass  # DELIMIT shortened the window, which starts over

    def _unpack(self, bits: int) -> list[Rule]:
        rules = []
        while bits:
            rules.append(self.rules[bits.bit_length()])
            bits ^= rules[-1].bit
        return rules


class _Run:
    def __init__(self, engine: Engine, window: Window) -> None:
        self._listener = window.lattice.listener
        self._engine = engine
        self._window = window
        self._candidates = candidates_of(window, engine.sieve)
        self._guard = LoopGuard(window) if engine.sieve.acts_alone else None  # removals alone always end
        # Candidates that failed on something out of the sieve's sight. Any change may revive them.
        self._dormant: dict[int, int] = {}

    def finish(self) -> bool:
        """False if the window was cut."""
        for stage in self._engine.stages if self._candidates or self._listener else ():
            if self._guard:
                self._guard.start_section()
            while fired := self._sweep(stage.rules):
                if fired[-1].action.restarts:
                    return False
                if not (stage.repeats and any(rule.iterates for rule in fired)):
                    break
                if self._guard and self._guard.is_looping(fired):
                    break
            if self._listener:
                self._listener(RulesPassed(self._window, stage.rules), self._window.lattice.sentence)
        return True

    def _sweep(self, active: int) -> list[Rule]:
        """Run each active rule once over the window, and return those that fired."""
        fired: list[Rule] = []
        if self._candidates is None:
            return fired
        candidates, repeating = self._candidates.bits, 0
        pending, queue = _queued(candidates, active)
        if not queue:
            return fired
        window, rules, dormant, local = self._window, self._engine.rules, self._dormant, self._engine.sieve.local
        listener = self._listener
        while queue or repeating:
            if repeating and (not queue or -queue[0][0] < repeating):
                (pending, queue), repeating = _queued(candidates, active & ((1 << repeating) - 1)), 0
                continue
            length, position = heappop(queue)
            bits = pending[position]
            if bits.bit_length() != -length:
                continue  # its candidates have changed since it was queued
            rule = rules[-length]
            if listener and rule.bit & listener.followed:
                listener(RulesPassed(window, active & -(rule.bit << 1)), window.lattice.sentence)
                bit, changed = rule.bit, apply_rule(rule, window, position)
            elif rule.block:
                bit, changed = bits & rule.block & (~listener.followed if listener else -1), _NOWHERE
                weigh_together(self._engine.unpacked[bit], window, position)
            else:
                bit, changed = rule.bit, apply_rule(rule, window, position)
            if not changed:
                candidates[position] ^= bit
                if bit & local != bit or position in window.lattice.over:
                    dormant[position] = dormant.get(position, 0) | bit
                bits = pending[position] = bits ^ bit
                if bits:
                    heappush(queue, (-bits.bit_length(), position))
                continue
            fired.append(rule)
            window.note_changes(changed)
            if self._guard and not rule.action.choosy:
                self._guard.check_growth(fired, position)
            if rule.flags and "REPEAT" in rule.flags and not (self._guard and self._guard.is_repeating(fired)):
                repeating = -length
            if rule.action.reshapes:
                dormant.clear()
                window.reset()
                self._candidates = candidates_of(window, self._engine.sieve)
                if rule.action.restarts or self._candidates is None:
                    return fired
                candidates, pending, queue = self._candidates.bits, [0] * window.size, []
                position = max(changed)
                concerned: Iterable[int] = range(window.size)
            else:
                for other, bits in dormant.items():
                    candidates[other] |= bits
                concerned = {position, *dormant, *self._candidates.refresh(changed, rule.action.choosy)}
                dormant.clear()
            behind = active & (bit - 1)
            ahead = behind | bit
            for other in concerned:
                bits = pending[other] = candidates[other] & (ahead if other > position else behind)
                if bits:
                    heappush(queue, (-bits.bit_length(), other))
        return fired


def _queued(candidates: list[int], active: int) -> tuple[list[int], list[tuple[int, int]]]:
    pending, queue = [0] * len(candidates), []
    for position in compress(count(), candidates):
        if bits := candidates[position] & active:
            pending[position] = bits
            queue.append((-bits.bit_length(), position))
    queue.sort()
    return pending, queue
