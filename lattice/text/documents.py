"""The files that loaders read, and the log to which they report errors and progress."""

from __future__ import annotations

import hashlib
import os
from bisect import bisect_left
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import accumulate

from .errors import LatticeError, Place, UndefinedError
from .trees import Token, Tree, tokens

Span = tuple[int, int]  # offsets in a text
DEEPEST_INCLUDE = 40
INCLUDED_TOO_DEEP = f"files include one another more than {DEEPEST_INCLUDE} deep"
_BLOCK = 1 << 11  # characters, in which line feeds are counted for each place


class Document:
    """The text of a grammar or lexicon, with its name. It turns tokens into places for messages."""

    def __init__(self, name: str, text: str, path: str | None = None) -> None:
        self.name = name  # as messages show it
        self.path = path or name
        self.text = text
        self.included: dict[str, Document] = {}  # by the names that it gives them, so that it loads without files

    @property
    def folder(self) -> str:
        """The absolute path of the folder that the file is in."""
        return os.path.dirname(os.path.abspath(self.path))

    @property
    def key(self) -> str:
        """A text that changes whenever the contents or the places in them do. It leaves the name out."""
        return self.text

    @cached_property
    def digest(self) -> str:
        """A hash of `key`, under which the cache keeps what is made of this document."""
        return hashlib.sha256(self.key.encode("utf-8", "surrogatepass")).hexdigest()

    @cached_property
    def _lines_before(self) -> list[int]:
        """The number of lines before each block. An index of every line would take more room than the text."""
        return [0, *accumulate([self.text.count("\n", at, at + _BLOCK) for at in range(0, len(self.text), _BLOCK)])]

    def place(self, token: Token) -> Place:
        """Return the line and column at which a token stands."""
        _, word, at = token
        text, offset = self.text, min(at, len(self.text))
        line = self._lines_before[offset // _BLOCK] + text.count("\n", offset - offset % _BLOCK, offset) + 1
        start, stop = text.rfind("\n", 0, offset) + 1, text.find("\n", offset)
        return Place(self.name, line, at - start + 1, text[start : stop if stop >= 0 else None], len(word))

    def line(self, number: int) -> str:
        """Return the text of a line, counting from 1."""
        block = max(bisect_left(self._lines_before, number - 1) - 1, 0)
        start = block * _BLOCK
        for _ in range(number - 1 - self._lines_before[block]):
            start = self.text.index("\n", start) + 1
        stop = self.text.find("\n", start)
        return self.text[start : stop if stop >= 0 else None]

    def nearest(self, definers: Collection[Document]) -> Document:
        """Return which of the files that define a name counts here: this one, or else the last."""
        return self if self in definers else list(definers)[-1]

    def located(self, place: Place) -> Place:
        """Return where the user finds a line of the text, which may have been made from a row of a table."""
        return place

    def error(self, token: Token, message: str, hint: str = "") -> LatticeError:
        """Return an error that points at a token."""
        return LatticeError(message, self.place(token), hint)

    def undefined(self, token: Token, name: str, message: str, hint: str = "") -> UndefinedError:
        """Return the error for a token that uses a name which nothing defines."""
        return UndefinedError(message, self.place(token), hint, name)

    def too_deep(self, statement: Tree) -> LatticeError:
        """Return the error for a statement whose reading has filled Python's stack."""
        return self.error(next(tokens(statement)), "this statement nests its brackets or definitions too deeply")


class Log:
    """What loaders report to. This one raises the first error; `lattice check` has one that `recovers` and records."""

    recovers = False

    def error(self, code: str, error: LatticeError) -> None:
        """Report an error, under the code by which `lattice check` lists it. If this returns, loading goes on."""
        raise error

    def note_statements(self, statements: Iterable[Tree], document: Document) -> None:
        """Report statements that are about to take effect."""

    def note_skipped(self, statement: Tree, document: Document) -> None:
        """Report a statement that an error has kept from taking effect."""

    def note_origin(self, thing: object, token: Token, document: Document) -> None:
        """Report where something was written that keeps no place of its own, such as a set."""


STRICT = Log()
