"""Telling from a sentence's own tags which schemes it is in, and whether the pack knows its tags and relations.

Each sentence is judged by itself, so that the result does not depend on how a corpus is cut into files or shared
among processes.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence, Set
from functools import reduce
from operator import or_

from ..caching.memo import Memo
from ..model.sentence import Reading, Word
from ..model.tagset import Tagset
from .tagset_file import RELATION, Declarations, Scheme

# What the tags of one reading show. The bits above these stand for the schemes whose labels are among the tags.
_NO_POS, _RELATED, _UNKNOWN_RELATION, _FIRST_SCHEME = 1, 2, 4, 8
_FEWEST = 2  # words that must be strange before a sentence is: one may be a slip, or a foreign word
_RELATION_SHARE = 5  # a tree is unknown if one relation in so many is; prepositions alone come to more than that


class Recogniser:
    """Tells which tags a pack knows: those that it declares, maps by `TAG` lines, or has `named` in its rules."""

    def __init__(self, declared: Declarations, tagset: Tagset, named: Set[str]) -> None:
        self._named = named
        self._declared = declared
        self._tagset = tagset
        self._schemes = list(declared.schemes.values())
        self._signs: Memo[tuple[str, ...], int] = Memo(self._signs_of)
        self._signs_of_tag: Memo[str, int] = Memo(self._tag_signs)
        self.is_known_relation = Memo(self._knows).__getitem__

    def is_plain(self, words: Sequence[Word]) -> bool:
        """Return whether the pack knows every tag that matters. Most sentences need only this quick test."""
        signs = self._all_signs(words)
        return signs == _RELATED or (signs == 0 and words[0].head is None)

    def schemes(self, words: Sequence[Word]) -> list[Scheme]:
        """Return the schemes that have a label among the tags of these words."""
        signs = self._all_signs(words)
        return [scheme for number, scheme in enumerate(self._schemes) if signs & _FIRST_SCHEME << number]

    def untagged(self, words: Sequence[Word]) -> list[int]:
        """Return the positions of the words that have no part of speech that the pack knows."""
        signs = self._signs
        return [
            position
            for position, word in enumerate(words)
            if signs[word.readings[0].tags] & _NO_POS
            and all(signs[level.tags] & _NO_POS for reading in word.readings for level in reading.levels())
        ]

    def lack_parts_of_speech(self, words: Sequence[Word]) -> bool:
        """Return whether most of these words have no part of speech that the pack knows."""
        lacking = [at for at in self.untagged(words) if _is_telling(words[at])]
        return len(lacking) >= _FEWEST and 2 * len(lacking) > sum(map(_is_telling, words))

    def are_unlabelled(self, words: Sequence[Word]) -> bool:
        """Return whether these words have heads but no relations, while the pack is written for relations."""
        has_heads = any(word.head is not None for word in words)
        return bool(self._declared.relations) and has_heads and not self._all_signs(words) & _RELATED

    def lack_relations(self, words: Sequence[Word]) -> bool:
        """Return whether these words have a tree whose relations are unknown too often to be slips."""
        signs = [self._signs[word.readings[0].tags] for word in words if word.head is not None]
        if not self._declared.relations or len(signs) < _FEWEST:
            return False
        unknown = len([each for each in signs if each & _UNKNOWN_RELATION])
        return unknown >= _FEWEST and unknown * _RELATION_SHARE >= len(signs)

    def unknown_tags(self, words: Sequence[Word]) -> list[str]:
        """Return the first tag of the words that have no known part of speech, the most frequent first."""
        telling = [words[at] for at in self.untagged(words) if _is_telling(words[at])]
        firsts = [tag for word in telling for tag in word.readings[0].tags[:1]]
        return [tag for tag, _ in Counter(firsts).most_common() if not tag.startswith(RELATION)]

    def unknown_relations(self, words: Sequence[Word]) -> list[str]:
        """Return the relations of these words that the pack does not know, the most frequent first."""
        tags = [tag for word in words for tag in word.readings[0].tags if tag.startswith(RELATION)]
        return [tag for tag, _ in Counter(tags).most_common() if not self.is_known_relation(tag)]

    def _all_signs(self, words: Sequence[Word]) -> int:
        signs = self._signs
        return reduce(or_, {signs[word.readings[0].tags] for word in words}, 0)

    def _signs_of(self, tags: tuple[str, ...]) -> int:
        """Return a reading's bits. If it has one of the pack's parts of speech, only its relations count as labels."""
        known = self._declared.parts_of_speech
        if not known.isdisjoint(tags):
            return reduce(or_, [self._signs_of_tag[tag] for tag in tags if tag.startswith(RELATION)], 0)
        is_known = (
            not known
            or any(self._signs_of_tag[tag] and not tag.startswith(RELATION) for tag in tags)
            or not known.isdisjoint(self._tagset.mapped_tags("x", Reading("y", tags)))
        )
        return reduce(or_, map(self._signs_of_tag.__getitem__, tags), 0 if is_known else _NO_POS)

    def _tag_signs(self, tag: str) -> int:
        signs = sum([_FIRST_SCHEME << number for number, scheme in enumerate(self._schemes) if tag in scheme.labels])
        if tag.startswith(RELATION):
            signs |= _RELATED if self.is_known_relation(tag) else _RELATED | _UNKNOWN_RELATION
        return signs

    def _knows(self, relation: str) -> bool:
        """Return whether a relation is declared, belongs to a scheme, or is named in the pack."""
        if not self._declared.relations or self._declared.has_relation(relation):
            return True
        facts = self._tagset.own_facts
        is_named = relation in self._named or facts("x", Reading("y", (relation,))) != facts("x", Reading("y"))
        return is_named or any(relation in scheme.labels for scheme in self._schemes)


def _is_telling(word: Word) -> bool:
    """Return whether a word shows the tagset. Numbers, punctuation and an analyser's unknown words do not."""
    lemma, tags = word.readings[0][:2]
    return any(map(str.isalpha, word.form)) and not (lemma or word.form).startswith("*") and tags != ("?",)
