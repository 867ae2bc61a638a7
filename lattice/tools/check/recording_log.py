"""A log that lets the loaders go on after an error, and keeps all that they tell it."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator

from ...text.documents import Document, Log
from ...text.errors import LatticeError, LatticeWarning, Place, diverted
from ...text.trees import Damaged, Token, Tree, tokens
from .finding import Finding


class RecordingLog(Log):
    """Keeps each error as a finding, and each statement that was read or skipped, with its file."""

    recovers = True

    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self.statements: list[tuple[Tree, Document]] = []  # in the order in which they took effect
        self.skipped: list[tuple[Tree, Document]] = []
        self.origins: dict[int, tuple[object, Token, Document]] = {}  # by identity, since equal things differ in place

    def error(self, code: str, error: LatticeError) -> None:
        place = error.place or Place("")
        self.findings.append(Finding(code, error.message, place, error.hint, recurs=code.startswith("undefined")))

    def note_statements(self, statements: Iterable[Tree], document: Document) -> None:
        self.statements += [(statement, document) for statement in statements]

    def note_skipped(self, statement: Tree, document: Document) -> None:
        self.skipped.append((statement, document))

    def note_origin(self, thing: object, token: Token, document: Document) -> None:
        self.origins.setdefault(id(thing), (thing, token, document))

    def place_of(self, thing: object) -> Place | None:
        """Return where a set or a schema was written, if a loader has noted that."""
        _, token, document = self.origins.get(id(thing), (None, None, None))
        return document.place(token) if token and document else None

    def skipped_texts(self) -> list[str]:
        """Return the words of each statement that did not take effect."""
        return [" ".join([token.text for token in tokens(statement)]) for statement, _ in self.skipped]

    def damaged_texts(self) -> list[str]:
        """Return the text of each statement that does not parse."""
        return [statement.source.text for statement, _ in self.skipped if isinstance(statement, Damaged)]

    @contextlib.contextmanager
    def taking_warnings(self) -> Iterator[None]:
        """Turn the warnings of a block into findings with the code `doubtful`."""
        caught: list[LatticeWarning] = []
        with diverted(caught.append):
            yield
        for message, place, hint in [warning.parts for warning in caught]:
            self.findings.append(Finding("doubtful", message, place or Place(""), hint))
