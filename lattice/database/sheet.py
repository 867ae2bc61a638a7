"""CSV and TSV: a row for each entry, and one for each class, comment or other statement."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter

from ..errors import LatticeError, Place, warn
from ..lexicon.contents import suffix
from ..sources import BOM, read_text
from . import notation
from .mwe_lines import schema_lines
from .records import CLASS, COMMENT, ENTRY, Comments, Copy, Notes, Record, SchemaRow, Written, joined

_OPENING = ["Entry", "Homograph", "Class", "Category", "POS", "Inflects", "Tags", "No"]
_CLOSING = ["Schemas", "Lemma homographs", "Comment", "Remark", "Examples", "Statement", "Value", "Lines"]
_HEADINGS = {heading.lower(): heading for heading in [*_OPENING, *_CLOSING]} | {
    **dict.fromkeys(["expression", "mwe", "lemma"], "Entry"),
    **dict.fromkeys(["cat", "type"], "Category"),
    **{"homograph id": "Homograph", "schema": "Schemas", "comments": "Comment", "example": "Examples"},
}
_TITLE_ROWS = 10  # the most that may stand above the headings
_LONGEST_CELL = 32_767  # in Excel
_FORMULA = re.compile(r"'*[-+=@]")  # with apostrophes, so that taking one off never changes a cell
_SCHEMA = re.compile(r"(?i)(sure|ambiguous)\s([^:]*):(.*)")
_SPOILT = re.compile(r"#NAME\?|#VALUE!|Err:5\d\d")
_COMMENTS = ("Comment", "Remark", "Examples")
_LISTED = "ambiguous in order : ~"  # as in a plain list
_Row = tuple[Place, list[str]]


def write(records: Sequence[Record], separator: str) -> Written:
    rows = [_cells(record) for record in records]
    headings = [*dict.fromkeys([*_OPENING, *[name for row in rows for name in row if name not in _CLOSING]]), *_CLOSING]
    text = io.StringIO(newline="")
    writer = csv.DictWriter(text, headings, delimiter=separator)
    writer.writeheader()
    for record, row in zip(records, rows, strict=True):
        if max(map(len, row.values())) > _LONGEST_CELL:
            warn(f"this makes a cell of over {_LONGEST_CELL:,} characters, which Excel would cut short", record.place)
        writer.writerow({name: as_text(cell) for name, cell in row.items()})
    return Written((BOM + text.getvalue()).encode(), [])  # without the mark, Excel takes it for a code page


def _cells(record: Record) -> dict[str, str]:
    return {
        "Entry": record.name,
        "Class": record.parent,
        **{_HEADINGS.get(name, name): value for name, value in record.properties.items()},
        "Schemas": "\n".join([line for line, _ in schema_lines(joined(record.schemas))]),
        "Lemma homographs": " ".join(map(str, record.units)),
        "Comment": notation.comment_cell(record.above),
        "Remark": notation.comment_cell([record.remark]),
        "Examples": "\n".join(record.below),
        "Statement": record.keyword,
        "Value": record.value,
        "Lines": "\n".join(record.lines),
    }


def read(name: str, path: str, encoding: str | None) -> tuple[Iterator[Record | Copy], Notes]:
    """The notes are complete once all the records have been taken."""
    text, notes = read_text(path, encoding), Notes([], [])
    return _records(name, text, notes) if text.strip() else iter(()), notes


def _records(name: str, text: str, notes: Notes) -> Iterator[Record | Copy]:
    if not (table := _table_of(name, text, _is_heading)):
        hint = "Its first row names the columns, as in `Entry,Class,Category`. A list with none loads as a .txt file."
        raise LatticeError("this table has no column `Entry`", Place(name), hint)
    separator, (*above, (place, titles)), rows = table
    for at, cells in above:
        if any(cells) and not cells[0].startswith("sep="):
            yield Record(COMMENT, "", at, above=notation.comment_lines(" ".join(filter(None, cells))))
    columns, unread = _columns(titles, place, notes), dict[str, Place]()
    is_list, copies = {"Class", "Schemas"}.isdisjoint(columns), _Copies(columns, titles)
    for number, typed in rows:
        if copy := copies.of(number, typed):
            yield copy
            continue
        place, cells = _row(name, separator, number, typed)
        if any(cells[len(columns) :]):
            hint = f"A cell that has a `{separator}` must stand between double quotes."
            raise LatticeError(f"this row has more cells than the {len(columns)} headings", place, hint)
        for column, title, cell in zip(columns, titles, cells, strict=False):
            if cell and not column:
                unread.setdefault(f"the column `{title}`" if title else "a column with no heading", place)
        row = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
        if row and cells != titles:
            yield (record := _record(row, place, is_list))
            copies.add(record, typed, cells)
    for what, place in unread.items():
        notes.pass_over(what, place)


class _Copies:
    """Finds the rows that are like an earlier entry's in all but their words, their comments and the user's cells."""

    def __init__(self, columns: list[str], titles: list[str]) -> None:
        self._size, self._name = len(columns), columns.index("Entry")
        self._title = titles[self._name]
        self._comments = {column: columns.index(column) for column in _COMMENTS if column in columns}
        self._compared = [at for at, column in enumerate(columns) if column != "Entry" and column not in _COMMENTS]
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
        if record.keyword == ENTRY and not (record.units or has_comment) and len(typed) <= self._size:
            self._models.setdefault(self._key(typed + [""] * (self._size - len(typed))), record)

    def of(self, number: int, typed: list[str]) -> Copy | None:
        if len(typed) != self._size:
            typed = typed + [""] * (self._size - len(typed)) if len(typed) < self._size else []
        model = self._models.get(self._key(typed)) if typed else None
        if model is None or not notation.is_safe(words := typed[self._name]) or words == self._title:
            return None
        if self._comments and any(map(typed.__getitem__, self._comments.values())):
            cells = {column: _plain(typed[at]) for column, at in self._comments.items()}
            return None if any(map(_SPOILT.fullmatch, cells.values())) else (model, words, number, (), _comments(cells))
        return model, words, number, (), None


def table_of(
    name: str, text: str, is_heading: Callable[[list[str]], bool]
) -> tuple[str, list[_Row], Iterator[_Row]] | None:
    """The separator that makes the widest row of headings, the rows down to that one, and the rest."""
    if not (table := _table_of(name, text, is_heading)):
        return None
    return *table[:2], (_row(name, table[0], *row) for row in table[2])


def _table_of(
    name: str, text: str, is_heading: Callable[[list[str]], bool]
) -> tuple[str, list[_Row], Iterator[tuple[int, list[str]]]] | None:
    separators = "\t,;|" if suffix(name) == ".tsv" else ",\t;|"
    for line in text.split("\n", _TITLE_ROWS + 1)[: _TITLE_ROWS + 1]:
        if fitting := [each for each in separators if is_heading([cell.strip(' "') for cell in line.split(each)])]:
            separator, opening = max(fitting, key=line.count), []
            for row in (rows := _rows(name, text, separator)):
                opening.append(_row(name, separator, *row))
                if is_heading(opening[-1][1]):
                    return separator, opening, rows
    return None


def as_text(cell: str) -> str:
    """So that no spreadsheet takes it for a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def _is_heading(cells: list[str]) -> bool:
    return any(_heading(cell) == "Entry" for cell in cells)


def _heading(title: str) -> str:
    return _HEADINGS.get(_spelling(title), "")


def _spelling(title: str) -> str:
    return " ".join(title.lower().replace("_", " ").split())


def _row(name: str, separator: str, number: int, typed: list[str]) -> _Row:
    return Place(name, number, 0, separator.join(typed)), list(map(_plain, typed))


def _rows(name: str, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """They are numbered as a spreadsheet shows them, though a cell may have several lines."""
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    row: tuple[int, list[str]] = (0, [])
    if '" ' in text:  # spaces after quotes would make the `csv` module refuse a row that was typed by hand
        text = re.sub(f'(?<![^{separator}\n])( *"[^"]*(?:""[^"]*)*")(?: +(?=[{separator}\n]|$))?', r"\1", text)
    try:
        for row in enumerate(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True), 1):
            yield row
    except csv.Error as error:
        hint = 'A cell that starts with `"` must end with one, and any `"` inside it is doubled.'
        raise LatticeError(f"cannot read this row: {error}", Place(name, row[0] + 1), hint) from None


def _plain(cell: str) -> str:
    plain = cell.strip()
    if (len(plain) - len(plain.rstrip("\\"))) % 2:  # the last `\` made a space plain
        plain = cell.lstrip()[: len(plain) + 1]
    return plain[1:] if plain.startswith("'") and _FORMULA.match(plain) else plain


def _columns(titles: list[str], place: Place, notes: Notes) -> list[str]:
    """What each holds; nothing for the user's own."""
    columns = [_heading(title) or title.lower() * notation.is_property(title.lower()) for title in titles]
    entries = [index for index, column in enumerate(columns) if column == "Entry"]
    for index in sorted(entries, key=lambda index: list(_HEADINGS).index(_spelling(titles[index])))[1:]:
        columns[index] *= titles[index].lower() == "entry"  # beside `Entry`, a column `Lemma` is the user's own
    for index, (title, column) in enumerate(zip(titles, columns, strict=True)):
        if column and column in columns[:index]:
            raise LatticeError(f"two columns are headed `{column}`", place, "Rename or delete one.")
        if not column:
            notes.suspect(title, {*_OPENING, *_CLOSING} - set(columns), place)
    return columns


def _record(row: dict[str, str], place: Place, is_list: bool) -> Record:
    if spoilt := [column for column, cell in row.items() if _SPOILT.fullmatch(cell)]:
        hint = "Type the text again, with `'` before it."
        raise LatticeError(f"a spreadsheet has taken the cell `{spoilt[0]}` for a formula", place, hint)
    keyword, name = row.pop("Statement", ENTRY).upper(), row.pop("Entry", "")
    record = Record(ENTRY if keyword == "ENTRY" else keyword, name, place)
    record.above, record.remark, record.below = _comments(row)
    if record.keyword in (ENTRY, COMMENT) and (name.startswith("#") or not (name or row)):
        record.above += notation.comment_lines(" ".join([name, *row.values()]))  # a row may be put out of use so
        record.keyword, record.name, row = COMMENT, "", {}
    elif record.keyword == COMMENT:
        row["Entry"] = name
    elif record.keyword in (ENTRY, CLASS):
        _describe(record, row, is_list)
    else:
        record.value, lines = row.pop("Value", ""), row.pop("Lines", "")
        record.lines = lines.split("\n") if lines else []
    if left := [column for column, cell in row.items() if cell]:
        kind = f"a `{record.keyword}` row" if record.keyword else "an entry"
        raise LatticeError(f"{kind} has no use for the cell `{left[0]}`", place, "Empty it, or mend `Statement`.")
    return record


def _comments(row: dict[str, str]) -> Comments:
    """Takes them from the row."""
    return notation.comments(*[row.pop(column, "") for column in _COMMENTS])


def _describe(record: Record, row: dict[str, str], is_list: bool) -> None:
    """Takes from the row the cells of an entry or a class."""
    record.parent = row.pop("Class", "")
    record.schemas = list(_schemas(row.pop("Schemas", _LISTED * is_list), record))
    if "Homograph" in row:
        row["Homograph"] = str(notation.number(row["Homograph"], "Homograph", record.place))
    for column in [column for column in row if column not in _CLOSING]:
        record.properties[column.lower()] = row.pop(column)
    if record.keyword == ENTRY:
        units = row.pop("Lemma homographs", "").split()
        record.units = tuple([notation.number(unit, "Lemma homographs", record.place) for unit in units])


def _schemas(cell: str, record: Record) -> Iterator[SchemaRow]:
    comment: list[str] = []
    for line in filter(None, map(str.strip, cell.split("\n"))):
        if line.startswith("#"):
            comment.append(line)
        elif found := _SCHEMA.fullmatch(line):
            restrictions, remark = notation.without_comment(found[3])
            comments, comment = (*comment, *filter(None, [remark])), []
            yield SchemaRow(found[1].lower() == "sure", found[2].strip(), restrictions, record.place, comments)
        else:
            hint = "Write each on a line of the cell, as in `ambiguous 12 2?1 : -, %`."
            raise LatticeError(f"`{line}` is not a schema", record.place, hint)
    record.below[:0] = comment
