"""The rules that the filter leaves at each word of a window, kept up to date as its cohorts change."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate
from operator import or_
from typing import Protocol, cast

from ...model.sentence import MweArc, Part
from ..cohorts import State
from ..tree import LONGEST_WINDOW
from ..window import Window, gap_of
from .rule_filter import LEFT, REACH, RIGHT, RuleFilter, Site

WIDEST_GAP = 20  # words; a wider gap is not checked, since every change in it would cost its length


class CandidateRules(Protocol):
    """For each position, the rules that are worth an attempt there. An MWE counts at its first word."""

    bits: list[int]

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        """Filter again around the changed cohorts, and return the positions whose bits may differ.

        `removal` says that the cohorts have only lost readings.
        """


def candidate_rules(window: Window, rule_filter: RuleFilter) -> CandidateRules | None:
    """Return the candidate rules of a window, or None if it is plain that no rule can apply in it."""
    if window.lattice.over:
        return _WithMwes(window, rule_filter)
    if any(len(word.readings) > 1 for word in window.words) or window.cohorts.busy(window.lattice.sentence):
        return _WordsOnly(window, rule_filter)
    return None


class _WordsOnly:
    """The candidates in plain Constraint Grammar. Nearly every cohort is looked at, so all are loaded at once."""

    def __init__(self, window: Window, rule_filter: RuleFilter) -> None:
        window.load_all()
        self._window = window
        self._states = states = cast("list[State]", window.states)
        self._allowed_by = rule_filter.allowed_by
        for state in states:
            if not state.allowed:
                state.allowed = self._allowed_by(state.failed)
        # A scan needs a match somewhere on its side. Removals cannot make one, so this is worked out once.
        size = window.size
        self._has_scans = bool(rule_filter.word_checks[Site(-1, "*")] | rule_filter.word_checks[Site(1, "*")])
        self._scans = [-1] * size
        if self._has_scans:
            left = accumulate([states[i].allowed[LEFT] for i in range(-1, size - 1)], or_)
            right = list(accumulate([states[i].allowed[RIGHT] for i in range(size, 0, -1)], or_))
            self._scans = [a & b for a, b in zip(left, reversed(right), strict=True)]
        self.bits = [0] * size
        self._filter(range(size))

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window = self._window
        for position in changed:
            state = window.states[position] or window.load(position)
            if not state.allowed:
                state.allowed = self._allowed_by(state.failed)
            self.bits[position] = 0
        if self._has_scans and not removal:
            self._has_scans, self._scans = False, [-1] * window.size
            return [*changed, *self._filter(range(window.size))]
        first, stop = min(changed) - REACH, max(changed) + REACH + 1
        return [*changed, *self._filter(range(first if first > 0 else 0, stop if stop < window.size else window.size))]

    def _filter(self, positions: range) -> list[int]:
        """Work out the bits at these positions, and return the positions at which they have changed.

        This is the hottest loop of a run, so the offsets are written out. The index of each is `REACH` plus the offset.
        """
        s, bits, scans = self._states, self.bits, self._scans
        differing = []
        for i in positions:
            if found := s[i].own_rules:
                found &= s[i - 1].allowed[3] & s[i + 1].allowed[5]
                if found and (found := found & s[i - 2].allowed[2] & s[i + 2].allowed[6]):
                    found &= s[i - 3].allowed[1] & s[i + 3].allowed[7]
                    found &= s[i - 4].allowed[0] & s[i + 4].allowed[8] & scans[i]
                if found != bits[i]:
                    bits[i] = found
                    differing.append(i)
        return differing


class _WithMwes:
    """The candidates in a window with MWEs. In tagged text few words matter, so a cohort is loaded on demand."""

    def __init__(self, window: Window, rule_filter: RuleFilter) -> None:
        self._window = window
        self._filter = rule_filter
        self._parts: dict[MweArc, tuple[Part, ...]] = {}  # as they were when each MWE was filtered
        self._failed: dict[int, int] = {}  # the checks that each cohort failed when the filter of an MWE looked at it
        self._busy = set(window.cohorts.busy(window.lattice.sentence))
        self.bits = [0] * window.size
        for position in self._busy.union(window.lattice.over):
            window.word_rules[position] = self._at_word(position)
            self._gather(position)

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window, over = self._window, self._window.lattice.over
        if not removal:
            self._busy.update(changed)
        concerned = set(changed)
        for position in self._within(REACH, changed):
            if position in over or position in self._busy or window.word_rules.get(position):
                window.word_rules[position] = (
                    self._at_word(position) if position in over or position in self._busy else 0
                )
                concerned.add(position)
        outdated = [mwe for position in changed for mwe in over.get(position, ())]
        if removal and not window.cohorts.network.extremes:
            outdated = [mwe for mwe in outdated if mwe.parts != self._parts.get(mwe)]
        for position in changed:
            before = self._failed.get(position, 0) & self._filter.all_mwe_checks
            if before and before & ~self._failed_at(position):  # the cohort passes a check that it failed
                outdated += [mwe for at in self._checking(position) for mwe in over.get(at, ())]
        for mwe in outdated:
            self._parts.pop(mwe, None)
            concerned.add(mwe.positions[0])
        for position in concerned:
            self._gather(position)
        return concerned

    def _within(self, distance: int, positions: Iterable[int]) -> set[int]:
        size = self._window.size
        return {at for centre in positions for at in range(max(centre - distance, 0), min(centre + distance + 1, size))}

    def _checking(self, position: int) -> set[int]:
        """Return positions among which every MWE with a check on this cohort has a word."""
        tree = self._window.tree
        near = self._within(max(WIDEST_GAP, REACH), [position])
        return near.union(tree.around((position,), "p"), tree.around((position,), "c"))

    def _gather(self, position: int) -> None:
        """Set the bits at a position to the rules of the word and those of the MWEs that start there."""
        window = self._window
        bits = window.word_rules.get(position, 0)
        for mwe in window.lattice.over.get(position, ()):
            if mwe.positions[0] == position:
                if mwe not in self._parts:
                    self._parts[mwe], window.mwe_rules[mwe] = mwe.parts, self._at_mwe(mwe)
                bits |= window.mwe_rules[mwe]
        self.bits[position] = bits

    def _at_word(self, position: int) -> int:
        """Return the rules that are left for a word's own readings."""
        window = self._window
        word, states = window.words[position], window.states
        if not word.readings:
            return 0
        if not (word.static or window.cohorts.network.extremes or window.state_of(position, word.readings).targets):
            return 0
        rules, ruled_out = (states[position] or window.load(position)).own_rules, 0
        for offset, checks, users in self._filter.checks_beside_word if rules else ():
            if rules & users:
                ruled_out |= checks & (states[position + offset] or window.load(position + offset)).failed
        return rules & ~self._filter.rules_of(ruled_out)

    def _at_mwe(self, mwe: MweArc) -> int:
        """Return the rules that are left for an MWE."""
        window = self._window
        rules = window.signature_of(mwe).checks & self._filter.all_rules
        ruled_out = 0
        for (offset, relation, part), checks, users in self._filter.mwe_sites:
            if not rules & users:
                continue
            if part > len(mwe.parts):
                failed = window.cohorts.outside.failed
            elif relation == "PART":
                failed = window.state_of(*mwe.parts[part - 1]).failed
            elif relation:
                failed = self._failed_in_group(mwe, relation, part)
            elif part:
                failed = self._failed_at(mwe.parts[part - 1].position + offset)
            else:
                failed = self._failed_at(mwe.positions[0 if offset < 0 else -1] + offset)
            ruled_out |= checks & failed
        return rules & ~self._filter.rules_of(ruled_out)

    def _failed_in_group(self, mwe: MweArc, relation: str, part: int) -> int:
        """Return the checks that some word of a `GAPC` site fails, or that all the words of another group fail."""
        group: Sequence[int]
        if part:
            if self._window.size > LONGEST_WINDOW:  # there a head does not list all its children, as `_checking` needs
                return 0
            group = self._window.tree.around((mwe.parts[part - 1].position,), relation)
        elif mwe.gap > WIDEST_GAP:
            return 0
        else:
            group = gap_of(mwe.positions) if mwe.gap else ()
        failed = 0 if relation == "GAPC" else -1
        for position in group:
            failed = failed | self._failed_at(position) if relation == "GAPC" else failed & self._failed_at(position)
        return failed

    def _failed_at(self, position: int) -> int:
        window = self._window
        failed = self._failed[position] = (window.states[position] or window.load(position)).failed
        return failed
