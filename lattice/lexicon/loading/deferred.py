"""The packed entries of one file, which are built only when they are needed.

What is made of the file is cached under its own text, so an edit of another file does not have it read again. Its
faults are still found on loading, by building a few entries that stand for all that could fail in the same way.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import count

from ...caching.disk import remembered
from ...caching.memo import Memo
from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.trees import Token
from ..building.builder import Builder
from ..building.classes import FullDescription
from ..building.components import component_of, in_form
from ..code import CODE
from ..codecs.packing import PackedEntries, as_one, without_lemmas
from ..entry import Entry
from ..file_kinds import is_lenient, language
from ..index.needs import standing_apart
from ..index.outlines import Outline, outline_of, side_by_side, widest_gap
from ..naming.names import Names
from ..statements import DICTIONARY, LITERAL, NOTATION
from .line_index import AT_ONCE, LITERAL_TOO, UNITS, VARIANTS, WORDS, LineIndex, Way, indexed

_FAULTY = FullDescription({}, (), {})  # stands for a faulty description in a sheet, whose rows loading reports
_NOWHERE = Token("", "", 0)


class DeferredEntries:
    """The packed entries of a file, or of `.edbl` files that share entries. Each is known by its number."""

    def __init__(
        self, documents: Sequence[Document], packed: PackedEntries, builder: Builder, ways: list[Way] | None = None
    ) -> None:
        """All the definitions of all files must be known. The cache gives back the `ways` that loading has found."""
        self.documents, self.document, self.packed = documents, as_one(documents), packed
        self._builder, self._definitions, self._notation = builder, builder.definitions, builder.definitions.notation
        self._descriptions, self._gaps = Memo(self._description), Memo(self._widest_gap)  # by group
        self.ways = ways or list(map(self._way, range(len(packed.templates))))
        digests = [document.digest for document in documents]
        self._key = [CODE, language(self.document), *digests, repr(self.ways), self._notation.key]

    @cached_property
    def index(self) -> LineIndex:
        """The entries under the words that they need."""
        key = [*self._key, "index"]
        return LineIndex(*remembered(key, lambda: tuple(indexed(self.packed, self.ways, self._notation))))

    @cached_property
    def names(self) -> Names:
        """The canonical and citation forms of the entries. Those of the entries that are built on loading are empty."""
        citations, descriptions = self._definitions.citations, self._all_descriptions()
        applying = [citations.applying(description.plain_tags) for description in descriptions]
        key = [*self._key, "names"]
        if any(applying):
            key += [repr([applying, [description.implies_notation for description in descriptions]]), citations.key]
        return Names(*remembered(key, lambda: tuple(self._names(applying))))

    @property
    def categories(self) -> set[str]:
        """The categories that its entries may have."""
        return {
            tags[0] for description in self._all_descriptions() for tags in (description.tags, description.plain_tags)
        }

    def entries(self, number: int) -> list[Entry]:
        """Return the entry of a line, or one for each of its variants. A line that `faults` has named has none."""
        try:
            return list(map(self._definitions.citations.cited, self._built(number)))
        except LatticeError:
            if is_lenient(self.document):
                return []
            raise

    def all_entries(self, is_wanted: Callable[[str], bool] = lambda name: True) -> Iterator[Entry]:
        """Yield the entries that were not built on loading, of the files whose names pass a test."""
        wanted, built = {each.name for each in self.documents if is_wanted(each.name)}, set(self.index.at_once)
        for number in range(len(self.packed)) if wanted else ():
            if number not in built:
                yield from [entry for entry in self.entries(number) if entry.place.file in wanted]

    def named(self, folded: Collection[str]) -> list[Entry]:
        """Return the entries that have one of these names as their canonical or their citation form."""
        return [entry for number in self.names.numbers(folded) for entry in self.entries(number)]

    def homographs(self) -> Iterator[tuple[str, int]]:
        """Yield the canonical form and the homograph number of each line. Only one line of each group is built."""
        found: dict[int, int] = {}
        for number, (form, group) in enumerate(zip(self.names.forms.split("\n"), self.packed.groups, strict=True)):
            if form:
                if group not in found and (entries := self.entries(number)):
                    found[group] = entries[0].homograph
                yield form, found.get(group, 0)

    def outline(self, number: int) -> Outline:
        """Return how near the words of a list's line must stand, as far as that is known without building it."""
        text, group = self.packed.text(number), self.packed.groups[number]
        if not self.packed.templates[group].description.listed:
            return ()
        if self.ways[group][0] == VARIANTS:
            return () if (gap := self._gaps[group]) is None else outline_of(text, self._notation, gap)
        return side_by_side(text.split()) if self._notation.is_plain(text) else ()

    def faults(self) -> Iterator[tuple[LatticeError, Token]]:
        """Yield the error and the words of each entry that does not fit its class or its paradigm."""
        groups, samples = self.packed.groups, self.index.samples
        if is_lenient(self.document) and language(self.document) == ".mwe":
            # In a sheet, a fault in a template has not stopped the loading.
            samples = [*samples, *dict(zip(groups, count())).values()]
        doubtful = {group for group, sizes in self.index.sizes.items() if not self._fits(group, sizes)}
        doubtful |= {groups[number] for number in samples if self._fault(number)}
        built = set(self.index.at_once if doubtful else ())
        for number, group in enumerate(groups if doubtful else ()):
            if group in doubtful and number not in built and (error := self._fault(number)):
                yield error, self.packed.token(number)

    def _built(self, number: int) -> list[Entry]:
        """Return the entries of a line, before any `CITATION` statement has acted on them."""
        description = self._descriptions[self.packed.groups[number]]
        return self._builder.entries(self.packed.statement(number), description, self.document)

    def _fault(self, number: int) -> LatticeError | None:
        try:
            self._built(number)
        except LatticeError as error:
            return error
        return None

    def _description(self, group: int) -> FullDescription:
        try:
            return self._definitions.classes.describe(self.packed.templates[group].description, self.document)
        except LatticeError:
            if is_lenient(self.document):
                return _FAULTY
            raise

    def _all_descriptions(self) -> list[FullDescription]:
        return [self._descriptions[group] for group in range(len(self.ways))]

    def _way(self, group: int) -> Way:
        """Return how the entries of a group are read."""
        description = self._descriptions[group]
        if description.is_joined or description is _FAULTY:
            return AT_ONCE, ()
        if description.listed:
            return VARIANTS if description.has_class else LITERAL_TOO, ()
        if DICTIONARY in (notation := description.values(NOTATION)):
            return LITERAL_TOO if LITERAL in notation else VARIANTS, ()
        if paradigm := description.properties.get("paradigm"):
            return UNITS, standing_apart(self._definitions.paradigms.named(paradigm.values[0], paradigm.document) or ())
        return WORDS, ()

    def _model(self, group: int, size: int) -> Entry | None:
        """Return the model for the variants of a group that have so many components, or None if there can be none."""
        try:
            return self._builder.model(_NOWHERE, self._descriptions[group], self.document, size)
        except LatticeError:
            return None

    def _fits(self, group: int, sizes: Collection[int]) -> bool:
        """Return whether the variants of a group can have each of these numbers of components."""
        has_variants = self.ways[group][0] != WORDS or self._descriptions[group].implies_notation
        return not has_variants or all(self._model(group, size) for size in sizes)

    def _widest_gap(self, group: int) -> int | None:
        models = filter(None, [self._model(group, size) for size in self.index.sizes[group] if size > 1])
        return widest_gap([schema for model in models for schema in model.schemas])

    def _names(self, applying: Sequence[object]) -> Names:
        """Return the names of the entries. `applying` tells for each group whether a `CITATION` applies to it."""
        forms, cited, descriptions = self._forms(), {}, self._all_descriptions()
        tags, derived = [each.plain_tags for each in descriptions], self._definitions.citations.derived
        for number, (form, group) in enumerate(zip(forms, self.packed.groups, strict=True) if any(applying) else ()):
            citation = derived(form, tags[group]) if form and applying[group] else None
            if citation and citation != form:
                ways = self._builder.notation_of(self.packed.text(number).split(), descriptions[group])
                if DICTIONARY not in ways:  # a line in dictionary notation is its own citation form
                    cited[number] = citation
        return Names("\n".join(forms), cited)

    def _forms(self) -> list[str]:
        """Return the canonical form of each entry, or the empty string for one that is built on loading."""
        spelt: Memo[str, str] = Memo(lambda word: in_form(component_of(Token("", word, 0), self.document)), 1 << 18)
        has_lemmas, built, forms = [way in (WORDS, UNITS) for way, _ in self.ways], set(self.index.at_once), []
        for number, (text, group) in enumerate(self.packed):
            if number in built:
                forms.append("")
            elif not (has_lemmas[group] and "/" in text):
                forms.append(" ".join(text.split()))
            elif self.packed.templates[group].form:
                forms.append(without_lemmas(text))
            else:
                forms.append("".join(map(spelt.__getitem__, text.split())).rstrip())
        return forms
