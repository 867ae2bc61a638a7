"""Which words of a sentence can be which component of an entry."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property, reduce
from operator import attrgetter, or_

from ...model.sentence import Reading, Word
from ...model.tagset import Tagset
from ..entry import Restriction, fold
from ..index.neighbourhoods import LONGEST_WHOLE, Neighbourhood
from ..index.trie import Index
from .events import MatchFailure, MatchFault
from .plan import EntryPlan, WantedWord

_FORM = attrgetter("form")


def has_merged(words: list[Word]) -> bool:
    """Return whether one of these tokens is several words."""
    return " " in "".join(map(_FORM, words))


class ComponentWords:
    """The words of one sentence as candidates for components. `where` has the positions of each key of the index."""

    def __init__(self, words: list[Word], where: Mapping[str, list[int]], index: Index, tagset: Tagset) -> None:
        self.words = words
        self.has_merged = has_merged(words)
        self.near: dict[EntryPlan, list[Neighbourhood]] = {}  # in a long sentence, those in which each entry is tried
        self._where = where
        self._names = index.names
        self._tagset = tagset
        # The facts of all words are worth their cost only in a long sentence, or if some entry needs them anyway.
        self._spares_facts = len(words) <= LONGEST_WHOLE and not index.has_only_slots
        self._fillers: dict[int, list[int]] = {}  # of each slot
        # The bits of the slots that no word can fill, as far as that is known at no further cost.
        self.unfilled = ~reduce(or_, self._facts, 0) if index.has_only_slots else 0

    def places(self, plan: EntryPlan, is_rough: bool = False) -> list[list[int]]:
        """Return, for each word that a plan wants, the ascending positions of the words that might be it.

        If the answer `is_rough`, it may have all the words for a slot, where the search will try only a few of them.
        """
        places, where = [], self._where
        for form, lemmas, slot in plan.wanted:
            if self.near and not (slot and plan.reaches_slot):
                places.append(self._places_near(self.near[plan], lemmas | {form}, slot))
            elif slot and is_rough and plan.reaches_slot and self._spares_facts:
                places.append(list(range(len(self.words))))
            elif slot:
                if slot not in self._fillers:
                    self._fillers[slot] = [position for position, facts in enumerate(self._facts) if facts & slot]
                places.append(self._fillers[slot])
            else:
                found = where.get(form, [])
                for lemma in lemmas:
                    if lemma != form and lemma in where:
                        found = sorted({*found, *where[lemma]}) if found else where[lemma]
                places.append(found)
        return places

    def _places_near(self, near: list[Neighbourhood], keys: frozenset[str], slot: int) -> list[int]:
        if slot:
            facts = self._facts
            return sorted({at for each in near for at in each.positions if facts[at] & slot})
        return sorted({each.positions[i] for each in near for key in keys for i in each.where.get(key, ())})

    def slots_filled(self, positions: Sequence[int]) -> int:
        """Return the bits of the slots that one of these words can fill."""
        return reduce(or_, map(self._facts.__getitem__, positions), 0)

    @cached_property
    def _facts(self) -> list[int]:
        of_word = self._tagset.of_word
        return [of_word[word.form, word.readings] for word in self.words]

    def fitting(self, position: int, wanted: WantedWord, restriction: Restriction) -> tuple[Reading, ...]:
        """Return the readings by which a word is the wanted one and meets the restriction. There may be none."""
        form, lemmas, slot = wanted
        by_form, by_lemma, condition, _ = restriction
        word = self.words[position]
        tagset, own, readings = self._tagset, word.readings, []
        if by_form and not slot:
            by_form = (folded := fold(word.form)) == form or form in tagset.spellings.get(folded, ())
            if by_form and len(own) == 1:
                return own
            if not (by_form or by_lemma):
                return ()
            condition = None if by_form else condition
        for reading in own:
            if (tagset.facts(word.form, reading) & slot if slot else self._has_lemma(word, reading, lemmas)) and (
                condition is None or condition(tagset.facts(word.form, reading))
            ):
                readings.append(reading)
        # The word's own tuple, where it will do, is the cheaper key for the grammar's memos.
        return own if len(readings) == len(own) or (by_form and not (slot or readings)) else tuple(readings)

    def failure(self, position: int, component: int, wanted: WantedWord, restriction: Restriction) -> MatchFailure:
        """Return what a word lacks, for which `fitting` has found no reading."""
        readings = self.fitting(position, wanted, restriction._replace(condition=None))
        if readings:
            fault = MatchFault.CONDITION
        elif wanted.slot:
            fault = MatchFault.SLOT_TAG
        else:
            fault = MatchFault.LEMMA if restriction.by_lemma else MatchFault.FORM
        return MatchFailure(fault, (position,), component, restriction=restriction, readings=readings)

    def fitting_merged(self, position: int, wanted: list[tuple[WantedWord, Restriction]]) -> tuple[Reading, ...]:
        """Return the readings by which a token of several words is all these components, one after the other.

        The token has only the tags of the whole, so conditions on its pieces are not tested.
        """
        word = self.words[position]
        forms = fold(word.form).split()

        def fits(lemma: str) -> bool:
            pieces = self._names[lemma][0].split()
            return len(pieces) == len(forms) and all(
                (restriction.by_form and form == own.form)
                or (restriction.by_lemma and not own.lemmas.isdisjoint(self._names[piece]))
                for (own, restriction), form, piece in zip(wanted, forms, pieces, strict=True)
            )

        readings = tuple([reading for reading in word.readings if any(map(fits, reading.word_lemmas))])
        return readings or (word.readings if fits(word.form) else ())

    def is_tagged_as(self, word: Word, lemmas: frozenset[str]) -> bool:
        """Return whether the input gives a word one of these lemmas, with no help from `FORMS` lines."""
        return any(not lemmas.isdisjoint(self._names[own]) for reading in word.readings for own in reading.word_lemmas)

    def _has_lemma(self, word: Word, reading: Reading, lemmas: frozenset[str]) -> bool:
        for own in reading.word_lemmas if reading.sub else (word.name(reading),):
            if not lemmas.isdisjoint(self._names[own]):
                return True
        return bool(self._tagset.forms) and not lemmas.isdisjoint(self._tagset.forms.get(fold(word.form), ()))
