"""What a condition can know of a reading, and the tag mappings that make the tagsets of different inputs look alike.

A reading is reduced to its *facts*, which are a bit mask. There is a bit for each tag, `"lemma"`, `"<form>"` and
regex that some condition names, and one for `F=`, which holds if the reading has the feature F at all. The tags of
subreadings count too. A `TAG` line *maps* a tag: it adds that tag's bit wherever its condition holds.
"""

from __future__ import annotations

import unicodedata
from functools import reduce
from itertools import permutations, product
from operator import or_
from typing import Any

from ..caching.memo import Memo
from ..text.documents import Document
from ..text.errors import Place
from ..text.normalisation import composed, fold, plain_regex, unescaped
from ..text.regexes import searcher
from ..text.trees import Token, as_data
from .conditions import Condition, ConditionNode, compile_condition, condition_from_data
from .sentence import Reading
from .tags import Kind, Tag, TagIndex

UNINFLECTED = "uninflected"  # the fact that a word's form is its lemma
EVERY_WORD = "*"  # the fact that every reading has
_NO_DOCUMENT = Document("", "")  # for what has been compiled before, and so has no fault to point at
_ALONE = {
    "-": "this form only",
    "~": "this form, or any form of the lemma",
    "...": "the restriction before it, repeated",
}


class Tagset:
    """Gives readings their facts, by the conditions, mappings and word lists of a lexicon.

    The answers are remembered, so every fact must have been given its bit before the first reading is seen.
    """

    def __init__(self) -> None:
        self.aliases: dict[str, tuple[str, ...]] = {}  # a lemma of the input, and the lexicon's names for it
        self.forms: dict[str, tuple[str, ...]] = {}  # a form, and the lemmas that it counts as
        self.spellings: dict[str, tuple[str, ...]] = {}  # a form, and the others that it counts as
        self._listed: dict[str, int] = {}  # the facts of a word in `WORDS` lists
        self._mapped_bits: dict[str, int] = {}
        self._mappings: list[tuple[str, int, Condition, ConditionNode | None]] = []  # each with the bits that it adds
        self._regexes: dict[str, tuple[Any, ...]] = {}  # the facts that are regexes, with their places
        self._bits: dict[str, int] = {}  # one for each fact that is asked about
        # Unlike a grammar's, a regex of a lexicon is tried only on word forms or only on lemmas.
        self._on_tags, self._on_forms, self._on_lemmas = TagIndex(), TagIndex(), TagIndex()
        self.bit(UNINFLECTED)
        self.bit(EVERY_WORD)
        self._of_tag = Memo(self._tag_facts)
        self._of_tags: Memo[tuple[str, ...], int] = Memo(
            lambda tags: reduce(or_, map(self._of_tag.__getitem__, tags), 0)
        )
        self._of_form = Memo(self._form_facts, 15_000)
        self._of_lemma = Memo(self._lemma_facts, 15_000)
        self._closures = Memo(self._closure)
        # The facts that some reading of a word has, by its form and its readings.
        self.of_word: Memo[tuple[str, tuple[Reading, ...]], int] = Memo(
            lambda word: reduce(or_, [self.facts(word[0], reading) for reading in word[1]], 0), 10_000
        )

    def as_data(self) -> tuple[Any, ...]:
        """Return the tagset as plain data, for the cache."""
        mappings = [(tag, as_data(node)) for tag, _, _, node in self._mappings]
        return self.aliases, self.forms, self.spellings, self._listed, list(self._bits), self._regexes, mappings

    @classmethod
    def from_data(cls, data: tuple[Any, ...]) -> Tagset:
        """Return a stored tagset. Its facts keep their bits, so its conditions can be compiled again at any time."""
        tagset = cls()
        tagset.aliases, tagset.forms, tagset.spellings, tagset._listed, facts, regexes, mappings = data
        for fact in facts:
            tagset.bit(fact)
        for fact, place in regexes.items():
            tagset._add_regex(fact, Place._make(place))
        for tag, node in mappings:
            tagset.add_mapping(tag, condition_from_data(node))
        return tagset

    def condition(self, node: ConditionNode, document: Document = _NO_DOCUMENT) -> Condition:
        """Return the test for a condition. One that has been compiled before has no fault, and needs no `document`."""
        return compile_condition(node, lambda token: self._bit_of_term(token, document))

    @property
    def mapped(self) -> frozenset[str]:
        """The tags that mappings can give."""
        return frozenset(self._mapped_bits)

    def bit_if_mapped(self, tag: str) -> int:
        """Return the bit of a tag that mappings can give, or 0 for any other tag."""
        return self._mapped_bits.get(tag, 0)

    def add_mapping(self, tag: str, node: ConditionNode | None, document: Document = _NO_DOCUMENT) -> None:
        """Give a tag to the readings that meet a condition; or, with none, to the words of its `WORDS` list."""
        condition = self.condition(node, document) if node else lambda facts: bool(facts & self._bits[tag])
        feature = self.bit(tag.partition("=")[0] + "=") if "=" in tag else 0
        self._mapped_bits[tag] = self.bit(tag)
        self._mappings.append((tag, self.bit(tag) | feature, condition, node))

    def add_listing(self, keyword: str, name: str, words: list[str]) -> None:
        """Take in a `LEMMA`, `FORMS`, `SPELLING` or `WORDS` line, given its name and its words."""
        if keyword == "WORDS":
            bit = self.bit(name)
            self._listed |= {word: self._listed.get(word, 0) | bit for word in map(fold, words)}
            self.add_mapping(name, None)
            return
        tables = {"LEMMA": [self.aliases], "FORMS": [self.forms], "SPELLING": [self.aliases, self.spellings]}[keyword]
        name, words = fold(name), list(map(fold, words))
        pairs = permutations([name, *words], 2) if keyword == "SPELLING" else [(word, name) for word in words]
        for (word, other), table in product(pairs, tables):
            table[word] = (*table.get(word, ()), other)

    def facts(self, form: str, reading: Reading) -> int:
        """Return the facts of a reading of a word with this form, those of its mapped tags included."""
        return self._closures[self.own_facts(form, reading)][0]

    def own_facts(self, form: str, reading: Reading) -> int:
        """Return the facts that a reading has before any mapping."""
        (of_form, folded), (of_lemma, stem) = self._of_form[form], self._of_lemma[reading.lemma]
        facts = self._of_tags[reading.tags] | of_form | of_lemma | (folded == stem) | 2  # UNINFLECTED and EVERY_WORD
        return facts if reading.sub is None else facts | self.own_facts(form, reading.sub)

    def tags_of(self, facts: int) -> tuple[str, ...]:
        """Return the tags that the mappings give for these `own_facts`. Rules see them, but they are never written."""
        return self._closures[facts][1]

    def mapped_tags(self, form: str, reading: Reading) -> tuple[str, ...]:
        """Return the tags that the mappings give a reading of a word with this form."""
        return self.tags_of(self.own_facts(form, reading))

    def bit(self, fact: str) -> int:
        """Return the bit of a tag, or of a folded lemma or form in quotes. A new fact is given one."""
        if fact not in self._bits:
            self._bits[fact] = 1 << len(self._bits)
            tag = Tag(fact, Kind.PLAIN, composed(fact))
            self._on_tags.add(tag, self._bits[fact])
            if fact.startswith('"'):
                self._on_forms.add(tag, self._bits[fact])
                self._on_lemmas.add(tag, self._bits[fact])
        return self._bits[fact]

    def _bit_of_term(self, token: Token, document: Document) -> int:
        fact = token.text
        if fact in _ALONE:
            raise document.error(token, f"`{fact}` cannot be part of a condition", f"It stands alone: {_ALONE[fact]}.")
        if not fact.endswith('"r'):
            return self.bit(fold(unescaped(fact)) if fact[0] == '"' else "".join(fact.split()))
        if fact not in self._bits:
            self._add_regex(fact, document.place(token))
        return self.bit(fact)

    def _add_regex(self, fact: str, place: Place) -> None:
        search = searcher(f'^"(?:{plain_regex(fact[1:-2])})"$', True, lambda: place)
        index = self._on_forms if fact[1] == "<" else self._on_lemmas
        index.add(Tag(f"{fact}i", Kind.REGEX, fact[:-1], search=search), self.bit(fact))
        self._regexes[fact] = tuple(place)

    def _tag_facts(self, tag: str) -> int:
        """Return the facts of one tag. `Case=Abs,Erg` is itself, `Case=`, `Case=Abs` and `Case=Erg`."""
        feature, equals, values = tag.partition("=")
        facts = [tag, *[f"{feature}={value}" for value in ["", *values.split(",")] if equals]]
        return sum({self._on_tags.passed(unicodedata.normalize("NFC", fact)) for fact in facts})

    def _form_facts(self, form: str) -> tuple[int, str]:
        """Return the facts of a word form, and its folded spelling."""
        folded = fold(form)
        listed = self._lists_with(folded, *self.forms.get(folded, ())) if self._listed else 0
        return self._on_forms.passed(f'"<{folded}>"') | listed, folded

    def _lemma_facts(self, lemma: str) -> tuple[int, str]:
        """Return the facts of a lemma, and its folded spelling without the `*` of an unknown word."""
        folded = fold(lemma)
        listed = self._lists_with(folded, *self.aliases.get(folded, ())) if self._listed else 0
        return self._on_lemmas.passed(f'"{folded}"') | listed, folded.lstrip("*")

    def _lists_with(self, *words: str) -> int:
        return reduce(or_, [self._listed.get(word, 0) for word in words])

    def _closure(self, facts: int) -> tuple[int, tuple[str, ...]]:
        """Apply the mappings in order, each seeing what the earlier ones gave. Return the facts, and the new tags."""
        mapped = []
        for tag, bits, condition, _ in self._mappings:
            if condition(facts):
                mapped.append(tag)
                facts |= bits
        return facts, tuple(dict.fromkeys(mapped))
