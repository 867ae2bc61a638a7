"""Packing the entries of `.edbl` files: those whose rows are written plainly, a line each, with components in order.

A group has the entries with one homograph number, the same signs and the same schemas. Lark reads its template, and
all the rows that are not packed.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from itertools import compress, groupby
from operator import itemgetter

from ...caching.memo import Memo
from ...text.documents import Document, Span
from ..entry import MOST_NUMBERED
from .packing import FileScan, Groups, JoinedDocuments

_WORD = r"[^\s,<>()#\\/|{}\[\]]+"
_END = r">[ \t]*\n"
_COMPONENT = rf" *[1-9], *{_WORD}, *[+-], *(?:{_WORD})?, *[0-9]*{_END}"
_SCHEMA = rf" *[1-9?*]+, *[+-], *\([^<>#\n]*\){_END}"
_RUN = re.compile(  # of rows of one kind for one entry, and the comments after them
    r"^(<([^,<>()#\n]+), *(0|[1-9][0-9]{0,5}),)"
    rf"(?:({_COMPONENT}(?:\1{_COMPONENT})*)|({_SCHEMA}(?:\1{_SCHEMA})*))(?:(?:#.*)?\n)*",
    re.MULTILINE,
)
_OPENING = re.compile(r"<(?=([^,<>()]+),\s*([^,<>()]+),)")  # of any row, and perhaps of what is none
_FORM = re.compile(r"<([^,<>()]+),")
_POSITIONS = list("123456789")


def key_of(form: str, homograph: str) -> str:
    """Return what the rows of one entry have in common."""
    return f"{' '.join(form.split())},{homograph.strip().lstrip('0') or 0}"


def are_independent(documents: Sequence[Document]) -> bool:
    """Return whether no canonical form has rows in two of these files."""
    *smaller, largest = sorted([document.text for document in documents], key=len)
    forms = [{" ".join(form.split()) for form in set(_FORM.findall(text))} for text in smaller]
    seen = set[str]().union(*forms)
    of_largest = (" ".join(form.split()) for form, _ in groupby(map(itemgetter(1), _FORM.finditer(largest))))
    return len(seen) == sum(map(len, forms)) and seen.isdisjoint(of_largest)


def scan(documents: Sequence[Document]) -> FileScan:
    """Pack the entries of some files. The scan's rest is the key of each template, and the spans left to Lark."""
    entries, starts = _PlainRows(), JoinedDocuments(documents).starts
    runs = [entries.add(document.text, start) for document, start in zip(documents, starts, strict=False)]
    is_packed, numbers, templates = entries.grouped()
    spans = [_rest(own, is_packed, len(document.text)) for own, document in zip(runs, documents, strict=True)]
    words, offsets = list(compress(entries.words, is_packed)), array("I", compress(entries.offsets, is_packed))
    return FileScan.of(words, offsets, numbers, (templates, spans))


class _PlainRows:
    """The entries that have plainly written rows, each known by its number."""

    def __init__(self) -> None:
        self.words: list[str] = []  # as in a `.mwe` file
        self.offsets = array("I")
        self._numbers: dict[str, int] = {}  # by their keys
        self._signs: list[str] = []
        self._schemas: list[str] = []
        self._unusual: set[str] = set()  # the keys of the entries that are left to Lark
        self._shared: Memo[str, str] = Memo(str)  # so that equal texts take room once

    def add(self, text: str, offset: int) -> array[int]:
        """Take in a file that starts at an offset. Return the start, the stop and the entry of each run of its rows."""
        runs, taken, numbers, shared = array("I"), 0, self._numbers, self._shared
        for found in _RUN.finditer(text):
            (opening, form, homograph, components, schemas), (start, stop) = found.groups(), found.span()
            if start > taken:
                self._pass_over(text[taken:start])
            taken, key = stop, f"{form},{homograph}"
            if (number := numbers.setdefault(key, len(numbers))) == len(self.words):
                self.words.append("")
                self._signs.append("")
                self._schemas.append("")
                self.offsets.append(offset + start + 1)
                if form != " ".join(form.split()):
                    self._unusual.update([key, key_of(form, homograph)])
            runs.extend((start, stop, number))
            if schemas:
                self._schemas[number] = shared[self._schemas[number] + schemas.replace(opening, "")]
                continue
            fields = components.replace(opening, ",").replace(" ", "").split(",")  # five for each row
            forms, lemmas, signs = fields[1::5], fields[3::5], shared["".join(fields[2::5])]
            if self.words[number] or fields[::5] != _POSITIONS[: len(signs)] or " ".join(forms) != form:
                self._unusual.add(key)
            self.words[number] = form if forms == lemmas else " ".join(map(_spelt, forms, lemmas))
            self._signs[number] = signs
        self._pass_over(text[taken:])
        return runs

    def _pass_over(self, text: str) -> None:
        self._unusual.update([key_of(*found) for found in _OPENING.findall(text)])

    def grouped(self) -> tuple[bytearray, array[int], list[str]]:
        """Return whether each entry is packed, the group of each that is, and the key of each group's template."""
        is_packed, numbers, groups = bytearray(len(self.words)), array("I"), Groups()
        for number, (key, signs, schemas) in enumerate(zip(self._numbers, self._signs, self._schemas, strict=True)):
            if schemas and 2 <= len(signs) <= MOST_NUMBERED and key not in self._unusual:
                kind = key.rpartition(",")[2], signs, schemas
                if (group := groups[kind] if kind in groups else groups.start(kind, key)) is not None:
                    is_packed[number] = True
                    numbers.append(group)
        return is_packed, numbers, groups.templates


def _spelt(form: str, lemma: str) -> str:
    return form if lemma in ("", form) else f"{form}/{lemma}"


def _rest(runs: array[int], is_packed: bytearray, size: int) -> list[Span]:
    """Return the spans of a file that are outside the runs of its packed entries."""
    rest, taken = [], 0
    for start, stop, number in zip(*[iter(runs)] * 3, strict=True):
        if is_packed[number]:
            if start > taken:
                rest.append((taken, start))
            taken = stop
    return [*rest, (taken, size)]
