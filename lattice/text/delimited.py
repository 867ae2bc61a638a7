"""The rows and cells of a table that is saved as text, whether a spreadsheet, a program or a person wrote it.

Every reader of such a table cuts it here. The functions take the lines of the text, without their line feeds, and
name a line by its index among them.
"""

from __future__ import annotations

import contextlib
import csv
import io
import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from _csv import Reader

TAB = "\t"
SPACES = "  "  # the separator of columns that are lined up with two spaces or more
_TITLE_ROWS = 10  # the most that may stand above the headings, apart from comments and empty rows

_BLOCK = 64  # lines that are searched for a quote at once
_SEPARATORS = (TAB, ",", ";", "|", SPACES)
_DECLARATION = re.compile(r'"?sep=(.?)"?[\t;, ]*', re.IGNORECASE)  # Excel reads and some programs write such a line
_NOT_EMPTY = re.compile(r'[^\s,;|"]')
_RULE = re.compile(r":?-{3,}:?")
_FORMULA = re.compile(r"'*[-+=@]")  # with apostrophes, so that taking one off never changes a cell
_SPOILT = re.compile(r"#(?:NAME|NOM|NOME|NAZWA|ИМЯ)\?|#¿NOMBRE\?|#(?:VALUE|VALEUR|VALOR|WERT|REF)!|Err:5\d\d")


class Headings(NamedTuple):
    """The row that names the columns of a table."""

    separator: str
    line: int  # its index
    titles: list[str]


def rows(lines: Sequence[str], separator: str, start: int = 0) -> Iterator[tuple[int, list[str]]]:
    """Yield the index of the first line of each row from `start` on, and its cells, which may have spaces around them.

    No row is refused. If its quotes are not those of a CSV file, as in `"Bolo" knife`, they are part of the text.
    """
    if separator == SPACES:
        yield from ((index, re.split(r"\s{2,}", lines[index].strip())) for index in range(start, len(lines)))
        return
    index = tried = start  # A quote that is never closed makes the `csv` module read on, which must not be repeated.
    while index < len(lines):
        block = lines[index : index + _BLOCK]
        end = index + len(block)
        if '"' not in "".join(block):  # Without quotes, the `csv` module would only split each line, more slowly.
            yield from enumerate(map(str.split, block, repeat(separator)), index)
            index = end
        elif index >= tried - 1:
            index = yield from _one_line_rows(block, separator, index)
        if index < end:
            cells, stop = _quoted_row(lines, index, len(lines) if index >= tried - 1 else index + 1, separator)
            yield index, cells or _as_typed(lines[index], separator)
            index, tried = stop if cells else index + 1, max(tried, stop)


def _one_line_rows(lines: Sequence[str], separator: str, start: int) -> Generator[tuple[int, list[str]], None, int]:
    """Yield the rows up to the first that has several lines or doubtful quotes, and return the index of that one.

    The first of the lines has the index `start`.
    """
    reader, index = _reader(lines, separator), start
    with contextlib.suppress(csv.Error):
        for cells in reader:
            if reader.line_num != index - start + 1 or (separator == TAB and '" ' in lines[index - start]):
                break
            yield index, cells or [""]
            index += 1
    return index


def _reader(lines: Iterable[str], separator: str) -> Reader:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


def cells_of(line: str, separator: str) -> list[str]:
    """Return the cells of one line."""
    return next(rows([line], separator))[1]


def _quoted_row(lines: Sequence[str], start: int, stop: int, separator: str) -> tuple[list[str], int]:
    """Return the cells of a row that has quotes, and the index after the last line that was read for it.

    There are no cells if the quotes are not those of a CSV file.
    """
    reached = start + 1
    if separator == TAB and lines[start].count('"') == 2 and re.search(r'(?:^|\t)" [^\t]*"', lines[start]):
        return [], reached  # In tokenised text, a quotation mark is a word.
    for is_padded in False, True:
        own = (f"{_unpadded(lines[at], separator) if is_padded else lines[at]}\n" for at in range(start, stop))
        reader = _reader(own, separator)
        try:
            cells = next(reader)
        except csv.Error as error:
            reached = max(reached, start + reader.line_num)
            if "field limit" in str(error) and csv.field_size_limit() < (size := sum(map(len, lines)) + len(lines)):
                csv.field_size_limit(size)
                return _quoted_row(lines, start, stop, separator)
        else:
            end = start + reader.line_num
            is_stray = end > start + 1 and separator == TAB and _holds_rows(cells, lines, start, end)
            return [] if is_stray else cells, end
    return [], reached


def _unpadded(line: str, separator: str) -> str:
    """Return a line without the spaces that were typed after its closing quotes, which the `csv` module refuses."""
    return re.sub(rf'"[^\S\t]+(?={re.escape(separator)}|$)', '"', line)


def _holds_rows(cells: list[str], lines: Sequence[str], start: int, stop: int) -> bool:
    """Return whether a cell of several lines is really rows of a tab-separated file, between two unrelated quotes."""
    if len(cells) == 1:
        return stop > start + 2 or TAB in cells[0]
    if not any(TAB in cell and "\n" in cell for cell in cells):
        return False
    first, last = lines[start].count(TAB), lines[stop - 1].count(TAB)
    return first == last or max(first, last) >= len(cells) - 1


def _as_typed(line: str, separator: str) -> list[str]:
    """Return the cells of a line in which some quote is text. A cell that is quoted in full still loses its quotes."""
    mark = re.escape(separator)
    found = re.findall(rf'(?: *"(?! )((?:[^"\t]|"")*)" *|([^{mark}]*)){mark}', line + separator)
    return [quoted.replace('""', '"') or typed for quoted, typed in found]


def declares_separator(line: str) -> bool:
    """Return whether a line is one such as `sep=;`, which is no row."""
    return _DECLARATION.fullmatch(line) is not None


def is_empty(line: str) -> bool:
    """Return whether a line is an empty row or a rule of dashes, or only declares the separator."""
    return not _NOT_EMPTY.search(_RULE.sub("", line) if "---" in line else line) or declares_separator(line)


def headings_in(lines: Sequence[str], index: int, are_headings: Callable[[Headings], bool]) -> Headings | None:
    """Return the headings that a line holds, if any. Of the separators that pass the test, the most frequent counts."""
    line = lines[index]
    separators = [each for each in _SEPARATORS if each in line or each == TAB] + [" "] * ('" "' in line)  # as R writes
    ways = [Headings(each, index, list(map(plain, next(rows(lines, each, index))[1]))) for each in separators]
    return max(filter(are_headings, ways), key=lambda way: len(way.titles), default=None)


def find_headings(lines: Sequence[str], are_headings: Callable[[Headings], bool]) -> Headings | None:
    """Return the first row near the top of a table that passes a test. The rows above it are its title."""
    seen = 0
    for index, line in enumerate(lines):
        if not is_empty(line):
            if found := headings_in(lines, index, are_headings):
                return found
            seen += not line.lstrip().startswith("#")
            if seen > _TITLE_ROWS:
                break
    return None


def rows_below(lines: Sequence[str], headings: Headings) -> Iterator[tuple[int, list[str]]]:
    """Yield the rows under some headings. R numbers its rows in a column that has no heading, which is left out."""
    below, ahead = (islice(rows(lines, headings.separator, headings.line), 1, None) for _ in range(2))
    first = [cells for _, cells in islice(ahead, 3) if any(cells)]
    if first and all(len(cells) == len(headings.titles) + 1 and cells[0].isdigit() for cells in first):
        return ((index, cells[1:] or cells) for index, cells in below)
    return below


def row_number(lines: Sequence[str], headings: Headings) -> int:
    """Return the number that a spreadsheet gives the row of headings. A row above it may have several lines."""
    return sum([1 for _ in rows(lines[: headings.line], headings.separator)]) + 1


def plain(cell: str) -> str:
    """Return a cell without the spaces around it, and without the apostrophe that `as_text` puts before a formula."""
    text = cell.strip()
    if text.endswith("\\") and (len(text) - len(text.rstrip("\\"))) % 2:  # The last `\` made a space plain.
        text = cell.lstrip()[: len(text) + 1]
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def line_of(cells: Iterable[object], separator: str = ",") -> str:
    """Return a row as a line of text, with quotes where its cells need them."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerow(cells)
    return text.getvalue()


def as_text(cell: str) -> str:
    """Return a cell as it must be written so that no spreadsheet takes it for a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def is_spoilt(cell: str) -> bool:
    """Return whether a cell holds what a spreadsheet puts in the place of text that it took for a formula."""
    return _SPOILT.fullmatch(cell) is not None
