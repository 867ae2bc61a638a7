"""`.txt` files: one expression a line, and perhaps its category in a second column."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..errors import Place
from ..memo import Memo
from ..parsing import DAMAGED, Document, Log, Token
from ..without import KEYWORD, is_list_statement
from .entry import FORM_OR_LEMMA, MOST_COMPONENTS, Component, Entry, category_fault, in_order, size_fault

_SCHEMAS = {size: (in_order(False, (FORM_OR_LEMMA,) * size),) for size in range(MOST_COMPONENTS + 1)}
_COMMENT = re.compile(r"(?:^|\s)#.*")
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1b].*")

# Quotes and separators as a spreadsheet writes them, with no spaces; with spaces they are words of the expression.
_QUOTED = re.compile(r'"(?!\s.*\s"$)(?:[^"]|"")*"')
_SEPARATOR = re.compile(r'(?<!\s)[;,](?=(?:"?[^\W\d][\w.-]*"?|"")?[;,]*$)')
_CELL_MARK = re.compile(r'[\t;,"]')
_EXPRESSION_HEADINGS = ("expression", "mwe", "entry", "lemma")
_CATEGORY_HEADINGS = ("category", "cat", "type", "pos")
_TITLE_LINES = 4  # the most that may stand above a row of headings
_CLASS = re.compile(r"CLASS[^\S\n]+(\S.*)")

DEFAULT_CLASS = "dictionary entry"  # of a line in dictionary notation, where the list names no class


class Row(NamedTuple):
    """A line of a list that has an expression."""

    text: str
    category: str  # empty if the line has none
    whole: Token  # the expression in the file
    kind: Token | None  # the name of the class that a line above it gives


def plain_entry(words: Sequence[str], category: str, place: Place) -> Entry:
    """Return the entry whose words stand side by side, each in its form or as a lemma."""
    components = tuple([Component(word, (word,)) for word in words])
    return Entry(" ".join(words), 0, (category or "MWE",), components, _SCHEMAS[len(words)], place)


def read(document: Document, log: Log, warn: Callable[[str, Token], None]) -> Iterator[Row]:
    for control in _CONTROL.finditer(document.text):
        message = f"there is an invisible control character here, U+{ord(control[0][0]):04X}"
        log.error("syntax", document.error(("", control[0][0], control.start()), message, "Delete it."))
        log.lose((DAMAGED, ("", control[0], control.start())), document)
    lines, kind = document.text.split("\n"), None
    starts = array("I", accumulate(map(len, lines), initial=0))  # without the line feeds
    faults: Memo[str, str | None] = Memo(category_fault)
    for index, expression, category in _rows(lines):
        words = expression.split()
        if not words or words[0][0] == "#" or expression == "sep=":
            continue
        line, start = lines[index], starts[index] + index
        if words[0] == KEYWORD and is_list_statement(line):
            continue
        whole = ("", expression, start + max(line.find(words[0]), 0))
        if words[0] == "CLASS" and (heading := _CLASS.fullmatch(expression)):
            kind = ("", heading[1], whole[2] + heading.start(1))
            continue
        if not 2 <= len(words) <= MOST_COMPONENTS and (fault := size_fault(len(words), least=1 if kind else 2)):
            hint = "Write one expression a line, with spaces between its words, or put `#` before this line."
            log.error("invalid", document.error(whole, fault, hint))
            continue
        if ":" in expression and ":" in words[2:-1]:
            warn("this looks like an entry of a .mwe file; here all of it is one expression", whole)
        if fault := faults[category]:
            token = ("", category, start + max(line.rfind(category), 0))
            log.error("invalid", document.error(token, fault, "Write one word, such as `VID`."))
            log.lose((DAMAGED, ("", expression, 0)), document)
            continue
        yield tuple.__new__(Row, (" ".join(words), category, whole, kind))  # twice as quick as the constructor


def _rows(lines: list[str]) -> Iterator[tuple[int, str, str]]:
    """Indexes of lines, expressions and categories: from the columns that headings name, or else the first two."""
    for top, heading in enumerate(lines[: _TITLE_LINES + 1], 1):
        separator = max("\t;,", key=heading.count)
        names = [cell.lower() for cell in _cells(heading, separator)]
        expression, category = (
            next((names.index(name) for name in known if name in names), None)
            for known in (_EXPRESSION_HEADINGS, _CATEGORY_HEADINGS)
        )
        if expression is not None:
            for index, line in enumerate(lines[top:], top):
                cells = _cells(_COMMENT.sub("", line) if "#" in line else line, separator) + [""] * len(names)
                yield index, cells[expression], "" if category is None else cells[category]
            return
    for index, line in enumerate(lines):
        line = (_COMMENT.sub("", line) if "#" in line else line).strip()
        if not _CELL_MARK.search(line):
            yield index, line, ""
            continue
        cells = line.split("\t") if "\t" in line else _SEPARATOR.split(line)
        yield index, _unquoted(cells[0]), _unquoted("".join(cells[1:2]))


def _cells(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    found = re.findall(f'( *"(?:[^"]|"")*" *|[^{separator}]*){separator}', line + separator)
    return list(map(_unquoted, found))


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"').strip() if '"' in cell and _QUOTED.fullmatch(cell) else cell
