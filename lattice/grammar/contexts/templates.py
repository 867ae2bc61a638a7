"""The links that stand for other contexts: `T:name`, `(…) OR (…)` and `[A, B]`."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from ..attempt import Attempt
from ..links import Chain, Link, Position
from ..windows.window import Window
from .cohort_tests import Context, Span
from .link_test import AfterTemplate


class Template:
    """A link that holds if one of its choices does. They are compiled late, since a template may call itself."""

    def __init__(self, link: Link, rest: Context | None, compile: Callable[[Chain, Context | None], Context]) -> None:
        self._link, self._rest, self._compile = link, rest, compile
        self._origins: list[Span] = []  # where each call that is under way started

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Return whether a choice and the links after the template hold, counted from the words at `span`."""
        self._origins.append(span)
        for choice in self._choices:
            if found := choice.holds(attempt, window, span):
                break
        self._origins.pop()
        if self._link.inverted:
            return not found and (self._rest is None or self._rest.holds(attempt, window, span))
        return found

    @cached_property
    def _choices(self) -> list[Context]:
        link = self._link
        rest = None if link.inverted or self._rest is None else AfterTemplate(self._rest)
        if link.position is None:
            return [self._compile(links, rest) for links in link.choices or ()]
        return [self._placed(links, link.position, rest) for links in link.choices or ()]

    def _placed(self, links: Chain, position: Position, rest: Context | None) -> Context:
        """Compile a choice that is given a position. It is sought on that side, and its near edge must be there."""
        exact = not position.scan and "@" not in position.options
        sought = position._replace(scan="**") if exact and position.offset else position
        first = links[0]._replace(
            position=sought,
            barrier=self._link.barrier or links[0].barrier,
            careful_barrier=self._link.careful_barrier or links[0].careful_barrier,
        )
        end = _EndOfChoice(position.offset, exact, self._origins, rest)
        return self._compile((first,), _StartOfChoice(end, self._compile(links[1:], end)))


class _EndOfChoice:
    """Tests, after the last link of a placed choice, that the nearer of its two ends lies at the template's offset."""

    def __init__(self, offset: int, exact: bool, origins: list[Span], rest: Context | None) -> None:
        self._offset, self._exact, self._origins, self._rest = offset, exact, origins, rest
        self.start = 0  # the position at which its first link has matched

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        origin, ends = self._origins[-1], (self.start, span[0])
        distance = min(ends) - origin[-1] if self._offset > 0 else max(ends) - origin[0]
        if self._offset and (distance != self._offset if self._exact else distance * self._offset < 0):
            return False
        return self._rest is None or self._rest.holds(attempt, window, span)


class _StartOfChoice(NamedTuple):
    """Notes where the first link of a placed choice has matched."""

    end: _EndOfChoice
    rest: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        self.end.start = span[0]
        return self.rest.holds(attempt, window, span)
