"""The reader of lists: one expression a line, and perhaps its category, in a `.txt`, `.csv` or `.tsv` file.

A line that cannot be used is left out with a warning, and never stops the rest from loading. A group has the lines
with one class, category and part of speech, and all of them are packed.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence

from ...model.without import KEYWORD, lexicon_lines
from ...text.delimited import plain
from ...text.documents import Document, Log
from ...text.errors import Place
from ...text.row_warnings import RowWarnings
from ...text.trees import Token, as_data
from ..entry import MOST_COMPONENTS, Entry
from ..statements import (
    DEFAULT_CLASS,
    DICTIONARY,
    LITERAL,
    NOTATION,
    EntryStatement,
    ListColumns,
    OwnDescription,
    Property,
    from_data,
    name_of,
)
from .escaping import as_value, comment_lines, escaped
from .headings import TAGS, as_category, respelling
from .list_cells import ListCells
from .packing import FileScan, LexiconFile, PackedEntries, words_at
from .records import Record, Transfer, Verbatim, place_key, schema_line, with_comments

_CONTROL = re.compile(r"[\0-\x08\x0e-\x1b]")
_JOINED = re.compile(r"\w[-‐‑'’ʼ_]+\w")  # a word that an analyser may cut into several
_LONGEST_CATEGORY = 4  # words; a longer cell is a gloss
_NO_CATEGORY = ("-", "–", "—", "?", "N/A", "n/a", "NaN", "nan", "NULL", "\\N")


def scan(documents: Sequence[Document]) -> FileScan:
    """Pack the lines of a list. The scan's rest is the description of each group."""
    cells = ListCells(documents[0], warnings := RowWarnings())
    lines, starts, categories, kinds = cells.lines, cells.starts, {"": ""}, dict[str, Token]()
    texts, offsets, numbers = [], array("I"), array("I")
    groups: dict[tuple[Token | None, str, str, str], int] = {}
    for index, expression, category, pos, named in cells:
        words, kind = expression.split(), cells.class_name
        is_doubtful = ":" in expression or '"' in expression or not expression.isprintable()
        is_plain = 2 <= len(words) <= MOST_COMPONENTS and words[-1] not in TAGS and not is_doubtful
        if not (is_plain or _is_usable(cells, index, expression.strip(), bool(category))):
            continue
        if named:
            kind = kinds.get(named) or kinds.setdefault(named, cells.token(index, named))
        if category not in categories:
            categories[category] = _category(cells, index, category)
        if pos not in categories:
            categories[pos] = _category(cells, index, pos)
        column = lines[index].find(words[0])
        texts.append(" ".join(words))
        offsets.append(starts[index] + index + (column if column > 0 else 0))
        numbers.append(groups.setdefault((kind, categories[category], categories[pos], named), len(groups)))
    descriptions = [
        OwnDescription(kind, (), ListColumns(category, pos, as_category(named)))
        for kind, category, pos, named in groups
    ]
    return FileScan.of(texts, offsets, numbers, as_data(tuple(descriptions)), warnings)


def read(documents: Sequence[Document], given: FileScan | None, log: Log) -> LexiconFile:
    """Return the lines of a list as they are packed in a scan, or all as statements if there is none."""
    found = given or scan(documents)
    packed = PackedEntries(found, [EntryStatement((), description) for description in from_data(found.rest)])
    statements = [] if given else list(map(packed.statement, range(len(packed))))
    return LexiconFile(documents[0], statements, packed if given else None, found.remarks(documents[0]))


def records(documents: Sequence[Document], transfer: Transfer) -> dict[Document, list[Record]]:
    """Return the lines of a list as ordinary entries. Its headings, further columns and unusable lines are comments."""
    owners = {record.place.line: record for record in _records(documents[0], transfer)}
    return {documents[0]: list(with_comments(documents[0], owners))}


def _records(document: Document, transfer: Transfer) -> Iterator[Record]:
    for statement in read([document], None, Log()).statements:
        assert isinstance(statement, EntryStatement)
        text = " ".join([word.text for word in statement.words])
        place = document.place(Token("", text, statement.words[0].offset))
        if entry := transfer.entries.get(place_key(place)):
            yield _record(text, statement.description, place, entry, transfer)
    for name, is_file, at in lexicon_lines(document, is_list=True):
        assert at is not None
        value = "FILE " * is_file + re.sub("[:#]", r"\\\g<0>", name)
        remark = " ".join(comment_lines(at.text[at.column - 1 + at.width :]))
        yield Record(Verbatim(KEYWORD, "", value), at, remark=remark)


def _record(text: str, description: OwnDescription, place: Place, entry: Entry, transfer: Transfer) -> Record:
    """Return a line with the class, the properties and the schema by which it has loaded as this entry."""
    assert description.listed is not None
    kind, (category, pos, _) = description.parent, description.listed
    if kind and name_of(kind) not in transfer.classes:  # The cell was taken for a category.
        category, kind = entry.tags[0], None
    properties = {
        NOTATION: ([DICTIONARY] if kind else [LITERAL, DICTIONARY]) * entry.is_variant,
        "category": [as_value(category)] * bool(category and (kind or category != "MWE")),
        "pos": [as_value(pos)] * bool(pos),
    }
    items = tuple([Property.of(name, values) for name, values in properties.items() if values])
    if entry.is_variant:
        words, own = re.sub("[:#]", r"\\\g<0>", text), OwnDescription(kind or Token("", DEFAULT_CLASS, 0), items)
    else:
        words = " ".join(map(escaped, text.split()))
        own = OwnDescription(None, (*items, schema_line(False, "in order", "~")))
    rest = place.text.replace('""', '"')
    for word in [*text.split(), category or "MWE", *filter(None, [pos])]:
        rest = re.sub(rf"(?<![^\s\";,]){re.escape(word)}(?![^\s\";,])", "", rest, count=1)
    remark = " ".join(comment_lines(re.sub(r'^[\s";,]+', "", rest)))
    return Record(EntryStatement(words_at(words, 0), own), place, remark=remark)


def _is_usable(cells: ListCells, index: int, expression: str, has_category: bool) -> bool:
    """Return whether an expression can be an entry, and report what is wrong or doubtful in it."""
    words = expression.split()
    if not words:
        cells.leave_out(index, "have no expression", "this row has no expression")
    elif control := _CONTROL.search(expression):
        message = f"there is an invisible control character here, U+{ord(control[0]):04X}"
        cells.leave_out(index, "have a control character", message, "Delete the character.", control[0])
    elif len(words) == 1 and not (cells.class_name or _JOINED.search(expression)):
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
