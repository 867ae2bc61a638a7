"""The cells of a list that say something of an entry, without its title, headings, comments and statements."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, chain

from ...model.without import KEYWORD, is_list_statement
from ...text import delimited
from ...text.documents import Document
from ...text.errors import suggestion
from ...text.row_warnings import LEFT_OUT, Remark, RowWarnings
from ...text.trees import Token
from .headings import CATEGORY, ENTRY, KEEP_AS_NOTE, column_of
from .list_layout import MARK, Layout, names_columns

_COMMENT = re.compile(r"(?:^|\s)#.*", re.DOTALL)
_SPECIAL = re.compile(r'[\t,;|#"\xa0]')
_CLASS = re.compile(r"CLASS[^\S\n]+(\S.*)")
_UNUSUAL_OPENINGS = ("CLASS", KEYWORD, "'", "“", "„")  # of a statement, or of a cell that loses its first character
_USUAL_TITLE = 3  # lines; a longer title is reported, as is one with no headings below it

Cells = tuple[int, str, str, str, str]
"""The index of a row's first line, and its expression, category, part of speech and class."""


class ListCells:
    """The rows of a list. Iterating yields the `Cells` of each, and reports the columns that are not read."""

    def __init__(self, document: Document, warnings: RowWarnings) -> None:
        self.lines = document.text.split("\n")
        self.starts = array("I", accumulate(map(len, self.lines), initial=0))  # without the line feeds
        self.class_name: Token | None = None  # the name in the last `CLASS` line
        self._document, self._warnings = document, warnings
        self._reported: set[str] = set()  # the things that get one warning in a file
        self._next: Layout | None = None  # of the rows that come next, where headings start another table

    def __iter__(self) -> Iterator[Cells]:
        return chain.from_iterable(self._tables())

    def _tables(self) -> Iterator[Iterator[Cells]]:
        """Yield the rows of each table. Whether another follows is known once they have been taken."""
        self._next, title = Layout.of(self.lines)
        for index in title if len(title) > _USUAL_TITLE or not self._next.title else ():
            self.leave_out(index, "stand above the table", "this line is taken for a title")
        while layout := self._next:
            self._next = None
            yield self._rows(layout)

    def _rows(self, layout: Layout) -> Iterator[Cells]:
        """Yield the rows down to the end of the file, or to other headings. Few rows need `_other_row`."""
        lines, at, category_at = self.lines, layout.expression, layout.category
        is_simple, title = layout.pos is None and layout.class_column is None and not layout.bullet, layout.title
        spaced = f"{layout.separator} " if layout.separator in ",;" else "\n"
        is_bare = is_simple and not title and layout.separator != " "  # Then a line with no marks is an expression.
        is_special = _SPECIAL.search
        widest, unseen = 0, list[int]()  # of the rows so far, and the unused columns that are empty in them all
        for index, cells in layout.rows():
            line, size = lines[index], len(cells)
            if is_bare and size == 1 and line[:1].islower() and not is_special(line) and "  " not in line:
                yield index, line, "", "", ""
                continue
            text = cells[at].strip() if at < size else ""
            # These plain tests take a fraction of the time of a regex.
            has_marks = "," in text or ";" in text or "  " in text or "|" in text or "\t" in text or "\xa0" in text
            if (
                is_simple
                and " " in text
                and text != title
                and not ("#" in line or spaced in line or text.startswith(_UNUSUAL_OPENINGS))
                and (not has_marks or layout.is_whole(text))
                and not (size > at + 1 and text[-1].isdigit())  # It may go on, as `about 1,5` does.
                and (size < 3 or cells[1] or layout.headings)
            ):
                if size > widest:
                    widest, unseen = size, [each for each in range(size) if each not in layout.used]
                if unseen:
                    unseen = self._report_unused(index, layout, cells, unseen)
                category = cells[category_at] if category_at is not None and category_at < size else ""
                yield index, text, category if category != "NA" else _unless_missing(category, line), "", ""
            elif line and (found := self._other_row(index, layout, cells)):
                yield found
            elif self._next:
                return

    def _other_row(self, index: int, layout: Layout, cells: list[str]) -> Cells | None:
        """Return the cells of a line that has more than plain words and a category, or None if it is no entry's."""
        line, at = self.lines[index], layout.expression
        if at < len(cells) and delimited.is_spoilt(cell := cells[at].strip()):
            message, hint = "a spreadsheet has taken this cell for a formula", "Type it again, with `'` before it."
            self.leave_out(index, "were taken for formulas", message, hint, cell)
            return None
        if self._is_comment_or_statement(index, layout, cells):
            return None
        cells = layout.tidied(_without_quotes(_without_comment(layout.rejoined(cells, line), line, layout)))
        if not any(cells) or self._are_headings(index, layout, cells):
            return None
        if layout.bullet and (bullet := layout.bullet.match(cells[0])):
            cells[0] = cells[0][bullet.end() :]
            self._report_column(index, "the number or bullet before each line", bullet[0].strip(), "")
        if len(cells) == 1:
            return index, *self._cut(index, layout, cells[0]), "", ""
        expression, category, pos, kind = (
            cells[column] if column is not None and column < len(cells) else ""
            for column in (at, layout.category, layout.pos, layout.class_column)
        )
        if not expression and all(not cell or cell.isdigit() for cell in cells):
            return None  # Rows were numbered before they were filled.
        self._report_unused(index, layout, cells, [each for each in range(len(cells)) if each not in layout.used])
        if not (category or layout.headings) and layout.separator != delimited.TAB and expression:
            expression, category = self._cut(index, layout, expression)
        return index, expression, _unless_missing(category, line), _unless_missing(pos, line), kind

    def _is_comment_or_statement(self, index: int, layout: Layout, cells: list[str]) -> bool:
        """Return whether a line is a comment or a statement. After a `CLASS` line, the rows take that class."""
        line, first = self.lines[index], next(filter(None, map(str.strip, cells[:1] if layout.headings else cells)), "")
        if first.startswith("#"):
            return not (layout.expression and first[1:].isdigit())
        if first.startswith("CLASS") and (found := _CLASS.fullmatch(_COMMENT.sub("", first).rstrip(",; "))):
            self.class_name = self.token(index, found[1], after="CLASS")
            return True
        return delimited.is_empty(line) or (first.startswith(KEYWORD) and is_list_statement(line))

    def _are_headings(self, index: int, layout: Layout, cells: list[str]) -> bool:
        """Return whether a row has headings, as where two files were joined. If they differ, they hold from here on."""
        filled = [cell for cell in cells if cell]
        if cells == layout.titles or filled == [layout.title]:
            return True
        if len(filled) == 1 and " " in MARK.split(filled[0], 1)[0]:  # This is the common case of a proverb.
            return False
        named = [column_of(piece) for piece in MARK.split(self.lines[index], 50)]
        if ENTRY in named and (named[0] == ENTRY or len(set(named) - {""}) > 1):  # `tape,MWE` has no headings.
            found = delimited.headings_in(self.lines, index, partial(names_columns, self.lines))
            self._next = found and Layout.under(self.lines, found)
        return self._next is not None

    def _cut(self, index: int, layout: Layout, text: str) -> tuple[str, str]:
        """Return the expression and the category of a line that was typed with another separator than the list's."""
        if not MARK.search(text):
            return text, ""
        (expression, *others), is_guess = layout.cut(text)
        if f'"{text}"' in self.lines[index] and (is_guess or not re.match(r"[\t,;]\S", text[len(expression) :])):
            return text, ""  # Quotes keep it whole, unless a spreadsheet has put a whole row into one cell.
        if is_guess and self._is_new("a guess"):
            hint = "If it belongs to the expression, put double quotes around both. If not, put a tab before it."
            self.warn(index, "have a doubtful category", f"`{others[0]}` is taken for a category", hint, others[0])
        if rest := next(filter(str.strip, others[1:]), ""):
            self._report_column(index, "column 3", rest.strip(), "")
        return delimited.plain(expression), "".join(others[:1])

    def _report_unused(self, index: int, layout: Layout, cells: list[str], columns: Iterable[int]) -> list[int]:
        """Report those of some unused columns that have a cell in this row, and return the others."""
        empty = []
        for at in columns:
            title = layout.titles[at] if at < len(layout.titles) else ""
            if at >= len(cells) or not (cell := cells[at].strip()):
                empty.append(at)
            elif not title:
                self._report_column(index, f"column {at + 1}", cell, "")
            elif f"the column `{title}`" not in self._reported:
                may_be = layout.category is None and not cell.isdigit()
                hint = suggestion(title, [CATEGORY], f"If it has the categories, head it `{CATEGORY}`.")
                self._report_column(index, f"the column `{title}`", cell, hint if may_be else KEEP_AS_NOTE)
        return empty

    def _report_column(self, index: int, name: str, cell: str, hint: str) -> None:
        if self._is_new(name):
            self.warn(index, "start a column that is not read", f"{name} is not read", hint, cell)

    def _is_new(self, thing: str) -> bool:
        is_new = thing not in self._reported
        self._reported.add(thing)
        return is_new

    def token(self, index: int, text: str, after: str = "") -> Token:
        """Return some text of a line as a token. If quotes have changed the text, it is placed at the line's start."""
        line = self.lines[index]
        column = line.find(text.partition("\n")[0], line.find(after) + len(after))
        return Token("", text, self.starts[index] + index + max(column, 0))

    def warn(self, index: int, kind: str, message: str, hint: str = "", text: str = "") -> None:
        """Warn of some text in a line, or of all of it. `kind` completes the words `further lines`."""

        def remark() -> Remark:
            return message, self._document.place(self.token(index, text or self.lines[index])), hint

        self._warnings.add(kind, self._document.name, index + 1, remark)

    def leave_out(self, index: int, kind: str, message: str, hint: str = "", text: str = "") -> None:
        """Warn that a line cannot be used."""
        self.warn(index, f"{kind}, and are left out", message, f"{LEFT_OUT} {hint}".strip(), text)


def _without_comment(cells: list[str], line: str, layout: Layout) -> list[str]:
    """Return the plain cells of a row, without a comment that starts in its expression or in a cell after it."""
    for at in range(min(layout.expression, len(cells) - 1), len(cells)) if any("#" in each for each in cells) else ():
        cell = cells[at].strip()
        if _COMMENT.search(cell) and (f'"{cell}"' not in line or cell[0] == "#"):
            is_last = at == layout.expression or not layout.headings
            cells = [*cells[:at], _COMMENT.sub("", cell), *([] if is_last else cells[at + 1 :])]
            if is_last:
                cells = cells if cells[-1] or at > layout.expression else []
                break
    return [delimited.plain(cell).rstrip() for cell in cells]


def _without_quotes(cells: list[str]) -> list[str]:
    """Return cells without a word processor's quotes around them, or without single quotes if they all have those."""
    if len(cells) > 1 and all(re.fullmatch("'.*'|", cell) for cell in cells):
        return [cell[1:-1] for cell in cells]
    return [cell[1:-1] if re.fullmatch("[“„][^“”]+[“”]", cell) else cell for cell in cells]


def _unless_missing(cell: str, line: str) -> str:
    """Return a cell, or nothing if it is R's `NA` for an empty one, which alone among texts has no quotes."""
    return "" if cell == "NA" and '"' in line and '"NA"' not in line else cell
