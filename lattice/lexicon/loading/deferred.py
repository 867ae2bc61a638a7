"""The entries of one file that are built only when they are needed.

What is made of the file is cached under its own text, so an edit of another file does not have it read again. Its
faults are still found on loading: a few entries stand in for all that could fail in the same way.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Any

from ...caching.disk import remembered
from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.trees import Token
from ..building.builder import Builder
from ..building.classes import Description
from ..code import CODE
from ..codecs.packing import EntryLines
from ..entry import Entry
from ..file_kinds import is_lenient, language
from ..index.outlines import Outline
from ..naming.citations import Citations
from ..naming.names import Names
from .line_index import LineIndex, Way, indexed


class DeferredFile(ABC):
    """`documents` are the file, and any other that has rows of its entries.

    Loading sets `described` and then `ways`, each with an item for each group. The cache restores both.
    """

    def __init__(self, documents: Sequence[Document], builder: Builder, citations: Citations) -> None:
        self.documents, self.document = documents, documents[0]
        self._builder, self._citations = builder, citations
        self._key = [CODE, language(self.document), *[document.digest for document in documents]]
        self.lines = EntryLines(remembered([*self._key, "lines"], self._scanned))
        self.described: list[Any] = []  # what Lark has read of the first entry of a group
        self.ways: list[Way] = []

    @abstractmethod
    def _scanned(self) -> tuple[Any, ...]:
        """Return the data of its `EntryLines`."""

    @abstractmethod
    def _way(self, group: int) -> Way:
        """Return how the entries of a group are read."""

    @abstractmethod
    def _tags(self, group: int) -> tuple[str, ...]:
        """Return the tags of the entries of a group, apart from those that only their notation makes variants."""

    @abstractmethod
    def _built(self, number: int) -> list[Entry]:
        """Return the entries of a line, before any `CITATION` statement has acted on them."""

    @abstractmethod
    def _forms(self) -> list[str]:
        """Return the canonical form of each line."""

    def _is_variant(self, form: str, number: int) -> bool:
        """Return whether a line is in dictionary notation, and so is its own citation form."""
        return False

    def _fits(self, group: int, sizes: Collection[int]) -> bool:
        """Return whether the variants of a group can have any of these numbers of components."""
        return True

    def outline(self, number: int) -> Outline:
        """Return how near the words of a line must stand, as far as that is known without building it."""
        return ()

    def find_ways(self) -> None:
        """Work out how each group is read. All the statements of all files must be known."""
        self.ways = list(map(self._way, range(len(self.lines.heads))))

    @cached_property
    def index(self) -> LineIndex:
        notation = self._builder.notation
        key = [*self._key, "index", repr(self.ways), notation.key]
        return LineIndex(*remembered(key, lambda: tuple(indexed(self.lines, self.ways, notation))))

    @cached_property
    def names(self) -> Names:
        """Those of the lines that are built on loading are empty."""
        tags = list(map(self._tags, range(len(self.ways))))
        applying = list(map(self._citations.applying, tags))
        key = [*self._key, "names", repr(self.ways), self._builder.notation.key]
        key += [repr([applying, self._states()]), self._citations.key] if any(applying) else []
        citable = [own if statements else () for own, statements in zip(tags, applying, strict=True)]
        return Names(*remembered(key, lambda: tuple(self._names(citable))))

    def _states(self) -> object:
        """Return all that `_is_variant` depends on, apart from the text, the ways and the notation."""
        return ()

    @property
    def categories(self) -> set[str]:
        return {self._tags(group)[0] for group in range(len(self.ways))}

    def entries(self, number: int) -> list[Entry]:
        """Return the entry of a line, or one for each of its variants. A line that `faults` has named has none."""
        try:
            return list(map(self._citations.cited, self._built(number)))
        except LatticeError:
            if is_lenient(self.document):
                return []
            raise

    def all_entries(self) -> Iterator[Entry]:
        """Yield the entries that were not built on loading."""
        built = set(self.index.at_once)
        for number in range(len(self.lines)):
            if number not in built:
                yield from self.entries(number)

    def named(self, folded: Collection[str]) -> list[Entry]:
        """Return the entries that have one of these names as their canonical or their citation form."""
        return [entry for number in self.names.numbers(folded) for entry in self.entries(number)]

    def homographs(self) -> Iterator[tuple[str, int]]:
        """Yield the canonical form and the homograph number of each line, for which one of each group is built."""
        found: dict[int, int] = {}
        for number, (form, group) in enumerate(zip(self.names.forms.split("\n"), self.lines.groups, strict=True)):
            if form:
                if group not in found and (entries := self.entries(number)):
                    found[group] = entries[0].homograph
                yield form, found.get(group, 0)

    def faults(self) -> Iterator[tuple[LatticeError, Token]]:
        """Yield the error and the words of each entry that does not fit its class or its paradigm."""
        doubtful = {group for group, sizes in self.index.sizes.items() if not self._fits(group, sizes)}
        doubtful |= {self.lines.groups[number] for number in self._samples() if self._fault(number)}
        built = set(self.index.at_once if doubtful else ())
        for number, group in enumerate(self.lines.groups if doubtful else ()):
            if group in doubtful and number not in built and (error := self._fault(number)):
                yield error, self.lines.token(number)

    def _samples(self) -> list[int]:
        """Return some entries, one of which is faulty wherever a whole group is."""
        return self.index.samples

    def _fault(self, number: int) -> LatticeError | None:
        try:
            self._built(number)
        except LatticeError as error:
            return error
        return None

    def _has_models(self, description: Description, sizes: Collection[int]) -> bool:
        try:
            for size in sizes:
                self._builder.model(("", "", 0), description, self.document, size)
        except LatticeError:
            return False
        return True

    def _names(self, tags: Sequence[tuple[str, ...]]) -> Names:
        """`tags` are those of each group; none where no `CITATION` statement applies to it."""
        forms, cited, derived = self._forms(), {}, self._citations.derived
        for number in self.index.at_once:
            forms[number] = ""
        for number, (form, group) in enumerate(zip(forms, self.lines.groups, strict=True) if any(tags) else ()):
            citation = derived(form, tags[group]) if form and tags[group] else None
            if citation and citation != form and not self._is_variant(form, number):
                cited[number] = citation
        return Names.of(forms, cited)
