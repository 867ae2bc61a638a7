"""The entries of an `.edbl` file as text: those whose rows are written plainly, a line each, with components in order.

A group has the entries with one homograph number, the same signs and the same schemas. Lark reads its first entry, and
all the rows that are not taken here.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any

from ...caching.memo import Memo
from ...text.documents import Document, Span
from ..entry import MOST_NUMBERED
from .packing import packed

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
_ANY_SCHEMA = re.compile(r"^[^#\n]*\(", re.MULTILINE)
_ANY_COMPONENT = re.compile(rf",{_COMPONENT}")
_POSITIONS = list("123456789")


def key_of(form: str, homograph: str) -> str:
    """Return what the rows of one entry have in common."""
    return f"{' '.join(form.split())},{homograph.strip().lstrip('0') or 0}"


def together(documents: Sequence[Document]) -> Iterator[list[Document]]:
    """Yield the files one by one, but a table of components together with a table of schemas."""
    schemas = [each for each in documents if _ANY_SCHEMA.search(each.text)]
    waiting = [each for each in schemas if not _ANY_COMPONENT.search(each.text)]
    partners = {}
    for document in documents:
        later = [each for each in waiting if documents.index(each) > documents.index(document)]
        if document not in schemas and later:
            partners[document] = later[0]
            waiting.remove(later[0])
    for document in documents:
        if document not in partners.values():
            yield [document, *([partners[document]] if document in partners else [])]


def scanned(texts: Sequence[str]) -> tuple[Any, ...]:
    """Return the data of the `EntryLines` of a file. A further text may have schemas of its entries."""
    entries = _Entries()
    runs = [entries.add(text, is_first=not number) for number, text in enumerate(texts)]
    is_taken, groups, heads = entries.grouped()
    rests = [_rest(own, is_taken, len(text)) for own, text in zip(runs, texts, strict=True)]
    words, offsets = list(compress(entries.words, is_taken)), array("I", compress(entries.offsets, is_taken))
    return *packed(words, offsets, groups), heads, rests, []


class _Entries:
    def __init__(self) -> None:
        self.words: list[str] = []  # as in a `.mwe` file
        self.offsets = array("I")
        self._numbers: dict[str, int] = {}  # by their keys
        self._signs: list[str] = []
        self._schemas: list[str] = []
        self._unusual: set[str] = set()  # the keys of the entries that are left to Lark
        self._shared: Memo[str, str] = Memo(str)  # so that equal texts take room once

    def add(self, text: str, is_first: bool) -> array[int]:
        """Return the start, the stop and the entry of each run of rows, one after another."""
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
                self.offsets.append(start + 1)
                if not is_first or form != " ".join(form.split()):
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

    def grouped(self) -> tuple[bytearray, array[int], list[tuple[str, int, str]]]:
        """Return whether each entry is kept as text, the group of each that is, and the heads of the groups.

        A head has the key of the group's first entry, its homograph number, and the signs of its components.
        """
        is_taken, groups, heads = bytearray(len(self.words)), array("I"), list[tuple[str, int, str]]()
        firsts, numbers = dict[tuple[str, str, str], str](), dict[tuple[str, str, str], int]()
        for number, (key, signs, schemas) in enumerate(zip(self._numbers, self._signs, self._schemas, strict=True)):
            if not schemas or not 2 <= len(signs) <= MOST_NUMBERED or key in self._unusual:
                continue
            kind = key.rpartition(",")[2], signs, schemas
            if (group := numbers.get(kind)) is None:
                if firsts.setdefault(kind, key) == key:
                    continue
                group = numbers[kind] = len(heads)
                heads.append((firsts[kind], int(kind[0]), signs))
            is_taken[number] = True
            groups.append(group)
        return is_taken, groups, heads


def _spelt(form: str, lemma: str) -> str:
    return form if lemma in ("", form) else f"{form}/{lemma}"


def _rest(runs: array[int], is_taken: bytearray, size: int) -> list[Span]:
    rest, taken = [], 0
    for start, stop, number in zip(*[iter(runs)] * 3, strict=True):
        if is_taken[number]:
            if start > taken:
                rest.append((taken, start))
            taken = stop
    return [*rest, (taken, size)]
