"""The reader of `.mwe` files, which Lark parses straight into statements.

A group has the entries with as many words and the same text after the `:`. A regex packs all but the
first of each, and Lark reads the rest of the file.
"""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ...text.documents import Document, Log
from ...text.trees import Token, tokens
from ..naming.citations import CITED_AS
from ..statements import KEYWORDS, PROPERTIES, ClassStatement, EntryStatement, LexiconInclude, SchemaLine, Statement
from .mwe_language import LANGUAGE, starts
from .mwe_writer import INDENT
from .packing import FileScan, Groups, LexiconFile, PackedEntries
from .records import Record, Transfer, Verbatim, with_comments

_ENTRY = re.compile(
    rf"^(?!(?:{'|'.join(KEYWORDS)}|sure|ambiguous)[\s:]|\s)"
    r"([^\n:#\\\[\]{}]+):([^\n#\\]*)(?:#.*)?"  # its words, and the rest of its first line
    r"((?:\n(?:[^\S\n]*(?:#.*)?\n)*[^\S\n]+[^\s#].*)*)$"  # its indented lines
    r"(?:\n[^\S\n]*(?:#.*)?$)*\n?",  # the comments and empty lines that follow
    re.MULTILINE,
)
_PROPERTY = re.compile(rf"[,\n]\s*({'|'.join(PROPERTIES)})\s")
_UNINDENTED = re.compile(
    r"^(sure|ambiguous) +(?:(?:in|any) order|(?:first|last) anywhere|connected|[0-9?*+]{2,}|\S+\(.*\))(?: [^:\n]*)?:",
    re.MULTILINE,
)
_NAMED = r"((?:[^\s\\]|\\.)+?)\s*(?<!\\):(?:\s+|$)(.*)"


def scan(documents: Sequence[Document]) -> FileScan:
    """Pack the entries of a file. The scan's rest is the offset of each template, and the spans that Lark must read."""
    texts, offsets, numbers, groups = [], array("I"), array("I"), Groups()
    text, spans, taken = documents[0].text, [], 0
    for found in _ENTRY.finditer(text):
        (words, description, lines), (start, stop) = found.groups(), found.span()
        key = description, lines, len(words.split())
        if (group := groups.get(key)) is None and _can_be_shared(description + lines):
            group = groups.start(key, start)
        if group is None:
            continue
        if start > taken:
            spans.append((taken, start))
        taken = stop
        texts.append(words)
        offsets.append(start)
        numbers.append(group)
    return FileScan.of(texts, offsets, numbers, (groups.templates, [*spans, (taken, len(text))]))


def _can_be_shared(description: str) -> bool:
    """Return whether entries may share a description. One with `cited-as` or a repeated property is for one alone."""
    properties = _PROPERTY.findall(description)
    return CITED_AS not in properties and len(set(properties)) == len(properties)


def read(documents: Sequence[Document], scan: FileScan | None, log: Log) -> LexiconFile:
    """Return the statements that a scan has left, or all of them if there is none."""
    (document,), (templates, spans) = documents, scan.rest if scan else ((), None)
    text, slipped = document.text, set()
    # A schema that is not indented would parse as an entry. Once reported, it is blanked.
    for slip in _UNINDENTED.finditer(document.text):
        start, hint = slip.start(), "Indent it under an entry or a class."
        log.error("syntax", document.error(Token("", slip[1], start), "this schema belongs to no entry", hint))
        line = text[start:].partition("\n")[0]
        slipped.add(max([0, *starts(text[:start])]))
        text = text[:start] + " " * len(line) + text[start + len(line) :]
    statements = list(LANGUAGE.parse(Document(document.name, text) if slipped else document, log, spans))
    for at, each in enumerate(statements if slipped else ()):
        start = text.rfind("\n", 0, next(tokens(each)).offset) + 1
        if start in slipped and isinstance(each, EntryStatement | ClassStatement):
            statements[at] = each._replace(description=each.description._replace(is_incomplete=True))
    entries = {each.words[0].offset: each for each in statements if isinstance(each, EntryStatement)}
    return LexiconFile(document, statements, PackedEntries(scan, [entries[at] for at in templates]) if scan else None)


def records(documents: Sequence[Document], transfer: Transfer) -> dict[Document, list[Record]]:
    """Return the statements of a file with their comments."""
    return {document: list(commented(document, LANGUAGE.parse(document))) for document in documents}


def commented(document: Document, statements: Sequence[Statement]) -> Iterator[Record]:
    """Yield the records of a `.mwe` text, given the statements that it parses into."""
    lines = _SourceLines(document)
    owners: dict[int, Record] = {}
    for statement in statements:
        record, span = lines.record(statement)
        owners |= dict.fromkeys(span, record)
    return with_comments(document, owners)


class _SourceLines:
    """The lines of a text, from which statements get back what the parser drops: comments, and the typed text."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._lines = ["", *document.text.split("\n")]  # so that they count from 1
        self._starts = [0, *accumulate([len(line) + 1 for line in self._lines[1:]])]

    def record(self, statement: Statement) -> tuple[Record, range]:
        """Return the record of a statement, and the numbers of its lines."""
        ends = {self._line(token): token.offset + len(token.text) for token in tokens(statement)}
        remarks = {line: self._remark(line, end) for line, end in ends.items()}
        first = min(ends)
        while not re.match(r"[^\s#]", self._lines[first]):  # its first line may have only a keyword
            first -= 1
        span, place = range(first, max(ends) + 1), self._document.place(next(tokens(statement)))
        if isinstance(statement, EntryStatement | ClassStatement):
            record = Record(statement, place)
            self._add_comments(record, first, remarks)
        else:
            record = Record(self._verbatim(span, remarks, isinstance(statement, LexiconInclude)), place)
        record.remark = remarks.get(first, "")
        return record, span

    def _line(self, token: Token) -> int:
        return bisect_right(self._starts, token.offset)

    def _remark(self, line: int, end: int) -> str:
        """Return the comment after the end of a line's last token. Before that, a `#` may be part of a token."""
        return "".join(self._lines[line][end - self._starts[line - 1] :].partition("#")[1:]).strip()

    def _code(self, line: int, remarks: dict[int, str]) -> str:
        text = self._lines[line]
        return text[: text.rindex(remarks[line])] if remarks.get(line) else text

    def _verbatim(self, span: range, remarks: dict[int, str], is_path: bool) -> Verbatim:
        keyword, *rest = self._code(span[0], remarks).split(None, 1)
        value = "".join(rest)
        value = value.rstrip() if not value.rstrip().endswith("\\") else value
        found = None if is_path else re.fullmatch(_NAMED, value)
        lines = tuple([self._lines[line].removeprefix(INDENT) for line in span[1:]])
        return Verbatim(keyword, found[1], found[2], lines) if found else Verbatim(keyword, "", value, lines)

    def _add_comments(self, record: Record, previous: int, remarks: dict[int, str]) -> None:
        """Give each schema the comments above and beside it. Those of a property go below the statement."""
        items = []
        for item in record.description.items:
            line = self._line(next(tokens(item)))
            comments = [text.strip() for text in self._lines[previous + 1 : line] if text.strip()]
            comments += [remarks[line]] if remarks[line] and line > previous else []
            previous = line
            if isinstance(item, SchemaLine):
                typed = self._code(line, remarks).partition(":")[2].strip()
                item = item._replace(typed=typed, comment="\n".join(comments))
            else:
                record.below += comments
            items.append(item)
        record.description = record.description._replace(items=tuple(items))
