"""The MWEs as comma-separated values, for a spreadsheet or a data frame: a row for each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ...text.delimited import as_text, line_of
from ...text.sources import BOM
from .concordance import concordance_line
from .display import Display, one_line
from .passages import Passage

Cell = str | int | float | None

_HEADINGS = "file sentence line start end parts expression category found split value context confidence".split()
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")  # which is no formula, although it starts like one
# In much of Europe a spreadsheet starts a new cell at each semicolon, even inside quotation marks.
_BEFORE_FORMULA = re.compile(r';(?="*[-+=@])')


def write(passages: Iterable[Passage], display: Display) -> Iterator[str]:
    """Yield the line of headings, and then a line for each MWE."""
    return lines(_HEADINGS, (row for passage in passages for row in _rows(passage)), display)


def _rows(passage: Passage) -> Iterator[list[Cell]]:
    for find in passage.finds:
        context, offsets = concordance_line(passage.text, find), find.offsets
        start, end = (offsets[0][0], offsets[-1][1]) if offsets else (None, None)
        parts = " ".join([f"[{first}:{last}]" for first, last in offsets])  # a spreadsheet would take 3:15 for a time
        place: list[Cell] = [passage.file, passage.id, find.line or None, start, end, parts]
        cells: list[Cell] = [find.lemma, find.category, context.found, int(find.is_split), find.value]
        yield [*place, *cells, context.spelt(), find.confidence]


def lines(headings: Iterable[str], rows: Iterable[Iterable[Cell]], display: Display) -> Iterator[str]:
    """Spell a table whose text no spreadsheet will take for a formula."""
    yield BOM * display.is_file + _line(headings)  # without the mark, Excel takes the file for a code page
    yield from map(_line, rows)


def _line(cells: Iterable[Cell]) -> str:
    return line_of([_guarded(cell) if isinstance(cell, str) else cell for cell in cells])


def _guarded(cell: str) -> str:
    cell = one_line(cell).strip()
    return cell if _NEGATIVE_NUMBER.fullmatch(cell) else _BEFORE_FORMULA.sub(";'", as_text(cell))
