"""The MWEs as a table to read in a terminal: a row for each, with its context."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from .concordance import Context, context_of
from .display import BOLD, FAINT, Display, one_line, padded, width
from .passages import Passage

NOTHING = "No expressions were found."
_HEADINGS = ("line", "expression", "category", "as found")
_USUAL_WIDTHS = (6, 26, 10, 26)  # of columns whose later rows are not yet known
_WIDEST = 40  # a longer cell pushes its own row aside, and does not widen the column
_MEASURED = 200  # the sentences that are held back to choose the widths
_CONTEXT = 80  # its width, where the output is not a terminal
_LEAST_CONTEXT = 36  # with less room than this, the context goes on a line of its own
_INDENT = "    "


class _Row(NamedTuple):
    file: str
    cells: tuple[str, ...]
    context: Context


def write(passages: Iterable[Passage], display: Display) -> Iterator[str]:
    """The first rows settle the widths of the columns, and the others are written as they come."""
    rest, first, least = iter(passages), list[_Row](), (0,) * len(_HEADINGS)
    for number, passage in enumerate(rest, 1):
        first += _rows(passage)
        if first and number >= _MEASURED:
            least = _USUAL_WIDTHS
            break
    if not first:
        yield NOTHING + "\n"
        return
    columns = zip(least, _HEADINGS, *[row.cells for row in first], strict=True)
    widths = [max(usual, min(max(map(width, cells)), _WIDEST)) for usual, *cells in columns]
    room = _CONTEXT if display.columns is None else display.columns - sum(widths) - 2 * len(widths)
    is_beside = room >= _LEAST_CONTEXT
    yield display.styled(("  ".join(_aligned(_HEADINGS, widths)) + "  context" * is_beside).rstrip(), FAINT) + "\n"
    file = None
    for row in chain(first, chain.from_iterable(map(_rows, rest))):
        if len(display.files) > 1 and row.file != file:
            file = row.file
            yield f"\n{display.styled(one_line(file), BOLD)}\n"
        line, expression, category, found = _aligned(row.cells, widths)
        cells = "  ".join([display.styled(line, FAINT), display.styled(expression, BOLD), category, found])
        if is_beside:
            overhang = sum(map(width, (line, expression, category, found))) - sum(widths)
            yield f"{cells}  {row.context.shown(display, room - overhang)}\n"
        else:
            indent = " " * widths[0] + _INDENT
            yield f"{cells.rstrip()}\n{indent}{row.context.shown(display, (display.columns or 0) - len(indent))}\n"


def _rows(passage: Passage) -> Iterator[_Row]:
    for find in passage.finds:
        context = context_of(passage.text, find)
        cells = str(find.line or ""), one_line(find.lemma), one_line(find.category), context.found
        yield _Row(passage.file, cells, context)


def _aligned(cells: tuple[str, ...], widths: list[int]) -> list[str]:
    return [padded(cell, widths[column], right=column == 0) for column, cell in enumerate(cells)]
