"""The records of a `.mwe` file, or of the transcript of a table. It is known to load."""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate

from ...lexicon.codecs.mwe_reader import LANGUAGE, name_of
from ...lexicon.codecs.mwe_writer import INDENT
from ...lexicon.codecs.records import CLASS, ENTRY, Record, SchemaRow
from ...lexicon.codecs.table_document import Transcript
from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.trees import Node, tokens
from .comments import with_comments

_NAMED = re.compile(r"((?:[^\s\\]|\\.)+?)\s*(?<!\\):(?:\s+|$)(.*)")


def records(document: Document) -> list[Record]:
    return _File(document).records()


class _File:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._lines = ["", *document.text.split("\n")]  # so that they count from 1
        self._starts = [0, *accumulate([len(line) + 1 for line in self._lines[1:]])]

    def records(self) -> list[Record]:
        owners: dict[int, Record] = {}
        for statement in LANGUAGE.parse(self._document):
            ends = {self._line(offset): offset + len(text) for _, text, offset in tokens(statement)}
            remarks = {line: self._remark(line, end) for line, end in ends.items()}
            first = min(ends)
            while not re.match(r"[^\s#]", self._lines[first]):  # its first line may have only a keyword
                first -= 1
            span = range(first, max(ends) + 1)
            is_described = statement[0] in ("entry", "kind")
            record = (self._described if is_described else self._other)(statement, span, remarks)
            record.remark = remarks.get(first, "")
            owners |= dict.fromkeys(span, record)
        return with_comments(self._document, owners)

    def _line(self, offset: int) -> int:
        return bisect_right(self._starts, offset)

    def _remark(self, line: int, end: int) -> str:
        """Before the end of a line's last token, a `#` may be part of one."""
        return "".join(self._lines[line][end - self._starts[line - 1] :].partition("#")[1:]).strip()

    def _code(self, line: int, remarks: dict[int, str]) -> str:
        text = self._lines[line]
        return text[: text.rindex(remarks[line])] if remarks.get(line) else text

    def _other(self, statement: Node, span: range, remarks: dict[int, str]) -> Record:
        """Any statement is a keyword, perhaps a name and a colon, and the rest as it is written."""
        keyword, *rest = self._code(span[0], remarks).split(None, 1)
        value = "".join(rest)
        value = value.rstrip() if not value.rstrip().endswith("\\") else value
        found = _NAMED.fullmatch(value) if statement[0] != "include" else None
        record = Record(keyword, found[1] if found else "", self._document.place(next(tokens(statement))))
        record.value = found[2] if found else value
        record.lines = [self._lines[line].removeprefix(INDENT) for line in span[1:]]
        return record

    def _described(self, statement: Node, span: range, remarks: dict[int, str]) -> Record:
        kind, name, (_, parent, *items) = statement
        place = self._document.place(next(tokens(statement)))
        if kind == "entry":
            record = Record(ENTRY, " ".join([word[1] for word in name[1:]]), place)
            if isinstance(self._document, Transcript):
                record.units = self._document.units.get(str(place), ())
        else:
            record = Record(CLASS, name_of(name), place)
        record.parent = name_of(parent) if parent else ""
        previous = span[0]
        for item in items:
            line = self._line(next(tokens(item))[2])
            comments = [text.strip() for text in self._lines[previous + 1 : line] if text.strip()]
            comments += [remarks[line]] if remarks[line] and line > previous else []
            previous = line
            if item[0] == "schema":
                record.schemas += self._schemas(item, self._code(line, remarks), tuple(comments))
            elif item[0] == "property":
                _add_property(record, item)
                record.below += comments
            else:
                raise LatticeError("this line cannot be converted", self._document.place(next(tokens(item))))
        return record

    def _schemas(self, item: Node, code: str, comment: tuple[str, ...]) -> list[SchemaRow]:
        """One for each order. Those behind `else` stay with the one before it."""
        _, sureness, (_, *orders), _ = item
        rows, is_fallback, restrictions = list[SchemaRow](), False, code.partition(":")[2].strip()
        for token in orders:
            order, is_fallback = name_of(token), is_fallback or token[0] == "ELSE"
            if is_fallback:
                rows[-1] = rows[-1]._replace(order=f"{rows[-1].order} {order}")
            else:
                place = self._document.place(token)
                rows.append(SchemaRow(sureness[1] == "sure", order, restrictions, place, () if rows else comment))
        return rows


def _add_property(record: Record, item: Node) -> None:
    """A later value replaces an earlier one, except that of `no`, which adds to it."""
    name, *values = [token[1] for token in tokens(item)]
    earlier = [record.properties[name]] if name == "no" and name in record.properties else []
    record.properties[name] = " ".join([*earlier, *values])
