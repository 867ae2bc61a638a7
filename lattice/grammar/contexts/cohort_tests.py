"""Trying the set of one link on one cohort, and going on from there with the rest of the context."""

from __future__ import annotations

from functools import partial
from itertools import islice
from typing import Protocol

from ...model.sentence import Reading
from ..attempt import Attempt
from ..cohorts.network import SetMask
from ..cohorts.states import State
from ..links import Link
from ..sets import Listed
from ..windows.window import Window

MATCHED = 1  # some reading of the cohort belongs to the set, whatever NOT or LINK then made of that
PASSED = 2  # the link, and the rest of its context, holds from this cohort

Span = tuple[int, ...]  # where a context stands: at one position, or at all those of the target MWE
Analyses = tuple[Reading, ...] | None  # for PART, the readings that stand in for those of the cohort


class Context(Protocol):
    """A context that can be run, or the end of one from some link on."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Return whether it holds when its first link counts from the words at `span`."""


class CohortTest(Protocol):
    """The set of a link, together with the rest of its context."""

    def __call__(self, attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        """Try it on the cohort at a position, and return the flags `MATCHED` and `PASSED` as they apply."""


def cohort_test(link: Link, rest: Context | None, slot: int, capturing: bool) -> CohortTest:
    """Return the test of a link that is followed by `rest`.

    `slot` is the index of the link's level of subreading among the grammar's. `capturing` says that the rule uses what
    regular expressions capture.
    """
    target, at = link.target, link.position
    assert target is not None and at is not None
    if isinstance(target, Listed) and not (at.options.strip("<>W@") or at.level):
        tags = [tag.spelling for member in islice(target.members(), 2) for tag in member]
        if tags in (["*"], ["_TARGET_"]):
            return _test_of_position(link, rest, takes_any=tags == ["*"])
    if target.dynamic or (capturing and target.capturing) or any(letter in at.options for letter in "tTAX"):
        return _ReadingByReading(link, rest, slot).run
    return _test_of_each_reading(link, rest, slot) if at.careful or slot else _test_of_cohort(link, rest)


def _test_of_position(link: Link, rest: Context | None, takes_any: bool) -> CohortTest:
    """Return the test of `(*)` or `_TARGET_`, which need not look at the cohort's readings."""
    inverted = link.inverted

    def test(attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        matched = takes_any or attempt.is_target(window, position)
        if matched == inverted or (rest is not None and not rest.holds(attempt, window, (position,))):
            return matched
        return matched | PASSED

    return test


def _test_of_cohort(link: Link, rest: Context | None) -> CohortTest:
    """Return the usual test, which asks whether some reading of the cohort is in the set."""
    assert link.target is not None
    mask, inverted = link.target.mask, link.inverted

    def test(attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        state = window.state_of(position, analyses) if analyses else window.states[position] or window.load(position)
        matched = state.some & mask != 0
        if matched is inverted or (rest is not None and not rest.holds(attempt, window, (position,))):
            return matched
        return matched | PASSED

    return test


def _test_of_each_reading(link: Link, rest: Context | None, slot: int) -> CohortTest:
    """Return the test of a link that is careful or looks at a subreading, which needs the sets of each reading."""
    assert link.target is not None and link.position is not None
    mask, careful, inverted = link.target.mask, link.position.careful, link.inverted

    def test(attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        state = window.state_of(position, analyses) if analyses else window.states[position] or window.load(position)
        if not careful:
            some = decisive = any(sets & mask for sets in (*state.sets_at(slot), _static_sets(state)))
        elif not slot and state.every & mask:
            some = decisive = True
        else:
            found = [sets & mask != 0 for sets in state.sets_at(slot) if sets]
            some = any(found)
            decisive = some and (found[0] if inverted else all(found))  # under NOT, vislcg3 goes by the first reading
        if decisive is inverted or (rest is not None and not rest.holds(attempt, window, (position,))):
            return some
        return some | PASSED

    return test


def _static_sets(state: State) -> SetMask:
    return state.static.sets[0] if state.static else 0


class _ReadingByReading:
    """The test of a link that needs to know which reading matches: to unify, to capture, or for `t`, `T`, `A`, `X`."""

    def __init__(self, link: Link, rest: Context | None, slot: int) -> None:
        assert link.target is not None and link.position is not None
        self._set, self._inverted, self._rest, self._slot = link.target, link.inverted, rest, slot
        self._level, self._careful, self._options = link.position.level, link.position.careful, link.position.options

    def run(self, attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        state = window.state_of(position, analyses) if analyses else window.states[position] or window.load(position)
        readings = state.sets_at(self._slot)
        if state.static and not self._careful:
            readings.append(_static_sets(state))
        indexes = [index for index, sets in enumerate(readings) if sets]
        if "T" in self._options or "t" in self._options:
            active = attempt.index_of_target(window, position)
            indexes = [index for index in indexes if (index == active) == ("T" in self._options)]
        attaches = "A" in self._options and window is attempt.window and not self._inverted
        saved, outcome = (attempt.bindings, attempt.captures), 0
        belonging = (self._belongs(attempt, window, position, readings[i], i, analyses) for i in indexes)
        if self._careful:
            found = list(belonging)
            outcome = MATCHED * any(found)
            wanted = not (found and found[0]) if self._inverted else bool(found) and all(found)
            if attaches and wanted:
                attempt.attached = (position, indexes)
        else:
            for index, belongs in zip(indexes, belonging, strict=True):
                if belongs:
                    outcome = MATCHED
                    if attaches:
                        attempt.attached = (position, [index])
                    if not self._inverted and self._go_on(attempt, window, position):
                        return MATCHED | PASSED
                attempt.bindings, attempt.captures = saved
            wanted = self._inverted and not outcome
        if self._inverted:
            attempt.bindings, attempt.captures = saved
        if wanted and self._go_on(attempt, window, position):
            return outcome | PASSED
        attempt.bindings, attempt.captures = saved
        return outcome

    def _belongs(
        self, attempt: Attempt, window: Window, position: int, sets: SetMask, index: int, analyses: Analyses
    ) -> bool:
        """Return whether the reading at an index of the cohort, which is in `sets`, belongs to the link's set."""
        if not sets & self._set.mask:
            return False
        if self._set.textual or self._set.capturing:
            attempt.here = (window, position)
            attempt.texts = partial(window.texts, position, index, self._level, analyses)
        return self._set.holds(sets, attempt)

    def _go_on(self, attempt: Attempt, window: Window, position: int) -> bool:
        if "X" in self._options:
            attempt.mark = (window, position)
        return self._rest is None or self._rest.holds(attempt, window, (position,))
