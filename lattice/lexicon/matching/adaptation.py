"""What a user's lexicons do to a pack's: their `WITHOUT` lines switch entries off, and their own entries come first.

Both act on the matches in a sentence, so the loaded lexicons stay as the cache has them. That also lets a line name
what a productive entry or a pattern gives.
"""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ...caching.disk import remembered
from ...model.origin import PATTERN, Origin
from ...model.sentence import MweArc, Reading, Word, fold
from ...model.without import Without, lexicon_lines
from ...text.documents import Document
from ...text.errors import closest
from ..catalogue import Catalogue
from ..code import CODE
from ..entry import Entry
from ..file_kinds import is_equivalences, language
from ..naming.fillers import Fillers
from ..naming.slots import can_give
from ..patterns.match import PatternMatch
from ..patterns.pattern import Pattern

OWN = "<own>"

_NEARLY_THE_SAME = 0.9  # the likeness of a name that is taken for a typing error, although a slot could also give it


class _Named(NamedTuple):
    """What a `WITHOUT` line names. It is plain data, for the cache."""

    files: list[str]
    sources: list[tuple[str, str]]  # the `_source` of each productive entry and pattern that is called so
    meant: str = ""  # the nearest other name


class _WithoutLine(NamedTuple):
    """A `WITHOUT` line, what it names, and the files whose entries it leaves alone."""

    line: Without
    named: _Named
    spared: frozenset[str]


def lines_of(document: Document) -> list[Without]:
    """Return the `WITHOUT` lines of a lexicon."""
    kind = language(document)
    has_lines = kind in (".mwe", ".txt") and not is_equivalences(document)
    return list(lexicon_lines(document, kind == ".txt")) if has_lines else []


class Adaptation:
    """Applies the `WITHOUT` lines of a catalogue, and puts first the entries of the `own` files, which a user added."""

    def __init__(self, lexicon: Catalogue, own: Collection[str]) -> None:
        documents = lexicon.documents
        self.lines = [line for document in documents for line in lines_of(document) if not line.is_file]
        self._lexicon = lexicon
        self._own = frozenset([document.name for document in documents if document.name in own])
        self._dropped: list[tuple[MweArc, Without]] | None = None

    def applied(self, arcs: list[MweArc], listed: Sequence[MweArc] = ()) -> list[MweArc]:
        """Return the matches that are not switched off, with `<own>` on the user's.

        If they are matches of patterns, `listed` has those of the entries, and they give way to the user's among these.
        """
        if not (self._own or self.lines):
            return arcs
        kept, taken = [], {mwe.positions for mwe in listed if OWN in mwe.reading.tags}
        for mwe in arcs:
            if self.lines and (line := self._against((mwe.canonical, mwe.reading.lemma), mwe.origin)):
                if self._dropped is not None:
                    self._dropped.append((mwe, line))
            elif mwe.origin.file in self._own:
                if OWN not in mwe.reading.tags:
                    mwe.reading = mwe.reading._replace(tags=(*mwe.reading.tags, OWN))
                kept.append(mwe)
            elif mwe.positions not in taken:
                kept.append(mwe)
        return kept

    @contextlib.contextmanager
    def noting(self) -> Iterator[list[tuple[MweArc, Without]]]:
        """Collect the matches that are switched off meanwhile, each with its line."""
        self._dropped = []
        try:
            yield self._dropped
        finally:
            self._dropped = None

    def against_entry(self, entry: Entry, forms: Sequence[str] = ()) -> Without | None:
        """Return the line that switches an entry off, or one of the `forms` that it gives by filling its slots."""
        return self._against([*entry.names, *forms], Origin(place=entry.place)) if self.lines else None

    def against_pattern(self, pattern: Pattern) -> Without | None:
        """Return the line that switches a word pattern off, if there is one."""
        return self._against((), Origin(PATTERN, pattern.name, pattern.place)) if self.lines else None

    def warn_of_idle_lines(self, files: Collection[str]) -> None:
        """Warn of each line that names nothing, unless none of the `files` that it could be meant for is loaded."""
        for line, named, spared in self._resolved:
            if spared.issuperset(named.files) and not spared.issuperset(files):
                otherwise = (
                    "A lexicon names entries of other files, by canonical or citation form, and a grammar rules."
                )
                line.warn_of_no_match("entry", f"Did you mean `{named.meant}`?" if named.meant else otherwise)

    def _against(self, names: Sequence[str], origin: Origin) -> Without | None:
        found = [each for key in (*map(fold, names), _source(origin)) for each in self._by_key.get(key, ())]
        return next((each.line for each in found if origin.file not in each.spared), None)

    @cached_property
    def _by_key(self) -> dict[object, list[_WithoutLine]]:
        """The lines by their folded names, and by the sources that they name."""
        found: dict[object, list[_WithoutLine]] = {}
        for each in self._resolved:
            for key in (fold(each.line.name), *each.named.sources):
                found.setdefault(key, []).append(each)
        return found

    @cached_property
    def _resolved(self) -> list[_WithoutLine]:
        """All the lines, each with what it names. A name that no entry has takes a long search, which is cached."""
        entries: dict[str, list[Entry]] = {}
        for entry in self._lexicon.named({fold(line.name) for line in self.lines}) if self.lines else ():
            for name in set(map(fold, entry.names)):
                entries.setdefault(name, []).append(entry)
        found = {line: self._named(line.name, entries.get(fold(line.name), [])) for line in self.lines}
        others = [line for line, own in found.items() if self._own.union(line.spared((), ())).issuperset(own.files)]
        if others:
            texts = [text for document in self._lexicon.documents for text in (document.name, document.digest)]
            key = [CODE, *texts, *[f"{line.where} {line.name}" for line in others]]
            sought = remembered(key, lambda: [tuple(self._sought(line.name, found[line])) for line in others])
            found |= zip(others, map(_Named._make, sought), strict=True)
        return [_WithoutLine(line, own, line.spared(own.files, self._own)) for line, own in found.items()]

    def _named(self, name: str, entries: Sequence[Entry]) -> _Named:
        """Return the files and sources of the patterns that have a name, and of these entries, which have it too."""
        patterns = [pattern for pattern in self._lexicon.pattern_set.with_category.values() if pattern.name == name]
        origins = [Origin(place=entry.place) for entry in entries if entry.is_productive]
        origins += [Origin(PATTERN, name, pattern.place) for pattern in patterns]
        files = [entry.place.file for entry in entries] + [pattern.place.file for pattern in patterns]
        return _Named(files, list(map(_source, origins)))

    def _sought(self, name: str, found: _Named) -> _Named:
        """Add the files whose dictionary lines, patterns or productive entries can give a name."""
        lexicon, folded = self._lexicon, fold(name)
        lines = [line for dictionary in lexicon.dictionaries for line in dictionary.entries()]
        words = [Word(word, (Reading(word),)) for word in name.split()]
        matches = lexicon.finder.matches(words) if lexicon.pattern_set.seconds else []
        sources: list[Entry | PatternMatch] = [line for line in lines if fold(line.form) == folded]
        sources += [match for match in matches if len(match.positions) == len(words)]
        known = [line.form for line in lines] + [each.name for each in lexicon.pattern_set.with_category.values()]
        # To compare a name with all of a large lexicon would take minutes, so only those that start or end alike are.
        start, end = folded[:3], folded[-3:]
        known += [own for each in lexicon.names for own in each.all() if fold(own[:3]) == start or own.endswith(end)]
        meant = closest(name, [own for own in known if fold(own) != folded]) or ""
        if not (meant and closest(name, [meant], _NEARLY_THE_SAME)):
            sources += [entry for entry in lexicon.productive if can_give(entry, name)]
            sources += [entry for entry, _ in Fillers(lexicon.productive, lexicon.citations).canonical_forms(name)]
        return _Named([*found.files, *[each.place.file for each in sources]], found.sources, meant)


def _source(origin: Origin) -> tuple[str, str]:
    """Return what all the matches of one entry or pattern share: its file, and its line or the pattern's name."""
    return origin.file, origin.name if origin.kind == PATTERN else origin.where
