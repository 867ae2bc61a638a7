"""The links that count or scan along the sentence."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import chain

from ..attempt import Attempt
from ..cohorts.network import SetMask
from ..windows.summaries import SHORT_SCAN
from ..windows.tree import LONGEST_WINDOW
from ..windows.window import START, Location, Window
from .cohort_tests import MATCHED, PASSED, Span
from .link_test import LinkTest


class _Linear(LinkTest):
    def start(self, window: Window, span: Span) -> Location | None:
        """Return the cohort at the link's offset, counted from the near edge of the span, or None if there is none."""
        if "@" in self.options:
            if self.leftwards or self.rightwards:
                neighbour = window.previous if "<" in self.options else window.next
                if neighbour is None:
                    return None
                window = neighbour
            position = self.offset - 1 if self.offset >= 0 else window.size + self.offset
        else:
            position = self.offset + (span[-1] if self.offset > 0 else span[0])
        if position >= window.size:
            return (window.next, START) if self.rightwards and window.next else None
        if position < START:
            return (window.previous, window.previous.size - 1) if self.leftwards and window.previous else None
        return window, position


class AtOffset(_Linear):
    """A link such as `-1`, `2C` or `@1`. From an MWE, `0` stands for all its words."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        offset = self.offset
        if self.options or attempt.origin:
            location = self.start(window, span)
            if location is None or (offset and location == attempt.origin):
                return self.holds_without_cohort
            if "S" in self.options and offset:
                outcome = self.test(attempt, window, span[0])
                if outcome & PASSED or self.is_barrier(attempt, (window, span[0])):
                    return outcome >= PASSED
            window, position = location
        elif offset > 0:
            if (position := span[-1] + offset) >= window.size:
                return self.holds_without_cohort
        elif (position := span[0] + offset) < START:
            return self.holds_without_cohort
        if offset or len(span) == 1 or "@" in self.options:
            return self.test(attempt, window, position) >= PASSED
        found = (self.set_test(attempt, window, position) >= PASSED for position in span)
        matched = all(found) if self.careful else any(found)
        return matched != self.link.inverted and self.rest_holds(attempt, window, span)


class _Scanning(_Linear):
    """A link that tries one cohort after another. Where it can, it skips those that could not end the scan."""

    def ends_at(self, attempt: Attempt, location: Location, outcome: int) -> bool:
        """Return whether the scan ends at a cohort whose test has had this outcome."""
        if outcome & MATCHED and (self.scan == "*" or outcome & PASSED):
            return True
        return self.is_barrier(attempt, location)

    def every_cohort(self, window: Window | None, position: int, step: int) -> Iterator[Location]:
        """Yield all the cohorts from a position on, in the direction of `step`."""
        while window is not None:
            for index in range(position, window.size if step > 0 else START - 1, step):
                yield window, index
            if step > 0:
                window, position = window.next if self.rightwards else None, START
            elif window := window.previous if self.leftwards else None:
                position = window.size - 1

    def possible_ends(self, attempt: Attempt, window: Window, position: int, step: int) -> Iterator[Location]:
        """Yield the cohorts from a position on that could end the scan, and the last one, from which a NOT goes on."""
        last = window.size - 1 if step > 0 else START
        if attempt.origin and attempt.origin[0] is window and (attempt.origin[1] - position) * step >= 0:
            last = attempt.origin[1]
        states, ending_sets = window.states, self.ending_sets or 0
        own = attempt.span[::step] if self._names_target and window is attempt.window else ()
        for stop in (*[at for at in own if (at - position) * step >= 0 < (last - at) * step], last) if own else (last,):
            if window.size <= LONGEST_WINDOW or (stop - position) * step <= SHORT_SCAN:
                for index in range(position, stop, step):
                    if (states[index] or window.load(index)).some & ending_sets:
                        yield window, index
            else:
                while (position := window.first_with(*self._far_ending_sets, position, stop, step)) != stop:
                    yield window, position
                    position += step
            yield window, stop
            position = stop + step

    @cached_property
    def ending_sets(self) -> SetMask | None:
        """The sets of which a cohort, the target's aside, needs one to end the scan, or None if any might."""
        link = self.link
        if self.level or self.leftwards or self.rightwards or (link.inverted and self.barriers):
            return None
        mask = 0
        for each in filter(None, (link.target, link.barrier, link.careful_barrier)):
            mask |= each.mask_away_from_target()
        return mask

    @cached_property
    def _far_ending_sets(self) -> tuple[SetMask, SetMask]:
        """The sets that end a long scan with one reading of a cohort, and those that end it with all of them."""
        link = self.link
        if link.careful_barrier is None or self._names_target:
            return self.ending_sets or 0, 0
        assert link.target is not None
        return link.target.mask | (link.barrier.mask if link.barrier else 0), link.careful_barrier.mask

    @cached_property
    def _names_target(self) -> bool:
        """Whether one of the link's sets may hold of the target's own cohort for no reason that its mask shows."""
        link = self.link
        return any(each.dynamic for each in (link.target, link.barrier, link.careful_barrier) if each)


class Scan(_Scanning):
    """A link such as `1*` or `-2**`."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        first = self.start(window, span)
        if first is None:
            return self.holds_without_cohort
        outcome, step = 0, -1 if self.offset < 0 else 1
        ahead = (
            self.every_cohort(*first, step) if self.ending_sets is None else self.possible_ends(attempt, *first, step)
        )
        for location in chain([(window, span[0])], ahead) if "S" in self.options else ahead:
            if location == attempt.origin:
                return self.holds_without_cohort
            outcome = self.test(attempt, *location)
            if self.ends_at(attempt, location, outcome):
                break
        return outcome >= PASSED


class ScanBothWays(_Scanning):
    """The link `0*`, which tries the nearest cohorts first, and the left one before the right one."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        tests_self = "S" in self.options and (not self.link.inverted or self.is_barrier(attempt, (window, span[0])))
        if tests_self and self.test(attempt, window, span[0]) & PASSED:
            return True
        sides = {-1: self._side(attempt, window, span[0], -1), 1: self._side(attempt, window, span[-1], 1)}
        ahead, outcome = {step: first for step, side in sides.items() if (first := next(side, None))}, 0
        while ahead:
            step = min(ahead, key=lambda step: (ahead[step][0], step))
            _, location = ahead.pop(step)
            if location == attempt.origin:
                continue
            outcome = self.test(attempt, *location)
            if self.ends_at(attempt, location, outcome):
                if outcome & PASSED or self.link.inverted:
                    break
            elif following := next(sides[step], None):
                ahead[step] = following
        return outcome >= PASSED

    def _side(self, attempt: Attempt, window: Window, edge: int, step: int) -> Iterator[tuple[int, Location]]:
        """Yield the cohorts to try on one side, each after its distance from the edge."""
        if self.ending_sets is None or attempt.origin or not START <= edge + step < window.size:
            return enumerate(self.every_cohort(window, edge + step, step), 1)
        return ((abs(end[1] - edge), end) for end in self.possible_ends(attempt, window, edge + step, step))


class NoneInLine(_Linear):
    """A link such as `NONE 1` or `NONE 1*`. It needs a cohort at the offset, and the test without NONE to fail."""

    @cached_property
    def _denied(self) -> LinkTest:
        return (Scan if self.scan else AtOffset)(self.link, None, self.make_test)

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        exists = self.start(window, span) is not None
        return exists and not self._denied.holds(attempt, window, span) and self.rest_holds(attempt, window, span)
