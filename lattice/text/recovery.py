"""Going on after a syntax error, so that `lattice check` reports all the errors of a file at once."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from .trees import Damaged, Token

S = TypeVar("S")


class ParseFailure(Exception):
    """The offset at which a text stops parsing, and the terminals that could have stood there."""

    def __init__(self, offset: int, expected: set[str]) -> None:
        self.offset, self.expected = offset, expected


def recover(
    text: str,
    failure: ParseFailure,
    starts: Iterable[int],
    parse: Callable[[str, int], Iterable[S]],
    report: Callable[[ParseFailure], None],
    by_line: bool,
) -> Iterator[S | Damaged]:
    """Yield the statements of a text whose first error is `failure`, and `report` each error.

    `starts` are the likely offsets of statements, and `parse` reads a text from an offset on. An error may show only
    some way after its statement, so the damaged statement is taken to be the last one up to which everything parses.
    """
    bounds, start, reported = sorted({0, *starts, len(text)}), 0, -1
    while True:
        if failure.offset > reported:
            report(failure)
            reported = failure.offset
        index = min(bisect_right(bounds, failure.offset), len(bounds) - 1) - 1
        while True:
            try:
                yield from parse(text[: bounds[index]], start)
                break
            except ParseFailure:
                index -= 1
        first, start = bounds[index : index + 2]
        yield Damaged(Token("", text[first:start], first))
        for further in _further_failures(text[:start], first, failure.offset, parse) if by_line else ():
            report(further)
        try:
            yield from parse(text, start)
            return
        except ParseFailure as next_failure:
            failure = next_failure


def _further_failures(text: str, start: int, at: int, parse: Callable[[str, int], object]) -> Iterator[ParseFailure]:
    """Yield the errors of the statement at `start` after the one `at` an offset, blanking each faulty line in turn."""
    while start < (left := text.rfind("\n", 0, at) + 1) and (right := text.find("\n", at)) > left:
        text = text[:left] + " " * (right - left) + text[right:]
        try:
            parse(text, start)
            return
        except ParseFailure as failure:
            if (at := failure.offset) <= right:
                return
            yield failure
