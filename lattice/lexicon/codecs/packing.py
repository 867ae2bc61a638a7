"""What a reader gives for one file: its statements, and the entries that it has packed as text.

A dictionary has hundreds of thousands of entries, which differ in little but their words. Entries that are described
alike form a *group*. Of each group one entry is a full statement, its *template*, and the others are only their words
and their offsets. Packing merely skips work: a packed entry becomes a statement like any other when it is needed.
"""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from ...text.documents import Document
from ...text.errors import Place
from ...text.row_warnings import Remark
from ...text.trees import T, Token, with_tokens
from ..statements import EntryStatement, Statement

_WORD = re.compile(r"\S+")
_LEMMA = re.compile(r"/\S+")


class FileScan(NamedTuple):
    """The result of a reader's quick pass over a file. It is plain data for the cache, and depends on no other file."""

    texts: str  # the words of the packed entries, a line each
    ends: bytes  # an array of where those lines end, without counting the line feeds
    offsets: bytes  # an array of where each entry starts in the file
    groups: bytes  # an array of the group of each
    rest: Any  # what the reader needs in order to find the templates and all other statements
    warnings: list[tuple[str, tuple[Any, ...], str]]  # their places lack the file's name, which is not in the key

    @classmethod
    def of(
        cls, texts: list[str], offsets: array[int], groups: array[int], rest: Any, warnings: Iterable[Remark] = ()
    ) -> FileScan:
        """Return the scan that has these packed entries."""
        ends = array("I", accumulate(map(len, texts), initial=0))
        plain = [(message, place[1:], hint) for message, place, hint in warnings]
        return cls("\n".join(texts), ends.tobytes(), offsets.tobytes(), groups.tobytes(), rest, plain)

    def remarks(self, document: Document) -> list[Remark]:
        """Return its warnings, with their places in this file."""
        return [(message, Place(document.name, *place), hint) for message, place, hint in self.warnings]


class Groups(dict[Hashable, int]):
    """The number of each group, by what its entries have in common."""

    def __init__(self) -> None:
        self.templates: list[Any] = []  # for each group, what the reader knows its template by
        self._firsts: dict[Hashable, object] = {}

    def start(self, key: Hashable, entry: object) -> int | None:
        """Take an entry that has no group yet. The first with its key is not packed, and the second starts a group."""
        if (first := self._firsts.setdefault(key, entry)) == entry:
            return None
        self[key] = len(self.templates)
        self.templates.append(first)
        return self[key]


class PackedEntries:
    """The entries of a file that are kept as text. They are known by their numbers, which count from 0."""

    def __init__(self, scan: FileScan, templates: Sequence[EntryStatement]) -> None:
        self.templates = templates  # for each group
        self._texts = scan.texts
        self._ends, self._offsets, self.groups = (memoryview(each).cast("I") for each in scan[1:4])

    def __len__(self) -> int:
        return len(self.groups)

    def __iter__(self) -> Iterator[tuple[str, int]]:
        """Yield the words of each entry, and its group."""
        return zip(self._texts.split("\n"), self.groups, strict=False)

    def text(self, number: int) -> str:
        """Return the words of an entry."""
        return self._texts[self._ends[number] + number : self._ends[number + 1] + number]

    def token(self, number: int) -> Token:
        """Return the words of an entry as one token."""
        return Token("", self.text(number), self._offsets[number])

    def statement(self, number: int) -> EntryStatement:
        """Return an entry as a statement. The tokens of its description have the places of the template's."""
        text, offset, template = self.text(number), self._offsets[number], self.templates[self.groups[number]]
        form = Token("", without_lemmas(text), offset) if template.form else None
        return EntryStatement(words_at(text, offset), template.description, form)


class LexiconFile(NamedTuple):
    """All that one file says."""

    document: Document  # which gives the places of its tokens
    statements: Sequence[Statement]
    packed: PackedEntries | None = None
    warnings: Sequence[Remark] = ()


class JoinedDocuments(Document):
    """Several files that are read as one. The offsets of each follow on those of the one before."""

    def __init__(self, documents: Sequence[Document]) -> None:
        super().__init__(documents[0].name, "", documents[0].path)
        self.starts = [0, *accumulate([len(document.text) + 1 for document in documents])]
        self._documents = documents

    def place(self, token: Token) -> Place:
        index = bisect_right(self.starts, token.offset) - 1
        return self._documents[index].place(token._replace(offset=token.offset - self.starts[index]))


def as_one(documents: Sequence[Document]) -> Document:
    """Return the document that gives the places of the tokens of files that are read together."""
    return documents[0] if len(documents) == 1 else JoinedDocuments(documents)


def shifted(node: T, by: int) -> T:
    """Return a statement, or a part of one, whose tokens stand so much further on."""
    return with_tokens(node, lambda token: Token(token.kind, token.text, token.offset + by)) if by else node


def words_at(text: str, offset: int) -> tuple[Token, ...]:
    """Return the tokens of the words of an entry that starts at an offset, and has no escaped space."""
    return tuple([Token("", word[0], offset + word.start()) for word in _WORD.finditer(text)])


def without_lemmas(text: str) -> str:
    """Return the forms of some words that are written as `form` or `form/lemma`, with no escapes."""
    return _LEMMA.sub("", text) if "/" in text else text
