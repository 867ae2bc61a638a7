"""The reader of sheets and databases, which gives the statements in their rows places, and packs their entries.

A message shows a row as the lines that a `.mwe` file would have for it, and counts its column there. So each record is
laid out as such lines, and its tokens get their offsets in them. Lark sees only the cells that hold schemas, and those
of statements such as `TAG`.
"""

from __future__ import annotations

import io
import marshal
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place
from ...text.trees import Damaged, Token, as_data, tokens, with_tokens
from ..file_kinds import DATABASES, TableDocument, TableSource, suffix
from ..naming.citations import CITED_AS
from ..statements import EntryStatement, Statement, from_data
from .mwe_language import LANGUAGE
from .mwe_reader import commented
from .mwe_writer import ending, indented, lines_of, schema_lines
from .packing import FileScan, Groups, LexiconFile, PackedEntries, shifted, words_at
from .records import CLASS, COMMENT, Record, Transfer, Verbatim, changes_kind, opens_paragraph
from .table_cells import OWNER, Repeat, RowComments, TableNotes, parsed_schemas

_has_marks = re.compile(r"[\\\[\]{}]").search  # an entry with an escape, a slot or an inner entry is never packed


def document_data(source: TableSource) -> tuple[Any, ...]:
    """Read a table, and return the data of its `TableDocument`."""
    return _Listing(source, packs=True).data()


def read(documents: Sequence[TableDocument], scan: FileScan | None, log: Log) -> LexiconFile:
    """Return the statements that a scan has left, or read all the rows again if there is none."""
    (document,) = documents
    if scan:
        statements = from_data(marshal.loads(scan.rest[0]))
        packed = PackedEntries(scan, [statements[at] for at in scan.rest[1]])
        file = LexiconFile(document, statements, packed, scan.remarks(document))
    else:
        listing = _Listing(document.source, packs=False)
        shown = TableDocument(document.source, listing.data())
        file = LexiconFile(shown, listing.statements, None, listing.notes.warnings)
    for statement in file.statements:
        if isinstance(statement, Damaged):
            LANGUAGE.parse(_ShownStatement(file.document, statement.source), log, cached=False)  # reports its errors
    return file


def records(documents: Sequence[TableDocument], transfer: Transfer) -> dict[Document, list[Record]]:
    """Return the statements of a table with their comments. Its other columns and tables are losses.

    An empty comment stands for an empty line, and is kept only where a writer would not put one anyway.
    """
    listing, found = _Listing(documents[0].source, packs=False), list[Record]()
    document, is_apart = TableDocument(documents[0].source, listing.data()), False
    for record in listing.records:
        own = _records_of(record, document)
        if is_apart and found and own and not opens_paragraph(found[-1], own[0]):
            found.append(Record.comment(own[0].place))
        found += own
        is_apart = not own
    transfer.losses.extend(listing.notes.unread)
    return {documents[0]: found}


def _rows(source: TableSource, notes: TableNotes) -> Iterator[Record | Repeat]:
    """Yield the rows of a table in order, and complete the notes meanwhile. Only the reader in use is imported."""
    if suffix(source.path) in DATABASES:
        from .sqlite_reader import read
    else:
        from .sheet_reader import read
    return read(source, notes)


def _records_of(record: Record, document: Document) -> list[Record]:
    """Return the records that a row stands for, as a `.mwe` file would give them. An empty comment has none."""
    if not isinstance(record.statement, Verbatim):
        return [replace(record, place=document.place(next(tokens(record.statement))))]
    text = Document(document.name, "\n".join(lines_of(record, ())))  # its cells may hold further comments
    found = commented(text, LANGUAGE.parse(text, cached=False) if record.keyword != COMMENT else ())
    return [replace(each, place=record.place._replace(column=each.place.column)) for each in found]


class _ShownStatement(Document):
    """One statement of a document, whose tokens have the places that they have there."""

    def __init__(self, whole: Document, source: Token) -> None:
        is_last = source.offset + len(source.text) == len(whole.text)
        super().__init__(whole.name, source.text + "#" * (not is_last))  # or an error would be at the end of the file
        self._whole, self._start = whole, source.offset

    def place(self, token: Token) -> Place:
        return self._whole.place(token._replace(offset=self._start + token.offset))


class _Ending(NamedTuple):
    """All of an entry or a class that comes after its words or its name, as it is shown."""

    record: Record  # which is kept, since its `id` stands for it
    first: str  # the rest of the first line
    schemas: str  # the lines of its schemas
    rows: list[int]  # of those lines
    tables: bytes  # of the first line and those


class _Listing:
    """The statements of a table, and the text that shows them, with the row that each of its lines came from."""

    def __init__(self, source: TableSource, packs: bool) -> None:
        """Read the table. With `packs`, the entries that are described alike are packed."""
        self.notes = TableNotes([], [])
        self.statements: list[Statement] = []
        self.records: list[Record] = []  # of all that is not packed
        self._packs = packs
        self._text, self._size = io.StringIO(newline=""), 0
        self._rows, self._tables = array("q"), bytearray()  # for each line; a table is an index among the names
        self._names: dict[str, int] = {}
        self._before: Record | None = None
        self._endings: dict[int, _Ending] = {}
        self._words, self._offsets, self._numbers, self._groups = list[str](), array("I"), array("I"), Groups()
        for row in _rows(source, self.notes):
            try:
                if isinstance(row, Record):
                    self._add(row)
                else:
                    self._add_repeat(*row)
            except RecursionError:
                place = (row if isinstance(row, Record) else row[0]).place
                raise LatticeError("this statement nests its brackets or definitions too deeply", place) from None

    def _add(self, record: Record) -> None:
        """Add a row that was read in full."""
        if not isinstance(record.statement, Verbatim):
            own = self._ending(record)
            self._add_described(own, record.name, record.place.line, (), (record.above, record.remark, record.below))
            return
        lines = lines_of(replace(record, above=[]), ())
        if lines or record.above:
            self._open(record, record.above, record.place)
        self._before, start = record, self._size
        text = self._write(lines, record.place)
        self.records.append(record)
        try:
            parsed = LANGUAGE.parse(Document("", text), cached=False) if record.keyword != COMMENT else ()
            self.statements += [shifted(statement, start) for statement in parsed]
        except LatticeError:
            self.statements.append(Damaged(Token("", text, start)))

    def _add_repeat(
        self, model: Record, words: str, row: int, rows: Sequence[int], comments: RowComments | None
    ) -> None:
        """Add an entry that is like an earlier one."""
        if (own := self._endings.get(id(model))) is None:
            own = self._endings[id(model)] = self._ending(model)
        self._add_described(own, words, row, rows or [row] * len(own.rows), comments)

    def data(self) -> tuple[Any, ...]:
        """Return all that a `TableDocument` holds."""
        rest = marshal.dumps(as_data(tuple(self.statements))) if self._packs else b"", self._groups.templates
        scan = FileScan.of(self._words, self._offsets, self._numbers, rest, self.notes.warnings)
        return self._text.getvalue(), self._rows.tobytes(), bytes(self._tables), list(self._names), tuple(scan)

    def _ending(self, record: Record) -> _Ending:
        lines, places = list[str](), list[Place]()
        for schema, place in zip(record.description.schemas, record.schema_places, strict=True):
            lines += indented(schema_lines([schema]))
            places += [place] * (len(lines) - len(places))
        tables = bytes([self._table(place) for place in [record.place, *places]])
        schemas = "".join([f"{line}\n" for line in lines])
        return _Ending(record, ending(record), schemas, [place.line for place in places], tables)

    def _add_described(
        self, own: _Ending, name: str, row: int, rows: Sequence[int], comments: RowComments | None
    ) -> None:
        """Add an entry or a class. `rows` are those of its schemas, if they are not the ending's."""
        model, first, schemas, _, tables = own
        if comments or self._before is not model:
            self._open(model, comments[0] if comments else [], model.place._replace(line=row))
        is_entry, start = type(model.statement) is EntryStatement, self._size
        remark = f"  {comments[1]}" if comments and comments[1] else ""
        text = f"{'' if is_entry else 'CLASS '}{name} :{first}{remark}\n{schemas}"
        self._size += self._text.write(text)
        self._tables += tables
        self._rows.append(row)
        if schemas:
            self._rows.extend(rows or own.rows)
        if comments and comments[2]:
            self._write(indented(comments[2]), model.place._replace(line=row))
        if self._packs and is_entry and not _has_marks(name):
            key = first, schemas, name.count(" ")
            if (group := self._groups.get(key)) is None and CITED_AS not in model.properties:
                group = self._groups.start(key, len(self.statements))
            if group is not None:
                self._words.append(f"{name} ")  # all that stands before the `:`
                self._offsets.append(start)
                self._numbers.append(group)
                return
        self._add_statement(model, name, Token("", text, start), comments or ([], "", []))

    def _add_statement(self, model: Record, name: str, shown: Token, comments: RowComments) -> None:
        """Add an entry or a class that is not packed, with the offsets that its tokens have as it is `shown`."""
        if isinstance(parsed := parsed_schemas(model), LatticeError):
            self.statements.append(Damaged(shown))
            return
        statement, at = model.statement, len("CLASS ") * (model.keyword == CLASS)
        assert not isinstance(statement, Verbatim)
        if isinstance(statement, EntryStatement) and name != model.name:
            statement = statement._replace(words=words_at(name, 0))

        def placed(token: Token) -> Token:
            nonlocal at
            at = shown.text.index(token.text, at) + len(token.text)
            return token._replace(offset=shown.offset + at - len(token.text))

        own, below = model.description, shown.offset + shown.text.index("\n") + 1 - len(OWNER)
        statement = with_tokens(statement._replace(description=own._replace(items=tuple(own.properties))), placed)
        schemas = [
            shifted(line, below)._replace(typed=cell.typed, comment=cell.comment)
            for line, cell in zip(parsed, own.schemas, strict=True)
        ]
        items = (*statement.description.items, *schemas)
        statement = statement._replace(description=statement.description._replace(items=items))
        self.statements.append(statement)
        self.records.append(Record(statement, model.place, *comments, model.lemma_ids))

    def _open(self, record: Record, above: list[str], place: Place) -> None:
        """Write what comes before the first line of a record."""
        is_paragraph = self._before and self._size and (above or changes_kind(self._before, record))
        self._before = record
        self._write([""] * bool(is_paragraph) + above, place)

    def _write(self, lines: list[str], place: Place) -> str:
        """Write some lines that came from one row, and return their text."""
        text = "".join([f"{line}\n" for line in lines])
        self._size += self._text.write(text)
        for _ in lines:
            self._rows.append(place.line)
            self._tables.append(self._table(place))
        return text

    def _table(self, place: Place) -> int:
        return self._names.setdefault(place.table, len(self._names))
