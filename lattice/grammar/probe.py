"""One link of a context, tried on one cohort."""

from __future__ import annotations

from functools import partial
from itertools import islice
from typing import Protocol

from ..model.sentence import Reading
from .attempt import Attempt
from .links import Link
from .network import ABSENT, View
from .sets import Listed
from .window import Window

MATCHED = 1  # some reading belongs to the set, whatever NOT or LINK then made of it
PASSED = 2  # the link, and the chain after it, holds from this cohort


class Context(Protocol):
    def holds(self, attempt: Attempt, window: Window, span: tuple[int, ...]) -> bool:
        """`span` is where the chain stands: one position, or those of the target MWE."""


class Probe:
    """Tests a cohort against a link's set, and goes on with the rest of the chain from there."""

    def __init__(self, link: Link, rest: Context | None, slots: dict[int, int], capturing: bool) -> None:
        assert link.target is not None and link.position is not None
        self._set = link.target
        self._node = link.target.node
        self._level = link.position.level
        self._slot = slots[self._level]
        self._careful = link.position.careful
        self._inverted = link.inverted
        self._rest = rest
        self._options = link.position.options
        by_reading = link.target.dynamic or (capturing and link.target.capturing)
        # Two sets that every reading of a cohort shares, so that the cohort need not be loaded.
        alone = [tag.spelling for member in islice(link.target.members(), 2) for tag in member]
        bare = isinstance(link.target, Listed) and not (self._options.strip("<>W@") or self._level)
        self._takes_any, self._names_target = bare and alone == ["*"], bare and alone == ["_TARGET_"]
        self._simple = not (by_reading or any(letter in self._options for letter in "tTAX"))

    def visit(
        self, attempt: Attempt, window: Window, position: int, analyses: tuple[Reading, ...] | None = None
    ) -> int:
        """`analyses` stand in for the cohort's readings, for PART."""
        if self._names_target or self._takes_any:
            matched = self._takes_any or window.is_target(attempt, position)
            passed = matched != self._inverted and (not self._rest or self._rest.holds(attempt, window, (position,)))
            return matched | PASSED * passed
        if analyses is None:
            state = window.states[position] or window.load(position)
        else:
            state = window.state_of(position, analyses)
        views = state.views[self._slot]
        if not self._simple:
            if state.static and not self._careful:
                views = (*views, state.static)
            return self._by_reading(attempt, window, position, views, analyses)
        node = self._node
        if self._careful:
            found = [node in view for view in views if view is not ABSENT]
            matched = bool(found) and found[0]  # as in vislcg3, the first reading decides a test under NOT
            if False in found and True in found:
                return MATCHED | PASSED * (self._inverted and not matched and self._go_on(attempt, window, position))
        elif self._slot:
            matched = node in state.static or any(node in view for view in views)
        else:
            matched = node in state.some
        if matched == self._inverted or (self._rest and not self._rest.holds(attempt, window, (position,))):
            return matched
        return matched | PASSED

    def _by_reading(
        self,
        attempt: Attempt,
        window: Window,
        position: int,
        views: tuple[View, ...],
        analyses: tuple[Reading, ...] | None,
    ) -> int:
        indexes = [index for index, view in enumerate(views) if view is not ABSENT]
        if "T" in self._options or "t" in self._options:
            active = window.index_of_target(attempt, position)
            indexes = [index for index in indexes if (index == active) == ("T" in self._options)]
        attaches = "A" in self._options and window is attempt.window and not self._inverted
        saved, outcome = (attempt.bindings, attempt.captures), 0
        belonging = (self._belongs(attempt, window, position, views[i], i, analyses) for i in indexes)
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
        self,
        attempt: Attempt,
        window: Window,
        position: int,
        view: View,
        index: int,
        analyses: tuple[Reading, ...] | None,
    ) -> bool:
        if self._node not in view:
            return False
        if self._set.textual or self._set.capturing:
            attempt.here = (window, position)
            attempt.texts = partial(window.texts, position, index, self._level, analyses)
        return self._set.holds(view, attempt)

    def _go_on(self, attempt: Attempt, window: Window, position: int) -> bool:
        if "X" in self._options:
            attempt.mark = (window, position)
        return self._rest is None or self._rest.holds(attempt, window, (position,))
