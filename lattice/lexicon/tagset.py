"""What a restriction can know of a reading, and the tag mappings that make tagsets look alike.

A reading is reduced to *facts*: its tags at every level, its quoted lemmas, `F=` for each feature that it has,
and the patterns that it matches, one bit each. A `TAG` line adds one more tag where its condition holds.
"""

from __future__ import annotations

import unicodedata
from functools import partial, reduce
from operator import or_
from typing import NamedTuple

from ..memo import Memo
from ..model.sentence import Reading
from ..parsing import Document, Node
from ..patterns import Patterns, searcher
from .entry import ANY_FORM, THIS_FORM, Condition, Restriction, fold, unescaped

UNINFLECTED = "uninflected"  # the fact that a word's form is its lemma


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
        self._mappings: list[tuple[str, int, Condition]] = []
        self._bits: dict[str, int] = {UNINFLECTED: 1}  # one for each fact that is asked about
        self._form_patterns = Patterns()
        self._lemma_patterns = Patterns()
        self._of_tag = Memo(self._tag_facts)
        self._of_tags: Memo[tuple[str, ...], int] = Memo(
            lambda tags: reduce(or_, map(self._of_tag.__getitem__, tags), 0)
        )
        self._of_form = Memo(self._form_facts)
        self._of_lemma = Memo(self._lemma_facts)
        self._closures = Memo(self._closure)

    @property
    def mapped(self) -> frozenset[str]:
        """The tags that mappings can give."""
        return frozenset([tag for tag, _, _ in self._mappings])

    def add_mapping(self, tag: str, condition: Condition) -> None:
        feature = self._bit(tag.partition("=")[0] + "=") if "=" in tag else 0
        self._mappings.append((tag, self._bit(tag) | feature, condition))

    def add_alias(self, lemma: str, spelling: str) -> None:
        self.aliases[fold(spelling)] = (*self.aliases.get(fold(spelling), ()), fold(lemma))

    def facts(self, form: str, reading: Reading) -> int:
        return self._closures[self.own_facts(form, reading)][0]

    def own_facts(self, form: str, reading: Reading) -> int:
        """Before any mapping."""
        (of_form, folded), (of_lemma, stem) = self._of_form[form], self._of_lemma[reading.lemma]
        facts = self._of_tags[reading.tags] | of_form | of_lemma | (folded == stem)
        return facts if reading.sub is None else facts | self.own_facts(form, reading.sub)

    def tags_of(self, facts: int) -> tuple[str, ...]:
        """The tags that the mappings give a reading. Rules see them too; they are never written out."""
        return self._closures[facts][1]

    def restriction(self, node: Node, document: Document) -> Restriction:
        if node[0] == "ANY_FORM":
            return ANY_FORM
        if node[:2] == ("ATOM", "-"):
            return THIS_FORM
        return Restriction(by_form=False, by_lemma=True, condition=self.condition(node, document), node=node)

    def condition(self, node: Node, document: Document) -> Condition:
        return _test(self._cases(node, document))

    def _cases(self, node: Node, document: Document) -> _Cases:
        if node[0] == "ATOM":
            given = _Cases(self._atom(node, document))
            if not (node[1].endswith("-") and "=" in node[1]):
                return given
            return given._replace(others=(_Case(0, self._bit("".join(node[1].split())[:-1])),))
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

    def _bit(self, fact: str) -> int:
        return self._bits.setdefault(fact, 1 << len(self._bits))

    def _atom(self, token: Node, document: Document) -> int:
        fact = token[1]
        if fact == "-":
            raise document.error(token, "`-` cannot be part of a condition", "It stands alone: this form only.")
        if not fact.endswith('"r'):
            return self._bit(fold(unescaped(fact)) if fact[0] == '"' else "".join(fact.split()))
        if fact not in self._bits:
            patterns = self._form_patterns if fact[1] == "<" else self._lemma_patterns
            patterns.add(searcher(f'^"(?:{fact[1:-2]})"$', True, partial(document.place, token)), self._bit(fact))
        return self._bit(fact)

    def _tag_facts(self, tag: str) -> int:
        feature, equals, values = tag.partition("=")
        facts = [tag, *[f"{feature}={value}" for value in ["", *values.split(",")] if equals]]
        return sum({self._bits.get(unicodedata.normalize("NFC", fact), 0) for fact in facts})

    def _form_facts(self, form: str) -> tuple[int, str]:
        folded = fold(form)
        quoted = f'"<{folded}>"'
        return self._form_patterns.matching(quoted) | self._bits.get(quoted, 0), folded

    def _lemma_facts(self, lemma: str) -> tuple[int, str]:
        folded = fold(lemma)
        quoted = f'"{folded}"'
        return self._lemma_patterns.matching(quoted) | self._bits.get(quoted, 0), folded.lstrip("*")

    def _closure(self, facts: int) -> tuple[int, tuple[str, ...]]:
        mapped = []
        for tag, bits, condition in self._mappings:
            if condition(facts):
                mapped.append(tag)
                facts |= bits
        return facts, tuple(mapped)
