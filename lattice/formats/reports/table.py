"""The MWEs as a table to read in a terminal: a row for each, with its context."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from .concordance import ConcordanceLine, concordance_line
from .display import BOLD, FAINT, Display, beginning, one_line, padded, two_places, width
from .passages import Passage

NOTHING = "No expressions were found."
# The headings, each with the width of its column where the later rows are not yet known.
_COLUMNS = {"line": 6, "expression": 22, "category": 9, "confidence": 0, "as found": 22}
_WIDEST = 32  # a longer cell pushes its own row aside, and does not widen the column
_MEASURED = 200  # the sentences that are held back to choose the widths
_CONTEXT = 80  # its width, where the output is not a terminal
_LEAST_CONTEXT = 36  # with less room than this, the context goes on a line of its own
_BETWEEN = "  "


class _TableLine(NamedTuple):
    file: str
    cells: tuple[str, ...]
    context: ConcordanceLine


def write(passages: Iterable[Passage], display: Display) -> Iterator[str]:
    """Yield the lines of the table. The first rows settle the widths of the columns, so the rest need not wait."""
    rest, first, is_whole = iter(passages), list[_TableLine](), True
    for number, passage in enumerate(rest, 1):
        first += _rows(passage, display)
        if first and number >= _MEASURED:
            is_whole = False
            break
    if not first:
        yield NOTHING + "\n"
        return
    layout, file = _ColumnWidths(first, is_whole, display), None
    yield layout.headings()
    for row in chain(first, (row for passage in rest for row in _rows(passage, display))):
        if len(display.files) > 1 and row.file != file:
            file = row.file
            yield f"\n{display.styled(one_line(file), BOLD)}\n"
        yield layout.row(row)


def _rows(passage: Passage, display: Display) -> Iterator[_TableLine]:
    for find in passage.finds:
        context = concordance_line(passage.text, find)
        confidence = [two_places(find.confidence or 0)] if display.confidence else []
        cells = str(find.line or ""), one_line(find.lemma), one_line(find.category), *confidence, context.found
        yield _TableLine(passage.file, cells, context)


class _ColumnWidths:
    """The widths of the columns. On a narrow terminal the context goes below its row, and the last column may go."""

    def __init__(self, rows: list[_TableLine], is_whole: bool, display: Display) -> None:
        self._headings = tuple([name for name in _COLUMNS if name != "confidence" or display.confidence])
        columns = zip(
            map(_COLUMNS.__getitem__, self._headings), self._headings, *[row.cells for row in rows], strict=True
        )
        widths = [max(0 if is_whole else usual, min(max(map(width, cells)), _WIDEST)) for usual, *cells in columns]
        if display.columns is not None and _total(widths) > display.columns:
            widths.pop()  # the context shows the same words
            widths[1] = max(min(widths[1], widths[1] + display.columns - _total(widths)), 0)
        self._widths = widths
        self._display = display
        self._is_beside = len(widths) == len(self._headings) and self._room(_total(widths)) >= _LEAST_CONTEXT

    def headings(self) -> str:
        cells = [*self._aligned(self._headings), *["context"] * self._is_beside]
        return self._display.styled(_BETWEEN.join(cells).rstrip(), FAINT) + "\n"

    def row(self, row: _TableLine) -> str:
        display, cells = self._display, self._aligned(row.cells)
        if display.columns is not None and width(_BETWEEN.join(cells).rstrip()) > display.columns:
            cells = cells[: len(self._headings) - 1]
            cells[1] = beginning(cells[1], display.columns - _total([width(cells[0]), 0, *map(width, cells[2:])]))
        line = _BETWEEN.join([display.styled(cells[0], FAINT), display.styled(cells[1], BOLD), *cells[2:]])
        room = self._room(_total(list(map(width, cells))))
        is_beside = self._is_beside and len(cells) == len(self._headings)
        if display.columns is None or (is_beside and room >= row.context.least_width):
            return f"{line}{_BETWEEN}{row.context.shown(display, room)}\n"
        indent = " " * self._widths[0] + 2 * _BETWEEN
        return f"{line.rstrip()}\n{indent}{row.context.shown(display, display.columns - len(indent))}\n"

    def _room(self, used: int) -> int:
        """Return the columns that are left for the context beside cells of this width."""
        return _CONTEXT if self._display.columns is None else self._display.columns - used - len(_BETWEEN)

    def _aligned(self, cells: tuple[str, ...]) -> list[str]:
        return [padded(cells[column], own, right=column == 0) for column, own in enumerate(self._widths)]


def _total(widths: list[int]) -> int:
    return sum(widths) + len(_BETWEEN) * (len(widths) - 1)
