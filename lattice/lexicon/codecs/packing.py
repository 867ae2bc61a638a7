"""The entries of one file as text, which is all that loading makes of most of them.

Entries that are described alike form a *group*: in a list, those with one class and category; in a `.mwe` file, those
with as many words and the same text after the `:`. Lark reads only the first entry of such a group, along with the
statements that are not plain entries. What is found here depends on no other file.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from ...text.documents import Document, Span
from ...text.row_warnings import RowWarnings
from ...text.trees import Token
from ..building.classes import PROPERTIES
from ..naming.citations import CITED_AS
from . import list_reader as txt_file

KEYWORDS = "CITATION CLASS FORMS HIDDEN INCLUDE LEMMA NOTATION PARADIGM PATTERN RELATION SPELLING TAG WITHOUT WORDS"
_ENTRY = re.compile(
    rf"^(?!(?:{KEYWORDS.replace(' ', '|')}|sure|ambiguous)[\s:]|\s)"
    r"([^\n:#\\\[\]{}]+):([^\n#\\]*)(?:#.*)?"  # its words, and the rest of its first line
    r"((?:\n(?:[^\S\n]*(?:#.*)?\n)*[^\S\n]+[^\s#].*)*)$"  # its indented lines
    r"(?:\n[^\S\n]*(?:#.*)?$)*\n?",  # the comments and empty lines that follow
    re.MULTILINE,
)
_PROPERTY = re.compile(rf"[,\n]\s*({'|'.join(PROPERTIES)})\s")
_Data = tuple[Any, ...]


class EntryLines:
    """The words of some entries, which are known by their numbers."""

    def __init__(self, data: _Data) -> None:
        self._texts: str = data[0]
        self._ends, self._offsets, self.groups = (memoryview(each).cast("I") for each in data[1:4])
        # What each group has in common: in a list, a category, a class and a part of speech; in a `.mwe` file, its
        # first entry's offset.
        self.heads: list[Any] = data[4]
        self.rests: list[list[Span]] = data[5]  # for each file that has these entries, the parts that are left to Lark
        self.warnings: list[tuple[str, tuple[Any, ...], str]] = data[6]  # each place is without its file

    def __len__(self) -> int:
        return len(self.groups)

    def __iter__(self) -> Iterator[tuple[str, int]]:
        """Yield the words of each entry, and its group."""
        return zip(self._texts.split("\n"), self.groups, strict=False)

    def token(self, number: int) -> Token:
        """Return the words of an entry as they stand in the file."""
        return "", self._texts[self._ends[number] + number : self._ends[number + 1] + number], self._offsets[number]


def of_list(document: Document) -> _Data:
    """Return the data of a list's `EntryLines`. The lines that its own syntax rules out are among the warnings."""
    texts, offsets, groups, warnings = [], array("I"), array("I"), RowWarnings()
    numbers: dict[tuple[str, Token | None, str], int] = {}
    for _, category, (_, text, offset), kind, pos in txt_file.read(document, warnings):
        texts.append(text)
        offsets.append(offset)
        groups.append(numbers.setdefault((category, kind, pos), len(numbers)))
    return (
        *packed(texts, offsets, groups),
        list(numbers),
        [],
        [(text, place[1:], hint) for text, place, hint in warnings],
    )


def of_statements(text: str) -> _Data:
    """Return the data of the `EntryLines` of a `.mwe` file."""
    texts, offsets, groups, heads, rest, taken = [], array("I"), array("I"), list[int](), [], 0
    firsts: dict[tuple[str, str, int], int] = {}
    numbers: dict[tuple[str, str, int], int] = {}
    for found in _ENTRY.finditer(text):
        (words, description, lines), (start, stop) = found.groups(), found.span()
        key = description, lines, len(words.split())
        if (group := numbers.get(key)) is None:
            if firsts.setdefault(key, start) == start or not _can_be_shared(description + lines):
                continue
            group = numbers[key] = len(heads)
            heads.append(firsts[key])
        if start > taken:
            rest.append((taken, start))
        taken = stop
        texts.append(words)
        offsets.append(start)
        groups.append(group)
    return *packed(texts, offsets, groups), heads, [[*rest, (taken, len(text))]], []


def _can_be_shared(description: str) -> bool:
    """A citation form is for one entry, and a property that is given twice has a warning on each."""
    properties = _PROPERTY.findall(description)
    return CITED_AS not in properties and len(set(properties)) == len(properties)


def packed(texts: list[str], offsets: array[int], groups: array[int]) -> tuple[str, bytes, bytes, bytes]:
    """Return the first items of the data of an `EntryLines`."""
    ends = array("I", accumulate(map(len, texts), initial=0))  # without the line feeds
    return "\n".join(texts), ends.tobytes(), offsets.tobytes(), groups.tobytes()
