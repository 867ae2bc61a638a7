"""What a restriction can know of a reading, and the tag mappings that make tagsets look alike.

A reading is reduced to *facts*: its tags at every level, its quoted lemmas, `F=` for each feature that it has,
and the patterns that it matches. A `TAG` line adds one more tag where its condition holds.
"""

from __future__ import annotations

import re
import unicodedata
from functools import partial

from ..memo import Memo
from ..model.sentence import Reading
from ..parsing import Document, Node
from ..patterns import Searcher, searcher
from .entry import ANY_FORM, THIS_FORM, Condition, Restriction, fold

UNINFLECTED = "uninflected"  # the fact that a word's form is its lemma


class Tagset:
    def __init__(self) -> None:
        self.aliases: dict[str, tuple[str, ...]] = {}  # a lemma of the input, and the lexicon's names for it
        self._mappings: list[tuple[str, Condition]] = []
        self._asked: set[str] = set()  # the facts that some condition asks about
        self._patterns: dict[str, Searcher] = {}
        self._of_tags = Memo(self._tag_facts)
        self._of_spelling = Memo(self._spelling_facts)
        self._closures = Memo(self._closure)

    @property
    def has_mappings(self) -> bool:
        return bool(self._mappings)

    def add_mapping(self, tag: str, condition: Condition) -> None:
        self._mappings.append((tag, condition))

    def add_alias(self, lemma: str, spelling: str) -> None:
        self.aliases[fold(spelling)] = (*self.aliases.get(fold(spelling), ()), fold(lemma))

    def facts(self, form: str, reading: Reading) -> frozenset[str]:
        return self._closures[self._own_facts(form, reading)][0]

    def mapped_tags(self, form: str, reading: Reading) -> tuple[str, ...]:
        """The tags that the mappings give a reading. Rules see them too; they are never written out."""
        return self._closures[self._own_facts(form, reading)][1]

    def restriction(self, node: Node, document: Document) -> Restriction:
        if node[0] == "ANY_FORM":
            return ANY_FORM
        if node[:2] == ("ATOM", "-"):
            return THIS_FORM
        return Restriction(by_form=False, by_lemma=True, condition=self.condition(node, document))

    def condition(self, node: Node, document: Document) -> Condition:
        if node[0] == "ATOM":
            return self._atom(node, document)
        parts = [self.condition(child, document) for child in node[1:]]
        if node[0] == "unless":
            return lambda facts: not parts[0](facts)
        quantifier = any if node[0] == "either" else all
        return lambda facts: quantifier(part(facts) for part in parts)

    def _atom(self, token: Node, document: Document) -> Condition:
        fact = token[1]
        if fact == "-":
            raise document.error(token, "`-` cannot be part of a condition", "It stands alone: this form only.")
        if fact.endswith('"r'):
            self._patterns[fact] = searcher(f'^"(?:{fact[1:-2]})"$', True, partial(document.place, token))
        else:
            fact = fold(re.sub(r"\\(.)", r"\1", fact)) if fact[0] == '"' else "".join(fact.split())
        self._asked.add(fact)
        if fact.endswith("=-"):
            feature = fact[:-1]
            self._asked.add(feature)
            return lambda facts: fact in facts or feature not in facts
        return lambda facts: fact in facts

    def _own_facts(self, form: str, reading: Reading) -> frozenset[str]:
        facts = self._of_tags[reading.tags] | self._of_spelling[form, reading.lemma]
        return facts if reading.sub is None else facts | self._own_facts(form, reading.sub)

    def _tag_facts(self, tags: tuple[str, ...]) -> frozenset[str]:
        facts = set(tags)
        for tag in tags:
            feature, equals, values = tag.partition("=")
            if equals:
                facts.update([f"{feature}={value}" for value in ["", *values.split(",")]])
        return frozenset(self._asked.intersection([unicodedata.normalize("NFC", fact) for fact in facts]))

    def _spelling_facts(self, spelling: tuple[str, str]) -> frozenset[str]:
        form, lemma = f'"<{fold(spelling[0])}>"', f'"{fold(spelling[1])}"'
        facts = [form, lemma, UNINFLECTED] if form[2:-2] == lemma[1:-1].lstrip("*") else [form, lemma]
        facts += [fact for fact, search in self._patterns.items() if search(form if fact[1] == "<" else lemma)]
        return frozenset(self._asked.intersection(facts))

    def _closure(self, facts: frozenset[str]) -> tuple[frozenset[str], tuple[str, ...]]:
        mapped = []
        for tag, condition in self._mappings:
            if condition(facts):
                mapped.append(tag)
                facts |= {tag, tag.partition("=")[0] + "="} if "=" in tag else {tag}
        return facts, tuple(mapped)
