"""All that some lexicons say, whether they were loaded from their files or from the cache."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ...text.documents import Document
from ...text.row_warnings import Remark
from ..building.definitions import Definitions
from ..entry import Entry
from ..file_kinds import language, suffix
from ..index.trie import IndexTables
from ..naming.names import Names
from ..patterns.pattern import PatternSet
from .deferred import DeferredEntries


class Contents(NamedTuple):
    """The definitions, patterns and entries of some lexicons."""

    definitions: Definitions
    pattern_set: PatternSet
    categories: frozenset[str]
    has_wide_gaps: bool  # some entry's words may be too far apart for one neighbourhood of a long sentence
    warnings: list[Remark]  # those that loading gave
    deferred: list[DeferredEntries]  # for each file that has any
    # The other entries were built on loading, and are known by their numbers.
    size: int
    entry: Callable[[int], Entry]
    tables: IndexTables
    names: Names
    productive: list[int]  # those that have a slot


class Order:
    """The order of entries. Only among those that differ in nothing but their schemas does that of the lines count."""

    def __init__(self, documents: Iterable[Document]) -> None:
        names = [each.name for each in sorted(documents, key=lambda document: language(document) != ".txt")]
        self._files = {name: rank for rank, name in enumerate(sorted(names, key=lambda name: suffix(name) == ".edbl"))}

    def position(self, entry: Entry) -> tuple[int, int]:
        """Return the rank of an entry's file, and its line. Lists come first, and `.edbl` files last."""
        return self._files.get(entry.place.file, 0), entry.place.line

    def rank(self, entry: Entry) -> tuple[Any, ...]:
        """Return the key by which entries are sorted: form, homograph number, tags, components, and then position."""
        return *entry[:4], self.position(entry)
