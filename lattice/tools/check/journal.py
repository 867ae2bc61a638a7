"""A log that lets the loaders go on after an error, and keeps all that they tell it."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Iterable, Iterator

from ...text.documents import Document, Log
from ...text.errors import LatticeError, LatticeWarning, Place
from ...text.trees import DAMAGED, Node, Token, tokens
from .finding import Finding


class Journal(Log):
    recovers = True

    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self.statements: list[tuple[Node, Document]] = []  # in the order in which they took effect
        self.lost: list[tuple[Node, Document]] = []
        self.things: dict[int, tuple[object, Token, Document]] = {}  # by identity, as equal ones stand apart

    def error(self, code: str, error: LatticeError) -> None:
        place = error.place or Place("")
        self.findings.append(Finding(code, error.message, place, error.hint, recurs=code.startswith("undefined")))

    def note_statements(self, statements: Iterable[Node], document: Document) -> None:
        self.statements += [(statement, document) for statement in statements]

    def note_skipped(self, statement: Node, document: Document) -> None:
        self.lost.append((statement, document))

    def note_origin(self, thing: object, token: Token, document: Document) -> None:
        self.things.setdefault(id(thing), (thing, token, document))

    def place_of(self, thing: object) -> Place | None:
        _, token, document = self.things.get(id(thing), (None, None, None))
        return document.place(token) if token and document else None

    def lost_texts(self) -> list[str]:
        """The words of each statement that did not take effect."""
        return [" ".join([token[1] for token in tokens(statement)]) for statement, _ in self.lost]

    def damaged_texts(self) -> list[str]:
        """The text of each statement that does not parse."""
        return [statement[1][1] for statement, _ in self.lost if statement[0] == DAMAGED]

    @contextlib.contextmanager
    def taking_warnings(self) -> Iterator[None]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", LatticeWarning)
            yield
        for warning in caught:
            if isinstance(warning.message, LatticeWarning):
                message, place, hint = warning.message.parts
                self.findings.append(Finding("doubtful", message, place or Place(""), hint))
