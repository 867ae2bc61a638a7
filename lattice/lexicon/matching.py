"""Laying one entry's schemas over the words of a sentence."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

from ..model.sentence import Part, Reading, Word
from .entry import Entry, Restriction, Schema, fold
from .index import Index
from .tagset import Tagset

MOST_MATCHES = 16
"""From one word by one schema; the nearest are kept. Only `*` gaps in repetitive text come near it."""


Match = tuple[Part, ...]
_Spellings = tuple[str, frozenset[str]]  # a component's form and lemmas, folded


class Plan:
    """An entry, with what each of its matches needs worked out once."""

    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self.schemas = entry.schemas
        self.spellings = [(fold(c.form), frozenset(map(fold, c.lemmas))) for c in entry.components]
        self.keys = [lemmas | {form} for form, lemmas in self.spellings]
        self.inflecting = [index for index, component in enumerate(entry.components) if component.inflects]
        self.place = str(entry.place)


class Matcher:
    """Matches entries in one sentence."""

    def __init__(self, words: list[Word], where: Mapping[str, list[int]], index: Index, tagset: Tagset) -> None:
        self.words = words
        self.crowded: Entry | None = None  # an entry that had too many matches
        self._where = where
        self._names = index.names
        self._tagset = tagset
        self._merged = " " in "".join([word.form for word in words])
        self._endings: dict[tuple[int, int], list[Match]] = {}  # by step and position, for the schema in hand

    def matches(self, plan: Plan) -> Iterable[tuple[Schema, Match]]:
        """Each match of each schema, as its parts in canonical order."""
        places = list(map(self.places, plan.keys))
        if len(places) == 2 and not self._merged and len(places[0]) * len(places[1]) <= MOST_MATCHES:
            return self._pairs(plan, *places)
        return self._chains(plan, places)

    def places(self, keys: frozenset[str]) -> list[int]:
        found = self._where.keys() & keys
        return self._where[found.pop()] if len(found) == 1 else sorted({p for key in found for p in self._where[key]})

    def _pairs(self, plan: Plan, firsts: list[int], seconds: list[int]) -> list[tuple[Schema, Match]]:
        """The usual case: two components, each in a place or two."""
        found: list[tuple[Schema, Match]] = []
        for first, second in product(firsts, seconds):
            one, other, taken = self.words[first], self.words[second], False
            for schema in plan.schemas:
                distance = first - second if schema.order[0] else second - first
                if not 0 < distance <= schema.gaps[1] + 1 or (taken and not schema.sure):
                    continue
                if (left := self.fitting(one, plan.spellings[0], schema.restrictions[0])) and (
                    right := self.fitting(other, plan.spellings[1], schema.restrictions[1])
                ):
                    found.append((schema, (Part(first, left), Part(second, right))))
                    taken = taken or (left is one.readings and right is other.readings)  # no more can be added
        return found

    def _chains(self, plan: Plan, places: list[list[int]]) -> Iterator[tuple[Schema, Match]]:
        for schema in plan.schemas:
            order = schema.order
            second, reach = places[order[1]], schema.gaps[1] + 1
            self._endings.clear()
            for position in places[order[0]]:
                nearest = bisect_right(second, position)
                if (nearest < len(second) and second[nearest] - position <= reach) or " " in self.words[position].form:
                    for parts in self._from_word(plan, schema, places, 0, position):
                        yield schema, tuple([parts[order.index(index)] for index in range(len(parts))])

    def _from_word(self, plan: Plan, schema: Schema, places: list[list[int]], step: int, position: int) -> list[Match]:
        """The ways to finish a match, if this word is its next component, or its next few."""
        word, index = self.words[position], schema.order[step]
        found: list[Match] = []
        if readings := self.fitting(word, plan.spellings[index], schema.restrictions[index]):
            part = Part(position, readings)
            found += [(part, *rest) for rest in self._onward(plan, schema, places, step + 1, position)]
        if " " in word.form:
            size = len(word.form.split())
            wanted = [(plan.spellings[i], schema.restrictions[i]) for i in schema.order[step : step + size]]
            if len(wanted) == size > 1 and (readings := self._fitting_merged(word, wanted)):
                parts = (Part(position, readings),) * size
                found += [parts + rest for rest in self._onward(plan, schema, places, step + size, position)]
        return found

    def _onward(self, plan: Plan, schema: Schema, places: list[list[int]], step: int, last: int) -> list[Match]:
        if step == len(places):
            return [()]
        found: list[Match] = []
        positions = places[schema.order[step]]
        for index in range(bisect_right(positions, last), len(positions)):
            key = (step, positions[index])
            if key[1] - last - 1 > schema.gaps[step]:
                break
            if key not in self._endings:
                self._endings[key] = self._from_word(plan, schema, places, *key)
            found += self._endings[key]
            if len(found) > MOST_MATCHES:
                self.crowded = plan.entry
                return found[:MOST_MATCHES]
        return found

    def fitting(self, word: Word, spellings: _Spellings, restriction: Restriction) -> tuple[Reading, ...]:
        form, lemmas = spellings
        by_form = restriction.by_form and fold(word.form) == form
        if not (by_form or restriction.by_lemma):
            return ()
        condition, readings = None if by_form else restriction.condition, []
        for reading in word.readings:
            if self._has_lemma(word, reading, lemmas) and (
                condition is None or condition(self._tagset.facts(word.form, reading))
            ):
                readings.append(reading)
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

    def _fitting_merged(self, word: Word, wanted: list[tuple[_Spellings, Restriction]]) -> tuple[Reading, ...]:
        """A token of several words has the tags of the whole, so conditions on its pieces are not tested."""
        forms = fold(word.form).split()

        def fits(lemma: str) -> bool:
            pieces = self._names[lemma][0].split()
            return len(pieces) == len(forms) and all(
                (restriction.by_form and form == spellings[0])
                or (restriction.by_lemma and not spellings[1].isdisjoint(self._names[piece]))
                for (spellings, restriction), form, piece in zip(wanted, forms, pieces, strict=True)
            )

        readings = tuple([r for r in word.readings if any(fits(level.lemma) for level in r.levels())])
        return readings or (word.readings if fits(word.form) else ())
