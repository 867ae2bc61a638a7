"""Running the rules over one window, in CG-3's order: rule by rule, and each from left to right."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ..errors import LatticeError, Place, warn
from ..model.sentence import MweArc
from .rule import Rule
from .sieve import PARTS, REACH, Sieve
from .window import Window

MOST_SWEEPS = 1000
_WATCH_FROM = 8  # sweeps of one section, after which we look for a window that has been this way before
_MOST_GROWTH = 2000  # readings or tags that rules may add to a window, on top of 20 times those that it had


class Stage(NamedTuple):
    """Rules that run together: once, or again and again until none removes anything."""

    rules: int  # a bit for each, as in the sieve
    repeats: bool


class Engine:
    def __init__(self, rules: Sequence[Rule], stages: Sequence[Stage], sieve: Sieve) -> None:
        self._rules = [*rules, *rules[:1]][::-1]  # by the length of their bit
        self._stages = stages
        self._sieve = sieve
        self._acts_alone = any(not rule.needs_rivals for rule in rules)
        self._lanes = [(lane, lane - REACH, sieve.users[lane]) for lane in range(2 * REACH + 1) if lane != REACH]
        self._lanes = sorted([entry for entry in self._lanes if entry[2]], key=lambda entry: abs(entry[1]))

    def run(self, window: Window) -> None:
        while self._run_stages(window):
            pass  # DELIMIT shortened the window, which starts over

    def _run_stages(self, window: Window) -> bool:
        candidates = self._all_candidates(window)
        if not any(candidates):
            return False
        size = _bulk(window) if self._acts_alone else 0
        for stage in self._stages:
            seen: dict[object, int] = {}
            history: list[list[Rule]] = []
            while True:
                fired = self._sweep(window, candidates, stage.rules, size)
                if fired is None:
                    return True
                if not (stage.repeats and any(rule.iterates for rule in fired)):
                    break
                history.append(fired)
                if len(history) >= _WATCH_FROM and self._acts_alone:
                    since = seen.setdefault(_snapshot(window), len(history))
                    if since < len(history) or len(history) >= MOST_SWEEPS:
                        looping = [rule for rules in history[min(since, len(history) - 1) :] for rule in rules]
                        warn(*_endless(looping, window, "undo each other for ever; they were stopped"))
                        break
        return False

    def _sweep(self, window: Window, candidates: list[int], active: int, size: int) -> list[Rule] | None:
        """Run each active rule once over the window. Returns those that fired, or None after DELIMIT."""
        fired: list[Rule] = []
        rules, local, again = self._rules, self._sieve.local, 0
        pending = [bits & active for bits in candidates]
        queue = [(-bits.bit_length(), position) for position, bits in enumerate(pending) if bits]
        heapify(queue)
        while queue or again:
            if again and (not queue or -queue[0][0] < again):
                pending = [bits & active & ((1 << again) - 1) for bits in candidates]
                queue = sorted([(-bits.bit_length(), position) for position, bits in enumerate(pending) if bits])
                again = 0
                continue
            length, position = heappop(queue)
            bits = pending[position]
            if bits.bit_length() != -length:
                continue  # its candidates changed since it was queued
            rule, bit, words = rules[-length], 1 << (-length - 1), window.size
            changed = rule.action.apply(rule, window, position)
            if not changed:
                if bit & local and position not in window.lattice.over:
                    candidates[position] ^= bit
                bits = pending[position] = bits ^ bit
                if bits:
                    heappush(queue, (-bits.bit_length(), position))
                continue
            fired.append(rule)
            if rule.flags and "REPEAT" in rule.flags and len(fired) < MOST_SWEEPS * words:
                again = -length
            if size and len(fired) % 50 == 0 and _bulk(window) > 20 * size + _MOST_GROWTH:
                raise LatticeError(*_endless(fired[-50:], window, "make a sentence grow without end"))
            if rule.action.reshapes:
                if rule.action.restarts:
                    return None
                position = max(changed)
                window.reset()
                candidates[:], pending, queue = self._all_candidates(window), [0] * window.size, []
                nearby: Iterable[int] = range(window.size)
            else:
                nearby = self._refresh(window, candidates, position, changed)
            behind = active & (bit - 1)
            ahead = behind | bit
            for other in nearby:
                bits = pending[other] = candidates[other] & (ahead if other > position else behind)
                if bits:
                    heappush(queue, (-bits.bit_length(), other))
        return fired

    def _all_candidates(self, window: Window) -> list[int]:
        words, over = window.words, window.lattice.over
        if self._acts_alone or any(len(word.readings) > 1 for word in words):
            if words:
                window.load_all()
            if not over:
                return [
                    self._at_word(window, i) if state.aims else 0
                    for i, state in enumerate(window.states[: window.size])
                ]  # type: ignore[union-attr]
            return [self._at(window, position) for position in range(window.size)]
        candidates = [0] * window.size
        for position in over:
            candidates[position] = self._at(window, position)
        return candidates

    def _refresh(self, window: Window, candidates: list[int], position: int, changed: Iterable[int]) -> list[int]:
        """Recompute the candidates around changed cohorts, and return the positions concerned."""
        states, over = window.states, window.lattice.over
        near = {position}
        for centre in changed:
            near.update(range(max(centre - REACH, 0), min(centre + REACH + 1, window.size)))
        if over:
            near.update([mwe.positions[0] for other in near for mwe in over.get(other, ())])
        concerned = []
        for other in near:
            if other in over:
                candidates[other] = self._at(window, other)
            elif states[other] is None and not self._acts_alone and len(window.words[other].readings) < 2:
                candidates[other] = 0
            elif (states[other] or window.load(other)).aims:
                candidates[other] = self._at_word(window, other)
            elif candidates[other] or other == position:
                candidates[other] = 0
            else:
                continue
            concerned.append(other)
        return concerned

    def _at(self, window: Window, position: int) -> int:
        bits = self._at_word(window, position)
        for mwe in window.lattice.over.get(position, ()):
            if mwe.positions[0] == position:
                bits |= self._at_mwe(window, mwe)
        return bits

    def _at_word(self, window: Window, position: int) -> int:
        states = window.states
        bits = (states[position] or window.load(position)).aims
        for lane, offset, _ in self._lanes:
            if not bits:
                break
            bits &= (states[position + offset] or window.load(position + offset)).lanes[lane]
        return bits

    def _at_mwe(self, window: Window, mwe: MweArc) -> int:
        sieve = self._sieve
        bits = sieve.aims_at_mwe(window.signature_of(mwe))
        if not mwe.gap:
            bits &= ~sieve.needs_gap
        for lane, part in enumerate(mwe.parts[:PARTS], 2 * REACH + 1):
            if bits & sieve.users[lane]:
                bits &= window.state_of(*part).lanes[lane]
        for lane, offset, users in self._lanes:
            if bits & users:
                neighbour = offset + mwe.positions[0 if offset < 0 else -1]
                bits &= (window.states[neighbour] or window.load(neighbour)).lanes[lane] | sieve.crossing
        return bits


def _bulk(window: Window) -> int:
    readings = [
        *[r for word in window.words for r in word.readings],
        *[m.reading for m in window.lattice.sentence.mwes],
    ]
    return sum([1 + len(reading.tags) for reading in readings])


def _snapshot(window: Window) -> object:
    return tuple([frozenset([(r.lemma, frozenset(r.tags)) for r in window.readings(i)]) for i in range(window.size)])


def _endless(rules: list[Rule], window: Window, fault: str) -> tuple[str, Place, str]:
    steps = list(dict.fromkeys([rule.step for rule in rules]))
    sentence = Place(window.lattice.sentence.file or "<text>", max([w.line for w in window.words[:1]], default=0))
    return f"these rules {fault}: {', '.join(map(str, steps))}", sentence, "Give them a context that they undo."
