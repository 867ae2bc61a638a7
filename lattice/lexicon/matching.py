"""Laying one entry's schemas over the words of a sentence."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping

from ..model.sentence import Part, Reading, Word
from .entry import Component, Entry, Restriction, Schema, fold
from .index import Index, keys
from .tagset import Tagset

MOST_MATCHES = 16
"""From one word by one schema; the nearest are kept. Only `*` gaps in repetitive text come near it."""


class Matcher:
    """Matches entries in one sentence."""

    def __init__(self, words: list[Word], where: Mapping[str, list[int]], index: Index, tagset: Tagset) -> None:
        self.words = words
        self.crowded: Entry | None = None  # an entry that had too many matches
        self._where = where
        self._index = index
        self._tagset = tagset
        self._places: dict[tuple[Component, Restriction], list[int]] = {}
        self._analyses: dict[tuple[Component, Restriction, int], tuple[Reading, ...]] = {}

    def matches(self, entry: Entry, schema: Schema) -> Iterator[tuple[Part, ...]]:
        """Each match as its parts, in canonical order."""
        places = [self._candidates(entry.components[i], schema.restrictions[i]) for i in schema.order]
        endings: dict[tuple[int, int], list[tuple[Part, ...]]] = {}

        def from_word(step: int, position: int) -> list[tuple[Part, ...]]:
            if (step, position) not in endings:
                found = endings[step, position] = []
                for parts in self._consume(entry, schema, step, position):
                    found += [parts + rest for rest in onward(step + len(parts), position)]
            return endings[step, position]

        def onward(step: int, last: int) -> list[tuple[Part, ...]]:
            if step == len(places):
                return [()]
            found: list[tuple[Part, ...]] = []
            for index in range(bisect_right(places[step], last), len(places[step])):
                if places[step][index] - last - 1 > schema.gaps[step]:
                    break
                found += from_word(step, places[step][index])
                if len(found) > MOST_MATCHES:
                    self.crowded = entry
                    return found[:MOST_MATCHES]
            return found

        second, reach = places[1], schema.gaps[1] + 1
        for position in places[0]:
            nearest = bisect_right(second, position)
            if (nearest < len(second) and second[nearest] - position <= reach) or " " in self.words[position].form:
                for parts in from_word(0, position):
                    yield tuple([parts[schema.order.index(index)] for index in range(len(parts))])

    def _candidates(self, component: Component, restriction: Restriction) -> list[int]:
        if (component, restriction) not in self._places:
            positions = {position for key in keys(component, restriction) for position in self._where.get(key, ())}
            self._places[component, restriction] = sorted(positions)
        return self._places[component, restriction]

    def _consume(self, entry: Entry, schema: Schema, step: int, position: int) -> Iterator[tuple[Part, ...]]:
        """The ways in which a word can be the next component, or the next few."""
        word, index = self.words[position], schema.order[step]
        key = (entry.components[index], schema.restrictions[index], position)
        if key not in self._analyses:
            self._analyses[key] = self._fitting(word, key[0], key[1])
        if self._analyses[key]:
            yield (Part(position, self._analyses[key]),)
        if " " in word.form:
            size = len(word.form.split())
            wanted = [(entry.components[i], schema.restrictions[i]) for i in schema.order[step : step + size]]
            if len(wanted) == size > 1 and (readings := self._fitting_merged(word, wanted)):
                yield (Part(position, readings),) * size

    def _fitting(self, word: Word, component: Component, restriction: Restriction) -> tuple[Reading, ...]:
        lemmas = set(map(fold, component.lemmas))
        readings = tuple([reading for reading in word.readings if self._has_lemma(word, reading, lemmas)])
        if restriction.by_form and fold(word.form) == fold(component.form):
            return readings or word.readings
        if not restriction.by_lemma:
            return ()
        holds = restriction.condition
        return readings if holds is None else tuple([r for r in readings if holds(self._tagset.facts(word.form, r))])

    def _has_lemma(self, word: Word, reading: Reading, lemmas: set[str]) -> bool:
        if reading.lemma in ("", "_", "*" + word.form):  # not analysed: the form is all that is known
            return fold(word.form) in lemmas
        return any(not lemmas.isdisjoint(self._index.names(level.lemma)) for level in reading.levels())

    def _fitting_merged(self, word: Word, wanted: list[tuple[Component, Restriction]]) -> tuple[Reading, ...]:
        """A token of several words has the tags of the whole, so conditions on its pieces are not tested."""
        forms = fold(word.form).split()

        def fits(lemma: str) -> bool:
            pieces = self._index.names(lemma)[0].split()
            return len(pieces) == len(forms) and all(
                (restriction.by_form and form == fold(component.form))
                or (restriction.by_lemma and not set(map(fold, component.lemmas)).isdisjoint(self._index.names(piece)))
                for (component, restriction), form, piece in zip(wanted, forms, pieces, strict=True)
            )

        readings = tuple([r for r in word.readings if any(fits(level.lemma) for level in r.levels())])
        return readings or (word.readings if fits(word.form) else ())
