"""What a restriction can know of a reading, and the tag mappings that make tagsets look alike.

A reading is reduced to *facts*: its tags at every level, its quoted lemmas, `F=` for each feature that it has,
and the patterns that it matches, one bit each. A `TAG` line adds one more tag where its condition holds.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import reduce
from itertools import permutations, product
from operator import or_
from typing import Any, NamedTuple

from ..caching.memo import Memo
from ..text.documents import Document
from ..text.errors import Place
from ..text.normalisation import composed, fold, plain_pattern, unescaped
from ..text.regexes import searcher
from ..text.trees import Node
from .sentence import Reading
from .tags import Kind, Tag, TagIndex

Condition = Callable[[int], bool]  # a test on the facts of a reading
UNINFLECTED = "uninflected"  # the fact that a word's form is its lemma
EVERY_WORD = "*"  # the fact that every reading has
_NO_DOCUMENT = Document("", "")  # for what has been compiled before, and so has no fault to point at
_ALONE = {
    "-": "this form only",
    "~": "this form, or any form of the lemma",
    "...": "the restriction before it, repeated",
}


class _Case(NamedTuple):
    """Facts that must all hold, facts that must not, and any further tests."""

    needed: int
    barred: int
    tests: tuple[Condition, ...] = ()


class _Cases(NamedTuple):
    """A condition, flattened so that masks answer most of it: one of these facts, or one of the other cases."""

    facts: int
    others: tuple[_Case, ...] = ()

    def as_one(self) -> _Case:
        if self.facts.bit_count() + len(self.others) > 1:
            return _Case(0, 0, (_test(self),))
        return self.others[0] if self.others else _Case(self.facts, 0)


def _test(cases: _Cases) -> Condition:
    enough, others = cases

    def holds(facts: int) -> bool:
        if facts & enough:
            return True
        for needed, barred, tests in others:
            if facts & needed == needed and not facts & barred:
                for test in tests:
                    if not test(facts):
                        break
                else:
                    return True
        return False

    return holds


class Tagset:
    def __init__(self) -> None:
        self.aliases: dict[str, tuple[str, ...]] = {}  # a lemma of the input, and the lexicon's names for it
        self.forms: dict[str, tuple[str, ...]] = {}  # a form, and the lemmas that it counts as
        self.spellings: dict[str, tuple[str, ...]] = {}  # a form, and the others that it counts as
        self._listed: dict[str, int] = {}  # the facts of a word in `WORDS` lists
        self._mapped_bits: dict[str, int] = {}
        self._mappings: list[tuple[str, int, Condition]] = []
        self._mapping_nodes: list[Node] = []  # their conditions as parsed; empty for a `WORDS` list
        self._searched: dict[str, tuple[Any, ...]] = {}  # the facts that are patterns, with their places
        self._indirect = 3  # the facts that a reading may have by other means than its own tags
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
        mappings = [(mapping[0], node) for mapping, node in zip(self._mappings, self._mapping_nodes, strict=True)]
        return self.aliases, self.forms, self.spellings, self._listed, list(self._bits), self._searched, mappings

    @classmethod
    def from_data(cls, data: tuple[Any, ...]) -> Tagset:
        """Every fact gets its old bit, so a condition can be `recompiled` even after readings have been seen."""
        tagset = cls()
        tagset.aliases, tagset.forms, tagset.spellings, tagset._listed, facts, searched, mappings = data
        for fact in facts:
            tagset.bit(fact)
        for fact, place in searched.items():
            tagset._add_pattern(fact, Place._make(place))
        for tag, node in mappings:
            tagset.add_mapping(tag, node, _NO_DOCUMENT)
        return tagset

    def recompiled(self, node: Node) -> Condition:
        return self.condition(node, _NO_DOCUMENT)

    @property
    def mapped(self) -> frozenset[str]:
        """The tags that mappings can give."""
        return frozenset(self._mapped_bits)

    def bit_if_mapped(self, tag: str) -> int:
        return self._mapped_bits.get(tag, 0)

    def add_mapping(self, tag: str, node: Node, document: Document) -> None:
        """With an empty condition, the tag maps to itself."""
        condition = self.condition(node, document) if node else _test(_Cases(self.bit(tag)))
        feature = self.bit(tag.partition("=")[0] + "=") if "=" in tag else 0
        self._mapped_bits[tag] = self.bit(tag)
        self._indirect |= self.bit(tag) | feature
        self._mappings.append((tag, self.bit(tag) | feature, condition))
        self._mapping_nodes.append(node)

    def add_listing(self, keyword: str, name: str, words: list[str]) -> None:
        """A `LEMMA`, `FORMS`, `SPELLING` or `WORDS` line."""
        if keyword == "WORDS":
            bit = self.bit(name)
            self._listed |= {word: self._listed.get(word, 0) | bit for word in map(fold, words)}
            self.add_mapping(name, (), _NO_DOCUMENT)
            return
        tables = {"LEMMA": [self.aliases], "FORMS": [self.forms], "SPELLING": [self.aliases, self.spellings]}[keyword]
        name, words = fold(name), list(map(fold, words))
        pairs = permutations([name, *words], 2) if keyword == "SPELLING" else [(word, name) for word in words]
        for (word, other), table in product(pairs, tables):
            table[word] = (*table.get(word, ()), other)

    def has(self, form: str, reading: Reading, fact: int) -> bool:
        """Whether it is among the reading's `facts`. Mostly its own tags tell, which is far cheaper."""
        if self._of_tags[reading.tags] & fact:
            return True
        return bool((fact & self._indirect or reading.sub) and self.facts(form, reading) & fact)

    def facts(self, form: str, reading: Reading) -> int:
        return self._closures[self.own_facts(form, reading)][0]

    def own_facts(self, form: str, reading: Reading) -> int:
        """Before any mapping."""
        (of_form, folded), (of_lemma, stem) = self._of_form[form], self._of_lemma[reading.lemma]
        facts = self._of_tags[reading.tags] | of_form | of_lemma | (folded == stem) | 2
        return facts if reading.sub is None else facts | self.own_facts(form, reading.sub)

    def tags_of(self, facts: int) -> tuple[str, ...]:
        """The tags that the mappings give a reading. Rules see them too; they are never written out."""
        return self._closures[facts][1]

    def mapped_tags(self, form: str, reading: Reading) -> tuple[str, ...]:
        return self.tags_of(self.own_facts(form, reading))

    def condition(self, node: Node, document: Document) -> Condition:
        return _test(self._cases(node, document))

    def _cases(self, node: Node, document: Document) -> _Cases:
        if node[0] == "ATOM":
            given = _Cases(self._atom(node, document))
            if not (node[1].endswith("-") and "=" in node[1]):
                return given
            return given._replace(others=(_Case(0, self.bit("".join(node[1].split())[:-1])),))
        parts = [self._cases(child, document) for child in node[1:]]
        if node[0] == "either":
            return _Cases(reduce(or_, [part.facts for part in parts]), sum([part.others for part in parts], ()))
        if node[0] == "unless":
            inner = _test(parts[0])
            return _Cases(
                0, (_Case(0, 0, (lambda facts: not inner(facts),)) if parts[0].others else _Case(0, parts[0].facts),)
            )
        cases = [part.as_one() for part in parts]
        needed, barred = (reduce(or_, column) for column in list(zip(*cases, strict=True))[:2])
        return _Cases(0, (_Case(needed, barred, sum([case.tests for case in cases], ())),))

    def bit(self, fact: str) -> int:
        if fact not in self._bits:
            self._bits[fact] = 1 << len(self._bits)
            tag = Tag(fact, Kind.PLAIN, composed(fact))
            self._on_tags.add(tag, self._bits[fact])
            if fact.startswith('"'):
                self._indirect |= self._bits[fact]
                self._on_forms.add(tag, self._bits[fact])
                self._on_lemmas.add(tag, self._bits[fact])
        return self._bits[fact]

    def _atom(self, token: Node, document: Document) -> int:
        fact = token[1]
        if fact in _ALONE:
            raise document.error(token, f"`{fact}` cannot be part of a condition", f"It stands alone: {_ALONE[fact]}.")
        if not fact.endswith('"r'):
            return self.bit(fold(unescaped(fact)) if fact[0] == '"' else "".join(fact.split()))
        if fact not in self._bits:
            self._add_pattern(fact, document.place(token))
        return self.bit(fact)

    def _add_pattern(self, fact: str, place: Place) -> None:
        search = searcher(f'^"(?:{plain_pattern(fact[1:-2])})"$', True, lambda: place)
        index = self._on_forms if fact[1] == "<" else self._on_lemmas
        index.add(Tag(f"{fact}i", Kind.REGEX, fact[:-1], search=search), self.bit(fact))
        self._searched[fact] = tuple(place)

    def _tag_facts(self, tag: str) -> int:
        feature, equals, values = tag.partition("=")
        facts = [tag, *[f"{feature}={value}" for value in ["", *values.split(",")] if equals]]
        return sum({self._on_tags.passed(unicodedata.normalize("NFC", fact)) for fact in facts})

    def _form_facts(self, form: str) -> tuple[int, str]:
        folded = fold(form)
        listed = self._lists_with(folded, *self.forms.get(folded, ())) if self._listed else 0
        return self._on_forms.passed(f'"<{folded}>"') | listed, folded

    def _lemma_facts(self, lemma: str) -> tuple[int, str]:
        folded = fold(lemma)
        listed = self._lists_with(folded, *self.aliases.get(folded, ())) if self._listed else 0
        return self._on_lemmas.passed(f'"{folded}"') | listed, folded.lstrip("*")

    def _lists_with(self, *words: str) -> int:
        return reduce(or_, [self._listed.get(word, 0) for word in words])

    def _closure(self, facts: int) -> tuple[int, tuple[str, ...]]:
        mapped = []
        for tag, bits, condition in self._mappings:
            if condition(facts):
                mapped.append(tag)
                facts |= bits
        return facts, tuple(dict.fromkeys(mapped))
