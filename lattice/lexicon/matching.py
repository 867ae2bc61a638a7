"""Laying one entry's schemas over the words of a sentence."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import lru_cache

from ..model.sentence import Part, Reading, Word
from .entry import Component, Entry, Restriction, Schema, fold
from .index import Index
from .tagset import Tagset

MOST_MATCHES = 16
"""From one word by one schema; the nearest are kept. Only `*` gaps in repetitive text come near it."""


@lru_cache(maxsize=1 << 14)
def _folded(component: Component) -> tuple[str, frozenset[str]]:
    return fold(component.form), frozenset(map(fold, component.lemmas))


Match = tuple[Part, ...]


class Matcher:
    """Matches entries in one sentence."""

    def __init__(self, words: list[Word], where: Mapping[str, list[int]], index: Index, tagset: Tagset) -> None:
        self.words = words
        self.crowded: Entry | None = None  # an entry that had too many matches
        self._where = where
        self._names = index.names
        self._tagset = tagset
        self._endings: dict[tuple[int, int], list[Match]] = {}  # by step and position, for the schema in hand

    def matches(self, entry: Entry) -> Iterator[tuple[Schema, Match]]:
        """Each match of each schema, as its parts in canonical order."""
        places = [self._places(component) for component in entry.components]
        for schema in entry.schemas:
            order = schema.order
            second, reach = places[order[1]], schema.gaps[1] + 1
            self._endings.clear()
            for position in places[order[0]]:
                nearest = bisect_right(second, position)
                if (nearest < len(second) and second[nearest] - position <= reach) or " " in self.words[position].form:
                    for parts in self._from_word(entry, schema, places, 0, position):
                        yield schema, tuple([parts[order.index(index)] for index in range(len(parts))])

    def _places(self, component: Component) -> list[int]:
        form, lemmas = _folded(component)
        if len(lemmas) == 1 and form in lemmas:
            return self._where.get(form, [])
        return sorted({position for key in (form, *lemmas) for position in self._where.get(key, ())})

    def _from_word(
        self, entry: Entry, schema: Schema, places: list[list[int]], step: int, position: int
    ) -> list[Match]:
        """The ways to finish a match, if this word is its next component, or its next few."""
        word, index = self.words[position], schema.order[step]
        found: list[Match] = []
        if readings := self._fitting(word, entry.components[index], schema.restrictions[index]):
            part = Part(position, readings)
            found += [(part, *rest) for rest in self._onward(entry, schema, places, step + 1, position)]
        if " " in word.form:
            size = len(word.form.split())
            wanted = [(entry.components[i], schema.restrictions[i]) for i in schema.order[step : step + size]]
            if len(wanted) == size > 1 and (readings := self._fitting_merged(word, wanted)):
                parts = (Part(position, readings),) * size
                found += [parts + rest for rest in self._onward(entry, schema, places, step + size, position)]
        return found

    def _onward(self, entry: Entry, schema: Schema, places: list[list[int]], step: int, last: int) -> list[Match]:
        if step == len(places):
            return [()]
        found: list[Match] = []
        positions = places[schema.order[step]]
        for index in range(bisect_right(positions, last), len(positions)):
            key = (step, positions[index])
            if key[1] - last - 1 > schema.gaps[step]:
                break
            if key not in self._endings:
                self._endings[key] = self._from_word(entry, schema, places, *key)
            found += self._endings[key]
            if len(found) > MOST_MATCHES:
                self.crowded = entry
                return found[:MOST_MATCHES]
        return found

    def _fitting(self, word: Word, component: Component, restriction: Restriction) -> tuple[Reading, ...]:
        form, lemmas = _folded(component)
        by_form = restriction.by_form and fold(word.form) == form
        if not (by_form or restriction.by_lemma):
            return ()
        readings = [reading for reading in word.readings if self._has_lemma(word, reading, lemmas)]
        if restriction.condition and not by_form:
            readings = [r for r in readings if restriction.condition(self._tagset.facts(word.form, r))]
        # The word's own tuple, where it will do, is the cheaper key for the grammar's memos.
        return word.readings if len(readings) == len(word.readings) or (by_form and not readings) else tuple(readings)

    def _has_lemma(self, word: Word, reading: Reading, lemmas: frozenset[str]) -> bool:
        if reading.lemma in ("", "_", "*" + word.form):  # not analysed: the form is all that is known
            return fold(word.form) in lemmas
        if not lemmas.isdisjoint(self._names[reading.lemma]):
            return True
        return reading.sub is not None and any(
            not lemmas.isdisjoint(self._names[r.lemma]) for r in reading.sub.levels()
        )

    def _fitting_merged(self, word: Word, wanted: list[tuple[Component, Restriction]]) -> tuple[Reading, ...]:
        """A token of several words has the tags of the whole, so conditions on its pieces are not tested."""
        forms = fold(word.form).split()

        def fits(lemma: str) -> bool:
            pieces = self._names[lemma][0].split()
            return len(pieces) == len(forms) and all(
                (restriction.by_form and form == fold(component.form))
                or (restriction.by_lemma and not _folded(component)[1].isdisjoint(self._names[piece]))
                for (component, restriction), form, piece in zip(wanted, forms, pieces, strict=True)
            )

        readings = tuple([r for r in word.readings if any(fits(level.lemma) for level in r.levels())])
        return readings or (word.readings if fits(word.form) else ())
