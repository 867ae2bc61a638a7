"""Reading CoNLL-U, and cupt, which adds a column of MWE labels. A run never looks at that column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ..errors import LatticeError, Place
from ..memo import Memo
from ..model.sentence import Sentence, Word, plain_reading
from ..sources import BOM, Source
from .corefud import Entities
from .malformed import passed, tolerated
from .options import Options

COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC", "PARSEME:MWE"]
_NO_WORD = re.compile(r"[0-9]{1,9}[-.][0-9]{1,9}")  # a range or an empty node
_LABELLED = re.compile(r"(?:\*|[\t_ ;][0-9]+(?::[\w.]+)?)\s*$")  # a line that ends as one of cupt does
_SENTENCE_ID = re.compile(r"^# *(?:source_)?sent_?id *[=:] *(.*?)\s*$", re.MULTILINE)

split_lines = re.compile(r"[^\n\0]*\n|[^\n\0]+|\0").findall


def read(source: Source, options: Options, format: str) -> Iterator[Sentence]:
    width = 11 if format == "cupt" else 10
    inventory: set[str] = set()
    tags, numbers = Memo(partial(_tags, inventory)), Memo(_number)
    before, words = "", list[Word]()
    number, due, fault = source.start.line - 1, 0, None
    entities, marked = Entities(), False
    for line in source.lines():
        number += 1
        if "Entity" in line:
            marked = True
        cells = line.split("\t")
        if len(cells) == width and numbers[cells[0]] == (due := len(words) + 1):
            head = numbers[cells[6]]
            if head is None and cells[6] not in ("_", "-", ""):
                message = f"HEAD is `{cells[6]}`, not a number or `_`"
                fault = fault or tolerated(cell_error(message, source, number, line, 6), options)
            readings = (
                plain_reading((cells[2], tags[cells[3], cells[4], cells[5], cells[7]], None, 0.0, None, False, ())),
            )
            words.append(Word(cells[1], readings, readings, line, "", number, due, head))
            continue
        blank = not line.strip(" \t\r\n\0")
        if not (blank or fault):
            try:
                _check_other(line, width, len(words) + 1, source, number)
            except LatticeError as error:
                fault = tolerated(error, options)
        if words:
            words[-1].after += line
        else:
            before += line
        if blank and (words or fault or line == "\0"):
            if line == "\0":
                number -= 1 + ends_mid_line(words, before)  # a NUL ends no line
            yield _linked(_sentence(words, before, format, source, line == "\0", inventory), entities, marked, fault)
            before, words, marked, fault = "", [], False, None
    if words or before:
        yield _linked(_sentence(words, before, format, source, False, inventory), entities, marked, fault)


def ends_mid_line(words: list[Word], before: str) -> bool:
    """Whether the NUL that ends this sentence has text before it on its line."""
    return (words[-1].source + words[-1].after if words else before)[-2:-1] not in ("\n", "")


def _linked(sentence: Sentence, entities: Entities, marked: bool, fault: LatticeError | None) -> Sentence:
    """A malformed sentence mentions nothing, but its comments may still open a document."""
    if fault is None:
        return entities.linked(sentence, marked)
    comments = "".join([line for line in split_lines(sentence.before) if line.startswith("#")])
    entities.linked(Sentence([], comments, flush=sentence.flush), marked)
    return passed(sentence, fault)


def _number(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def _sentence(words: list[Word], before: str, format: str, source: Source, flush: bool, tags: set[str]) -> Sentence:
    """Here `@nsubj` is a relation, and no mapping."""
    return Sentence(
        words,
        before,
        format,
        file=source.name,
        id=sentence_id(before),
        flush=flush,
        mappings=False,
        inventory=tags,
    )


def sentence_id(comments: str) -> str:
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
    """A file with no line feed would pass for one long comment, so it is refused here."""
    if "\r" in line.rstrip("\r\n") and not line.endswith("\n"):
        place = Place(source.name, number, line.index("\r") + 1, line)
        raise LatticeError("lines end in a carriage return alone", place, "Save the file with LF or CRLF line ends.")
    return line.lstrip(BOM).startswith("#")


def _check_other(line: str, width: int, expected: int, source: Source, number: int) -> None:
    """A line that is not the next word must be a comment, a range or an empty node."""
    if is_comment(line, source, number):
        if line.startswith("# global.columns") and line.partition("=")[2].split() != COLUMNS[:width]:
            place = Place(source.name, number, 1, line, len(line))
            raise LatticeError("these columns cannot be read", place, f"Expected {' '.join(COLUMNS[:width])}.")
        return
    cells = line.split("\t")
    if len(cells) != width:
        found = f"{len(cells)} column{'s' if len(cells) > 1 else ''}"
        hint = "Columns are separated by single tabs, and an empty one is written `_`."
        if (len(cells), width) == (10, 11) and expected == 1 and not _LABELLED.search(line):
            hint = "A tab is missing, or this is CoNLL-U, to which `--to cupt` adds the column of MWE labels."
        raise cell_error(f"this line has {found}, not {width}", source, number, line, width, hint)
    if not _NO_WORD.fullmatch(cells[0]):
        raise number_error("ID", line, expected, source, number)


def number_error(column: str, line: str, expected: int, source: Source, number: int) -> LatticeError:
    found = line.partition("\t")[0]
    hint = "Leave a blank line before a new sentence." if found == "1" else "Words count from 1 after each blank line."
    return cell_error(f"{column} is `{found}` where word {expected} is due", source, number, line, 0, hint)


def cell_place(file: str, number: int, line: str, cell: int) -> Place:
    """Of the last cell, if the line has too few."""
    cells = line.rstrip("\r\n").split("\t")
    cell = min(cell, len(cells) - 1)
    return Place(file, number, sum(len(text) + 1 for text in cells[:cell]) + 1, line, len(cells[cell]))


def cell_error(message: str, source: Source, number: int, line: str, cell: int, hint: str = "") -> LatticeError:
    return LatticeError(message, cell_place(source.name, number, line, cell), hint)
