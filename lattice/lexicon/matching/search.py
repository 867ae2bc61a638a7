"""Laying one entry's schemas over the words of a sentence."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from operator import or_

from ...model.sentence import Part, Reading, Word
from ...model.tagset import Tagset
from ..entry import Entry, Restriction, Schema, fold
from ..index.neighbourhoods import Neighbourhood
from ..index.trie import Index
from .limits import MOST_MATCHES
from .plan import Plan, Spellings

Match = tuple[Part, ...]


def has_merged(words: list[Word]) -> bool:
    """Return whether one of these tokens is several words."""
    return " " in "".join([word.form for word in words])


class Matcher:
    """Matches entries in one sentence."""

    def __init__(self, words: list[Word], where: Mapping[str, list[int]], index: Index, tagset: Tagset) -> None:
        self.words = words
        self.crowded: Entry | None = None  # an entry that had too many matches
        self.near: dict[Plan, list[Neighbourhood]] = {}  # in a long sentence, those in which each entry is tried
        self._where = where
        self._names = index.names
        self._tagset = tagset
        self.has_merged = has_merged(words)
        self._fillers: dict[int, list[int]] = {}  # of each slot
        self._facts: list[int] = []  # of each word, once a slot is sought in the whole sentence
        # The slots that no word can fill. They are worked out only if the facts of every word will be needed anyway.
        self.unfilled = ~reduce(or_, self._all_facts(), 0) if index.has_only_slots else 0
        self._endings: dict[tuple[int, int], list[Match]] = {}  # by step and position, for the schema in hand

    def places_of(self, plan: Plan) -> list[list[int]]:
        """For each component, the words that might be it."""
        return [self.places_of_component(plan, index) for index in range(len(plan.keys))]

    def places_of_component(self, plan: Plan, index: int) -> list[int]:
        keys, slot = plan.keys[index], plan.spellings[index][2]
        if not self.near:
            return self._all_fillers(slot) if slot else self.places(keys)
        if slot:
            facts = self._all_facts()
            return sorted({at for each in self.near[plan] for at in each.positions if facts[at] & slot})
        return sorted({each.positions[i] for each in self.near[plan] for key in keys for i in each.where.get(key, ())})

    def unfilled_among(self, positions: Iterable[int]) -> int:
        """Return the slots that none of these words can fill, or 0 where `unfilled` is not worked out."""
        return self.unfilled and ~reduce(or_, map(self._all_facts().__getitem__, positions), 0)

    def meets_merged(self, plan: Plan) -> bool:
        """Return whether there is a token of several words where the entry is tried."""
        return any(each.has_merged for each in self.near[plan]) if self.near else self.has_merged

    def places_of_joined(self, spellings: Spellings) -> list[int]:
        return self.places(spellings[1] | {spellings[0]})

    def joined(self, schema: Schema, spellings: Spellings) -> Iterator[Match]:
        """The words that are all the components at once."""
        for position in self.places_of_joined(spellings):
            if readings := self.fitting(self.words[position], spellings, schema.joined_restriction):
                yield (Part(position, readings),) * len(schema.restrictions)

    def fillers(self, slot: int, among: Iterable[int]) -> list[int]:
        """Those of these words that have the slot's tag on some reading."""
        found, has = [], self._tagset.has
        for position in among:
            word = self.words[position]
            for reading in word.readings:
                if has(word.form, reading, slot):
                    found.append(position)
                    break
        return found

    def _all_facts(self) -> list[int]:
        if not self._facts:
            of_word = self._tagset.of_word
            self._facts = [of_word[word.form, word.readings] for word in self.words]
        return self._facts

    def _all_fillers(self, slot: int) -> list[int]:
        if slot not in self._fillers:
            self._fillers[slot] = [position for position, facts in enumerate(self._all_facts()) if facts & slot]
        return self._fillers[slot]

    def places(self, keys: frozenset[str]) -> list[int]:
        found: list[int] = []
        for key in keys:
            if key in self._where:
                found = sorted({*found, *self._where[key]}) if found else self._where[key]
        return found

    def matches(self, plan: Plan, places: list[list[int]], schemas: list[Schema]) -> Iterator[tuple[Schema, Match]]:
        """Each match of each of these schemas, which have an order, as its parts in canonical order."""
        for schema in schemas:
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

    def fitting(self, word: Word, spellings: Spellings, restriction: Restriction) -> tuple[Reading, ...]:
        form, lemmas, slot = spellings
        by_form, by_lemma, condition, _ = restriction
        tagset, own, readings = self._tagset, word.readings, []
        if by_form and not slot:
            by_form = (folded := fold(word.form)) == form or form in tagset.spellings.get(folded, ())
            if by_form and len(own) == 1:
                return own
            if not (by_form or by_lemma):
                return ()
            condition = None if by_form else condition
        for reading in own:
            if (tagset.has(word.form, reading, slot) if slot else self._has_lemma(word, reading, lemmas)) and (
                condition is None or condition(tagset.facts(word.form, reading))
            ):
                readings.append(reading)
        # The word's own tuple, where it will do, is the cheaper key for the grammar's memos.
        return own if len(readings) == len(own) or (by_form and not (slot or readings)) else tuple(readings)

    def is_tagged_as(self, word: Word, lemmas: frozenset[str]) -> bool:
        """Whether the input gives it one of these lemmas, with no help from `FORMS`."""
        return any(not lemmas.isdisjoint(self._names[own]) for reading in word.readings for own in reading.word_lemmas)

    def _has_lemma(self, word: Word, reading: Reading, lemmas: frozenset[str]) -> bool:
        for own in reading.word_lemmas if reading.sub else (word.name(reading),):
            if not lemmas.isdisjoint(self._names[own]):
                return True
        return bool(self._tagset.forms) and not lemmas.isdisjoint(self._tagset.forms.get(fold(word.form), ()))

    def _fitting_merged(self, word: Word, wanted: list[tuple[Spellings, Restriction]]) -> tuple[Reading, ...]:
        """A token of several words has the tags of the whole, so conditions on its pieces are not tested."""
        forms = fold(word.form).split()

        def fits(lemma: str) -> bool:
            pieces = self._names[lemma][0].split()
            return len(pieces) == len(forms) and all(
                (restriction.by_form and form == spellings[0])
                or (restriction.by_lemma and not spellings[1].isdisjoint(self._names[piece]))
                for (spellings, restriction), form, piece in zip(wanted, forms, pieces, strict=True)
            )

        readings = tuple([r for r in word.readings if any(map(fits, r.word_lemmas))])
        return readings or (word.readings if fits(word.form) else ())
