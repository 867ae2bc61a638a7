"""Where the rows of a list have their expressions and categories, as its headings say or as its cells show."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice, pairwise

from ...text import delimited
from ...text.delimited import TAB, Headings
from ..entry import MOST_COMPONENTS
from .headings import (
    CATEGORY,
    CLASS,
    ENTRY,
    NOTES,
    POS,
    SAMPLE,
    are_headings,
    column_cells,
    column_of,
    columns_of,
    is_category,
    is_majority,
    is_number,
    may_open_category,
    sample_below,
)

MARK = re.compile(r"[\t,;|]|\s\s")  # a cell without one cannot be cut further
_BREAK = re.compile(r"[,;|]\s*|(?<!\s)\s+[,;|]\s*|(?<!\s)\s{2,}")
_QUOTED = re.compile(r'(?<![^\s,;])"(?:[^"]|"")*"(?= *[,;\t]|$| "| NA)')
# A separator as a program writes it, or after a quoted cell or a row's number. `1,5` has none, nor has `well, well`.
_SEPARATOR = re.compile(r'^\d*\s*([,;])(?!\d)|""\s*([,;])|(?<=[^\s\d])([,;])(?!\s)|(?<=\d)([,;])(?![\s\d])')
_AFTER_MARK = re.compile(r"[,;] (\w+)|[#,;|\t]|\s\s")  # the word after a mark of punctuation, or else nothing
_WORD = re.compile(r"[^\W\d][\w.-]*")
_CAPITALS = re.compile(r"[A-Z]{3,}(?:[._:+-]\w+)*")
_BULLET = re.compile(r"^ *[-–*•·▪] +(?=\w)")
_NUMBER = re.compile(r"^ *([0-9]{1,7})(?:[.):] | +\| | ) *(?=[^\W\d])")
_NO_ROW = re.compile(r"\s*(?:#(?!\d)|CLASS\s|WITHOUT\s)")
_SUREST_TITLES = ("expression", "entry", "lemma")


class Layout:
    """The columns of a list from some line on, each of which is known by its index. An absent column is None."""

    def __init__(self, lines: Sequence[str], start: int, headings: Headings | None) -> None:
        """`headings` are those of the list, if it has any that name several columns."""
        self.headings, self._lines, self._start = headings, lines, start
        opening = list(islice(filter(_is_row, lines[start : start + 5 * SAMPLE]), SAMPLE))
        self.title = ""  # the heading of the expressions, which a joined file repeats
        self.separator = headings.separator if headings else _separator_of(opening)
        self.bullet = None if headings else _bullet_of(opening)  # it finds what stands before each expression
        opening = [self.bullet.sub("", line) for line in opening] if self.bullet else opening
        self.titles = headings.titles if headings else []
        if headings:
            columns, sample = columns_of(lines, headings), sample_below(lines, headings)
        else:
            columns, sample = [], [cells for _, cells in delimited.rows(opening, self.separator)]
        named = {column: at for at, column in enumerate(columns) if column}
        self.expression = named[ENTRY] if ENTRY in named else _expressions_in(sample, set(named.values()))
        self.category = named.get(CATEGORY, named.get(POS))
        self.pos, self.class_column = named.get(POS) if CATEGORY in named else None, named.get(CLASS)
        if self.category is None and self.class_column is None:
            self.category = self._categories_in(sample, set(named.values()))
        notes = [at for column, at in named.items() if column in NOTES]
        self.used = {self.expression, self.category, self.pos, self.class_column, *notes}
        self._usual = set() if headings else _usual_breaks(opening)

    @classmethod
    def of(cls, lines: Sequence[str]) -> tuple[Layout, list[int]]:
        """Return the layout at the top of a list, and the indexes of the lines that are its title.

        Sorting or joining files may have put the headings below some entries. The list then starts without headings.
        """
        found = delimited.find_headings(lines, partial(names_columns, lines))
        found = found or delimited.find_headings(lines, partial(_names_the_list, lines))
        above = [index for index in range(found.line if found else 0) if _is_row(lines[index])]
        if not found:
            title = _title_without_headings(lines)
            return cls(lines, len(title), None), title
        if any(_is_entry(lines[index]) for index in above):
            return cls(lines, 0, None), []
        return cls.under(lines, found), above

    @classmethod
    def under(cls, lines: Sequence[str], headings: Headings) -> Layout:
        """Return the layout under a row of headings. A heading that stands alone says nothing of the columns."""
        filled = [title for title in headings.titles if title]
        layout = cls(lines, headings.line + 1, headings if len(filled) > 1 else None)
        layout.title = headings.titles[min(layout.expression, len(headings.titles) - 1)] if filled[1:] else filled[0]
        return layout

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the index of the first line of each row, and its cells."""
        if self.headings:
            return delimited.rows_below(self._lines, self.headings)
        return delimited.rows(self._lines, self.separator, self._start)

    def _categories_in(self, sample: list[list[str]], taken: set[int]) -> int | None:
        """Return the column of categories where no heading names it. With no headings, it is usually the next one."""
        if not self.headings:
            is_before = self.expression and _holds_categories(sample, self.expression - 1)
            return self.expression - 1 if is_before else self.expression + 1
        free = [at for at in range(len(self.titles)) if at not in taken and at != self.expression]
        return next((at for at in free if _holds_categories(sample, at)), None)

    def rejoined(self, cells: list[str], line: str) -> list[str]:
        """Return a row in which an expression such as `easy come, easy go`, typed without quotes, is one cell again."""
        at, separator = self.expression, self.separator
        if separator not in ",;":
            return cells
        stop, surplus = at + 1, len(cells) - len(self.titles)
        most_cells = min(len(cells), at + MOST_COMPONENTS + 1)
        while stop < most_cells and (following := cells[stop].strip()) and not is_category(following):
            before = cells[stop - 1]
            is_spaced = f"{before}{separator} {cells[stop].lstrip(' ')}" in line
            is_decimal = before[-1:].isdigit() and cells[stop][0].isdigit() and f"{before}{separator}" in line
            may_go_on = stop - at <= surplus or (self.category == at + 1 and " " in following and is_spaced)
            if not (may_go_on and (is_spaced or is_decimal)):
                break
            cells[stop] = " " * is_spaced + cells[stop].lstrip(" ")
            stop += 1
        return [*cells[:at], separator.join(cells[at:stop]), *cells[stop:]] if stop > at + 1 else cells

    def is_whole(self, text: str) -> bool:
        """Return whether some text surely has no comment, and no place where `cut` could part it."""
        following = _AFTER_MARK.findall(text)
        return not following or (all(following) and not (self._usual or any(map(may_open_category, following))))

    def tidied(self, cells: list[str]) -> list[str]:
        """Return the cells of a row under no headings without the tabs that only indent it or line its category up."""
        if self.headings or self.separator != TAB or self.expression or not any(cells):
            return cells
        filled = [at for at, cell in enumerate(cells) if cell]
        is_lined_up = len(filled) > 1 and is_category(cells[filled[1]])
        return [cells[filled[0]], *cells[filled[1] if is_lined_up else filled[0] + 1 :]]

    def cut(self, text: str) -> tuple[list[str], bool]:
        """Return the cells of a line that lacks the list's separator, and whether its category is only a guess.

        A comma, a semicolon or a run of spaces parts an expression from a category, but may also stand in a proverb.
        So the line is cut only before something that looks like a category.
        """
        if TAB in text:
            return delimited.cells_of(text, TAB), False
        if text[0] == '"' and (quoted := re.match(r'"(?! )(?:[^"]|"")*" *([,;|])', text)):
            return delimited.cells_of(text, quoted[1]), False
        for expression, mark, cell, rest in _breaks(text):
            is_tight, is_several = mark in (",", ";"), " " in expression
            if is_tight and not (cell or rest.strip(",; ")):
                return [expression], False
            is_known = is_category(cell) and (is_several or is_tight or not expression.isalpha() or cell.isupper())
            is_known |= is_tight and is_several and bool(_WORD.fullmatch(cell) or _goes_on(text, expression, cell))
            is_usual = _style(mark) in self._usual and (not mark.strip() or len(cell.split()) == 1)
            if is_known or (is_several and cell and (is_usual or _is_marked_out(expression, cell))):
                return [expression, cell, *filter(None, [rest.strip(",;| ")])], not is_known
        return [text], False


def names_columns(lines: Sequence[str], row: Headings) -> bool:
    """Return whether a row has the headings of several columns."""
    return sum(map(bool, row.titles)) > 1 and are_headings(lines, row)


def _names_the_list(lines: Sequence[str], row: Headings) -> bool:
    """Return whether a row is a heading that stands alone, such as `MWE`, and all that is above it can be a title."""
    titles = [title for title in row.titles if title]
    if len(titles) != 1 or column_of(titles[0]) != ENTRY or _NO_ROW.match(lines[row.line]):
        return False
    if " " in titles[0] and titles[0].islower() and not titles[0].startswith("multi"):
        return False  # `canonical form` is an expression too.
    above = list(filter(_is_row, lines[: row.line]))
    return not above or delimited.is_empty(lines[row.line - 1]) or titles[0].lower() in _SUREST_TITLES


def _title_without_headings(lines: Sequence[str]) -> list[int]:
    """Return the indexes of the first rows of a spreadsheet, if each has one cell and an empty row sets them apart."""
    for index, line in enumerate(lines[:4]):
        if index and line.strip(" ") and delimited.is_empty(line):
            return list(range(index))
        if not _is_row(line) or _is_entry(line) or not re.fullmatch(r'(?:"[^"]+"|[^\t,;]+)(?:[\t,;](?:"")?)+', line):
            break
    return []


def _is_row(line: str) -> bool:
    """Return whether a line is neither empty, nor a comment, nor a statement."""
    return not (delimited.is_empty(line) or _NO_ROW.match(line))


def _is_entry(line: str) -> bool:
    """Return whether a line above the headings has a category or starts with a small letter, as no title does."""
    cells = [cell for piece in MARK.split(line, 50) if (cell := piece.strip(' "'))]
    has_category = len(cells) > 1 and any(map(is_category, cells))
    return has_category or (cells[0][:1].islower() and " " in cells[0] and not re.search(r"[\d:]", line))


def _separator_of(opening: Sequence[str]) -> str:
    """Return the separator that most of some lines have. In a plain list it is the tab."""
    votes = Counter[str]()
    for line in opening:
        bare = re.sub(r"\([^()]*\)", "x", _QUOTED.sub('""', line[:1000])).partition(" #")[0]
        found = _SEPARATOR.search(bare) if TAB not in line else None
        votes[" " if re.fullmatch('""(?: (?:""|NA))+', bare) else found[found.lastindex or 0] if found else TAB] += 1
    return next((mark for mark in ",; " if 2 * votes[mark] > len(opening)), TAB)


def _bullet_of(opening: Sequence[str]) -> re.Pattern[str] | None:
    """Return the regex for the bullets or the rising numbers with which a word processor starts a list's lines."""
    if len(opening) > 1 and all(map(_BULLET.match, opening)):
        return _BULLET
    numbers = [int(found[1]) for found in map(_NUMBER.match, opening) if found]
    is_counted = len(numbers) == len(opening) > 2 and is_majority([b == a + 1 for a, b in pairwise(numbers)])
    return _NUMBER if is_counted and numbers[0] <= 1 else None


def _holds_categories(sample: list[list[str]], at: int) -> bool:
    return is_majority(list(map(is_category, column_cells(sample, at))))


def _expressions_in(sample: list[list[str]], taken: set[int]) -> int:
    """Return the first column that holds neither numbers of rows nor categories."""
    for at in range(max(map(len, sample), default=0)):
        cells = column_cells(sample, at)
        if cells and at not in taken and not is_majority([is_number(cell) or is_category(cell) for cell in cells]):
            return at if at == 0 or is_majority([len(row) > at for row in sample]) else 0
    return 0


def _breaks(text: str) -> Iterator[tuple[str, str, str, str]]:
    """Yield, for the first places where a line could be cut, what is before, the mark, the next cell and the rest."""
    for found in islice(_BREAK.finditer(text), MOST_COMPONENTS):
        before, after = text[: found.start()], text[found.end() :]
        if before and before.count("(") <= before.count(")"):
            end = _BREAK.search(after)
            cell, rest = (after[: end.start()], after[end.end() :]) if end else (after, "")
            yield before, found[0], cell[1:-1] if re.fullmatch('".*"', cell) else cell, rest


def _goes_on(text: str, expression: str, cell: str) -> bool:
    """Return whether the separator after an expression comes again after the next cell, with no space or digit."""
    mark, after = text[len(expression)], text[len(expression) + 1 + len(cell) :]
    return not cell[:1].isdigit() and re.match(rf"{mark}[^\s\d]", after) is not None


def _style(mark: str) -> str:
    return mark.strip() or " "


def _is_marked_out(expression: str, cell: str) -> bool:
    """Return whether a cell is a word in capitals after an expression that has none."""
    return expression.islower() and _CAPITALS.fullmatch(cell) is not None


def _usual_breaks(opening: Sequence[str]) -> set[str]:
    """Return the marks that stand before a category in most of some lines. A space stands for a run of spaces."""
    breaks = [
        [
            (_style(mark), before, cell)
            for before, mark, cell, _ in _breaks(line.strip())
            if " " in " ".join(before.split())
        ]
        for line in opening
        if TAB not in line and "#" not in line
    ]
    repeated = Counter([cell for own in breaks for cell in {cell for _, _, cell in own} if " " not in cell])
    votes = Counter[str]()
    for own in breaks:
        votes.update(
            {
                style
                for style, before, cell in own
                if is_category(cell)
                or (cell and repeated[cell] > 2)
                or (_CAPITALS.fullmatch(cell) and not before.isupper())
                or (style in " |" and len(opening) > 1 and "  " not in before)
            }
        )
    return {style for style, count in votes.items() if 2 * count > len(opening)}
