"""Telling from a sentence's own tags which schemes it is in, and whether the pack knows its tags and relations.

Each sentence is judged by itself, so that the result does not depend on how a corpus is cut into files or shared
among processes.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_

from ..lexicon.tagset import Tagset
from ..memo import Memo
from ..model.sentence import Reading, Sentence, Word
from .tagset_file import RELATION, Declarations, Scheme

# What the tags of one reading show. The bits above these stand for the schemes whose labels are among the tags.
_NO_POS, _RELATED, _UNKNOWN_RELATION, _FIRST_SCHEME = 1, 2, 4, 8
_FEWEST = 2  # words that must be strange before a sentence is: one may be a slip, or a foreign word
_RELATION_SHARE = 5  # a tree is unknown if one relation in so many is; prepositions alone come to more than that


class Recogniser:
    """`tagset` has the lexicon's `TAG` lines, by which a pack also knows the tags that they map."""

    def __init__(self, declared: Declarations, tagset: Tagset) -> None:
        self._declared = declared
        self._tagset = tagset
        self._schemes = list(declared.schemes.values())
        self._signs: Memo[tuple[str, ...], int] = Memo(self._signs_of)
        self._is_known: Memo[str, bool] = Memo(self._knows)

    def is_plain(self, sentence: Sentence) -> bool:
        """Whether the pack knows every tag that matters, as in most sentences. This test is the quick one."""
        signs = self._all_signs([word.readings[0] for word in sentence.words])
        return signs == _RELATED or (signs == 0 and sentence.words[0].head is None)

    def schemes(self, sentence: Sentence) -> list[Scheme]:
        """Return those that have a label in the sentence. A part of speech counts only if the pack's own are lacking."""
        readings = [word.readings[0] for word in sentence.words]
        if not self.lack_parts_of_speech([(word.form, word.readings[0]) for word in sentence.words], 1):
            readings = [Reading("", tuple([tag for tag in r.tags if tag.startswith(RELATION)])) for r in readings]
        signs = self._all_signs(readings)
        return [scheme for number, scheme in enumerate(self._schemes) if signs & _FIRST_SCHEME << number]

    def has_part_of_speech(self, reading: Reading) -> bool:
        return any(not self._signs[level.tags] & _NO_POS for level in reading.levels())

    def lack_parts_of_speech(self, words: Iterable[tuple[str, Reading]], fewest: int = _FEWEST) -> bool:
        """Whether most of these words, each a form and a reading, have no part of speech that the pack knows.

        Numbers, punctuation and the words that an analyser has marked as unknown to it tell nothing of the tagset.
        """
        telling = [r for form, r in words if not r.lemma.startswith("*") and any(map(str.isalpha, form))]
        lacking = len([reading for reading in telling if not self.has_part_of_speech(reading)])
        return lacking >= fewest and 2 * lacking > len(telling)

    def lack_relations(self, words: Sequence[Word]) -> bool:
        """Whether these words have a tree whose relations are missing, or are unknown too often to be slips."""
        signs = [self._signs[word.readings[0].tags] for word in words if word.head is not None]
        if not self._declared.relations or len(signs) <= _FEWEST:
            return False
        unknown = len([each for each in signs if each & _UNKNOWN_RELATION])
        is_unlabelled = not any(each & _RELATED for each in signs)
        return is_unlabelled or (unknown >= _FEWEST and unknown * _RELATION_SHARE >= len(signs))

    def unknown_relations(self, words: Iterable[Word]) -> list[str]:
        """Return them, the most frequent first."""
        tags = [tag for word in words for tag in word.readings[0].tags if tag.startswith(RELATION)]
        return [tag for tag, _ in Counter(tags).most_common() if not self._is_known[tag]]

    def _all_signs(self, readings: list[Reading]) -> int:
        return reduce(or_, map(self._signs.__getitem__, [reading.tags for reading in readings]), 0)

    def _signs_of(self, tags: tuple[str, ...]) -> int:
        signs = sum([_FIRST_SCHEME << n for n, scheme in enumerate(self._schemes) if self._is_sign(scheme, tags)])
        if not self._has_part_of_speech(tags):
            signs |= _NO_POS
        if relations := [tag for tag in tags if tag.startswith(RELATION)]:
            signs |= _RELATED if any(map(self._is_known.__getitem__, relations)) else _RELATED | _UNKNOWN_RELATION
        return signs

    def _is_sign(self, scheme: Scheme, tags: tuple[str, ...]) -> bool:
        labels = scheme.labels.intersection(tags)
        return any(label.startswith(RELATION) or not self._has_part_of_speech(tags) for label in labels)

    def _has_part_of_speech(self, tags: tuple[str, ...]) -> bool:
        known = self._declared.parts_of_speech
        if not (known and known.isdisjoint(tags)):
            return True
        return not known.isdisjoint(self._tagset.mapped_tags("x", Reading("y", tags)))

    def _knows(self, relation: str) -> bool:
        """Whether it is declared, is a subtype of one that is, belongs to a scheme, or is named in a lexicon."""
        declared = self._declared.relations
        if not declared or relation in declared or relation.partition(":")[0] in declared:
            return True
        facts = self._tagset.own_facts
        is_named = facts("x", Reading("y", (relation,))) != facts("x", Reading("y"))
        return is_named or any(relation in scheme.labels for scheme in self._schemes)
