"""What all the kinds of link have in common."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from ..attempt import Attempt
from ..links import Link, Position
from ..sets import Set
from ..windows.window import Location, Window
from .cohort_tests import PASSED, CohortTest, Context, Span

MakeTest = Callable[[Link, Context | None], CohortTest]  # gives the test of a link that a context's rest follows


class AfterTemplate(NamedTuple):
    """The links that follow a template. As in vislcg3, a NOT in the template that finds no cohort skips them."""

    rest: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Return whether those links hold."""
        return self.rest.holds(attempt, window, span)


class LinkTest:
    """One link of a context, with the links after it. A subclass says which cohorts its `test` is tried on."""

    def __init__(self, link: Link, rest: Context | None, make_test: MakeTest) -> None:
        assert link.position is not None
        self.link, self.rest, self.make_test = link, rest, make_test
        self.offset, self.scan, self.careful, self.relation, self.options, self.level = link.position
        self.test = make_test(link, rest)
        self.leftwards = "W" in self.options or "<" in self.options  # it may go on in the windows to the left
        self.rightwards = "W" in self.options or ">" in self.options
        self.holds_without_cohort = link.inverted and (rest is None or isinstance(rest, AfterTemplate))

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Return whether the link and those after it hold, counted from the words at `span`."""
        raise NotImplementedError

    def rest_holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Return whether the links after this one hold, counted from the words at `span`."""
        return self.rest is None or self.rest.holds(attempt, window, span)

    def is_barrier(self, attempt: Attempt, location: Location) -> bool:
        """Return whether the link's BARRIER or CBARRIER stops it at a cohort."""
        return bool(self.barriers) and any(barrier(attempt, *location) & PASSED for barrier in self.barriers)

    @cached_property
    def set_test(self) -> CohortTest:
        """The test of the link's set alone, with no NOT and no further link."""
        return self.make_test(self.link._replace(inverted=False), None)

    @cached_property
    def barriers(self) -> list[CohortTest]:
        """The tests of the link's BARRIER and CBARRIER."""

        def test(barrier: Set, careful: bool) -> CohortTest:
            position = Position(careful=careful, level=self.level)
            return self.make_test(Link(position, barrier, inverted=self.link.inverted), None)

        sets = [(self.link.barrier, False), (self.link.careful_barrier, True)]
        return [test(barrier, careful) for barrier, careful in sets if barrier is not None]
