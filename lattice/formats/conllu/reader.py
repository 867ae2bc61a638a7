"""Reading CoNLL-U, CoNLL-U Plus, and cupt, which adds a column of MWE labels. A run never looks at that column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ...caching.memo import Memo
from ...model.sentence import Sentence, Word, plain_reading
from ...text.errors import LatticeError, Place
from ...text.sources import BOM, Source
from ..malformed import as_malformed, tolerated
from ..options import FormatOptions
from .columns import HEAD, HEADER, STANDARD, Names, cells_of, checked_names, names_in, row_layout, split_lines
from .corefud import ENTITY_HEADER, NEW_DOCUMENT, Entities

_NO_WORD = re.compile(r"[0-9]{1,9}[-.][1-9][0-9]{0,8}")  # a range or an empty node; `1.0` is a spreadsheet's 1
_LABELLED = re.compile(r"(?:\*|[\t_ ;][0-9]+(?::[\w.]+)?)\s*$")  # a line that ends as one of cupt does
_SENTENCE_END = re.compile(r"\n(?![#\s]|[0-9]+[-.])[^\n\0]+\n[ \t\r]*\n(?=((?:#[^\n\0]*\n)*)[^#])")
_SENTENCE_ID = re.compile(r"^# *(?:source_)?sent_?id *[=:] *(.*?)\s*$", re.MULTILINE)


def read(source: Source, options: FormatOptions, format: str) -> Iterator[Sentence]:
    """Yield the sentences of a source in `format`, which is `conllu` or `cupt`. Each keeps all its lines as text."""

    def finished(flush: bool) -> Sentence:
        """Return the sentence that has been read. It has no mappings, since `@nsubj` is a relation here."""
        name = sentence_id(before)
        sentence = Sentence(
            words, before, format, file=source.name, id=name, flush=flush, mappings=False, inventory=inventory
        )
        sentence.bom = BOM * opens_file
        if plus:
            sentence.columns = plus.names
            if not fault:
                plus.standardise(sentence)
        if fault is None:
            return entities.linked(sentence, marked)
        comments = "".join([line for line in split_lines(before) if line.startswith("#")])
        entities.linked(Sentence([], comments, flush=flush), marked)  # they may open a document
        return as_malformed(sentence, fault)

    width, plus = row_layout(names_in(source.header) or STANDARD[format], format)
    inventory: set[str] = set()
    tags, numbers = Memo(partial(_tags, inventory)), Memo(_number)
    before, words = "", list[Word]()
    number, due, fault = source.start.line - 1, 0, None
    entities, marked, opens_file = Entities(), False, False
    for line in source.lines():
        number += 1
        if line[0] == BOM:  # another file starts here
            if words or before:
                yield finished(False)
            before, words, entities, marked, fault = "", [], Entities(), False, None
            line, opens_file, (width, plus) = line.lstrip(BOM), True, row_layout(STANDARD[format], format)
        if "Entity" in line:
            marked = True
        cells = plus.cells(line, len(words) + 1) if plus else line.split("\t")
        if len(cells) == width and numbers[cells[0]] == (due := len(words) + 1):
            head = numbers[cells[6]]
            if head is None and cells[6] not in ("_", "-", ""):
                message = f"HEAD is `{cells[6]}`, not a number or `_`"
                column = plus.names.index("HEAD") if plus else HEAD
                fault = fault or tolerated(cell_error(message, source, number, line, column), options)
            readings = (
                plain_reading((cells[2], tags[cells[3], cells[4], cells[5], cells[7]], None, 0.0, None, False, ())),
            )
            words.append(Word(cells[1], readings, readings, line, "", number, due, head))
            continue
        blank = not line.strip(" \t\r\n\0")
        if not (blank or fault):
            try:
                if not is_comment(line, source, number):
                    _check_row(line, plus.names if plus else STANDARD[format], len(words) + 1, source, number)
                elif HEADER.match(line):
                    place = Place(source.name, number, 1, line, len(line))
                    if words:
                        raise LatticeError("columns are named inside a sentence", place, "Leave a blank line first.")
                    width, plus = row_layout(checked_names(place, format), format)
            except LatticeError as error:
                fault = tolerated(error, options)
        if words:
            words[-1].after += line
        else:
            before += line
        if blank and (words or fault or line == "\0"):
            if line == "\0":
                number -= 1 + ends_mid_line(words, before)  # a NUL ends no line
            yield finished(line == "\0")
            before, words, marked, fault, opens_file = "", [], False, None, False
    if words or before:
        yield finished(False)


def ends_mid_line(words: list[Word], before: str) -> bool:
    """Return whether the NUL that ends this sentence has text before it on its line."""
    return (words[-1].source + words[-1].after if words else before)[-2:-1] not in ("\n", "")


def _number(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def sentence_id(comments: str) -> str:
    """Return the id that the comments before a sentence give it, or an empty string."""
    named = _SENTENCE_ID.search(comments)
    return named[1] if named else ""


def _tags(inventory: set[str], cells: tuple[str, str, str, str]) -> tuple[str, ...]:
    upos, xpos, features, relation = cells
    tags = [tag for tag in [upos, xpos, *features.split("|")] if tag not in ("_", "")]
    if relation not in ("_", ""):
        tags.append("@" + relation)
    inventory.update(tags)
    return tuple(tags)


def is_comment(line: str, source: Source, number: int) -> bool:
    """Return whether a line is a comment. `source` and `number` are for the error if it is a whole file."""
    refuse_bare_returns(line, source.name, number)  # a file with no line feed would pass for one long comment
    return line.startswith("#")


def refuse_bare_returns(line: str, file: str, number: int) -> None:
    """Raise an error if this line is really all the lines of a file whose lines end in a carriage return alone."""
    if "\r" in line.rstrip("\r\n") and not line.endswith("\n"):
        place = Place(file, number, line.index("\r") + 1, line)
        raise LatticeError("lines end in a carriage return alone", place, "Save the file with LF or CRLF line ends.")


def _check_row(line: str, names: Names, expected: int, source: Source, number: int) -> None:
    """Raise an error unless a row that is not the next word is a range or an empty node."""
    cells, width = cells_of(line), len(names)
    if len(cells) != width:
        found = f"{len(cells)} column{'s' if len(cells) > 1 else ''}"
        hint = "Columns are separated by single tabs, and an empty one is written `_`."
        if len(cells) == 10 and names == STANDARD["cupt"] and expected == 1 and not _LABELLED.search(line):
            hint = "A tab is missing, or this is CoNLL-U, to which `--to cupt` adds the column of MWE labels."
        raise cell_error(f"this line has {found}, not {width}", source, number, line, width, hint)
    if not _NO_WORD.fullmatch(cells[names.index("ID")]):
        raise number_error("ID", line, expected, source, number, names.index("ID"))


def number_error(column: str, line: str, expected: int, source: Source, number: int, cell: int = 0) -> LatticeError:
    """Return the error for a row whose number, in the column of this name, is not the `expected` one."""
    found = cells_of(line)[cell]
    hint = "Leave a blank line before a new sentence." if found == "1" else "Words count from 1 after each blank line."
    return cell_error(f"{column} is `{found}` where word {expected} is due", source, number, line, cell, hint)


def cell_place(file: str, number: int, line: str, cell: int) -> Place:
    """Return the place of a cell in its line, or of the last cell if the line has too few."""
    cells = cells_of(line)
    cell = min(cell, len(cells) - 1)
    return Place(file, number, sum(len(text) + 1 for text in cells[:cell]) + 1, line, len(cells[cell]))


def cell_error(message: str, source: Source, number: int, line: str, cell: int, hint: str = "") -> LatticeError:
    """Return an error that points at a cell of the line with this number."""
    return LatticeError(message, cell_place(source.name, number, line, cell), hint)


def cut(text: str, start: int, options: FormatOptions) -> int | None:
    """Return a place between two sentences. Coreference allows one only before a document with the same fields."""
    mark = text.find("Entity=") if "Entity=" in text else len(text)
    header = ENTITY_HEADER.search(text) if "global.Entity" in text else None
    for end in _SENTENCE_END.finditer(text, start):
        same_fields = header is None or header.start() >= end.end() or ENTITY_HEADER.search(end[1])
        unmarked = end.end() <= min(mark, header.start() if header else mark)
        if unmarked or (same_fields and NEW_DOCUMENT.search(end[1])):
            return end.end()
    return None
