"""Lists: one expression a line, and perhaps its category, in a `.txt`, `.csv` or `.tsv` file.

A line that cannot be used is left out with a warning, and never stops the rest from loading.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...text.delimited import plain
from ...text.documents import Document
from ...text.errors import Place
from ...text.row_warnings import RowWarnings
from ...text.trees import Token
from ..entry import FORM_OR_LEMMA, MOST_COMPONENTS, Component, Entry, in_order
from .headings import TAGS, as_category, respelling

if TYPE_CHECKING:
    from .list_cells import ListCells

_SCHEMAS = {size: (in_order(False, (FORM_OR_LEMMA,) * size),) for size in range(MOST_COMPONENTS + 1)}
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1b]")
_JOINED = re.compile(r"\w[-‐‑'’ʼ_]+\w")  # a word that an analyser may cut into several
_LONGEST_CATEGORY = 4  # words; a longer cell is a gloss
_NO_CATEGORY = ("-", "–", "—", "?", "N/A", "n/a", "NaN", "nan", "NULL", "\\N")

DEFAULT_CLASS = "dictionary entry"  # of a line in dictionary notation, where the list names no class
COLUMN = "COLUMN"  # the terminal of a class that a cell names, rather than a `CLASS` line


class Row(NamedTuple):
    """A line of a list that has an expression."""

    text: str
    category: str  # empty if the line has none
    whole: Token  # the expression in the file
    kind: Token | None  # the name of the class that a line above it or one of its cells gives
    pos: str = ""  # its part of speech, where that has a column beside that of the category


def plain_entry(words: Sequence[str], category: str, place: Place) -> Entry:
    """Return the entry whose words stand side by side, each in its form or as a lemma."""
    components = tuple([Component(word, (word,)) for word in words])
    return Entry(" ".join(words), 0, (category or "MWE",), components, _SCHEMAS[len(words)], place)


def read(document: Document, warnings: RowWarnings) -> Iterator[Row]:
    """Yield the rows of a list that have an expression. The warnings are complete once all have been taken."""
    from .list_cells import ListCells  # A run whose lists are in the cache starts sooner without it.

    cells = ListCells(document, warnings)
    lines, starts, categories, kinds = cells.lines, cells.starts, dict[str, str](), dict[str, Token]()
    for index, expression, category, pos, named in cells:
        words, kind = expression.split(), cells.kind
        is_doubtful = ":" in expression or '"' in expression or not expression.isprintable()
        is_plain = 2 <= len(words) <= MOST_COMPONENTS and words[-1] not in TAGS and not is_doubtful
        if not (is_plain or _is_usable(cells, index, expression.strip(), bool(category))):
            continue
        if named:
            kind = kinds.get(named) or kinds.setdefault(named, (COLUMN, *cells.token(index, named)[1:]))
        if category and category not in categories:
            categories[category] = _category(cells, index, category)
        if pos and pos not in categories:
            categories[pos] = _category(cells, index, pos)
        text, column = " ".join(words), lines[index].find(words[0])
        whole = ("", text, starts[index] + index + (column if column > 0 else 0))
        # This is twice as quick as the constructor.
        yield tuple.__new__(Row, (text, category and categories[category], whole, kind, pos and categories[pos]))


def _is_usable(cells: ListCells, index: int, expression: str, has_category: bool) -> bool:
    """Return whether an expression can be an entry, and report what is wrong or doubtful in it."""
    words = expression.split()
    if not words:
        cells.leave_out(index, "have no expression", "this row has no expression")
    elif control := _CONTROL.search(expression):
        message = f"there is an invisible control character here, U+{ord(control[0]):04X}"
        cells.leave_out(index, "have a control character", message, "Delete the character.", control[0])
    elif len(words) == 1 and not (cells.kind or _JOINED.search(expression)):
        hint = "An expression has two words or more, with spaces between them."
        cells.leave_out(index, "have only one word", "this expression has only one word", hint, expression)
    elif len(words) > MOST_COMPONENTS:
        message = f"an expression has at most {MOST_COMPONENTS} words, and this one has {len(words)}"
        cells.leave_out(index, "are too long", message, "Write one expression a line.", expression)
    else:
        if ":" in words[2:-1] and not has_category:
            message = "this looks like an entry of a .mwe file; here all of it is one expression"
            cells.warn(index, "look like entries of a .mwe file", message, "", expression)
        elif words[-1] in TAGS and words[0].islower() and not has_category:
            message, hint = f"`{words[-1]}` is taken for a word here", "If it is the category, put a tab before it."
            cells.warn(index, "end in a word that may be a category", message, hint, words[-1])
        if words[0][0] == '"' != words[0] and expression.count('"') == 1:
            message = "this quote is not closed, so it is taken for a part of the expression"
            cells.warn(index, "have a quote that is not closed", message, "", '"')
        return True
    return False


def _category(cells: ListCells, index: int, cell: str) -> str:
    """Return the category that a cell gives. Only the first row that has this cell is told of a change to it."""
    cell = plain(cell)
    if cell in _NO_CATEGORY:
        return ""
    if len(cell.split()) > _LONGEST_CATEGORY or _CONTROL.search(cell):
        message = "this cell is no category, so the expression has none"
        cells.warn(index, "have a cell that is no category", message, "Write a short name, such as `VID`.", cell)
        return ""
    if (category := as_category(cell)) != cell:
        cells.warn(index, *respelling(cell), cell)
    return category
