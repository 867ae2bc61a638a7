"""The reader of sheets: CSV and TSV files with a row for each entry, class, comment or other statement."""

from __future__ import annotations

import re
from collections.abc import Callable, Generator, Iterator
from functools import partial
from operator import itemgetter

from ...text import delimited
from ...text.delimited import Headings, plain
from ...text.errors import LatticeError, Place, suggestion
from ...text.normalisation import visible
from ...text.row_warnings import RowWarnings
from ...text.sources import read_text
from ..file_kinds import TableSource
from ..statements import DICTIONARY, LITERAL, NOTATION, PROPERTIES, SchemaLine
from . import headings, table_cells
from .escaping import comment_lines, is_safe
from .records import CLASS, COMMENT, ENTRY, UNUSABLE, Loss, Record, schema_line
from .table_cells import COMMENT_COLUMNS, Repeat, TableNotes

OPENING = ["Entry", "Homograph", "Class", "Category", "POS", "Inflects", "Tags", "No"]
CLOSING = ["Schemas", "Lemma homographs", "Comment", "Remark", "Examples", "Statement", "Value", "Lines"]
_SCHEMA = re.compile(r"(?i)(sure|ambiguous)\s([^:]*):(.*)")
_ENTRY_HEADING = re.compile(r'(?i)(?:^|[\t,;|"])(?:entry|expression)(?:$|[\t,;|"])')
_LISTED = "ambiguous in order : ~"  # as in a plain list
_PRINTED = re.compile(r"\w[,;!?](?: |$)|\(\w[^()]*\)|\.\.\.|…")  # these are marks of dictionary notation only


def read(source: TableSource, notes: TableNotes) -> Iterator[Record | Repeat]:
    """Yield the rows of a sheet. A faulty entry is left out with a warning, but any other faulty row is an error."""
    text = visible(read_text(source.path, source.encoding)) if source.piped is None else source.piped
    return _SheetRows(source.name, text.split("\n"), notes).records()


class _SheetRows:
    """The lines of one sheet, which may hold several tables, each under its own headings."""

    def __init__(self, name: str, lines: list[str], notes: TableNotes) -> None:
        self._notes = notes
        self._name, self._lines = name, lines
        self._warnings = RowWarnings()
        self._seen: set[str] = set()  # the columns and categories that have been reported

    def records(self) -> Iterator[Record | Repeat]:
        """Yield the rows, numbered as a spreadsheet shows them, though a cell may have several lines."""
        found, number = headings.find_columns(self._lines), 0
        if found is None or "Entry" not in headings.columns_of(self._lines, found):
            raise LatticeError("this table has no column `Entry`", Place(self._name))
        for index, typed in delimited.rows(self._lines[: found.line], found.separator):
            number += 1
            if not delimited.is_empty(self._lines[index]):
                title = comment_lines(" ".join(filter(None, map(plain, typed))))
                yield Record.comment(self._place(number, found, typed), title)
        while found:
            found, number = yield from self._table(found, number + 1)
        self._notes.warnings.extend(self._warnings)

    def _table(self, found: Headings, number: int) -> Generator[Record | Repeat, None, tuple[Headings | None, int]]:
        """Yield the records under the headings in a row. Return any other headings, and the row above those."""
        columns = self._columns(found, self._place(number, found, found.titles))
        is_list = {"Class", "Schemas"}.isdisjoint(columns)
        repeats = _RepeatFinder(columns, found.titles, is_list)
        for index, typed in delimited.rows_below(self._lines, found):
            number += 1
            if repeat := repeats.of(number, typed):
                yield repeat
                continue
            place, cells = self._place(number, found, typed), list(map(plain, typed))
            if cells == found.titles or delimited.declares_separator(self._lines[index]):
                continue
            if others := self._other_headings(index):
                return others, number - 1
            row = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
            is_entry = row.get("Statement", ENTRY).upper() in (ENTRY, "ENTRY")
            try:
                if any(cells[len(columns) :]):
                    hint = f"A cell that has a `{found.separator}` must stand between double quotes."
                    raise LatticeError(f"this row has more cells than the {len(columns)} headings", place, hint)
                self._report_own_cells(columns, found.titles, cells, place)
                if row:
                    record = _record(self._with_category(row, place), place, is_list)
                    yield record
                    repeats.add(record, typed, cells)
            except LatticeError as error:
                if not is_entry:
                    raise
                self._warnings.leave_out(error, place)
                self._notes.unread.append(Loss(UNUSABLE, place))
        return None, number

    def _place(self, number: int, found: Headings, typed: list[str]) -> Place:
        return Place(self._name, number, 0, found.separator.join(typed))

    def _other_headings(self, index: int) -> Headings | None:
        """Return the headings of a second table, where two files were joined."""
        if not _ENTRY_HEADING.search(self._lines[index]):
            return None
        found = delimited.headings_in(self._lines, index, partial(headings.are_headings, self._lines))
        columns = set(headings.columns_of(self._lines, found)) - {""} if found else set()
        return found if "Entry" in columns and len(columns) > 1 else None

    def _columns(self, found: Headings, place: Place) -> list[str]:
        """Return what each column holds. The empty string stands for a column of the user's own."""
        columns = headings.columns_of(self._lines, found)
        for at, title in enumerate(found.titles):
            if not headings.column_of(title) and title.lower() in PROPERTIES:
                columns[at] = title.lower()
            is_repeated = title.lower() in map(str.lower, found.titles[:at])
            if is_repeated and (meant := headings.column_of(title)) not in ("", "No"):
                raise LatticeError(f"two columns are headed `{meant}`", place, "Rename or delete one.")
        return columns

    def _report_own_cells(self, columns: list[str], titles: list[str], cells: list[str], place: Place) -> None:
        """Report each column of the user's own at its first cell."""
        for at, (column, title, cell) in enumerate(zip(columns, titles, cells, strict=False)):
            name = f"the column `{title}`" if title else f"column {at + 1}"
            if cell and not column and name not in self._seen:
                self._seen.add(name)
                absent = sorted({*OPENING, *CLOSING} - set(columns))
                hint = "" if headings.column_of(title) else suggestion(title, absent, headings.KEEP_AS_NOTE)
                self._warn("start a column that is not read", f"{name} is not read", hint, place)
                self._notes.add_unread(name, place)

    def _with_category(self, row: dict[str, str], place: Place) -> dict[str, str]:
        """Return a row whose category and part of speech are one word each."""
        for column in row.keys() & {"Category", "POS"}:
            if "\\" not in (cell := row[column]) and (category := headings.as_category(cell)) != cell:
                row[column] = category
                if cell not in self._seen:
                    self._seen.add(cell)
                    self._warn(*headings.respelling(cell), place)
        return row

    def _warn(self, kind: str, message: str, hint: str, place: Place) -> None:
        self._warnings.add(kind, self._name, place.line, lambda: (message, place, hint))


class _RepeatFinder:
    """Finds the rows that are like an earlier entry's in all but their words, their comments and the user's cells.

    This only skips the checks and the parsing of cells that have been seen, without which a large sheet takes 4.6
    times as long to load.
    """

    def __init__(self, columns: list[str], titles: list[str], is_list: bool) -> None:
        self._is_list = is_list
        self._size, self._name = len(columns), columns.index("Entry")
        self._title = titles[self._name]
        self._comments = {column: columns.index(column) for column in COMMENT_COLUMNS if column in columns}
        self._compared = [at for at, column in enumerate(columns) if column not in ("Entry", *COMMENT_COLUMNS)]
        self._own = {at for at, column in enumerate(columns) if not column}  # not compared once a cell has been seen
        self._models: dict[object, Record] = {}
        self._key = self._getter()

    def _getter(self) -> Callable[[list[str]], object]:
        return itemgetter(*self._compared) if self._compared else len

    def add(self, record: Record, typed: list[str], cells: list[str]) -> None:
        """Let a row that was read in full be a model. `cells` are the `typed` ones, made plain."""
        if seen := {at for at in self._own if at < len(cells) and cells[at]}:
            self._own -= seen
            self._compared = [at for at in self._compared if at not in seen]
            self._key, self._models = self._getter(), {}
        has_comment = any("#" in typed[at] for at in self._compared if at < len(typed))
        is_special = record.lemma_ids or has_comment or (self._is_list and _PRINTED.search(record.name))
        if record.keyword == ENTRY and not is_special and len(typed) <= self._size:
            self._models.setdefault(self._key(typed + [""] * (self._size - len(typed))), record)

    def of(self, number: int, typed: list[str]) -> Repeat | None:
        """Return the row with this number as a repeat, or None if it must be read in full."""
        if len(typed) != self._size:
            typed = typed + [""] * (self._size - len(typed)) if len(typed) < self._size else []
        model = self._models.get(self._key(typed)) if typed else None
        if model is None or not is_safe(words := typed[self._name]) or words == self._title:
            return None
        if self._is_list and _PRINTED.search(words):
            return None
        if not (self._comments and any(map(typed.__getitem__, self._comments.values()))):
            return model, words, number, (), None
        cells = [plain(typed[self._comments[column]]) if column in self._comments else "" for column in COMMENT_COLUMNS]
        if any(map(delimited.is_spoilt, cells)):
            return None
        return model, words, number, (), table_cells.comments(*cells)


def _record(row: dict[str, str], place: Place, is_list: bool) -> Record:
    """Return the record of a row, given its cells that are not empty by their columns. They are used up."""
    if spoilt := [column for column, cell in row.items() if delimited.is_spoilt(cell)]:
        hint = "Type the text again, with `'` before it."
        raise LatticeError(f"a spreadsheet has taken the cell `{spoilt[0]}` for a formula", place, hint)
    keyword, name = row.pop("Statement", ENTRY).upper(), row.pop("Entry", "")
    keyword = ENTRY if keyword == "ENTRY" else keyword
    above, remark, below = table_cells.comments(*[row.pop(column, "") for column in COMMENT_COLUMNS])
    if keyword in (ENTRY, COMMENT) and (name.startswith("#") or not (name or row)):
        record = Record.comment(place, comment_lines(" ".join([name, *row.values()])))  # a row may be put out of use so
    elif keyword in (ENTRY, CLASS):
        record = _described(keyword, name, row, place, is_list)
    else:
        value, lines = (row.pop(column, "") if keyword != COMMENT else "" for column in ("Value", "Lines"))
        _refuse_cells(keyword, [*row, *["Entry"] * (keyword == COMMENT and bool(name))], place)
        record = table_cells.verbatim(keyword, name, value, lines, place)
    record.above, record.remark, record.below = above + record.above, remark, record.below + below
    return record


def _described(keyword: str, name: str, row: dict[str, str], place: Place, is_list: bool) -> Record:
    """Return the record of an entry or a class."""
    parent, (schemas, below) = row.pop("Class", ""), _schemas(row.pop("Schemas", _LISTED * is_list), place)
    if is_list and _PRINTED.search(name) and not re.search(r"[\\/[{]", name):
        row.setdefault(NOTATION, f"{LITERAL} {DICTIONARY}")
    if "Homograph" in row:
        row["Homograph"] = str(table_cells.number(row["Homograph"], "Homograph", place))
    properties = {column.lower(): row.pop(column) for column in list(row) if column not in CLOSING}
    cells = row.pop("Lemma homographs", "").split() if keyword == ENTRY else []
    units = tuple([table_cells.number(cell, "Lemma homographs", place) for cell in cells])
    _refuse_cells(keyword, list(row), place)
    record = table_cells.described(keyword, name, parent, properties, [(each, place) for each in schemas], place)
    if keyword == ENTRY and isinstance(error := table_cells.parsed_schemas(record), LatticeError):
        raise LatticeError(error.message, place, error.hint)
    record.lemma_ids, record.below = units, below
    return record


def _refuse_cells(keyword: str, columns: list[str], place: Place) -> None:
    """Raise an error if a row has cells in any of these columns, which its kind of statement does not read."""
    if columns:
        kind = f"a `{keyword}` row" if keyword else "an entry"
        raise LatticeError(f"{kind} has no use for the cell `{columns[0]}`", place, "Empty it, or mend `Statement`.")


def _schemas(cell: str, place: Place) -> tuple[list[SchemaLine], list[str]]:
    """Return the schemas in a cell, and the lines of comment after the last of them."""
    schemas, comment = [], list[str]()
    for line in filter(None, map(str.strip, cell.split("\n"))):
        if line.startswith("#"):
            comment.append(line)
        elif found := _SCHEMA.fullmatch(line):
            restrictions, remark = table_cells.without_comment(found[3])
            comment += filter(None, [remark])
            schemas.append(schema_line(found[1].lower() == "sure", found[2].strip(), restrictions, comment))
            comment = []
        else:
            hint = "Write each on a line of the cell, as in `ambiguous 12 2?1 : -, %`."
            raise LatticeError(f"`{line}` is not a schema", place, hint)
    return schemas, comment
