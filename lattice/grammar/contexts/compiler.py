"""Turning the links of a context into objects that can be run."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...text.errors import LatticeError, Place
from ..attempt import Attempt
from ..links import Chain, Link, Position
from ..windows.window import START, Window
from .cohort_tests import CohortTest, Context, Span, cohort_test
from .groups import InGap, InPart, InTree
from .linear import AtOffset, NoneInLine, Scan, ScanBothWays
from .link_test import LinkTest
from .templates import Template
from .trials import ReportedLink, ReportedTest

MOST_STEPS = 200_000  # of one rule at one target
RELATIONS: dict[str, type[LinkTest]] = {
    **dict.fromkeys(["p", "pp", "c", "cc", "s"], InTree),
    "GAP": InGap,
    "GAPC": InGap,
    "PART": InPart,
}


class Compiler(NamedTuple):
    """Compiles the contexts of one rule."""

    slots: Mapping[int, int]  # the index of each level of subreading in a signature's sets
    capturing: bool  # the rule uses what regular expressions capture
    forgets_mark: bool  # the rule has an `X`, whose mark must not outlast its context
    place: Place  # of the rule
    reporting: bool = False  # each link and each test adds a `Trial` to the attempt

    def context(self, links: Chain) -> Context:
        """Return one whole context of the rule."""
        return _WithoutMark(self.chain(links)) if self.forgets_mark else self.chain(links)

    def chain(self, links: Chain, rest: Context | None = None) -> Context:
        """Return the context that runs these links, and then `rest`."""
        is_costly = len(links) > 2 and sum(map(_branches, links)) > 2  # each such link multiplies the work
        for link in reversed(links):
            rest = self._link(link, rest)
            if link.choices is not None or is_costly:
                rest = _Counted(rest, self.place)
        assert rest is not None
        return rest

    def _link(self, link: Link, rest: Context | None) -> Context:
        context: Context
        if link.choices is not None or link.position is None:
            context = Template(link, rest, self.chain)
        else:
            context = _kind(link.position, link.quantifier)(link, rest, self._test)
        if link.position and any(letter in link.position.options for letter in "Oox"):
            context = _WithOrigin(link.position.options, context)
        if link.negated:
            context = _Negation(context)
        return ReportedLink(link, context) if self.reporting else context

    def _test(self, link: Link, rest: Context | None) -> CohortTest:
        assert link.position is not None
        test = cohort_test(link, rest, self.slots[link.position.level], self.capturing)
        return ReportedTest(link, test) if self.reporting else test


def _kind(position: Position, quantifier: str) -> type[LinkTest]:
    if position.relation:
        return RELATIONS[position.relation]
    if quantifier == "NONE":
        return NoneInLine
    if position.scan:
        return Scan if position.offset else ScanBothWays
    return AtOffset


def _branches(link: Link) -> bool:
    """Return whether the rest of a link's context may be tried from several words."""
    if (at := link.position) is None:
        return False
    return at.scan == "**" or bool(at.scan and (at.relation or not at.offset)) or at.relation not in ("", "p", "PART")


class _WithOrigin(NamedTuple):
    """The options `x`, which goes back to the mark first, `O`, which bars later links from passing here, and `o`."""

    options: str
    context: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if "x" in self.options:
            window, span = (attempt.mark[0], (attempt.mark[1],)) if attempt.mark else (attempt.window, attempt.span)
        origin = attempt.origin
        if "O" in self.options:
            attempt.origin = (window, span[0]) if span[0] != START else None
        elif "o" in self.options:
            attempt.origin = None
        found = self.context.holds(attempt, window, span)
        attempt.origin = origin
        return found


class _WithoutMark(NamedTuple):
    """Drops the mark that an earlier context of the rule has set."""

    context: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        attempt.mark = None
        return self.context.holds(attempt, window, span)


class _Negation(NamedTuple):
    context: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        return not self.context.holds(attempt, window, span)


class _Counted(NamedTuple):
    """Stops a rule whose templates or scans would take too long at one target."""

    context: Context
    place: Place

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        attempt.steps += 1
        if attempt.steps > MOST_STEPS:
            message = f"this rule takes more than {MOST_STEPS:,} steps at one word of {window.lattice.place()}"
            raise LatticeError(message, self.place, "Link fewer `**` scans and templates, or give them barriers.")
        return self.context.holds(attempt, window, span)
