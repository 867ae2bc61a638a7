"""All that some lexicons define, with the ways to find their entries by name, by file or by number."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING

from ..model.sentence import ANY_WORD
from ..text.documents import STRICT, Document, Log
from .entry import Entry, fold
from .file_kinds import DICTIONARY, is_equivalences, suffix
from .index.outlines import Outline
from .index.trie import FILE_BITS, Index
from .loading import store
from .loading.contents import Order
from .naming.fillers import Fillers
from .naming.names import Names, canonical_forms
from .naming.slots import fixed_pieces
from .patterns.finder import PatternFinder

if TYPE_CHECKING:
    from .compounds.dictionary import Dictionary


class Catalogue:
    """The entries, word patterns and dictionaries of some lexicon files, which it loads."""

    def __init__(self, documents: Iterable[Document], log: Log = STRICT) -> None:
        self.documents = documents = list(documents)
        lists = [document for document in documents if suffix(document.name) == DICTIONARY]
        contents = store.load([each for each in documents if not (each in lists or is_equivalences(each))], log)
        self._contents, self.order = contents, Order(documents)
        self.tagset = contents.definitions.tagset
        self.relations = contents.definitions.relations
        self.classes = contents.definitions.classes.statements.keys()  # their names
        self.hidden = contents.definitions.hidden  # the categories that a PARSEME corpus has no place for
        self.categories = contents.categories
        self.has_wide_gaps = contents.has_wide_gaps
        self.index = Index(contents.tables, self.tagset, [file.index for file in contents.deferred])
        self.pattern_set = contents.pattern_set
        self.finder = PatternFinder(self.pattern_set, self.tagset, self.index)
        self.citations = contents.definitions.citations
        self.dictionaries: list[Dictionary] = []
        if lists:
            from .compounds.dictionary import CATEGORY, dictionaries  # most runs have none, and start sooner without

            self.dictionaries = dictionaries(lists, documents, log)
            self.categories |= {CATEGORY}

    @cached_property
    def entries(self) -> list[Entry]:
        """All the entries, in their order. A run does without this list, and builds only those that its text needs."""
        return self.of_files(lambda name: True)

    def of_files(self, is_wanted: Callable[[str], bool]) -> list[Entry]:
        """Return the entries of the files whose names pass this test."""
        contents = self._contents
        found = [entry for entry in map(contents.entry, range(contents.size)) if is_wanted(entry.place.file)]
        found += [entry for file in contents.deferred for entry in file.all_entries(is_wanted)]
        lines = [line for each in self.dictionaries if is_wanted(each.name) for line in each.entries()]
        return sorted(found, key=self.order.rank) + lines

    def homographs(self) -> dict[str, int]:
        """Return the highest homograph number that each folded canonical form has."""
        built = [*map(self._contents.entry, range(self._contents.size))]
        built += [line for each in self.dictionaries for line in each.entries()]
        pairs = chain([entry[:2] for entry in built], *[file.homographs() for file in self._contents.deferred])
        return {fold(form): homograph for form, homograph in sorted(pairs, key=itemgetter(1))}

    @cached_property
    def productive(self) -> list[Entry]:
        """The entries that have a slot."""
        return list(map(self._contents.entry, self._contents.productive))

    @cached_property
    def canonical(self) -> Mapping[str, bool]:
        """Maps each canonical form to whether no entry is cited by it. It is empty if no citation form differs."""
        if not (self.citations.statements or self._contents.names.cited):
            return {}
        names = self.names
        if not (any(each.cited for each in names) or any(map(self.citations.may_change, self.productive))):
            return {}
        found = canonical_forms(names)
        found.update({ANY_WORD.join(fixed_pieces(entry)): False for entry in self.productive})
        return found

    @property
    def names(self) -> list[Names]:
        """The names of all its entries, but for the lines of dictionaries."""
        return [self._contents.names, *[file.names for file in self._contents.deferred]]

    def named(self, folded: Collection[str]) -> list[Entry]:
        """Return the entries that have one of these names as their canonical or their citation form.

        No other entry is built for that. The lines of dictionaries are not among them.
        """
        found = [*map(self._contents.entry, self._contents.names.numbers(folded))]
        found += [entry for file in self._contents.deferred for entry in file.named(folded)]
        return sorted(found, key=self.order.rank)

    def numbered(self, number: int) -> list[Entry]:
        """Return the entry that the index knows by this number, or all the variants of a line."""
        file, line = divmod(number, 1 << FILE_BITS)
        return self._contents.deferred[file - 1].entries(line) if file else [self._contents.entry(line)]

    def outline(self, number: int) -> Outline:
        """Return the outline of the line that the index knows by this number. An entry that is built has none."""
        file, line = divmod(number, 1 << FILE_BITS)
        return self._contents.deferred[file - 1].outline(line) if file else ()

    @cached_property
    def fillers(self) -> Fillers:
        """What finds the productive entries that can give a citation form."""
        return Fillers(self.productive, self.citations, self.index.vocabulary)
