"""The rules that the filter leaves at each word of a window, kept up to date as its cohorts change."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import accumulate, chain, filterfalse
from operator import attrgetter, or_
from typing import Protocol, cast

from ...model.sentence import MweArc
from ..cohorts.rule_filter import LEFT, REACH, RIGHT, RuleFilter
from ..cohorts.states import State
from ..windows.window import Window, gap_of

WIDEST_GAP = 20  # words; a wider gap is not checked, since every change in it would cost its length
_ALLOWED = attrgetter("allowed")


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
    if any(len(word.readings) > 1 for word in window.words) or window.cohorts.changeable_words(window.lattice.sentence):
        return _WordsOnly(window, rule_filter)
    return None


class _WordsOnly:
    """The candidates in plain Constraint Grammar. Nearly every cohort is looked at, so all are loaded at once."""

    def __init__(self, window: Window, rule_filter: RuleFilter) -> None:
        window.load_all()
        self._window = window
        self._states = states = cast("list[State]", window.states)
        self._allowed_by = rule_filter.allowed_by
        for state in filterfalse(_ALLOWED, states):
            state.allowed = self._allowed_by(state.failed)
        # A scan needs a match somewhere on its side. Removals cannot make one, so this is worked out once.
        size = window.size
        self._has_scans = rule_filter.has_scans
        self._scans = [-1] * size
        if self._has_scans:
            left = accumulate([states[i].allowed[LEFT] for i in range(-1, size - 1)], or_)
            right = list(accumulate([states[i].allowed[RIGHT] for i in range(size, 0, -1)], or_))
            self._scans = [a & b for a, b in zip(left, reversed(right), strict=True)]
        self.bits = [0] * size
        self._filter(0, size, [])

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window, differing = self._window, [*changed]
        for position in changed:
            state = window.states[position] or window.load(position)
            if not state.allowed:
                state.allowed = self._allowed_by(state.failed)
            self.bits[position] = 0
        if self._has_scans and not removal:
            self._has_scans, self._scans = False, [-1] * window.size
            self._filter(0, window.size, differing)
            return differing
        for position in changed:
            first, stop = position - REACH, position + REACH + 1
            self._filter(first if first > 0 else 0, stop if stop < window.size else window.size, differing)
        return differing

    def _filter(self, start: int, stop: int, differing: list[int]) -> None:
        """Work out the bits of a stretch of words, and add to `differing` the positions at which they change.

        This is the hottest loop of a run, so the offsets are written out. The index of each is `REACH` plus the offset.
        """
        s, bits = self._states, self.bits
        for i in range(start, stop):
            if found := s[i].own_rules:
                found &= s[i - 1].allowed[3] & s[i + 1].allowed[5]
                if found and (found := found & s[i - 2].allowed[2] & s[i + 2].allowed[6] & self._scans[i]):
                    found &= s[i - 3].allowed[1] & s[i + 3].allowed[7] & s[i - 4].allowed[0] & s[i + 4].allowed[8]
                if found != bits[i]:
                    bits[i] = found
                    differing.append(i)


class _WithMwes:
    """The candidates in a window with MWEs. In tagged text few words matter, so a cohort is loaded on demand.

    A run of WEIGHT rules is left unfiltered here. Many MWEs are removed before its turn, so the engine filters it then.
    """

    def __init__(self, window: Window, rule_filter: RuleFilter) -> None:
        self._window = window
        self._filter = rule_filter
        self._targets: dict[MweArc, int] = {}  # the rules whose target each MWE is
        self._changeable = set(window.cohorts.changeable_words(window.lattice.sentence))
        self._in_doubt: set[int] = set()  # the words whose own rules depend on their neighbours
        self.bits = [0] * window.size
        for position in self._changeable.union(window.lattice.over):
            self._filter_word(position)
            self.bits[position] = window.word_rules[position]
        for position in {mwe.positions[0] for mwe in window.lattice.sentence.mwes}:
            self._filter_mwes(position)

    def refresh(self, changed: Collection[int], removal: bool) -> Iterable[int]:
        window, over = self._window, self._window.lattice.over
        if not removal:
            self._changeable.update(changed)
        if not removal or window.cohorts.network.min_max_tags:
            for mwe in [mwe for position in changed for mwe in over.get(position, ())]:
                self._targets.pop(mwe, None)
        concerned = set(changed)
        for centre in changed:
            concerned.update(self._in_doubt.intersection(range(centre - REACH, centre + REACH + 1)))
        for position in concerned:
            self._filter_word(position)
        for centre in changed:  # an MWE's checks see its gaps, and the words within reach of its own
            around = range(centre - max(WIDEST_GAP, REACH), centre + REACH + 1)
            near = chain.from_iterable(filter(None, map(over.get, around)))
            concerned.update([mwe.positions[0] for mwe in near if mwe.positions[-1] >= centre - REACH])
        for position in concerned:
            self._filter_mwes(position)
        return concerned

    def _filter_word(self, position: int) -> None:
        """Work out the rules that are left for a word's own readings."""
        window = self._window
        word, states = window.words[position], window.states
        window.word_rules[position] = 0
        if not (word.readings and (position in window.lattice.over or position in self._changeable)):
            return
        if not (word.static or window.cohorts.network.min_max_tags):  # this spares loading the state with the MWEs
            alone = window.state_of(position, word.readings)
            if not (alone.targets and window.cohorts.rules_under_mwes[alone]):
                return
        if rules := (states[position] or window.load(position)).own_rules:
            self._in_doubt.add(position)
            ruled_out = 0
            for offset, checks, users in self._filter.checks_beside_word:
                if rules & users:
                    ruled_out |= checks & (states[position + offset] or window.load(position + offset)).failed
            window.word_rules[position] = rules & ~self._filter.rules_of(ruled_out)

    def _filter_mwes(self, position: int) -> None:
        """Work out the rules that are left for the MWEs that start at a position, and add the word's to them."""
        window, rule_filter = self._window, self._filter
        bits = window.word_rules[position]
        for mwe in window.lattice.over.get(position, ()):
            if mwe.positions[0] == position:
                if (rules := self._targets.get(mwe)) is None:
                    rules = self._targets[mwe] = window.signature_of(mwe).checks & rule_filter.all_rules
                if now := rules & ~rule_filter.weighing:
                    rules ^= now ^ left_at_mwe(now, mwe, window, rule_filter)
                window.mwe_rules[mwe] = rules
                bits |= rules
        self.bits[position] = bits


def left_at_mwe(rules: int, mwe: MweArc, window: Window, rule_filter: RuleFilter) -> int:
    """Return those of the rules that no check rules out at an MWE."""
    states, parts, ruled_out = window.states, mwe.parts, 0
    for offset, relation, part, checks in rule_filter.mwe_sites[rules]:
        if part > len(parts):
            failed = window.cohorts.outside.failed
        elif not relation:
            position = offset + (parts[part - 1].position if part else mwe.positions[0 if offset < 0 else -1])
            failed = (states[position] or window.load(position)).failed
        elif relation == "PART":
            failed = window.state_of(*parts[part - 1]).failed
        elif not part and mwe.gap > WIDEST_GAP:
            continue
        else:
            group = (
                window.tree.around((parts[part - 1].position,), relation) if part else mwe.gap and gap_of(mwe.positions)
            )
            failed = 0 if relation == "GAPC" else -1  # one word fails a check on all words, and all fail any other
            for position in group or ():
                own = (states[position] or window.load(position)).failed
                failed = failed | own if relation == "GAPC" else failed & own
        ruled_out |= checks & failed
    return rules & ~rule_filter.rules_of(ruled_out) if ruled_out else rules
