"""The links that look at the components of an MWE, at its gaps, or at relatives in the dependency tree."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import repeat

from ..attempt import Attempt
from ..windows.tree import on_sides
from ..windows.window import START, Location, Window, gap_of
from .cohort_tests import MATCHED, PASSED, Span
from .link_test import LinkTest


class InPart(LinkTest):
    """A link such as `PART 2`, which looks at the analyses that matched a component of the target MWE."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if attempt.mwe is None or self.offset > len(attempt.mwe.parts):
            return self.holds_without_cohort
        position, analyses = attempt.mwe.parts[self.offset - 1]
        return self.test(attempt, attempt.window, position, analyses) >= PASSED


class _InGroup(LinkTest):
    def holds_among(
        self, group: Sequence[Location], quantifier: str, attempt: Attempt, window: Window, span: Span
    ) -> bool:
        """Return whether the link holds of some cohort of a group, or of `ALL`, `NONE` or `NOT ALL` of them.

        After the last two, the rest of the context goes on from `span`.
        """
        if quantifier in ("NONE", "NOT ALL"):
            found = [self.set_test(attempt, *location) >= PASSED for location in group]
            barred = any(found) if quantifier == "NONE" else bool(found) and all(found)
            return not barred and self.rest_holds(attempt, window, span)
        wants_all = quantifier == "ALL"
        for own, position in group:
            if (self.test(attempt, own, position) >= PASSED) != wants_all:
                return not wants_all
        return wants_all and bool(group)


class InGap(_InGroup):
    """The links `GAP` and `GAPC`, which look at the words between those of the target MWE."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        own = attempt.span
        gap = [(attempt.window, position) for position in gap_of(own)]
        quantifier = "ALL" if self.relation == "GAPC" else self.link.quantifier
        if self.link.inverted:
            quantifier = "NOT ALL" if quantifier == "ALL" else "NONE"
        return self.holds_among(gap, quantifier, attempt, attempt.window, own)


class InTree(_InGroup):
    """The links `p`, `pp`, `c`, `cc` and `s`. An MWE's relatives are those of its words, apart from its own words.

    As in vislcg3, `(NOT c X)` asks for a child that is no X, and likewise `s`. With `pp` and `cc`, NOT means NONE.
    """

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if self.scan or self.options or len(self.relation) == 2:
            found = self._further_relatives(attempt, window, span)
        else:
            found = list(zip(repeat(window), window.tree.around(span, self.relation)))
        if not self.link.inverted:
            return self.holds_among(found, self.link.quantifier, attempt, window, span)
        upwards = self.relation[0] == "p"
        if not found and upwards:
            return self.holds_without_cohort
        none = len(self.relation) == 2 or (upwards and bool(self.scan))
        if none and self.scan and found:  # like any scan under NOT, it goes on from the last cohort that it saw
            if self.relation == "p" and len(span) == 1:
                return self.test(attempt, *found[-1]) >= PASSED
            window, span = found[-1][0], (found[-1][1],)
        return self.holds_among(found, "NONE" if none else self.link.quantifier, attempt, window, span)

    def _further_relatives(self, attempt: Attempt, window: Window, span: Span) -> list[Location]:
        """Return the cohorts of a link that takes more than one step, or has options."""
        own = [(window, position) for position in span] if "S" in self.options else []
        if any(self._ends_path(attempt, location) for location in own):
            return own
        tree, locations = window.tree, None
        if self.leftwards or self.rightwards:
            tree, locations = window.wider_tree(self.leftwards, self.rightwards)
            span = tuple([locations.index((window, at)) if at != START else START for at in span])

        def location_of(position: int) -> Location:
            return (window, position) if locations is None or position == START else locations[position]

        def is_barrier(position: int) -> bool:
            return self._ends_path(attempt, location_of(position))

        if self.relation == "pp":  # vislcg3 tries these from left to right, up to the first barrier
            found = on_sides(sorted(tree.reached(span, "p")), span, self.options)
            found = found[: next((count for count, at in enumerate(found, 1) if is_barrier(at)), None)]
        elif self.relation == "cc":
            found = on_sides(sorted(tree.reached(span, "c", "", is_barrier)), span, self.options)
        elif self.scan:
            found = tree.reached(span, self.relation, self.options, is_barrier)
        else:
            found = tree.beside(span, self.relation, self.options)
        return [*own, *map(location_of, found)]

    def _ends_path(self, attempt: Attempt, location: Location) -> bool:
        """Return whether nothing beyond this relative is tested. Like `1*`, `p*` ends at its first match."""
        saved = attempt.bindings, attempt.captures, attempt.attached, attempt.mark
        ends = self._ends_at_match and bool(self.set_test(attempt, *location) & MATCHED)
        attempt.bindings, attempt.captures, attempt.attached, attempt.mark = saved
        ends = ends or self.is_barrier(attempt, location)
        attempt.bindings, attempt.captures, attempt.attached, attempt.mark = saved
        return ends

    @cached_property
    def _ends_at_match(self) -> bool:
        """Whether a match must end the path. If only the set is asked for, the first match decides anyway."""
        if not self.scan or self.relation != "p" or self.link.quantifier == "ALL":
            return False
        return self.link.inverted or (self.scan == "*" and (self.careful or self.rest is not None))
