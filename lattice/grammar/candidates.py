"""The rules that could apply at each word of a window, as one bit a rule, kept up to date as cohorts change."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import accumulate
from operator import or_
from typing import cast

from ..model.sentence import MweArc
from .cohorts import State
from .lanes import EVERY_GAP, LEFT, REACH, RIGHT, SOME_GAP, WIDEST_GAP
from .sieve import Sieve
from .window import Window


class Candidates:
    bits: list[int]  # by position; an MWE's candidates count at its first word

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        """Recompute around changed cohorts, and return the positions whose bits may differ.

        `removal` says that the cohorts only lost readings.
        """
        raise NotImplementedError


def candidates_of(window: Window, sieve: Sieve) -> Candidates | None:
    """None if no rule can apply anywhere."""
    if window.lattice.over:
        return _WithMwes(window, sieve)
    if any(len(word.readings) > 1 for word in window.words) or window.cohorts.busy(window.lattice.sentence):
        return _WordsOnly(window, sieve)
    return None


class _WordsOnly(Candidates):
    """Plain Constraint Grammar, where nearly every cohort is looked at, so all are loaded at once."""

    def __init__(self, window: Window, sieve: Sieve) -> None:
        window.load_all()
        self._window = window
        self._states = states = cast("list[State]", window.states)
        # A scan needs a match somewhere on its side. Removals cannot make one, so this is worked out once.
        size = window.size
        self._narrowed = sieve.has_scans
        self._scans = [-1] * size
        if sieve.has_scans:
            left = accumulate([states[i].lanes[LEFT] for i in range(-1, size - 1)], or_)
            right = list(accumulate([states[i].lanes[RIGHT] for i in range(size, 0, -1)], or_))
            self._scans = [a & b for a, b in zip(left, reversed(right), strict=True)]
        self.bits = [0] * size
        self._compute(range(size))

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window = self._window
        for position in changed:
            if window.states[position] is None:
                window.load(position)
            self.bits[position] = 0
        if self._narrowed and not removal:
            self._narrowed, self._scans = False, [-1] * window.size
            return [*changed, *self._compute(range(window.size))]
        first, stop = min(changed) - REACH, max(changed) + REACH + 1
        return [*changed, *self._compute(range(first if first > 0 else 0, stop if stop < window.size else window.size))]

    def _compute(self, positions: range) -> list[int]:
        s, bits, scans = self._states, self.bits, self._scans
        concerned = []
        for i in positions:
            if found := s[i].aims:
                found &= s[i - 1].lanes[3] & s[i + 1].lanes[5]
                if found and (found := found & s[i - 2].lanes[2] & s[i + 2].lanes[6]):
                    found &= s[i - 3].lanes[1] & s[i + 3].lanes[7] & s[i - 4].lanes[0] & s[i + 4].lanes[8] & scans[i]
                if found != bits[i]:
                    bits[i] = found
                    concerned.append(i)
        return concerned


class _WithMwes(Candidates):
    """In tagged text only the words near an MWE matter, so a cohort is loaded when a rule first needs it."""

    def __init__(self, window: Window, sieve: Sieve) -> None:
        self._window = window
        self._sieve = sieve
        self._own_suffice = not window.cohorts.network.extremes  # to rule out most rules for a word under an MWE
        self.bits = [0] * window.size
        self._busy = set(window.cohorts.busy(window.lattice.sentence))
        for position in self._busy.union(window.lattice.over):
            self.bits[position] = self._at(position)

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window, over = self._window, self._window.lattice.over
        near = {at for centre in changed for at in range(max(centre - REACH, 0), min(centre + REACH + 1, window.size))}
        around = {at for centre in changed for at in range(centre - max(WIDEST_GAP, REACH), centre + REACH + 1)}
        first, mwes = min(near), {mwe for at in around for mwe in over.get(at, ())}
        near.update([mwe.positions[0] for mwe in mwes if mwe.positions[-1] >= first])
        concerned = []
        if not removal:
            self._busy.update(changed)
        for position in near:
            if position in over or position in self._busy:
                self.bits[position] = self._at(position)
            elif self.bits[position] or position in changed:
                self.bits[position] = 0
            else:
                continue
            concerned.append(position)
        return concerned

    def _at(self, position: int) -> int:
        window = self._window
        readings, mwes = window.words[position].readings, window.lattice.over.get(position)
        bits = -1 if readings else 0
        if bits and mwes and self._own_suffice and not window.words[position].static:
            own = window.state_of(position, readings)
            bits = own.targets & (own.lanes[REACH] | window.cohorts.helped)
        if bits:
            bits = self._beside((window.states[position] or window.load(position)).aims, position, position, 0)
        window.word_rules[position] = bits
        for mwe in mwes or ():
            if mwe.positions[0] == position:
                window.mwe_rules[mwe] = self._at_mwe(mwe)
                bits |= window.mwe_rules[mwe]
        return bits

    def _at_mwe(self, mwe: MweArc) -> int:
        window, sieve, states = self._window, self._sieve, self._window.states
        bits = sieve.aims_at_mwe(window.signature_of(mwe))
        if not mwe.gap:
            bits &= ~sieve.needs_gap
        for index, offset, lane, users in sieve.parts:
            if not bits & users:
                continue
            if index >= len(mwe.parts):
                bits &= window.cohorts.outside.lanes[lane]
            elif offset is None:
                bits &= window.state_of(*mwe.parts[index]).lanes[lane]
            else:
                position = mwe.parts[index].position + offset
                bits &= (states[position] or window.load(position)).lanes[lane]
        if 0 < mwe.gap <= WIDEST_GAP and bits & (sieve.users[SOME_GAP] | sieve.users[EVERY_GAP]):
            some = 0
            for position in range(mwe.positions[0] + 1, mwe.positions[-1]):
                if position not in mwe.positions:
                    lanes = (states[position] or window.load(position)).lanes
                    some |= lanes[SOME_GAP]
                    bits &= lanes[EVERY_GAP]
            bits &= some
        return self._beside(bits, mwe.positions[0], mwe.positions[-1], sieve.crossing)

    def _beside(self, bits: int, first: int, last: int, exempt: int) -> int:
        window = self._window
        for offset, users in self._sieve.offsets if bits else ():
            if bits & users:
                neighbour = offset + (first if offset < 0 else last)
                bits &= (window.states[neighbour] or window.load(neighbour)).lanes[REACH + offset] | exempt
        return bits
